/* Durham: Catani et al., Phys. Lett. B269 (1991) 432. JADE: Bethke et al., Phys. Lett. B213 (1988) 235. */
#include "analysis/exclusive.h"

#include "simd/packs.h"

static int stage_start(int n_jets) {
  return n_jets * (n_jets - 1) / 2;
}

typedef struct {
  vmomentum heading; /* the energy, and the unit vector along the momentum */
  vreal length;
} cluster;

/* Of one pack. */
typedef struct {
  cluster jets[FKS_MAX_PARTONS];
  vreal to_y, largest;
  fks_merge_history *history;
} merging;

FKS_INLINE cluster cluster_of(vmomentum p, vreal length) {
  vreal inverse = fks_finite_inverse(length);
  return (cluster){{p.e, inverse * p.x, inverse * p.y, inverse * p.z}, length};
}

FKS_INLINE cluster select_cluster(vmask mask, cluster a, cluster b) {
  return (cluster){p_select(mask, a.heading, b.heading), v_select(mask, a.length, b.length)};
}

/* A distance is y_ij s / 2. */
FKS_INLINE void find_closest(int n, bool jade, merging *m) {
  vreal least = v_splat(INFINITY), first = v_splat(0), second = v_splat(1);
  FKS_UNROLLED
  for (int i = 0; i < n - 1; i++) {
    FKS_UNROLLED
    for (int j = i + 1; j < n; j++) {
      vmomentum a = m->jets[i].heading, b = m->jets[j].heading;
      vreal distance = (jade ? a.e * b.e : v_square(v_min(a.e, b.e))) * p_one_minus_cosine(a, b);
      first = v_select(distance < least, v_splat(i), first);
      second = v_select(distance < least, v_splat(j), second);
      least = v_min(distance, least);
    }
  }
  m->largest = v_max(m->largest, least);
  m->history->y[n - 1] = m->to_y * m->largest;
  m->history->merged[n - 1].i = first;
  m->history->merged[n - 1].j = second;
}

FKS_INLINE vmomentum sum_of_closest(int n, const merging *m) {
  vreal i = m->history->merged[n - 1].i, j = m->history->merged[n - 1].j;
  vmomentum sum = {0};
  FKS_UNROLLED
  for (int k = 0; k < n; k++) {
    vmask is_merged = (i == (double)k) | (j == (double)k);
    vmomentum part = p_scale(v_where(is_merged, m->jets[k].length), m->jets[k].heading);
    part.e = v_where(is_merged, m->jets[k].heading.e);
    sum = k ? p_add(sum, part) : part;
  }
  return sum;
}

FKS_INLINE void replace_closest(int n, cluster sum, merging *m) {
  vreal i = m->history->merged[n - 1].i, j = m->history->merged[n - 1].j;
  FKS_UNROLLED
  for (int k = 0; k < n - 1; k++)
    m->jets[k] = select_cluster(i == (double)k, sum,
                                k ? select_cluster(j == (double)k, m->jets[n - 1], m->jets[k]) : m->jets[k]);
}

/* From n jets to one fewer. */
FKS_INLINE void merge_closest(int n, bool jade, int count, merging *packs) {
  FKS_FOR_EACH_PACK (k, count)
    if (jade)
      find_closest(n, true, &packs[k]);
    else
      find_closest(n, false, &packs[k]);
  if (n == 2)
    return;
  cluster sums[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    vmomentum sum = sum_of_closest(n, &packs[k]);
    sums[k] = cluster_of(sum, v_sqrt(p_dot3(sum, sum)));
  }
  FKS_FOR_EACH_PACK (k, count)
    replace_closest(n, sums[k], &packs[k]);
}

void fks_merge_all(int n, int count, const fks_event *events, bool jade, fks_merge_history *histories,
                   ptrdiff_t stride) {
  merging packs[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    vreal energy = {0};
    for (int i = 0; i < n; i++) {
      packs[k].jets[i] = cluster_of(events[k].partons[i], events[k].partons[i].e);
      energy += events[k].partons[i].e;
    }
    packs[k].to_y = 2 / v_square(energy);
    packs[k].largest = v_splat(0);
    packs[k].history = (fks_merge_history *)((char *)histories + k * stride);
    packs[k].history->y[0] = v_splat(INFINITY);
  }
  for (int left = n; left > 1; left--)
    FKS_SPECIALISE(merge_closest, left, jade, count, packs);
}

void fks_find_stages(int n, const vmomentum *partons, const fks_merge_history *history,
                     fks_merge_stages *stages) {
  stages->history = *history;
  for (int k = 0; k < n; k++)
    stages->jets[stage_start(n) + k] = fks_lightcone_of(partons[k], v_splat(0));
  for (int left = n - 1; left > 0; left--) {
    const fks_lightcone *before = stages->jets + stage_start(left + 1);
    vreal i = history->merged[left].i, j = history->merged[left].j;
    fks_lightcone sum = {0};
    for (int k = 0; k <= left; k++)
      sum = fks_lightcone_add(sum, fks_lightcone_where((i == (double)k) | (j == (double)k), before[k]));
    for (int k = 0; k < left; k++)
      stages->jets[stage_start(left) + k] = fks_lightcone_select(
          i == (double)k, sum, fks_lightcone_select(j == (double)k, before[left], before[k]));
  }
}

FKS_INLINE void jets_of_stage(int n, const fks_merge_stages *stages, vreal y_cut, fks_jet *jets) {
  for (int k = 0; k < n; k++) {
    fks_lightcone p = {0};
    for (int stage = k + 1; stage <= n; stage++)
      p = fks_lightcone_select(stages->history.y[stage - 1] > y_cut, stages->jets[stage_start(stage) + k], p);
    jets[k] = fks_jet_of(p);
  }
}

void fks_exclusive_jets(int n, const fks_merge_stages *stages, vreal y_cut, fks_jet *jets) {
  jets_of_stage(n, stages, y_cut, jets);
  fks_sort_jets(n, jets, true);
}

/* As fks_find_stages moves the momenta, in the lanes that take this step. */
static void merge_members(int n, vmask lanes, vreal i, vreal j, fks_parton_set *members) {
  fks_parton_set of_j = {0}, of_last = members[n - 1];
  for (int k = 1; k < n; k++)
    of_j |= (j == (double)k) & members[k];
  for (int k = 0; k < n - 1; k++) {
    vmask is_i = lanes & (i == (double)k), is_j = lanes & (j == (double)k);
    members[k] = (~is_j & members[k]) | (is_j & of_last) | (is_i & of_j);
  }
  members[n - 1] &= ~lanes;
}

void fks_exclusive_members(int n, const fks_merge_stages *stages, vreal y_cut, fks_jet *jets) {
  const fks_merge_history *history = &stages->history;
  fks_parton_set members[FKS_MAX_PARTONS] = {0};
  for (int k = 0; k < n; k++)
    members[k] = fks_in_all_lanes(1 << k);
  for (int left = n - 1; left > 0; left--)
    merge_members(left + 1, history->y[left] <= y_cut, history->merged[left].i, history->merged[left].j,
                  members);
  jets_of_stage(n, stages, y_cut, jets);
  for (int k = 0; k < n; k++)
    fks_set_members(&jets[k], members[k]);
  fks_sort_jets(n, jets, true);
}
