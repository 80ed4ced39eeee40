/* Trees of a lepton current with four partons, from the helicity amplitudes of Berends, Giele and Kuijf,
 * Nucl. Phys. B321 (1989) 39, in the form of Bern, Dixon and Kosower, hep-ph/9708239.
 *
 * The current joins a quark i of positive helicity and a quark j of negative helicity. The line emits a and
 * b, two gluons or a quark pair, of positive and negative helicity. Up to a mirror image, there are three
 * ways to split the slots into (i, a) and (j, b), and all four partons' amplitudes of one split are made of
 * the same parts. */
#include "amplitude/closed/couplings.h"
#include "amplitude/closed/formula_sets.h"
#include "amplitude/closed/spinors.h"

enum { SLOTS = 6, LEPTON = 4 };

enum {
  GLUONS,                        /* two classes for each quark pair, by fks_pair */
  ONE_LINE = GLUONS + 2 * 6,     /* the same for four quarks, with the current on that pair */
  BOTH_LINES = ONE_LINE + 2 * 6, /* their interference: eight for each pairing into lines */
  EXCHANGE = BOTH_LINES + 8 * 3, /* that of identical flavours: two for each pairing that joins the quarks */
  VALUES = EXCHANGE + 2 * 3,
  /* A W has, in place of the last two kinds, two for each such pairing and each slot that stays on its line.
   */
  CHARGED_EXCHANGE = BOTH_LINES,
};

typedef struct {
  fks_invariants x;
  fks_spinors z;
  vreal inverse_without[LEPTON];  /* 1 / the squared momentum of the three other partons */
  vreal emission[LEPTON][LEPTON]; /* 1 / (s_ab |q^2|), with the sign of s_ab */
} shared;

/* For one helicity of the leptons: l has the negative one, and m the positive. */
typedef struct {
  vcomplex jl[2], u[2]; /* by j: <jl> and <b|i + a|m] */
  vcomplex im[2], v[2]; /* by i: [im] and <l|j + b|a] */
  vcomplex from_i[2];   /* by j: [ia] <jl> u / t_iab, for the first i; the second has its opposite */
  vcomplex from_j[2];   /* by i: <bj> [im] v / t_abj, for the first j */
} parts;

FKS_INLINE parts parts_of(const shared *k, const int *plus, const int *minus, int l, int m) {
  const fks_spinors *z = &k->z;
  parts p;
  FKS_UNROLL
  for (int n = 0; n < 2; n++) {
    p.jl[n] = z->angle[minus[n]][l];
    p.im[n] = z->square[plus[n]][m];
    p.u[n] = fks_sandwich(z, minus[1 - n], plus[0], plus[1], m);
    p.v[n] = fks_sandwich(z, l, minus[0], minus[1], plus[1 - n]);
    p.from_i[n] = c_multiply(c_scale(k->inverse_without[minus[n]], z->square[plus[0]][plus[1]]),
                             c_multiply(p.jl[n], p.u[n]));
    p.from_j[n] = c_multiply(c_scale(k->inverse_without[plus[n]], z->angle[minus[1]][minus[0]]),
                             c_multiply(p.im[n], p.v[n]));
  }
  return p;
}

FKS_INLINE vcomplex from_i(const parts *p, int which_i, int which_j) {
  return which_i ? c_negative(p->from_i[which_j]) : p->from_i[which_j];
}

FKS_INLINE vcomplex from_j(const parts *p, int which_i, int which_j) {
  return which_j ? c_negative(p->from_j[which_i]) : p->from_j[which_i];
}

/* `flipped` is 0 if the first lepton has negative helicity. */
static inline int class_of(int i, int j, int flipped) {
  return (i < j) ^ flipped;
}

/* In units of the leading colour's. */
static inline vreal colour_sum(vreal both_orders, vreal abelian) {
  return both_orders - 1 / (FKS_NC * FKS_NC) * abelian;
}

