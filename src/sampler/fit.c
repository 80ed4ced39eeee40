/* The variance is least where every lobe's masses equal the distribution of the squared weights that it is
 * responsible for, and its share their sum. Each step moves them part of the way there, as in
 * expectation-maximisation. A mass never loses more than that part, so nothing is forgotten at once.
 * What is capped or thinned here is what is learnt from, never a weight of the result. */
#include "sampler/fit.h"

#include <math.h>
#include <string.h>

#include "sampler/fitting.h"
#include "sampler/marginal.h"

enum { N = FKS_INTERVALS, K = FKS_LOBES };

/* A pass takes these many steps, on about these many of its points. */
enum { STEPS = 6, MOST_POINTS = 8000 };

/* The part of the way that a step goes. */
static const float STEP = 0.5f;

/* A lobe's points are capped until they are worth this times the root of their number. */
static const float LOCAL_WORTH = 0.6f, BROAD_WORTH = 0.4f;

/* The least shares. Those of the local lobes are parts of an equal share, in the first pass and the last. */
static const float EVEN_SHARE = 0.02f, BROAD_SHARE = 0.2f, FIRST_EQUAL = 0.7f, LAST_EQUAL = 0.15f;

/* A lobe is idle if its part of the variance is this much of its share. It is then split off from another,
 * and falls by SPLIT e-folds over that one's mass. */
static const float IDLE = 0.03f, SPLIT = 3;

/* What undivided Sobol points are worth, over the number of dimensions. */
static const double EVENNESS = 1;

/* What is added to the even lobe's share, to keep some edges everywhere. */
static const float EVEN_EDGES = 0.2f;

/* A point's variance is counted in levels, each a quarter of the one before. */
enum { LEVELS = 128 };

bool fks_fit_init(fks_fit *f, fks_mixture *mixture, int capacity, uint64_t random, fks_arena *arena) {
  *f = (fks_fit){.mixture = mixture,
                 .members = fks_new(arena, fks_member, capacity),
                 .sums = fks_arena_array(arena, (size_t)mixture->dimensions, sizeof *f->sums),
                 .random = random};
  return f->members && f->sums;
}

void fks_share_out_points(fks_fit *f) {
  const fks_mixture *mixture = f->mixture;
  double largest = 0;
  for (fks_member *m = f->members; m < f->members + f->n_members; m++) {
    vlobes parts = *(const vlobes *)mixture->shares;
    for (int d = 0; d < mixture->dimensions; d++) {
      parts *= (float)N * fks_masses_of(f, d)[m->point->intervals[d]];
      parts = LOBES_WHERE(LOBES_ABOVE(parts, FKS_TINY * FKS_TINY), parts);
    }
    float inverse = 1 / (fks_sum_of_lobes(&parts) + FKS_TINY * FKS_TINY);
    m->parts = LOBES_WHERE(LOBES_ABOVE(parts * inverse, FKS_TINY), parts * inverse);
    m->variance = m->point->score * m->point->density * inverse;
    largest = m->variance > largest ? m->variance : largest;
  }
  f->variance = (vlobes){0};
  for (fks_member *m = f->members; m < f->members + f->n_members; m++) {
    m->variance /= largest;
    if (m->variance > FKS_TINY)
      f->variance += m->parts * (m->count * (float)m->variance);
    m->parts[FKS_BROAD_LOBE] = 1;
    uint64_t bits;
    memcpy(&bits, &m->variance, sizeof bits);
    int level = (1023 - (int)(bits >> 52)) / 2;
    m->level = level < LEVELS ? level : LEVELS - 1;
  }
}

/* Where a handful of points make a lobe's variance, their shape is chance. So each lobe caps its points at
 * the level where their sum is worth a number of capped ones that grows as the root of its members.
 * heights[level] then turns a variance, in units of its level, into one in units of the cap. */
static void find_caps(const fks_fit *f, vlobes heights[LEVELS]) {
  vlobes counts[LEVELS] = {0}, under[LEVELS + 1], all = {0};
  for (const fks_member *m = f->members; m < f->members + f->n_members; m++)
    counts[m->level] += m->count * m->parts;
  under[LEVELS] = all;
  for (int level = LEVELS - 1; level >= 0; level--) {
    under[level] =
        0.5f * counts[level] + 0.25f * LOBES_WHERE(LOBES_ABOVE(under[level + 1], FKS_TINY), under[level + 1]);
    all += counts[level];
  }
  for (int k = 0; k < K; k++) {
    float wanted = fminf((k == FKS_BROAD_LOBE ? BROAD_WORTH : LOCAL_WORTH) * sqrtf(all[k]), 0.4f * all[k]),
          above = 0, height = 1;
    int level = 0;
    for (; level < LEVELS - 1 && above + under[level][k] < wanted; level++) {
      above += counts[level][k];
      heights[level][k] = 1 / FKS_TINY;
    }
    for (; level<LEVELS; level++, height = height> FKS_TINY ? height / 4 : 0)
      heights[level][k] = height;
  }
}

