/* The fluxes with a form factor, neutrons or a pomeron, against other programs' numbers. */
#include "beam/fixtures.h"
#include "beam/passage.h"

#define WOODS_SAXON "form_factor: woods_saxon"

static fks_card *card;

static int free_card(void **state) {
  (void)state;
  fks_card_free(card);
  card = NULL;
  return 0;
}

static fks_beams collide(const char *first, const char *second) {
  const char *text = text_of("beams: [{%s}, {%s}]\nprocess: {jets: 2}\ncouplings: {alpha_s: 0.118}\n"
                             "histograms: {all: {cut: ht > 20}}\n",
                             first, second);
  fksjet_error error;
  free_card(NULL);
  require(fks_card_read_text(text, "card", NULL, 0, &card, &error) == FKSJET_OK, "%s", error.message);
  return load(*card);
}

static const char *radiating(const char *particle, double energy, const char *keys) {
  return text_of("particle: %s, energy: %g, flux: {type: nucleus, %s}", particle, energy, keys);
}

static const char *target(const char *particle, double energy) {
  return text_of("particle: %s, energy: %g, pdf: LHtoy", particle, energy);
}

static double flux_at(const fks_beams *beams, int beam, double y) {
  return fks_beam_flux(&beams->beam[beam], v_splat(y))[FKS_LANES - 1];
}

static double luminosity_at(const fks_beams *beams, double y_first, double y_second) {
  return flux_at(beams, 0, y_first) * flux_at(beams, 1, y_second) *
         fks_survival_at(beams->survival, (vreal[]){v_splat(y_first), v_splat(y_second)})[0];
}

/* ln f(y) of Eskola, Guzey, Helenius, Paakkinen and Paukkunen, arXiv:2404.09731, from their table for Pb-Pb
 * at 5.36 TeV: for any neutrons, and for none from the source. Its 50 nodes are Chebyshev's in y^(1/4). Their
 * nucleon has the proton's mass, and y f depends on y times that mass. */
static void effective_flux_is_the_published_one(void **state) {
  (void)state;
  static const struct {
    int node;
    double any, intact;
  } rows[] = {{0, 14.168090, 14.057896}, {8, 11.829331, 11.644568}, {12, 9.663662, 9.335042},
              {16, 6.892413, 6.297297},  {19, 3.955548, 3.127944},  {22, -0.175720, -1.194331},
              {25, -5.739908, -6.886301}};
  fks_beams any = collide(radiating("Pb", 2680, WOODS_SAXON), target("Pb", 2680));
  assert_within(card->beams[0].flux.sigma_nn, 90.8533, 0.005);
  fks_card *kept = card;
  card = NULL;
  fks_beams intact = collide(radiating("Pb", 2680, WOODS_SAXON ", neutrons: 0nXn"), target("Pb", 2680));
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    double y = pow(0.55 - 0.45 * cos(M_PI * rows[i].node / 49), 4),
           own_y = y * FKS_PROTON_MASS / FKS_ATOMIC_MASS_UNIT;
    double ours = flux_at(&any, 0, own_y);
    printf("y = %.3g: ratio %.4f, and of the intact share %.4f\n", y, ours / y / exp(rows[i].any),
           flux_at(&intact, 0, own_y) / ours / exp(rows[i].intact - rows[i].any));
    assert_relative(ours / y, exp(rows[i].any), 0.002);
    assert_relative(flux_at(&intact, 0, own_y) / ours, exp(rows[i].intact - rows[i].any), 0.007);
  }
  fks_card_free(kept);
}

static fks_passage passage_of(const char *particle, double energy, const char *keys) {
  collide(radiating(particle, energy, keys), radiating(particle, energy, keys));
  fks_passage passage;
  assert_int_equal(fks_passage_new(card, 0, &test_arena, &passage, NULL), FKSJET_OK);
  return passage;
}

/* From beamBeamSystem::probabilityOfBreakup of STARlight (October 2025), in its modes 5 and 4, for lead with
 * gamma = 2675 and gold with 107. The second number is -ln(0n0n / any) / 2, the photons that a nucleus
 * absorbs. */
