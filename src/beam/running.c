/* d alpha_s / dt = -(b0 alpha_s^2 + b1 alpha_s^3 + ...), and its expansion in 1/ln(mu^2/Lambda^2):
 * van Ritbergen, Vermaseren, Larin, Phys. Lett. B400 (1997) 379; Chetyrkin, Kniehl, Steinhauser,
 * Phys. Rev. Lett. 79 (1997) 2184. The last order of the beta function and of the decoupling are the
 * numbers of LHAPDF 6.5 (AlphaS.cc, AlphaS_ODE.cc). */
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
      pow(4 * M_PI, 5) *
          (1.714138 + n * (-0.5940794 + n * (0.05607482 - n * (7.380571e-4 + n * 5.87968e-6)))),
  };
  double norm = 1;
  for (int i = 0; i < FKS_MAX_LOOPS; i++) {
    norm /= 4 * M_PI;
    b[i] = i < loops ? beta[i] * norm : 0;
  }
}

static double expanded_inverse(const double b[FKS_MAX_LOOPS], int loops, double big_log) {
  double l = log(big_log), a = 1 / (b[0] * big_log), c1 = b[1] / b[0], c2 = b[2] / b[0], c3 = b[3] / b[0];
  const double term[FKS_MAX_EXPANDED_LOOPS] = {
      1,
      -c1 * l,
      c1 * c1 * (l * l - l - 1) + c2,
      c1 * c1 * c1 * (-l * l * l + 2.5 * l * l + 2 * l - 0.5) - 3 * c1 * c2 * l + c3 / 2,
  };
  double alpha_s = 0;
  for (int i = FKS_MAX_EXPANDED_LOOPS - 1; i >= 0; i--)
    alpha_s = a * (alpha_s + (i < loops ? term[i] : 0));
  return 1 / alpha_s;
}

static double inverse_slope(const double b[FKS_MAX_LOOPS], double inverse) {
  double a = 1 / inverse;
  return b[0] + a * (b[1] + a * (b[2] + a * (b[3] + a * b[4])));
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

int fks_running_region(const fks_running *running, double t) {
  int region = running->n_regions - 1;
  while (region > 0 && running->regions[region].t_low >= t)
    region--;
  return region;
}

/* The factors of (alpha_s/pi)^1...4 in a ratio of two couplings. */
typedef struct {
  double c[4];
} ratio_series;

/* alpha_s with n flavours over alpha_s with one more, in powers of the latter. l is ln(mu^2/m^2), with the
 * heavy quark's MS-bar mass. */
static ratio_series downward(double n, double l) {
  double third = 564731.0 / 124416 - 82043 * zeta3 / 27648 - 2633 * n / 31104;
  return (ratio_series){{
      -l / 6,
      11.0 / 72 + l * (-11.0 / 24 + l / 36),
      third + l * ((67 * n - 955) / 576 + l * ((53 - 16 * n) / 576 - l / 216)),
      5.17035 - n * (1.00993 + 0.0219784 * n) + l * (-8.42914 + n * (1.30983 + 0.0367852 * n)) +
          l * l * (0.629919 - n * (0.143036 - 0.00371335 * n)) +
          l * l * l * (-0.181617 - n * (0.0244985 - n / 324) + l / 1296),
  }};
}

/* The opposite ratio, in powers of the other coupling. */
static ratio_series reverted(ratio_series series) {
  double a = series.c[0], b = series.c[1], c = series.c[2], d = series.c[3];
  return (ratio_series){{-a, 2 * a * a - b, 5 * a * (b - a * a) - c,
                         7 * a * a * (2 * a * a - 3 * b) + 6 * a * c + 3 * b * b - d}};
}

double fks_running_decouple(const fks_running *running, int from, int to, double t, double inverse,
                            int order) {
  if (from == to || order == 0)
    return inverse;
  ratio_series series = downward(running->regions[from < to ? from : to].flavours,
                                 t - running->regions[from < to ? to : from].t_mass);
  if (from < to)
    series = reverted(series);
  double a = 1 / (M_PI * inverse), sum = 0;
  for (int i = 3; i >= 0; i--)
    sum = a * (sum + (i < order ? series.c[i] : 0));
  return inverse / (1 + sum);
}

static void match_neighbour(fks_running *running, int known, int other, int order) {
  int upper = known > other ? known : other;
  double t = running->regions[upper].t_low, inverse = fks_running_inverse(running, known, t);
  inverse = fks_running_decouple(running, known, other, t, inverse, order);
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
