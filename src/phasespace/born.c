/* The beams' variables, and two partons, whose transverse momentum is a coordinate because cuts and
 * bins follow it. More partons are in more_partons.c, and photons and lepton pairs in bosons.c. */
#include "phasespace/born.h"

#include "phasespace/bosons.h"
#include "phasespace/more_partons.h"
#include "phasespace/sampling.h"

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

static void place_pair(vreal mass, vreal pt, vreal pz, vreal azimuth, fks_point *point) {
  vreal sine, cosine;
  v_sincos_pi(2 * azimuth, &sine, &cosine);
  point->p[FKS_FIRST_OUTGOING] = (vmomentum){0.5 * mass, pt * cosine, pt * sine, pz};
  point->p[FKS_FIRST_OUTGOING + 1] = (vmomentum){0.5 * mass, -pt * cosine, -pt * sine, -pz};
}

/* An unresolved pair leaves the bins of its projection with a chance that goes as pT. Its weight has three
 * powers of ln pT, so the variance is least if a low root of pT is drawn evenly. */
static vreal draw_pt(const fks_space *space, vreal highest, fks_draws *draws) {
  if (!space->unresolved)
    return fks_draw_above_knee(draws, v_splat(space->pt_knee), highest);
  vreal root = *draws->next++, cube = root * root * root;
  draws->weight *= 4 * highest * cube;
  return highest * cube * root;
}

/* Two partons of any mass W up to a limit, with the measure d(ln W^2) dphi_2. Returns W. */
static vreal pair_of_free_mass(const fks_space *space, vreal max_mass, vreal azimuth, fks_draws *draws,
                               fks_point *point) {
  vreal pt = draw_pt(space, 0.5 * max_mass, draws), inverse_pt = 1 / pt;
  vreal max_cosh = 0.5 * max_mass * inverse_pt;
  vreal max_rapidity = v_log(max_cosh + v_sqrt(v_max(max_cosh * max_cosh - 1, v_splat(0))));
  vreal forward = v_exp(fks_draw_uniform(draws, -max_rapidity, max_rapidity)), backward = 1 / forward;
  vreal mass = pt * (forward + backward);
  draws->weight *= inverse_pt / (2 * M_PI * v_square(forward + backward));
  place_pair(mass, pt, 0.5 * pt * (forward - backward), azimuth, point);
  return mass;
}

static vreal draw_free_mass(const fks_space *space, vreal max_mass, vreal azimuth, fks_draws *draws,
                            fks_point *point) {
  return space->legs.n_recoiling == 2 ? pair_of_free_mass(space, max_mass, azimuth, draws, point)
                                      : fks_partons_of_free_mass(space, max_mass, azimuth, draws, point);
}

static void pair_of_fixed_mass(const fks_space *space, double mass, vreal azimuth, fks_draws *draws,
                               fks_point *point) {
  vreal random = *draws->next++, sign = 1 - 2 * fks_choose(&random, 2);
  fks_draws angle = {&random, draws->weight};
  vreal one_minus_cosine =
      space->process->metric == FKS_METRIC_ENERGY
          ? random
          : fks_draw_above_knee(&angle, v_splat(2 * pow(space->pt_knee / mass, 2)), v_splat(1));
  draws->weight = angle.weight * (1 / (8 * M_PI));
  place_pair(v_splat(mass), 0.5 * mass * v_sqrt(one_minus_cosine * (2 - one_minus_cosine)),
             0.5 * mass * sign * (1 - one_minus_cosine), azimuth, point);
}

typedef struct {
  double low, high;
} log_range;

/* Of x y, the share of a beam's energy that enters the hard process. */
static log_range share_range(const fks_space *space, int side) {
  const fks_leg_source *flux = &space->process->sources[side];
  log_range y = has_flux(space, side) ? (log_range){log(flux->y_min), log(flux->y_max)} : (log_range){0, 0};
  return (log_range){has_x(space, side) ? -INFINITY : y.low, y.high};
}

