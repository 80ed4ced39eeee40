#include "output/report/plot.h"

#include <math.h>

#include "output/report/frame.h"
#include "output/text.h"

/* The layout, in the picture's own pixels. */
enum {
  WIDTH = 460,
  LEFT = 72,
  RIGHT = 442,
  TOP = 10,
  BOTTOM = 280,
  RATIO_TOP = 292,
  RATIO_BOTTOM = 380,
  FOOT = 50,
  MAJOR_TICK = 7,
  MINOR_TICK = 3,
};

typedef struct {
  FILE *out;
  const fks_prediction *prediction;
  fks_axis x, density, ratio;
  fks_plot_notes notes;
} plot;

/* One line of steps: a histogram at one order, in the upper part or divided by LO in the lower. */
typedef struct {
  const fks_histogram_card *histogram;
  const fks_series *series;
  int curve;
  bool in_ratio;
} line;

typedef enum { STEP, NEGATIVE, ZERO, NOT_FINITE, LO_EMPTY, ABOVE, BELOW } bin_kind;

typedef struct {
  bin_kind kind;
  double left, right, middle, y, bar_top, bar_bottom;
} drawn_bin;

static bin_kind classify(const plot *p, const line *l, int i, double value) {
  if (l->in_ratio && p->prediction->lo.value[l->histogram->first_bin + i] == 0)
    return LO_EMPTY;
  if (!isfinite(value))
    return NOT_FINITE;
  if (l->in_ratio)
    return value > p->ratio.high ? ABOVE : value < p->ratio.low ? BELOW : STEP;
  return !p->density.logarithmic || value > 0 ? STEP : value < 0 ? NEGATIVE : ZERO;
}

static drawn_bin place_bin(const plot *p, const line *l, int i) {
  const fks_axis *y = l->in_ratio ? &p->ratio : &p->density;
  fks_point point = l->in_ratio ? fks_over_lo(l->histogram, p->prediction, l->series, i)
                                : fks_density(l->histogram, l->series, i);
  bin_kind kind = classify(p, l, i, point.value);
  double value = kind == NEGATIVE ? -point.value : point.value, error = isnan(point.error) ? 0 : point.error;
  double left = fks_axis_position(&p->x, l->histogram->edges[i]);
  double right = fks_axis_position(&p->x, l->histogram->edges[i + 1]);
  return (drawn_bin){kind,
                     left,
                     right,
                     (left + right) / 2,
                     fks_axis_position(y, value),
                     fks_axis_position(y, value + error),
                     fks_axis_position(y, value - error)};
}

static void put_steps(const plot *p, const line *l) {
  fputs("<path class=\"steps\" d=\"", p->out);
  bool joined = false;
  for (int i = 0; i < l->histogram->n_bins; i++) {
    drawn_bin bin = place_bin(p, l, i);
    if (bin.kind == STEP && joined)
      fprintf(p->out, "V%.1fH%.2f", bin.y, bin.right);
    else if (bin.kind == STEP)
      fprintf(p->out, "M%.2f %.1fH%.2f", bin.left, bin.y, bin.right);
    joined = bin.kind == STEP;
  }
  fputs("\"/>", p->out);
}

/* Those of overlaid curves stand a little apart, where the bin has room. */
static void put_error_bars(const plot *p, const line *l) {
  fputs("<path class=\"bars\" d=\"", p->out);
  for (int i = 0; i < l->histogram->n_bins; i++) {
    drawn_bin bin = place_bin(p, l, i);
    double aside = (l->curve % 2 ? 1 : -1) * ceil(l->curve / 2.0) * fmin(3, (bin.right - bin.left) / 8);
    if (bin.kind != NOT_FINITE && bin.kind != LO_EMPTY && bin.bar_top != bin.bar_bottom)
      fprintf(p->out, "M%.2f %.1fV%.1f", bin.middle + aside, bin.bar_top, bin.bar_bottom);
  }
  fputs("\"/>", p->out);
}

