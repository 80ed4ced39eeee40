/* The generalised kt algorithm (Ellis, Soper, Phys. Rev. D48 (1993) 3160; Cacciari, Salam, Soyez,
 * JHEP 04 (2008) 063) and the Snowmass cone, as one loop that merges a pair a step. Exclusive kt (Catani,
 * Dokshitzer, Seymour, Webber, Nucl. Phys. B406 (1993) 187) takes the steps of kt up to d_cut.
 *
 * A logarithm or an arc tangent is spent only on pairs that some lane has within reach. Of three
 * partons that balance in pT, that is at most the two softest. */
#include "analysis/inclusive.h"

fks_reach fks_reach_of(double r, double growth) {
  return (fks_reach){r, growth, cos(fmin(r, M_PI)) - FKS_ROUNDING};
}

FKS_INLINE fks_jet add_four_momenta(const fks_jet *a, const fks_jet *b) {
  fks_jet sum = fks_jet_of(fks_lightcone_add(a->p, b->p));
  sum.rapidity = fks_rapidity(sum.p);
  return sum;
}

/* The weighted azimuth is reached by turning a. */
FKS_INLINE fks_jet average_directions(const fks_jet *a, const fks_jet *b, vreal azimuth) {
  vreal pt = a->pt + b->pt, inverse = 1 / (pt * a->pt);
  vreal share = b->pt * a->pt * inverse, stretch = pt * pt * inverse;
  vreal rapidity = a->rapidity + share * (b->rapidity - a->rapidity), boost = v_exp(rapidity);
  vreal sine, cosine;
  v_sincos_pi(share * azimuth * M_1_PI, &sine, &cosine);
  fks_lightcone p = {stretch * (a->p.x * cosine - a->p.y * sine), stretch * (a->p.x * sine + a->p.y * cosine),
                     pt * boost, pt / boost};
  return (fks_jet){p, pt, rapidity};
}

fks_jet fks_recombine(const fks_jet *a, const fks_jet *b, vreal azimuth, bool et_recombination) {
  return et_recombination ? average_directions(a, b, azimuth) : add_four_momenta(a, b);
}

/* Errs only toward true, as cos(r + d) >= cos(r) - d. */
static inline vmask may_be_in_reach(const fks_jet *a, const fks_jet *b, const fks_reach *reach) {
  vreal least_dot = reach->cos_r * a->pt * b->pt - reach->r * reach->growth * v_square(v_min(a->pt, b->pt));
  return (a->p.x * b->p.x + a->p.y * b->p.y > least_dot) &
         (v_abs(a->rapidity - b->rapidity) < reach->r * (1 + reach->growth));
}

_Static_assert(FKS_MAX_PARTONS <= 8, "each pair needs a bit");

FKS_INLINE uint64_t near_pairs(int n, const fks_jet *jets, const vmask *active, fks_reach reach) {
  uint64_t near = 0;
  FKS_UNROLLED
  for (int i = 0; i < n - 1; i++) {
    FKS_UNROLLED
    for (int j = i + 1; j < n; j++)
      near |= (uint64_t)v_any(active[i] & active[j] & may_be_in_reach(&jets[i], &jets[j], &reach))
              << (8 * i + j);
  }
  return near;
}

/* Without `active`, all jets are that have a pT. */
static void measure_pairs(const fks_jet *jets, const vmask *active, bool et_recombination,
                          fks_pair_table *pairs) {
  int k = 0;
  for (uint64_t near = pairs->near; near; near &= near - 1, k++) {
    int i = __builtin_ctzll(near) / 8, j = __builtin_ctzll(near) % 8;
    vmask both = active ? active[i] & active[j] : v_min(jets[i].pt, jets[j].pt) > 0;
    vreal azimuth = fks_azimuth_between(jets[i].p, jets[j].p);
    vreal distance2 = v_square(jets[i].rapidity - jets[j].rapidity) + v_square(azimuth);
    pairs->members[k].i = (uint8_t)i;
    pairs->members[k].j = (uint8_t)j;
    pairs->pair[k].distance2 = v_select(both, distance2, v_splat(INFINITY));
    pairs->pair[k].merged = et_recombination ? average_directions(&jets[i], &jets[j], azimuth)
                                             : add_four_momenta(&jets[i], &jets[j]);
  }
  pairs->count = k;
}

FKS_INLINE uint64_t near_partons(int n, const fks_jet *partons, fks_reach reach) {
  vmask active[FKS_MAX_PARTONS];
  FKS_UNROLLED
  for (int k = 0; k < n; k++)
    active[k] = partons[k].pt > 0;
  return near_pairs(n, partons, active, reach);
}

void fks_find_near_pairs(int n, const fks_jet *partons, const fks_pair_search *search,
                         fks_pair_table *pairs) {
  pairs->near = FKS_SPECIALISE(near_partons, n, partons, search->reach);
}

