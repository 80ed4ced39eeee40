#include "engine/generator.h"

#include <math.h>
#include <string.h>

#include "base/parallel.h"

/* Until the warm-up knows better, about this many groups are evaluated at a point. */
static const double FIRST_GROUPS = 4;

static bool first_plan(const fks_term_summary *term, fks_arena *arena, fks_term_plan *plan) {
  if (!fks_mixture_init(&plan->mixture, term->dimensions, term->radiation_dimensions, arena))
    return false;
  plan->group_chances = fks_new(arena, double, term->n_groups);
  for (int g = 0; plan->group_chances && g < term->n_groups; g++)
    plan->group_chances[g] = fmin(1, (term->kind == FKS_TERM_LOOP ? 1 : FIRST_GROUPS) / term->n_groups);
  return plan->group_chances;
}

static fksjet_status load_beams(fks_generator *generator, bool with_variations, fks_arena *arena,
                                fksjet_error *error) {
  const fks_card *card = generator->card;
  fks_varied_beams *beams = &generator->beams;
  FKS_TRY(fks_beams_load(card, arena, &beams->nominal, error));
  if (!with_variations)
    return FKSJET_OK;
  beams->by_initial_state = card->variations.initial_states;
  return fks_variations_load(card, &beams->nominal, arena, &beams->variations, &beams->varied, error);
}

static fksjet_status choose_beams(fks_generator *generator, fks_calculator *calculator, fks_arena *arena,
                                  fksjet_error *error) {
  fks_leg_set polarised = fks_polarised_beams(calculator->calculation);
  calculator->beams = polarised ? NULL : &generator->beams;
  for (const fks_calculator *earlier = generator->calculators; earlier < calculator; earlier++)
    if (fks_polarised_beams(earlier->calculation) == polarised)
      calculator->beams = earlier->beams;
  if (calculator->beams)
    return FKSJET_OK;
  fks_varied_beams *beams = fks_new(arena, fks_varied_beams, 1);
  if (!beams)
    return fks_out_of_memory(error);
  calculator->beams = beams;
  *beams = generator->beams;
  beams->nominal = fks_beams_for(&beams->nominal, polarised);
  return fks_variations_for(polarised, &beams->nominal, arena, &beams->variations, &beams->varied, error);
}

static fksjet_status add_calculator(fks_generator *generator, fks_calculations calculations, int index,
                                    fks_arena *arena, fksjet_error *error) {
  const fks_calculation *calculation = &calculations.items[index];
  fks_calculator *calculator = &generator->calculators[index];
  *calculator = (fks_calculator){
      .calculation = calculation, .first_term = generator->n_terms, .first_bin = generator->n_bins};
  if (calculation->total)
    calculator->total = &generator->calculators[calculation->total - calculations.items];
  FKS_TRY(choose_beams(generator, calculator, arena, error));
  FKS_TRY(generator->engine->new_integrand(calculation, calculator->beams, &generator->generation, arena,
                                           &calculator->integrand, &calculator->summary, error));
  calculator->end_term = generator->n_terms += calculator->summary.n_terms;
  generator->n_bins += calculation->n_bins;
  bool complete = (calculator->workers = fks_new(arena, fks_worker *, generator->n_threads));
  for (int k = 0; complete && k < generator->n_threads; k++)
    complete = (calculator->workers[k] = generator->engine->new_worker(calculator->integrand, arena));
  return complete ? FKSJET_OK : fks_out_of_memory_for(error, "%d threads", generator->n_threads);
}

/* Within its calculation. */
static ptrdiff_t place_of_process(const fks_term_sampling *term) {
  return (const char *)term->summary->process - (const char *)term->calculator->calculation;
}

static bool are_fellows(const fks_term_sampling *a, const fks_term_sampling *b) {
  const fks_calculation *of_a = a->calculator->calculation, *of_b = b->calculator->calculation;
  bool in_ring = false;
  FKS_FOR_EACH_OTHER_SPIN (other, of_a)
    in_ring |= other == of_b;
  return in_ring && place_of_process(a) == place_of_process(b) && !strcmp(a->summary->name, b->summary->name);
}