void fks_sum_points(fks_fit *f, const vlobes *heights) {
  const vlobes one = 1 + (vlobes){0};
  vlobes sum = {0}, squares = {0};
  double units[LEVELS] = {1};
  for (int level = 1; level < LEVELS; level++)
    units[level] = 4 * units[level - 1];
  memset(f->sums, 0, (size_t)f->mixture->dimensions * sizeof *f->sums);
  for (const fks_member *m = f->members; m < f->members + f->n_members; m++) {
    vlobes height = heights ? heights[m->level] * (float)(m->variance * units[m->level]) : one;
    height = m->count * LOBES_MIN(height, one);
    vlobes terms = height * m->parts;
    sum += terms;
    squares += LOBES_WHERE(LOBES_ABOVE(terms, FKS_TINY), terms) * height;
    for (int d = 0; d < f->mixture->dimensions; d++)
      f->sums[d][m->point->intervals[d]] += terms;
  }
  f->effective = sum * sum / (squares + FKS_TINY);
}

/* Rounds so that the sum stays 1, and every lobe keeps a part. */
static void round_shares(float *shares) {
  float parts[K];
  for (int k = 0; k < K; k++)
    parts[k] = 1;
  for (int given = K; given < FKS_SHARE_PARTS; given++) {
    int neediest = 0;
    for (int k = 1; k < K; k++)
      if (shares[k] * (parts[neediest] + 0.5) > shares[neediest] * (parts[k] + 0.5))
        neediest = k;
    parts[neediest]++;
  }
  for (int k = 0; k < K; k++)
    shares[k] = parts[k] / FKS_SHARE_PARTS;
}

void fks_floor_shares(fks_mixture *mixture, double settled) {
  vlobes *shares = (vlobes *)mixture->shares;
  vlobes least = (float)(FIRST_EQUAL * pow(LAST_EQUAL / FIRST_EQUAL, settled) / K) + (vlobes){0};
  least[FKS_EVEN_LOBE] = EVEN_SHARE;
  least[FKS_BROAD_LOBE] = BROAD_SHARE;
  for (int round = 0; round < 8; round++) {
    *shares = LOBES_MAX(*shares, least);
    *shares /= fks_sum_of_lobes(shares);
  }
}

static void move_shares(const fks_fit *f, double settled) {
  vlobes *shares = (vlobes *)f->mixture->shares;
  *shares += STEP * (f->variance / (fks_sum_of_lobes(&f->variance) + FKS_TINY) - *shares);
  fks_floor_shares(f->mixture, settled);
}

fks_member *fks_pick_member(fks_fit *f) {
  double left = 0;
  for (const fks_member *m = f->members; m < f->members + f->n_members; m++)
    left += m->count * m->variance;
  left *= fks_next_uniform(&f->random);
  fks_member *m = f->members;
  while (m < f->members + f->n_members - 1 && (left -= m->count * m->variance) > 0)
    m++;
  return m;
}

/* Makes `lobe` the part of another that lies about a point. */
static void split_off(const fks_fit *f, const fks_member *at, int lobe) {
  int parent = FKS_FIRST_LOCAL_LOBE;
  for (int k = parent; k < K; k++)
    parent = at->parts[k] > at->parts[parent] ? k : parent;
  parent = at->parts[parent] > 0.2 ? parent : FKS_BROAD_LOBE;
  for (int d = 0; d < f->mixture->dimensions; d++) {
    vlobes *masses = fks_masses_of(f, d);
    double near[N];
    for (int way = -1; way <= 1; way += 2) {
      double passed = 0;
      for (int i = at->point->intervals[d]; i >= 0 && i < N; passed += masses[i][parent], i += way)
        near[i] = masses[i][parent] * exp(-SPLIT * passed);
    }
    fks_normalise(near, N);
    for (int i = 0; i < N; i++)
      masses[i][lobe] = (float)near[i];
  }
}

