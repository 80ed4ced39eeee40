#include "phasespace/more_partons.h"

#include "phasespace/cylinder.h"
#include "phasespace/emission.h"

/* The first pT is meant for the hardest parton. give_first_pt_to_last will lower all by a factor of up to
 * n - 1, and rapidities must reach as far as that allows. */
static void draw_falling(const fks_space *space, int count, fks_draft *d, fks_cylinder *c) {
  int last = space->legs.n_recoiling - 1;
  for (int leg = 0; leg < last; leg++) {
    fks_knee_draw pt[FKS_PACKS_AT_ONCE];
    FKS_FOR_EACH_PACK (k, count)
      pt[k] = fks_next_above_knee(&d[k], v_splat(leg ? space->kt_knee : space->pt_knee),
                                  leg ? c[k].pt[leg - 1] : 0.5 * d[k].max_mass);
    fks_draw_above_knees(count, pt);
    FKS_FOR_EACH_PACK (k, count) {
      c[k].pt[leg] = pt[k].value;
      c[k].max_mass = d[k].max_mass * (double)last;
      d[k].draws.weight *= pt[k].jacobian * pt[k].value;
    }
    if (leg)
      fks_draw_direction(space, leg, count, d, c);
  }
}

/* By scaling all of them. That is a shift in their logarithms, with a Jacobian of 1. */
static void give_first_pt_to_last(int last, fks_draft *d, fks_cylinder *c) {
  vreal scale = c->pt[0] / c->pt[last];
  for (int leg = 0; leg <= last; leg++) {
    c->pt[leg] *= scale;
    c->p[leg].x *= scale;
    c->p[leg].y *= scale;
    if (leg < last)
      d->draws.weight *= scale * scale;
  }
  c->max_mass = d->max_mass;
}

/* An analysis that resolves partons this far below its hard scale looks into jets, or at soft ones. It cuts
 * on the hardest parton, and any other on the softest. */
static const double HIERARCHY = 8;

/* The hardest parton is the one that balances the others. */
void fks_partons_of_free_mass(const fks_space *space, int count, fks_draft *d) {
  int n = space->legs.n_recoiling, last = n - 1;
  bool falling = space->pt_knee > HIERARCHY * space->kt_knee;
  fks_cylinder c[FKS_PACKS_AT_ONCE];
  fks_start_cylinders(falling, count, d, c);
  if (falling)
    draw_falling(space, count, d, c);
  else
    fks_draw_ascending(space, last, count, d, c);
  fks_balance(last, count, c);
  for (int k = 0; falling && k < count; k++)
    give_first_pt_to_last(last, &d[k], &c[k]);
  fks_draw_rapidity(last, count, d, c);
  fks_bring_to_rest(n, count, d, c);
  const double factor = fks_cylinder_factor(n, n);
  FKS_FOR_EACH_PACK (k, count) {
    for (int leg = 0; leg < n; leg++)
      d[k].point->p[FKS_FIRST_OUTGOING + leg] = fks_cylinder_momentum(&c[k], leg);
    d[k].draws.weight = v_where(c[k].pt[last] > c[k].pt[falling ? 0 : last - 1], d[k].draws.weight * factor);
  }
  fks_shuffle(space, count, d);
}

/* Whether Durham clustering would first merge parton `last` into the one before it. */
static vmask is_first_clustering(const vmomentum *p, int last) {
  vreal own = p_dot(p[last], p[last - 1]) * p[last].e / p[last - 1].e;
  vmask first = p[last].e <= p[last - 1].e;
  for (int i = 1; i <= last; i++)
    for (int j = 0; j < i && j < last - 1; j++)
      first &= own * v_max(p[i].e, p[j].e) <= p_dot(p[i], p[j]) * v_min(p[i].e, p[j].e);
  return first;
}

/* That of the emission before one of `later`. The recoil can make it the softer of the two, but seldom does.
 * Otherwise it is the lowest of `n_earlier` that are even in their logarithms. */
