/* Trees for 2 -> 3 with partons and photons. All their helicity amplitudes are of the Parke-Taylor
 * kind, so each is a hard factor times eikonal ones: Berends, Kleiss, De Causmaecker, Gastmans and Wu,
 * Phys. Lett. B103 (1981) 124; Gottschalk and Sivers, Phys. Rev. D21 (1980) 102. */
#include "amplitude/closed/formula_sets.h"
#include "amplitude/closed/invariants.h"

enum { SLOTS = 5, PHOTON = 4 };

/* The values of five partons. Quark pairs go by fks_pair, and four quarks by the gluon's slot. */
enum {
  FIVE_GLUONS,
  QUARK_PAIR,
  FOUR_QUARKS = QUARK_PAIR + 10,
  QCD_VALUES = FOUR_QUARKS + 5 * FKS_FOUR_QUARK_VALUES
};

/* With a photon, a pairing into lines has radiation off the line of slot 0, off the other, and off both. */
enum {
  PHOTON_PAIR,
  PHOTON_LINES = 6,
  PHOTON_IDENTICAL = PHOTON_LINES + 9,
  PHOTON_VALUES = PHOTON_IDENTICAL + 3
};

/* A squared amplitude has the fourth power of the invariant of its two negative helicities, or its square. */
typedef struct {
  fks_invariants of;
  vreal square[SLOTS][SLOTS]; /* with the sign that the polarised legs give that amplitude */
} invariants;

FKS_INLINE void find_invariants(const fks_plan *plan, const fks_kinematics *kinematics, invariants *k) {
  fks_find_invariants(&plan->slots, kinematics, SLOTS, &k->of);
  fks_invert_invariants(SLOTS, &k->of);
  FKS_UNROLL
  for (int j = 1; j < SLOTS; j++) {
    FKS_UNROLL
    for (int i = 0; i < j; i++)
      k->square[i][j] = k->square[j][i] = fks_plan_sign(plan, 1 << i | 1 << j) * v_square(k->of.s[i][j]);
  }
}

/* A ring is an order of the five partons in a circle, and stands for 1 over the neighbours' invariants. */
typedef struct {
  vreal all;
  vreal through[SLOTS * (SLOTS - 1) / 2]; /* the six in which a pair are neighbours, by fks_pair */
  vreal star[SLOTS];                      /* 1 over all invariants of a parton */
} rings;

FKS_INLINE void add_to_ring_sum(vreal *sums, unsigned *begun, int index, vreal ring) {
  sums[index] = *begun >> index & 1 ? sums[index] + ring : ring;
  *begun |= 1u << index;
}

/* In the rings 0 a k l b and 0 a l k b. */
FKS_INLINE void find_rings(const invariants *x, rings *r) {
  const vreal(*inverse)[FKS_MAX_SLOTS] = x->of.inverse;
  unsigned begun = 0;
  FKS_UNROLL
  for (int b = 2; b < SLOTS; b++) {
    FKS_UNROLL
    for (int a = 1; a < b; a++) {
      int k = fks_slot_besides(a, b, 1), l = fks_slot_besides(a, b, 2);
      vreal common = inverse[0][a] * inverse[0][b] * inverse[k][l];
      vreal first = common * (inverse[a][k] * inverse[l][b]),
            second = common * (inverse[a][l] * inverse[k][b]);
      vreal both = first + second;
      r->all = begun ? r->all + both : both;
      add_to_ring_sum(r->through, &begun, fks_pair(0, a), both);
      add_to_ring_sum(r->through, &begun, fks_pair(0, b), both);
      add_to_ring_sum(r->through, &begun, fks_pair(k, l), both);
      add_to_ring_sum(r->through, &begun, fks_pair(a, k), first);
      add_to_ring_sum(r->through, &begun, fks_pair(l, b), first);
      add_to_ring_sum(r->through, &begun, fks_pair(a, l), second);
      add_to_ring_sum(r->through, &begun, fks_pair(k, b), second);
    }
  }
  FKS_UNROLL
  for (int a = 0; a < SLOTS; a++)
    r->star[a] = (inverse[a][(a + 1) % SLOTS] * inverse[a][(a + 2) % SLOTS]) *
                 (inverse[a][(a + 3) % SLOTS] * inverse[a][(a + 4) % SLOTS]);
}

/* The hard factor of a quark pair with three bosons. */
FKS_INLINE vreal hard_factor(const invariants *x, int a, int b) {
  vreal hard = {0};
  FKS_UNROLL
  for (int n = 0; n < 3; n++) {
    int m = fks_slot_besides(a, b, n);
    vreal own = x->of.s[a][m] * x->of.s[b][m] * (x->square[a][m] + x->square[b][m]);
    hard = n ? hard + own : own;
  }
  return hard;
}

/* Five gluons, over 4 N^3 V, and each quark pair with three gluons, over 2 V. The rings in which the quarks
 * are no neighbours have one gluon alone between them, like a photon. */