void fks_measure_pairs(const fks_jet *partons, const fks_pair_search *search, fks_pair_table *pairs) {
  measure_pairs(partons, NULL, search->et_recombination, pairs);
}

/* R^2 d_ij, or infinity for a pair that is too far apart to merge. */
static inline vreal pair_measure(const fks_clustering *clustering, vreal pt_i, vreal pt_j, vreal distance2) {
  double r = clustering->search.reach.r;
  vmask close = distance2 < r * r;
  vreal measure = distance2;
  if (clustering->algorithm == FKS_JETS_KT)
    measure *= v_square(v_min(pt_i, pt_j));
  else if (clustering->algorithm == FKS_JETS_ANTIKT)
    measure /= v_square(v_max(pt_i, pt_j));
  else if (clustering->algorithm == FKS_JETS_CONE)
    close = (distance2 * v_square(v_max(pt_i, pt_j)) < v_square(r * (pt_i + pt_j))) &
            (distance2 < clustering->r_sep * r * clustering->r_sep * r);
  else if (clustering->algorithm == FKS_JETS_EXCLUSIVE_KT) {
    measure *= v_square(v_min(pt_i, pt_j));
    close &= measure <= r * r * clustering->d_cut;
  }
  return v_select(close, measure, v_splat(INFINITY));
}

/* Whether a jet is final before the pair of this measure merges. Setting such jets aside changes no
 * other distance, so they need no step of their own. */
static inline vmask is_final_before(const fks_clustering *clustering, vreal pt, vreal measure) {
  double r = clustering->search.reach.r;
  if (clustering->algorithm == FKS_JETS_KT || clustering->algorithm == FKS_JETS_EXCLUSIVE_KT)
    return v_square(r * pt) < measure;
  if (clustering->algorithm == FKS_JETS_ANTIKT)
    return r * r < measure * v_square(pt);
  return measure == INFINITY;
}

/* False if no lane had a pair to merge. `members` may be NULL. */
FKS_INLINE bool merge_closest(int n, const fks_pair_table *pairs, const fks_clustering *clustering,
                              fks_jet *jets, vmask *active, fks_parton_set *members) {
  vreal least = v_splat(INFINITY), closest = v_splat(-1);
  for (int k = 0; k < pairs->count; k++) {
    vreal measure = pair_measure(clustering, jets[pairs->members[k].i].pt, jets[pairs->members[k].j].pt,
                                 pairs->pair[k].distance2);
    closest = v_select(measure < least, v_splat(k), closest);
    least = v_min(measure, least);
  }
  if (!v_any(closest >= 0))
    return false;
  FKS_UNROLLED
  for (int k = 0; k < n; k++)
    active[k] &= ~is_final_before(clustering, jets[k].pt, least);
  for (int k = 0; k < pairs->count; k++) {
    int i = pairs->members[k].i, j = pairs->members[k].j;
    vmask merges = closest == (double)k;
    jets[i] = fks_jet_select(merges, pairs->pair[k].merged, jets[i]);
    jets[j].pt = v_where(~merges, jets[j].pt);
    active[j] &= ~merges;
    if (members)
      members[i] |= merges & members[j];
  }
  return true;
}

FKS_INLINE void cluster(int n, const fks_jet *restrict partons, const fks_pair_table *pairs,
                        const fks_clustering *clustering, fks_parton_set *members, fks_jet *restrict jets) {
  vmask active[FKS_MAX_PARTONS];
  FKS_UNROLLED
  for (int k = 0; k < n; k++) {
    jets[k] = partons[k];
    active[k] = partons[k].pt > 0;
  }
  fks_pair_table next_pairs;
  bool merged = false;
  while (pairs->count > 0 && merge_closest(n, pairs, clustering, jets, active, members)) {
    merged = true;
    next_pairs.near = near_pairs(n, jets, active, clustering->search.reach);
    if (!next_pairs.near)
      break;
    measure_pairs(jets, active, clustering->search.et_recombination, &next_pairs);
    pairs = &next_pairs;
  }
  for (int k = 0; members && k < n; k++)
    fks_set_members(&jets[k], members[k] & (jets[k].pt > 0));
  if (merged)
    fks_sort_jets(n, jets, false);
}

void fks_cluster_pairwise(int n, const fks_jet *partons, const fks_pair_table *pairs,
                          const fks_clustering *clustering, fks_jet *jets) {
  fks_parton_set members[FKS_MAX_PARTONS];
  for (int k = 0; clustering->with_members && k < n; k++)
    members[k] = fks_in_all_lanes(1 << k);
  FKS_SPECIALISE(cluster, n, partons, pairs, clustering, clustering->with_members ? members : NULL, jets);
}
