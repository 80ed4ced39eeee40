/* The beams' variables, and two partons, whose transverse momentum is a coordinate because cuts and
 * bins follow it. More partons are in more_partons.c, and photons and lepton pairs in bosons.c. */
#include "phasespace/born.h"

#include "phasespace/bosons.h"
#include "phasespace/more_partons.h"

static bool has_flux(const fks_space *space, int side) {
  return space->process->sources[side].has_flux;
}

static bool has_x(const fks_space *space, int side) {
  return fks_has_leg(space->legs.coloured, side);
}

/* How many of x and y a side has. */
static int side_variables(const fks_space *space, int side) {
  return has_flux(space, side) + has_x(space, side);
}

fks_dimensions fks_born_dimensions(const fks_space *space) {
  int n = space->legs.n_recoiling, adapted = fks_more_partons_dimensions(n);
  if (space->process->map == FKS_MAP_DIS) {
    int pomeron = has_flux(space, fks_hadron_side(space->process));
    return fks_recoils_alone(&space->legs) ? (fks_dimensions){3 + pomeron, 1}
                                           : (fks_dimensions){adapted + 6 + pomeron, 2};
  }
  adapted = fks_has_bosons(&space->legs) ? fks_bosons_dimensions(&space->legs) : adapted + 2;
  return (fks_dimensions){adapted + side_variables(space, 0) + side_variables(space, 1), 1};
}

static vmomentum along_beam(int side, vreal energy) {
  return (vmomentum){energy, {0}, {0}, fks_beam_sign(side) * energy};
}

static inline void place_pair(vreal pt, vreal pz, const fks_draft *d) {
  vreal sine, cosine, energy = 0.5 * d->frame->mass;
  v_sincos_pi(2 * d->azimuth, &sine, &cosine);
  d->point->p[FKS_FIRST_OUTGOING] = (vmomentum){energy, pt * cosine, pt * sine, pz};
  d->point->p[FKS_FIRST_OUTGOING + 1] = (vmomentum){energy, -pt * cosine, -pt * sine, -pz};
}

/* An unresolved pair leaves the bins of its projection with a chance that goes as pT. Its weight has three
 * powers of ln pT, so the variance is least if a low root of pT is drawn evenly. */
static void draw_pt(const fks_space *space, int count, fks_draft *d, fks_knee_draw *pt) {
  FKS_FOR_EACH_PACK (k, count)
    pt[k] = fks_next_above_knee(&d[k], v_splat(space->pt_knee), 0.5 * d[k].max_mass);
  if (!space->unresolved) {
    fks_draw_above_knees(count, pt);
    return;
  }
  FKS_FOR_EACH_PACK (k, count) {
    vreal root = pt[k].random, cube = root * root * root;
    pt[k].jacobian = 4 * pt[k].high * cube;
    pt[k].value = pt[k].high * cube * root;
  }
}

/* Two partons of any mass W up to a limit, with the measure d(ln W^2) dphi_2. */
static void pair_of_free_mass(const fks_space *space, int count, fks_draft *d) {
  fks_knee_draw pt[FKS_PACKS_AT_ONCE];
  draw_pt(space, count, d, pt);
  vreal most_forward[FKS_PACKS_AT_ONCE], rapidity[FKS_PACKS_AT_ONCE], forward[FKS_PACKS_AT_ONCE],
      pz[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    vreal inverse_pt = 1 / pt[k].value, max_cosh = pt[k].high * inverse_pt;
    most_forward[k] = max_cosh + v_sqrt(v_max(max_cosh * max_cosh - 1, v_splat(0)));
    d[k].draws.weight *= pt[k].jacobian * inverse_pt;
  }
  FKS_FOR_EACH_PACK (k, count) {
    vreal max_rapidity = v_log(most_forward[k]);
    rapidity[k] = fks_draw_uniform(&d[k].draws, -max_rapidity, max_rapidity);
  }
  FKS_FOR_EACH_PACK (k, count)
    forward[k] = v_exp(rapidity[k]);
  FKS_FOR_EACH_PACK (k, count) {
    vreal backward = 1 / forward[k];
    d[k].frame->mass = pt[k].value * (forward[k] + backward);
    pz[k] = 0.5 * pt[k].value * (forward[k] - backward);
    d[k].draws.weight /= 2 * M_PI * v_square(forward[k] + backward);
  }
  FKS_FOR_EACH_PACK (k, count)
    place_pair(pt[k].value, pz[k], &d[k]);
}

/* Sets the frames' masses. */
static void draw_free_mass(const fks_space *space, int count, fks_draft *d) {
  if (space->legs.n_recoiling == 2)
    pair_of_free_mass(space, count, d);
  else
    fks_partons_of_free_mass(space, count, d);
}

