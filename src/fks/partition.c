/* Each parton a has a distance d_a to the beams, and a distance d_ab to each other parton b. The paper's two
 * partitions give a point to the sector with the least of all those, and ours shares it between the sectors.
 *
 * Conventions:
 *   closeness   1 / d^2, where d is a squared momentum. It is 0 where a distance does not count.
 *   t_a         the hardness of a: the paper's kT^2 or, with the metric of energies, E^2.
 *   s_ab        2 k_a.k_b.
 * Parton i is the one that can be soft. */
#include "fks/partition.h"

typedef struct {
  const fks_partitioning *sector;
  const fks_legs *legs;
  const fks_kinematics *k;
  bool by_pt;
  int n_partons, partons[FKS_MAX_PARTONS]; /* their legs, with that of i first */
  vreal t[FKS_MAX_MOMENTA];
} event;

typedef vreal to_beams(const event *e, int a);
typedef vreal to_parton(const event *e, int a, int b);

FKS_INLINE void describe(const fks_partitioning *sector, const fks_kinematics *k, int i, event *e) {
  e->sector = sector;
  e->legs = &sector->process->legs;
  e->k = k;
  e->by_pt = sector->process->metric == FKS_METRIC_PT;
  e->n_partons = 0;
  e->partons[e->n_partons++] = i;
  FKS_FOR_EACH_LEG (leg, e->legs->partons)
    e->partons[e->n_partons++] = leg;
  for (const int *a = e->partons; a < e->partons + e->n_partons; a++)
    e->t[*a] = e->by_pt ? p_transverse2(k->p[*a]) : v_square(k->p[*a].e);
}

/* ---- Distances ---- */

/* Eq. (3.1), d_a = kT^2. With the metric of energies it is 2 E^2 (1 - cos theta) to the hadron. */
static inline vreal to_hadrons(const event *e, int a) {
  if (!fks_count_incoming(e->legs, FKS_LEG_PARTON))
    return v_splat(0);
  int hadron = fks_has_leg(e->legs->coloured, 1);
  return v_square(e->by_pt ? 1 / e->t[a] : e->k->p[hadron].e / (e->k->p[a].e * e->k->s[a][hadron]));
}

/* Two photons have collinear singularities but no soft one. d_a = kT^2 sin^2(theta) / xi is small for a
 * collinear parton, and for a soft one falls more slowly than any d_ab. */
static vreal to_two_photons(const event *e, int a) {
  vreal first = e->k->s[a][1] / e->k->s[0][1], second = e->k->s[a][0] / e->k->s[0][1], xi = first + second;
  return v_square(v_square(xi) * xi / (4 * first * second * e->t[a]));
}

static inline vreal to_any_beams(const event *e, int a) {
  return fks_count_incoming(e->legs, FKS_LEG_PHOTON) == 2 ? to_two_photons(e, a) : to_hadrons(e, a);
}

static vreal rapidity(vmomentum p, vreal pt2) {
  vreal magnitude = 0.5 * v_log(v_square(p.e + v_abs(p.z)) / pt2);
  return v_select(p.z < 0, -magnitude, magnitude);
}

/* Eq. (3.2), R_ab^2. With the metric of energies it is 2 (1 - cos theta). */
static vreal separation2(const event *e, int a, int b) {
  vmomentum p = e->k->p[a], q = e->k->p[b];
  if (!e->by_pt)
    return e->k->s[a][b] / (p.e * q.e);
  return v_square(rapidity(p, e->t[a]) - rapidity(q, e->t[b])) +
         v_square(v_atan2(p.x * q.y - p.y * q.x, p.x * q.x + p.y * q.y));
}

static vreal radius2(const event *e) {
  return v_splat(e->sector->subtraction->partition_r * e->sector->subtraction->partition_r);
}

/* Eq. (3.3), d_ab = t_a R_ab^2 / D^2, given that a is the softer. */
static vreal from_softer(const event *e, int a, int b, vreal d2) {
  return v_square(d2 / (e->t[a] * separation2(e, a, b)));
}

/* Eq. (3.30), with the theta function of eq. (3.10) that gives a pair to its softer parton. */
static vreal ellis_soper(const event *e, int a, int b) {
  return v_where(e->t[a] < e->t[b], from_softer(e, a, b, radius2(e)));
}

