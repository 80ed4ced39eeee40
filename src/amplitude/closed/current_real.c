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
  vreal signed_s[LEPTON][LEPTON];
  double sign_of_partons; /* the product of their energies' */
} shared;

/* The slots (i, a) and (j, b), in either order, and what both helicities of the leptons share. */
typedef struct {
  int plus[2], minus[2];
  vcomplex for_u[2]; /* by j: [ia] [jb] / t_iab, for the first i; the second has its opposite */
  vcomplex for_v[2]; /* by i: <ia> <bj> / t_abj, for the first j */
} split;

FKS_INLINE vcomplex opposite_if(int which, vcomplex a) {
  return which ? c_negative(a) : a;
}

FKS_INLINE split split_of(const shared *k, int pairing) {
  split s = {.plus = {0, pairing + 1}, .minus = {fks_other_pair(pairing, 0), fks_other_pair(pairing, 1)}};
  vcomplex angles = c_multiply(k->z.angle[s.plus[0]][s.plus[1]], k->z.angle[s.minus[1]][s.minus[0]]);
  vcomplex squares = fks_mirrored(-k->sign_of_partons, angles);
  FKS_UNROLL
  for (int n = 0; n < 2; n++) {
    s.for_u[n] = opposite_if(n, c_scale(k->inverse_without[s.minus[n]], squares));
    s.for_v[n] = opposite_if(n, c_scale(k->inverse_without[s.plus[n]], angles));
  }
  return s;
}

/* For one helicity of the leptons: l has the negative one, and m the positive. */
typedef struct {
  vcomplex jl[2], u[2];           /* by j: <jl> and <b|i + a|m] */
  vcomplex im[2], v[2];           /* by i: [im] and <l|j + b|a] */
  vcomplex big_u[2], big_v[2];    /* u and v times `for_u` and `for_v` */
  vcomplex from_i[2], from_j[2];  /* those times <jl> and [im] */
} parts;

/* <a|k + l|b], as a sum of products that other splits have too. */
FKS_INLINE vcomplex sandwich(const fks_spinors *z, int a, int k, int l, int b) {
  return c_add(c_multiply(z->angle[a][k], z->square[k][b]), c_multiply(z->angle[a][l], z->square[l][b]));
}

FKS_INLINE parts parts_of(const fks_slots *slots, const shared *k, const split *s, int l, int m) {
  const fks_spinors *z = &k->z;
  const int *plus = s->plus, *minus = s->minus;
  parts p;
  FKS_UNROLL
  for (int n = 0; n < 2; n++) {
    p.jl[n] = z->angle[minus[n]][l];
    p.im[n] = z->square[plus[n]][m];
    p.u[n] = sandwich(z, minus[1 - n], plus[0], plus[1], m);
    p.v[n] = fks_mirrored(slots->sign[l] * slots->sign[plus[1 - n]], sandwich(z, plus[1 - n], minus[0], minus[1], l));
    p.big_u[n] = c_multiply(s->for_u[n], p.u[n]);
    p.big_v[n] = c_multiply(s->for_v[n], p.v[n]);
    p.from_i[n] = c_multiply(p.jl[n], p.big_u[n]);
    p.from_j[n] = c_multiply(p.im[n], p.big_v[n]);
  }
  return p;
}

/* `flipped` is 0 if the first lepton has negative helicity. */
static inline int class_of(int i, int j, int flipped) {
  return (i < j) ^ flipped;
}

/* In units of the leading colour's. */
static inline vreal colour_sum(vreal both_orders, vreal abelian) {
  return both_orders - 1 / (FKS_NC * FKS_NC) * abelian;
}

/* The two colour orders, times <ia> [jb] s_ab q^2, are
 *   u v + <bi> <jl> U + [ja] [im] V   and   U V - (x <jl> - V) (y [im] - U),
 * with x = s_ia / [ib], y = s_jb / <aj>, and U and V for `big_u` and `big_v`. U V is a real multiple of u v. */
FKS_INLINE void add_opposite_gluons(const shared *k, const split *s, const parts *by_lepton, int which_i,
                                    int which_j, const vreal *weights, vreal *values) {
  const fks_spinors *z = &k->z;
  const vreal(*inverse)[FKS_MAX_SLOTS] = k->x.inverse;
  int i = s->plus[which_i], a = s->plus[1 - which_i], j = s->minus[which_j], b = s->minus[1 - which_j];
  vcomplex x = c_scale(k->signed_s[i][a] * inverse[i][b], c_conjugate(z->square[i][b]));
  vcomplex y = c_scale(k->signed_s[j][b] * inverse[a][j], c_conjugate(z->angle[a][j]));
  vreal multiple = -(k->signed_s[i][a] * k->signed_s[j][b]) * k->inverse_without[j] * k->inverse_without[i];
  vreal scale = v_square(k->emission[a][b]);
  FKS_UNROLL
  for (int flipped = 0; flipped < 2; flipped++) {
    const parts *p = &by_lepton[flipped];
    vcomplex uv = c_multiply(p->u[which_j], p->v[which_i]);
    vcomplex ab = c_add_product(uv, z->angle[b][i], opposite_if(which_i, p->from_i[which_j]));
    ab = c_add_product(ab, z->square[j][a], opposite_if(which_j, p->from_j[which_i]));
    vcomplex left = c_add_product(opposite_if(!which_j, p->big_v[which_i]), x, p->jl[which_j]);
    vcomplex right = c_add_product(opposite_if(!which_i, p->big_u[which_j]), y, p->im[which_i]);
    vcomplex ba = c_subtract_product(c_scale(multiple, uv), left, right);
    /* Twice the colour sum. */
    vreal sum = c_norm(c_subtract(ab, ba)) + (1 - 2 / (FKS_NC * FKS_NC)) * c_norm(c_add(ab, ba));
    values[GLUONS + 2 * fks_pair(i, j) + class_of(i, j, flipped)] += weights[flipped] * scale * sum;
  }
}

