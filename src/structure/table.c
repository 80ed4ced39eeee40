#include "structure/table.h"

#include <math.h>

#include "base/particles.h"

/* A row of one loop times the matrix of the splitting functions. */
static fks_distribution evolved(const fks_kernel_row *row, const fks_evolution *p, fks_flavour_class flavours,
                                const fks_argument *x) {
  fks_kernel *of_quark = row->of[FKS_PLUS], *of_gluon = row->of[FKS_OF_GLUON];
  fks_kernel *to_gluon = flavours == FKS_SINGLET    ? p->gluon_from_quark
                         : flavours == FKS_OF_GLUON ? p->gluon_from_gluon
                                                    : NULL;
  return fks_add_distribution(fks_convolution_at(of_quark, p->one_loop.of[flavours], x), 1,
                              fks_convolution_at(of_gluon, to_gluon, x));
}

static fks_distribution scaled(double factor, fks_distribution kernel) {
  return fks_add_distribution((fks_distribution){0}, factor, kernel);
}

/* A structure function is (c0 + a c1 + a^2 c2) x f at the scale Q, and does not depend on muR and muF. With
 * df / d ln(mu^2) = (a P0 + a^2 P1) x f and da / d ln(mu^2) = -beta0 a^2, its coefficient of a^2 is
 *   c2 - F (c0 P1 + c1 x P0) + R beta0 c1 + F^2 c0 (P0 x P0 + beta0 P0) / 2 - R F beta0 c0 P0. */
static void add_logarithms(const fks_coefficients *c, double c0, const fks_evolution *p,
                           fks_flavour_class flavours, const fks_argument *x,
                           fks_distribution kernels[FKS_SCALE_POWERS]) {
  double beta0 = 2 * fks_gamma(FKS_GLUON, (int)x->nf);
  fks_distribution p0 = fks_kernel_at(p->one_loop.of[flavours], x);
  kernels[FKS_TIMES_F] = fks_add_distribution(scaled(-1, evolved(&c->one_loop, p, flavours, x)), -c0,
                                              fks_kernel_at(p->two_loops.of[flavours], x));
  kernels[FKS_TIMES_R] = scaled(beta0, fks_kernel_at(c->one_loop.of[flavours], x));
  if (c0 == 0)
    return;
  kernels[FKS_TIMES_FF] =
      scaled(c0 / 2, fks_add_distribution(evolved(&p->one_loop, p, flavours, x), beta0, p0));
  kernels[FKS_TIMES_RF] = scaled(-beta0 * c0, p0);
}

void fks_second_order_at(bool polarised, const fks_argument *x, fks_second_order *kernels) {
  fks_evolution p = polarised ? fks_polarised_evolution() : fks_unpolarised_evolution();
  *kernels = (fks_second_order){0};
  for (fks_structure s = FKS_F2; s < FKS_STRUCTURES; s++) {
    fks_coefficients c = polarised ? fks_polarised_coefficients(s) : fks_unpolarised_coefficients(s);
    for (fks_flavour_class f = FKS_PLUS; f < FKS_FLAVOUR_CLASSES && c.two_loops.of[f]; f++) {
      kernels->of[s][f][FKS_TIMES_ONE] = c.two_loops.of[f](x);
      add_logarithms(&c, s != FKS_FL, &p, f, x, kernels->of[s][f]);
    }
  }
}

bool fks_structure_table_init(fks_structure_table *table, bool polarised, int flavours, double least_z,
                              fks_arena *arena) {
  const int beyond = 4; /* a cubic through the nodes about the last z */
  int n = beyond + (int)(fmax(pow(-log(least_z), 0.125) - FKS_FIRST_ROOT, 0) / FKS_ROOT_STEP);
  double *next = fks_new(arena, double, (size_t)n *FKS_STRUCTURES *FKS_FLAVOUR_CLASSES *FKS_SCALE_POWERS);
  *table = (fks_structure_table){.n_nodes = n};
  fks_quadrature rule = fks_quadrature_rule();
  for (int node = 0; next && node < n; node++) {
    fks_argument x = fks_argument_at(pow(FKS_FIRST_ROOT + node * FKS_ROOT_STEP, 8), flavours, &rule);
    fks_second_order kernels;
    fks_second_order_at(polarised, &x, &kernels);
    double *column = next;
    for (int s = 0; s < FKS_STRUCTURES; s++)
      for (int f = 0; f < FKS_FLAVOUR_CLASSES; f++)
        for (int power = 0; power < FKS_SCALE_POWERS; power++, column += n) {
          column[node] = x.z * kernels.of[s][f][power].regular;
          table->ends[s][f][power] = kernels.of[s][f][power].end;
          if (column[node] != 0)
            table->regular[s][f][power] = column;
        }
  }
  return next;
}
