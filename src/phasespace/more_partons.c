#include "phasespace/more_partons.h"

#include "phasespace/cylinder.h"
#include "phasespace/emission.h"

/* The first pT is meant for the hardest parton. give_first_pt_to_last will lower all by a factor of up to
 * n - 1, and rapidities must reach as far as that allows. */
static void draw_falling(const fks_space *space, vreal max_mass, double factor, fks_draws *draws,
                         fks_cylinder *c) {
  int n = space->legs.n_recoiling;
  c->pt[0] = fks_draw_above_knee(draws, v_splat(space->pt_knee), 0.5 * max_mass);
  draws->weight *= c->pt[0] * factor;
  for (int k = 1; k < n - 1; k++) {
    c->pt[k] = fks_draw_above_knee(draws, v_splat(space->kt_knee), c->pt[k - 1]);
    draws->weight *= c->pt[k];
    fks_draw_direction(space, c, k, max_mass * (n - 1.0), draws);
  }
}

/* By scaling all of them. That is a shift in their logarithms, with a Jacobian of 1. */
static void give_first_pt_to_last(int last, fks_cylinder *c, fks_draws *draws, fks_light_cone *p) {
  vreal scale = c->pt[0] / c->pt[last];
  for (int k = 0; k <= last; k++) {
    c->pt[k] *= scale;
    p[k].x *= scale;
    p[k].y *= scale;
    if (k < last)
      draws->weight *= scale * scale;
  }
}

/* An analysis that resolves partons this far below its hard scale looks into jets, or at soft ones. It cuts
 * on the hardest parton, and any other on the softest. */
static const double HIERARCHY = 8;

/* The hardest parton is the one that balances the others. */
vreal fks_partons_of_free_mass(const fks_space *space, vreal max_mass, vreal azimuth, fks_draws *draws,
                               fks_point *point) {
  int n = space->legs.n_recoiling, last = n - 1;
  fks_cylinder c;
  c.falling = space->pt_knee > HIERARCHY * space->kt_knee;
  c.y[0] = v_splat(0);
  c.phi[0] = 2 * azimuth;
  double factor = fks_cylinder_factor(n) * tgamma(n + 1);
  if (c.falling)
    draw_falling(space, max_mass, factor, draws, &c);
  else
    fks_draw_ascending(space, last, max_mass, factor, draws, &c);

  fks_light_cone p[FKS_MAX_PARTONS];
  c.pt[last] = v_sqrt(fks_balance(&c, last, p));
  if (c.falling)
    give_first_pt_to_last(last, &c, draws, p);
  c.y[last] = fks_draw_rapidity(&c, last, max_mass, draws);

  fks_rest_frame rest = fks_find_rest_frame(&c, n, p);
  vreal mass = rest.mass;
  for (int k = 0; k < n; k++)
    point->p[FKS_FIRST_OUTGOING + k] =
        p_from_light_cone(1, rest.to_plus * p[k].plus, rest.to_minus * p[k].minus, p[k].x, p[k].y);
  draws->weight = v_where((c.pt[last] > c.pt[c.falling ? 0 : last - 1]) & (mass < max_mass),
                          draws->weight / (mass * mass));
  fks_shuffle(space, draws, point);
  return mass;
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
static vreal draw_earlier_kt(vreal later, vreal largest, int n_earlier, fks_draws *draws) {
  const double unordered_share = 0.2;
  vreal random = *draws->next++;
  vmask unordered = random < unordered_share;
  vreal low = random / unordered_share, high = (random - unordered_share) / (1 - unordered_share);
  fks_draws below = {&low, v_splat(1 / unordered_share)}, above = {&high, v_splat(1 / (1 - unordered_share))};
  if (n_earlier > 1) {
    vreal rest = v_pow(1 - high, v_splat(1.0 / n_earlier));
    above.weight *= rest / ((1 - high) * (double)n_earlier);
    high = 1 - rest;
  }
  vreal kt = v_select(unordered, fks_draw_uniform(&below, v_splat(0), later),
                      later + fks_draw_above_knee(&above, later, largest - later));
  draws->weight *= v_select(unordered, below.weight, above.weight);
  return kt;
}

/* Of the last of the n partons that there are so far. */
static fks_sector sector_of_last(int n) {
  fks_leg_set incoming = fks_only_leg(FKS_FIRST_OUTGOING) - 1;
  int j = FKS_FIRST_OUTGOING + n - 1;
  return (fks_sector){.i = j + 1, .j = j, .recoil = (fks_only_leg(j) - 1) & ~incoming, .kept = incoming};
}

/* With kT = 2 E_i sqrt(u), evenly in ln E_i. The emitter shares a random number with the energy. */
static void split_one(const fks_space *space, const fks_frame *frame, int n, vreal kt, fks_draws *draws,
                      fks_point *point) {
  vreal random = *draws->next++, azimuth = *draws->next++;
  vreal emitter = fks_choose(&random, n);
  fks_swap_into(point, n - 1, emitter);
  vreal lowest_xi = kt / (2 * fks_outgoing(point)[n - 1].e);
  fks_draws energy = {&random, v_splat((n + 1) * n / (8 * M_PI * M_PI))};
  vreal highest_xi = 0.5 + 0.5 * lowest_xi * kt / frame->mass; /* where the two have equal energies */
  vreal xi = lowest_xi * v_exp(fks_draw_uniform(&energy, v_splat(0), v_log(highest_xi / lowest_xi)));
  vreal u = v_square(lowest_xi / xi);
  const fks_point before = *point;
  fks_emission emission;
  fks_sector sector = sector_of_last(n);
  fks_emit_from_parton(space->process, &sector, frame, &before, (fks_emission_variables){xi, u, azimuth},
                       point, &emission);
  draws->weight *=
      v_where(is_first_clustering(fks_outgoing(point), n) & (lowest_xi < highest_xi) & (lowest_xi < 1),
              energy.weight * emission.jacobian * 2 * xi * u / kt);
  fks_swap_into(point, n - 1, emitter);
}

void fks_split_partons(const fks_space *space, const fks_frame *frame, fks_draws *draws, fks_point *point) {
  /* The last emission's kT is drawn first, as it is the one that cuts ask about. */
  int last = space->legs.n_recoiling - 1;
  vreal largest = frame->mass * (1 / sqrt(3)), kt[FKS_MAX_PARTONS];
  kt[last] = fks_draw_above_knee(draws, v_splat(space->kt_knee), largest);
  for (int n = last - 1; n >= 2; n--)
    kt[n] = draw_earlier_kt(kt[n + 1], largest, n - 1, draws);
  for (int n = 2; n <= last; n++)
    split_one(space, frame, n, kt[n], draws, point);
  fks_shuffle(space, draws, point);
}
