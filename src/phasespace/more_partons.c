/* Born partons beyond the second come from the emission maps, evenly in ln kT and in rapidity about
 * their emitter, as the amplitudes' poles have it. An emission counts only if it is the one that kt
 * clustering would undo first, so that every point has exactly one history. */
#include "phasespace/more_partons.h"

#include "phasespace/emission.h"
#include "phasespace/resolution.h"

/* The random numbers of one emission, and the measure of its kT. */
typedef struct {
  vreal kt, angle, azimuth;
} step;

static void swap_into(fks_point *point, int place, vreal chosen) {
  for (int k = 0; k < place; k++) {
    vmask swap = chosen == (double)k;
    vmomentum last = point->partons[place];
    point->partons[place] = p_select(swap, point->partons[k], last);
    point->partons[k] = p_select(swap, last, point->partons[k]);
  }
}

/* Whether the last parton is softer than `emitter` and closer to it than any other two are;
 * `emitter` is the last parton itself for the beams. */
static vmask is_first_clustering(const fks_card *card, const fks_point *point, int last, int emitter) {
  fks_distances distances;
  fks_distances_of(card, point->partons, last + 1, &distances);
  vmask first = distances.hardness[last] <= distances.hardness[emitter];
  for (int i = 0; i <= last; i++)
    for (int j = 0; j <= i; j++)
      first &= distances.distance[last][emitter] <= distances.distance[i][j];
  return first;
}

/* With kT = 2 E_i sqrt(u). Returns the weight per unit of kT. */
static vreal from_parton(const fks_space *space, const fks_frame *frame, const fks_point *point, int n,
                         step random, fks_point *next) {
  vreal lowest_xi = random.kt / (2 * point->partons[n - 1].e);
  fks_draws draws = {&random.angle, v_splat(1)};
  vreal xi = v_exp(fks_draw_uniform(&draws, v_log(lowest_xi), v_splat(0))), u = v_square(lowest_xi / xi);
  fks_emission emission;
  fks_emit_from_parton(space, frame, point, n, (fks_emission_variables){xi, u, random.azimuth}, next,
                       &emission);
  vmask counts = is_first_clustering(space->card, next, n, n - 1) & (lowest_xi < 1);
  return v_where(counts, draws.weight * emission.jacobian * 2 * xi * u / random.kt);
}

/* Goes to the rest frame of the partons, whose mass has grown by the factor `growth`. */
static void boost_to_rest(int side, vreal growth, int n, fks_frame *frame, fks_point *point) {
  vreal shrink = 1 / growth, factor = side ? growth : shrink, inverse = side ? shrink : growth;
  for (int k = 0; k < 2; k++)
    point->incoming[k] = p_boost_z(point->incoming[k], factor, inverse);
  point->scattered = p_boost_z(point->scattered, factor, inverse);
  for (int k = 0; k < n; k++)
    point->partons[k] = p_boost_z(point->partons[k], factor, inverse);
  frame->mass *= growth;
  frame->boost *= inverse;
}

/* In the new rest frame the parton has the energy kT cosh(eta), and the mass grows by g, with
 * g - 1 / g = 2 kT cosh(eta) / M. Two hadrons take one hemisphere each. */
static vreal from_beam(const fks_space *space, fks_frame *frame, const fks_point *point, int n, int side,
                       step random, fks_point *next) {
  vreal beam_share = 2 * point->incoming[side].e / frame->mass;
  vreal max_growth = v_sqrt(1 + beam_share * (v_exp(-point->log_x[side]) - 1));
  vreal max_cosh = 0.5 * frame->mass * (max_growth - 1 / max_growth) / random.kt;
  vreal max_eta = v_log(max_cosh + v_sqrt(v_max(max_cosh * max_cosh - 1, v_splat(0))));
  fks_draws draws = {&random.angle, v_splat(1)};
  vreal forward =
      v_exp(fks_draw_uniform(&draws, space->side[!side] == FKS_SIDE_PARTON ? v_splat(0) : -max_eta, max_eta));
  vreal energy = 0.5 * random.kt * (forward + 1 / forward) / frame->mass, root = v_sqrt(1 + energy * energy);
  vreal growth = energy + root, lambda = 2 * energy * growth / beam_share;
  vreal xi = lambda / (1 + lambda), u = 1 / (1 + forward * forward);
  fks_emission emission;
  fks_emit_from_beam(frame, point, n, side, (fks_emission_variables){xi, u, random.azimuth}, next, &emission);
  next->log_x[side] += v_log(1 + lambda);
  boost_to_rest(side, growth, n + 1, frame, next);
  vreal dxi_dlog_kt = xi * (1 - xi) * growth / root, du_deta = 2 * u * (1 - u);
  vmask counts = is_first_clustering(space->card, next, n, n) & (max_cosh > 1);
  return v_where(counts, draws.weight * emission.jacobian * dxi_dlog_kt * du_deta / random.kt);
}

static void take_lanes(vmask lanes, const fks_point *from, int n, fks_point *to) {
  for (int side = 0; side < 2; side++) {
    to->log_x[side] = v_select(lanes, from->log_x[side], to->log_x[side]);
    to->incoming[side] = p_select(lanes, from->incoming[side], to->incoming[side]);
  }
  to->scattered = p_select(lanes, from->scattered, to->scattered);
  for (int k = 0; k < n; k++)
    to->partons[k] = p_select(lanes, from->partons[k], to->partons[k]);
}

/* The emitter shares a random number with the angle, so that one adapted map serves them all. */
static void add_parton(const fks_space *space, fks_draws *draws, fks_frame *frame, fks_point *point, int n) {
  int n_beams = fks_count_sides(space->side, FKS_SIDE_PARTON);
  step random = {.kt = fks_draw_above_knee(draws, space->kt_knee, frame->mass)};
  random.angle = *draws->next++;
  random.azimuth = *draws->next++;
  vreal emitter = fks_choose(&random.angle, n + n_beams);
  swap_into(point, n - 1, emitter);

  const fks_frame old_frame = *frame;
  fks_point next;
  vreal weight = from_parton(space, frame, point, n, random, &next);
  for (int side = 0, choice = n; side < 2; side++) {
    if (space->side[side] != FKS_SIDE_PARTON)
      continue;
    vmask lanes = emitter == (double)choice++;
    if (!v_any(lanes))
      continue;
    fks_frame boosted = old_frame;
    fks_point candidate;
    weight = v_select(lanes, from_beam(space, &boosted, point, n, side, random, &candidate), weight);
    take_lanes(lanes, &candidate, n + 1, &next);
    frame->mass = v_select(lanes, boosted.mass, frame->mass);
    frame->boost = v_select(lanes, boosted.boost, frame->boost);
  }
  take_lanes(v_true(), &next, n + 1, point);
  draws->weight *= weight * ((n + 1) * (n + n_beams) / (8 * M_PI * M_PI));
}

void fks_add_more_partons(const fks_space *space, fks_draws *draws, fks_frame *frame, fks_point *point) {
  for (int n = 2; n < space->n_partons; n++)
    add_parton(space, draws, frame, point, n);
  /* A random order stands for the sum over the histories' labels. */
  vreal random = *draws->next++;
  for (int place = space->n_partons - 1; place > 0; place--)
    swap_into(point, place, fks_choose(&random, place + 1));
}