static void put_marks(plot *p, const line *l) {
  for (int i = 0; i < l->histogram->n_bins; i++) {
    drawn_bin bin = place_bin(p, l, i);
    if (bin.kind == NEGATIVE)
      fprintf(p->out, "<path class=\"negative\" d=\"M%.2f %.1fm-5 -3h10l-5 9z\"/>", bin.middle, bin.y);
    else if (bin.kind == ZERO)
      fprintf(p->out, "<circle class=\"zero\" cx=\"%.2f\" cy=\"%.1f\" r=\"3\"/>", bin.middle, bin.y);
    else if (bin.kind == ABOVE || bin.kind == BELOW)
      fprintf(p->out, "<path class=\"beyond\" d=\"M%.2f %.1fl4 %dh-8z\"/>", bin.middle, bin.y,
              bin.kind == ABOVE ? 8 : -8);
    p->notes.negative |= bin.kind == NEGATIVE;
    p->notes.zero_lo |= bin.kind == ZERO && l->series == &p->prediction->lo;
    p->notes.zero_nlo |= bin.kind == ZERO && l->series == &p->prediction->nlo;
    p->notes.not_finite |= bin.kind == NOT_FINITE;
    p->notes.off_scale |= bin.kind == ABOVE || bin.kind == BELOW;
  }
}

static void put_line(plot *p, line l, bool faint) {
  fprintf(p->out, "<g class=\"c%d%s\">", l.curve, faint ? " faint" : "");
  put_steps(p, &l);
  put_error_bars(p, &l);
  put_marks(p, &l);
  fputs("</g>\n", p->out);
}

/* Behind the ratio: LO's own error as a band round 1, or a shade where there is no LO. */
static void put_lo_boxes(plot *p, const fks_panel *panel, bin_kind kind) {
  fprintf(p->out, "<path class=\"%s\" d=\"", kind == LO_EMPTY ? "lo-empty" : "band");
  for (int c = 0; c < panel->n_curves; c++) {
    line l = {panel->curves[c], &p->prediction->lo, c, true};
    for (int i = 0; i < l.histogram->n_bins; i++) {
      drawn_bin bin = place_bin(p, &l, i);
      if (bin.kind != kind)
        continue;
      p->notes.lo_empty |= kind == LO_EMPTY;
      fprintf(p->out, "M%.2f %.1fH%.2fV%.1fH%.2fz", bin.left, kind == LO_EMPTY ? RATIO_TOP : bin.bar_top,
              bin.right, kind == LO_EMPTY ? RATIO_BOTTOM : bin.bar_bottom, bin.left);
    }
  }
  fputs("\"/>", p->out);
}

static void put_guide(const plot *p, const fks_axis *y, double value) {
  fprintf(p->out, "<path class=\"guide\" d=\"M%d %.1fH%d\"/>\n", LEFT, fks_axis_position(y, value), RIGHT);
}

static void put_tick_labels(FILE *out, const fks_axis *axis, const fks_ticks *ticks, bool vertical,
                            double offset) {
  fprintf(out, "<g text-anchor=\"%s\">", vertical ? "end" : "middle");
  for (const fks_tick *tick = ticks->ticks; tick < ticks->ticks + ticks->count; tick++) {
    if (!*tick->label)
      continue;
    double along = fks_axis_position(axis, tick->value);
    fprintf(out, "<text x=\"%.1f\" y=\"%.1f\">", vertical ? offset : along, vertical ? along + 5 : offset);
    fks_put_notation(out, tick->label);
    fputs("</text>", out);
  }
  fputs("</g>\n", out);
}

/* A box with ticks inward on all sides and labels on the left. Returns the power of ten of these. */
static int put_frame(const plot *p, const fks_ticks *x_ticks, const fks_axis *y) {
  fks_ticks y_ticks;
  fks_axis_ticks(y, &y_ticks);
  fprintf(p->out, "<path class=\"frame\" d=\"M%d %gH%dV%gH%dz", LEFT, y->to, RIGHT, y->from, LEFT);
  for (int i = 0; i < x_ticks->count; i++) {
    double at = fks_axis_position(&p->x, x_ticks->ticks[i].value);
    int length = x_ticks->ticks[i].major ? MAJOR_TICK : MINOR_TICK;
    fprintf(p->out, "M%.1f %gv%dM%.1f %gv-%d", at, y->to, length, at, y->from, length);
  }
  for (int i = 0; i < y_ticks.count; i++) {
    double at = fks_axis_position(y, y_ticks.ticks[i].value);
    int length = y_ticks.ticks[i].major ? MAJOR_TICK : MINOR_TICK;
    fprintf(p->out, "M%d %.1fh%dM%d %.1fh-%d", LEFT, at, length, RIGHT, at, length);
  }
  fputs("\"/>\n", p->out);
  put_tick_labels(p->out, y, &y_ticks, true, LEFT - 6);
  return y_ticks.power;
}

