/* A look at the analysis before any amplitude is computed. Events of every hardness, down to almost
 * none, show how near it comes to a singular Born configuration; events with and without an
 * unresolvable parton show whether it is infrared safe (eqs. IRsafe1 and IRsafe2). */
#include "engine/integrand.h"

#include "phasespace/resolution.h"

enum {
  DECADES = 7,           /* of hardness below sqrt(s) that are visited */
  POINTS_OF_SWEEP = 256, /* for each term and each choice of knees */
  MIN_SWEEPS = 3,
  MAX_SWEEPS = 30,        /* for histograms with few entries */
  MAX_EMPTY_SWEEPS = 200, /* while none has any */
  ENOUGH_ENTRIES = 300,
};

enum { SOFT, COLLINEAR };

typedef struct {
  int entries;
  double lowest_ht, lowest_kt;
  int probes, changes[2];
  bool bad_scale;
} histogram_record;

typedef struct {
  fks_integrand *integrand;
  fks_worker *worker;
  fks_pack *pack;
  histogram_record *records;
} survey;

/* What an event puts into one histogram, in a form that does not depend on the order of its jets. */
typedef struct {
  vreal bins, squared_bins, scales;
  vmask bad_scale;
} imprint;

/* Reads the slots of `histogram` from *slot on. */
static imprint imprint_of(const survey *s, int event, int histogram, int *slot) {
  const fks_analysis_layout *layout = &s->integrand->layout[event];
  const vreal *bins = s->pack->found + s->integrand->bins_at[event];
  imprint sum = {0};
  for (; *slot < layout->n_slots && layout->slots[*slot].histogram == histogram; ++*slot) {
    const vreal *mu = s->pack->found + s->integrand->scales_at[event] + 2 * layout->slots[*slot].scale;
    vmask filled = bins[*slot] >= 0;
    sum.bins += bins[*slot] + 1;
    sum.squared_bins += v_square(bins[*slot] + 1);
    sum.scales += v_where(filled, mu[0] + mu[1]);
    sum.bad_scale |= filled & ~((mu[0] > 0) & (mu[1] > 0) & v_is_finite(mu[0] + mu[1]));
  }
  return sum;
}

static int count_lanes(vmask lanes) {
  return __builtin_popcount(v_bits(lanes));
}

static void record_event(const survey *s, int event, vmask valid) {
  const fks_card *card = s->integrand->card;
  if (!v_any(valid & fks_analyse_event(s->integrand, s->worker, s->pack, event)))
    return;
  fks_resolution resolution =
      fks_resolution_of(card, fks_point_at(&s->pack->sample, event)->partons, card->process.jets + event);
  for (int h = 0, slot = 0; h < card->n_histograms; h++) {
    imprint found = imprint_of(s, event, h, &slot);
    histogram_record *record = &s->records[h];
    record->bad_scale |= v_any(valid & found.bad_scale);
    record->entries += count_lanes(valid & (found.bins > 0));
    fks_note_lowest(valid & (found.bins > 0), resolution.ht, &record->lowest_ht);
    fks_note_lowest(valid & (found.bins > 0), resolution.kt, &record->lowest_kt);
  }
}

/* Compares the Born event, which has been analysed, with its real one in a limit. */
static void probe_limit(const survey *s, const fks_term *term, int limit, vreal azimuth, vmask valid) {
  const fks_radiation *radiation = &s->pack->sample.radiation;
  vreal fraction = limit == SOFT ? v_splat(1e-8) : 0.01 + 0.98 * radiation->fraction;
  vreal u =
      limit == SOFT ? 0.01 + 0.98 * v_sqrt(v_sqrt(radiation->u)) : v_splat(term->emitter < 2 ? 1e-24 : 1e-19);
  fks_sample_radiate(term, fraction, u, azimuth, &s->pack->sample);
  fks_analyse_event(s->integrand, s->worker, s->pack, FKS_AT_REAL);
  for (int h = 0, born_slot = 0, real_slot = 0; h < s->integrand->card->n_histograms; h++) {
    imprint born = imprint_of(s, FKS_AT_BORN, h, &born_slot),
            real = imprint_of(s, FKS_AT_REAL, h, &real_slot);
    vmask changed = (born.bins != real.bins) | (born.squared_bins != real.squared_bins) |
                    (v_abs(born.scales - real.scales) > 1e-3 * born.scales);
    s->records[h].probes += count_lanes(valid & (born.bins + real.bins > 0));
    s->records[h].changes[limit] += count_lanes(valid & changed);
  }
}

static void visit(const survey *s, const fks_term *term) {
  const fks_card *card = s->integrand->card;
  fks_sample *sample = &s->pack->sample;
  vreal random[FKS_MAX_DIMENSIONS];
  fks_sobol_next(&s->worker->sobol, random);
  fks_sample_generate(term, &card->subtraction, random, sample);
  vmask valid = sample->weight > 0;
  if (!v_any(valid))
    return;
  fks_frame_event(&term->space, &sample->frame, &s->worker->event);
  record_event(s, FKS_AT_BORN, valid);
  if (term->kind != FKS_TERM_REAL)
    return;
  record_event(s, FKS_AT_REAL, valid & (sample->radiation.emission.jacobian > 0));
  vreal azimuth = random[s->worker->sobol.dimensions - 1];
  fks_radiation drawn = sample->radiation;
  probe_limit(s, term, COLLINEAR, azimuth, valid);
  sample->radiation = drawn;
  if (!fks_emits_from_photon(term))
    probe_limit(s, term, SOFT, azimuth, valid);
}

