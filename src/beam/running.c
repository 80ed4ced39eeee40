/* d alpha_s / dt = -(b0 alpha_s^2 + b1 alpha_s^3 + ...), and its expansion in 1/ln(mu^2/Lambda^2):
 * van Ritbergen, Vermaseren, Larin, Phys. Lett. B400 (1997) 379; Chetyrkin, Kniehl, Steinhauser,
 * Phys. Rev. Lett. 79 (1997) 2184. */
#include "beam/running.h"

#include <math.h>

static const double zeta3 = 1.2020569031595943;

static void beta_coefficients(double n, int loops, double b[FKS_MAX_LOOPS]) {
  const double beta[FKS_MAX_LOOPS] = {
      11 - 2 * n / 3,
      102 - 38 * n / 3,
      2857.0 / 2 - 5033 * n / 18 + 325 * n * n / 54,
      149753.0 / 6 + 3564 * zeta3 - (1078361.0 / 162 + 6508 * zeta3 / 27) * n +
          (50065.0 / 162 + 6472 * zeta3 / 81) * n * n + 1093 * n * n * n / 729,
  };
  double norm = 1;
  for (int i = 0; i < FKS_MAX_LOOPS; i++) {
    norm /= 4 * M_PI;
    b[i] = i < loops ? beta[i] * norm : 0;
  }
}

static double expanded_inverse(const double b[FKS_MAX_LOOPS], int loops, double big_log) {
  double l = log(big_log), a = 1 / (b[0] * big_log), c1 = b[1] / b[0], c2 = b[2] / b[0], c3 = b[3] / b[0];
  const double term[FKS_MAX_LOOPS] = {
      1,
      -c1 * l,
      c1 * c1 * (l * l - l - 1) + c2,
      c1 * c1 * c1 * (-l * l * l + 2.5 * l * l + 2 * l - 0.5) - 3 * c1 * c2 * l + c3 / 2,
  };
  double alpha_s = 0;
  for (int i = FKS_MAX_LOOPS - 1; i >= 0; i--)
    alpha_s = a * (alpha_s + (i < loops ? term[i] : 0));
  return 1 / alpha_s;
}

static double inverse_slope(const double b[FKS_MAX_LOOPS], double inverse) {
  double a = 1 / inverse;
  return b[0] + a * (b[1] + a * (b[2] + a * b[3]));
}

/* Runge-Kutta steps that each change 1/alpha_s, which is almost linear in t, by 2%. */
static double exact_inverse(const double b[FKS_MAX_LOOPS], double inverse, double distance) {
  while (distance != 0 && inverse > 0.5 / FKS_ALPHA_S_MAX) {
    double k1 = inverse_slope(b, inverse);
    double h = copysign(fmin(fabs(distance), 0.02 * inverse / k1), distance);
    double k2 = inverse_slope(b, inverse + h / 2 * k1), k3 = inverse_slope(b, inverse + h / 2 * k2);
    inverse += h / 6 * (k1 + 2 * k2 + 2 * k3 + inverse_slope(b, inverse + h * k3));
    distance -= h;
  }
  return inverse;
}

double fks_running_inverse(const fks_running *running, int region, double t) {
  const fks_flavour_region *r = &running->regions[region];
  double b[FKS_MAX_LOOPS];
  beta_coefficients(r->flavours, running->loops, b);
  return running->form == FKS_RUNNING_EXACT ? exact_inverse(b, r->inverse, t - r->t_ref)
                                            : expanded_inverse(b, running->loops, t - r->t_ref) + r->inverse;
}

/* alpha_s below a threshold over alpha_s above it, at the heavy quark's MS-bar mass. */
static double decoupling(double inverse, int light_flavours, int order) {
  double a = 1 / (M_PI * inverse);
  double third = 564731.0 / 124416 - 82043 * zeta3 / 27648 - 2633.0 * light_flavours / 31104;
  return 1 + (order >= 2 ? 11 * a * a / 72 : 0) + (order >= 3 ? third * a * a * a : 0);
}

static void match_neighbour(fks_running *running, int known, int other, int order) {
  int upper = known > other ? known : other;
  double t = running->regions[upper].t_low, inverse = fks_running_inverse(running, known, t);
  double ratio = decoupling(inverse, running->regions[upper - 1].flavours, order);
  inverse = other == upper ? inverse * ratio : inverse / ratio;
  fks_flavour_region *region = &running->regions[other];
  if (running->form == FKS_RUNNING_EXACT) {
    region->t_ref = t;
    region->inverse = inverse;
  } else {
    region->t_ref = running->regions[known].t_ref;
    region->inverse += inverse - fks_running_inverse(running, other, t);
  }
}

void fks_running_match(fks_running *running, int known_region, int order) {
  for (int region = known_region; region > 0; region--)
    match_neighbour(running, region, region - 1, order);
  for (int region = known_region; region + 1 < running->n_regions; region++)
    match_neighbour(running, region, region + 1, order);
}
