/* The shares of planar colour flows against formulas that know only the flows' tags. */
#include <string.h>

#include "amplitude/recursion/harness.h"
#include "amplitude/recursion/planar.h"

typedef struct {
  const fks_planar_flows *flows;
  vreal of[FKS_MOST_PLANAR_FLOWS];
} shares;

static shares shares_at(harness *h, const reaction *r, const fks_kinematics *kinematics) {
  fks_amplitude_request request = request_for(h, FKS_NEED_TREE, 1, r);
  shares result;
  fksjet_error error;
  require(fks_planar_flows_new(&request, 0, h->cache, &h->arena, &result.flows, &error) == FKSJET_OK, "%s",
          error.message);
  ready_list room = with_scratch(h, &(fks_amplitudes){.scratch_size = result.flows->scratch_size});
  fks_planar_shares(result.flows, kinematics, room.scratch, result.of);
  return result;
}

/* The leg at the other end of the colour that leaves through `leg`, or -1. */
static int partner_of(const fks_colour_tags *tags, int leg) {
  int tag = (fks_is_incoming(leg) ? tags->anticolour : tags->colour)[leg], partner = -1;
  for (int other = 0; tag && other < FKS_MAX_LEGS; other++)
    if ((fks_is_incoming(other) ? tags->colour : tags->anticolour)[other] == tag) {
      assert_true(partner < 0 && other != leg);
      partner = other;
    }
  assert_true(!tag || partner >= 0);
  return partner;
}

static void check_tags(const reaction *r, const fks_planar_flows *flows) {
  for (const fks_colour_tags *tags = flows->tags; tags < flows->tags + flows->n_flows; tags++)
    for (int leg = 0; leg < legs_of(r); leg++) {
      int pdg = r->pdg[leg];
      assert_int_equal(tags->colour[leg] > 0, fks_is_parton(pdg) && pdg > 0);
      assert_int_equal(tags->anticolour[leg] > 0, pdg == FKS_GLUON || (fks_is_quark(pdg) && pdg < 0));
      assert_true(tags->colour[leg] <= flows->n_tags && partner_of(tags, leg) != leg);
    }
}

static void assert_proportional(const shares *s, const vreal *weights, double tolerance) {
  vreal total = {0};
  for (int i = 0; i < s->flows->n_flows; i++)
    total += weights[i];
  for (int i = 0; i < s->flows->n_flows; i++)
    assert_lanes_relative(s->of[i], weights[i] / total, tolerance);
}

static void flows_are_counted_and_tagged(void **state) {
  static const struct {
    reaction reaction;
    int n_flows;
  } CASES[] = {
      {{{21, 21, 21, 21}, 0}, 6},      {{{21, 21, 21, 21, 21, 21}, 0}, 120}, {{{-2, 21, 21, -2, 21}, 0}, 6},
      {{{2, -2, 1, -1}, 0}, 1},        {{{2, 2, 2, 21, 2}, 0}, 4},           {{{2, 1, 2, 1, 3, -3}, 0}, 2},
      {{{2, 2, 2, 2, 2, -2}, 0}, 6},   {{{11, -11, 2, -2}, 0}, 1},           {{{11, 2, 1, 12}, 0}, 1},
      {{{21, -11, 2, -2, -11}, 0}, 1}, {{{2, -1, 12, -11}, 0}, 1},           {{{21, -1, -1, 11, -11}, 0}, 1}};
  for (size_t n = 0; n < sizeof CASES / sizeof *CASES; n++) {
    fks_kinematics kinematics = random_momenta(*state, count_particles(&CASES[n].reaction));
    shares s = shares_at(*state, &CASES[n].reaction, &kinematics);
    assert_int_equal(s.flows->n_flows, CASES[n].n_flows);
    check_tags(&CASES[n].reaction, s.flows);
    vreal total = {0};
    for (int i = 0; i < s.flows->n_flows; i++)
      total += s.of[i];
    assert_lanes_relative(total, v_splat(1), 1e-14);
  }
}

/* Up to five legs and without identical quarks, a flow has the inverse invariant of each pair that it joins.
 */
static void shares_are_those_of_parke_and_taylor(void **state) {
  static const reaction CASES[] = {
      {{21, 21, 21, 21}, 0},   {{2, 21, 2, 21}, 0},       {{21, 21, -1, 1}, 0},
      {{-2, 2, 21, 21}, 0},    {{21, 21, 21, 21, 21}, 0}, {{21, -2, 21, -2, 21}, 0},
      {{2, -1, 21, 2, -1}, 0}, {{2, 21, 2, 1, -1}, 0},    {{2, 21, 21, 2, 22}, 0}};
  for (const reaction *r = CASES; r < CASES + sizeof CASES / sizeof *r; r++) {
    fks_kinematics kinematics = random_momenta(*state, count_particles(r));
    shares s = shares_at(*state, r, &kinematics);
    vreal weights[FKS_MOST_PLANAR_FLOWS];
    for (int i = 0; i < s.flows->n_flows; i++) {
      weights[i] = v_splat(1);
      for (int leg = 0; leg < legs_of(r); leg++)
        if (partner_of(&s.flows->tags[i], leg) >= 0)
          weights[i] /= kinematics.s[leg][partner_of(&s.flows->tags[i], leg)];
    }
    assert_proportional(&s, weights, 1e-11);
  }
}

