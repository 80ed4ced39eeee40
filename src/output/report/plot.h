/* One panel as inline SVG. The page's style sheet gives it its look. */
#pragma once

#include "output/report/label.h"
#include "output/result.h"

/* What a plot could not draw as a plain step, for its caption to explain. */
typedef struct {
  bool negative, zero_lo, zero_nlo; /* on a logarithmic axis */
  bool not_finite;
  bool lo_empty, off_scale; /* in the ratio */
} fks_plot_notes;

fks_plot_notes fks_put_plot(FILE *out, const fks_panel *panel, const fks_prediction *prediction,
                            const fks_quantity *quantity);

/* A stretch of a curve's line, for the legend. The highest order of a run is drawn strong, the other faint.
 */
void fks_put_line_sample(FILE *out, int curve, bool faint);