static void draw_earlier_kt(const vreal *later, vreal largest, int n_earlier, int count, fks_draft *d,
                            vreal *kt) {
  const double unordered_share = 0.2;
  fks_knee_draw above[FKS_PACKS_AT_ONCE];
  vreal slope[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    vreal high = (*d[k].draws.next - unordered_share) * (1 / (1 - unordered_share));
    slope[k] = v_splat(1 / (1 - unordered_share));
    if (n_earlier > 1) {
      vreal rest = v_exp(v_log(1 - high) * (1.0 / n_earlier));
      slope[k] *= rest / ((1 - high) * (double)n_earlier);
      high = 1 - rest;
    }
    above[k] = (fks_knee_draw){high, later[k], .high = largest - later[k]};
  }
  fks_draw_above_knees(count, above);
  FKS_FOR_EACH_PACK (k, count) {
    vreal random = *d[k].draws.next++, width = later[k] * (1 / unordered_share);
    vmask unordered = random < unordered_share;
    kt[k] = v_select(unordered, width * random, later[k] + above[k].value);
    d[k].draws.weight *= v_select(unordered, width, slope[k] * above[k].jacobian);
  }
}

/* Of the last of the n partons that there are so far. */
static fks_sector sector_of_last(int n) {
  fks_leg_set incoming = fks_only_leg(FKS_FIRST_OUTGOING) - 1;
  int j = FKS_FIRST_OUTGOING + n - 1;
  return (fks_sector){.i = j + 1, .j = j, .recoil = (fks_only_leg(j) - 1) & ~incoming, .kept = incoming};
}

/* With kT = 2 E_i sqrt(u), evenly in ln E_i. The emitter shares a random number with the energy; of two
 * partons either serves as well. Parton i is softer than the emitter and nearer to it than to any other,
 * whose momenta balance its own, so that 1 - 2 u >= -E_i / (W - E_i). Three partons have no other condition.
 */
static void split_one(const fks_space *space, int n, const vreal *kt, int count, fks_draft *d) {
  fks_knee_draw share[FKS_PACKS_AT_ONCE];
  vreal emitter[FKS_PACKS_AT_ONCE], backward_xi[FKS_PACKS_AT_ONCE]; /* where u would be 1 */
  FKS_FOR_EACH_PACK (k, count) {
    share[k].random = *d[k].draws.next++;
    if (n > 2) {
      emitter[k] = fks_choose(&share[k].random, n);
      fks_swap_into(d[k].point, n - 1, emitter[k]);
    }
    vreal ratio = kt[k] / d[k].frame->mass;
    backward_xi[k] = kt[k] / (2 * fks_outgoing(d[k].point)[n - 1].e);
    share[k].knee = 0.5 * backward_xi[k] * (v_sqrt(8 + ratio * ratio) - ratio);
    share[k].high = 0.5 + 0.5 * backward_xi[k] * ratio - share[k].knee;
  }
  fks_draw_above_knees(count, share);
  fks_emission emissions[FKS_PACKS_AT_ONCE];
  fks_emission_pack packs[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    vreal xi = share[k].knee + share[k].value, u = v_square(backward_xi[k] / xi);
    packs[k] =
        (fks_emission_pack){{xi, u, *d[k].draws.next++}, d[k].frame, d[k].point, d[k].point, &emissions[k]};
    d[k].draws.weight *= share[k].jacobian * u / kt[k] * ((n + 1) * n / (4 * M_PI * M_PI));
  }
  fks_sector sector = sector_of_last(n);
  fks_emit_from_parton(space->process, &sector, count, packs);
  FKS_FOR_EACH_PACK (k, count) {
    vmask valid = share[k].high > 0;
    if (n > 2) {
      valid &= is_first_clustering(fks_outgoing(d[k].point), n);
      fks_swap_into(d[k].point, n - 1, emitter[k]);
    }
    d[k].draws.weight = v_where(valid, d[k].draws.weight * emissions[k].jacobian);
  }
}

void fks_split_partons(const fks_space *space, int count, fks_draft *d) {
  /* The last emission's kT is drawn first, as it is the one that cuts ask about. */
  int last = space->legs.n_recoiling - 1;
  vreal largest = v_splat(space->process->sqrt_s / sqrt(3)), kt[FKS_MAX_PARTONS][FKS_PACKS_AT_ONCE];
  fks_knee_draw softest[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count)
    softest[k] = fks_next_above_knee(&d[k], v_splat(space->kt_knee), largest);
  fks_draw_above_knees(count, softest);
  FKS_FOR_EACH_PACK (k, count) {
    kt[last][k] = softest[k].value;
    d[k].draws.weight *= softest[k].jacobian;
  }
  for (int n = last - 1; n >= 2; n--)
    draw_earlier_kt(kt[n + 1], largest, n - 1, count, d, kt[n]);
  for (int n = 2; n <= last; n++)
    split_one(space, n, kt[n], count, d);
  fks_shuffle(space, count, d);
}
