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
static vreal draw_pair_mass2(const fks_process *process, fks_draws *draws) {
  const double least_width = 1e-3, shift_from_zero = 0.01;
  const fks_model *model = &process->model;
  double mass = model->w_exchange ? model->w_mass : model->z_mass;
  double width = fmax((model->w_exchange ? model->w_width : model->z_width) / mass, least_width);
  double shift = process->mass_min > 0 ? 0 : shift_from_zero * mass * mass, peak = mass * mass + shift;
  double low = asinh(log((pow(process->mass_min, 2) + shift) / peak) / width);
  double high = asinh(log((pow(process->mass_max, 2) + shift) / peak) / width);
  vreal up = v_exp(fks_draw_uniform(draws, v_splat(low), v_splat(high))), down = 1 / up;
  vreal shifted = peak * v_exp(0.5 * width * (up - down));
  draws->weight *= shifted * (up + down) * (0.25 * width * M_1_PI);
  return v_max(shifted - shift, v_splat(0));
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
static void draw_others(const fks_space *space, vreal max_mass, fks_draws *draws, fks_cylinder *c) {
  const fks_legs *legs = &space->legs;
  int last = count_objects(legs) - 1, partons = last - !has_leptons(legs);
  if (partons)
    fks_draw_ascending(space, partons, max_mass, 1, draws, c);
  if (partons == last)
    return;
  c->pt[partons] = fks_draw_above_knee(draws, v_splat(space->kt_knee), 0.5 * max_mass);
  draws->weight *= c->pt[partons];
  if (partons)
    fks_draw_direction(space, c, partons, max_mass, draws);
}

/* The balance falls to the pair of leptons, to the harder of two photons, or else to the hardest parton. */
vreal fks_bosons_of_free_mass(const fks_space *space, vreal max_mass, vreal azimuth, fks_draws *draws,
                              fks_point *point, fks_anchor *anchor) {
  const fks_legs *legs = &space->legs;
  int n = count_objects(legs), last = n - 1, partons = legs->n_partons;
  bool leptons = has_leptons(legs), one_photon = fks_count_legs(legs->photons) == 1;
  vreal mass2 = leptons ? draw_pair_mass2(space->process, draws) : v_splat(0);
  fks_cylinder c;
  c.falling = false;
  c.y[0] = v_splat(0);
  c.phi[0] = 2 * azimuth;
  draw_others(space, max_mass, draws, &c);
  fks_light_cone objects[FKS_MAX_PARTONS];
  vreal pt2 = fks_balance(&c, last, objects), pt = v_sqrt(pt2);
  c.pt[last] = v_sqrt(pt2 + mass2);
  if (last) /* a photon may be softer than the first parton, and so further away */
    c.y[last] =
        fks_draw_rapidity(&c, last, max_mass * v_sqrt(c.pt[0] / v_min(c.pt[0], c.pt[last - 1])), draws);
  fks_rest_frame rest = fks_find_rest_frame(&c, n, objects);
  vreal mass = rest.mass;
  for (int k = 0; k < n; k++) {
    objects[k].plus *= rest.to_plus;
    objects[k].minus *= rest.to_minus;
  }

  vmomentum *p = point->p + FKS_FIRST_OUTGOING;
  for (int k = 0; k < n; k++) {
    int place = one_photon && k >= last - 1 ? 2 * last - 1 - k : k;
    p[place] = p_from_light_cone(1, objects[k].plus, objects[k].minus, objects[k].x, objects[k].y);
  }
  if (leptons && partons)
    decay(objects[last], mass2, objects[last].x / pt, objects[last].y / pt, *draws->next++, draws, p + last);
  else if (leptons)
    decay(objects[last], mass2, v_splat(1), v_splat(0), azimuth, draws, p);

  int held = last - one_photon, outdone = leptons ? -1 : held - 1;
  bool two_orders = !leptons && !one_photon && partons;
  *anchor = (fks_anchor){v_log(objects[held].plus / c.pt[held]), c.pt[held]};
  vmask valid = mass < max_mass;
  if (outdone >= 0 && last > 1)
    valid &= pt > c.pt[outdone];
  double factor = fks_cylinder_factor(n) * tgamma(partons + 1) * (1 + two_orders);
  draws->weight = v_where(valid, draws->weight * factor / (mass * mass));
  fks_shuffle(space, draws, point);
  return mass;
}
