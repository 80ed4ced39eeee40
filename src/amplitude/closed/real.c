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

/* Both orders of the bosons k and l between a and b, without the outer links' common factors. */
FKS_INLINE vreal both_ways(const invariants *x, int a, int k, int l, int b) {
  return x->of.inverse[a][k] * x->of.inverse[l][b] + x->of.inverse[a][l] * x->of.inverse[k][b];
}

FKS_INLINE vreal five_gluons(const invariants *x) {
  vreal hard = {0}, rings = {0};
  FKS_UNROLL
  for (int b = 1; b < SLOTS; b++) {
    FKS_UNROLL
    for (int a = 0; a < b; a++) {
      hard += x->square[a][b] * v_square(x->of.s[a][b]);
      if (a == 0)
        continue;
      int k = fks_slot_besides(a, b, 1), l = fks_slot_besides(a, b, 2);
      rings += x->of.inverse[0][a] * x->of.inverse[0][b] * x->of.inverse[k][l] * both_ways(x, a, k, l, b);
    }
  }
  return 4 * FKS_NC * FKS_NC * FKS_NC * FKS_ADJOINT * hard * rings;
}

/* A quark pair a < b with three bosons, numbered in the order of their slots. */
typedef struct {
  vreal hard;
  vreal abelian[3]; /* the boson alone between the quarks */
  vreal chain[3];   /* the two others between them, in both orders */
  vreal all_three;  /* in all six orders */
} quark_pair;

FKS_INLINE quark_pair quark_pair_of(const invariants *x, int a, int b) {
  quark_pair pair;
  FKS_UNROLL
  for (int n = 0; n < 3; n++) {
    int m = fks_slot_besides(a, b, n), k = fks_slot_besides(a, b, (n + 1) % 3),
        l = fks_slot_besides(a, b, (n + 2) % 3);
    vreal hard = x->of.s[a][m] * x->of.s[b][m] * (x->square[a][m] + x->square[b][m]);
    vreal ends = both_ways(x, a, k, l, b), in_the_middle = ends * (x->of.inverse[k][m] * x->of.inverse[m][l]);
    pair.hard = n ? pair.hard + hard : hard;
    pair.abelian[n] = x->of.inverse[a][m] * x->of.inverse[b][m];
    pair.chain[n] = ends * x->of.inverse[k][l];
    pair.all_three = n ? pair.all_three + in_the_middle : in_the_middle;
  }
  return pair;
}

FKS_INLINE vreal three_gluons(const invariants *x, int a, int b) {
  const double n2 = FKS_NC * FKS_NC, norm = 2 * FKS_ADJOINT;
  quark_pair p = quark_pair_of(x, a, b);
  vreal one_abelian = p.chain[0] * p.abelian[0] + p.chain[1] * p.abelian[1] + p.chain[2] * p.abelian[2];
  vreal all_abelian = x->of.s[a][b] * p.abelian[0] * p.abelian[1] * p.abelian[2];
  return p.hard * (norm * n2 * x->of.inverse[a][b] * p.all_three - norm * one_abelian +
                   norm * (1 + 1 / n2) * all_abelian);
}

FKS_INLINE vreal two_gluons_and_photon(const invariants *x, int a, int b) {
  const double norm = 4 * FKS_ADJOINT;
  quark_pair p = quark_pair_of(x, a, b);
  return p.hard * p.abelian[2] *
         (norm * FKS_NC * p.chain[2] - norm / FKS_NC * x->of.s[a][b] * p.abelian[0] * p.abelian[1]);
}

FKS_INLINE vreal gluon_and_two_photons(const invariants *x, int a, int b) {
  quark_pair p = quark_pair_of(x, a, b);
  return 8 * FKS_ADJOINT * p.hard * x->of.s[a][b] * p.abelian[0] * p.abelian[1] * p.abelian[2];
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

FKS_INLINE void four_quarks_and_gluon(const invariants *x, int gluon, vreal *values) {
  const double norm = 2 * FKS_ADJOINT / FKS_NC, n2 = FKS_NC * FKS_NC;
  four_quarks q = four_quarks_of(x, gluon);
  vreal e[] = {norm * q.eikonals[0], norm * q.eikonals[1], norm * q.eikonals[2]};
  FKS_UNROLL
  for (int p = 0; p < 3; p++) {
    int next = (p + 1) % 3, last = (p + 2) % 3;
    values[fks_distinct_value(p, next)] = q.distinct[p] * ((n2 - 2) * e[last] + (2 * e[next] - e[p]));
    values[fks_distinct_value(p, last)] = q.distinct[p] * ((n2 - 2) * e[next] + (2 * e[last] - e[p]));
    values[fks_identical_value(p)] =
        q.exchange[p] * ((n2 + 1) / FKS_NC * e[p] - 1 / FKS_NC * (e[next] + e[last]));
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
  if (fks_plan_needs(plan, FIVE_GLUONS, 1))
    values[FIVE_GLUONS] = five_gluons(&x);
  FKS_UNROLL
  for (int b = 0; b < SLOTS; b++) {
    int first = FOUR_QUARKS + b * FKS_FOUR_QUARK_VALUES;
    if (fks_plan_needs(plan, first, FKS_FOUR_QUARK_VALUES))
      four_quarks_and_gluon(&x, b, values + first);
    FKS_UNROLL
    for (int a = 0; a < b; a++)
      if (fks_plan_needs(plan, QUARK_PAIR + fks_pair(a, b), 1))
        values[QUARK_PAIR + fks_pair(a, b)] = three_gluons(&x, a, b);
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
    fks_plan_add(plan, crossed, FIVE_GLUONS, 1);
  else if (crossed->n_lines == 1)
    fks_plan_add(plan, crossed, QUARK_PAIR + fks_pair(crossed->quark[0], crossed->antiquark[0]), 1);
  else
    fks_plan_add(plan, crossed,
                 FOUR_QUARKS + crossed->gluon[0] * FKS_FOUR_QUARK_VALUES + fks_four_quark_value(crossed), 1);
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
