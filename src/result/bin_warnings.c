#include "result/bin_warnings.h"

#include <stdio.h>
#include <string.h>

#include "base/words.h"
#include "card/build_process.h"

/* Tells these warnings from those that a merger cannot find anew. */
#define OWN "histogram '"

/* A bin that is truly 0 falls this many errors below it once in 30 000. */
static const double MANY_DEVIATIONS = 4;

/* Rules of thumb for a scale band, as a share of that of the order below. Below the usual radius, a negative
 * alpha_s ln R cancels the other corrections and their scale dependence, but not the missing orders. */
static const double USUAL_RADIUS = 0.4, NARROW_AT_SMALL_RADIUS = 1.0 / 3, NARROW = 1.0 / 20;

/* How badly a bin fails a check; positive if it does. */
typedef double severity(const fks_result *result, const fks_histogram_card *histogram, int bin);

typedef struct {
  const fks_histogram_card *histogram; /* that of the worst bin; NULL if none fails */
  int bin, n_bins, n_histograms;
} failures;

static failures search(const fks_result *result, severity *of) {
  const fks_card *card = result->card;
  failures found = {0};
  double worst = 0;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++) {
    int before = found.n_bins;
    for (int bin = h->first_bin; bin < h->first_bin + h->n_bins; bin++) {
      double own = of(result, h, bin);
      found.n_bins += own > 0;
      if (own > worst) {
        worst = own;
        found.histogram = h;
        found.bin = bin;
      }
    }
    found.n_histograms += found.n_bins > before;
  }
  return found;
}

/* `fault` is that of the worst bin. */
static bool warn(fks_result *result, failures found, const char *fault, const char *advice) {
  const fks_histogram_card *h = found.histogram;
  char others[80] = "";
  if (found.n_bins > 1)
    snprintf(others, sizeof others, " (the worst of %d such bins in %d histogram%s)", found.n_bins,
             found.n_histograms, found.n_histograms == 1 ? "" : "s");
  return fks_result_warn(result, fks_arena_printf(&result->arena, OWN "%s': bin %d %s%s; %s", h->name,
                                                  found.bin - h->first_bin + 1, fault, others, advice));
}

static double negativity(const fks_result *result, const fks_histogram_card *histogram, int bin) {
  const fks_series *best = fks_best_order(&result->total);
  const fks_series *born = &result->total.at[FKS_LO];
  bool signed_weight =
      histogram->entries.weight.n_nodes && born->value[bin] <= MANY_DEVIATIONS * born->error[bin];
  return histogram->derived || signed_weight || histogram->process->polarised
             ? 0
             : -best->value[bin] / best->error[bin] - MANY_DEVIATIONS;
}

static bool warn_of_negative_bins(fks_result *result) {
  failures found = search(result, negativity);
  if (!found.histogram)
    return true;
  const fks_series *best = fks_best_order(&result->total);
  char fault[120];
  snprintf(fault, sizeof fault, "is negative by %.0f standard deviations, at %.4g +- %.2g",
           -best->value[found.bin] / best->error[found.bin], best->value[found.bin], best->error[found.bin]);
  return warn(result, found, fault,
              found.histogram->process->order
                  ? "fixed order fails there, so widen the bin, move the cuts apart or choose another scale"
                  : "at LO that comes from a PDF that is negative");
}

/* Half of the whole band, over the value. */
static double relative_width(const fks_result *result, fks_order order, int bin) {
  const fks_band *band = &result->bands[order].scale;
  return (band->high[bin] - band->low[bin]) / (2 * fabs(result->total.at[order].value[bin]));
}

static bool has_small_radius(const fks_card *card, const fks_histogram_card *histogram) {
  return histogram->jets >= 0 && card->jets[histogram->jets].r > 0 &&
         card->jets[histogram->jets].r < USUAL_RADIUS;
}

static bool varies_coupling(const fks_result *result) {
  bool varied = false;
  for (int k = 0; k < result->variations.n_scales; k++)
    varied |= result->variations.items[k].factors.mu_r != 1;
  return varied && result->card->couplings.alpha_s_kind != FKS_ALPHA_S_FIXED;
}

/* The band of the order below is none if it lacks the change of alpha_s. */
static bool has_yardstick(const fks_card *card, const fks_process_card *process) {
  return process->order > FKS_LO && fks_born_alpha_s_power(card, process) + (int)process->order - 1 > 0;
}