/* The survey's points are the same for every seed, so that all runs of a card agree on the cuts. */
static void sweep(const survey *s, int number) {
  const fks_card *card = s->integrand->card;
  for (int t = 0; t < s->integrand->n_terms; t++) {
    fks_term term = s->integrand->terms[t];
    if (term.kind != (card->process.nlo ? FKS_TERM_REAL : FKS_TERM_BORN))
      continue;
    fks_stream stream = {.phase = FKS_PHASE_SURVEY, .term = (uint32_t)t, .replica = (uint32_t)number};
    fks_sobol_seek(&s->worker->sobol, stream, fks_term_dimensions(&term).total + 1, 0);
    for (int hard = 1; hard <= DECADES; hard++)
      for (int soft = hard; soft <= (card->process.jets > 2 ? DECADES : hard); soft++) {
        term.space.pt_knee = card->sqrt_s * pow(10, -hard);
        term.space.kt_knee = card->sqrt_s * pow(10, -soft);
        for (int done = 0; done < POINTS_OF_SWEEP; done += FKS_LANES)
          visit(s, &term);
      }
  }
}

static bool seen_enough(const survey *s, int sweeps) {
  bool any = false, all = true;
  for (int h = 0; h < s->integrand->card->n_histograms; h++) {
    any |= s->records[h].entries > 0;
    all &= s->records[h].entries >= ENOUGH_ENTRIES;
  }
  return sweeps >= (all ? MIN_SWEEPS : any ? MAX_SWEEPS : MAX_EMPTY_SWEEPS);
}

static fksjet_status judge(const fks_card *card, const fks_histogram_card *histogram,
                           const histogram_record *record, fksjet_error *error) {
  if (fmin(record->lowest_ht, record->lowest_kt) < FKS_SINGULAR * card->sqrt_s)
    return fks_fail(
        error, FKSJET_BAD_INPUT,
        "%s: not infrared safe: it takes events whose %d partons are arbitrarily soft or collinear, "
        "where the cross section is infinite; it needs cuts that ask for %d hard, separate jets",
        histogram->place, card->process.jets, card->process.jets);
  if (record->bad_scale)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: the scale is not a positive number for every event of '%s'",
                    histogram->scale.mu_r.n_nodes ? histogram->scale.mu_r.place : card->scale.mu_r.place,
                    histogram->name);
  /* By chance, a few probes cross a bin edge. */
  for (int limit = SOFT; limit <= COLLINEAR; limit++)
    if (record->changes[limit] > 3 + record->probes / 500)
      return fks_fail(
          error, FKSJET_BAD_INPUT,
          "%s: not infrared safe at NLO: its entries change when %s. Usual causes are jets "
          "without a lower pT cut, a bin or cut that ends just where all lowest-order events lie, "
          "and telling the first jet from the second where their pT are equal at lowest order",
          histogram->place,
          limit == SOFT ? "an arbitrarily soft parton is added" : "a parton splits collinearly");
  return FKSJET_OK;
}

static fksjet_status conclude(const survey *s, fks_integrand_summary *summary, fksjet_error *error) {
  const fks_card *card = s->integrand->card;
  fks_block_counts all = {.lowest_ht = INFINITY, .lowest_kt = INFINITY};
  for (int h = 0; h < card->n_histograms; h++) {
    const histogram_record *record = &s->records[h];
    FKS_TRY(judge(card, &card->histograms[h], record, error));
    all.accepted += (uint64_t)record->entries;
    all.lowest_ht = fmin(all.lowest_ht, record->lowest_ht);
    all.lowest_kt = fmin(all.lowest_kt, record->lowest_kt);
  }
  if (!all.accepted)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s: no event of this process was found to enter any histogram; check the cuts and "
                    "edges against the energy of %g GeV and the number of jets",
                    card->histograms[0].place, card->sqrt_s);
  for (int t = 0; t < s->integrand->n_terms; t++) {
    s->integrand->terms[t].space.pt_knee = 0.5 * fmin(all.lowest_ht, card->sqrt_s);
    s->integrand->terms[t].space.kt_knee = fmin(all.lowest_kt, card->sqrt_s);
  }
  return fks_update_generation(card, &all, &summary->generation, error);
}

fksjet_status fks_survey(fks_integrand *integrand, fks_arena *arena, fks_integrand_summary *summary,
                         fksjet_error *error) {
  int n_histograms = integrand->card->n_histograms;
  survey s = {integrand, fks_worker_new(integrand, arena), NULL,
              fks_new(arena, histogram_record, n_histograms)};
  if (!s.worker || !s.records)
    return fks_out_of_memory(error);
  s.pack = s.worker->packs[0];
  for (int h = 0; h < n_histograms; h++)
    s.records[h].lowest_ht = s.records[h].lowest_kt = INFINITY;
  for (int number = 0; !seen_enough(&s, number); number++)
    sweep(&s, number);
  return conclude(&s, summary, error);
}
