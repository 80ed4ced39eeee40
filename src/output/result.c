/* What follows from a result's numbers. */
#include "output/result.h"

#include <math.h>

/* Either one point makes most of the squared error, or the bin has in effect fewer than ten. */
bool fks_is_doubtful(double largest, double value, double error) {
  return largest * largest > (largest > 0.1 * fabs(value) ? 0.1 : 0.5) * error * error;
}

static bool new_series(fks_result *result, fks_series *series) {
  series->value = fks_new(&result->arena, double, result->card->n_bins);
  series->error = fks_new(&result->arena, double, result->card->n_bins);
  return series->value && series->error;
}

bool fks_prediction_init(fks_result *result, const char *name, fks_prediction *prediction) {
  *prediction = (fks_prediction){.name = fks_arena_printf(&result->arena, "%s", name)};
  return prediction->name && new_series(result, &prediction->lo) &&
         (!result->card->process.nlo || new_series(result, &prediction->nlo));
}

bool fks_result_warn(fks_result *result, const char *warning) {
  const char **warnings = fks_new(&result->arena, const char *, result->n_warnings + 1);
  if (!warning || !warnings)
    return false;
  for (int k = 0; k < result->n_warnings; k++)
    warnings[k] = result->warnings[k];
  warnings[result->n_warnings++] = warning;
  result->warnings = warnings;
  return true;
}

static double value_of(const fks_prediction *prediction, bool nlo, int bin) {
  return (nlo ? prediction->nlo.value : prediction->lo.value)[bin];
}

/* The standard deviations that hold this percentage of a Gaussian, by Newton's method. */
static double deviations_for(double confidence) {
  double z = 0;
  for (int step = 0; step < 50; step++)
    z += (confidence / 100 - erf(z * M_SQRT1_2)) / (M_2_SQRTPI * M_SQRT1_2 * exp(-0.5 * z * z));
  return z;
}

typedef struct {
  double down, up;
} squares;

static double square(double x) {
  return x * x;
}

/* As LHAPDF combines them: Watt, JHEP 09 (2011) 069, section 2. */
static squares member_errors(const fks_member_set *set, const fks_prediction *members, bool nlo, int bin) {
  int core = set->n_members - 1 - 2 * set->n_parameter_pairs;
  double centre = value_of(members, nlo, bin), both = 0;
  squares sum = {0, 0};
  if (set->error_type == FKS_ERRORS_REPLICAS) {
    centre = 0;
    for (int k = 1; k <= core; k++)
      centre += value_of(members + k, nlo, bin) / core;
  }
  for (int k = 1; k <= core; k++) {
    double change = value_of(members + k, nlo, bin) - centre;
    if (set->error_type == FKS_ERRORS_HESSIAN) {
      double other = value_of(members + ++k, nlo, bin) - centre;
      sum.up += square(fmax(0, fmax(change, other)));
      sum.down += square(fmin(0, fmin(change, other)));
    } else {
      both += square(change) / (set->error_type == FKS_ERRORS_REPLICAS ? fmax(core - 1, 1) : 1);
    }
  }
  for (int k = core + 1; k < set->n_members; k += 2)
    both += square(0.5 * (value_of(members + k, nlo, bin) - value_of(members + k + 1, nlo, bin)));
  return (squares){sum.down + both, sum.up + both};
}

static bool new_band(fks_result *result, fks_band *band) {
  *band = (fks_band){fks_new(&result->arena, double, result->card->n_bins),
                     fks_new(&result->arena, double, result->card->n_bins)};
  return band->low && band->high;
}

static bool find_scale_band(fks_result *result, bool nlo, fks_band *band) {
  if (!new_band(result, band))
    return false;
  for (int bin = 0; bin < result->card->n_bins; bin++) {
    band->low[bin] = band->high[bin] = value_of(&result->total, nlo, bin);
    for (int k = 0; k < result->variations.n_scales; k++) {
      band->low[bin] = fmin(band->low[bin], value_of(&result->varied[k], nlo, bin));
      band->high[bin] = fmax(band->high[bin], value_of(&result->varied[k], nlo, bin));
    }
  }
  return true;
}

static bool find_pdf_band(fks_result *result, bool nlo, fks_band *band) {
  if (!new_band(result, band))
    return false;
  const fks_member_set *sets = result->variations.sets;
  for (const fks_member_set *set = sets; set < sets + result->variations.n_sets; set++) {
    double to_one_sigma = 1 / square(deviations_for(set->confidence));
    for (int bin = 0; bin < result->card->n_bins; bin++) {
      squares errors = member_errors(set, result->varied + set->first, nlo, bin);
      band->low[bin] += to_one_sigma * errors.down;
      band->high[bin] += to_one_sigma * errors.up;
    }
  }
  for (int bin = 0; bin < result->card->n_bins; bin++) {
    band->low[bin] = value_of(&result->total, nlo, bin) - sqrt(band->low[bin]);
    band->high[bin] = value_of(&result->total, nlo, bin) + sqrt(band->high[bin]);
  }
  return true;
}

static bool find_bands(fks_result *result, bool nlo, fks_bands *bands) {
  return (!result->variations.n_scales || find_scale_band(result, nlo, &bands->scale)) &&
         (!result->variations.n_sets || find_pdf_band(result, nlo, &bands->pdf));
}

bool fks_result_derive(fks_result *result) {
  result->doubtful = fks_new(&result->arena, bool, result->card->n_bins);
  if (!result->doubtful)
    return false;
  const fks_series *best = fks_best_order(&result->total);
  for (int bin = 0; bin < result->card->n_bins; bin++)
    result->doubtful[bin] =
        (result->suspect && result->suspect[bin]) ||
        (result->largest && fks_is_doubtful(result->largest[bin], best->value[bin], best->error[bin]));
  return find_bands(result, false, &result->lo_bands) &&
         (!result->card->process.nlo || find_bands(result, true, &result->nlo_bands));
}
