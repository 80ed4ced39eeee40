#include "collect/limit_warnings.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "beam/pdf.h"
#include "run/evidence.h"

/* A smaller share of a bin passes. */
static const double LEAST_SHARE = 0.005;

/* The shares come from points of their own: for each term these many nanoseconds, within these counts. */
static const double PROBE_COST = 1e7, FEWEST_POINTS = 1024, MOST_POINTS = 32768;

/* The share of a card's bin that piles up at the technical cut, or 0. */
static double piled_share(const fks_production *production, int card_bin) {
  fks_bin bin = production->generator->card_bins[card_bin];
  fks_bin_estimate value = fks_production_bin(production, NULL, bin);
  fks_evidence evidence = fks_evidence_of(production, bin);
  return fks_piles_up(bin, &evidence, fks_whole(value)) ? fabs(evidence.near_cut.mean) / fks_size_of(value)
                                                        : 0;
}

bool fks_find_suspects(const fks_production *production, fks_result *result) {
  for (int bin = 0; bin < result->card->n_filled_bins; bin++) {
    if (piled_share(production, bin) == 0)
      continue;
    if (!result->suspect && !(result->suspect = fks_new(&result->arena, bool, result->card->n_bins)))
      return false;
    result->suspect[bin] = true;
  }
  return true;
}

/* `shares` are of each bin. The warning is "PLACE: 12% of bin 3 " and then `fault`. */
static bool warn_of_shares(const double *shares, double least, const char *fault, fks_result *result) {
  const fks_card *card = result->card;
  const fks_histogram_card *home = NULL;
  int worst = 0, count = 0;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_filled; h++)
    for (int bin = h->first_bin; bin < h->first_bin + h->n_bins; bin++)
      if (shares[bin] > least && (!count++ || shares[bin] > shares[worst])) {
        home = h;
        worst = bin;
      }
  char others[48] = "";
  if (count > 1)
    snprintf(others, sizeof others, " (the most of %d such bins)", count);
  double percent = 100 * shares[worst];
  return !home ||
         fks_result_warn(result,
                         fks_arena_printf(&result->arena, "%s: %.*f%% of the cross section in bin %d%s %s",
                                          home->place, percent < 0.1 ? 3 : percent < 10, percent,
                                          worst - home->first_bin + 1, others, fault));
}

static bool warn_of_technical_cut(const fks_production *production, double *shares, fks_result *result) {
  for (int bin = 0; bin < result->card->n_filled_bins; bin++)
    shares[bin] = piled_share(production, bin);
  return warn_of_shares(shares, 0,
                        "comes from the softest and most collinear emissions that are drawn, so its value "
                        "follows technical_cut. Either it is not infrared safe, or a cut or an edge lies too "
                        "near the lowest-order events for fixed order",
                        result);
}

static bool lacks_born(const fks_production *production, fks_bin bin) {
  fks_bin_estimate value = fks_production_bin(production, NULL, bin);
  return value.at[FKS_LO].mean == 0 && fks_whole(value).mean != 0;
}

typedef struct {
  const fks_production *production;
  double *sums[2]; /* of the Born terms and the real ones */
} probe;

static void run_probe(const probe *p, const fks_calculator *calculator, fks_watch watch) {
  const fks_generator *generator = p->production->generator;
  bool with_reals = false;
  for (int bin = 0; bin < calculator->calculation->n_bins; bin++)
    with_reals |= lacks_born(p->production, (fks_bin){calculator, bin});
  for (int real = 0; real < 2; real++)
    memset(p->sums[real], 0, generator->largest_sums * sizeof(double));
  FKS_FOR_EACH_TERM (t, calculator) {
    fks_term_kind kind = generator->terms[t].summary->kind;
    if (kind != FKS_TERM_BORN && (kind != FKS_TERM_REAL || !with_reals))
      continue;
    fks_block block = fks_plain_block(generator, t, FKS_PHASE_SURVEY, 1);
    double points = fmin(fmax(PROBE_COST / generator->terms[t].cost, FEWEST_POINTS), MOST_POINTS);
    block.count = fks_round_to_packs((size_t)points);
    block.weight = 1 / (double)block.count;
    block.watch = watch;
    fks_block_result result = {.sums = p->sums[kind == FKS_TERM_REAL], .counts = fks_no_counts()};
    fks_generate_block(generator, 0, &block, &result);
  }
}