FKS_INLINE void with_gluons(const invariants *x, vreal *values) {
  const double n2 = FKS_NC * FKS_NC;
  rings r;
  find_rings(x, &r);
  vreal hard = {0};
  FKS_UNROLL
  for (int b = 1; b < SLOTS; b++) {
    FKS_UNROLL
    for (int a = 0; a < b; a++) {
      vreal s = x->of.s[a][b], s2 = s * s, all_abelian = s * r.star[a] * (s2 * r.star[b]);
      hard += x->square[a][b] * s2;
      values[QUARK_PAIR + fks_pair(a, b)] =
          hard_factor(x, a, b) * ((n2 + 1) * r.through[fks_pair(a, b)] - r.all + (1 + 1 / n2) * all_abelian);
    }
  }
  values[FIVE_GLUONS] = hard * r.all;
}

/* Of the boson m alone between the quarks a and b. */
FKS_INLINE vreal abelian(const invariants *x, int a, int b, int m) {
  return x->of.inverse[a][m] * x->of.inverse[b][m];
}

FKS_INLINE vreal two_gluons_and_photon(const invariants *x, int a, int b) {
  const double norm = 4 * FKS_ADJOINT;
  int k = fks_slot_besides(a, b, 0), l = fks_slot_besides(a, b, 1);
  vreal first = x->of.inverse[a][k] * x->of.inverse[l][b], second = x->of.inverse[a][l] * x->of.inverse[k][b];
  return hard_factor(x, a, b) * abelian(x, a, b, PHOTON) *
         (norm * FKS_NC * x->of.inverse[k][l] * (first + second) -
          norm / FKS_NC * x->of.s[a][b] * first * second);
}

FKS_INLINE vreal gluon_and_two_photons(const invariants *x, int a, int b) {
  vreal value = 8 * FKS_ADJOINT * hard_factor(x, a, b) * x->of.s[a][b];
  FKS_UNROLL
  for (int n = 0; n < 3; n++)
    value *= abelian(x, a, b, fks_slot_besides(a, b, n));
  return value;
}

/* What four quarks and a boson have for each pairing (i, j)(k, l). */
typedef struct {
  vreal distinct[3];   /* the hard factor with these as the lines */
  vreal exchange[3];   /* that of the interference, with these as the quarks and the antiquarks */
  vreal eikonal[3][2]; /* of (i, j) and of (k, l) */
  vreal eikonals[3];   /* their sum */
} four_quarks;

FKS_INLINE four_quarks four_quarks_of(const invariants *x, int boson) {
  four_quarks q;
  vreal squares[3], product[3], inverse[3];
  FKS_UNROLL
  for (int p = 0; p < 3; p++) {
    int i = fks_slot_besides(boson, SLOTS, 0), j = fks_slot_besides(boson, SLOTS, p + 1);
    int k = fks_slot_besides(boson, SLOTS, fks_other_pair(p, 0));
    int l = fks_slot_besides(boson, SLOTS, fks_other_pair(p, 1));
    squares[p] = x->square[i][j] + x->square[k][l];
    product[p] = x->of.s[i][j] * x->of.s[k][l];
    inverse[p] = x->of.inverse[i][j] * x->of.inverse[k][l];
    q.eikonal[p][0] = x->of.s[i][j] * (x->of.inverse[i][boson] * x->of.inverse[j][boson]);
    q.eikonal[p][1] = x->of.s[k][l] * (x->of.inverse[k][boson] * x->of.inverse[l][boson]);
    q.eikonals[p] = q.eikonal[p][0] + q.eikonal[p][1];
  }
  FKS_UNROLL
  for (int p = 0; p < 3; p++) {
    int next = (p + 1) % 3, last = (p + 2) % 3;
    q.distinct[p] = (squares[next] + squares[last]) * inverse[p];
    q.exchange[p] = squares[p] * (product[next] + product[last] - product[p]) * inverse[next] * inverse[last];
  }
  return q;
}

/* Over 2 V / N. */
FKS_INLINE void four_quarks_and_gluon(const invariants *x, int gluon, vreal *restrict values) {
  const double n2 = FKS_NC * FKS_NC;
  four_quarks q = four_quarks_of(x, gluon);
  const vreal *e = q.eikonals, all = 1 / FKS_NC * (e[0] + e[1] + e[2]);
  FKS_UNROLL
  for (int p = 0; p < 3; p++) {
    int next = (p + 1) % 3, last = (p + 2) % 3;
    vreal others = e[next] + e[last], both = others + (others - e[p]);
    values[fks_distinct_value(p, next)] = q.distinct[p] * ((n2 - 4) * e[last] + both);
    values[fks_distinct_value(p, last)] = q.distinct[p] * ((n2 - 4) * e[next] + both);
    values[fks_identical_value(p)] = q.exchange[p] * ((n2 + 2) / FKS_NC * e[p] - all);
  }
  fks_add_distinct_to_identical(values);
}