/* Eqs. (3.31) and (3.32) are the same with D = g_ab = R (kT_a + kT_b) / kT_b, eq. (3.33). */
static vreal cone(const event *e, int a, int b) {
  vreal g2 = radius2(e) * v_square(1 + v_sqrt(e->t[a] / e->t[b]));
  return v_where(e->t[a] < e->t[b], from_softer(e, a, b, g2));
}

/* What both become for a soft parton a: it is the softer, and g_ab = R. */
static vreal ellis_soper_if_soft(const event *e, int a, int b) {
  return from_softer(e, a, b, radius2(e));
}

/* Eq. (3.3) for either order of the two, with R_ab^4 = s_ab^2 / (t_a t_b). */
static vreal smooth(const event *e, int a, int b) {
  return radius2(e) * radius2(e) * e->t[b] / (e->t[a] * e->k->s[a][b] * e->k->s[a][b]);
}

/* ---- Partitions ---- */

/* One parton's closenesses to the beams and to the others. */
typedef struct {
  vreal sum, largest;
  vreal to_j;
} neighbours;

FKS_INLINE neighbours neighbours_of(const event *e, int a, to_beams *beams, to_parton *parton) {
  neighbours found = {0};
  for (const int *b = e->partons; b < e->partons + e->n_partons; b++) {
    vreal closeness = *b == a ? beams(e, a) : parton(e, a, *b);
    found.sum += closeness;
    found.largest = v_max(found.largest, closeness);
    if (*b == a ? fks_is_incoming(e->sector->j) : *b == e->sector->j)
      found.to_j = closeness;
  }
  return found;
}

/* Eqs. (3.29) and (3.30): 1 if the sector's own distance is the least of all. */
FKS_INLINE vreal nearest_takes_all(const event *e, to_parton *parton) {
  neighbours of_i = neighbours_of(e, e->partons[0], to_any_beams, parton);
  vreal largest = of_i.largest;
  for (int k = 1; k < e->n_partons; k++)
    largest = v_max(largest, neighbours_of(e, e->partons[k], to_any_beams, parton).largest);
  return v_where(of_i.to_j == largest, v_splat(1));
}

/* All other distances stay finite, and so only those of a soft parton compete. */
static vreal nearest_takes_soft(const event *e) {
  neighbours of_i = neighbours_of(e, e->partons[0], to_hadrons, ellis_soper_if_soft);
  return v_where(of_i.to_j == of_i.largest, v_splat(1));
}

/* In the smooth partition the partons compete by their summed closenesses. Between beams the sums are
 * squared, or a hard parton keeps enough of a share to give rare, huge weights; in annihilation squaring
 * raises the variance. */
static vreal strength(bool by_pt, vreal closeness) {
  return by_pt ? closeness * closeness : closeness;
}

/* Parton i, which is the last of `count`, has its part of the claims, and its sectors divide that by
 * closeness.
 *
 * Partons compete at the radius of the jets, so that the winner is the one that makes no jet of its own. Its
 * Born event then passes the cuts where the real one does. Otherwise such events lie where the sampling
 * does not expect them, with rare and huge weights. */
FKS_INLINE vreal smooth_share_among(const event *e, int count) {
  const fks_subtraction *subtraction = e->sector->subtraction;
  double r2 = subtraction->partition_r * subtraction->partition_r;
  double jet_r2 = subtraction->jet_r > 0 ? subtraction->jet_r * subtraction->jet_r : r2;
  int j = e->sector->j, end = FKS_FIRST_OUTGOING + count;
  /* Sums of `smooth`, without the factor R^4 / t_a. */
  vreal near[FKS_MAX_LEGS], near_j = {0};
#pragma GCC unroll 6
  for (int b = FKS_FIRST_OUTGOING; b < end; b++) {
    near[b] = v_splat(0);
#pragma GCC unroll 6
    for (int a = FKS_FIRST_OUTGOING; a < b; a++) {
      vreal pole = 1 / v_square(e->k->s[b][a]);
      near[a] += e->t[b] * pole;
      near[b] += e->t[a] * pole;
      if (b == end - 1 && a == j)
        near_j = e->t[a] * pole;
    }
  }
  vreal beams = {0}, per_t = {0}, own = {0}, all = {0};
#pragma GCC unroll 6
  for (int a = FKS_FIRST_OUTGOING; a < end; a++) {
    beams = to_any_beams(e, a);
    per_t = 1 / e->t[a];
    own = strength(e->by_pt, beams + jet_r2 * jet_r2 * per_t * near[a]);
    all += own;
  }
  per_t *= r2 * r2;
  return (fks_is_incoming(j) ? beams : per_t * near_j) * own / ((beams + per_t * near[end - 1]) * all);
}