static void pair_of_fixed_mass(const fks_space *space, double mass, fks_draft *d) {
  vreal random = *d->draws.next++, sign = 1 - 2 * fks_choose(&random, 2);
  fks_draws angle = {&random, d->draws.weight};
  vreal one_minus_cosine =
      space->process->metric == FKS_METRIC_ENERGY
          ? random
          : fks_draw_above_knee(&angle, v_splat(2 * pow(space->pt_knee / mass, 2)), v_splat(1));
  d->draws.weight = angle.weight * (1 / (8 * M_PI));
  d->frame->mass = v_splat(mass);
  place_pair(0.5 * mass * v_sqrt(one_minus_cosine * (2 - one_minus_cosine)),
             0.5 * mass * sign * (1 - one_minus_cosine), d);
}

typedef struct {
  double low, high;
} log_range;

/* Of a photon's or pomeron's y. */
static log_range flux_range(const fks_space *space, int side) {
  const fks_leg_source *flux = &space->process->sources[side];
  return has_flux(space, side) ? (log_range){log(flux->y_min), log(flux->y_max)} : (log_range){0, 0};
}

/* A point's log_x is at first that of x y, the share of a beam's energy that enters the hard process. This
 * divides it between the photon's or pomeron's y and the parton's x. */
static void divide_share(const fks_space *space, int side, log_range flux, int count, fks_draft *d) {
  FKS_FOR_EACH_PACK (k, count) {
    vreal *log_share = &d[k].point->log_x[side], log_y = *log_share;
    d[k].frame->flux_y[side] = v_splat(1);
    if (!has_flux(space, side))
      continue;
    if (has_x(space, side))
      log_y = fks_draw_uniform(&d[k].draws, v_max(*log_share, v_splat(flux.low)), v_splat(flux.high));
    d[k].frame->flux_y[side] = v_exp(log_y);
    *log_share -= log_y;
  }
}

/* The first beam's log_share, within `low` and `high`. It is drawn through the anchor's own rapidity, over
 * all that the beams would allow the anchor alone. */
static vreal draw_by_anchor(const fks_process *process, fks_anchor anchor, vreal log_tau, vreal low,
                            vreal high, fks_draws *draws) {
  vreal reach = v_log(process->sqrt_s / anchor.transverse_mass);
  vreal log_share = fks_draw_uniform(draws, -reach, reach) - anchor.rapidity + 0.5 * log_tau;
  vmask inside = (low < log_share) & (log_share < high);
  draws->weight = v_where(inside, draws->weight);
  return v_select(inside, log_share, 0.5 * (low + high));
}

/* The mass and both beams' shares, of which at least one varies. */
static void draw_shares(const fks_space *space, const log_range flux[2], int count, fks_draft *d) {
  const fks_process *process = space->process;
  bool varies[2], bosons = fks_has_bosons(&space->legs);
  log_range range[2];
  double most = 1;
  for (int side = 0; side < 2; side++) {
    varies[side] = side_variables(space, side) > 0;
    range[side] = (log_range){has_x(space, side) ? -INFINITY : flux[side].low, flux[side].high};
    most *= has_flux(space, side) ? process->sources[side].y_max : 1;
  }
  FKS_FOR_EACH_PACK (k, count)
    d[k].max_mass = v_splat(process->sqrt_s * sqrt(most));
  fks_anchor anchors[FKS_PACKS_AT_ONCE];
  if (bosons)
    fks_bosons_of_free_mass(space, count, d, anchors);
  else
    draw_free_mass(space, count, d);
  const double inverse_energy = 1 / process->sqrt_s;
  FKS_FOR_EACH_PACK (k, count) {
    vreal log_tau = 2 * v_log(d[k].frame->mass * inverse_energy), *log_share = d[k].point->log_x;
    if (varies[0] && varies[1]) {
      vreal low = v_max(log_tau - range[1].high, v_splat(range[0].low));
      vreal high = v_min(log_tau - range[1].low, v_splat(range[0].high));
      log_share[0] = bosons ? draw_by_anchor(process, anchors[k], log_tau, low, high, &d[k].draws)
                            : fks_draw_uniform(&d[k].draws, low, high);
      log_share[1] = log_tau - log_share[0];
    } else {
      log_share[varies[1]] = log_tau;
      d[k].draws.weight = v_where(log_tau > range[varies[1]].low, d[k].draws.weight);
    }
  }
}

static void collide_head_on(const fks_space *space, int count, fks_draft *d) {
  const fks_process *process = space->process;
  const log_range flux[2] = {flux_range(space, 0), flux_range(space, 1)};
  bool fixed = side_variables(space, 0) + side_variables(space, 1) == 0;
  FKS_FOR_EACH_PACK (k, count) {
    d[k].azimuth = d[k].flat[0];
    d[k].point->log_x[0] = d[k].point->log_x[1] = v_splat(0);
    if (fixed)
      pair_of_fixed_mass(space, process->sqrt_s, &d[k]);
  }
  if (!fixed)
    draw_shares(space, flux, count, d);
  FKS_FOR_EACH_PACK (k, count) {
    vreal mass = d[k].frame->mass, inverse_mass = 1 / mass;
    for (int side = 0; side < 2; side++)
      d[k].point->p[side] = along_beam(side, 0.5 * mass);
    d[k].frame->boost = process->frame == FKS_FRAME_CENTRE_OF_MASS
                            ? v_splat(1)
                            : 2 * process->sources[0].energy * v_exp(d[k].point->log_x[0]) * inverse_mass;
    d[k].draws.weight *= 0.5 * v_square(inverse_mass);
  }
  for (int side = 0; side < 2; side++)
    divide_share(space, side, flux[side], count, d);
  if (fixed && space->legs.n_recoiling > 2)
    fks_split_partons(space, count, d);
}