/* A lobe that has had points, and has no variance to show for them, goes where the variance is. */
static void reuse_idle_lobes(fks_fit *f) {
  for (int k = FKS_FIRST_LOCAL_LOBE; k < K; k++)
    if (f->variance[k] < IDLE * f->mixture->shares[k] * fks_sum_of_lobes(&f->variance)) {
      fks_member *at = fks_pick_member(f);
      split_off(f, at, k);
      at->variance *= 0.3;
    }
}

/* The edges serve the lobes half by their shares and half alike. */
static void move_edges(const fks_fit *f) {
  vlobes needs = *(const vlobes *)f->mixture->shares + 1.0f / K;
  needs[FKS_EVEN_LOBE] += EVEN_EDGES;
  for (int d = 0; d < f->mixture->dimensions; d++) {
    double all[N], edges[N + 1];
    for (int i = 0; i < N; i++) {
      vlobes weighted = needs * fks_masses_of(f, d)[i];
      all[i] = fks_sum_of_lobes(&weighted);
    }
    fks_normalise(all, N);
    fks_equal_edges(f->mixture->axes[d].edges, all, edges);
    fks_move_edges(&f->mixture->axes[d], edges);
  }
}

/* Keeps the heavy points and a random share of the light ones, each of which then stands for several. */
static void thin_out(fks_fit *f, const fks_scored_points *points) {
  double roots = 0, position = fks_next_uniform(&f->random);
  for (int p = 0; p < points->count; p++)
    roots += sqrt(points->items[p].score);
  for (const fks_scored_point *point = points->items; point < points->items + points->count; point++) {
    double chance = MOST_POINTS * (0.4 / points->count + 0.6 * sqrt(point->score) / roots);
    chance = chance < 1 ? chance : 1;
    position += chance;
    if (position >= 1) {
      position -= 1;
      f->members[f->n_members++] = (fks_member){point, .count = (float)(1 / chance)};
    }
  }
}

static void step_lobes(fks_fit *f) {
  vlobes heights[LEVELS];
  fks_share_out_points(f);
  find_caps(f, heights);
  fks_sum_points(f, heights);
  fks_move_lobes(f, STEP);
}

static double second_moment(const fks_fit *f, const vlobes *new_shares) {
  vlobes change = *new_shares / *(const vlobes *)f->mixture->shares;
  double sum = 0;
  for (const fks_member *m = f->members; m < f->members + f->n_members; m++) {
    vlobes parts = m->parts;
    parts[FKS_BROAD_LOBE] = 0;
    parts[FKS_BROAD_LOBE] = fmaxf(0, 1 - fks_sum_of_lobes(&parts));
    parts *= change;
    sum += m->count * m->variance / fks_sum_of_lobes(&parts);
  }
  return sum;
}

/* Sobol points that are divided among lobes are less even, and the more so in few dimensions. Local lobes
 * that gain too little for that keep only their least share. */
static void prefer_broad_lobe(fks_fit *f) {
  vlobes *shares = (vlobes *)f->mixture->shares, plain = 1.0f / FKS_SHARE_PARTS + (vlobes){0};
  plain[FKS_EVEN_LOBE] = EVEN_SHARE;
  plain[FKS_BROAD_LOBE] += 1 - fks_sum_of_lobes(&plain);
  fks_share_out_points(f);
  if (second_moment(f, &plain) > (1 + EVENNESS / f->mixture->dimensions) * second_moment(f, shares))
    return;
  *shares = plain;
  for (int step = 0; step < STEPS; step++)
    step_lobes(f);
}

void fks_fit_finish(const fks_fit *f) {
  round_shares(f->mixture->shares);
  fks_mixture_prepare(f->mixture);
}

bool fks_mixture_fit(fks_mixture *mixture, fks_scored_points *points, double settled, uint64_t random) {
  if (!points->count)
    return true;
  fks_arena arena = {0};
  fks_fit f;
  bool complete = fks_fit_init(&f, mixture, MOST_POINTS + 2, random, &arena);
  if (complete) {
    thin_out(&f, points);
    for (int step = 0; step < STEPS; step++) {
      step_lobes(&f);
      if (step == 0 && settled > 0.25 && settled < 0.8)
        reuse_idle_lobes(&f);
      move_shares(&f, settled);
    }
    if (settled == 1)
      prefer_broad_lobe(&f);
    move_edges(&f);
    fks_fit_finish(&f);
  }
  fks_arena_release(&arena);
  return complete;
}
