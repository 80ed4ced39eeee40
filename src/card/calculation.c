#include "card/calculation.h"

#include <math.h>

#include "card/build_process.h"
#include "card/intervals.h"
#include "card/variables.h"

static bool build_second_order(const fks_process_card *section, int c, fks_arena *arena,
                               fks_calculation *calculation) {
  fks_process_card dijets = *section;
  dijets.jets++;
  calculation->inclusive[c] = calculation->processes[c];
  return (!section->w_exchange || fks_process_by_flavour(&calculation->inclusive[c], arena)) &&
         fks_build_process(calculation->card, &dijets, c, arena, &calculation->dijets[c]);
}

static bool build_processes(const fks_process_card *section, fks_arena *arena, fks_calculation *calculation) {
  calculation->place = section->place;
  calculation->order = section->order;
  calculation->n_processes = fks_count_processes(calculation->card, section);
  for (int c = 0; c < calculation->n_processes; c++)
    if (!fks_build_process(calculation->card, section, c, arena, &calculation->processes[c]) ||
        (section->order == FKS_NNLO && !build_second_order(section, c, arena, calculation)))
      return false;
  return true;
}

static bool gather_histograms(const fks_process_card *section, fks_arena *arena,
                              fks_calculation *calculation) {
  const fks_card *card = calculation->card;
  int count = 0;
  for (int h = 0; h < card->n_histograms; h++)
    count += card->histograms[h].process == section;
  fks_histogram_card *own = fks_new(arena, fks_histogram_card, count);
  int *indices = fks_new(arena, int, count);
  calculation->histograms = own;
  calculation->card_histograms = indices;
  for (int h = 0; own && indices && h < card->n_histograms; h++) {
    if (card->histograms[h].process != section)
      continue;
    int k = calculation->n_histograms++;
    indices[k] = h;
    own[k] = card->histograms[h];
    own[k].first_bin = calculation->n_bins;
    calculation->n_bins += own[k].n_bins;
  }
  return own && indices;
}

/* The least that its histograms use, between two at which the partition works well; 0 without any. */
static double radius_of_jets(const fks_calculation *calculation) {
  const double smallest = 0.2, largest = 1;
  double least = INFINITY;
  for (int k = 0; k < calculation->n_histograms; k++) {
    int jets = calculation->histograms[k].jets;
    if (jets >= 0 && calculation->card->jets[jets].r > 0)
      least = fmin(least, calculation->card->jets[jets].r);
  }
  return isinf(least) ? 0 : fmin(fmax(least, smallest), largest);
}

static bool needs_total(const fks_calculation *calculation) {
  for (int h = 0; h < calculation->n_histograms; h++)
    if (calculation->histograms[h].normalise)
      return true;
  return false;
}

static bool is_of_event(fks_variable variable) {
  return variable.kind < FKS_VAR_SQRT_S || variable.kind > FKS_VAR_Y_BJ;
}

static bool is_of_beams_alone(const fks_expression *expression) {
  return !fks_has_variable(expression, is_of_event);
}

/* Whether it stays above 0 where a boson has no recoil. */
static bool holds_without_partons(const fks_card *card, const fks_process_card *process,
                                  const fks_expression *mu) {
  fks_ranges ranges = fks_ranges_of(card, process, FKS_BY_DEFINITION);
  ranges.of[FKS_VAR_PARTICLE_M].low = 1;
  return fks_interval_of(mu, &ranges).low > 0;
}

static fks_scale_card scale_of_boson_total(const fks_card *card, const fks_process_card *process) {
  static const fks_node mass[] = {{.operation = FKS_OP_VARIABLE, .variable = {.kind = FKS_VAR_PARTICLE_M}}};
  if (holds_without_partons(card, process, &card->scale.mu_r) &&
      holds_without_partons(card, process, &card->scale.mu_f))
    return card->scale;
  fks_expression mu = {"m_boson", card->scale.mu_r.place, mass, 1};
  return (fks_scale_card){mu, mu};
}

