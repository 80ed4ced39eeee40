/* The ranges and kinds of a panel's axes, chosen from its numbers. */
#pragma once

#include "output/report/axis.h"
#include "output/report/panel.h"
#include "output/result.h"

typedef struct {
  double value, error;
} fks_point;

/* Divided by the width of the histogram's bin `i`. */
fks_point fks_density(const fks_histogram_card *histogram, const fks_series *series, int i);

/* Divided by LO; not finite where that is 0. */
fks_point fks_over_lo(const fks_histogram_card *histogram, const fks_prediction *prediction,
                      const fks_series *series, int i);

/* These set all of an axis but its place on the page. */

/* Logarithmic if that makes the bins more even. */
void fks_choose_quantity_axis(const fks_panel *panel, fks_axis *axis);

/* Holds every bin, or on a logarithmic axis the absolute value of every bin that is not 0. */
void fks_choose_density_axis(const fks_panel *panel, const fks_prediction *prediction, fks_axis *axis);

/* Holds 1, and the ratios but for outliers that would flatten the rest. */
void fks_choose_ratio_axis(const fks_panel *panel, const fks_prediction *prediction, fks_axis *axis);
