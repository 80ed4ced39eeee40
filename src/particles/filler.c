/* One event fills all lanes: a shower takes far longer than this. */
#include "particles/filler.h"

#include "analysis/entries.h"
#include "analysis/jet.h"
#include "simd/copies.h"

/* A row has a power of two of places, and at least one for each rank that a card can name. */
enum { SHORTEST_ROW = 8, ROW_LENGTHS = 12 };

/* The start of a program's scratch: the row of jets, and then that of the particles. */
typedef struct {
  vreal shapes[FKS_SHAPE_VALUES];
  fks_jet rows[];
} inputs;

typedef struct {
  fks_program program;
  inputs *scratch; /* NULL until it is compiled */
  int keep, rank;  /* the registers of a jet definition */
  int n_entries;   /* of each point of a histogram */
  fks_entry_registers *entries;
} compiled;

struct fks_filler {
  fks_arena *arena;
  const fks_jet_card *definitions;
  /* Copies whose jets need no `keep` and no `rank`, and that have no scale. */
  fks_card card;
  fks_calculation calculation;
  compiled *selections, *histograms; /* the latter for each length of a row */
};

static fks_filler *new_filler(const fks_calculation *calculation, fks_arena *arena) {
  const fks_card *card = calculation->card;
  fks_filler *filler = fks_new(arena, fks_filler, 1);
  fks_jet_card *selected = fks_new(arena, fks_jet_card, card->n_jets);
  compiled *selections = fks_new(arena, compiled, card->n_jets),
           *histograms = fks_new(arena, compiled, calculation->n_histograms * ROW_LENGTHS);
  if (!filler || !selected || !selections || !histograms)
    return NULL;
  *filler = (fks_filler){arena, card->jets, *card, *calculation, selections, histograms};
  for (int d = 0; d < card->n_jets; d++) {
    selected[d] = card->jets[d];
    selected[d].keep = selected[d].rank = (fks_expression){0};
  }
  filler->card.jets = selected;
  filler->calculation.card = &filler->card;
  filler->calculation.scale = (fks_scale_card){0};
  return filler;
}

static fks_compiler new_compiler(const fks_filler *filler, int length) {
  int jets = offsetof(inputs, rows), row = length * (int)sizeof(fks_jet);
  return (fks_compiler){{.n_partons = length, .scratch_size = jets + 2 * row},
                        &filler->calculation,
                        .given = {true, .jets = {.registers = {jets, sizeof(fks_jet)}},
                                  .partons = {.registers = {jets + row, sizeof(fks_jet)}},
                                  .shapes = {.registers = {offsetof(inputs, shapes), 0}}}};
}

static fksjet_status finish(fks_filler *filler, fks_compiler *compiler, compiled *made, fksjet_error *error) {
  FKS_TRY(fks_builder_finish(&compiler->builder, filler->arena, &made->program, error));
  made->scratch = fks_arena_array(filler->arena, (size_t)made->program.scratch_size, 1);
  return made->scratch ? FKSJET_OK : fks_out_of_memory(error);
}

static vmomentum in_lanes(fks_four_vector p) {
  return (vmomentum){v_splat(p.e), v_splat(p.x), v_splat(p.y), v_splat(p.z)};
}

static void put_row(fks_particles given, int length, fks_jet *row) {
  for (int k = 0; k < length; k++)
    row[k] = k < given.count
                 ? fks_jet_of(fks_lightcone_of(in_lanes(given.at[k]), v_splat(fks_squared_mass(given.at[k]))))
                 : (fks_jet){0};
}

static void run(const compiled *code, const fks_particle_event *event, fks_particles jets) {
  const fks_setting *setting = &event->setting;
  fks_event seen = {.q2 = v_splat(setting->q2),
                    .x_bj = v_splat(setting->x_bj),
                    .y_bj = v_splat(setting->y_bj),
                    .direction = v_splat(1)};
  for (int k = 0; k < 4; k++)
    seen.to_lab[k] = in_lanes(setting->axes[k]);
  for (int k = 0; k < FKS_MAX_COLOURLESS; k++)
    seen.colourless[k] = in_lanes(setting->leptons[k]);
  for (int k = FKS_VAR_HT; k < FKS_SHAPE_VALUES; k++)
    code->scratch->shapes[k] = v_splat(event->shapes[k]);
  put_row(jets, code->program.n_partons, code->scratch->rows);
  fks_program_run(&code->program, &seen, (vreal *)code->scratch);
}

