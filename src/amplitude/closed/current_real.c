/* Trees of a lepton current with four partons, from the helicity amplitudes of Berends, Giele and Kuijf,
 * Nucl. Phys. B321 (1989) 39, in the form of Bern, Dixon and Kosower, hep-ph/9708239.
 *
 * The current joins a quark i of positive helicity and a quark j of negative helicity. The line emits a and
 * b, two gluons or a quark pair, of positive and negative helicity. Up to a mirror image, there are three
 * ways to split the slots into (i, a) and (j, b), and all four partons' amplitudes of one split are made of
 * the same parts. The splits and the leptons' helicities share their code: inlined, it would be too long for
 * a processor's instruction cache. */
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

/* Two partons, in the order in which their brackets have them. */
typedef struct {
  vcomplex angle, square;
  vreal s;        /* with its sign */
  vreal inverse;  /* 1 / |s| */
  vreal emission; /* 1 / (s |q^2|) */
} pair;

/* The partons on the slots 1, 2 and 3 form a ring, which turns from one split to the next. */
typedef struct {
  pair from_first, to_next; /* on the ring: with slot 0, and with the next */
  vreal inverse_without;    /* 1 / the squared momentum of the three other partons */
  /* <kl> and [km], where the lepton l has negative helicity and m positive. l is the first unless `flipped`.
   */
  struct {
    vcomplex angle, square;
  } by_flipped[2];
} parton;

/* A split has four places: i and a, in either order, and then j and b. */
enum { PLUS = 0, MINUS = 2 };

typedef struct {
  const parton *at[LEPTON];
  vcomplex for_u[2]; /* by j: [ia] [jb] / t_iab, for the first i; the second has its opposite */
  vcomplex for_v[2]; /* by i: <ia> <bj> / t_abj, for the first j */
  vcomplex ratio;    /* <ia> / [jb], for the first of both */
  struct {
    vcomplex x, y;
    vreal multiple, scale;
  } gluons[2][2]; /* by i and j; see opposite_gluons */
} split;

static inline int slot_at(int pairing, int place) {
  return place ? (pairing + place - 1) % 3 + 1 : 0;
}

/* These five take places. */
static inline bool is_in_order(int a, int b) {
  return a == 0 || b == a % 3 + 1;
}

FKS_INLINE const pair *link_of(const split *s, int a, int b) {
  return a * b == 0 ? &s->at[a + b]->from_first : &s->at[is_in_order(a, b) ? a : b]->to_next;
}

FKS_INLINE vcomplex opposite_if(bool condition, vcomplex a) {
  return condition ? c_negative(a) : a;
}

FKS_INLINE vcomplex angle(const split *s, int a, int b) {
  return opposite_if(!is_in_order(a, b), link_of(s, a, b)->angle);
}

FKS_INLINE vcomplex square(const split *s, int a, int b) {
  return opposite_if(!is_in_order(a, b), link_of(s, a, b)->square);
}

/* `sign` is the product of the signs of the partons' energies. */
static __attribute__((noinline)) void prepare_split(double sign, split *restrict s) {
  const pair *ia = link_of(s, PLUS, PLUS + 1), *jb = link_of(s, MINUS, MINUS + 1);
  vcomplex angles = c_multiply(angle(s, PLUS, PLUS + 1), angle(s, MINUS + 1, MINUS));
  vcomplex squares = fks_mirrored(-sign, angles);
  vreal both = -ia->s * jb->s, norm = 0.5 * ia->inverse * jb->inverse;
  s->ratio = c_over(ia->angle, jb->square, jb->inverse);
  FKS_UNROLL
  for (int n = 0; n < 2; n++) {
    s->for_u[n] = opposite_if(n, c_scale(s->at[MINUS + n]->inverse_without, squares));
    s->for_v[n] = opposite_if(n, c_scale(s->at[PLUS + n]->inverse_without, angles));
  }
  FKS_UNROLL
  for (int n = 0; n < 4; n++) {
    int i = PLUS + n / 2, a = i ^ 1, j = MINUS + n % 2, b = j ^ 1;
    __auto_type gluons = &s->gluons[n / 2][n % 2];
    gluons->x = c_scale(ia->s * link_of(s, i, b)->inverse, c_conjugate(square(s, i, b)));
    gluons->y = c_scale(jb->s * link_of(s, a, j)->inverse, c_conjugate(angle(s, a, j)));
    gluons->multiple = both * s->at[j]->inverse_without * s->at[i]->inverse_without;
    gluons->scale = norm * v_square(link_of(s, a, b)->emission);
  }
}

