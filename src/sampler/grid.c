#include "sampler/grid.h"

#include <math.h>
#include <string.h>

enum { N = FKS_GRID_INTERVALS, SMOOTHING_REACH = 4 };

/* The share of points that stays uniform, so that a region which the warm-up missed cannot get
 * weights above 1 / UNIFORM_SHARE in any one dimension. */
static const double UNIFORM_SHARE = 0.03;

/* The best density goes as the root of the scores; a lower power damps their noise. */
static const double SCORE_POWER = 0.4;

void fks_grid_init(fks_grid *grid, int dimensions) {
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

static void refine(double *edges, const double *scores) {
  double mass[N], total = 0;
  for (int i = 0; i < N; i++)
    total += mass[i] = pow(smoothed(scores, i), SCORE_POWER);
  if (!(total > 0 && isfinite(total)))
    return;
  double kept = 0;
  for (int i = 0; i < N; i++)
    kept += mass[i] = fmax(mass[i] / total, UNIFORM_SHARE * (edges[i + 1] - edges[i]));

  double old[N + 1], below = 0;
  memcpy(old, edges, sizeof old);
  for (int edge = 1, i = 0; edge < N; edge++) {
    double wanted = kept * edge / N;
    while (i < N - 1 && below + mass[i] < wanted)
      below += mass[i++];
    edges[edge] = old[i] + (old[i + 1] - old[i]) * (wanted - below) / mass[i];
  }
}

void fks_grid_refine(fks_grid *grid, const fks_grid_scores *scores) {
  for (int d = 0; d < grid->dimensions; d++)
    refine(grid->edges[d], scores->sum[d]);
}
