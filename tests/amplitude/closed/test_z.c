/* The Z's couplings against textbook formulas and against Feynman diagrams. */
#include "amplitude/closed/evaluate.h"
#include "support/testing.h"

#include <complex.h>

/* Of a particle, as in the Review of Particle Physics, "Electroweak model". */
typedef struct {
  double charge, vector, axial;
} fermion;

static fermion fermion_of(int pdg) {
  double charge = pdg == FKS_ELECTRON ? -1 : pdg % 2 ? -1.0 / 3 : 2.0 / 3, isospin = pdg % 2 ? -0.5 : 0.5;
  return (fermion){charge, isospin - 2 * charge * z_model.sin2_theta_w, isospin};
}

/* The Z's propagator over the photon's, with the couplings' normalisation. */
static double complex z_over_photon(double q2) {
  double sin2 = z_model.sin2_theta_w, mass = z_model.z_mass;
  return q2 / (q2 - mass * mass + (q2 > 0 ? I * mass * z_model.z_width : 0)) / (4 * sin2 * (1 - sin2));
}

/* The factors of F2 and of xF3, which are also those of 1 + cos^2 and of 2 cos in annihilation. */
static void structure_factors(int quark, double q2, double *symmetric, double *asymmetric) {
  fermion e = fermion_of(FKS_ELECTRON), q = fermion_of(quark);
  double complex chi = z_over_photon(q2);
  double mixed = 2 * e.charge * q.charge * creal(chi), pure = creal(chi * conj(chi));
  *symmetric = q.charge * q.charge + mixed * e.vector * q.vector +
               pure * (e.vector * e.vector + e.axial * e.axial) * (q.vector * q.vector + q.axial * q.axial);
  *asymmetric = e.axial * q.axial * (mixed + 4 * pure * e.vector * q.vector);
}

static vreal tree_of(int n_legs, fks_flavours flavours, const fks_kinematics *kinematics) {
  test_list list = list_new(z_model, n_legs, 1, &flavours, FKS_NEED_TREE);
  list_tree(&list, kinematics);
  vreal tree = list.tree[0];
  list_free(&list);
  return tree;
}

static void annihilation_has_the_forward_backward_asymmetry(void **state) {
  (void)state;
  fks_kinematics k = random_kinematics(4, &(uint64_t){1});
  for (int n = 0; n < 4 * FKS_MAX_FLAVOURS; n++) {
    int quark = n / 4 + 1, lepton_sign = n & 1 ? -1 : 1, quark_sign = n & 2 ? -1 : 1;
    int lepton = lepton_sign * FKS_ELECTRON;
    vreal tree = tree_of(4, (fks_flavours){{lepton, -lepton, quark_sign * quark, -quark_sign * quark}}, &k);
    for (int lane = 0; lane < FKS_LANES; lane++) {
      double s = k.s[0][1][lane], cosine = lepton_sign * quark_sign * (1 - 2 * k.s[0][2][lane] / s), even,
             odd;
      structure_factors(quark, s, &even, &odd);
      assert_relative(tree[lane], FKS_NC * (even * (1 + cosine * cosine) + 2 * odd * cosine), 1e-11);
    }
  }
}

static void scattering_has_the_structure_functions(void **state) {
  (void)state;
  fks_kinematics k = random_kinematics(4, &(uint64_t){2});
  for (int n = 0; n < 8 * FKS_MAX_FLAVOURS; n++) {
    int quark = n / 8 + 1, lepton_sign = n & 1 ? -1 : 1, quark_sign = n & 2 ? -1 : 1, lepton_leg = n / 4 % 2;
    fks_flavours flavours = {{quark_sign * quark, quark_sign * quark, quark_sign * quark}};
    flavours.pdg[lepton_leg] = lepton_sign * FKS_ELECTRON;
    vreal tree = tree_of(3, flavours, &k);
    for (int lane = 0; lane < FKS_LANES; lane++) {
      double q2 = k.s[lepton_leg][3][lane], y = q2 / k.s[0][1][lane], f2, xf3;
      structure_factors(quark, -q2, &f2, &xf3);
      double y_plus = 1 + (1 - y) * (1 - y), y_minus = 1 - (1 - y) * (1 - y);
      assert_relative(tree[lane], 2 * (y_plus * f2 + lepton_sign * quark_sign * y_minus * xf3) / (y * y),
                      1e-10);
    }
  }
}

/* Weyl's matrices, with a handedness of +1 for right: p.sigma is E - p.sigma for it. */
typedef double complex vector[4];
typedef struct {
  double complex up, down;
} weyl;

static weyl slashed(const vector p, int hand, weyl u) {
  return (weyl){(p[0] - hand * p[3]) * u.up - hand * (p[1] - I * p[2]) * u.down,
                (p[0] + hand * p[3]) * u.down - hand * (p[1] + I * p[2]) * u.up};
}

static double complex dot(const vector a, const vector b) {
  return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
}

/* A solution of Weyl's equation, with the norm 2 E. */
static weyl wave(const vector p, int hand) {
  weyl u = slashed(p, -hand, (weyl){0.6, 0.8 * I});
  double scale = sqrt(2 * creal(p[0]) / creal(u.up * conj(u.up) + u.down * conj(u.down)));
  return (weyl){scale * u.up, scale * u.down};
}

static double complex closed_by(const vector p, int hand, weyl u) {
  weyl left = wave(p, hand);
  return conj(left.up) * u.up + conj(left.down) * u.down;
}

static void current(const vector left, const vector right, int hand, vector j) {
  for (int mu = 0; mu < 4; mu++) {
    vector unit = {0};
    unit[mu] = mu ? -1 : 1;
    j[mu] = closed_by(left, hand, slashed(unit, hand, wave(right, hand)));
  }
}

