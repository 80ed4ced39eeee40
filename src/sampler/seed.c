/* Lays the lobes over the survey's seeds, before any weight is known. */
#include "sampler/fitting.h"
#include "sampler/marginal.h"

enum { N = FKS_INTERVALS, K = FKS_LOBES, STEPS = 4 };

/* Each round can narrow an interval by a large factor. A lone seed says too little for that. */
static void crowd_edges_at(const fks_location *seeds, int n_seeds, int d, fks_mixture_axis *axis) {
  int half = 1 + 4 * N / n_seeds;
  for (int round = 0; round < 5; round++) {
    double masses[N], edges[N + 1];
    for (int i = 0; i < N; i++)
      masses[i] = (axis->edges[i + 1] - axis->edges[i]) * n_seeds * (2 * half + 1) / 3;
    for (int s = 0; s < n_seeds; s++)
      for (int at = fks_find_interval(axis, seeds[s].x[d]), i = at - half; i <= at + half; i++)
        masses[i < 0 ? 0 : i < N ? i : N - 1]++;
    fks_normalise(masses, N);
    fks_equal_edges(axis->edges, masses, edges);
    fks_move_edges(axis, edges);
  }
}

/* Gives each point to the nearest of some far-flung ones, as k-means++ starts. */
static void scatter_lobes(fks_fit *f) {
  const fks_mixture *mixture = f->mixture;
  for (int k = FKS_FIRST_LOCAL_LOBE; k < K; k++) {
    const uint8_t *centre = fks_pick_member(f)->point->intervals;
    for (fks_member *m = f->members; m < f->members + f->n_members; m++) {
      double distance = 0;
      for (int d = 0; d < mixture->dimensions - mixture->guarded; d++)
        distance += (m->point->intervals[d] - centre[d]) * (m->point->intervals[d] - centre[d]);
      if (distance >= m->variance)
        continue;
      m->variance = distance;
      m->parts = (vlobes){0};
      m->parts[k] = m->parts[FKS_BROAD_LOBE] = 1;
    }
  }
}

bool fks_mixture_seed(fks_mixture *mixture, const fks_location *seeds, int n_seeds, uint64_t random) {
  if (!n_seeds)
    return true;
  fks_arena arena = {0};
  fks_fit f;
  fks_scored_point *points = fks_new(&arena, fks_scored_point, n_seeds);
  bool complete = points && fks_fit_init(&f, mixture, n_seeds, random, &arena);
  if (complete) {
    for (int d = 0; d < mixture->dimensions; d++) {
      crowd_edges_at(seeds, n_seeds, d, &mixture->axes[d]);
      for (int s = 0; s < n_seeds; s++)
        points[s].intervals[d] = (uint8_t)fks_find_interval(&mixture->axes[d], seeds[s].x[d]);
    }
    for (; f.n_members < n_seeds; f.n_members++) {
      points[f.n_members].score = points[f.n_members].density = 1;
      f.members[f.n_members] =
          (fks_member){&points[f.n_members], .count = 1, .variance = FKS_MAX_DIMENSIONS * N * N};
    }
    scatter_lobes(&f);
    for (int step = 0; step < STEPS; step++) {
      if (step)
        fks_share_out_points(&f);
      fks_sum_points(&f, NULL);
      fks_move_lobes(&f, 0.9f);
    }
    fks_floor_shares(mixture, 0);
    fks_fit_finish(&f);
  }
  fks_arena_release(&arena);
  return complete;
}