/* Of one quark and one helicity of the leptons. */
typedef struct {
  vcomplex lepton;  /* <jl>, or [im] */
  vcomplex chain;   /* u = <b|i + a|m], or v = <l|j + b|a] */
  vcomplex scaled;  /* U = u `for_u`, or V = v `for_v` */
  vcomplex product; /* <jl> U, or [im] V */
} part;

FKS_INLINE part part_of(vcomplex lepton, vcomplex chain, vcomplex factor) {
  vcomplex scaled = c_multiply(factor, chain);
  return (part){lepton, chain, scaled, c_multiply(lepton, scaled)};
}

FKS_INLINE part part_of_j(const split *s, int j, long flipped) {
  vcomplex u = c_add_product(c_multiply(angle(s, j ^ 1, PLUS), s->at[PLUS]->by_flipped[flipped].square),
                             angle(s, j ^ 1, PLUS + 1), s->at[PLUS + 1]->by_flipped[flipped].square);
  return part_of(s->at[j]->by_flipped[flipped].angle, u, s->for_u[j - MINUS]);
}

FKS_INLINE part part_of_i(const split *s, int i, long flipped) {
  vcomplex v = c_add_product(c_multiply(square(s, i ^ 1, MINUS), s->at[MINUS]->by_flipped[flipped].angle),
                             square(s, i ^ 1, MINUS + 1), s->at[MINUS + 1]->by_flipped[flipped].angle);
  return part_of(s->at[i]->by_flipped[flipped].square, v, s->for_v[i - PLUS]);
}

/* The two colour orders, times <ia> [jb] s_ab q^2, are
 *   u v + <bi> <jl> U + [ja] [im] V   and   U V - (x <jl> - V) (y [im] - U),
 * with x = s_ia / [ib] and y = s_jb / <aj>. U V is a real `multiple` of u v. The colour sum, in units of the
 * leading colour's, is that of their squares less 1 / N^2 of the square of their sum. */
FKS_INLINE vreal opposite_gluons(const split *s, int i, int j, const part *of_i, const part *of_j) {
  int which_i = i - PLUS, which_j = j - MINUS, a = i ^ 1, b = j ^ 1;
  __auto_type gluons = &s->gluons[which_i][which_j];
  vcomplex uv = c_multiply(of_j->chain, of_i->chain);
  vcomplex ab = c_add_product(uv, angle(s, b, i), opposite_if(which_i, of_j->product));
  ab = c_add_product(ab, square(s, j, a), opposite_if(which_j, of_i->product));
  vcomplex left = c_add_product(opposite_if(!which_j, of_i->scaled), gluons->x, of_j->lepton);
  vcomplex right = c_add_product(opposite_if(!which_i, of_j->scaled), gluons->y, of_i->lepton);
  vcomplex ba = c_subtract_product(c_scale(gluons->multiple, uv), left, right);
  return gluons->scale * (c_norm(c_subtract(ab, ba)) + (1 - 2 / (FKS_NC * FKS_NC)) * c_norm(c_add(ab, ba)));
}

/* Of one split and one helicity of the leptons. Those of four quarks have a factor |s_ia| too much. */
typedef struct {
  vreal gluons[2][2], one_line[2][2]; /* by i and j */
  vcomplex both_lines[2];             /* by the j of the first i */
  vreal exchange;
  vreal staying[LEPTON]; /* for a W in place of those two, by the place that stays on its line */
} squares;

