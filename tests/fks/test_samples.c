/* The events of every term, as a run draws them: conservation of momentum, and boosts of the beams. */
#include "engine/convolve.h"
#include "fks/hold.h"
#include "fks/real.h"
#include "terms.h"

enum { PACKS = 512 / FKS_LANES };

static void assert_equal_momenta(vmask lanes, vmomentum a, vmomentum b, vreal scale) {
  vmomentum gap = p_subtract(a, b);
  assert_false(v_any(lanes & ~(v_abs(gap.e) + v_sqrt(p_dot3(gap, gap)) <= 1e-9 * scale)));
}

static void assert_physical(const fks_legs *legs, const fks_point *point, vmask lanes) {
  vmomentum in = p_add(point->p[0], point->p[1]), out = {0};
  for (const vmomentum *p = fks_outgoing(point); p < point->p + legs->count; p++) {
    out = p_add(out, *p);
    assert_false(v_any(lanes & ~((p->e >= 0) & (v_abs(p_dot(*p, *p)) <= 1e-9 * in.e * in.e))));
  }
  assert_equal_momenta(lanes, in, out, in.e);
  assert_false(v_any(lanes & ~((point->log_x[0] <= 1e-12) & (point->log_x[1] <= 1e-12))));
}

static void check_conservation(const char *text, fks_held held) {
  process p;
  open_process(&p, text, NULL);
  for (int term = 0; term < p.n_terms; term++) {
    int events = 0;
    p.terms[term].held = fks_can_hold(&p.terms[term]) ? held : FKS_HOLD_NOTHING;
    p.terms[term].held_jets.radius = 0.7;
    for (uint64_t pack = 0; pack < PACKS; pack++) {
      fks_sample sample;
      vmask lanes = draw(&p, term, pack, &sample);
      events += __builtin_popcount(v_bits(lanes));
      assert_physical(&p.terms[term].space.legs, &sample.born, lanes);
      if (p.terms[term].kind == FKS_TERM_REAL)
        assert_physical(&p.terms[term].real_legs, &sample.real,
                        lanes & (sample.radiation.emission.jacobian > 0));
    }
    require(events > 20, "term %d has only %d events", term, events);
  }
  close_process(&p);
}

static void every_term_conserves_momentum(void **state) {
  (void)state;
  const char *const cards[] = {TOY_PROTONS DIJETS(30),
                               TOY_PROTONS HARD_JETS(3, 30),
                               TOY_PHOTOPRODUCTION DIJETS(15),
                               TOY_PHOTONS DIJETS(15),
                               TOY_DIS INCLUSIVE_DIS,
                               TOY_DIS BREIT_JETS(2, 1),
                               TOY_DIS_LEPTON_FIRST BREIT_JETS(3, 3),
                               TOY_ANNIHILATION DURHAM_JETS(2),
                               TOY_ANNIHILATION DURHAM_JETS(3),
                               TOY_ANNIHILATION DURHAM_JETS(4)};
  for (size_t k = 0; k < sizeof cards / sizeof *cards; k++) {
    check_conservation(cards[k], FKS_HOLD_NOTHING);
    check_conservation(cards[k], FKS_HOLD_LAST_JET);
  }
}

static void assert_boosted(const fks_sample samples[2], const fks_term *term, int event, vmask lanes) {
  fks_event events[2];
  for (int k = 0; k < 2; k++)
    fks_point_event(fks_legs_at(term, event), &samples[k].frame, fks_point_at(&samples[k], event),
                    &events[k]);
  for (int k = 0; k < fks_legs_at(term, event)->n_partons; k++)
    assert_equal_momenta(lanes, p_boost_z(events[0].partons[k], v_splat(4), v_splat(0.25)),
                         events[1].partons[k], samples[0].frame.mass + events[1].partons[k].e);
}

/* `settings` multiply the first beam's energy by 4, and divide the second's. */
static void check_boost(const char *text, const char *settings) {
  process at_rest, moving;
  open_process(&at_rest, text, NULL);
  open_process(&moving, text, settings);
  for (int term = 0; term < at_rest.n_terms; term++)
    for (uint64_t pack = 0; pack < PACKS; pack++) {
      fks_sample samples[2];
      vmask lanes = draw(&at_rest, term, pack, &samples[0]);
      assert_int_equal(v_bits(draw(&moving, term, pack, &samples[1])), v_bits(lanes));
      assert_false(v_any(lanes & ~(v_abs(samples[1].weight / samples[0].weight - 1) < 1e-9)));
      for (int event = 0; event < at_rest.terms[term].n_events; event++)
        assert_boosted(samples, &at_rest.terms[term], event, lanes);
    }
  close_process(&at_rest);
  close_process(&moving);
}

static void boosted_beams_give_boosted_events_of_the_same_weight(void **state) {
  (void)state;
  check_boost(TOY_PROTONS DIJETS(30), "beams.0.energy=2800 ; beams.1.energy=75");
  check_boost(TOY_PROTONS HARD_JETS(3, 30), "beams.0.energy=2800 ; beams.1.energy=75");
  check_boost(TOY_PHOTOPRODUCTION DIJETS(15), "beams.0.energy=3280 ; beams.1.energy=6.875");
  check_boost(TOY_PHOTONS DIJETS(15), "beams.0.energy=240 ; beams.1.energy=22.5");
}

