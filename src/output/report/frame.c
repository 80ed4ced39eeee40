#include "output/report/frame.h"

#include <float.h>
#include <math.h>

#include "card/axes.h"
#include "card/spin.h"

/* The ratios of largest to smallest from which an axis may be logarithmic. */
static const double wide_quantity = 8, wide_density = 30;

/* A ratio further than this from its frame's centre is an outlier, unless most bins are. */
static const double ordinary_correction = 4;

static const double margin = 0.07;

static const fks_plot_extent empty_range = {INFINITY, -INFINITY};

static void include(fks_plot_extent *r, double value) {
  if (isfinite(value))
    *r = (fks_plot_extent){fmin(r->low, value), fmax(r->high, value)};
}

static void include_both(fks_plot_extent *r, fks_plot_extent more) {
  include(r, more.low);
  include(r, more.high);
}

double fks_drawn_edge(const fks_histogram_card *h, int i) {
  const double *edge = h->edges + i;
  if (isfinite(*edge))
    return *edge;
  return edge[-1] + (i > 1 ? edge[-1] - edge[-2] : fmax(fabs(edge[-1]), 1));
}

static double divisor_of(const fks_chart_line *line, int i) {
  const fks_histogram_card *h = line->histogram;
  if (line->divisor)
    return line->divisor[h->first_bin + i];
  return fks_is_density_along(h, 0) ? fks_drawn_edge(h, i + 1) - h->edges[i] : 1;
}

static fks_plot_extent divided(double low, double high, double divisor) {
  return divisor < 0 ? (fks_plot_extent){high / divisor, low / divisor}
                     : (fks_plot_extent){low / divisor, high / divisor};
}

fks_plot_point fks_line_point(const fks_chart_line *line, int i) {
  int bin = line->histogram->first_bin + i;
  double value = line->value[bin], divisor = divisor_of(line, i);
  return (fks_plot_point){value / divisor, /* fmax makes 0 of an error that is not a number */
                          divided(value - fmax(line->down[bin], 0), value + fmax(line->up[bin], 0), divisor)};
}

fks_plot_extent fks_line_band(const fks_chart_line *line, const fks_band *band, int i) {
  int bin = line->histogram->first_bin + i;
  return band->low ? divided(band->low[bin], band->high[bin], divisor_of(line, i))
                   : (fks_plot_extent){NAN, NAN};
}

/* Of the value with its error bar and its bands. */
static fks_plot_extent reach_of(const fks_chart_line *line, int i) {
  fks_plot_point point = fks_line_point(line, i);
  fks_plot_extent reach = empty_range;
  include(&reach, point.value);
  include_both(&reach, point.bar);
  include_both(&reach, fks_line_band(line, &line->bands.scale, i));
  include_both(&reach, fks_line_band(line, &line->bands.pdf, i));
  return reach;
}

void fks_choose_quantity_axis(const fks_panel *panel, fks_plot_axis *axis) {
  fks_plot_extent edges = empty_range, widths = empty_range, log_widths = empty_range;
  for (int c = 0; c < panel->n_curves; c++) {
    for (int i = 0; i < panel->curves[c]->n_bins; i++) {
      double low = panel->curves[c]->edges[i], high = fks_drawn_edge(panel->curves[c], i + 1);
      include_both(&edges, (fks_plot_extent){low, high});
      include(&widths, high - low);
      include(&log_widths, log(high / low));
    }
  }
  axis->low = edges.low;
  axis->high = edges.high;
  axis->logarithmic = edges.low > 0 && edges.high >= wide_quantity * edges.low &&
                      log_widths.high / log_widths.low < widths.high / widths.low;
}

typedef struct {
  fks_plot_extent bars, sizes;
  double tallest; /* of the absolute values with their errors */
  int n_filled, n_negative;
} density_survey;

static void survey_line(density_survey *survey, const fks_chart_line *line) {
  for (int i = 0; i < line->histogram->n_bins; i++) {
    double value = fks_line_point(line, i).value;
    fks_plot_extent reach = reach_of(line, i);
    include_both(&survey->bars, reach);
    if (value == 0 || !isfinite(value))
      continue;
    include(&survey->sizes, fabs(value));
    survey->tallest = fmax(survey->tallest, value > 0 ? reach.high : -reach.low);
    survey->n_filled++;
    survey->n_negative += value < 0;
  }
}

static void choose_density_axis(const fks_chart_frame *frame, fks_plot_axis *axis) {
  density_survey survey = {.bars = {0, 0}, .sizes = empty_range};
  bool sign_matters = false;
  for (int k = 0; k < frame->n_lines; k++) {
    survey_line(&survey, &frame->lines[k]);
    sign_matters |= fks_involves_spin(frame->lines[k].histogram);
  }
  axis->logarithmic = survey.sizes.high > wide_density * survey.sizes.low &&
                      4 * survey.n_negative <= (sign_matters ? 0 : survey.n_filled);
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

static void choose_ratio_axis(const fks_chart_frame *frame, fks_plot_axis *axis) {
  fks_plot_extent all = {frame->centre - 0.05, frame->centre + 0.05}, ordinary = all;
  int n_ordinary = 0, n_outliers = 0;
  for (const fks_chart_line *line = frame->lines; line < frame->lines + frame->n_lines; line++)
    for (int i = 0; i < line->histogram->n_bins; i++) {
      double ratio = fks_line_point(line, i).value;
      fks_plot_extent reach = reach_of(line, i);
      include_both(&all, reach);
      if (fabs(ratio - frame->centre) <= ordinary_correction) {
        include(&ordinary, fmax(reach.low, ratio - ordinary_correction));
        include(&ordinary, fmin(reach.high, ratio + ordinary_correction));
        n_ordinary += line->value != line->divisor;
      } else {
        n_outliers += isfinite(ratio);
      }
    }
  fks_plot_extent shown = n_outliers > n_ordinary ? all : ordinary;
  double room = 2 * margin * (shown.high - shown.low);
  axis->logarithmic = false;
  axis->low = shown.low - room;
  axis->high = shown.high + room;
}

void fks_choose_value_axis(const fks_chart_frame *frame, fks_plot_axis *axis) {
  (fks_shows_ratios(frame) ? choose_ratio_axis : choose_density_axis)(frame, axis);
}