/* With a photon, that interference cancels in the sum over outgoing flavours. */
static inline bool needs_both_lines(const fks_plan *plan) {
  return fks_plan_needs(plan, BOTH_LINES, EXCHANGE - BOTH_LINES);
}

/* The amplitudes are by i and j. */
FKS_INLINE void interfere(const fks_plan *plan, vcomplex (*line)[2], squares *out) {
  if (plan->slots.charged) {
    FKS_UNROLL
    for (int n = 0; n < 2; n++) {
      out->staying[PLUS + n] = c_multiply_conjugate(line[n][0], line[n][1]).re;
      out->staying[MINUS + n] = c_multiply_conjugate(line[0][n], line[1][n]).re;
    }
    return;
  }
  out->exchange = c_multiply_conjugate(c_add(line[0][0], line[1][1]), c_add(line[0][1], line[1][0])).re;
  if (!needs_both_lines(plan))
    return;
  FKS_UNROLL
  for (int way = 0; way < 2; way++)
    out->both_lines[way] = c_multiply_conjugate(line[0][way], line[1][1 - way]);
}

static __attribute__((noinline)) void square_split(const fks_plan *plan, const split *s, long flipped,
                                                   squares *restrict out) {
  const part of_j[] = {part_of_j(s, MINUS, flipped), part_of_j(s, MINUS + 1, flipped)};
  vcomplex from_j[2], line[2][2];
  FKS_UNROLL
  for (int i = 0; i < 2; i++) {
    const part of_i = part_of_i(s, PLUS + i, flipped);
    FKS_UNROLL
    for (int j = 0; j < 2; j++)
      out->gluons[i][j] = opposite_gluons(s, PLUS + i, MINUS + j, &of_i, &of_j[j]);
    from_j[i] = of_i.product;
  }
  FKS_UNROLL
  for (int j = 0; j < 2; j++) {
    vcomplex from_i = c_multiply(s->ratio, of_j[j].product);
    FKS_UNROLL
    for (int i = 0; i < 2; i++) {
      vreal emission = link_of(s, PLUS + 1 - i, MINUS + 1 - j)->emission;
      line[i][j] = opposite_if(i != j, c_scale(emission, c_add(from_i, from_j[i])));
      out->one_line[i][j] = c_norm(line[i][j]);
    }
  }
  interfere(plan, line, out);
}

static inline int class_of(int i, int j, int flipped) {
  return (i < j) ^ flipped;
}

/* All of a point, by pairing and `flipped`. */
typedef struct {
  squares of[3][2];
  double sign[3][2];  /* from the polarised legs */
  vreal weight[3][2]; /* that over |s_ia| */
} all_squares;

/* Stores the values of 2 or 4 classes. */
FKS_INLINE void set_classes(bool summed, int n_classes, vreal *by_class, vreal *values) {
  if (summed)
    fks_hadamard(n_classes, by_class);
  FKS_UNROLL
  for (int n = 0; n < n_classes; n++)
    values[n] = by_class[n];
}

/* The current is on the slots k < l. Two of the three splits part them, with either as i. */
FKS_INLINE void set_line(const all_squares *found, int k, int l, bool summed, const vreal *equal,
                         vreal *values) {
  vreal gluons[2] = {equal[0], equal[1]}, one_line[2] = {v_splat(-0.0), v_splat(-0.0)};
  FKS_UNROLL
  for (int pairing = 0; pairing < 3; pairing++) {
    FKS_UNROLL
    for (int n = 0; n < 8; n++) {
      int which_i = n / 4, which_j = n / 2 % 2, flipped = n % 2;
      int i = slot_at(pairing, PLUS + which_i), j = slot_at(pairing, MINUS + which_j);
      if (fks_pair(i, j) != fks_pair(k, l))
        continue;
      const squares *own = &found->of[pairing][flipped];
      gluons[class_of(i, j, flipped)] += found->sign[pairing][flipped] * own->gluons[which_i][which_j];
      one_line[class_of(i, j, flipped)] += found->weight[pairing][flipped] * own->one_line[which_i][which_j];
    }
  }
  set_classes(summed, 2, gluons, values + GLUONS + 2 * fks_pair(k, l));
  set_classes(summed, 2, one_line, values + ONE_LINE + 2 * fks_pair(k, l));
}

