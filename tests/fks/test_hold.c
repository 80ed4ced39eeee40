/* A real event that holds its jets is the plain one in other variables. */
#include <gsl/gsl_linalg.h>

#include "fks/hold.h"
#include "fks/partition.h"
#include "terms.h"

#define FIXED_PHOTON "beams: [{particle: p, energy: 300, pdf: LHtoy}, {particle: gamma, energy: 10}]\n"

static const char *const CARDS[] = {TOY_PROTONS DIJETS(30),   TOY_PROTONS HARD_JETS(3, 30),
                                    FIXED_PHOTON DIJETS(15),  FIXED_PHOTON HARD_JETS(3, 15),
                                    TOY_DIS BREIT_JETS(2, 1), TOY_DIS_LEPTON_FIRST BREIT_JETS(3, 3)};

enum { N_CARDS = sizeof CARDS / sizeof *CARDS };

typedef struct {
  fks_term plain, holding;
  const fks_subtraction *subtraction;
  const char *card;
} trial;

/* For every real term of the cards, and everything that it can hold. */
static void for_each_trial(void (*check)(const trial *)) {
  for (int card = 0; card < N_CARDS; card++) {
    process p;
    open_process(&p, CARDS[card], NULL);
    for (const fks_term *term = p.terms; term < p.terms + p.n_terms; term++) {
      assert_int_equal(fks_can_hold(term), term->kind == FKS_TERM_REAL);
      trial t = {*term, *term, &p.card->subtraction, CARDS[card]};
      fks_held last = term->space.legs.n_partons == 2 ? FKS_HOLD_EITHER_JET : FKS_HOLD_FIRST_TWO_JETS;
      for (t.holding.held = FKS_HOLD_RAPIDITIES; fks_can_hold(term) && t.holding.held <= last;
           t.holding.held++) {
        t.holding.held_jets = (fks_held_jets){0.7, card % 2, card % 3 == 0};
        check(&t);
      }
    }
    close_process(&p);
  }
}

static void fill(uint64_t *seed, vreal *random) {
  for (int d = 0; d < FKS_MAX_DIMENSIONS; d++)
    for (int lane = 0; lane < FKS_LANES; lane++)
      random[d][lane] = test_uniform(seed);
}

static fks_sample sample_at(const trial *t, const fks_term *term, const vreal *random) {
  fks_sample sample;
  fks_sample_generate(term, t->subtraction, random, &sample);
  return sample;
}

static vreal weight_of(const fks_sample *s) {
  return v_where(s->weight > 0,
                 s->weight * s->radiation.d_xi * s->radiation.d_u * s->radiation.emission.jacobian);
}

static vreal rapidity_of(vmomentum p) {
  vreal size = 0.5 * v_log(v_square(p.e + v_abs(p.z)) / p_transverse2(p));
  return v_select(p.z < 0, -size, size);
}

/* ---- The Jacobian ---- */

static bool has_two_partons(const fks_term *term) {
  return fks_count_incoming(&term->real_legs, FKS_LEG_PARTON) == 2;
}

/* Free coordinates of the real phase space, in the frame of the analysis. Returns their number. */
static int coordinates_of(const fks_term *term, const fks_sample *s, vreal *coordinates) {
  int count = 0, last = term->real_legs.n_partons - 1;
  for (int k = 0; k <= last; k++) {
    vmomentum p = fks_outgoing(&s->real)[k];
    if (k < last) {
      coordinates[count++] = p.x;
      coordinates[count++] = p.y;
    }
    if (k > 0 || has_two_partons(term))
      coordinates[count++] = rapidity_of(p) + v_log(s->frame.boost);
  }
  if (term->process->map == FKS_MAP_DIS) {
    coordinates[count++] = s->frame.q2;
    coordinates[count++] = s->frame.y_bj;
  }
  return count;
}

/* Their measure. Against a photon or a lepton, the first parton's rapidity is used up by a delta function. */
static vreal measure_of(const fks_term *term, const fks_sample *s) {
  vreal measure = v_exp(-2 * (s->real.log_x[0] + s->real.log_x[1]));
  if (has_two_partons(term))
    return measure;
  int fixed = fks_has_leg(term->real_legs.coloured, 0);
  vmomentum first = p_boost_z(*fks_outgoing(&s->real), s->frame.boost, 1 / s->frame.boost);
  return measure / (first.e + fks_beam_sign(fixed) * first.z);
}

