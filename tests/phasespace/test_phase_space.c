/* Every map must give the known volume of massless phase space, with momenta that add up. */
#include "phasespace/born.h"
#include "phasespace/emission.h"
#include "support/sampling.h"

#define ANY_ANALYSIS TOY_COUPLING "histograms: {all: {}}\n"
#define DIS_RANGES ", q2: [200, 5000], y: [0.3, 0.8]}\n"

enum { NO_EMISSION = -1, FROM_PARTON = 2 };

typedef struct {
  fks_space space;
  int emitter;
} setup;

/* Kleiss, Stirling and Ellis, Comput. Phys. Commun. 40 (1986) 359. */
static vreal volume(int n, vreal mass2) {
  vreal value = v_splat(1 / (8 * M_PI));
  for (int k = 3; k <= n; k++)
    value *= mass2 / (16 * M_PI * M_PI * (k - 1) * (k - 2));
  return value;
}

static vmomentum sum_of_partons(const fks_point *point, int n) {
  vmomentum sum = point->partons[0];
  for (int k = 1; k < n; k++)
    sum = p_add(sum, point->partons[k]);
  return sum;
}

static void assert_small(vmask lanes, vreal value, vreal scale) {
  assert_false(v_any(lanes & ~(v_abs(value) <= 1e-9 * scale)));
}

static void assert_physical(const fks_card *card, const fks_point *point, int n, vmask lanes) {
  vmomentum in = p_add(point->incoming[0], point->incoming[1]);
  vmomentum missing = p_subtract(in, sum_of_partons(point, n));
  if (card->collision == FKS_COLLISION_DIS)
    missing = p_subtract(missing, point->scattered);
  assert_small(lanes, v_abs(missing.e) + v_sqrt(p_dot3(missing, missing)), in.e);
  for (int k = 0; k < n; k++)
    assert_small(lanes, p_dot(point->partons[k], point->partons[k]), in.e * in.e);
}

/* The analysis must see the partons take what the beams give in the laboratory. */
static void assert_laboratory(const fks_space *space, const fks_frame *frame, const fks_point *point, int n,
                              vmask lanes) {
  const fks_card *card = space->card;
  fks_event event;
  fks_frame_event(space, frame, &event);
  fks_point_event(frame, point, n, &event);
  vmomentum out = event.partons[0];
  for (int k = 1; k < n; k++)
    out = p_add(out, event.partons[k]);
  vreal energy[2];
  for (int side = 0; side < 2; side++)
    energy[side] = card->beams[side].energy * frame->flux_y[side] * v_exp(point->log_x[side]);
  if (card->collision != FKS_COLLISION_DIS) {
    assert_small(lanes, out.e - energy[0] - energy[1], out.e);
    assert_small(lanes, out.z - energy[0] + energy[1], out.e);
    return;
  }
  const vmomentum *axes = event.to_lab;
  out = p_add(p_add(p_scale(out.e, axes[0]), p_scale(out.x, axes[1])),
              p_add(p_scale(out.y, axes[2]), p_scale(out.z, axes[3])));
  int lepton = !fks_hadron_side(card);
  vmomentum scattered = {energy[0] + energy[1] - out.e, -out.x, -out.y, energy[0] - energy[1] - out.z};
  assert_small(lanes, p_dot(scattered, scattered), v_square(out.e + scattered.e));
  assert_small(lanes, 2 * energy[lepton] * (scattered.e - fks_beam_sign(lepton) * scattered.z) - frame->q2,
               out.e * out.e);
  for (int i = 0; i < 4; i++)
    for (int j = 0; j <= i; j++)
      assert_small(lanes, p_dot(axes[i], axes[j]) - (i != j ? 0.0 : i ? -1.0 : 1.0), v_square(axes[0].e));
}

static vreal emit(const setup *s, const fks_frame *frame, const vreal *random, fks_point *point) {
  const fks_point born = *point;
  fks_emission emission;
  fks_emission_variables variables = {random[0], random[1], random[2]};
  vreal range = v_splat(1);
  if (s->emitter == FROM_PARTON) {
    fks_emit_from_parton(&s->space, frame, &born, s->space.n_partons, variables, point, &emission);
  } else {
    range -= v_exp(born.log_x[s->emitter]);
    variables.xi *= range;
    fks_emit_from_beam(frame, &born, s->space.n_partons, s->emitter, variables, point, &emission);
    point->log_x[s->emitter] -= v_log(1 - variables.xi);
  }
  return range * emission.jacobian / (8 * M_PI * M_PI);
}