/* With a photon, that interference cancels in the sum over outgoing flavours. */
static inline bool needs_both_lines(const fks_plan *plan) {
  return fks_plan_needs(plan, BOTH_LINES, EXCHANGE - BOTH_LINES);
}

/* The amplitudes of four quarks, by the way to join them into lines and by the current's quark i. */
typedef struct {
  vcomplex of[2][2];
} line_amplitudes;

FKS_INLINE void neutral_interferences(const line_amplitudes *lines, const int *plus, const int *minus,
                                      int flipped, bool both_needed, vreal weight, vreal *values) {
  vcomplex total[2];
  FKS_UNROLL
  for (int way = 0; way < 2; way++) {
    const vcomplex *line = lines->of[way];
    int classes = class_of(plus[0], minus[way], flipped) + 2 * class_of(plus[1], minus[1 - way], flipped);
    vcomplex interference = c_multiply_conjugate(line[0], line[1]);
    vreal *both_lines = values + BOTH_LINES + 8 * fks_pairing_index(0, minus[way]);
    if (both_needed) {
      both_lines[classes] = weight * interference.re;
      both_lines[4 + classes] = (flipped ? weight : -weight) * interference.im;
    }
    total[way] = c_add(line[0], line[1]);
  }
  values[EXCHANGE + 2 * fks_pairing_index(0, plus[1]) + class_of(0, 1, flipped)] =
      weight * c_multiply_conjugate(total[0], total[1]).re;
}

FKS_INLINE void charged_interferences(const line_amplitudes *lines, const int *plus, const int *minus,
                                      int flipped, vreal weight, vreal *values) {
  vreal *by_slot = values + CHARGED_EXCHANGE + 8 * fks_pairing_index(0, plus[1]);
  FKS_UNROLL
  for (int n = 0; n < 2; n++) {
    by_slot[2 * plus[n] + 1 - flipped] = weight * c_multiply_conjugate(lines->of[0][n], lines->of[1][n]).re;
    by_slot[2 * minus[n] + flipped] = weight * c_multiply_conjugate(lines->of[0][n], lines->of[1][1 - n]).re;
  }
}

/* The amplitudes are multiplied by <ia> of the first i, and `ratio` is that over [jb] of the first j. */
FKS_INLINE void add_four_quarks(const fks_plan *plan, const shared *k, const split *s, const parts *p,
                                vcomplex ratio, int flipped, vreal weight, vreal *values) {
  const int *plus = s->plus, *minus = s->minus;
  const vcomplex from_i[] = {c_multiply(ratio, p->from_i[0]), c_multiply(ratio, p->from_i[1])};
  line_amplitudes lines;
  FKS_UNROLL
  for (int n = 0; n < 4; n++) {
    int way = n / 2, which_i = n % 2, which_j = which_i ^ way, i = plus[which_i], j = minus[which_j];
    lines.of[way][which_i] = opposite_if(way, c_scale(k->emission[plus[1 - which_i]][minus[1 - which_j]],
                                     c_add(from_i[which_j], p->from_j[which_i])));
    values[ONE_LINE + 2 * fks_pair(i, j) + class_of(i, j, flipped)] += weight * c_norm(lines.of[way][which_i]);
  }
  if (plan->slots.charged)
    charged_interferences(&lines, plus, minus, flipped, weight, values);
  else
    neutral_interferences(&lines, plus, minus, flipped, needs_both_lines(plan), weight, values);
}

FKS_INLINE void add_split(const fks_plan *plan, const shared *k, int pairing, vreal *restrict values) {
  const split s = split_of(k, pairing);
  const int *plus = s.plus, *minus = s.minus, positive = 1 << plus[0] | 1 << plus[1];
  const parts by_lepton[] = {parts_of(&plan->slots, k, &s, LEPTON, LEPTON + 1),
                             parts_of(&plan->slots, k, &s, LEPTON + 1, LEPTON)};
  vreal over_ia = k->x.inverse[plus[0]][plus[1]], over_jb = k->x.inverse[minus[0]][minus[1]];
  const vreal of_quarks[] = {fks_plan_sign(plan, positive | 1 << (LEPTON + 1)) * over_ia,
                          fks_plan_sign(plan, positive | 1 << LEPTON) * over_ia};
  const vreal of_gluons[] = {of_quarks[0] * (0.5 * over_jb), of_quarks[1] * (0.5 * over_jb)};
  FKS_UNROLL
  for (int n = 0; n < 4; n++)
    if (fks_plan_needs(plan, GLUONS + 2 * fks_pair(plus[n / 2], minus[n % 2]), 2))
      add_opposite_gluons(k, &s, by_lepton, n / 2, n % 2, of_gluons, values);
  vcomplex ratio = c_over(k->z.angle[plus[0]][plus[1]], k->z.square[minus[0]][minus[1]], over_jb);
  FKS_UNROLL
  for (int flipped = 0; flipped < 2; flipped++)
    add_four_quarks(plan, k, &s, &by_lepton[flipped], ratio, flipped, of_quarks[flipped], values);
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
      k->signed_s[i][j] = k->signed_s[j][i] = sign * k->x.s[i][j];
      without[fks_slot_besides(i, j, 0)] += k->signed_s[i][j];
      without[fks_slot_besides(i, j, 1)] += k->signed_s[i][j];
    }
  }
  k->sign_of_partons = slots->sign[0] * slots->sign[1] * slots->sign[2] * slots->sign[3];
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
    if (needs_both_lines(plan))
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
