#include "sampler/grid.h"

#include <math.h>
#include <string.h>

enum { N = FKS_GRID_INTERVALS, SMOOTHING_REACH = 6 };

/* The density never falls below this, so that a region which the warm-up missed has bounded weights. */
static const double LEAST_DENSITY = 0.02, LEAST_GUARDED_DENSITY = 0.6;

/* The best density goes as the root of the scores. Half that power averages their noise over passes. */
static const double SCORE_POWER = 0.25;

static const double POINTS_TO_TRUST = 30;

void fks_grid_init(fks_grid *grid, int dimensions, int guarded) {
  grid->guarded = guarded;
  grid->dimensions = dimensions;
  for (int d = 0; d < dimensions; d++)
    for (int i = 0; i <= N; i++)
      grid->edges[d][i] = (double)i / N;
}

static double smoothed(const double *scores, int i) {
  double sum = 0, norm = 0;
  for (int k = i - SMOOTHING_REACH; k <= i + SMOOTHING_REACH; k++)
    if (k >= 0 && k < N) {
      double weight = SMOOTHING_REACH + 1 - fabs((double)(k - i));
      sum += weight * scores[k];
      norm += weight;
    }
  return sum / norm;
}

static void refine(double *edges, const double *scores, double least_density) {
  double mass[N], total = 0;
  for (int i = 0; i < N; i++)
    total += mass[i] = pow(smoothed(scores, i), SCORE_POWER);
  if (!(total > 0 && isfinite(total)))
    return;
  double kept = 0;
  for (int i = 0; i < N; i++)
    kept += mass[i] = fmax(mass[i] / total, least_density * (edges[i + 1] - edges[i]));

  double old[N + 1], below = 0;
  memcpy(old, edges, sizeof old);
  for (int edge = 1, i = 0; edge < N; edge++) {
    double wanted = kept * edge / N;
    while (i < N - 1 && below + mass[i] < wanted)
      below += mass[i++];
    edges[edge] = old[i] + (old[i + 1] - old[i]) * (wanted - below) / mass[i];
  }
}

void fks_grid_add_scores(const fks_grid *grid, const fks_grid_scores *more, fks_grid_scores *total) {
  for (int d = 0; d < grid->dimensions; d++)
    for (int i = 0; i < N; i++)
      for (int k = 0; k < 2; k++)
        total->sum[d][i][k] += more->sum[d][i][k];
  total->sum_of_squares += more->sum_of_squares;
}

/* Where a handful of points make the scores, their shape is chance, and the squared sums of their roots,
 * to which many more points contribute, take its place. */
static void steady_scores(const double sums[N][2], double sum_of_squares, double *steady) {
  double total = 0, total_from_roots = 0;
  for (int i = 0; i < N; i++) {
    total += sums[i][0];
    total_from_roots += sums[i][1] * sums[i][1];
  }
  double effective_points = total * total / sum_of_squares;
  double trust = effective_points / (effective_points + POINTS_TO_TRUST);
  for (int i = 0; i < N; i++)
    steady[i] = trust * sums[i][0] / total + (1 - trust) * sums[i][1] * sums[i][1] / total_from_roots;
}

void fks_grid_refine(fks_grid *grid, const fks_grid_scores *scores) {
  for (int d = 0; d < grid->dimensions; d++) {
    double steady[N];
    steady_scores(scores->sum[d], scores->sum_of_squares, steady);
    refine(grid->edges[d], steady,
           d < grid->dimensions - grid->guarded ? LEAST_DENSITY : LEAST_GUARDED_DENSITY);
  }
}
