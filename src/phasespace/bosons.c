#include "phasespace/bosons.h"

#include "phasespace/cylinder.h"

static bool has_leptons(const fks_legs *legs) {
  return !legs->photons;
}

/* The pair of leptons is one. */
static int count_objects(const fks_legs *legs) {
  return legs->n_recoiling - has_leptons(legs);
}

int fks_bosons_dimensions(const fks_legs *legs) {
  int n = count_objects(legs), shuffles = legs->n_partons > 1 ? legs->n_partons - 1 : 0;
  int of_decay = !has_leptons(legs) ? 0 : n > 1 ? 3 : 2;
  return (n > 1 ? 3 * n - 4 : 0) + shuffles + of_decay;
}

/* With the measure dm^2 / 2 pi, evenly in asinh((M / Gamma) ln(m^2 / M^2)). That is between a Breit-Wigner
 * and flat near the peak, and leaves points for the tails and for a photon's pole. A window that opens at 0
 * is shifted. */
static void draw_pair_mass2(const fks_process *process, int count, fks_draft *d, vreal *mass2) {
  const double least_width = 1e-3, shift_from_zero = 0.01;
  const fks_model *model = &process->model;
  double mass = model->w_exchange ? model->w_mass : model->z_mass;
  double width = fmax((model->w_exchange ? model->w_width : model->z_width) / mass, least_width);
  double shift = process->mass_min > 0 ? 0 : shift_from_zero * mass * mass, peak = mass * mass + shift;
  double low = asinh(log((pow(process->mass_min, 2) + shift) / peak) / width);
  double high = asinh(log((pow(process->mass_max, 2) + shift) / peak) / width);
  vreal up[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count)
    up[k] = v_exp(fks_draw_uniform(&d[k].draws, v_splat(low), v_splat(high)));
  FKS_FOR_EACH_PACK (k, count) {
    vreal down = 1 / up[k], shifted = peak * v_exp(0.5 * width * (up[k] - down));
    d[k].draws.weight *= shifted * (up[k] + down) * (0.25 * width * M_1_PI);
    mass2[k] = v_max(shifted - shift, v_splat(0));
  }
}

/* The angles are those of Collins and Soper, Phys. Rev. D16 (1977) 2219: the pair is brought to rest by a
 * boost along the beams, and then one across them. `azimuth` is in turns from the direction (cosine, sine) of
 * its pT. */
static void decay(fks_light_cone pair, vreal mass2, vreal cosine, vreal sine, vreal azimuth, fks_draws *draws,
                  vmomentum *leptons) {
  vreal along = 2 * *draws->next++ - 1, across = v_sqrt(1 - along * along), out, in;
  v_sincos_pi(2 * azimuth, &out, &in);
  vreal mass = v_sqrt(mass2), pt = pair.x * cosine + pair.y * sine, mt = v_sqrt(mass2 + pt * pt);
  vreal forward = pair.plus / mt, backward = pair.minus / mt;
  for (int k = 0; k < 2; k++) {
    double sign = k ? -1 : 1;
    vreal energy = 0.5 * (mt + sign * pt * across * in), pz = 0.5 * sign * mass * along;
    vreal parallel = 0.5 * (pt + sign * mt * across * in), normal = 0.5 * sign * mass * across * out;
    vmomentum p = p_from_light_cone(1, forward * (energy + pz), backward * (energy - pz),
                                    parallel * cosine - normal * sine, parallel * sine + normal * cosine);
    p.e = v_sqrt(p_dot3(p, p)); /* or a slow lepton of a fast pair would be far off its shell */
    leptons[k] = p;
  }
  draws->weight *= 1 / (8 * M_PI);
}

/* All objects but the one that balances: partons from the softest up, and then a photon if there is one. */
static void draw_others(const fks_space *space, int count, fks_draft *d, fks_cylinder *c) {
  const fks_legs *legs = &space->legs;
  int last = count_objects(legs) - 1, partons = last - !has_leptons(legs);
  if (partons)
    fks_draw_ascending(space, partons, count, d, c);
  if (partons == last)
    return;
  fks_knee_draw pt[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count)
    pt[k] = fks_next_above_knee(&d[k], v_splat(space->kt_knee), 0.5 * d[k].max_mass);
  fks_draw_above_knees(count, pt);
  FKS_FOR_EACH_PACK (k, count) {
    c[k].pt[partons] = pt[k].value;
    d[k].draws.weight *= pt[k].jacobian * pt[k].value;
  }
  if (partons)
    fks_draw_direction(space, partons, count, d, c);
}

/* The cylinder's last object has this pT and squared mass. */
static fks_anchor place_objects(const fks_legs *legs, const fks_cylinder *c, vreal pt, vreal mass2,
                                fks_draft *d) {
  int n = count_objects(legs), last = n - 1, partons = legs->n_partons;
  bool leptons = has_leptons(legs), one_photon = fks_count_legs(legs->photons) == 1;
  vmomentum *p = d->point->p + FKS_FIRST_OUTGOING;
  for (int k = 0; k < n; k++)
    p[one_photon && k >= last - 1 ? 2 * last - 1 - k : k] = fks_cylinder_momentum(c, k);
  fks_draws *draws = &d->draws;
  if (leptons && partons)
    decay(c->p[last], mass2, c->p[last].x / pt, c->p[last].y / pt, *draws->next++, draws, p + last);
  else if (leptons)
    decay(c->p[last], mass2, v_splat(1), v_splat(0), d->azimuth, draws, p);

  int held = last - one_photon, outdone = leptons ? -1 : held - 1;
  bool two_orders = !leptons && !one_photon && partons;
  draws->weight *= fks_cylinder_factor(n, partons) * (1 + two_orders);
  if (outdone >= 0 && last > 1)
    draws->weight = v_where(pt > c->pt[outdone], draws->weight);
  return (fks_anchor){v_log(c->p[held].plus / c->pt[held]), c->pt[held]};
}

/* The balance falls to the pair of leptons, to the harder of two photons, or else to the hardest parton. */
void fks_bosons_of_free_mass(const fks_space *space, int count, fks_draft *d, fks_anchor *anchors) {
  int last = count_objects(&space->legs) - 1;
  vreal mass2[FKS_PACKS_AT_ONCE] = {0}, pt[FKS_PACKS_AT_ONCE];
  if (has_leptons(&space->legs))
    draw_pair_mass2(space->process, count, d, mass2);
  fks_cylinder c[FKS_PACKS_AT_ONCE];
  fks_start_cylinders(false, count, d, c);
  draw_others(space, count, d, c);
  fks_balance(last, count, c);
  FKS_FOR_EACH_PACK (k, count) {
    pt[k] = c[k].pt[last];
    c[k].pt[last] = v_sqrt(pt[k] * pt[k] + mass2[k]);
    if (last) /* a photon may be softer than the first parton, and so further away */
      c[k].max_mass *= v_sqrt(c[k].pt[0] / v_min(c[k].pt[0], c[k].pt[last - 1]));
  }
  if (last)
    fks_draw_rapidity(last, count, d, c);
  fks_bring_to_rest(last + 1, count, d, c);
  FKS_FOR_EACH_PACK (k, count)
    anchors[k] = place_objects(&space->legs, &c[k], pt[k], mass2[k], &d[k]);
  fks_shuffle(space, count, d);
}
