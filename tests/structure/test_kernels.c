/* The kernels against their Mellin moments, which are known from calculations that never had them in z. */
#include "support/testing.h"

#include "base/particles.h"
#include "structure/table.h"

static fks_quadrature rule;

typedef fks_distribution function_of_z(const fks_argument *x, const void *context);

/* The integral of z^(n - 1) times the kernel. */
static double moment_of(function_of_z *f, const void *context, int n, int nf) {
  double sum = 0, delta = 0;
  for (const fks_abscissa *node = rule.nodes; node < rule.nodes + FKS_QUADRATURE_NODES; node++) {
    fks_argument x = fks_argument_at(node->at < 0.5 ? -log(node->at) : -log1p(-node->rest), nf, &rule);
    fks_distribution kernel = f(&x, context);
    sum += node->weight * pow(x.z, n - 1) * kernel.regular;
    for (int k = 0; k < FKS_PLUS_POWERS; k++)
      sum += node->weight * expm1((n - 1) * x.l0) * kernel.end.plus[k] * pow(x.l1, k) / x.rest;
    delta = kernel.end.delta;
  }
  return sum + delta;
}

static fks_distribution product_at(const fks_argument *x, const void *context) {
  fks_kernel *const *kernels = context;
  return kernels[1] ? fks_convolution_at(kernels[0], kernels[1], x) : fks_kernel_at(kernels[0], x);
}

static double moment(fks_kernel *kernel, int n, int nf) {
  return moment_of(product_at, (fks_kernel *[]){kernel, NULL}, n, nf);
}

static void polylogarithms_have_their_known_values(void **state) {
  (void)state;
  assert_within(fks_nielsen(&rule, 1, 1, -1), -FKS_ZETA2 / 2, 1e-12);
  assert_within(fks_nielsen(&rule, 1, 1, 0.5), FKS_ZETA2 / 2 - M_LN2 * M_LN2 / 2, 1e-12);
  assert_within(fks_nielsen(&rule, 2, 1, -1), -0.75 * FKS_ZETA3, 1e-12);
  assert_within(fks_nielsen(&rule, 1, 2, -1), FKS_ZETA3 / 8, 1e-12);
  assert_within(fks_nielsen(&rule, 1, 2, 1 - 1e-14), FKS_ZETA3, 1e-9);
}

static void a_convolution_multiplies_the_moments(void **state) {
  (void)state;
  fks_evolution p = fks_unpolarised_evolution();
  fks_coefficients c = fks_unpolarised_coefficients(FKS_F2);
  fks_kernel *first[] = {c.one_loop.of[FKS_PLUS], c.one_loop.of[FKS_OF_GLUON], p.one_loop.of[FKS_PLUS]};
  fks_kernel *second[] = {p.one_loop.of[FKS_PLUS], p.gluon_from_gluon, p.gluon_from_quark};
  for (int k = 0; k < 9; k++)
    for (int n = 2; n <= 6; n += 2)
      assert_relative(moment_of(product_at, (fks_kernel *[]){first[k / 3], second[k % 3]}, n, 5),
                      moment(first[k / 3], n, 5) * moment(second[k % 3], n, 5), 1e-6);
}

/* The second moments are those of Larin, Nogueira, van Ritbergen and Vermaseren, hep-ph/9605317. */
static void splitting_functions_have_their_moments(void **state) {
  (void)state;
  fks_evolution p = fks_unpolarised_evolution();
  for (int nf = 3; nf <= 5; nf += 2) {
    assert_within(moment(p.one_loop.of[FKS_MINUS], 1, nf), 0, 1e-9);
    assert_within(moment(p.two_loops.of[FKS_MINUS], 1, nf), 0, 1e-8);
    assert_within(moment(p.one_loop.of[FKS_PLUS], 2, nf) + moment(p.gluon_from_quark, 2, nf), 0, 1e-9);
    assert_within(2 * nf * moment(p.one_loop.of[FKS_OF_GLUON], 2, nf) + moment(p.gluon_from_gluon, 2, nf), 0,
                  1e-9);
    assert_within(moment(p.two_loops.of[FKS_PLUS], 2, nf), -48.32921811 + 3.160493827 * nf, 1e-7);
    assert_within(2 * moment(p.two_loops.of[FKS_SINGLET], 2, nf), 1.975308642, 1e-8);
    assert_within(2 * moment(p.two_loops.of[FKS_OF_GLUON], 2, nf), 7.543209877, 1e-8);
  }
}