/* The lines are the pairs of this pairing. */
FKS_INLINE void set_both_lines(const all_squares *found, int lines, bool summed, vreal *values) {
  vreal real[4], imaginary[4];
  FKS_UNROLL
  for (int n = 0; n < 4; n++) {
    int way = n / 2, flipped = n % 2, pairing = (lines + 2 - way) % 3;
    int classes = class_of(0, lines + 1, flipped) +
                  2 * class_of(pairing + 1, slot_at(pairing, MINUS + 1 - way), flipped);
    vcomplex interference =
        c_scale(found->weight[pairing][flipped], found->of[pairing][flipped].both_lines[way]);
    real[classes] = interference.re;
    imaginary[classes] = flipped ? interference.im : -interference.im;
  }
  set_classes(summed, 4, real, values + BOTH_LINES + 8 * lines);
  set_classes(summed, 4, imaginary, values + BOTH_LINES + 8 * lines + 4);
}

FKS_INLINE void set_exchange(const all_squares *found, int pairing, bool summed, vreal *values) {
  vreal by_class[2];
  FKS_UNROLL
  for (int flipped = 0; flipped < 2; flipped++)
    by_class[class_of(0, 1, flipped)] =
        found->weight[pairing][flipped] * found->of[pairing][flipped].exchange;
  set_classes(summed, 2, by_class, values + EXCHANGE + 2 * pairing);
}

FKS_INLINE void set_charged_exchange(const all_squares *found, int pairing, vreal *values) {
  FKS_UNROLL
  for (int n = 0; n < 2 * LEPTON; n++) {
    int place = n / 2, flipped = n % 2;
    values[CHARGED_EXCHANGE + 8 * pairing + 2 * slot_at(pairing, place) + (flipped ^ (place < MINUS))] =
        found->weight[pairing][flipped] * found->of[pairing][flipped].staying[place];
  }
}

/* Gluons of equal helicity, between the quarks i < j. */
FKS_INLINE void equal_gluons(const fks_plan *plan, const fks_invariants *x, int i, int j, vreal *by_class) {
  const vreal(*inverse)[FKS_MAX_SLOTS] = x->inverse;
  int a = fks_slot_besides(i, j, 0), b = fks_slot_besides(i, j, 1);
  vreal ab = inverse[i][a] * inverse[b][j], ba = inverse[i][b] * inverse[a][j];
  vreal eikonal = inverse[LEPTON][LEPTON + 1] *
                  ((ab + ba) * inverse[a][b] - 1 / (FKS_NC * FKS_NC) * x->s[i][j] * (ab * ba));
  FKS_UNROLL
  for (int n = 0; n < 2; n++)
    by_class[n] = eikonal * fks_equal_gluons(plan, x, i, j, LEPTON + n, LEPTON + 1 - n, 1 << a | 1 << b);
}

FKS_INLINE pair link_between(const fks_slots *slots, const fks_invariants *x, const fks_spinors *z, int i,
                             int j) {
  double sign = slots->sign[i] * slots->sign[j];
  return (pair){z->angle[i][j], z->square[i][j], sign * x->s[i][j], x->inverse[i][j],
                sign * x->inverse[i][j] * x->inverse[LEPTON][LEPTON + 1]};
}

