#include "amplitude/electroweak.h"
#include "support/testing.h"

static const fks_model model = {
    .flavours = 5, .z_exchange = true, .z_mass = 91.1876, .z_width = 2.4952, .sin2_theta_w = 0.23};

static fks_propagator_ratio on_the_pole(int i, int j) {
  fks_kinematics kinematics = {0};
  kinematics.s[i][j] = v_splat(model.z_mass * model.z_mass);
  return fks_heavy_propagator(&model, &kinematics, (int[]){i, j});
}

static void a_boson_has_its_width_whether_it_is_made_or_decays(void **state) {
  (void)state;
  double height = model.z_mass / model.z_width;
  for (int first = 0; first <= 2; first += 2) {
    fks_propagator_ratio z = on_the_pole(first, first + 1);
    assert_within(z.chi.re[0], 0, 1e-12);
    assert_within(z.chi.im[0], -height, 1e-12);
    assert_within(z.chi2[0], height * height, 1e-10);
  }
}

static void an_exchanged_boson_has_no_width(void **state) {
  (void)state;
  fks_propagator_ratio z = on_the_pole(1, 4);
  assert_within(z.chi.re[0], 0.5, 1e-15);
  assert_within(z.chi.im[0], 0, 0);
  assert_within(z.chi2[0], 0.25, 1e-15);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_boson_has_its_width_whether_it_is_made_or_decays),
                                     cmocka_unit_test(an_exchanged_boson_has_no_width)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