/* The count that the assertion on FKS_MAX_DIMENSIONS rests on. Two resolved photons from fluxes reach it. */
static void a_term_takes_at_most_four_numbers_a_parton_less_one(void **state) {
  (void)state;
  for (int n = 2; n <= FKS_MAX_PARTONS; n++) {
    fks_process own = {.sources = {{.has_flux = true}, {.has_flux = true}}};
    for (int leg = 0; leg < FKS_FIRST_OUTGOING + n; leg++)
      fks_add_leg(&own.legs, (fks_leg){.kind = FKS_LEG_PARTON});
    fks_term born = fks_born_term(&own), real = fks_real_term(&own, 2, FKS_SCHEME_MSBAR);
    assert_int_equal(fks_term_dimensions(&born).total, n == 2 ? 6 : 4 * n - 1);
    assert_true(fks_term_dimensions(&real).total <= 4 * (n + 1) - 1);
    own.map = FKS_MAP_DIS;
    assert_true(fks_term_dimensions(&real).total <= 4 * (n + 1) - 1);
  }
}

static void compare_luminosities(const char *text) {
  process p;
  open_process(&p, text, NULL);
  for (const fks_term *term = p.terms; term < p.terms + p.n_terms; term++) {
    fks_process plain = *term->process;
    assert_int_not_equal(plain.luminosity, FKS_LUMINOSITY_BY_STATES);
    plain.luminosity = FKS_LUMINOSITY_BY_STATES;
    vreal densities[2][FKS_DENSITIES];
    const vreal *xf[2] = {NULL, NULL};
    uint64_t seed = 1;
    FKS_FOR_EACH_LEG (side, plain.legs.coloured & ~plain.legs.partons) {
      for (int k = 0; k < FKS_DENSITIES; k++)
        densities[side][k] = v_splat(0.5 + test_uniform(&seed));
      xf[side] = densities[side];
    }
    fks_by_channel quick, listed;
    fks_luminosity_from(term->process, xf, &quick);
    fks_luminosity_from(&plain, xf, &listed);
    for (int c = 0; c < plain.n_channels; c++) {
      assert_true(listed.of[c][0] > 0);
      assert_relative(quick.of[c][0], listed.of[c][0], 1e-13);
    }
  }
  close_process(&p);
}

static void the_quick_luminosities_are_the_sums_over_the_channels_states(void **state) {
  (void)state;
  compare_luminosities(TOY_PROTONS DIJETS(30));
  compare_luminosities(TOY_PHOTOPRODUCTION DIJETS(15));
  compare_luminosities(TOY_DIS_LEPTON_FIRST INCLUSIVE_DIS);
  compare_luminosities(TOY_PROTONS VECTOR_BOSON("z", 1));
  compare_luminosities(TOY_PROTONS ONE_PHOTON(1));
}

static void assert_same_pieces(const fks_real_pieces *one, const fks_real_pieces *other, int n_channels,
                               vmask lanes) {
  const fks_by_channel *a = (const fks_by_channel *)one, *b = (const fks_by_channel *)other;
  for (size_t piece = 0; piece < sizeof *one / sizeof *a; piece++) {
    vreal size = {0};
    for (int c = 0; c < n_channels; c++)
      size += v_abs(b[piece].of[c]);
    for (int c = 0; c < n_channels; c++)
      assert_false(v_any(lanes & ~(v_abs(a[piece].of[c] - b[piece].of[c]) <= 1e-10 * size)));
  }
}

static void compare_sums(const char *text, const char *settings) {
  process p;
  open_process(&p, text, settings);
  for (int k = 0; k < p.n_terms; k++) {
    const fks_term *term = &p.terms[k];
    if (term->kind != FKS_TERM_REAL)
      continue;
    fks_subprocess_group apart = term->groups[0];
    assert_true(apart.by_channel && apart.by_limit);
    apart.by_channel = apart.by_limit = NULL;
    vreal *scratch = fks_new(&p.arena, vreal, fks_term_scratch_size(term));
    fks_sample sample;
    fks_real_geometry geometry;
    fks_real_pieces summed, added;
    vmask lanes = {0};
    for (uint64_t pack = 0; !v_any(lanes); pack++) {
      lanes = draw(&p, k, pack, &sample);
      lanes &= sample.radiation.emission.jacobian > 0;
    }
    fks_real_prepare(term, &p.card->subtraction, &sample, &geometry);
    fks_real_evaluate(term, term->groups, &sample, &geometry, true, scratch, &summed);
    fks_real_evaluate(term, &apart, &sample, &geometry, true, scratch, &added);
    assert_same_pieces(&summed, &added, term->process->n_channels, lanes);
  }
  close_process(&p);
}

static void summed_amplitudes_are_the_sums_of_their_subprocesses(void **state) {
  (void)state;
  compare_sums(TOY_PROTONS DIJETS(30), NULL);
  compare_sums(TOY_PHOTOPRODUCTION DIJETS(15), NULL);
  compare_sums(TOY_ANNIHILATION DURHAM_JETS(3), NULL);
  compare_sums(TOY_DIS BREIT_JETS(2, 1), NULL);
  compare_sums(TOY_DIS BREIT_JETS(2, 1), "process.exchange=photon");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_term_conserves_momentum),
      cmocka_unit_test(boosted_beams_give_boosted_events_of_the_same_weight),
      cmocka_unit_test(a_term_takes_at_most_four_numbers_a_parton_less_one),
      cmocka_unit_test(the_quick_luminosities_are_the_sums_over_the_channels_states),
      cmocka_unit_test(summed_amplitudes_are_the_sums_of_their_subprocesses)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
