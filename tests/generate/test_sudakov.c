/* At fixed Born points, the chance of no emission above a hardness is the exponential of the integral of R /
 * B. That integral is taken in the subtraction's own variables, and knows neither envelopes nor their maps.
 */
#include "generate/hardness.h"
#include "generate/sudakov.h"
#include "support/calculations.h"

extern const fks_engine FKS_OWN_COPY(fks_engine);

enum { COPIES = 6000, POINTS_OF_LEG = 16384, THRESHOLDS = 3 };

/* As shares of the Born's hardness. */
static const double SHARES[THRESHOLDS] = {0.04, 0.15, 0.4};

typedef struct {
  fks_card *card;
  fks_arena arena;
  fks_varied_beams beams;
  const fks_matching *matching;
  fks_matcher *matcher;
  fks_event_list borns;
} setup;

static void set_up(const char *text, setup *s) {
  fksjet_error error;
  const fks_integrand *integrand;
  fks_integrand_summary terms;
  fks_matching_summary summary;
  fks_generation_card cuts = {0};
  fks_mixture even;
  require(fks_card_read_text(text, "card", NULL, 0, &s->card, &error) == FKSJET_OK &&
              fks_beams_load(s->card, &s->arena, &s->beams.nominal, &error) == FKSJET_OK &&
              FKS_OWN_COPY(fks_engine)
                      .new_integrand(calculations_of(s->card, &s->arena).items, &s->beams, &cuts, &s->arena,
                                     &integrand, &terms, &error) == FKSJET_OK &&
              fks_matching_new(integrand, cuts, false, &s->arena, &s->matching, &summary, &error) ==
                  FKSJET_OK,
          "%s", error.message);
  s->matcher = fks_matcher_new(s->matching, &s->arena);
  require(s->matcher && fks_mixture_init(&even, summary.dimensions[FKS_BBAR_SOURCE], 0, &s->arena),
          "no memory");
  fks_draw_request request = {FKS_BBAR_SOURCE, &even, {.seed = 1}, 20000, INFINITY};
  fks_draw_outcome outcome = {0};
  assert_true(fks_draw_events(s->matcher, &request, &outcome));
  request.bound = outcome.sum / 1000;
  assert_true(fks_draw_events(s->matcher, &request, &(fks_draw_outcome){.events = &s->borns}));
}

typedef struct {
  double exponent[THRESHOLDS], variance[THRESHOLDS];
} exponents;

static double log_threshold(const fks_matched_event *born, int k) {
  return fmax(born->log_born_hardness2 + 2 * log(SHARES[k]), fks_log_cutoff2());
}

/* Evenly in ln(fraction) and ln(u / (1 - u)), far enough for all that is above the cutoff. */
static void integrate_leg(fks_matcher *m, fks_emitting *emitting, const fks_matched_event *born,
                          exponents *sums) {
  const double energies = 12, angles = 16;
  const fks_term *term = &emitting->emitter->real.term;
  for (int lane = 0; lane < FKS_LANES; lane++)
    fks_load_emitting(m, emitting, lane, born);
  fks_sobol_seek(&m->sobol, (fks_stream){.seed = 2}, 3, 0);
  for (int done = 0; done < POINTS_OF_LEG; done += FKS_LANES) {
    vreal random[3];
    fks_sobol_next(&m->sobol, random);
    vreal fraction = v_exp(-energies * random[0]), u = 1 / (1 + v_exp(angles * (1.5 * random[1] - 0.5)));
    fks_sample_radiate(term, fraction, u, random[2], &m->sample);
    vreal log_t = v_log(fks_hardness2(term, &m->sample));
    vreal coupling = fks_emission_coupling(
        m->matching->process, fks_alpha_s_at(m->matching->integrand->beams->alpha_s, log_t), true);
    vreal weight = coupling * fks_emission_rates(m, emitting, log_t) * m->sample.radiation.d_xi * energies *
                   fraction * 1.5 * angles * u * (1 - u) / (double)POINTS_OF_LEG;
    for (int k = 0; k < THRESHOLDS; k++) {
      vreal above = v_where(log_t > log_threshold(born, k), weight);
      sums->exponent[k] += v_sum(above);
      sums->variance[k] +=
          v_sum(above * above) / 16; /* these points are at least four times better than random */
    }
  }
}