static void passage_is_that_of_starlight(void **state) {
  (void)state;
  static const double distances[] = {14, 15, 16, 18, 30, 100};
  static const struct {
    const char *particle, *keys;
    double energy, miss[6], absorbed[6];
  } cases[] = {{"Pb",
                WOODS_SAXON ", radius: 6.624, skin: 0.53, glauber: wounded, sigma_nn: 91.7 mb",
                2492,
                {0.0187341, 0.278046, 0.715971, 0.986046, 1, 1},
                {1.55366, 1.35079, 1.18426, 0.931401, 0.328478, 0.0282053}},
               {"Au",
                WOODS_SAXON ", radius: 6.38, skin: 0.53, glauber: wounded, sigma_nn: 51.8 mb",
                99.7,
                {0.189284, 0.632727, 0.899039, 0.99632, 1, 1},
                {1.06874, 0.929184, 0.815041, 0.641457, 0.226975, 0.0195981}}};
  for (int k = 0; k < 2; k++) {
    fks_passage any = passage_of(cases[k].particle, cases[k].energy, cases[k].keys);
    fks_passage none =
        passage_of(cases[k].particle, cases[k].energy, text_of("%s, neutrons: 0n0n", cases[k].keys));
    for (int i = 0; i < 6; i++) {
      double b = distances[i], miss = fks_passage_chance(&any, b);
      double absorbed = -log(fks_passage_chance(&none, b) / miss) / 2;
      assert_within(miss, cases[k].miss[i], 0.003);
      assert_relative(absorbed, cases[k].absorbed[i], 0.01);
    }
  }
}

static void classes_add_up(void **state) {
  (void)state;
  static const char *const classes[] = {"any", "0nXn", "XnXn", "0n0n"};
  for (int two_photons = 0; two_photons < 2; two_photons++) {
    double rest[2] = {0};
    for (int k = 0; k < 3 + two_photons; k++) {
      fks_beams beams = collide(radiating("Pb", 2510, text_of("neutrons: %s", classes[k])),
                                two_photons ? radiating("Pb", 2510, "neutrons: any") : target("Pb", 2510));
      for (int i = 0; i < 2; i++) {
        double y = i ? 0.03 : 1e-4,
               own = two_photons ? luminosity_at(&beams, y, 0.01) : flux_at(&beams, 0, y);
        rest[i] = k ? rest[i] - own : own;
        if (k == 2 + two_photons)
          assert_within(rest[i] / own, 0, 2e-3);
      }
    }
  }
}

/* A quadrature in position space: the field from Gauss's law along the beam, and thicknesses on a lattice. */
static void form_factor_agrees_with_a_quadrature(void **state) {
  (void)state;
  const char *lead = radiating("Pb", 2510, WOODS_SAXON ", radius: 6.49, sigma_nn: 90");
  fks_beams beams = collide(lead, lead);
  assert_relative(luminosity_at(&beams, 1e-3, 2e-3), 7645.13, 1e-3);
  assert_relative(luminosity_at(&beams, 0.01, 0.02), 266.209, 1e-3);
  assert_relative(luminosity_at(&beams, 0.003, 0.08), 12.4444, 1e-3);
  static const double ys[] = {1e-3, 0.02, 0.1}, on_proton[] = {90.9769, 9.14812, 0.0179587},
                      on_photon[] = {106.161, 17.9122, 0.0615636};
  beams = collide(target("p", 6500), lead);
  for (int i = 0; i < 3; i++)
    assert_relative(flux_at(&beams, 1, ys[i]), on_proton[i], 1e-3);
  beams = collide(lead, "particle: gamma, energy: 10");
  for (int i = 0; i < 3; i++)
    assert_relative(flux_at(&beams, 0, ys[i]), on_photon[i], 1e-3);
}

/* f(x) of H1's routine h12006flux for fit B, down to t = -0.6 GeV^2. */
static void regge_fluxes_are_those_of_h1(void **state) {
  (void)state;
  static const double rows[][3] = {{0.0035, 270.676676, 0.453701363},
                                   {0.01225, 59.8321066, 0.517799236},
                                   {0.042875, 13.1168582, 0.595132302},
                                   {0.1500625, 2.55474076, 0.648595791}};
  fks_beams beams = collide("particle: p, energy: 920, pdf: H1_2006B_evolved, flux: {type: pomeron, "
                            "x_pom: [0, 1], t: [-0.6, 0], norm: 2, reggeon: {pdf: Owens_pion_evolved}}",
                            "particle: gamma, energy: 20");
  for (int i = 0; i < 4; i++) {
    assert_relative(flux_at(&beams, 0, rows[i][0]) / rows[i][0], 2 * rows[i][1], 1e-7);
    assert_relative(flux_at(&beams, FKS_REGGEON, rows[i][0]) / rows[i][0], 2 * rows[i][2], 1e-7);
  }
  assert_within(flux_at(&beams, 0, 0.6), 0, 0); /* which needs -t > 0.79 */
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_teardown(effective_flux_is_the_published_one, free_card),
      cmocka_unit_test_teardown(passage_is_that_of_starlight, free_card),
      cmocka_unit_test_teardown(classes_add_up, free_card),
      cmocka_unit_test_teardown(form_factor_agrees_with_a_quadrature, free_card),
      cmocka_unit_test_teardown(regge_fluxes_are_those_of_h1, free_card)};
  return cmocka_run_group_tests(tests, open_folder, close_folder);
}