FKS_INLINE void add_opposite_gluons(const shared *k, const parts *by_lepton, const int *plus,
                                    const int *minus, int which_i, int which_j, const double *signs,
                                    vreal *values) {
  const fks_spinors *z = &k->z;
  const vreal(*inverse)[FKS_MAX_SLOTS] = k->x.inverse;
  int i = plus[which_i], a = plus[1 - which_i], j = minus[which_j], b = minus[1 - which_j];
  vcomplex over_ia = c_scale(inverse[i][a], z->angle[i][a]),
           over_jb = c_scale(inverse[j][b], z->square[j][b]);
  vcomplex ab_i = c_multiply_conjugate(z->angle[b][i], over_ia),
           ab_j = c_multiply_conjugate(z->square[j][a], over_jb);
  vcomplex ab_both = c_conjugate(c_multiply(over_ia, over_jb));
  vcomplex ba_i = c_over(z->square[a][i], z->square[i][b], inverse[i][b]);
  vcomplex ba_j = c_over(z->angle[b][j], z->angle[a][j], inverse[a][j]);
  vcomplex ba_both = c_negative(c_multiply(ba_i, ba_j));
  vreal sums[2];
  FKS_UNROLL
  for (int flipped = 0; flipped < 2; flipped++) {
    const parts *p = &by_lepton[flipped];
    vcomplex left = from_i(p, which_i, which_j), right = from_j(p, which_i, which_j);
    vcomplex ab = c_multiply(ab_both, c_multiply(p->u[which_j], p->v[which_i]));
    vcomplex ba = c_multiply(ba_both, c_multiply(p->jl[which_j], p->im[which_i]));
    ab = c_add_product(c_add_product(ab, ab_i, left), ab_j, right);
    ba = c_add_product(c_add_product(ba, ba_i, left), ba_j, right);
    sums[flipped] = colour_sum(c_norm(ab) + c_norm(ba), c_norm(c_add(ab, ba)));
  }
  vreal scale = v_square(k->emission[a][b]);
  FKS_UNROLL
  for (int flipped = 0; flipped < 2; flipped++)
    values[GLUONS + 2 * fks_pair(i, j) + class_of(i, j, flipped)] += signs[flipped] * scale * sums[flipped];
}

/* The amplitudes of four quarks, by the way to join them into lines and by the current's quark i. */
typedef struct {
  vcomplex of[2][2];
} line_amplitudes;

FKS_INLINE void neutral_interferences(const line_amplitudes *lines, const int *plus, const int *minus,
                                      int flipped, double sign, vreal *values) {
  vcomplex total[2];
  FKS_UNROLL
  for (int way = 0; way < 2; way++) {
    const vcomplex *line = lines->of[way];
    int classes = class_of(plus[0], minus[way], flipped) + 2 * class_of(plus[1], minus[1 - way], flipped);
    vcomplex interference = c_multiply_conjugate(line[0], line[1]);
    vreal *both_lines = values + BOTH_LINES + 8 * fks_pairing_index(0, minus[way]);
    both_lines[classes] = sign * interference.re;
    both_lines[4 + classes] = (flipped ? sign : -sign) * interference.im;
    total[way] = c_add(line[0], line[1]);
  }
  values[EXCHANGE + 2 * fks_pairing_index(0, plus[1]) + class_of(0, 1, flipped)] =
      sign * c_multiply_conjugate(total[0], total[1]).re;
}

FKS_INLINE void charged_interferences(const line_amplitudes *lines, const int *plus, const int *minus,
                                      int flipped, double sign, vreal *values) {
  vreal *by_slot = values + CHARGED_EXCHANGE + 8 * fks_pairing_index(0, plus[1]);
  FKS_UNROLL
  for (int n = 0; n < 2; n++) {
    by_slot[2 * plus[n] + 1 - flipped] = sign * c_multiply_conjugate(lines->of[0][n], lines->of[1][n]).re;
    by_slot[2 * minus[n] + flipped] = sign * c_multiply_conjugate(lines->of[0][n], lines->of[1][1 - n]).re;
  }
}