static void check_point(setup *s, fks_matched_event born) {
  const fks_matching *matching = s->matching;
  fks_envelope *envelopes =
      fks_new(&s->arena, fks_envelope, matching->sources->n_kinds * matching->n_emitters);
  fks_event_list copies = {COPIES, COPIES, fks_new(&s->arena, fks_matched_event, COPIES)};
  require(envelopes && copies.items, "no memory");
  fks_find_envelopes(s->matcher, born.kind, &s->borns, 8192, envelopes + born.kind * matching->n_emitters);
  for (int k = 0; k < COPIES; k++) {
    copies.items[k] = born;
    copies.items[k].random = fks_mix_bits((uint64_t)k + 1);
  }
  fks_veto_counts counts = {0};
  fks_radiate_events(s->matcher, envelopes, &copies, &counts);
  assert_true(counts.excess < 0.003 * COPIES && !counts.non_finite);

  exponents direct = {0};
  fks_emitting emitting = {.kind = &matching->kinds[born.kind]};
  for (int leg = 0; leg < matching->n_emitters; leg++) {
    emitting.emitter = &emitting.kind->emitters[leg];
    integrate_leg(s->matcher, &emitting, copies.items, &direct);
  }
  for (int k = 0; k < THRESHOLDS; k++) {
    int none = 0;
    for (const fks_matched_event *event = copies.items; event < copies.items + COPIES; event++)
      none += event->log_hardness2 <= log_threshold(&born, k);
    double chance = exp(-direct.exponent[k]);
    double error = sqrt(chance * (1 - chance) / COPIES + chance * chance * direct.variance[k]);
    assert_true(error < 0.012);
    assert_within((double)none / COPIES, chance, 4 * error);
  }
}

static void test_card(void **state) {
  enum { POINTS = 3 };
  setup s = {0};
  set_up(*state, &s);
  require(s.borns.count > 100, "only %d Born points", s.borns.count);
  fks_matched_event points[POINTS];
  for (int k = 0; k < POINTS; k++)
    points[k] = s.borns.items[k * s.borns.count / POINTS];
  for (int k = 0; k < POINTS; k++)
    check_point(&s, points[k]);
  fks_release_events(&s.borns);
  fks_arena_release(&s.arena);
  fks_card_free(s.card);
}

#define PROTON "{particle: p, energy: 900, pdf: LHtoy}"
#define HERA "beams: [" PROTON ", {particle: e-, energy: 30}]\n"
#define HADRONS "beams: [" PROTON ", " PROTON "]\n"
#define CASE(name, card)                                                                                     \
  { name, test_card, NULL, NULL, card "\ncouplings: {alpha_s: {mz: 0.118}}" }

int main(void) {
  const struct CMUnitTest tests[] = {
      CASE("annihilation", "beams: [{particle: e-, energy: 45}, {particle: e+, energy: 45}]\n"
                           "process: {jets: 3}\nhistograms: {all: {cut: y23 > 0.1}}"),
      CASE("dijets", HADRONS "process: {jets: 2}\nhistograms: {all: {cut: ht > 200}}"),
      CASE("DIS", HERA "process: {jets: 1, q2: [400, 10000]}\nhistograms: {all: {}}"),
      CASE("DIS dijets", HERA "process: {jets: 2, q2: [100, 10000]}\nhistograms: {all: {cut: ht > 60}}"),
      CASE("W", HADRONS "process: {bosons: [w+], jets: 0}\nhistograms: {all: {}}"),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
