#include "sampler/grid.h"

#include <math.h>
#include <string.h>

enum { N = FKS_GRID_INTERVALS, SMOOTHING_REACH = 6 };

/* The density never falls below this, so that a region which the warm-up missed has bounded weights. */
static const double LEAST_DENSITY = 0.02, LEAST_GUARDED_DENSITY = 0.6;

/* The best density goes as the root of the scores. Half that power averages their noise over passes. */
static const double SCORE_POWER = 0.25;

static const double POINTS_TO_TRUST = 30;

/* With soft slopes, an interval is at most this much wider than its neighbour. */
static const double MOST_WIDENING = 0.15;

void fks_grid_init(fks_grid *grid, int dimensions, int guarded) {
  grid->guarded = guarded;
  grid->soft_slopes = false;
  grid->dimensions = dimensions;
  for (int d = 0; d < dimensions; d++)
    for (int i = 0; i <= N; i++)
      grid->edges[d][i] = (double)i / N;
}

static double smoothed(const double sums[N][FKS_SCORE_POWERS], int power, int i) {
  double sum = 0, norm = 0;
  for (int k = i - SMOOTHING_REACH; k <= i + SMOOTHING_REACH; k++)
    if (k >= 0 && k < N) {
      double weight = SMOOTHING_REACH + 1 - fabs((double)(k - i));
      sum += weight * sums[k][power];
      norm += weight;
    }
  return sum / norm;
}

/* Beside a well sampled region the density falls no faster than one over the distance. Emissions carry events
 * across cuts, so rare and heavy points lie just there. */
static void soften_slopes(const double *edges, double total, double *mass) {
  double spacing[N];
  for (int i = 0; i < N; i++)
    spacing[i] = (edges[i + 1] - edges[i]) * total / (N * mass[i]);
  for (int i = 1; i < N; i++)
    spacing[i] = fmin(spacing[i], spacing[i - 1] + MOST_WIDENING * 0.5 * (edges[i + 1] - edges[i - 1]));
  for (int i = N - 2; i >= 0; i--)
    spacing[i] = fmin(spacing[i], spacing[i + 1] + MOST_WIDENING * 0.5 * (edges[i + 2] - edges[i]));
  for (int i = 0; i < N; i++)
    mass[i] = (edges[i + 1] - edges[i]) / spacing[i];
}

static double sum_of(const double *values) {
  double sum = 0;
  for (int i = 0; i < N; i++)
    sum += values[i];
  return sum;
}

static void refine(double *edges, const double *scores, double least_density, bool soft_slopes) {
  double mass[N], total = 0;
  for (int i = 0; i < N; i++)
    total += mass[i] = pow(scores[i], SCORE_POWER);
  if (!(total > 0 && isfinite(total)))
    return;
  for (int i = 0; i < N; i++)
    mass[i] = fmax(mass[i] / total, least_density * (edges[i + 1] - edges[i]));
  if (soft_slopes)
    soften_slopes(edges, sum_of(mass), mass);
  double kept = sum_of(mass);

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
      for (int k = 0; k < FKS_SCORE_POWERS; k++)
        total->sum[d][i][k] += more->sum[d][i][k];
  total->sum_of_squares += more->sum_of_squares;
}

static double trust_in(double sum, double sum_of_squares) {
  double effective_points = sum * sum / sum_of_squares;
  return effective_points / (effective_points + POINTS_TO_TRUST);
}

/* Where a handful of points make a sum, its shape is chance, and following it would starve the rest of
 * the space for good. The sum of the next lower power, to which many more points contribute, then takes
 * its place. */
static void steady_scores(const double sums[N][FKS_SCORE_POWERS], double sum_of_squares, double *steady) {
  static const double exponents[FKS_SCORE_POWERS] = {1, 2, 4};
  double untrusted = 1;
  memset(steady, 0, N * sizeof *steady);
  for (int k = 0; k < FKS_SCORE_POWERS; k++) {
    double shape[N], total = 0, norm = 0;
    for (int i = 0; i < N; i++) {
      total += sums[i][k];
      norm += shape[i] = pow(smoothed(sums, k, i), exponents[k]);
    }
    double share = untrusted * (k + 1 < FKS_SCORE_POWERS ? trust_in(total, sum_of_squares) : 1);
    for (int i = 0; i < N; i++)
      steady[i] += share * shape[i] / norm;
    untrusted -= share;
    sum_of_squares = total;
  }
}

void fks_grid_refine(fks_grid *grid, const fks_grid_scores *scores) {
  for (int d = 0; d < grid->dimensions; d++) {
    double steady[N];
    steady_scores(scores->sum[d], scores->sum_of_squares, steady);
    refine(grid->edges[d], steady,
           d < grid->dimensions - grid->guarded ? LEAST_DENSITY : LEAST_GUARDED_DENSITY, grid->soft_slopes);
  }
}