static double number_at(const compiled *code, int place) {
  return (*fks_register_at(code->scratch, place))[0];
}

static fksjet_status compile_selection(fks_filler *filler, int d, fksjet_error *error) {
  const fks_jet_card *definition = &filler->definitions[d];
  fks_compiler compiler = new_compiler(filler, 1);
  fks_variable_kind by_default = definition->algorithm == FKS_JETS_CENTAURO            ? FKS_VAR_Z
                                 : fks_frame_of(&compiler) == FKS_FRAME_CENTRE_OF_MASS ? FKS_VAR_E
                                                                                       : FKS_VAR_PT;
  fks_value keep = fks_compile_kept(&compiler, definition),
            rank = definition->rank.n_nodes
                       ? fks_compile_expression(&compiler, definition, &definition->rank)
                       : fks_compile_jet_variable(&compiler, definition,
                                                  fks_compile_jets(&compiler, definition), by_default);
  filler->selections[d].keep = fks_registers_of(&compiler.builder, keep).first;
  filler->selections[d].rank = fks_registers_of(&compiler.builder, rank).first;
  return finish(filler, &compiler, &filler->selections[d], error);
}

static fksjet_status select_jets(fks_filler *filler, int definition, const fks_particle_event *event,
                                 fks_particles *jets, double *keys, fksjet_error *error) {
  const compiled *code = &filler->selections[definition];
  if (!code->scratch)
    FKS_TRY(compile_selection(filler, definition, error));
  int n_kept = 0;
  for (int k = 0; k < jets->count; k++) {
    fks_four_vector jet = jets->at[k];
    run(code, event, (fks_particles){1, &jet});
    if (!v_any((vmask)*fks_register_at(code->scratch, code->keep)))
      continue;
    double key = fmax(number_at(code, code->rank), -INFINITY); /* a NaN comes last */
    int place = n_kept++;
    for (; place > 0 && keys[place - 1] < key; place--) {
      keys[place] = keys[place - 1];
      jets->at[place] = jets->at[place - 1];
    }
    keys[place] = key;
    jets->at[place] = jet;
  }
  jets->count = n_kept;
  return FKSJET_OK;
}

static fksjet_status compile_histogram(fks_filler *filler, const fks_histogram_card *histogram, int length,
                                       compiled *made, fksjet_error *error) {
  fks_histogram_card point = fks_point_of(histogram, 0);
  made->n_entries = fks_count_entries(&point, length);
  made->entries = fks_new(filler->arena, fks_entry_registers, made->n_entries * fks_count_points(histogram));
  if (!made->entries)
    return fks_out_of_memory(error);
  fks_compiler compiler = new_compiler(filler, length);
  for (int p = 0; p < fks_count_points(histogram); p++) {
    point = fks_point_of(histogram, p);
    fks_compile_entries(&compiler, &point, &made->entries[(ptrdiff_t)p * made->n_entries]);
  }
  return finish(filler, &compiler, made, error);
}

static fksjet_status fill(fks_filler *filler, int h, const fks_particle_event *event, fks_particles kept,
                          double *bins, fksjet_error *error) {
  const fks_histogram_card *histogram = &filler->calculation.histograms[h];
  fks_particles paired =
      histogram->entries.pairs == FKS_PAIRS_OF_PARTONS ? event->particles : (fks_particles){0};
  int needed = paired.count > kept.count ? paired.count : kept.count, size = 0;
  int most = histogram->entries.pairs ? FKS_MOST_PAIRED_PARTICLES : SHORTEST_ROW << (ROW_LENGTHS - 1);
  if (needed > most)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s: an event has %d jets or particles for it, and the most is %d", histogram->place,
                    needed, most);
  while (SHORTEST_ROW << size < needed)
    size++;
  int length = SHORTEST_ROW << size;
  compiled *code = &filler->histograms[h * ROW_LENGTHS + size];
  if (!code->scratch)
    FKS_TRY(compile_histogram(filler, histogram, length, code, error));
  put_row(paired, length, code->scratch->rows + length);
  run(code, event, kept);
  const fks_entry_registers *entry = code->entries;
  for (int p = 0; p < fks_count_points(histogram); p++)
    for (int k = 0; k < code->n_entries; k++, entry++)
      if (number_at(code, entry->bin) >= 0)
        bins[histogram->first_bin + p + (int)number_at(code, entry->bin)] += number_at(code, entry->weight);
  return FKSJET_OK;
}

const fks_filler_methods FKS_OWN_COPY(fks_filler_methods) = {new_filler, select_jets, fill};
