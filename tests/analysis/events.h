/* Random events, their kinematics in plain numbers, and their way into lanes. */
#pragma once

#include "analysis/analysis.h"
#include "analysis/plain_event.h"
#include "support/testing.h"

static inline double uniform_in(uint64_t *seed, double low, double high) {
  return low + (high - low) * test_uniform(seed);
}

static inline particle massless(double pt, double rapidity, double azimuth) {
  return (particle){pt * cosh(rapidity), pt * cos(azimuth), pt * sin(azimuth), pt * sinh(rapidity)};
}

static inline particle add(particle a, particle b) {
  return (particle){a.e + b.e, a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline particle scaled(double factor, particle p) {
  return (particle){factor * p.e, factor * p.x, factor * p.y, factor * p.z};
}

static inline double dot3(particle a, particle b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline double pt_of(particle p) {
  return hypot(p.x, p.y);
}

static inline double azimuth_of(particle p) {
  return atan2(p.y, p.x);
}

static inline double eta_of(particle p) {
  return asinh(p.z / pt_of(p));
}

static inline double rapidity_of(particle p) {
  return atanh(p.z / p.e);
}

static inline double mass_of(particle p) {
  return sqrt(fmax(p.e * p.e - dot3(p, p), 0));
}

static inline particle total_of(const particles *event) {
  particle total = {0};
  for (int k = 0; k < event->n; k++)
    total = add(total, event->p[k]);
  return total;
}

/* From the rest frame of `frame` to where it has that momentum. */
static inline particle boosted(particle p, particle frame) {
  double mass = mass_of(frame), energy = (p.e * frame.e + dot3(p, frame)) / mass;
  particle result = add(p, scaled((p.e + energy) / (frame.e + mass), frame));
  result.e = energy;
  return result;
}

static inline particle random_parton(uint64_t *seed) {
  double pt = 40 * exp(uniform_in(seed, -2.5, 0)), rapidity = uniform_in(seed, -2, 2);
  return massless(pt, rapidity, uniform_in(seed, -M_PI, M_PI));
}

/* Of any pT, and within `distance` of p in rapidity and in azimuth. */
static inline particle random_neighbour(uint64_t *seed, particle p, double distance) {
  double pt = pt_of(random_parton(seed)), rapidity = eta_of(p) + uniform_in(seed, -distance, distance);
  return massless(pt, rapidity, azimuth_of(p) + uniform_in(seed, -distance, distance));
}

/* Half of the partons lie near an earlier one, and a tenth nearly along one. */
static inline particles random_clumps(uint64_t *seed, int n) {
  particles event = {n, {random_parton(seed)}};
  for (int k = 1; k < n; k++) {
    double choice = test_uniform(seed), distance = choice < 0.1 ? pow(10, uniform_in(seed, -7, -2)) : 1;
    particle earlier = event.p[(int)(k * test_uniform(seed))];
    event.p[k] = choice < 0.6 ? random_neighbour(seed, earlier, distance) : random_parton(seed);
  }
  return event;
}

static inline particles random_scatter(uint64_t *seed, int n) {
  particles event = {.n = n};
  for (int k = 0; k < n; k++)
    event.p[k] = random_parton(seed);
  return event;
}

/* Adds a parton that balances the pT. */
static inline particles with_recoil(uint64_t *seed, particles event) {
  particle recoil = scaled(-1, total_of(&event));
  event.p[event.n++] = massless(pt_of(recoil), uniform_in(seed, -2, 2), azimuth_of(recoil));
  return event;
}

static inline particles random_balanced(uint64_t *seed, int n) {
  return with_recoil(seed, random_scatter(seed, n - 1));
}

/* At rest, with a total energy sqrt_s; n >= 2. */
static inline particles random_decay(uint64_t *seed, int n, double sqrt_s) {
  particles event = random_balanced(seed, n);
  particle total = total_of(&event), reversed = {total.e, 0, 0, -total.z};
  for (int k = 0; k < n; k++)
    event.p[k] = scaled(sqrt_s / mass_of(total), boosted(event.p[k], reversed));
  return event;
}

static inline void set_lane(vmomentum *lanes, int lane, particle p) {
  lanes->e[lane] = p.e;
  lanes->x[lane] = p.x;
  lanes->y[lane] = p.y;
  lanes->z[lane] = p.z;
}

static inline void set_partons(fks_event *lanes, int lane, const particles *event) {
  for (int k = 0; k < event->n; k++)
    set_lane(&lanes->partons[k], lane, event->p[k]);
}