/* Of the Born's cross section, or of the real emissions' in a bin that has none. */
static double watched_share(const probe *p, fks_bin bin) {
  const double *sums = p->sums[lacks_born(p->production, bin)];
  double watched = sums[fks_watch_at(&bin.calculator->summary.sums, bin.index)];
  return watched == 0 ? 0 : fmin(1, fabs(watched / sums[fks_sum_at(bin.index)]));
}

/* A normalised bin has at least the share of its total. Returns the largest. */
static double find_shares(const probe *p, fks_watch watch, double *shares) {
  const fks_generator *generator = p->production->generator;
  const fks_card *card = generator->card;
  double most = 0;
  memset(shares, 0, (size_t)card->n_bins * sizeof *shares);
  FKS_FOR_EACH_CALCULATOR (calculator, generator) {
    run_probe(p, calculator, watch);
    for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_filled; h++)
      for (int k = h->first_bin; k < h->first_bin + h->n_bins; k++) {
        fks_bin bin = generator->card_bins[k];
        if (h->normalise && bin.calculator->total == calculator)
          bin = fks_total_for(bin);
        if (bin.calculator == calculator)
          shares[k] = fmax(shares[k], watched_share(p, bin));
        most = fmax(most, shares[k]);
      }
  }
  return most;
}

static void describe(const fks_beams *beams, fks_watch watch, char *text, size_t size) {
  double low = 0, high = INFINITY, lowest_x = 0;
  for (int k = 0; k < 4; k++) {
    const fks_pdf *pdf = k < 2 ? beams->beam[k].pdf : beams->polarised[k - 2].pdf;
    if (!pdf)
      continue;
    low = fmax(low, exp(0.5 * pdf->log_q2.low));
    high = fmin(high, exp(0.5 * pdf->log_q2.high));
    lowest_x = fmax(lowest_x, exp(pdf->log_x.low));
  }
  if (watch == FKS_WATCH_PDF_SCALE)
    snprintf(text, size,
             "has a factorisation scale outside the PDF's grid, %.4g to %.4g GeV, where the densities are "
             "extrapolated; choose another scale or set",
             low, high);
  else if (watch == FKS_WATCH_PDF_X)
    snprintf(text, size, "has an x below the PDF's grid, %.2g, where the densities are extrapolated",
             lowest_x);
  else if (watch == FKS_WATCH_COUPLING)
    snprintf(
        text, size,
        "has a renormalisation scale so low that alpha_s is held at its ceiling of %g; raise the scale or "
        "the cuts",
        FKS_ALPHA_S_MAX);
  else if (watch == FKS_WATCH_ALTERNATIVES)
    snprintf(text, size,
             "has, with one of variations.pdf_sets or variations.alpha_s, a point outside the PDF's grid or "
             "alpha_s at its ceiling, so that variation is not to be trusted");
  else
    snprintf(
        text, size,
        "has, in a scale variation, a scale outside the PDF's grid or alpha_s at its ceiling, so the scale "
        "band is not to be trusted");
}

static bool warn_of_limits(const probe *p, double *shares, fks_result *result) {
  bool complete = true, touched = find_shares(p, FKS_WATCH_ALL, shares) > LEAST_SHARE;
  for (int watch = 1; complete && touched && watch < FKS_WATCH_ALL; watch *= 2) {
    char fault[200];
    find_shares(p, watch, shares);
    describe(&p->production->generator->beams.nominal, watch, fault, sizeof fault);
    complete = warn_of_shares(shares, LEAST_SHARE, fault, result);
  }
  return complete;
}

bool fks_add_limit_warnings(const fks_production *production, fks_result *result) {
  fks_arena arena = {0};
  size_t size = production->generator->largest_sums;
  probe p = {production, .sums = {fks_new(&arena, double, size), fks_new(&arena, double, size)}};
  double *shares = fks_new(&arena, double, result->card->n_bins);
  bool complete = p.sums[0] && p.sums[1] && shares && warn_of_technical_cut(production, shares, result) &&
                  warn_of_limits(&p, shares, result);
  fks_arena_release(&arena);
  return complete;
}