/* The term of both lines goes with the charges of slot 0 and of its partner in the next pairing. */
FKS_INLINE void four_quarks_and_photon(const invariants *x, vreal *values) {
  const double norm = 4 * FKS_ADJOINT;
  four_quarks q = four_quarks_of(x, PHOTON);
  FKS_UNROLL
  for (int p = 0; p < 3; p++) {
    vreal next = q.eikonals[(p + 1) % 3], last = q.eikonals[(p + 2) % 3], hard = norm * q.distinct[p];
    values[PHOTON_LINES + 3 * p] = hard * q.eikonal[p][0];
    values[PHOTON_LINES + 3 * p + 1] = hard * q.eikonal[p][1];
    values[PHOTON_LINES + 3 * p + 2] = hard * (last - next);
    vreal identical = q.distinct[(p + 1) % 3] + q.distinct[(p + 2) % 3] + 1 / FKS_NC * q.exchange[p];
    values[PHOTON_IDENTICAL + p] = norm * identical * (next + last - q.eikonals[p]);
  }
}

static void partons_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
                         vreal *tree) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  invariants x;
  find_invariants(plan, kinematics, &x);
  vreal values[QCD_VALUES];
  if (fks_plan_needs(plan, FIVE_GLUONS, FOUR_QUARKS))
    with_gluons(&x, values);
  FKS_UNROLL
  for (int b = 0; b < SLOTS; b++) {
    int first = FOUR_QUARKS + b * FKS_FOUR_QUARK_VALUES;
    if (fks_plan_needs(plan, first, FKS_FOUR_QUARK_VALUES))
      four_quarks_and_gluon(&x, b, values + first);
  }
  fks_plan_sum(plan, kinematics, values, tree);
}

static void photon_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
                        vreal *tree) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  invariants x;
  find_invariants(plan, kinematics, &x);
  vreal values[PHOTON_VALUES];
  FKS_UNROLL
  for (int b = 1; b < PHOTON; b++) {
    FKS_UNROLL
    for (int a = 0; a < b; a++)
      values[PHOTON_PAIR + fks_pair(a, b)] = two_gluons_and_photon(&x, a, b);
  }
  four_quarks_and_photon(&x, values);
  fks_plan_sum(plan, kinematics, values, tree);
}

static void photons_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
                         vreal *tree) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  invariants x;
  find_invariants(plan, kinematics, &x);
  vreal values[] = {gluon_and_two_photons(&x, 0, 1), gluon_and_two_photons(&x, 0, 2),
                    gluon_and_two_photons(&x, 1, 2)};
  fks_plan_sum(plan, kinematics, values, tree);
}

static void add_partons(fks_plan *plan, const fks_crossed *crossed) {
  if (crossed->n_lines == 0)
    fks_plan_add(plan, crossed, FIVE_GLUONS, 4 * FKS_NC * FKS_NC * FKS_NC * FKS_ADJOINT);
  else if (crossed->n_lines == 1)
    fks_plan_add(plan, crossed, QUARK_PAIR + fks_pair(crossed->quark[0], crossed->antiquark[0]),
                 2 * FKS_ADJOINT);
  else
    fks_plan_add(plan, crossed,
                 FOUR_QUARKS + crossed->gluon[0] * FKS_FOUR_QUARK_VALUES + fks_four_quark_value(crossed),
                 2 * FKS_ADJOINT / FKS_NC);
}

static void add_photons(fks_plan *plan, const fks_crossed *crossed) {
  const int *quark = crossed->quark, *antiquark = crossed->antiquark;
  double charge = fks_charge(crossed->pdg[0]);
  if (crossed->n_lines == 1) {
    double charges = pow(fks_charge(crossed->pdg[quark[0]]), 2 * plan->slots.n_photons);
    fks_plan_add(plan, crossed, PHOTON_PAIR + fks_pair(quark[0], antiquark[0]), charges);
  } else if (crossed->identical) {
    fks_plan_add(plan, crossed, PHOTON_IDENTICAL + fks_pairing_index(quark[0], quark[1]), charge * charge);
  } else {
    int lines = fks_pairing_index(quark[0], antiquark[0]), first = PHOTON_LINES + 3 * lines;
    double other_charge = fks_charge(crossed->pdg[(lines + 1) % 3 + 1]);
    fks_plan_add(plan, crossed, first, charge * charge);
    fks_plan_add(plan, crossed, first + 1, other_charge * other_charge);
    fks_plan_add(plan, crossed, first + 2, charge * other_charge);
  }
}

const fks_formula_set fks_five_partons = {
    .n_partons = 5, .methods.tree = partons_tree, .add_terms = add_partons, .tree_cost = 50};

const fks_formula_set fks_photon_four_partons = {
    .n_partons = 4, .n_photons = 1, .methods.tree = photon_tree, .add_terms = add_photons, .tree_cost = 20};

const fks_formula_set fks_photons_three_partons = {
    .n_partons = 3, .n_photons = 2, .methods.tree = photons_tree, .add_terms = add_photons, .tree_cost = 12};
