/* Tensor integrals from scalar ones, component by component, in either precision (real.h).
 *
 * I_j lacks denominator j, and I+ is in d + 2 dimensions, such that I[q^mu q^nu] holds g^mu^nu I+[1].
 * tools/loop/reduction.md derives the three recurrences. */
#pragma once

#include "amplitude/loop/geometry.h"
#include "amplitude/loop/scalars.h"

enum {
  MOST_PINCHED = 126, /* monomials of a pentagon */
  MOST_RAISED = 35,   /* of a box in d + 2 dimensions */
};

typedef struct {
  const fks_topologies *topologies;
  const fks_monomials *monomials;
  const loop_point *point;
  real *integrals;
  const fks_topology *topology;
  const real *pinched[FKS_LOOP_MAX_LEGS];
  real (*shifted)[MOST_PINCHED]; /* room for those that are not in their own frame */
} reduction;

static const real SCALELESS[15];

/* Turns the integrals of m(k) into those of m(q), for k = q + r or k = -(q + r). */
static void shift(const reduction *r, const fks_pinch *pinch, int rank, const real *from, real *to) {
  for (int degree = 0, m = 0; degree <= rank; degree++)
    for (int end = fks_monomials_up_to(degree); m < end; m++)
      to[m] = pinch->reflected && degree % 2 ? r_negative(from[m]) : from[m];
  if (!pinch->shift)
    return;
  for (int mu = 0; mu < 4; mu++) {
    real step = r_negative(r->point->momenta[pinch->shift][mu]);
    for (int power = 1; power <= rank; power++)
      for (int m = fks_monomials_up_to(rank - power) - 1; m >= 0; m--) {
        real *target = &to[r->monomials->times[power][m][mu]];
        *target = r_add_product(*target, step, to[r->monomials->times[power - 1][m][mu]]);
      }
  }
}

/* I_j, or I_j+ of a pentagon, up to this rank. */
static const real *find_pinched(const reduction *r, int j, int rank, bool raised, real *room) {
  const fks_pinch *pinch = &r->topology->pinches[j];
  if (pinch->topology == FKS_SCALELESS)
    return SCALELESS;
  const fks_topology *child = &r->topologies->list.items[pinch->topology];
  const real *own = r->integrals + child->offset + (raised ? fks_monomials_up_to(child->rank) : 0);
  if (!pinch->shift)
    return own;
  shift(r, pinch, rank, own, room);
  return room;
}

/* sum + vector^nu tensor[dm / dq^nu] */
static inline real add_derivative(const reduction *r, real sum, const real *vector, const real *tensor,
                                  int m) {
#pragma GCC unroll 4
  for (int nu = 0; nu < 4; nu++) {
    int exponent = r->monomials->exponents[m][nu];
    if (exponent == 1)
      sum = r_add_product(sum, vector[nu], tensor[r->monomials->lowered[m][nu]]);
    else if (exponent)
      sum = r_add_product(sum, r_scale(exponent, vector[nu]), tensor[r->monomials->lowered[m][nu]]);
  }
  return sum;
}

/* The sum over all ways to pair the components of m with the metric. */
static double pairings(const uint8_t *exponents) {
  double product = 1;
  for (int mu = 0; mu < 4; mu++) {
    if (exponents[mu] % 2)
      return 0;
    for (int k = 1; k < exponents[mu]; k += 2)
      product *= mu ? -k : k;
  }
  return product;
}

/* The ultraviolet pole of I+[m]. With N > 2 denominators it sets in at degree 2 N - 6, where it is the
 * pairings of m over 2^(N-2) (N-1)!, and one degree higher q is replaced by its mean, -sum_j r_j / N. */
