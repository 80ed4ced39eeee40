/* Six partons, and five with a lepton current, against outside programs. */
#include "amplitude/loop/loops.h"
#include "amplitude/reference.h"

/* The first reference point of six legs. */
static const double SIX_PARTONS[][4] = {
    {50, 0, 0, 50},
    {50, 0, 0, -50},
    {30.62465205486214, -13.627672552044007, -24.1721271613628, -12.956238759398694},
    {20.193718336701153, 16.763086798097238, -11.170158634900343, 1.4187097422093475},
    {25.528159839731025, -6.009867931020186, 23.27230264239888, -8.600486147604988},
    {23.653469768705683, 2.8744536849669555, 12.06998315386426, 20.138015164794332}};

/* OpenLoops 1.3.1 with COLLIER, at mu = 37 and with five flavours. Its top quark and Z were decoupled by
 * large masses, which limits the comparison. */
static const double ANNIHILATION[2][7][4] = {
    {{50, 0, 0, 50},
     {50, 0, 0, -50},
     {26.04113017390162, -23.283431138476235, 11.15361651505395, -3.4086850527792087},
     {14.044320430568275, 4.954792117462885, 4.91150819369124, -12.188931810971336},
     {23.95662266952028, 20.413006508007662, -5.538362475180339, -11.249687823549776},
     {13.136764067636362, -2.8651651109919074, 6.12572860605562, 11.262364232275942},
     {22.821162658373463, 0.780797623997586, -16.65249083962047, 15.584940455024377}},
    {{50, 0, 0, 50},
     {50, 0, 0, -50},
     {22.286093560862376, -13.482199014794743, 17.74089726835394, 0.40104867870453975},
     {12.215528324687623, -8.97414273977884, -4.814157329581977, 6.745945711562795},
     {16.523985206892092, 10.542849299066146, 0.617504842334243, 12.70862319625784},
     {28.445069433627435, 25.26436817946133, 0.49288252131036103, -13.061039100955728},
     {20.529323473930482, -13.35087572395389, -14.037127302416565, -6.794578485569445}}};

static const struct {
  fks_flavours flavours;
  double c0[2];
} OF_ANNIHILATION[] = {
    {{{-11, 11, 2, -2, 21, 21, 21}}, {27.1247619665, 35.4357526038}},
    {{{-11, 11, 2, -2, 1, -1, 21}}, {35.0639494047, 31.6340719814}},
    {{{-11, 11, 2, -2, 2, -2, 21}}, {31.6698107748, 32.0946807239}},
};

/* Even lanes get the first point, and odd ones the second. */
static fks_kinematics kinematics_of(int n_momenta, const double (*even)[4], const double (*odd)[4]) {
  return kinematics_in_turn(n_momenta, (momentum_list[]){even, odd}, 2);
}

/* From OpenLoops, set up as above but at mu = 100. */
static void a_quark_pair_and_four_gluons(void **state) {
  fks_kinematics kinematics = kinematics_of(6, SIX_PARTONS, SIX_PARTONS);
  ready_list list = make_loops(*state, &PHOTON_ONLY, 1, &(fks_flavours){{1, -1, 21, 21, 21, 21}});
  assert_lanes_within(c0_of(&list, &kinematics, v_splat(100 * 100)), v_splat(-20.0414860602), v_splat(1e-6));
}

static void five_partons_in_annihilation(void **state) {
  fks_kinematics kinematics = kinematics_of(7, ANNIHILATION[0], ANNIHILATION[1]);
  for (size_t i = 0; i < sizeof OF_ANNIHILATION / sizeof *OF_ANNIHILATION; i++) {
    ready_list list = make_loops(*state, &PHOTON_ONLY, 1, &OF_ANNIHILATION[i].flavours);
    vreal c0 = c0_of(&list, &kinematics, v_splat(37 * 37));
    for (int lane = 0; lane < FKS_LANES; lane++)
      assert_within(c0[lane], OF_ANNIHILATION[i].c0[lane % 2], 1e-6);
  }
}

/* OpenLoops at the first point, with the Z of WITH_Z and a top quark of mass 0.01 in the running coupling.
 * That is six light flavours, whose axial loops cancel, but for ln(m^2 / mu^2) / 3 from the wave function of
 * each gluon. */
static void five_partons_with_a_z(void **state) {
  static const double with_light_top[] = {10.6496023052, 25.8406616892, 24.761695111}, gluons[] = {3, 1, 1};
  fks_kinematics kinematics = kinematics_of(7, ANNIHILATION[0], ANNIHILATION[0]);
  fks_model model = WITH_Z;
  model.flavours = 6;
  for (int i = 0; i < 3; i++) {
    ready_list list = make_loops(*state, &model, 1, &OF_ANNIHILATION[i].flavours);
    double expected = with_light_top[i] - gluons[i] * 2 * log(0.01 / 37) / 3;
    assert_lanes_within(c0_of(&list, &kinematics, v_splat(37 * 37)), v_splat(expected), v_splat(1e-5));
  }
}

static void poles(void **state) {
  fks_kinematics kinematics = kinematics_of(7, ANNIHILATION[0], ANNIHILATION[1]);
  assert_known_poles(*state, &WITH_Z, 0, &OF_ANNIHILATION[0].flavours, &kinematics, v_splat(37 * 37));
  kinematics = kinematics_of(6, SIX_PARTONS, SIX_PARTONS);
  static const fks_flavours processes[] = {{{21, 21, 21, 21, 21, 21}},
                                           {{1, -1, 1, -1, 21, 21}},
                                           {{1, -1, 1, -1, 2, -2}},
                                           {{22, 22, 2, -2, 2, -2}}};
  for (size_t i = 0; i < sizeof processes / sizeof *processes; i++)
    assert_known_poles(*state, &PHOTON_ONLY, 0, &processes[i], &kinematics, v_splat(100 * 100));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_quark_pair_and_four_gluons),
      cmocka_unit_test(five_partons_in_annihilation),
      cmocka_unit_test(five_partons_with_a_z),
      cmocka_unit_test(poles),
  };
  return cmocka_run_group_tests(tests, loops_setup, harness_teardown);
}