static void open_vertical_title(FILE *out, const fks_axis *y) {
  fprintf(out, "<text class=\"title\" transform=\"translate(16 %g) rotate(-90)\">", (y->from + y->to) / 2);
}

static void put_densities(plot *p, const fks_panel *panel, const fks_quantity *quantity,
                          const fks_ticks *x_ticks) {
  const fks_series *lo = &p->prediction->lo, *nlo = &p->prediction->nlo;
  fks_choose_density_axis(panel, p->prediction, &p->density);
  int power = put_frame(p, x_ticks, &p->density);
  open_vertical_title(p->out, &p->density);
  fks_put_density_title(p->out, quantity, panel->curves[0]->normalise, power);
  fputs("</text>\n", p->out);
  if (p->density.low < 0)
    put_guide(p, &p->density, 0);
  for (int c = 0; c < panel->n_curves; c++)
    put_line(p, (line){panel->curves[c], lo, c, false}, nlo->value != NULL);
  for (int c = 0; nlo->value && c < panel->n_curves; c++)
    put_line(p, (line){panel->curves[c], nlo, c, false}, false);
}

static void put_ratios(plot *p, const fks_panel *panel, const fks_ticks *x_ticks) {
  fks_choose_ratio_axis(panel, p->prediction, &p->ratio);
  put_lo_boxes(p, panel, LO_EMPTY);
  put_lo_boxes(p, panel, STEP);
  put_guide(p, &p->ratio, 1);
  int power = put_frame(p, x_ticks, &p->ratio);
  open_vertical_title(p->out, &p->ratio);
  fks_put_ratio_title(p->out, power);
  fputs("</text>\n", p->out);
  for (int c = 0; c < panel->n_curves; c++)
    put_line(p, (line){panel->curves[c], &p->prediction->nlo, c, true}, false);
}

fks_plot_notes fks_put_plot(FILE *out, const fks_panel *panel, const fks_prediction *prediction,
                            const fks_quantity *quantity) {
  plot p = {.out = out,
            .prediction = prediction,
            .x = {.from = LEFT, .to = RIGHT, .intervals = 8},
            .density = {.from = BOTTOM, .to = TOP, .intervals = 8},
            .ratio = {.from = RATIO_BOTTOM, .to = RATIO_TOP, .intervals = 5}};
  int bottom = prediction->nlo.value ? RATIO_BOTTOM : BOTTOM;
  fks_ticks x_ticks;
  fks_choose_quantity_axis(panel, &p.x);
  fks_axis_ticks(&p.x, &x_ticks);
  fprintf(out, "<svg class=\"plot\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"Plot of ", WIDTH,
          bottom + FOOT);
  fks_put_escaped(out, panel->n_curves > 1 ? panel->curves[0]->plot : panel->curves[0]->name);
  fputs("\">\n", out);
  put_densities(&p, panel, quantity, &x_ticks);
  if (prediction->nlo.value)
    put_ratios(&p, panel, &x_ticks);
  put_tick_labels(out, &p.x, &x_ticks, false, bottom + 19);
  fprintf(out, "<text class=\"title\" x=\"%d\" y=\"%d\">", (LEFT + RIGHT) / 2, bottom + FOOT - 9);
  fks_put_quantity_title(out, quantity, x_ticks.power);
  fputs("</text>\n</svg>\n", out);
  return p.notes;
}

void fks_put_line_sample(FILE *out, int curve, bool faint) {
  fprintf(
      out,
      "<svg class=\"sample\" viewBox=\"0 0 30 8\"><g class=\"c%d%s\"><path class=\"steps\" d=\"M0 4H30\"/>"
      "</g></svg>",
      curve, faint ? " faint" : "");
}
