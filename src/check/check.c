#include "check/check.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "card/names.h"

static const double MOST_STANDARD_DEVIATIONS = 5;

/* A difference below this share of the cross section passes however significant it is, as the
 * technical cut may leave one. */
static const double NEGLIGIBLE = 1e-5;

/* The cut on two jets is measured from so many times higher, where there are points enough. What it leaves
 * out falls at least as fast as the cut, and is negligible below the accuracy of the coefficient functions.
 */
static const double HIGHER_CUT = 10, NEGLIGIBLE_AT_NNLO = 1e-4;

fksjet_status fks_check_init(fks_integration *integration, fks_calculation *calculation, fks_arena *arena,
                             fksjet_error *error) {
  calculation->order = calculation->order > FKS_NLO ? calculation->order : FKS_NLO;
  calculation->subtraction.slicing = false;
  calculation->total = calculation->next_spin = NULL;
  FKS_TRY(fks_integration_init(integration, (fks_calculations){1, calculation}, false, arena, error));
  integration->generator.aim = FKS_AIM_TYPICAL;
  integration->limits = (fks_run_card){0};
  integration->production.without_loop_terms = true;
  return FKSJET_OK;
}

void fks_check_pointwise(fks_integration *integration, fks_findings *findings) {
  const fks_generator *generator = &integration->generator;
  generator->engine->check_points(generator->calculators[0].integrand, generator->calculators[0].workers[0],
                                  findings);
}

static fksjet_status produce(const fks_generator *generator, const fks_subtraction *subtraction, int channel,
                             double seconds, fks_arena *arena, fks_production *production,
                             fksjet_error *error) {
  if (!fks_production_init(production, generator, arena))
    return fks_out_of_memory(error);
  production->subtraction = subtraction;
  production->channel = channel;
  production->without_loop_terms = true;
  do
    fks_production_round(production);
  while ((double)production->units * fks_production_unit_cost(production) < 1e9 * seconds);
  return FKSJET_OK;
}

/* Of the sum of a histogram's bins, each over the size of its terms. */
static fks_estimate relative_change(const fks_production *from, const fks_production *to,
                                    const fks_histogram_card *histogram) {
  int n_terms = from->generator->n_terms;
  double changes[FKS_REPLICAS] = {0};
  for (int bin = histogram->first_bin; bin < histogram->first_bin + histogram->n_bins; bin++) {
    double size = 0;
    for (int t = 0; t < n_terms; t++) {
      fks_estimate before = fks_production_estimate(from, t, fks_sum_at(bin)),
                   after = fks_production_estimate(to, t, fks_sum_at(bin));
      size = fmax(size, fmax(fabs(before.mean), 30 * sqrt(before.variance + after.variance)));
    }
    for (int t = 0; size > 0 && t < n_terms; t++)
      for (int r = 0; r < FKS_REPLICAS; r++)
        changes[r] += (fks_production_sums(to, t, r)[fks_sum_at(bin)] -
                       fks_production_sums(from, t, r)[fks_sum_at(bin)]) /
                      (size * (double)from->units * histogram->n_bins);
  }
  return fks_estimate_from(changes, 1, FKS_REPLICAS);
}

static void keep_nearer_to_failing(fks_estimate change, double negligible, fks_finding *finding) {
  double tolerance = MOST_STANDARD_DEVIATIONS * sqrt(change.variance) + negligible;
  if (!(fabs(change.mean) / tolerance <= finding->deviation / finding->tolerance)) {
    finding->deviation = fabs(change.mean);
    finding->tolerance = tolerance;
  }
}

/* The finding is that of the histogram that comes nearest to failing. */
static void compare(const fks_production *from, const fks_production *to, fks_finding *finding) {
  const fks_calculation *calculation = from->generator->calculators[0].calculation;
  finding->deviation = 0;
  finding->tolerance = NEGLIGIBLE;
  for (int h = 0; h < calculation->n_histograms; h++)
    keep_nearer_to_failing(relative_change(from, to, &calculation->histograms[h]), NEGLIGIBLE, finding);
}

