#include "output/report/frame.h"

#include <float.h>
#include <math.h>

/* The ratios of largest to smallest from which an axis may be logarithmic. */
static const double wide_quantity = 8, wide_density = 30;

/* NLO/LO further than this from 1 is an outlier, unless most bins are. */
static const double ordinary_correction = 4;

static const double margin = 0.07;

typedef struct {
  double low, high;
} range;

static const range empty_range = {INFINITY, -INFINITY};

static void include(range *r, double value) {
  if (isfinite(value))
    *r = (range){fmin(r->low, value), fmax(r->high, value)};
}

static void include_bar(range *r, fks_point point) {
  include(r, point.value);
  include(r, point.value - point.error);
  include(r, point.value + point.error);
}

fks_point fks_density(const fks_histogram_card *histogram, const fks_series *series, int i) {
  double width = histogram->edges[i + 1] - histogram->edges[i];
  int bin = histogram->first_bin + i;
  return (fks_point){series->value[bin] / width, series->error[bin] / width};
}

fks_point fks_over_lo(const fks_histogram_card *histogram, const fks_prediction *prediction,
                      const fks_series *series, int i) {
  int bin = histogram->first_bin + i;
  double lo = prediction->lo.value[bin];
  return (fks_point){series->value[bin] / lo, series->error[bin] / fabs(lo)};
}

void fks_choose_quantity_axis(const fks_panel *panel, fks_axis *axis) {
  range edges = empty_range, widths = empty_range, log_widths = empty_range;
  for (int c = 0; c < panel->n_curves; c++) {
    const double *edge = panel->curves[c]->edges;
    for (int i = 0; i < panel->curves[c]->n_bins; i++) {
      include(&edges, edge[i]);
      include(&edges, edge[i + 1]);
      include(&widths, edge[i + 1] - edge[i]);
      include(&log_widths, log(edge[i + 1] / edge[i]));
    }
  }
  axis->low = edges.low;
  axis->high = edges.high;
  axis->logarithmic = edges.low > 0 && edges.high >= wide_quantity * edges.low &&
                      log_widths.high / log_widths.low < widths.high / widths.low;
}

typedef struct {
  range bars, sizes;
  double tallest; /* of the absolute values with their errors */
  int n_filled, n_negative;
} density_survey;

static void survey_series(density_survey *survey, const fks_histogram_card *histogram,
                          const fks_series *series) {
  for (int i = 0; series->value && i < histogram->n_bins; i++) {
    fks_point point = fks_density(histogram, series, i);
    include_bar(&survey->bars, point);
    if (point.value == 0 || !isfinite(point.value))
      continue;
    include(&survey->sizes, fabs(point.value));
    survey->tallest = fmax(survey->tallest, fabs(point.value) + (isfinite(point.error) ? point.error : 0));
    survey->n_filled++;
    survey->n_negative += point.value < 0;
  }
}

void fks_choose_density_axis(const fks_panel *panel, const fks_prediction *prediction, fks_axis *axis) {
  density_survey survey = {.bars = {0, 0}, .sizes = empty_range};
  for (int c = 0; c < panel->n_curves; c++) {
    survey_series(&survey, panel->curves[c], &prediction->lo);
    survey_series(&survey, panel->curves[c], &prediction->nlo);
  }
  axis->logarithmic =
      survey.sizes.high > wide_density * survey.sizes.low && 4 * survey.n_negative <= survey.n_filled;
  if (axis->logarithmic) {
    double factor = exp(margin * (log(survey.sizes.high) - log(survey.sizes.low)));
    axis->low = fmax(survey.sizes.low / factor, DBL_TRUE_MIN);
    axis->high = fmin(survey.tallest * factor, DBL_MAX);
    return;
  }
  double room = margin * (survey.bars.high - survey.bars.low);
  axis->low = survey.bars.low < 0 ? survey.bars.low - room : 0;
  axis->high = room > 0 ? survey.bars.high + room : 1;
}

void fks_choose_ratio_axis(const fks_panel *panel, const fks_prediction *prediction, fks_axis *axis) {
  range all = {0.95, 1.05}, ordinary = all;
  int n_ordinary = 0, n_outliers = 0;
  for (int c = 0; c < panel->n_curves; c++)
    for (int i = 0; i < panel->curves[c]->n_bins; i++) {
      fks_point ratio = fks_over_lo(panel->curves[c], prediction, &prediction->nlo, i);
      include_bar(&all, ratio);
      if (fabs(ratio.value - 1) <= ordinary_correction) {
        include_bar(&ordinary, (fks_point){ratio.value, fmin(ratio.error, ordinary_correction)});
        n_ordinary++;
      } else {
        n_outliers += isfinite(ratio.value);
      }
    }
  range shown = n_outliers > n_ordinary ? all : ordinary;
  double room = 2 * margin * (shown.high - shown.low);
  axis->logarithmic = false;
  axis->low = shown.low - room;
  axis->high = shown.high + room;
}