static vreal smooth_share(const event *e) {
  return e->n_partons == 3   ? smooth_share_among(e, 3)
         : e->n_partons == 4 ? smooth_share_among(e, 4)
                             : smooth_share_among(e, e->n_partons);
}

/* A soft parton's claim outweighs all others. */
static vreal smooth_share_if_soft(const event *e) {
  neighbours of_i = neighbours_of(e, e->partons[0], to_hadrons, smooth);
  return of_i.to_j / of_i.sum;
}

/* ---- The two beams ---- */

/* The share of the beams' energy that parton i has, eq. (A.2). */
static vreal energy_fraction(const event *e) {
  const vreal *s = e->k->s[e->partons[0]];
  return (s[0] + s[1]) / e->k->s[0][1];
}

/* The paper keeps both beams in one term, eq. (A.3). We divide it as (1 + y)^2 : (1 - y)^2. Against a parton
 * a photon's part has a factor xi^2, so that its sector has no soft singularity. */
static vreal part_of_beam(const event *e, bool soft) {
  if (fks_count_incoming(e->legs, FKS_LEG_LEPTON))
    return v_splat(1);
  const vreal *s = e->k->s[e->partons[0]];
  vreal parts[2] = {s[1], s[0]};
  for (int side = 0; side < 2; side++)
    if (e->legs->at[side].kind == FKS_LEG_PHOTON && e->legs->at[!side].kind == FKS_LEG_PARTON)
      parts[side] *= soft ? v_splat(0) : energy_fraction(e);
  return v_square(parts[e->sector->j]) / (v_square(parts[0]) + v_square(parts[1]));
}

/* ---- A sector's function and its limits ---- */

vreal fks_partition(const fks_partitioning *sector, const fks_kinematics *real) {
  event e;
  describe(sector, real, fks_end_of_partons(&sector->process->legs), &e);
  fks_partition_kind kind = sector->subtraction->partition;
  vreal share = kind == FKS_PARTITION_SMOOTH ? smooth_share(&e)
                : kind == FKS_PARTITION_KT   ? nearest_takes_all(&e, ellis_soper)
                                             : nearest_takes_all(&e, cone);
  return fks_is_incoming(sector->j) ? share * part_of_beam(&e, false) : share;
}

vreal fks_partition_soft(const fks_partitioning *sector, const fks_kinematics *born, int probe) {
  event e;
  describe(sector, born, probe, &e);
  vreal share = sector->subtraction->partition == FKS_PARTITION_SMOOTH ? smooth_share_if_soft(&e)
                                                                       : nearest_takes_soft(&e);
  return fks_is_incoming(sector->j) ? share * part_of_beam(&e, true) : share;
}

/* Only the sectors ij and ji remain. The paper gives all to the softer parton, eq. (A.11); in the smooth
 * partition the closenesses are as (1 - xi)^4 to xi^4. */
vreal fks_partition_collinear(const fks_partitioning *sector, vreal xi) {
  if (fks_is_incoming(sector->j))
    return v_splat(1);
  if (sector->subtraction->partition != FKS_PARTITION_SMOOTH)
    return v_where(xi < 0.5, v_splat(1));
  bool by_pt = sector->process->metric == FKS_METRIC_PT;
  vreal of_i = strength(by_pt, v_square(v_square(1 - xi)));
  return of_i / (of_i + strength(by_pt, v_square(xi * xi)));
}

void fks_partition_among_legs(const fks_partitioning *sector, const fks_kinematics *real, vreal *shares) {
  fks_partitioning other = *sector;
  event e;
  describe(&other, real, fks_end_of_partons(&sector->process->legs), &e);
  FKS_FOR_EACH_LEG (leg, e.legs->coloured) {
    other.j = leg;
    shares[leg] = fks_is_incoming(leg) ? to_any_beams(&e, e.partons[0]) * part_of_beam(&e, false)
                                       : smooth(&e, e.partons[0], leg);
  }
}