/* A scale made of the partons may vanish in the total, and gives way to Q or sqrt(s). */
static fks_scale_card scale_of_total(const fks_card *card) {
  static const fks_node q[] = {{.operation = FKS_OP_VARIABLE, .variable = {.kind = FKS_VAR_Q2}},
                               {.operation = FKS_OP_SQRT}},
                        energy[] = {{.operation = FKS_OP_VARIABLE, .variable = {.kind = FKS_VAR_SQRT_S}}};
  if (is_of_beams_alone(&card->scale.mu_r) && is_of_beams_alone(&card->scale.mu_f))
    return card->scale;
  fks_expression mu = card->collision == FKS_COLLISION_DIS
                          ? (fks_expression){"sqrt(q2)", card->scale.mu_r.place, q, 2}
                          : (fks_expression){"sqrt_s", card->scale.mu_r.place, energy, 1};
  return (fks_scale_card){mu, mu};
}

/* Two jets in annihilation, one in DIS and none beside a boson, within the same ranges and with no cut. NULL
 * without memory. */
static const fks_calculation *total_for(const fks_card *card, fks_process_card wanted, fks_arena *arena,
                                        fks_calculations *list) {
  wanted.jets = wanted.bosons ? 0 : card->collision == FKS_COLLISION_DIS ? 1 : 2;
  for (int k = card->n_processes; k < list->count; k++)
    if (fks_same_process(list->items[k].histograms[0].process, &wanted))
      return &list->items[k];
  fks_process_card *section = fks_new(arena, fks_process_card, 1);
  fks_histogram_card *histogram = fks_new(arena, fks_histogram_card, 1);
  if (!section || !histogram)
    return NULL;
  *section = wanted;
  *histogram = (fks_histogram_card){
      .name = "total", .place = section->place, .process = section, .jets = -1, .n_bins = 1};
  fks_calculation *total = &list->items[list->count++];
  *total =
      (fks_calculation){.card = card,
                        .n_histograms = 1,
                        .n_bins = 1,
                        .histograms = histogram,
                        .scale = wanted.bosons ? scale_of_boson_total(card, section) : scale_of_total(card),
                        .subtraction = card->subtraction};
  total->subtraction.slicing = false;
  return build_processes(section, arena, total) ? total : NULL;
}

static const fks_calculation *next_spin_of(const fks_card *card, int index, const fks_calculations *list) {
  for (int step = 1; step < card->n_processes; step++) {
    int k = (index + step) % card->n_processes;
    fks_process_card other = *card->processes[k];
    other.polarised = card->processes[index]->polarised;
    if (fks_same_process(&other, card->processes[index]))
      return &list->items[k];
  }
  return NULL;
}

static bool add_calculation(const fks_card *card, int index, fks_arena *arena, fks_calculations *list) {
  const fks_process_card *section = card->processes[index];
  fks_calculation *calculation = &list->items[index];
  *calculation = (fks_calculation){.card = card,
                                   .scale = card->scale,
                                   .subtraction = card->subtraction,
                                   .blha = card->loops.blha && section == &card->process};
  calculation->next_spin = next_spin_of(card, index, list);
  if (!build_processes(section, arena, calculation) || !gather_histograms(section, arena, calculation))
    return false;
  calculation->subtraction.jet_r = radius_of_jets(calculation);
  if (!needs_total(calculation))
    return true;
  calculation->total = total_for(card, *section, arena, list);
  return calculation->total;
}

fksjet_status fks_list_calculations(const fks_card *card, fks_arena *arena, fks_calculations *list,
                                    fksjet_error *error) {
  *list = (fks_calculations){card->n_processes, fks_new(arena, fks_calculation, 2L * card->n_processes)};
  bool complete = list->items;
  for (int k = 0; complete && k < card->n_processes; k++)
    complete = add_calculation(card, k, arena, list);
  return complete ? FKSJET_OK : fks_out_of_memory(error);
}