FKS_INLINE void find_partons(const fks_slots *slots, const fks_kinematics *kinematics,
                             const fks_invariants *x, parton *restrict partons) {
  fks_spinors z;
  fks_find_spinors(slots, kinematics, SLOTS, &z);
  FKS_UNROLL
  for (int k = 0; k < LEPTON; k++) {
    FKS_UNROLL
    for (int flipped = 0; flipped < 2; flipped++) {
      partons[k].by_flipped[flipped].angle = z.angle[k][LEPTON + flipped];
      partons[k].by_flipped[flipped].square = z.square[k][LEPTON + 1 - flipped];
    }
    if (k == 0)
      continue;
    partons[k].from_first = link_between(slots, x, &z, 0, k);
    partons[k].to_next = link_between(slots, x, &z, k, k % 3 + 1);
  }
  vreal without[LEPTON] = {partons[1].to_next.s + partons[2].to_next.s + partons[3].to_next.s},
        inverse[LEPTON];
  FKS_UNROLL
  for (int k = 1; k < LEPTON; k++) {
    const parton *next = &partons[k % 3 + 1], *last = &partons[(k + 1) % 3 + 1];
    without[k] = next->from_first.s + last->from_first.s + next->to_next.s;
  }
  fks_reciprocals(LEPTON, without, inverse);
  FKS_UNROLL
  for (int k = 0; k < LEPTON; k++)
    partons[k].inverse_without = inverse[k];
}

FKS_INLINE void square_splits(const fks_plan *plan, const parton *partons, all_squares *found) {
  const double *sign = plan->slots.sign;
  FKS_UNROLL
  for (int pairing = 0; pairing < 3; pairing++) {
    split s;
    FKS_UNROLL
    for (int place = 0; place < LEPTON; place++)
      s.at[place] = &partons[slot_at(pairing, place)];
    prepare_split(sign[0] * sign[1] * sign[2] * sign[3], &s);
    square_split(plan, &s, 0, &found->of[pairing][0]);
    square_split(plan, &s, 1, &found->of[pairing][1]);
  }
  FKS_UNROLL
  for (int n = 0; n < 6; n++) {
    int pairing = n / 2, flipped = n % 2;
    found->sign[pairing][flipped] = fks_plan_sign(plan, 1 | 2 << pairing | 1 << (LEPTON + 1 - flipped));
    found->weight[pairing][flipped] = found->sign[pairing][flipped] * partons[pairing + 1].from_first.inverse;
  }
}

FKS_INLINE void set_values(const fks_plan *plan, const all_squares *found, vreal (*equal)[2], bool summed,
                           vreal *restrict values) {
  FKS_UNROLL
  for (int l = 1; l < LEPTON; l++) {
    FKS_UNROLL
    for (int k = 0; k < l; k++)
      set_line(found, k, l, summed, equal[fks_pair(k, l)], values);
  }
  FKS_UNROLL
  for (int pairing = 0; pairing < 3; pairing++)
    if (plan->slots.charged) {
      set_charged_exchange(found, pairing, values);
    } else {
      set_exchange(found, pairing, summed, values);
      if (needs_both_lines(plan))
        set_both_lines(found, pairing, summed, values);
    }
}

static void four_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
                      vreal *tree) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  fks_invariants x;
  fks_find_invariants(&plan->slots, kinematics, SLOTS, &x);
  fks_invert_invariants(LEPTON, &x);
  x.inverse[LEPTON][LEPTON + 1] = 1 / x.s[LEPTON][LEPTON + 1];
  vreal equal[6][2], values[VALUES];
  FKS_UNROLL
  for (int j = 1; j < LEPTON; j++) {
    FKS_UNROLL
    for (int i = 0; i < j; i++)
      equal_gluons(plan, &x, i, j, equal[fks_pair(i, j)]);
  }
  parton partons[LEPTON];
  find_partons(&plan->slots, kinematics, &x, partons);
  all_squares found;
  square_splits(plan, partons, &found);
  if (fks_is_chiral(&plan->model))
    set_values(plan, &found, equal, false, values);
  else
    set_values(plan, &found, equal, true, values);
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