/* The weight without the flux and the volume, times x^2 for each parton and y for each flux. */
static vreal reduced_weight(const vreal *random, const void *context) {
  const setup *s = context;
  fks_dimensions dimensions = fks_born_dimensions(&s->space);
  fks_frame frame;
  fks_point point;
  vreal weight =
      fks_born_generate(&s->space, random, random + dimensions.total - dimensions.flat, &frame, &point);
  int n = s->space.n_partons + (s->emitter != NO_EMISSION);
  if (s->emitter != NO_EMISSION)
    weight *= emit(s, &frame, random + dimensions.total, &point);
  vmask lanes = weight > 0;
  assert_physical(s->space.card, &point, n, lanes);
  assert_laboratory(&s->space, &frame, &point, n, lanes);
  vmomentum partons = sum_of_partons(&point, n);
  weight *= 4 * p_dot(point.incoming[0], point.incoming[1]) / volume(n, p_dot(partons, partons));
  return v_where(lanes,
                 weight * frame.flux_y[0] * frame.flux_y[1] * v_exp(2 * (point.log_x[0] + point.log_x[1])));
}

static double expected_integral(const fks_space *space) {
  const fks_card *card = space->card;
  if (card->collision == FKS_COLLISION_DIS) {
    const fks_process_card *p = &card->process;
    double mean_x2 =
        (pow(p->q2_max, 3) - pow(p->q2_min, 3)) / 3 * (1 / p->y_min - 1 / p->y_max) / pow(card->sqrt_s, 4);
    return ((p->q2_max - p->q2_min) * (p->y_max - p->y_min) - mean_x2) / (32 * M_PI * M_PI);
  }
  double product = pow(0.5, fks_count_sides(space->side, FKS_SIDE_PARTON));
  for (int side = 0; side < 2; side++)
    if (card->beams[side].flux.kind != FKS_FLUX_NONE)
      product *= card->beams[side].flux.y_max - card->beams[side].flux.y_min;
  return product;
}

static void check(void **state, const char *text, fks_side first, fks_side second, int n, int emitter) {
  char jets[32];
  snprintf(jets, sizeof jets, "process.jets=%d", n);
  const fks_card *card = load(state, text, jets);
  setup s = {{card, {first, second}, n, 0.2 * card->sqrt_s, 0.2 * card->sqrt_s, false}, emitter};
  int partons = n + (emitter != NO_EMISSION);
  assert_integral(reduced_weight, &s, fks_born_dimensions(&s.space).total + 3,
                  partons > 4 || n == 3 ? 16384 : 4096, expected_integral(&s.space),
                  partons > 5   ? 0.05
                  : partons > 3 ? 0.02
                                : 0.005);
}

#define LO "process: {order: lo, jets: 2}\n" ANY_ANALYSIS
#define LO_DIS "process: {order: lo, jets: 2" DIS_RANGES ANY_ANALYSIS

static void born_spaces_have_their_volume(void **state) {
  for (int n = 2; n <= FKS_MAX_PARTONS; n++) {
    check(state, TOY_ANNIHILATION LO, FKS_SIDE_LEPTON, FKS_SIDE_LEPTON, n, NO_EMISSION);
    check(state, TOY_PROTONS LO, FKS_SIDE_PARTON, FKS_SIDE_PARTON, n, NO_EMISSION);
  }
  for (int n = 2; n <= 3; n++) {
    check(state, TOY_PHOTOPRODUCTION LO, FKS_SIDE_PARTON, FKS_SIDE_PHOTON, n, NO_EMISSION);
    check(state, TOY_PHOTOPRODUCTION LO, FKS_SIDE_PARTON, FKS_SIDE_PARTON, n, NO_EMISSION);
    check(state, TOY_PHOTONS LO, FKS_SIDE_PHOTON, FKS_SIDE_PHOTON, n, NO_EMISSION);
    check(state, TOY_PHOTONS LO, FKS_SIDE_PHOTON, FKS_SIDE_PARTON, n, NO_EMISSION);
    check(state, TOY_DIS LO_DIS, FKS_SIDE_PARTON, FKS_SIDE_LEPTON, n, NO_EMISSION);
    check(state, TOY_DIS_LEPTON_FIRST LO_DIS, FKS_SIDE_LEPTON, FKS_SIDE_PARTON, n, NO_EMISSION);
  }
}

static void emissions_cover_the_next_space_once(void **state) {
  for (int n = 2; n <= 3; n++) {
    check(state, TOY_ANNIHILATION LO, FKS_SIDE_LEPTON, FKS_SIDE_LEPTON, n, FROM_PARTON);
    for (int emitter = 0; emitter <= FROM_PARTON; emitter++)
      check(state, TOY_PROTONS LO, FKS_SIDE_PARTON, FKS_SIDE_PARTON, n, emitter);
  }
  for (int n = 1; n <= 2; n++) {
    check(state, TOY_DIS LO_DIS, FKS_SIDE_PARTON, FKS_SIDE_LEPTON, n, 0);
    check(state, TOY_DIS_LEPTON_FIRST LO_DIS, FKS_SIDE_LEPTON, FKS_SIDE_PARTON, n, 1);
  }
  check(state, TOY_DIS LO_DIS, FKS_SIDE_PARTON, FKS_SIDE_LEPTON, 2, FROM_PARTON);
}

int main(void) {
  const struct CMUnitTest tests[] = {CARD_TEST(born_spaces_have_their_volume),
                                     CARD_TEST(emissions_cover_the_next_space_once)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