/* A flow has the square of one diagram, whose gluon joins the two quarks that the flow does not. */
static void identical_quarks_share_as_their_diagrams_do(void **state) {
  static const reaction CASES[] = {{{2, 2, 2, 2}, 0}, {{1, -1, 1, -1}, 0}};
  for (const reaction *r = CASES; r < CASES + 2; r++) {
    fks_kinematics kinematics = random_momenta(*state, 4);
    shares s = shares_at(*state, r, &kinematics);
    const vreal *with = kinematics.s[2], all = v_square(with[0]) + v_square(with[1]) + v_square(with[3]);
    vreal weights[FKS_MOST_PLANAR_FLOWS];
    assert_int_equal(s.flows->n_flows, 2);
    for (int i = 0; i < 2; i++) {
      int on_line = partner_of(&s.flows->tags[i], 2) != 0 ? 0 : r->pdg[1] > 0 ? 1 : 3;
      weights[i] = all / v_square(with[on_line]) - 1;
    }
    assert_proportional(&s, weights, 1e-11);
  }
}

/* The Born's share, times the eikonal factor of the pair that the soft gluon parts. */
static vreal soft_weight(const shares *born, const fks_colour_tags *real, const fks_kinematics *kinematics,
                         int soft) {
  int before = 0, after = partner_of(real, soft);
  while (partner_of(real, before) != soft)
    before++;
  for (int i = 0; i < born->flows->n_flows; i++) {
    bool same = true;
    for (int leg = 0; leg < soft; leg++)
      same &= partner_of(&born->flows->tags[i], leg) == (leg == before ? after : partner_of(real, leg));
    if (same)
      return born->of[i] * kinematics->s[before][after] /
             (kinematics->s[before][soft] * kinematics->s[soft][after]);
  }
  return v_splat(NAN);
}

static void a_soft_gluon_parts_each_pair_with_its_eikonal_factor(void **state) {
  static const reaction BORNS[] = {
      {{21, 21, 21, 21, 21}, 0},  {{2, 21, 2, 21, 21}, 0},       {{2, 2, 2, 21, 2}, 0},
      {{2, 21, 2, 21, 22}, 0},    {{1, -1, 21, 21, 11, -11}, 0}, {{2, 2, 2, 2, 11, -11}, 0},
      {{2, 1, 1, 1, 12, -11}, 0}, {{11, 2, 2, 2, -2, 11}, 0},    {{11, -11, 2, -2, 21}, 0}};
  for (const reaction *born = BORNS; born < BORNS + sizeof BORNS / sizeof *born; born++) {
    fks_kinematics at_born = random_momenta(*state, count_particles(born)), at_real = at_born;
    reaction real = *born;
    int soft = legs_of(born);
    for (int leg = at_real.n_momenta++; leg > soft; leg--) {
      at_real.p[leg] = at_born.p[leg - 1];
      real.pdg[leg] = born->pdg[leg - 1];
    }
    real.pdg[soft] = FKS_GLUON;
    at_real.p[soft] = p_scale(v_splat(1e-9), random_momenta(*state, 4).p[3]);
    balance(&at_real, 2);
    shares of_born = shares_at(*state, born, &at_born), of_real = shares_at(*state, &real, &at_real);
    vreal weights[FKS_MOST_PLANAR_FLOWS];
    for (int i = 0; i < of_real.flows->n_flows; i++)
      weights[i] = soft_weight(&of_born, &of_real.flows->tags[i], &at_real, soft);
    assert_proportional(&of_real, weights, 1e-5);
  }
}

static void requests_without_shares_are_refused(void **state) {
  static const struct {
    reaction reaction;
    const char *words;
  } BAD[] = {{{{2, 21, 2, 21}, 3}, "polarised"},
             {{{2, 1, 2, 1, 21, 21, 21}, 0}, "6 partons at most"},
             {{{2, 21, 1, 21}, 0}, "flavour"}};
  harness *h = *state;
  for (size_t n = 0; n < sizeof BAD / sizeof *BAD; n++) {
    fks_amplitude_request request = request_for(h, FKS_NEED_TREE, 1, &BAD[n].reaction);
    const fks_planar_flows *flows;
    fksjet_error error;
    assert_int_equal(fks_planar_flows_new(&request, 0, NULL, &h->arena, &flows, &error), FKSJET_BAD_INPUT);
    assert_non_null(strstr(error.message, BAD[n].words));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(flows_are_counted_and_tagged),
                                     cmocka_unit_test(shares_are_those_of_parke_and_taylor),
                                     cmocka_unit_test(identical_quarks_share_as_their_diagrams_do),
                                     cmocka_unit_test(a_soft_gluon_parts_each_pair_with_its_eikonal_factor),
                                     cmocka_unit_test(requests_without_shares_are_refused)};
  return cmocka_run_group_tests(tests, harness_setup, harness_teardown);
}