FKS_INLINE void add_four_quarks(const fks_plan *plan, const shared *k, const parts *p, const int *plus,
                                const int *minus, int flipped, double sign, vreal *values) {
  line_amplitudes lines;
  FKS_UNROLL
  for (int n = 0; n < 4; n++) {
    int way = n / 2, which_i = n % 2, which_j = which_i ^ way, i = plus[which_i], j = minus[which_j];
    lines.of[way][which_i] = c_scale(k->emission[plus[1 - which_i]][minus[1 - which_j]],
                                     c_add(from_i(p, which_i, which_j), from_j(p, which_i, which_j)));
    values[ONE_LINE + 2 * fks_pair(i, j) + class_of(i, j, flipped)] += sign * c_norm(lines.of[way][which_i]);
  }
  if (plan->slots.charged)
    charged_interferences(&lines, plus, minus, flipped, sign, values);
  else
    neutral_interferences(&lines, plus, minus, flipped, sign, values);
}

FKS_INLINE void add_split(const fks_plan *plan, const shared *k, int pairing, vreal *restrict values) {
  const int plus[] = {0, pairing + 1}, minus[] = {fks_other_pair(pairing, 0), fks_other_pair(pairing, 1)};
  const parts by_lepton[] = {parts_of(k, plus, minus, LEPTON, LEPTON + 1),
                             parts_of(k, plus, minus, LEPTON + 1, LEPTON)};
  const int positive = 1 << plus[0] | 1 << plus[1];
  const double signs[] = {fks_plan_sign(plan, positive | 1 << (LEPTON + 1)),
                          fks_plan_sign(plan, positive | 1 << LEPTON)};
  FKS_UNROLL
  for (int n = 0; n < 4; n++)
    if (fks_plan_needs(plan, GLUONS + 2 * fks_pair(plus[n / 2], minus[n % 2]), 2))
      add_opposite_gluons(k, by_lepton, plus, minus, n / 2, n % 2, signs, values);
  FKS_UNROLL
  for (int flipped = 0; flipped < 2; flipped++)
    add_four_quarks(plan, k, &by_lepton[flipped], plus, minus, flipped, signs[flipped], values);
}

/* Gluons of equal helicity, between the quarks i < j. */
FKS_INLINE void equal_gluons(const fks_plan *plan, const fks_invariants *x, int i, int j, vreal *by_class) {
  const vreal(*inverse)[FKS_MAX_SLOTS] = x->inverse;
  int a = fks_slot_besides(i, j, 0), b = fks_slot_besides(i, j, 1);
  vreal ab = inverse[i][a] * inverse[b][j], ba = inverse[i][b] * inverse[a][j];
  vreal eikonal = inverse[LEPTON][LEPTON + 1] * colour_sum((ab + ba) * inverse[a][b], x->s[i][j] * ab * ba);
  FKS_UNROLL
  for (int n = 0; n < 2; n++)
    by_class[n] = eikonal * fks_equal_gluons(plan, x, i, j, LEPTON + n, LEPTON + 1 - n, 1 << a | 1 << b);
}

FKS_INLINE void find_shared(const fks_slots *slots, const fks_kinematics *kinematics, shared *k) {
  fks_find_invariants(slots, kinematics, SLOTS, &k->x);
  fks_invert_invariants(LEPTON, &k->x);
  vreal inverse_q2 = k->x.inverse[LEPTON][LEPTON + 1] = 1 / k->x.s[LEPTON][LEPTON + 1], without[LEPTON] = {0};
  FKS_UNROLL
  for (int j = 1; j < LEPTON; j++) {
    FKS_UNROLL
    for (int i = 0; i < j; i++) {
      double sign = slots->sign[i] * slots->sign[j];
      k->emission[i][j] = k->emission[j][i] = sign * k->x.inverse[i][j] * inverse_q2;
      without[fks_slot_besides(i, j, 0)] += sign * k->x.s[i][j];
      without[fks_slot_besides(i, j, 1)] += sign * k->x.s[i][j];
    }
  }
  fks_reciprocals(LEPTON, without, k->inverse_without);
  fks_find_spinors(slots, kinematics, SLOTS, &k->z);
}