static bool list_terms(fks_generator *generator, const fks_calculator *calculator, fks_arena *arena) {
  size_t size = fks_sums_size(&calculator->summary.sums);
  generator->largest_sums = size > generator->largest_sums ? size : generator->largest_sums;
  FKS_FOR_EACH_TERM (t, calculator) {
    fks_term_sampling *term = &generator->terms[t];
    *term = (fks_term_sampling){calculator, &calculator->summary.terms[t - calculator->first_term],
                                .sums_at = generator->sums_size};
    while (term->leader < t && !are_fellows(&generator->terms[term->leader], term))
      term->leader++;
    generator->sums_size += size;
    if (!first_plan(term->summary, arena, &term->plan))
      return false;
  }
  return true;
}

static void list_card_bins(fks_generator *generator, const fks_calculator *calculator) {
  const fks_calculation *calculation = calculator->calculation;
  for (int h = 0; !fks_is_total(calculation) && h < calculation->n_histograms; h++) {
    const fks_histogram_card *own = &calculation->histograms[h];
    int first = generator->card->histograms[calculation->card_histograms[h]].first_bin;
    for (int k = 0; k < own->n_bins; k++)
      generator->card_bins[first + k] = (fks_bin){calculator, own->first_bin + k};
  }
}

fksjet_status fks_generator_init(fks_generator *generator, fks_calculations calculations,
                                 bool with_variations, fks_arena *arena, fksjet_error *error) {
  const fks_card *card = calculations.items[0].card;
  *generator = (fks_generator){.card = card,
                               .aim = fks_aim_of(&card->run),
                               .n_threads = card->run.threads ? card->run.threads : fks_available_cores(),
                               .n_calculators = calculations.count,
                               .calculators = fks_new(arena, fks_calculator, calculations.count),
                               .card_bins = fks_new(arena, fks_bin, card->n_bins)};
  if (!generator->calculators || !generator->card_bins)
    return fks_out_of_memory(error);
  FKS_TRY(fks_engine_choose(&generator->engine, error));
  FKS_TRY(load_beams(generator, with_variations, arena, error));
  for (int k = 0; k < calculations.count; k++)
    FKS_TRY(add_calculator(generator, calculations, k, arena, error));
  generator->terms = fks_new(arena, fks_term_sampling, generator->n_terms);
  FKS_FOR_EACH_CALCULATOR (calculator, generator) {
    if (!generator->terms || !list_terms(generator, calculator, arena))
      return fks_out_of_memory(error);
    list_card_bins(generator, calculator);
  }
  return FKSJET_OK;
}

fks_block fks_plain_block(const fks_generator *generator, int term, uint32_t phase, int replica) {
  const fks_calculator *calculator = generator->terms[term].calculator;
  return (fks_block){.term = term - calculator->first_term,
                     .plan = &generator->terms[term].plan,
                     .subtraction = &calculator->calculation->subtraction,
                     .channel = FKS_ALL_CHANNELS,
                     .stream = {generator->card->run.seed, generator->first_phase + phase, (uint32_t)term,
                                (uint32_t)replica},
                     .kept = 1};
}

void fks_generate_block(const fks_generator *generator, int thread, const fks_block *block,
                        fks_block_result *result) {
  const fks_term_sampling *term = &generator->terms[block->stream.term];
  bool timed = term->summary->kind == FKS_TERM_LOOP;
  double start = timed ? fks_thread_cpu_seconds() : 0;
  fks_block drawn = *block;
  if (block->with_leader)
    drawn.stream.term = (uint32_t)term->leader;
  generator->engine->run_block(term->calculator->integrand, term->calculator->workers[thread], &drawn,
                               result);
  if (timed)
    result->counts.loop_seconds += fks_thread_cpu_seconds() - start;
}

double fks_points_per_unit(const fks_generator *generator) {
  double points = 0;
  for (int t = 0; t < generator->n_terms; t++)
    points += fks_is_of_total(generator, t) ? 0 : generator->terms[t].points;
  return ceil(points);
}

void fks_add_counts(fks_block_counts *total, const fks_block_counts *more) {
  total->points += more->points;
  total->accepted += more->accepted;
  total->non_finite += more->non_finite;
  total->cost += more->cost;
  total->loops.evaluated += more->loops.evaluated;
  total->loops.rescued += more->loops.rescued;
  total->loops.unstable += more->loops.unstable;
  total->loop_seconds += more->loop_seconds;
  total->lowest_ht = fmin(total->lowest_ht, more->lowest_ht);
  total->lowest_kt = fmin(total->lowest_kt, more->lowest_kt);
}