/* The weight over what finite differences make of it. Axes that only choose have no derivative. */
static vreal weight_over_volume(const trial *t, const fks_term *term, const vreal *random) {
  const double step = 1e-6;
  vreal columns[FKS_MAX_DIMENSIONS][FKS_MAX_DIMENSIONS], moved[FKS_MAX_DIMENSIONS], below[FKS_MAX_DIMENSIONS];
  int n_columns = 0, size = 0;
  for (int d = 0; d < fks_term_dimensions(term).total; d++) {
    memcpy(moved, random, sizeof moved);
    moved[d] -= step;
    fks_sample sample = sample_at(t, term, moved);
    coordinates_of(term, &sample, below);
    moved[d] += 2 * step;
    sample = sample_at(t, term, moved);
    size = coordinates_of(term, &sample, columns[n_columns]);
    vmask changes = {0};
    for (int row = 0; row < size; row++) {
      columns[n_columns][row] = (columns[n_columns][row] - below[row]) / (2 * step);
      changes |= v_abs(columns[n_columns][row]) > 0;
    }
    n_columns += v_any(changes);
  }
  assert_int_equal(n_columns, size);
  fks_sample sample = sample_at(t, term, random);
  vreal ratio = weight_of(&sample) / measure_of(term, &sample);
  for (int lane = 0; lane < FKS_LANES; lane++) {
    double elements[FKS_MAX_DIMENSIONS * FKS_MAX_DIMENSIONS];
    size_t order[FKS_MAX_DIMENSIONS];
    for (int k = 0; k < size * size; k++)
      elements[k] = columns[k / size][k % size][lane];
    gsl_matrix_view matrix = gsl_matrix_view_array(elements, size, size);
    int sign;
    gsl_linalg_LU_decomp(&matrix.matrix, &(gsl_permutation){size, order}, &sign);
    ratio[lane] /= fabs(gsl_linalg_LU_det(&matrix.matrix, sign));
  }
  return ratio;
}

/* The ratio is a constant, but for the lepton's variables, which the two share. A few points are too singular
 * for finite differences. */
static void check_jacobian(const trial *t) {
  int points = 0, wrong = 0;
  for (uint64_t seed = 1; points < 200;) {
    vreal random[FKS_MAX_DIMENSIONS];
    fill(&seed, random);
    vreal plain = weight_over_volume(t, &t->plain, random), own = weight_over_volume(t, &t->holding, random);
    double choices = t->holding.held == FKS_HOLD_EITHER_JET ? 2 : 1;
    points += __builtin_popcount(v_bits(plain > 0));
    wrong += __builtin_popcount(v_bits((plain > 0) & ~(v_abs(choices * own / plain - 1) < 1e-4)));
  }
  require(wrong < 20, "%d wrong Jacobians with emitter %d and hold %d of %s", wrong, t->plain.sector.j,
          t->holding.held, t->card);
}

static void the_weight_is_the_volume_that_a_point_stands_for(void **state) {
  (void)state;
  for_each_trial(check_jacobian);
}

/* ---- The range ---- */

/* Largest where an x is near 1, whose limit the map must reach and not pass. */
static vreal test_function(const trial *t, const fks_term *term, const fks_sample *sample) {
  fks_kinematics real;
  fks_point_kinematics(&term->real_legs, &sample->real, &real);
  vreal log_x = sample->real.log_x[0] + sample->real.log_x[1], weight = weight_of(sample);
  assert_false(v_any((weight > 0) & ~(v_max(sample->real.log_x[0], sample->real.log_x[1]) < 1e-12)));
  fks_partitioning sector = {t->subtraction, term->process, term->sector.j};
  return v_where(weight > 0, weight * fks_partition(&sector, &real) * v_exp(3 * log_x));
}

static void check_range(const trial *t) {
  enum { POINTS = 200000 };
  if (t->plain.space.legs.n_partons > 2 || t->holding.held < FKS_HOLD_FIRST_TWO_JETS)
    return;
  vreal plain = {0}, difference = {0}, squares = {0};
  uint64_t seed = 2;
  for (int done = 0; done < POINTS; done += FKS_LANES) {
    vreal random[FKS_MAX_DIMENSIONS];
    fill(&seed, random);
    fks_sample one = sample_at(t, &t->plain, random), other = sample_at(t, &t->holding, random);
    vreal value = test_function(t, &t->plain, &one), change = test_function(t, &t->holding, &other) - value;
    plain += value;
    difference += change;
    squares += change * change;
  }
  double deviation = v_sum(difference) / v_sum(plain), error = sqrt(v_sum(squares)) / v_sum(plain);
  require(fabs(deviation) < 4 * error && error < 0.05, "the volume changes by %g +- %g with emitter %d of %s",
          deviation, error, t->plain.sector.j, t->card);
}