/* The fits' terms reach a thousand, and have four digits. */
static const double OF_FIT = 0.05;

static void coefficient_functions_have_their_second_moments(void **state) {
  (void)state;
  fks_coefficients f2 = fks_unpolarised_coefficients(FKS_F2), fl = fks_unpolarised_coefficients(FKS_FL);
  assert_within(moment(f2.one_loop.of[FKS_PLUS], 2, 5), 4.0 / 9, 1e-9);
  assert_within(2 * moment(f2.one_loop.of[FKS_OF_GLUON], 2, 5), -0.5, 1e-9);
  assert_within(moment(fl.one_loop.of[FKS_PLUS], 2, 5), 16.0 / 9, 1e-9);
  assert_within(2 * moment(fl.one_loop.of[FKS_OF_GLUON], 2, 5), 2.0 / 3, 1e-9);
  for (int nf = 0; nf <= 5; nf += 5) {
    assert_within(moment(f2.two_loops.of[FKS_PLUS], 2, nf), 17.69376589 - nf * 16.0 / 3, OF_FIT);
    assert_within(moment(fl.two_loops.of[FKS_PLUS], 2, nf), 56.75530152 - nf * 4.543209877, OF_FIT);
  }
  assert_within(2 * moment(f2.two_loops.of[FKS_SINGLET], 2, 5), -2.189300412, OF_FIT);
  assert_within(2 * moment(f2.two_loops.of[FKS_OF_GLUON], 2, 5), -8.918338961, OF_FIT);
  assert_within(2 * moment(fl.two_loops.of[FKS_SINGLET], 2, 5), -3.950617284, OF_FIT);
  assert_within(2 * moment(fl.two_loops.of[FKS_OF_GLUON], 2, 5), 12.94776709, OF_FIT);
}

/* Adler's, Bjorken's for F_1, and that of Gross and Llewellyn Smith. */
static void sum_rules_hold(void **state) {
  (void)state;
  fks_coefficients f2 = fks_unpolarised_coefficients(FKS_F2), fl = fks_unpolarised_coefficients(FKS_FL),
                   f3 = fks_unpolarised_coefficients(FKS_F3);
  assert_within(moment(f2.one_loop.of[FKS_MINUS], 1, 5), 0, 1e-9);
  assert_within(moment(f3.one_loop.of[FKS_MINUS], 1, 5), -4, 1e-9);
  for (int nf = 0; nf <= 5; nf += 5) {
    assert_within(moment(f2.two_loops.of[FKS_MINUS], 1, nf), 0, OF_FIT);
    assert_within(moment(fl.two_loops.of[FKS_MINUS], 1, nf), 16 * (23.0 / 6 - nf * 8.0 / 27), OF_FIT);
    assert_within(moment(f3.two_loops.of[FKS_MINUS], 1, nf), 16 * (nf / 3.0 - 55.0 / 12), OF_FIT);
  }
}

/* The axial anomaly, and the sum rules of Bjorken and of Ellis and Jaffe (Larin, hep-ph/9403383). */
static void polarised_sum_rules_hold(void **state) {
  (void)state;
  fks_evolution p = fks_polarised_evolution();
  fks_coefficients g1 = fks_polarised_coefficients(FKS_F3);
  assert_within(moment(p.gluon_from_quark, 1, 5), 3 * FKS_CF, 1e-9);
  assert_within(moment(p.gluon_from_gluon, 1, 5), 23.0 / 3, 1e-9);
  assert_within(moment(p.two_loops.of[FKS_PLUS], 1, 5), 0, 1e-8);
  assert_within(2 * moment(p.two_loops.of[FKS_SINGLET], 1, 5), -6 * FKS_CF, 1e-8);
  assert_within(moment(p.two_loops.of[FKS_OF_GLUON], 1, 5), 0, 1e-8);
  assert_within(moment(g1.one_loop.of[FKS_OF_GLUON], 1, 5), 0, 1e-9);
  assert_within(moment(g1.two_loops.of[FKS_OF_GLUON], 1, 5), 0, 1e-6);
  assert_within(moment(g1.two_loops.of[FKS_PLUS], 1, 5), 16 * (5 / 3.0 - 55.0 / 12), OF_FIT);
  assert_within(2 * moment(g1.two_loops.of[FKS_SINGLET], 1, 5), 16 * (1.0 / 36 + FKS_ZETA3 * 2 / 3), 1e-6);
}

/* ---- The renormalisation group ---- */