static real raised_pole(const reduction *r, int m, int degree) {
  static const double denominators[] = {[3] = 4, [4] = 24, [5] = 192};
  const fks_topology *topology = r->topology;
  int size = topology->size;
  if (size == 2)
    return r_multiply(r_ratio(-1, 12), r->point->squares[topology->blocks[0]].value);
  if (degree == 2 * size - 6)
    return r_ratio(pairings(r->monomials->exponents[m]), denominators[size]);
  for (int mu = 0; mu < 4 && degree == 2 * size - 5; mu++) {
    int exponent = r->monomials->exponents[m][mu];
    double count =
        exponent % 2 ? exponent * pairings(r->monomials->exponents[r->monomials->lowered[m][mu]]) : 0;
    if (count == 0)
      continue;
    real sum = r_constant(0);
    for (int j = 1; j < size; j++)
      sum = r_add(sum, r->point->momenta[topology->before[j]][mu]);
    return r_multiply(r_ratio(-count, size * denominators[size]), sum);
  }
  return r_constant(0);
}

/* With the duals u_j: h = sum_j u_j r_j^2, and the metric across the offsets. */
typedef struct {
  real duals[FKS_LOOP_MAX_LEGS][4];
  real minus_h[4], lowered_h[4], across[4][4];
} gram_vectors;

static void find_gram_vectors(const reduction *r, gram_vectors *g) {
  const fks_topology *topology = r->topology;
  find_duals(r->point, topology, g->duals);
  for (int mu = 0; mu < 4; mu++) {
    real h = r_constant(0);
    for (int j = 1; j < topology->size; j++)
      h = r_add_product(h, g->duals[j][mu], r->point->squares[topology->before[j]].value);
    g->minus_h[mu] = r_negative(h);
    g->lowered_h[mu] = mu ? r_negative(h) : h;
    for (int nu = 0; nu <= mu; nu++) {
      real along = r_constant(0);
      for (int j = 1; j < topology->size; j++)
        along = r_add_product(along, g->duals[j][mu], r->point->momenta[topology->before[j]][nu]);
      g->across[mu][nu] = g->across[nu][mu] = r_add_product(r_constant(mu != nu ? 0
                                                                       : mu     ? -1
                                                                                : 1),
                                                            r_constant(-2), along);
    }
  }
}

/* (d + 1 + degree - N) I+[m] = I_0[m] / 2 + I[h.q m] - I+[h.dm] */
static void raise_dimension(const reduction *r, const gram_vectors *g, int degree, const real *own,
                            real *raised) {
  real inverse = r_ratio(1, 5 + degree - r->topology->size);
  for (int m = fks_monomials_up_to(degree - 1), end = fks_monomials_up_to(degree); m < end; m++) {
    real sum = r_add(r_scale(0.5, r->pinched[0][m]), r_scale(2, raised_pole(r, m, degree)));
#pragma GCC unroll 4
    for (int mu = 0; mu < 4; mu++)
      sum = r_add_product(sum, g->lowered_h[mu], own[r->monomials->times[1][m][mu]]);
    raised[m] = r_multiply(inverse, add_derivative(r, sum, g->minus_h, raised, m));
  }
}

/* Up to four denominators: I[q^mu m] = sum_j u_j^mu I_j[m] - h^mu I[m] + across^mu^nu I+[dm / dq^nu] */
static void reduce_by_gram(const reduction *r, real *own) {
  int size = r->topology->size, rank = r->topology->rank;
  real room[MOST_RAISED], *raised = size == 4 ? own + fks_monomials_up_to(rank) : room;
  gram_vectors g;
  find_gram_vectors(r, &g);
  for (int degree = 1, target = 1; degree <= rank; degree++) {
    for (int end = fks_monomials_up_to(degree); target < end; target++) {
      int mu = r->monomials->first[target], m = r->monomials->lowered[target][mu];
      real sum = r_multiply(g.minus_h[mu], own[m]);
      for (int j = 0; j < size; j++)
        sum = r_add_product(sum, g.duals[j][mu], r->pinched[j][m]);
      own[target] = add_derivative(r, sum, g.across[mu], raised, m);
    }
    if (degree < rank || size == 4)
      raise_dimension(r, &g, degree - 1, own, raised);
  }
}