static void four_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
                      vreal *tree) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  shared k;
  find_shared(&plan->slots, kinematics, &k);
  vreal values[VALUES];
  FKS_UNROLL
  for (int j = 1; j < LEPTON; j++) {
    FKS_UNROLL
    for (int i = 0; i < j; i++) {
      equal_gluons(plan, &k.x, i, j, values + GLUONS + 2 * fks_pair(i, j));
      values[ONE_LINE + 2 * fks_pair(i, j)] = values[ONE_LINE + 2 * fks_pair(i, j) + 1] = v_splat(0);
    }
  }
  FKS_UNROLL
  for (int pairing = 0; pairing < 3; pairing++)
    add_split(plan, &k, pairing, values);
  FKS_UNROLL
  for (int n = 0; n < 6; n++) {
    fks_sum_classes(plan, 2, values + GLUONS + 2 * n);
    fks_sum_classes(plan, 2, values + ONE_LINE + 2 * n);
    fks_sum_classes(plan, 4, values + BOTH_LINES + 4 * n);
    if (n < 3)
      fks_sum_classes(plan, 2, values + EXCHANGE + 2 * n);
  }
  fks_plan_sum(plan, kinematics, values, tree);
}

static void add_pairing(fks_plan *plan, const fks_crossed *crossed, int pairing, double norm) {
  int second = fks_other_pair(pairing, 0);
  fks_add_squared_coupling(plan, crossed, ONE_LINE + 2 * fks_pair(0, pairing + 1), 0, norm, FKS_EVEN);
  fks_add_squared_coupling(plan, crossed, ONE_LINE + 2 * fks_pair(second, fks_other_pair(pairing, 1)), second,
                           norm, FKS_EVEN);
  fks_add_interfering_couplings(plan, crossed, BOTH_LINES + 8 * pairing, 0, second, norm);
}

/* The W is on line 0. With identical flavours, one end of that line has a twin that can take its place. */
static void add_charged_quarks(fks_plan *plan, const fks_crossed *crossed, double norm) {
  const int *quark = crossed->quark, *antiquark = crossed->antiquark;
  bool twin_quarks = crossed->pdg[quark[0]] == crossed->pdg[quark[1]];
  const int *twins = twin_quarks ? quark : antiquark, staying = twin_quarks ? antiquark[0] : quark[0];
  for (int n = 0; n <= crossed->identical; n++)
    fks_add_squared_coupling(plan, crossed, ONE_LINE + 2 * fks_pair(staying, twins[n]),
                             staying < twins[n] ? staying : twins[n], norm, FKS_EVEN);
  if (crossed->identical)
    fks_add_squared_coupling(plan, crossed,
                             CHARGED_EXCHANGE + 8 * fks_pairing_index(quark[0], quark[1]) + 2 * staying,
                             staying, 2 * norm / FKS_NC, FKS_EVEN);
}

static void add_four(fks_plan *plan, const fks_crossed *crossed) {
  const double norm = 4 * FKS_ADJOINT;
  const int *quark = crossed->quark, *antiquark = crossed->antiquark;
  if (crossed->n_lines == 1) {
    int line = quark[0] < antiquark[0] ? quark[0] : antiquark[0];
    fks_add_squared_coupling(plan, crossed, GLUONS + 2 * fks_pair(quark[0], antiquark[0]), line,
                             norm * FKS_NC, FKS_EVEN);
    return;
  }
  if (plan->slots.charged) {
    add_charged_quarks(plan, crossed, norm);
    return;
  }
  for (int n = 0; n <= crossed->identical; n++)
    add_pairing(plan, crossed, fks_pairing_index(quark[0], antiquark[n]), norm);
  if (crossed->identical)
    fks_add_squared_coupling(plan, crossed, EXCHANGE + 2 * fks_pairing_index(quark[0], quark[1]), 0,
                             2 * norm / FKS_NC, FKS_EVEN);
}

const fks_formula_set fks_current_four_partons = {
    .n_partons = 4, .n_leptons = 2, .methods.tree = four_tree, .add_terms = add_four, .tree_cost = 240};
