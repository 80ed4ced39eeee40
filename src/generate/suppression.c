#include "generate/suppression.h"

#include "phasespace/resolution.h"

/* A knee lies above this share of the survey's seeds, which are in every bin. */
static const double SEEDS_BELOW_KNEE = 0.9;

fks_born_measures fks_measure_born(const fks_process *process, const fks_sample *sample) {
  fks_resolution resolution = fks_resolution_of(process, &process->legs, &sample->born);
  return (fks_born_measures){{resolution.ht, resolution.kt, sample->frame.mass}};
}

static int compare(const void *one, const void *other) {
  double a = *(const double *)one, b = *(const double *)other;
  return (a > b) - (a < b);
}

static double knee_of(const fks_matching *matching, int measure, double *values) {
  const fks_term *born = matching->sources[FKS_BBAR_SOURCE].term;
  const fks_term_summary *summary = &matching->integrand->summaries[born - matching->integrand->terms];
  for (int first = 0; first < summary->n_seeds; first += FKS_LANES) {
    vreal random[FKS_MAX_DIMENSIONS];
    fks_sample sample;
    fks_load_locations(summary->seeds + first, fks_term_dimensions(born).total, random);
    fks_sample_generate(born, &matching->subtraction, random, &sample);
    fks_born_measures measures = fks_measure_born(matching->process, &sample);
    for (int lane = 0; lane < FKS_LANES; lane++)
      values[first + lane] = measures.of[measure][lane];
  }
  qsort(values, (size_t)summary->n_seeds, sizeof *values, compare);
  return summary->n_seeds ? values[(int)(SEEDS_BELOW_KNEE * summary->n_seeds)] : 0;
}

/* A cross section falls about as the inverse square of its leading measure for each incoming parton, and more
 * slowly beside a boson's mass. A further measure brings logarithms alone. */
bool fks_find_suppression(fks_matching *matching) {
  const fks_legs *legs = &matching->process->legs;
  const fks_term *born = matching->sources[FKS_BBAR_SOURCE].term;
  int n_seeds = matching->integrand->summaries[born - matching->integrand->terms].n_seeds;
  double *values = calloc((size_t)n_seeds + FKS_LANES, sizeof *values);
  double power = legs->colourless ? 1 : fmax(0.5, fks_count_incoming(legs, FKS_LEG_PARTON));
  bool led = false;
  for (int measure = 0; values && measure < FKS_BORN_MEASURES; measure++) {
    double knee = knee_of(matching, measure, values);
    if (isinf(knee) || (measure == FKS_BY_MASS && led))
      continue;
    matching->suppression[measure] = (fks_suppression){knee, led ? 0.5 : power};
    led = true;
  }
  bool complete = values;
  free(values);
  return complete;
}

vreal fks_suppression_at(const fks_matching *matching, const fks_born_measures *measures) {
  vreal product = v_splat(1);
  for (int measure = 0; measure < FKS_BORN_MEASURES; measure++) {
    fks_suppression s = matching->suppression[measure];
    if (s.power > 0)
      product *= v_exp(-s.power * v_log(1 + v_square(s.knee / measures->of[measure])));
  }
  return product;
}
