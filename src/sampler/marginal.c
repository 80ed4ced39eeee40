#include "sampler/marginal.h"

#include <math.h>
#include <string.h>

enum { N = FKS_INTERVALS };

/* Keeps edges apart in floating point. */
static const double LEAST_WIDTH = 1e-13;

bool fks_normalise(double *values, int count) {
  double sum = 0;
  for (int k = 0; k < count; k++)
    sum += values[k];
  if (!(sum > 0 && isfinite(sum)))
    return false;
  for (int k = 0; k < count; k++)
    values[k] /= sum;
  return true;
}

/* In terms of root = 1 / sqrt(density), such a tail is a straight line. */
void fks_widen_tails(const double *edges, double tail, double least, double *masses) {
  double root[N];
  for (int i = 0; i < N; i++) {
    double density = masses[i] / (edges[i + 1] - edges[i]);
    root[i] = 1 / sqrt(density > least ? density : least);
  }
  for (int way = 1; way >= -1; way -= 2) {
    double level = INFINITY, slope = 0;
    for (int i = way > 0 ? 0 : N - 1; i >= 0 && i < N; i += way) {
      double width = edges[i + 1] - edges[i], far = level + slope * width, mean = sqrt(level * far);
      if (mean < root[i]) {
        root[i] = mean;
        level = far;
      } else {
        level = root[i];
        slope = 1 / (tail * level);
      }
    }
  }
  for (int i = 0; i < N; i++)
    masses[i] = (edges[i + 1] - edges[i]) / (root[i] * root[i]);
  fks_normalise(masses, N);
}

void fks_equal_edges(const double *edges, const double *masses, double *equal) {
  double below = 0;
  equal[0] = 0;
  equal[N] = 1;
  for (int edge = 1, i = 0; edge < N; edge++) {
    double wanted = (double)edge / N;
    while (i < N - 1 && below + masses[i] < wanted)
      below += masses[i++];
    double at = edges[i] + (edges[i + 1] - edges[i]) * (wanted - below) / masses[i];
    equal[edge] = fmin(fmax(at, equal[edge - 1] + LEAST_WIDTH), 1 - (N - edge) * LEAST_WIDTH);
  }
}

void fks_move_edges(fks_mixture_axis *axis, const double *edges) {
  const fks_mixture_axis old = *axis;
  memcpy(axis->edges, edges, sizeof axis->edges);
  memset(axis->masses, 0, sizeof axis->masses);
  double at = 0;
  for (int from = 0, to = 0; from < N && to < N;) {
    double end = old.edges[from + 1] < edges[to + 1] ? old.edges[from + 1] : edges[to + 1];
    float part = (float)((end - at) / (old.edges[from + 1] - old.edges[from]));
    for (int k = 0; k < FKS_LOBES; k++)
      axis->masses[to][k] += part * old.masses[from][k];
    at = end;
    from += end == old.edges[from + 1];
    to += end == edges[to + 1];
  }
}