/* Of a bin's value, from the change of the terms of NNLO with the higher cut. */
static fks_estimate left_out_by_cut(const fks_production *from, const fks_production *to, int bin) {
  const fks_generator *generator = from->generator;
  double size =
      (HIGHER_CUT - 1) * fks_size_of(fks_production_bin(from, NULL, (fks_bin){generator->calculators, bin}));
  double changes[FKS_REPLICAS] = {0};
  for (int t = 0; size > 0 && t < generator->n_terms; t++)
    for (int r = 0; fks_lowest_order_with(generator, t) == FKS_NNLO && r < FKS_REPLICAS; r++)
      changes[r] += (fks_production_sums(to, t, r)[fks_sum_at(bin)] -
                     fks_production_sums(from, t, r)[fks_sum_at(bin)]) /
                    (size * (double)from->units);
  return fks_estimate_from(changes, 1, FKS_REPLICAS);
}

/* Unresolved jets only move weight between bins, so each is judged by itself. */
static void compare_bins(const fks_production *from, const fks_production *to, fks_finding *finding) {
  finding->deviation = 0;
  finding->tolerance = NEGLIGIBLE_AT_NNLO;
  for (int bin = 0; bin < from->generator->n_bins; bin++)
    keep_nearer_to_failing(left_out_by_cut(from, to, bin), NEGLIGIBLE_AT_NNLO, finding);
}

typedef struct {
  fks_subtraction subtraction;
  char name[64];
} variant;

/* Far from `value`, within (0, largest]. */
static double another(double value, double largest) {
  return value > 0.3 * largest ? value / 5 : largest;
}

static int list_variants(const fks_subtraction *base, bool with_delta_i, variant *list) {
  variant *next = list;
  for (int k = 0; k < 4; k++) {
    static const char *const names[] = {"xi_cut", "delta_i", "delta_o", "technical_cut"};
    fks_subtraction *s = &next->subtraction;
    *s = *base;
    double *value = (double *[]){&s->xi_cut, &s->delta_i, &s->delta_o, &s->technical_cut}[k], old = *value;
    *value = k == 3 ? old / 10 : another(old, k ? 2 : 1);
    snprintf(next->name, sizeof next->name, "%s %g for %g", names[k], *value, old);
    next += k != 1 || with_delta_i;
  }
  for (fks_partition_kind kind = FKS_PARTITION_SMOOTH; kind <= FKS_PARTITION_CONE; kind++) {
    next->subtraction = *base;
    next->subtraction.partition = kind;
    next->subtraction.partition_r = 1;
    snprintf(next->name, sizeof next->name, "%s partition", fks_name_of(fks_partition_names, kind));
    next += kind != base->partition;
  }
  return (int)(next - list);
}

static bool has_beam_sector(const fks_generator *generator) {
  return fks_count_incoming(&generator->terms[0].summary->process->legs, FKS_LEG_LEPTON) < 2;
}

static fksjet_status compare_variants(const fks_generator *generator, int channel, double seconds,
                                      fks_arena *arena, fks_findings *findings, fksjet_error *error) {
  const fks_calculation *calculation = generator->calculators[0].calculation;
  fks_production base, other;
  FKS_TRY(produce(generator, NULL, channel, seconds, arena, &base, error));
  variant variants[8];
  int count = list_variants(&calculation->subtraction, has_beam_sector(generator), variants);
  for (int k = 0; k < count; k++) {
    FKS_TRY(produce(generator, &variants[k].subtraction, channel, seconds, arena, &other, error));
    fks_finding *finding = &findings->items[findings->count++];
    snprintf(finding->name, sizeof finding->name, "same result with %.63s", variants[k].name);
    compare(&base, &other, finding);
  }
  if (calculation->order < FKS_NNLO)
    return FKSJET_OK;
  fks_subtraction higher = calculation->subtraction;
  higher.technical_cut *= HIGHER_CUT * HIGHER_CUT;
  FKS_TRY(produce(generator, &higher, channel, seconds, arena, &other, error));
  fks_finding *finding = &findings->items[findings->count++];
  snprintf(finding->name, sizeof finding->name, "the cut on two jets at %.2g Q leaves out no share of a bin",
           fks_projected_cut(calculation->subtraction.technical_cut));
  compare_bins(&base, &other, finding);
  return FKSJET_OK;
}

fksjet_status fks_check_independence(fks_integration *integration, int channel, double seconds,
                                     fks_findings *findings, fksjet_error *error) {
  fks_arena arena = {0};
  fksjet_status status = FKSJET_OK;
  if (!integration->warm_up_counts.points)
    status = fks_integration_warm_up(integration, &arena, error);
  if (status == FKSJET_OK)
    status = compare_variants(&integration->generator, channel, seconds, &arena, findings, error);
  fks_arena_release(&arena);
  return status;
}