/* Divides a share between the photon's or pomeron's y and the parton's x. */
static void divide_share(const fks_space *space, int side, vreal log_share, fks_draws *draws,
                         fks_frame *frame, fks_point *point) {
  const fks_leg_source *flux = &space->process->sources[side];
  vreal log_y = has_flux(space, side) ? log_share : v_splat(0);
  if (side_variables(space, side) == 2)
    log_y = fks_draw_uniform(draws, v_max(log_share, v_splat(log(flux->y_min))), v_splat(log(flux->y_max)));
  frame->flux_y[side] = has_flux(space, side) ? v_exp(log_y) : v_splat(1);
  point->log_x[side] = log_share - log_y;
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

static void collide_head_on(const fks_space *space, const vreal *flat, fks_draws *draws, fks_frame *frame,
                            fks_point *point) {
  const fks_process *process = space->process;
  bool varies[2] = {side_variables(space, 0) > 0, side_variables(space, 1) > 0};
  vreal log_share[2] = {{0}, {0}};
  if (varies[0] || varies[1]) {
    log_range range[2] = {share_range(space, 0), share_range(space, 1)};
    double max_mass = process->sqrt_s * exp(0.5 * (range[0].high + range[1].high));
    bool bosons = fks_has_bosons(&space->legs);
    fks_anchor anchor = {0};
    frame->mass = bosons ? fks_bosons_of_free_mass(space, v_splat(max_mass), flat[0], draws, point, &anchor)
                         : draw_free_mass(space, v_splat(max_mass), flat[0], draws, point);
    vreal log_tau = 2 * v_log(frame->mass * (1 / process->sqrt_s));
    if (varies[0] && varies[1]) {
      vreal low = v_max(log_tau - range[1].high, v_splat(range[0].low));
      vreal high = v_min(log_tau - range[1].low, v_splat(range[0].high));
      log_share[0] = bosons ? draw_by_anchor(process, anchor, log_tau, low, high, draws)
                            : fks_draw_uniform(draws, low, high);
      log_share[1] = log_tau - log_share[0];
    } else {
      log_share[varies[1]] = log_tau;
      draws->weight = v_where(log_tau > range[varies[1]].low, draws->weight);
    }
  } else {
    frame->mass = v_splat(process->sqrt_s);
    pair_of_fixed_mass(space, process->sqrt_s, flat[0], draws, point);
  }
  for (int side = 0; side < 2; side++) {
    divide_share(space, side, log_share[side], draws, frame, point);
    point->p[side] = along_beam(side, 0.5 * frame->mass);
  }
  vreal inverse_mass = 1 / frame->mass;
  frame->boost = process->frame == FKS_FRAME_CENTRE_OF_MASS
                     ? v_splat(1)
                     : 2 * process->sources[0].energy * v_exp(log_share[0]) * inverse_mass;
  draws->weight *= 0.5 * v_square(inverse_mass);
  if (!varies[0] && !varies[1] && space->legs.n_recoiling > 2)
    fks_split_partons(space, frame, draws, point);
}

static vreal draw_logarithmic(fks_draws *draws, vreal low, double high) {
  vreal value = v_exp(fks_draw_uniform(draws, v_log(low), v_splat(log(high))));
  draws->weight *= value;
  return value;
}

/* The scattered lepton is the last leg, and has the measure dQ^2 dy / (16 pi^2). */
static void scatter_lepton(const fks_space *space, const vreal *flat, fks_draws *draws, fks_frame *frame,
                           fks_point *point) {
  const fks_process *process = space->process;
  int side = fks_hadron_side(process);
  double s = pow(process->sqrt_s, 2), reach = has_flux(space, side) ? s * process->sources[side].y_max : s;
  vreal q2 = draw_logarithmic(draws, v_splat(process->q2_min), fmin(process->q2_max, reach * process->y_max));
  vreal y = draw_logarithmic(draws, v_max(q2 * (1 / reach), v_splat(process->y_min)), process->y_max);
  vreal q = v_sqrt(q2), mass2 = {0};
  double sign = fks_beam_sign(side);
  if (fks_recoils_alone(&space->legs)) {
    frame->mass = q;
    point->p[FKS_FIRST_OUTGOING] = along_beam(!side, 0.5 * q);
    draws->weight *= 2 * M_PI;
  } else {
    frame->mass = draw_free_mass(space, v_sqrt(reach * y - q2), flat[1], draws, point);
    mass2 = v_square(frame->mass);
    draws->weight *= mass2;
  }
  vreal partonic_s = (q2 + mass2) / y;
  draws->weight /= 32 * M_PI * M_PI * (q2 + mass2) * partonic_s;

  /* In the Breit frame the lepton has the components Q (1 - y) / y and Q / y along and against the
   * hadron, and leaves with the two exchanged. */
  vreal from_breit = q / frame->mass, to_breit = frame->mass / q, large = q / y, small = large * (1 - y);
  vreal pt = large * v_sqrt(1 - y), zero = {0};
  point->p[side] = along_beam(side, 0.5 * (q2 + mass2) / frame->mass);
  point->p[!side] = p_from_light_cone(sign, small * from_breit, large * to_breit, pt, zero);
  point->p[space->legs.count - 1] = p_from_light_cone(sign, large * from_breit, small * to_breit, pt, zero);
  divide_share(space, side, v_log(partonic_s * (1 / s)), draws, frame, point);
  point->log_x[!side] = zero;
  frame->boost = side ? from_breit : to_breit;
  frame->flux_y[!side] = v_splat(1);
  frame->q2 = q2;
  frame->y_bj = y;
  frame->x_bj = q2 / (s * y);
  frame->lepton_azimuth = flat[0];
}

vreal fks_born_generate(const fks_space *space, const vreal *adapted, const vreal *flat, fks_frame *frame,
                        fks_point *point) {
  fks_draws draws = {adapted, v_splat(1)};
  if (space->process->map == FKS_MAP_DIS)
    scatter_lepton(space, flat, &draws, frame, point);
  else
    collide_head_on(space, flat, &draws, frame, point);
  return v_where(draws.weight > 0, draws.weight);
}
