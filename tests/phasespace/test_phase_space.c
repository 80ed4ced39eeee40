/* Every map must give the known volume of massless phase space, with momenta that add up. */
#include "phasespace/born.h"
#include "phasespace/emission.h"
#include "support/calculations.h"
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

static vmomentum sum_of(const fks_point *point, fks_leg_set legs) {
  vmomentum sum = {0};
  FKS_FOR_EACH_LEG (leg, legs)
    sum = p_add(sum, point->p[leg]);
  return sum;
}

static void assert_small(vmask lanes, vreal value, vreal scale) {
  assert_false(v_any(lanes & ~(v_abs(value) <= 1e-9 * scale)));
}

static void assert_physical(const fks_legs *legs, const fks_point *point, vmask lanes) {
  vmomentum in = p_add(point->p[0], point->p[1]), missing = in;
  for (const vmomentum *p = fks_outgoing(point); p < point->p + legs->count; p++) {
    missing = p_subtract(missing, *p);
    assert_small(lanes, p_dot(*p, *p), in.e * in.e);
  }
  assert_small(lanes, v_abs(missing.e) + v_sqrt(p_dot3(missing, missing)), in.e);
}

/* The analysis must see the partons take what the beams give in the laboratory. */
static void assert_laboratory(const fks_process *process, const fks_legs *legs, const fks_frame *frame,
                              const fks_point *point, vmask lanes) {
  fks_event event;
  fks_frame_event(process, frame, &event);
  fks_point_event(legs, frame, point, &event);
  vmomentum out = p_boost_z(sum_of(point, legs->recoiling & ~legs->partons), frame->boost, 1 / frame->boost);
  for (int k = 0; k < legs->n_partons; k++)
    out = p_add(out, event.partons[k]);
  vreal energy[2];
  for (int side = 0; side < 2; side++)
    energy[side] = process->sources[side].energy * frame->flux_y[side] * v_exp(point->log_x[side]);
  if (process->map != FKS_MAP_DIS) {
    assert_small(lanes, out.e - energy[0] - energy[1], out.e);
    assert_small(lanes, out.z - energy[0] + energy[1], out.e);
    return;
  }
  const vmomentum *axes = event.to_lab;
  out = p_add(p_add(p_scale(out.e, axes[0]), p_scale(out.x, axes[1])),
              p_add(p_scale(out.y, axes[2]), p_scale(out.z, axes[3])));
  int lepton = !fks_hadron_side(process);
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
  const fks_legs *legs = &s->space.legs;
  fks_sector sector =
      fks_sector_of(legs, s->emitter == FROM_PARTON ? fks_end_of_partons(legs) - 1 : s->emitter);
  if (s->emitter == FROM_PARTON) {
    fks_emit_from_parton(s->space.process, &sector, 1,
                         &(fks_emission_pack){variables, frame, &born, point, &emission});
  } else {
    range -= v_exp(born.log_x[s->emitter]);
    variables.xi *= range;
    fks_emit_from_beam(&sector, 1, &(fks_emission_pack){variables, frame, &born, point, &emission});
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
  fks_legs legs = s->emitter == NO_EMISSION ? s->space.legs : fks_legs_with_emission(&s->space.legs);
  if (s->emitter != NO_EMISSION)
    weight *= emit(s, &frame, random + dimensions.total, &point);
  vmask lanes = weight > 0;
  assert_physical(&legs, &point, lanes);
  assert_laboratory(s->space.process, &legs, &frame, &point, lanes);
  vmomentum partons = sum_of(&point, legs.recoiling);
  weight *= 4 * p_dot(point.p[0], point.p[1]) / volume(legs.n_recoiling, p_dot(partons, partons));
  return v_where(lanes,
                 weight * frame.flux_y[0] * frame.flux_y[1] * v_exp(2 * (point.log_x[0] + point.log_x[1])));
}

static double expected_integral(const fks_process *p) {
  if (p->map == FKS_MAP_DIS) {
    double mean_x2 =
        (pow(p->q2_max, 3) - pow(p->q2_min, 3)) / 3 * (1 / p->y_min - 1 / p->y_max) / pow(p->sqrt_s, 4);
    return ((p->q2_max - p->q2_min) * (p->y_max - p->y_min) - mean_x2) / (32 * M_PI * M_PI);
  }
  double product = pow(0.5, fks_count_incoming(&p->legs, FKS_LEG_PARTON));
  for (int side = 0; side < 2; side++)
    if (p->sources[side].has_flux)
      product *= p->sources[side].y_max - p->sources[side].y_min;
  return product;
}

/* Of the `n` recoiling legs, the last are so many photons or leptons. */
static void check_with_bosons(void **state, const char *text, const fks_leg_kind incoming[2], int n,
                              fks_leg_kind kind, int n_colourless, int emitter) {
  char jets[32];
  snprintf(jets, sizeof jets, "process.jets=%d", n);
  fks_arena arena = {0};
  fks_process process = calculations_of(load(state, text, jets), &arena).items[0].processes[0];
  fks_legs legs = {0};
  for (int k = 0; k < process.legs.count; k++) {
    fks_leg leg = process.legs.at[k];
    if (fks_is_incoming(k))
      leg.kind = incoming[k];
    else if (!leg.spectator && k >= FKS_FIRST_OUTGOING + n - n_colourless)
      leg.kind = kind;
    fks_add_leg(&legs, leg);
  }
  process.legs = legs;
  process.mass_max = process.sqrt_s;
  process.model.z_mass = process.model.z_width = 0.2 * process.sqrt_s;
  setup s = {{&process, legs, .pt_knee = 0.2 * process.sqrt_s, .kt_knee = 0.2 * process.sqrt_s}, emitter};
  int partons = n + (emitter != NO_EMISSION);
  int dimensions = fks_born_dimensions(&s.space).total + (emitter == NO_EMISSION ? 0 : 3);
  int points = partons > 4 || n == 3 || n_colourless ? 16384 : 4096;
  if (n_colourless && kind == FKS_LEG_PHOTON && n > 4) /* whose weights have the longest tail */
    points *= 4;
  assert_integral(reduced_weight, &s, dimensions, points, expected_integral(&process),
                  partons > 5                              ? 0.05
                  : partons > 3 || (n_colourless && n > 2) ? 0.02
                                                           : 0.005);
  if (n > 2 && !n_colourless && emitter == NO_EMISSION && fks_count_incoming(&legs, FKS_LEG_LEPTON) < 2) {
    s.space.pt_knee = 10 * s.space.kt_knee; /* the hardest parton is then drawn first */
    assert_integral(reduced_weight, &s, dimensions, 16384, expected_integral(&process),
                    n > 5   ? 0.05
                    : n > 3 ? 0.02
                            : 0.005);
  }
  fks_arena_release(&arena);
}

static void check(void **state, const char *text, fks_leg_kind first, fks_leg_kind second, int n,
                  int emitter) {
  check_with_bosons(state, text, (fks_leg_kind[]){first, second}, n, FKS_LEG_PHOTON, 0, emitter);
}

#define LO "process: {order: lo, jets: 2}\n" ANY_ANALYSIS
#define LO_DIS "process: {order: lo, jets: 2" DIS_RANGES ANY_ANALYSIS

static void born_spaces_have_their_volume(void **state) {
  for (int n = 2; n <= FKS_MAX_PARTONS; n++) {
    check(state, TOY_ANNIHILATION LO, FKS_LEG_LEPTON, FKS_LEG_LEPTON, n, NO_EMISSION);
    check(state, TOY_PROTONS LO, FKS_LEG_PARTON, FKS_LEG_PARTON, n, NO_EMISSION);
  }
  for (int n = 2; n <= 3; n++) {
    check(state, TOY_PHOTOPRODUCTION LO, FKS_LEG_PARTON, FKS_LEG_PHOTON, n, NO_EMISSION);
    check(state, TOY_PHOTOPRODUCTION LO, FKS_LEG_PARTON, FKS_LEG_PARTON, n, NO_EMISSION);
    check(state, TOY_PHOTONS LO, FKS_LEG_PHOTON, FKS_LEG_PHOTON, n, NO_EMISSION);
    check(state, TOY_PHOTONS LO, FKS_LEG_PHOTON, FKS_LEG_PARTON, n, NO_EMISSION);
    check(state, TOY_DIS LO_DIS, FKS_LEG_PARTON, FKS_LEG_LEPTON, n, NO_EMISSION);
    check(state, TOY_DIS_LEPTON_FIRST LO_DIS, FKS_LEG_LEPTON, FKS_LEG_PARTON, n, NO_EMISSION);
  }
}

static void emissions_cover_the_next_space_once(void **state) {
  for (int n = 2; n <= 3; n++) {
    check(state, TOY_ANNIHILATION LO, FKS_LEG_LEPTON, FKS_LEG_LEPTON, n, FROM_PARTON);
    for (int emitter = 0; emitter <= FROM_PARTON; emitter++)
      check(state, TOY_PROTONS LO, FKS_LEG_PARTON, FKS_LEG_PARTON, n, emitter);
  }
  for (int n = 1; n <= 2; n++) {
    check(state, TOY_DIS LO_DIS, FKS_LEG_PARTON, FKS_LEG_LEPTON, n, 0);
    check(state, TOY_DIS_LEPTON_FIRST LO_DIS, FKS_LEG_LEPTON, FKS_LEG_PARTON, n, 1);
  }
  check(state, TOY_DIS LO_DIS, FKS_LEG_PARTON, FKS_LEG_LEPTON, 2, FROM_PARTON);
}

/* One parton beside a photon is no case of inclusive DIS. */
static void colourless_legs_take_their_share_of_the_recoil(void **state) {
  const fks_leg_kind hadrons[] = {FKS_LEG_PARTON, FKS_LEG_PARTON}, dis[] = {FKS_LEG_PARTON, FKS_LEG_LEPTON};
  for (int emitter = 0; emitter <= FROM_PARTON; emitter += FROM_PARTON) {
    check_with_bosons(state, TOY_PROTONS LO, hadrons, 2, FKS_LEG_PHOTON, 1, emitter);
    check_with_bosons(state, TOY_PROTONS LO, hadrons, 3, FKS_LEG_PHOTON, 2, emitter);
    check_with_bosons(state, TOY_DIS LO_DIS, dis, 2, FKS_LEG_PHOTON, 1, emitter);
    check_with_bosons(state, TOY_PROTONS LO, hadrons, 3, FKS_LEG_LEPTON, 2, emitter);
  }
  check_with_bosons(state, TOY_PROTONS LO, hadrons, 2, FKS_LEG_LEPTON, 2, 1);
  check_with_bosons(state, TOY_PROTONS LO, hadrons, 2, FKS_LEG_PHOTON, 2, 1);
}

static void spaces_with_bosons_have_their_volume(void **state) {
  const fks_leg_kind hadrons[] = {FKS_LEG_PARTON, FKS_LEG_PARTON},
                     direct[] = {FKS_LEG_PARTON, FKS_LEG_PHOTON};
  for (int n = 2; n <= 5; n++) {
    check_with_bosons(state, TOY_PROTONS LO, hadrons, n, FKS_LEG_PHOTON, 1, NO_EMISSION);
    check_with_bosons(state, TOY_PROTONS LO, hadrons, n, FKS_LEG_PHOTON, 2, NO_EMISSION);
    check_with_bosons(state, TOY_PROTONS LO, hadrons, n, FKS_LEG_LEPTON, 2, NO_EMISSION);
  }
  check_with_bosons(state, TOY_PROTONS LO, hadrons, 6, FKS_LEG_LEPTON, 2, NO_EMISSION);
  for (int n = 2; n <= 3; n++)
    check_with_bosons(state, TOY_PHOTOPRODUCTION LO, direct, n, FKS_LEG_PHOTON, 1, NO_EMISSION);
}

int main(void) {
  const struct CMUnitTest tests[] = {CARD_TEST(born_spaces_have_their_volume),
                                     CARD_TEST(spaces_with_bosons_have_their_volume),
                                     CARD_TEST(emissions_cover_the_next_space_once),
                                     CARD_TEST(colourless_legs_take_their_share_of_the_recoil)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
