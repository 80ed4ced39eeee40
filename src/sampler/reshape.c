/* From the noisy sums of a fit to masses that are safe to draw from. */
#include <math.h>

#include "sampler/fitting.h"
#include "sampler/marginal.h"

enum { N = FKS_INTERVALS, K = FKS_LOBES };

/* Of the smoothing, in intervals: always, for the noise of the sums, and for a lobe of few points. */
static const float LEAST_WIDTH = 0.3f, WIDTH = 0.15f, WIDTH_OF_FEW = 12;

/* Toward the broad lobe: always, and where the difference is just that of noise. */
static const float LEAST_PULL = 0.01f, PULL = 0.3f;

/* The least density on an axis, and on a guarded one. */
static const float LEAST_DENSITY = 0.02f, LEAST_GUARDED = 0.6f;

/* Emissions carry events across cuts, so rare and heavy points lie just beside a well sampled region. The
 * broad lobe has tails there with about this mass, and the local ones this part of those. */
static const float BROAD_TAIL = 0.05f, LOCAL_TAIL = 0.1f;

static const float POINTS_TO_TRUST = 4;

static void normalise(vlobes *masses) {
  vlobes sum = FKS_TINY + (vlobes){0};
  for (int i = 0; i < N; i++)
    sum += masses[i];
  vlobes inverse = 1 / sum;
  for (int i = 0; i < N; i++)
    masses[i] = masses[i] * inverse + FKS_TINY;
}

/* By a two-sided exponential, mirrored at the ends. Its width follows the number of intervals that the lobe
 * fills, and shrinks as points come. */
static void smooth(const fks_fit *f, const vlobes *old, vlobes *masses) {
  vlobes squares = {0}, keep, forward[N];
  for (int i = 0; i < N; i++)
    squares += (0.5f * (old[i] + masses[i])) * masses[i];
  for (int k = 0; k < K; k++) {
    float width = LEAST_WIDTH + WIDTH / ((squares[k] + FKS_TINY) * sqrtf(f->effective[k] + 1)) +
                  WIDTH_OF_FEW / (f->effective[k] + 1);
    width = fminf(width, 0.25f * N);
    keep[k] = width / (1 + width);
  }
  vlobes level = {0};
  for (int i = N / 2 - 1; i >= 0; i--)
    level = keep * level + (1 - keep) * masses[i];
  for (int i = 0; i < N; i++)
    forward[i] = level = keep * level + (1 - keep) * masses[i];
  for (int i = N - 1; i >= 0; i--)
    masses[i] = level = keep * level + (1 - keep) * forward[i];
  normalise(masses);
}

/* Most axes say little about a lobe. It takes after the broad one as far as their difference is noise. */
static void shrink_to_broad(const fks_fit *f, vlobes *masses) {
  enum { GROUPS = 8 };
  vlobes groups[GROUPS] = {0}, chi2 = FKS_TINY + (vlobes){0};
  float below = 0;
  for (int i = 0; i < N; below += masses[i++][FKS_BROAD_LOBE])
    groups[(int)(0.999f * GROUPS * (below + 0.5f * masses[i][FKS_BROAD_LOBE]))] += masses[i];
  for (int g = 0; g < GROUPS; g++) {
    vlobes difference = groups[g] - groups[g][FKS_BROAD_LOBE];
    chi2 += difference * difference / (groups[g][FKS_BROAD_LOBE] + FKS_TINY);
  }
  const vlobes one = 1 + (vlobes){0};
  vlobes pull = LEAST_PULL + PULL * (GROUPS - 1) / (chi2 * f->effective + FKS_TINY);
  pull = LOBES_MIN(pull, one);
  for (int i = 0; i < N; i++)
    masses[i] += pull * (masses[i][FKS_BROAD_LOBE] - masses[i]);
}

static void widen_tails(const fks_fit *f, int axis, vlobes *masses) {
  const double *edges = f->mixture->axes[axis].edges;
  bool guarded = axis >= f->mixture->dimensions - f->mixture->guarded;
  double broad[N];
  for (int i = 0; i < N; i++)
    broad[i] = masses[i][FKS_BROAD_LOBE];
  float floor = guarded ? LEAST_GUARDED : LEAST_DENSITY;
  fks_widen_tails(edges, BROAD_TAIL, floor, broad);
  for (int i = 0; i < N; i++) {
    vlobes least = fmaxf(floor * (float)(edges[i + 1] - edges[i]),
                         LOCAL_TAIL * ((float)broad[i] - masses[i][FKS_BROAD_LOBE])) +
                   (vlobes){0};
    masses[i] = LOBES_MAX(masses[i], least);
    masses[i][FKS_BROAD_LOBE] = (float)broad[i];
  }
  normalise(masses);
}

void fks_move_lobes(const fks_fit *f, float most) {
  vlobes step = most * f->effective / (f->effective + POINTS_TO_TRUST);
  step[FKS_EVEN_LOBE] = 0;
  for (int d = 0; d < f->mixture->dimensions; d++) {
    vlobes *masses = fks_masses_of(f, d), *target = f->sums[d];
    normalise(target);
    smooth(f, masses, target);
    shrink_to_broad(f, target);
    widen_tails(f, d, target);
    for (int i = 0; i < N; i++)
      masses[i] += step * (target[i] - masses[i]);
  }
}
