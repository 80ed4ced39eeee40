#include "engine/holding.h"

#include "fks/hold.h"

/* The points of one trial. Beyond so many histograms, whose noise averages out, they are fewer in proportion.
 */
enum { POINTS = 4096, MANY_HISTOGRAMS = 30 };

/* Seeds have climbed to the edges of their bins, so the points lie up to this far beside them in the cube. */
static const double SCATTER = 0.05;

/* The highest random number of an emission's energy, and of its angle to a beam. The softer ones have the
 * heavy weights. */
static const double HARDEST = 0.45;

/* The points that stay in their bins have as much variance as this share of those that leave would. */
static const double SMOOTH_SHARE = 0.006;

/* No count shows the rare weights of a hard recoil. Holding keeps a soft parton from taking all of that,
 * which for two jets about pays for its work, and for more is worth the first factor. A held pT takes some of
 * it back too. */
static const double GAIN_OF_MORE_JETS = 1.6, GAIN_OF_A_PT = 1.1;

/* Where either jet is held the other shifts twice as far. A histogram of both loses this much beyond its
 * count. */
static const double LOSS_OF_OTHERS = 2;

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

/* Beside seeds, with a new emission. */
static void draw_pack(const trial *t, int term, uint64_t *state, vreal *random) {
  const fks_term_summary *summary = &t->integrand->summaries[term];
  int total = fks_term_dimensions(&t->integrand->terms[term]).total;
  int azimuth = fks_emission_azimuth_axis(&t->integrand->terms[term]);
  bool from_beam = fks_is_beam_sector(&t->integrand->terms[term]);
  for (int lane = 0; lane < FKS_LANES; lane++) {
    const fks_location *seed = &summary->seeds[fks_next_below(state, summary->n_seeds)];
    for (int d = 0; d < total; d++) {
      double own = fks_next_uniform(state), beside = fabs(seed->x[d] + SCATTER * (2 * own - 1));
      bool soft = d == azimuth + 1 || (d == azimuth - 1 && from_beam);
      random[d][lane] = d < azimuth - 1 || d >= summary->dimensions ? fmin(beside, 2 - beside)
                        : soft                                      ? HARDEST * own
                                                                    : own;
    }
  }
}

static bool takes_each_jet(const fks_calculation *calculation) {
  bool any = false;
  for (int h = 0; h < calculation->n_histograms; h++)
    any |= calculation->histograms[h].each_jet.n_nodes > 0;
  return any;
}

/* A geometric mean over the bins. */
static double expected_variance(const trial *t, int index) {
  const fks_calculation *calculation = t->integrand->calculation;
  const fks_term *term = &t->integrand->terms[index];
  fks_pack *pack = t->worker->packs[0];
  uint64_t state = 0;
  double points = POINTS * fmin(1, (double)MANY_HISTOGRAMS / calculation->n_histograms);
  for (int done = 0; done < points; done += FKS_LANES) {
    vreal random[FKS_MAX_DIMENSIONS];
    draw_pack(t, index, &state, random);
    fks_sample_generate(term, &calculation->subtraction, random, &pack->sample);
    count_pack(t, (pack->sample.weight > 0) & fks_analyse_events(t->integrand, t->worker, term, pack));
  }
  double sum = 0;
  for (int h = 0; h < calculation->n_histograms; h++) {
    histogram_counts *c = &t->counts[h];
    const fks_histogram_card *histogram = &calculation->histograms[h];
    double left = v_sum(c->left) / fmax(v_sum(c->entered), 1), variance = SMOOTH_SHARE + left;
    if (term->held == FKS_HOLD_EITHER_JET)
      variance = histogram->each_jet.n_nodes ? 2 * SMOOTH_SHARE + 4 * left : LOSS_OF_OTHERS * variance;
    sum += histogram->n_bins * log(variance);
    *c = (histogram_counts){0};
  }
  return exp(sum / calculation->n_bins);
}

/* The widest that a histogram uses. A narrower jet is then softer than the Born's, and not harder, which
 * would bring in heavy points from below the cuts. */
static fks_held_jets jets_to_hold(const fks_calculation *calculation) {
  fks_held_jets widest = {0};
  for (int h = 0; h < calculation->n_histograms; h++) {
    int index = calculation->histograms[h].jets;
    const fks_jet_card *jets = index < 0 ? NULL : &calculation->card->jets[index];
    if (jets && jets->r > widest.radius)
      widest = (fks_held_jets){jets->r, jets->algorithm == FKS_JETS_ANTIKT, jets->et_recombination};
  }
  return widest.radius > 0 ? widest : (fks_held_jets){.radius = calculation->subtraction.partition_r};
}

static double unseen_gain(const fks_term *term) {
  return (term->held && term->space.legs.n_partons > 2 ? GAIN_OF_MORE_JETS : 1) *
         (term->held > FKS_HOLD_RAPIDITIES ? GAIN_OF_A_PT : 1);
}

static void choose_for(const trial *t, int index) {
  fks_term *term = &t->integrand->terms[index];
  term->held_jets = jets_to_hold(t->integrand->calculation);
  fks_held best = FKS_HOLD_NOTHING;
  double least = INFINITY;
  fks_held last = t->integrand->by_halves ? FKS_HOLD_EITHER_JET : FKS_HOLD_FIRST_TWO_JETS;
  for (term->held = FKS_HOLD_NOTHING; term->held <= last; term->held++) {
    double variance = expected_variance(t, index) / unseen_gain(term);
    best = variance < least ? term->held : best;
    least = fmin(variance, least);
  }
  term->held = best;
}

/* With a copy of the integrand, which shares its terms. */
static fksjet_status try_terms(fks_integrand copy, fks_arena *arena, fksjet_error *error) {
  const fks_calculation *calculation = copy.calculation;
  copy.by_halves =
      fks_count_jets(calculation) == 2 && takes_each_jet(calculation) && !calculation->card->events;
  if (copy.by_halves)
    FKS_TRY(fks_compile_analyses(&copy, arena, error));
  trial t = {&copy, fks_worker_new(&copy, arena),
             fks_new(arena, histogram_counts, calculation->n_histograms)};
  if (!t.worker || !t.counts)
    return fks_out_of_memory(error);
  for (int term = 0; term < copy.n_terms; term++)
    if (fks_can_hold(&copy.terms[term]) && copy.summaries[term].n_seeds)
      choose_for(&t, term);
  return FKSJET_OK;
}

/* Without holding, jets of two radii mostly leave their bins together, and that cancels in a ratio of the
 * two. */
static bool may_compare_radii(const fks_calculation *calculation) {
  const fks_card *card = calculation->card;
  double widest = jets_to_hold(calculation).radius;
  bool narrower = false;
  for (int h = 0; h < calculation->n_histograms; h++)
    narrower |=
        calculation->histograms[h].jets >= 0 && card->jets[calculation->histograms[h].jets].r < widest;
  return narrower && card->n_histograms > card->n_filled;
}

fksjet_status fks_choose_held(fks_integrand *integrand, fks_arena *arena, fksjet_error *error) {
  if (!fks_can_hold(&integrand->terms[integrand->n_terms - 1]) || may_compare_radii(integrand->calculation))
    return FKSJET_OK;
  fks_arena own = {0};
  fksjet_status status = try_terms(*integrand, &own, error);
  fks_arena_release(&own);
  for (int term = 0; term < integrand->n_terms; term++)
    integrand->by_halves |= integrand->terms[term].held == FKS_HOLD_EITHER_JET;
  return status == FKSJET_OK && integrand->by_halves ? fks_compile_analyses(integrand, arena, error) : status;
}