/* Q^2 and y, evenly in their logarithms. `reach` is the most that Q^2 / y can be. */
static void draw_lepton(const fks_process *process, double reach, int count, fks_draft *d) {
  const double highest = fmin(process->q2_max, reach * process->y_max), log_reach = log(reach);
  const log_range q2 = {log(process->q2_min), log(highest)}, y = {log(process->y_min), log(process->y_max)};
  vreal log_q2[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    log_q2[k] = fks_draw_uniform(&d[k].draws, v_splat(q2.low), v_splat(q2.high));
    d[k].frame->q2 = v_exp(log_q2[k]);
  }
  FKS_FOR_EACH_PACK (k, count) {
    fks_frame *frame = d[k].frame;
    frame->y_bj =
        v_exp(fks_draw_uniform(&d[k].draws, v_max(log_q2[k] - log_reach, v_splat(y.low)), v_splat(y.high)));
    frame->lepton_azimuth = d[k].flat[0];
    d[k].draws.weight *= frame->q2 * frame->y_bj;
  }
}

/* In the Breit frame the lepton has the components Q (1 - y) / y and Q / y along and against the hadron, and
 * leaves with the two exchanged. Returns the share of the hadron's energy that enters. */
static vreal place_beams(const fks_space *space, int side, double s, fks_draft *d) {
  fks_frame *frame = d->frame;
  vreal q2 = frame->q2, q = v_sqrt(q2), y = frame->y_bj, inverse_y = 1 / y, inverse_mass = 1 / frame->mass;
  vreal sum = fks_recoils_alone(&space->legs) ? q2 : q2 + v_square(frame->mass), partonic_s = sum * inverse_y;
  d->draws.weight *= (fks_recoils_alone(&space->legs) ? v_splat(2 * M_PI) : v_square(frame->mass)) /
                     (32 * M_PI * M_PI * sum * partonic_s);
  vreal from_breit = q / frame->mass, to_breit = frame->mass / q, large = q * inverse_y,
        small = large * (1 - y);
  vreal pt = large * v_sqrt(1 - y), zero = {0};
  double sign = fks_beam_sign(side);
  vmomentum *p = d->point->p;
  p[side] = along_beam(side, 0.5 * sum * inverse_mass);
  p[!side] = p_from_light_cone(sign, small * from_breit, large * to_breit, pt, zero);
  p[space->legs.count - 1] = p_from_light_cone(sign, large * from_breit, small * to_breit, pt, zero);
  frame->boost = side ? from_breit : to_breit;
  frame->x_bj = q2 * inverse_y * (1 / s);
  return partonic_s * (1 / s);
}

/* The scattered lepton is the last leg, and has the measure dQ^2 dy / (16 pi^2). */
static void scatter_lepton(const fks_space *space, int count, fks_draft *d) {
  const fks_process *process = space->process;
  int side = fks_hadron_side(process);
  double s = pow(process->sqrt_s, 2), reach = has_flux(space, side) ? s * process->sources[side].y_max : s;
  draw_lepton(process, reach, count, d);
  FKS_FOR_EACH_PACK (k, count) {
    fks_frame *frame = d[k].frame;
    if (fks_recoils_alone(&space->legs)) {
      frame->mass = v_sqrt(frame->q2);
      d[k].point->p[FKS_FIRST_OUTGOING] = along_beam(!side, 0.5 * frame->mass);
    } else {
      d[k].max_mass = v_sqrt(reach * frame->y_bj - frame->q2);
      d[k].azimuth = d[k].flat[1];
    }
  }
  if (!fks_recoils_alone(&space->legs))
    draw_free_mass(space, count, d);
  vreal share[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count)
    share[k] = place_beams(space, side, s, &d[k]);
  FKS_FOR_EACH_PACK (k, count) {
    d[k].point->log_x[side] = v_log(share[k]);
    d[k].point->log_x[!side] = v_splat(0);
    d[k].frame->flux_y[!side] = v_splat(1);
  }
  divide_share(space, side, flux_range(space, side), count, d);
}

void fks_born_generate_packs(const fks_space *space, int count, fks_draft *drafts) {
  if (space->process->map == FKS_MAP_DIS)
    scatter_lepton(space, count, drafts);
  else
    collide_head_on(space, count, drafts);
  FKS_FOR_EACH_PACK (k, count)
    drafts[k].draws.weight = v_where(drafts[k].draws.weight > 0, drafts[k].draws.weight);
}

vreal fks_born_generate(const fks_space *space, const vreal *adapted, const vreal *flat, fks_frame *frame,
                        fks_point *point) {
  fks_draft draft = {{adapted, v_splat(1)}, .flat = flat, .frame = frame, .point = point};
  fks_born_generate_packs(space, 1, &draft);
  return draft.draws.weight;
}
