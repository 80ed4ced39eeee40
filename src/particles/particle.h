/* A particle or a jet of an event that a shower has made. These have masses, and come in any number. */
#pragma once

#include <math.h>

typedef struct {
  double e, x, y, z;
} fks_four_vector;

typedef struct {
  int count;
  fks_four_vector *at;
} fks_particles;

static inline fks_four_vector fks_plus_times(fks_four_vector a, double factor, fks_four_vector b) {
  return (fks_four_vector){a.e + factor * b.e, a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

static inline fks_four_vector fks_scaled_vector(double factor, fks_four_vector p) {
  return fks_plus_times((fks_four_vector){0}, factor, p);
}

static inline double fks_space_dot(fks_four_vector a, fks_four_vector b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline fks_four_vector fks_space_cross(fks_four_vector a, fks_four_vector b) {
  return (fks_four_vector){0, a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double fks_space_length(fks_four_vector p) {
  return sqrt(fks_space_dot(p, p));
}

static inline double fks_minkowski_dot(fks_four_vector a, fks_four_vector b) {
  return a.e * b.e - fks_space_dot(a, b);
}

/* Rounding gives no particle a negative one. */
static inline double fks_squared_mass(fks_four_vector p) {
  return fmax(0, fks_minkowski_dot(p, p));
}

/* E + sign pz, with its precision along the beams. */
static inline double fks_light_cone_part(fks_four_vector p, double sign) {
  double large = p.e + fabs(p.z);
  return sign * p.z >= 0 ? large : (p.x * p.x + p.y * p.y + fks_squared_mass(p)) / large;
}