static void the_phase_space_is_covered_once(void **state) {
  (void)state;
  for_each_trial(check_range);
}

/* ---- The limits ---- */

static void assert_alike(const trial *t, const vreal *random) {
  fks_sample own = sample_at(t, &t->holding, random);
  vreal turned[FKS_MAX_DIMENSIONS];
  memcpy(turned, random, sizeof turned);
  int azimuth = fks_emission_azimuth_axis(&t->plain);
  if (t->holding.held == FKS_HOLD_EITHER_JET)
    turned[azimuth] = 2 * random[azimuth] - own.radiation.held_jet;
  fks_sample plain = sample_at(t, &t->plain, turned);
  vmask lanes = (plain.weight > 0) & fks_is_born_resolved(&t->plain, &plain, 0.003);
  assert_false(v_any(
      lanes & ~(v_abs(own.radiation.emission.jacobian / plain.radiation.emission.jacobian - 1) < 1e-2)));
  for (int leg = 0; leg < t->plain.real_legs.count; leg++) {
    vmomentum gap = p_subtract(own.real.p[leg], plain.real.p[leg]);
    assert_false(v_any(lanes & ~(v_abs(gap.e) + v_sqrt(p_dot3(gap, gap)) < 1e-2 * plain.real.p[leg].e)));
  }
  for (int side = 0; side < 2; side++)
    assert_false(v_any(lanes & (fks_collinear_log_x(&t->holding, &own)[side] != plain.real.log_x[side])));
}

static void check_limits(const trial *t) {
  int azimuth = fks_emission_azimuth_axis(&t->plain);
  for (uint64_t pack = 0, seed = 3; pack < 512 / FKS_LANES; pack++) {
    vreal random[FKS_MAX_DIMENSIONS];
    fill(&seed, random);
    for (int d = 0; d < FKS_MAX_DIMENSIONS; d++)
      random[d] = 0.2 + 0.6 * random[d];
    bool soft = pack % 2 && !fks_emits_from_photon(&t->plain);
    random[soft ? azimuth + 1 : azimuth - 1] = v_splat(1e-3);
    assert_alike(t, random);
  }
}

static void soft_and_collinear_events_are_the_plain_ones(void **state) {
  (void)state;
  for_each_trial(check_limits);
}

/* ---- What is held ---- */

static vreal least_pt2(const fks_point *point, int n) {
  vreal least = v_splat(INFINITY);
  for (int k = 0; k < n; k++)
    least = v_min(least, p_transverse2(fks_outgoing(point)[k]));
  return least;
}

/* With a soft emission along a beam, far below the limits of x. */
static void check_held(const trial *t) {
  if (t->holding.held != FKS_HOLD_LAST_JET || !has_two_partons(&t->plain) || !fks_is_beam_sector(&t->plain))
    return;
  int n = t->plain.space.legs.n_partons, points = 0;
  for (uint64_t seed = 4; points < 50;) {
    vreal random[FKS_MAX_DIMENSIONS];
    fill(&seed, random);
    fks_sample s = sample_at(t, &t->holding, random);
    vmomentum emitted = fks_outgoing(&s.real)[n];
    vreal least = least_pt2(&s.born, n), kt2 = p_transverse2(emitted);
    vmask lanes = (s.weight > 0) & (v_max(s.real.log_x[0], s.real.log_x[1]) < -3) & (kt2 < 0.1 * least) &
                  (kt2 > 1e-3 * least);
    for (int k = 0; k < n; k++)
      lanes &= v_abs(rapidity_of(emitted) - rapidity_of(fks_outgoing(&s.born)[k])) > 0.7;
    points += __builtin_popcount(v_bits(lanes));
    assert_false(v_any(lanes & ~(v_abs(least_pt2(&s.real, n) / least - 1) < 1e-5)));
    for (int k = 0; k < n; k++)
      assert_false(v_any(lanes & ~(v_abs(rapidity_of(fks_outgoing(&s.real)[k]) -
                                         rapidity_of(fks_outgoing(&s.born)[k])) < 1e-9)));
  }
}

static void between_hadrons_the_rapidities_and_the_last_pt_are_held(void **state) {
  (void)state;
  for_each_trial(check_held);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_weight_is_the_volume_that_a_point_stands_for),
      cmocka_unit_test(the_phase_space_is_covered_once),
      cmocka_unit_test(soft_and_collinear_events_are_the_plain_ones),
      cmocka_unit_test(between_hadrons_the_rapidities_and_the_last_pt_are_held)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