/* Twice the band's own error counts in its favour. A polarised cross section may be small by cancellation,
 * which makes its relative band no yardstick. */
static double narrowness(const fks_result *result, const fks_histogram_card *histogram, int bin) {
  if (histogram->derived || histogram->process->polarised || !has_yardstick(result->card, histogram->process))
    return 0;
  fks_order order = histogram->process->order;
  const fks_band *band = &result->bands[order].scale;
  double value = result->total.at[order].value[bin];
  if (result->doubtful[bin] || result->total.at[order - 1].value[bin] <= 0 || value <= 0)
    return 0;
  double error = band->low_error ? fks_band_error(band, bin) / value : 0;
  double share = (relative_width(result, order, bin) + 2 * error) / relative_width(result, order - 1, bin);
  return (has_small_radius(result->card, histogram) ? NARROW_AT_SMALL_RADIUS : NARROW) - share;
}

static bool warn_of_narrow_bands(fks_result *result) {
  if (!varies_coupling(result))
    return true;
  failures found = search(result, narrowness);
  if (!found.histogram)
    return true;
  fks_order order = found.histogram->process->order;
  char fault[120];
  snprintf(fault, sizeof fault,
           "has a scale band that is accidentally narrow, +-%.2g%% at %s against +-%.2g%% at %s",
           100 * relative_width(result, order, found.bin), fks_names_of_order(order).label,
           100 * relative_width(result, order - 1, found.bin), fks_names_of_order(order - 1).label);
  return warn(result, found, fault,
              has_small_radius(result->card, found.histogram)
                  ? "the logarithm of a small jet radius cancels the other corrections, so the band "
                    "understates the missing orders"
                  : "it understates the missing orders, so compare with another central scale");
}

bool fks_add_bin_warnings(fks_result *result) {
  return warn_of_negative_bins(result) && warn_of_narrow_bands(result);
}

/* Worst where the highest order has no value, and least where only a variation lacks one. */
static double lack_of_value(const fks_result *result, const fks_histogram_card *histogram, int bin) {
  double lack = 0;
  for (fks_order order = FKS_LO; histogram->derived && order <= histogram->process->order; order++) {
    for (int k = 0; lack == 0 && k < result->variations.count; k++)
      lack = isnan(result->varied[k].at[order].value[bin]) ? 1 : 0;
    if (isnan(result->total.at[order].value[bin]))
      lack = 2 + order;
  }
  return lack;
}

static bool warn_of_undefined_bins(fks_result *result) {
  failures found = search(result, lack_of_value);
  if (!found.histogram)
    return true;
  int order = (int)lack_of_value(result, found.histogram, found.bin) - 2;
  char fault[80];
  snprintf(fault, sizeof fault, "has no value %s%s", order < 0 ? "in a variation, and so no band" : "at ",
           order < 0 ? "" : fks_names_of_order(order).label);
  return warn(
      result, found, fault,
      "the expression is undefined there, as where it divides by an empty bin or takes the logarithm of "
      "a negative one");
}

static double derived_doubt(const fks_result *result, const fks_histogram_card *histogram, int bin) {
  const fks_series *best = fks_best_order(&result->total);
  return histogram->derived && result->doubtful[bin] ? 1 + fmin(best->error[bin] / fabs(best->value[bin]), 1)
                                                     : 0;
}

bool fks_add_derived_warnings(fks_result *result) {
  failures doubted = search(result, derived_doubt);
  return warn_of_undefined_bins(result) &&
         (!doubted.histogram ||
          warn(result, doubted, "has an error that cannot be trusted",
               "it is derived from a doubtful bin, or from a denominator that is hardly told from 0"));
}

bool fks_is_bin_warning(const char *warning, const fks_histogram_card *histogram) {
  const char *name = fks_after_prefix(warning, OWN);
  size_t length = histogram ? strlen(histogram->name) : 0;
  return name && (!histogram || (!strncmp(name, histogram->name, length) && name[length] == '\''));
}

bool fks_spans_histograms(const char *warning) {
  return strstr(warning, " histograms); ");
}

void fks_drop_bin_warnings(fks_result *result) {
  int kept = 0;
  for (int k = 0; k < result->n_warnings; k++)
    if (!fks_is_bin_warning(result->warnings[k], NULL))
      result->warnings[kept++] = result->warnings[k];
  result->n_warnings = kept;
}