/* What a pentagon has beyond a hexagon: R[m] = 2 sum_j I_j+[u_j.dm] - 4 eps I+[m]. */
static void find_remainders(const reduction *r, real *remainders) {
  int rank = r->topology->rank, count = fks_monomials_up_to(rank - 2);
  real duals[FKS_LOOP_MAX_LEGS][4], room[MOST_RAISED], sums[4][MOST_RAISED];
  find_duals(r->point, r->topology, duals);
  for (int j = 0; j < 5; j++) {
    const real *raised = find_pinched(r, j, rank - 2, true, room);
    for (int m = 0; m < count; m++)
#pragma GCC unroll 4
      for (int nu = 0; nu < 4; nu++)
        sums[nu][m] = r_add_product(j ? sums[nu][m] : r_constant(0), duals[j][nu], raised[m]);
  }
  for (int degree = 0, m = 0; degree < rank; degree++)
    for (int end = fks_monomials_up_to(degree); m < end; m++) {
      remainders[m] = r_scale(-4, raised_pole(r, m, degree));
      for (int nu = 0; nu < 4; nu++)
        if (r->monomials->exponents[m][nu])
          remainders[m] = r_add_product(remainders[m], r_constant(2 * r->monomials->exponents[m][nu]),
                                        sums[nu][r->monomials->lowered[m][nu]]);
    }
}

/* Five or six: I[1] = sum_j b_j I_j[1], and I[q^mu m] = sum_j C_j^mu (R[m] - I_j[m]). */
static void reduce_by_cayley(const reduction *r, real *own) {
  int size = r->topology->size;
  real weights[FKS_LOOP_MAX_LEGS], vectors[FKS_LOOP_MAX_LEGS][4], total[4], remainders[MOST_PINCHED];
  find_cayley_vectors(r->point, r->topology, weights, vectors);
  own[0] = r_constant(0);
  for (int j = 0; j < size; j++) {
    own[0] = r_add_product(own[0], weights[j], r->pinched[j][0]);
    for (int mu = 0; mu < 4; mu++)
      total[mu] = j ? r_add(total[mu], vectors[j][mu]) : vectors[0][mu];
  }
  if (size == 5)
    find_remainders(r, remainders);
  for (int target = 1, end = fks_monomials_up_to(r->topology->rank); target < end; target++) {
    int mu = r->monomials->first[target], m = r->monomials->lowered[target][mu];
    real sum = size == 5 ? r_multiply(total[mu], remainders[m]) : r_constant(0);
    for (int j = 0; j < size; j++)
      sum = r_subtract(sum, r_multiply(vectors[j][mu], r->pinched[j][m]));
    own[target] = sum;
  }
}

static void reduce(reduction *r) {
  const fks_topology *topology = r->topology;
  real *own = r->integrals + topology->offset;
  for (int j = 0; j < topology->size; j++)
    r->pinched[j] = find_pinched(r, j, topology->rank ? topology->rank - 1 : 0, false, r->shifted[j]);
  if (topology->size > 4) {
    reduce_by_cayley(r, own);
    return;
  }
  own[0] = topology->size == 2   ? scalar_bubble(&r->point->squares[topology->blocks[0]])
           : topology->size == 3 ? scalar_triangle(r->point, topology->blocks)
                                 : scalar_box(r->point, topology->blocks);
  reduce_by_gram(r, own);
}

static void compute_integrals(const fks_integral_input *input, fks_loop_momenta *momenta, real *integrals) {
  const fks_topologies *topologies = input->topologies;
  loop_point point;
  real shifted[FKS_LOOP_MAX_LEGS][MOST_PINCHED];
  init_point(input, &point, momenta);
  reduction r = {topologies, &topologies->monomials, &point, integrals, .shifted = shifted};
  for (int i = 0; i < topologies->list.count; i++) {
    r.topology = &topologies->list.items[i];
    if (r.topology->rank != FKS_UNUSED)
      reduce(&r);
  }
}