enum { NF = 5, MOMENT = 3 };

typedef struct {
  bool polarised;
  int structure, flavours, power;
} entry;

static fks_distribution entry_at(const fks_argument *x, const void *context) {
  const entry *e = context;
  fks_second_order all;
  fks_second_order_at(e->polarised, x, &all);
  return all.of[e->structure][e->flavours][e->power];
}

/* Moments of a row, as it acts on the sum of all quarks and on the gluon. */
typedef struct {
  double quark, gluon;
} pair;

static pair from_classes(double plus, double singlet, double gluon) {
  return (pair){plus + 2 * NF * singlet, 2 * NF * gluon};
}

static pair moments_of_row(fks_kernel_row row) {
  return from_classes(moment(row.of[FKS_PLUS], MOMENT, NF), moment(row.of[FKS_SINGLET], MOMENT, NF),
                      moment(row.of[FKS_OF_GLUON], MOMENT, NF));
}

static double act(pair row, pair f) {
  return row.quark * f.quark + row.gluon * f.gluon;
}

typedef struct {
  double a;
  pair f;
} running;

/* Solves the equations from Q to ln(mu^2 / Q^2) = `distance`, by the midpoint rule. */
static running run(const fks_evolution *p, running at, double distance) {
  const int steps = 200;
  pair p0 = moments_of_row(p->one_loop), p1 = moments_of_row(p->two_loops);
  pair to_gluon = {moment(p->gluon_from_quark, MOMENT, NF), moment(p->gluon_from_gluon, MOMENT, NF)};
  for (int k = 0; k < steps; k++) {
    running s = at;
    for (int half = 1; half <= 2; half++) {
      double h = distance / steps * half / 2;
      s = (running){at.a - h * (11 - 2.0 * NF / 3) * s.a * s.a,
                    {at.f.quark + h * s.a * (act(p0, s.f) + s.a * act(p1, s.f)),
                     at.f.gluon + h * s.a * act(to_gluon, s.f)}};
    }
    at = s;
  }
  return at;
}

/* What a change of the scales leaves must fall as the third power of the coupling. */
static void check_scales(bool polarised, fks_structure s) {
  const double f = -1.2, r = 0.7, powers[FKS_SCALE_POWERS] = {1, f, r, f * f, r * f}, c0 = s != FKS_FL;
  fks_evolution p = polarised ? fks_polarised_evolution() : fks_unpolarised_evolution();
  fks_coefficients c = polarised ? fks_polarised_coefficients(s) : fks_unpolarised_coefficients(s);
  double sums[FKS_FLAVOUR_CLASSES] = {0};
  for (int k = 0; k < FKS_FLAVOUR_CLASSES; k++)
    for (int power = 0; k != FKS_MINUS && power < FKS_SCALE_POWERS; power++)
      sums[k] += powers[power] * moment_of(entry_at, &(entry){polarised, s, k, power}, MOMENT, NF);
  pair c1 = moments_of_row(c.one_loop),
       second = from_classes(sums[FKS_PLUS], sums[FKS_SINGLET], sums[FKS_OF_GLUON]);
  running at_q = {1e-6, {1, 2}};
  pair densities = run(&p, at_q, f).f;
  double a = run(&p, at_q, r).a,
         first = act(c1, densities) - c0 * f * act(moments_of_row(p.one_loop), densities);
  double varied = c0 * densities.quark + a * (first + a * act(second, densities));
  double central = c0 + at_q.a * (act(c1, at_q.f) + at_q.a * act(moments_of_row(c.two_loops), at_q.f));
  assert_within((varied - central) / (a * a), 0, 0.01);
  assert_true(fabs(act(second, densities) - act(moments_of_row(c.two_loops), densities)) > 1);
}

static void logarithms_are_those_of_the_renormalisation_group(void **state) {
  (void)state;
  check_scales(false, FKS_F2);
  check_scales(false, FKS_FL);
  check_scales(true, FKS_F3);
}

int main(void) {
  rule = fks_quadrature_rule();
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(polylogarithms_have_their_known_values),
      cmocka_unit_test(a_convolution_multiplies_the_moments),
      cmocka_unit_test(splitting_functions_have_their_moments),
      cmocka_unit_test(coefficient_functions_have_their_second_moments),
      cmocka_unit_test(sum_rules_hold),
      cmocka_unit_test(polarised_sum_rules_hold),
      cmocka_unit_test(logarithms_are_those_of_the_renormalisation_group),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