/* The two diagrams in which the line (p[0], p[1]) absorbs the leptons' current and emits the
 * pair (r[0], r[1]). */
static double complex two_diagrams(const vector leptons, vector *p, int hand, vector *r, int r_hand) {
  vector gluon, after, before;
  current(r[0], r[1], r_hand, gluon);
  for (int mu = 0; mu < 4; mu++) {
    after[mu] = p[0][mu] + r[0][mu] + r[1][mu];
    before[mu] = -p[1][mu] - r[0][mu] - r[1][mu];
  }
  weyl v = wave(p[1], hand);
  weyl first = slashed(gluon, hand, slashed(after, -hand, slashed(leptons, hand, v)));
  weyl second = slashed(leptons, hand, slashed(before, -hand, slashed(gluon, hand, v)));
  return (closed_by(p[0], hand, first) / dot(after, after) +
          closed_by(p[0], hand, second) / dot(before, before)) /
         (2 * dot(r[0], r[1]));
}

static double complex coupling(int quark, int quark_hand, int lepton_hand, double s) {
  fermion e = fermion_of(FKS_ELECTRON), q = fermion_of(quark);
  return (e.charge * q.charge +
          (e.vector - lepton_hand * e.axial) * (q.vector - quark_hand * q.axial) * z_over_photon(s)) /
         s;
}

/* The Z's width gives a term that is odd under reflection, so this also fixes what is left and right. */
static void four_quarks_equal_their_diagrams(void **state) {
  (void)state;
  fks_kinematics k = random_kinematics(6, &(uint64_t){3});
  vreal tree = tree_of(6, (fks_flavours){{11, -11, 2, -2, 1, -1}}, &k);
  for (int lane = 0; lane < FKS_LANES; lane++) {
    vector p[6], leptons;
    for (int i = 0; i < 6; i++) {
      const vreal components[] = {k.p[i].e, k.p[i].x, k.p[i].y, k.p[i].z};
      for (int mu = 0; mu < 4; mu++)
        p[i][mu] = components[mu][lane];
    }
    double s = k.s[0][1][lane], sum = 0;
    for (int hands = 0; hands < 8; hands++) {
      int e = hands & 1 ? 1 : -1, u = hands & 2 ? 1 : -1, d = hands & 4 ? 1 : -1;
      current(p[1], p[0], e, leptons);
      double complex amplitude = coupling(2, u, e, s) * two_diagrams(leptons, p + 2, u, p + 4, d) +
                                 coupling(1, d, e, s) * two_diagrams(leptons, p + 4, d, p + 2, u);
      sum += creal(amplitude * conj(amplitude));
    }
    assert_relative(tree[lane], FKS_CF * FKS_NC * FKS_TF * sum / 4, 1e-11);
  }
}

/* The second difference in ln mu^2 is c2 times the tree, helicity by helicity. */
static void loops_have_the_couplings_of_their_trees(void **state) {
  (void)state;
  uint64_t seed = 4;
  for (const collision *kind = collisions; kind < collisions + N_COLLISIONS; kind++) {
    fks_flavours flavours[MAX_LIST];
    int count = all_subprocesses(kind->beams[0], kind->beams[1], kind->n_legs, 2, flavours);
    test_list list = list_new(z_model, kind->n_legs, count, flavours, FKS_NEED_LOOP);
    fks_kinematics k = random_kinematics(count_momenta(kind->beams, kind->n_legs), &seed);
    list_tree(&list, &k);
    vreal difference[MAX_LIST] = {0};
    for (int step = -1; step <= 1; step++) {
      list_loop(&list, &k, v_splat(1000 * exp(step)));
      for (int n = 0; n < count; n++)
        difference[n] += (step ? 1.0 : -2.0) * list.loop[n];
    }
    for (int n = 0; n < count; n++) {
      double c2 = 0;
      for (int leg = 0; leg < kind->n_legs; leg++)
        c2 -= fks_casimir(flavours[n].pdg[leg]);
      for (int lane = 0; lane < FKS_LANES; lane++)
        assert_within(difference[n][lane] / list.tree[n][lane], c2, 1e-9);
    }
    list_free(&list);
  }
}

/* A Z gives the loop of DIS a part that changes sign in a mirror, and again under charge conjugation. */
static void the_loop_breaks_parity_and_keeps_cp(void **state) {
  (void)state;
  test_list list = list_new(z_model, 4, 1, &(fks_flavours){{11, 2, 2, 21}}, FKS_NEED_LOOP);
  test_list conjugate = list_new(z_model, 4, 1, &(fks_flavours){{-11, -2, -2, 21}}, FKS_NEED_LOOP);
  fks_kinematics k = random_kinematics(5, &(uint64_t){5});
  list_loop(&list, &k, v_splat(1000));
  vreal before = list.loop[0];
  for (int i = 0; i < k.n_momenta; i++)
    k.p[i].x = -k.p[i].x;
  fks_kinematics_complete(&k);
  list_loop(&list, &k, v_splat(1000));
  list_loop(&conjugate, &k, v_splat(1000));
  for (int lane = 0; lane < FKS_LANES; lane++) {
    assert_relative(conjugate.loop[0][lane], before[lane], 1e-11);
    assert_true(fabs(list.loop[0][lane] / before[lane] - 1) > 1e-9);
  }
  list_free(&conjugate);
  list_free(&list);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(annihilation_has_the_forward_backward_asymmetry),
                                     cmocka_unit_test(scattering_has_the_structure_functions),
                                     cmocka_unit_test(four_quarks_equal_their_diagrams),
                                     cmocka_unit_test(loops_have_the_couplings_of_their_trees),
                                     cmocka_unit_test(the_loop_breaks_parity_and_keeps_cp)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
