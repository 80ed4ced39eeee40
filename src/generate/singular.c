#include "generate/singular.h"

#include "fks/partition.h"

/* A real emission is a remnant as far as it is above so many times its soft and its collinear limit. */
static const double MOST_OVER_LIMIT = 5;

static vreal sum_over(fks_leg_set legs, const vreal *shares) {
  vreal sum = {0};
  FKS_FOR_EACH_LEG (leg, legs)
    sum += shares[leg];
  return sum;
}

/* The partition is blind to flavours, and gives a quark sectors in which no Born is left. Those go to the
 * quark's other sectors, if it has any, which changes no limit. */
static void keep_to_partners(fks_matcher *m, const fks_parted_term *parted) {
  fks_leg_set all = parted->process.legs.coloured;
  int j = parted->term.sector.j;
  vreal shares[FKS_MAX_LEGS];
  fks_partition_among_legs(&(fks_partitioning){&m->matching->subtraction, &parted->process, j},
                           &m->geometry.real.real, shares);
  vreal whole = sum_over(all, shares), factor = {0};
  for (int c = 0, last = -1; c < parted->process.n_channels; c++) {
    fks_leg_set partners = parted->partners[c];
    if (!partners || partners == all)
      continue;
    if (last < 0 || partners != parted->partners[last])
      factor = fks_has_leg(partners, j) ? whole / sum_over(partners, shares) : v_splat(0);
    last = c;
    m->pieces.real.of[c] *= factor;
  }
}

void fks_evaluate_singular(fks_matcher *matcher, const fks_parted_term *parted, vreal *remnants) {
  fks_real_pieces *pieces = &matcher->pieces;
  const fks_radiation *radiation = &matcher->sample.radiation;
  fks_real_evaluate(&parted->term, &parted->group, &matcher->sample, &matcher->geometry.real, true,
                    matcher->scratch, pieces);
  keep_to_partners(matcher, parted);
  vreal per_xi = MOST_OVER_LIMIT / radiation->xi, per_u = MOST_OVER_LIMIT / radiation->u;
  for (int c = 0; c < parted->process.n_channels; c++) {
    vreal most = v_max(per_xi * v_abs(pieces->soft.of[c]), per_u * pieces->kernel.of[c]);
    vreal singular = v_min(most, pieces->real.of[c]);
    if (remnants)
      remnants[c] = pieces->real.of[c] - singular;
    pieces->real.of[c] = singular;
  }
}
