#include "particles/shapes.h"

static void keep_longer(fks_four_vector *longest, fks_four_vector candidate) {
  if (fks_space_dot(candidate, candidate) > fks_space_dot(*longest, *longest))
    *longest = candidate;
}

/* Of all but two, each with the sign of its side of a plane. */
static fks_four_vector signed_sum(fks_particles particles, fks_four_vector normal, int one, int other) {
  fks_four_vector sum = {0};
  for (int k = 0; k < particles.count; k++)
    if (k != one && k != other)
      sum = fks_plus_times(sum, copysign(1, fks_space_dot(normal, particles.at[k])), particles.at[k]);
  return sum;
}

/* The longest sum of the momenta with signs. A plane parts its signs, and can be turned until it holds two of
 * them. The planes across each momentum serve an event that lies on a line. */
static fks_four_vector thrust_axis(fks_particles particles) {
  const fks_four_vector *p = particles.at;
  fks_four_vector longest = {0};
  for (int j = 0; j < particles.count; j++) {
    keep_longer(&longest, signed_sum(particles, p[j], -1, -1));
    for (int i = 0; i < j; i++) {
      fks_four_vector rest = signed_sum(particles, fks_space_cross(p[i], p[j]), i, j);
      for (int signs = 0; signs < 4; signs++)
        keep_longer(&longest,
                    fks_plus_times(fks_plus_times(rest, signs & 1 ? -1 : 1, p[i]), signs & 2 ? -1 : 1, p[j]));
    }
  }
  return longest;
}

typedef struct {
  fks_four_vector total;
  double length, pt; /* the sums of |p| and pT */
  double c, d;
} sums;

static sums sums_of(fks_particles particles) {
  sums s = {0};
  fks_four_vector x = {0}, y = {0}, z = {0}; /* the rows of the sum of p p / |p| */
  for (int k = 0; k < particles.count; k++) {
    fks_four_vector p = particles.at[k];
    double length = fks_space_length(p), inverse = length > 0 ? 1 / length : 0;
    s.total = fks_plus_times(s.total, 1, p);
    s.length += length;
    s.pt += hypot(p.x, p.y);
    x = fks_plus_times(x, p.x * inverse, p);
    y = fks_plus_times(y, p.y * inverse, p);
    z = fks_plus_times(z, p.z * inverse, p);
  }
  double minors = x.x * y.y + y.y * z.z + z.z * x.x - x.y * x.y - y.z * y.z - z.x * z.x;
  s.c = 3 * fmax(0, minors) / (s.length * s.length);
  s.d = 27 * fmax(0, fks_space_dot(x, fks_space_cross(y, z))) / pow(s.length, 3);
  return s;
}

void fks_find_annihilation_shapes(fks_particles particles, fks_protojet *memory, double *values) {
  sums all = sums_of(particles);
  fks_four_vector axis = thrust_axis(particles), halves[2] = {{0}};
  double along = fks_space_length(axis), broadenings[2] = {0}, masses[2];
  for (int k = 0; k < particles.count; k++) {
    fks_four_vector p = particles.at[k];
    int half = fks_space_dot(p, axis) > 0;
    halves[half] = fks_plus_times(halves[half], 1, p);
    broadenings[half] += fks_space_length(fks_space_cross(p, axis)) / (2 * along * all.length);
  }
  for (int half = 0; half < 2; half++)
    masses[half] = fks_squared_mass(halves[half]) / (all.total.e * all.total.e);
  values[FKS_VAR_THRUST] = fmin(1, along / all.length);
  values[FKS_VAR_C_PARAMETER] = all.c;
  values[FKS_VAR_D_PARAMETER] = all.d;
  values[FKS_VAR_HEAVY_JET_MASS] = fmax(masses[0], masses[1]);
  values[FKS_VAR_LIGHT_JET_MASS] = fmin(masses[0], masses[1]);
  values[FKS_VAR_BROADENING_TOTAL] = broadenings[0] + broadenings[1];
  values[FKS_VAR_BROADENING_WIDE] = fmax(broadenings[0], broadenings[1]);
  fks_find_durham_resolutions(particles, memory, &values[FKS_VAR_DURHAM_Y]);
}

/* It keeps the NaN of an empty hemisphere. */
static double one_minus(double share) {
  return share > 1 ? 0 : 1 - share;
}

void fks_find_current_shapes(fks_particles current, double q, double *values) {
  sums all = sums_of(current);
  double rest = 1 - 2 * fabs(all.total.z) / q; /* masses can make it negative */
  values[FKS_VAR_E_CURRENT] = all.total.e;
  values[FKS_VAR_TAU_ZQ] = fabs(rest) < 1e-9 ? 0 : rest;
  values[FKS_VAR_TAU_ZE] = one_minus(fabs(all.total.z) / all.length);
  values[FKS_VAR_TAU_C] = one_minus(fks_space_length(thrust_axis(current)) / all.length);
  values[FKS_VAR_B_ZE] = all.pt / (2 * all.length);
  values[FKS_VAR_RHO_E] = fks_squared_mass(all.total) / (4 * all.length * all.length);
  values[FKS_VAR_C_E] = all.c;
}
