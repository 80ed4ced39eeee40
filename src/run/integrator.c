#include "run/integrator.h"

#include <math.h>

#include "run/parallel.h"

/* Until the warm-up knows better, about this many families are evaluated at a point. */
static const double FIRST_FAMILIES = 4;

static bool first_plan(const fks_term_summary *term, fks_arena *arena, fks_term_plan *plan) {
  if (!fks_mixture_init(&plan->mixture, term->dimensions, term->radiation_dimensions, arena))
    return false;
  plan->family_chances = fks_new(arena, double, term->n_families);
  for (int f = 0; plan->family_chances && f < term->n_families; f++)
    plan->family_chances[f] = fmin(1, (term->kind == FKS_TERM_LOOP ? 1 : FIRST_FAMILIES) / term->n_families);
  return plan->family_chances;
}

fksjet_status fks_integrator_init(fks_integrator *integrator, const fks_card *card, fks_arena *arena,
                                  fksjet_error *error) {
  *integrator = (fks_integrator){.card = card};
  integrator->n_threads = card->run.threads ? card->run.threads : fks_available_cores();
  FKS_TRY(fks_engine_choose(&integrator->engine, error));
  FKS_TRY(fks_beams_load(card, arena, &integrator->beams, error));
  FKS_TRY(integrator->engine->new_integrand(card, &integrator->beams, arena, &integrator->integrand,
                                            &integrator->summary, error));
  integrator->workers = fks_new(arena, fks_worker *, integrator->n_threads);
  integrator->terms = fks_new(arena, fks_term_sampling, integrator->summary.n_terms);
  bool complete = integrator->workers && integrator->terms;
  for (int k = 0; complete && k < integrator->n_threads; k++) {
    integrator->workers[k] = integrator->engine->new_worker(integrator->integrand, arena);
    complete = integrator->workers[k];
  }
  for (int t = 0; complete && t < integrator->summary.n_terms; t++)
    complete = first_plan(&integrator->summary.terms[t], arena, &integrator->terms[t].plan);
  return complete ? FKSJET_OK : fks_out_of_memory_for(error, "%d threads", integrator->n_threads);
}

fks_block fks_plain_block(const fks_integrator *integrator, int term, uint32_t phase, int replica) {
  return (fks_block){.term = term,
                     .plan = &integrator->terms[term].plan,
                     .subtraction = &integrator->card->subtraction,
                     .channel = FKS_ALL_CHANNELS,
                     .stream = {integrator->card->run.seed, integrator->first_phase + phase, (uint32_t)term,
                                (uint32_t)replica},
                     .kept = 1};
}

void fks_integrate_block(const fks_integrator *integrator, int thread, const fks_block *block,
                         fks_block_result *result) {
  bool timed = integrator->summary.terms[block->term].kind == FKS_TERM_LOOP;
  double start = timed ? fks_thread_cpu_seconds() : 0;
  integrator->engine->run_block(integrator->integrand, integrator->workers[thread], block, result);
  if (timed)
    result->counts.loop_seconds += fks_thread_cpu_seconds() - start;
}

double fks_points_per_unit(const fks_integrator *integrator) {
  double points = 0;
  for (int t = 0; t < integrator->summary.n_terms; t++)
    points += integrator->terms[t].points;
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

double fks_bin_size(double lo, double full) {
  return fmax(fabs(full), 0.1 * fabs(lo));
}

fks_estimate fks_estimate_from(const double *values, size_t stride, int count) {
  fks_estimate estimate = {0, 0};
  for (int k = 0; k < count; k++)
    estimate.mean += values[k * stride];
  estimate.mean /= count;
  for (int k = 0; k < count; k++)
    estimate.variance += (values[k * stride] - estimate.mean) * (values[k * stride] - estimate.mean);
  estimate.variance /= count * (count - 1.0);
  return estimate;
}
