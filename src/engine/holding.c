#include "engine/holding.h"

#include "fks/hold.h"

enum { POINTS = 4096 };

/* The points that stay in their bins have as much variance as this share of those that leave would. */
static const double SMOOTH_SHARE = 0.03;

/* What holding must gain to pay for its work, and for its further look-ups of the densities. */
static const double LEAST_GAIN = 1.1;

typedef struct {
  vreal entered, left; /* counts of points */
  vreal digests[2];    /* of the bins of a point's two events */
} histogram_counts;

typedef struct {
  fks_integrand *integrand;
  fks_worker *worker;
  histogram_counts *counts;
} trial;

static void count_pack(const trial *t, vmask valid) {
  const fks_integrand *integrand = t->integrand;
  for (int extra = 0; extra < 2; extra++) {
    const fks_analysis_layout *layout = &integrand->layout[extra];
    const vreal *bins = t->worker->packs[0]->found + integrand->bins_at[extra];
    for (int slot = 0; slot < layout->n_slots; slot++)
      t->counts[layout->slots[slot].histogram].digests[extra] += v_square(bins[slot] + 1);
  }
  for (histogram_counts *c = t->counts; c < t->counts + integrand->calculation->n_histograms; c++) {
    c->entered += v_where(valid & (c->digests[0] + c->digests[1] > 0), v_splat(1));
    c->left += v_where(valid & (c->digests[0] != c->digests[1]), v_splat(1));
    c->digests[0] = c->digests[1] = v_splat(0);
  }
}

/* The seeds in turn, each time with another emission. */
static void draw_pack(const trial *t, int term, int first, uint64_t *state, vreal *random) {
  const fks_term_summary *summary = &t->integrand->summaries[term];
  int total = fks_term_dimensions(&t->integrand->terms[term]).total;
  for (int lane = 0; lane < FKS_LANES; lane++)
    for (int d = 0; d < total; d++) {
      bool of_emission = d < summary->dimensions && d >= summary->dimensions - summary->radiation_dimensions;
      random[d][lane] =
          of_emission ? fks_next_uniform(state) : summary->seeds[(first + lane) % summary->n_seeds].x[d];
    }
}

/* A geometric mean over the bins. */
static double expected_variance(const trial *t, int index) {
  const fks_calculation *calculation = t->integrand->calculation;
  const fks_term *term = &t->integrand->terms[index];
  fks_pack *pack = t->worker->packs[0];
  uint64_t state = 0;
  for (int first = 0; first < POINTS; first += FKS_LANES) {
    vreal random[FKS_MAX_DIMENSIONS];
    draw_pack(t, index, first, &state, random);
    fks_sample_generate(term, &calculation->subtraction, random, &pack->sample);
    vmask taken;
    fks_find_entries(t->integrand, t->worker, term, false, 1, &pack, &taken);
    count_pack(t, (pack->sample.weight > 0) & taken);
  }
  double sum = 0;
  for (int h = 0; h < calculation->n_histograms; h++) {
    histogram_counts *c = &t->counts[h];
    sum +=
        calculation->histograms[h].n_bins * log(SMOOTH_SHARE + v_sum(c->left) / fmax(v_sum(c->entered), 1));
    *c = (histogram_counts){0};
  }
  return exp(sum / calculation->n_bins);
}

static void choose_for(const trial *t, int index) {
  fks_term *term = &t->integrand->terms[index];
  fks_held best = FKS_HOLD_NOTHING;
  double least = INFINITY;
  for (term->held = FKS_HOLD_NOTHING; term->held < FKS_WAYS_TO_HOLD; term->held++) {
    double variance = expected_variance(t, index) * (term->held == FKS_HOLD_NOTHING ? 1 : LEAST_GAIN);
    best = variance < least ? term->held : best;
    least = fmin(variance, least);
  }
  term->held = best;
}

bool fks_choose_held(fks_integrand *integrand) {
  fks_arena arena = {0};
  trial t = {integrand, fks_worker_new(integrand, &arena),
             fks_new(&arena, histogram_counts, integrand->calculation->n_histograms)};
  bool complete = t.worker && t.counts;
  for (int term = 0; complete && term < integrand->n_terms; term++)
    if (fks_can_hold(&integrand->terms[term]) && integrand->summaries[term].n_seeds)
      choose_for(&t, term);
  fks_arena_release(&arena);
  return complete;
}
