#include "particles/clustering.h"

typedef struct {
  const fks_jet_card *definition;
  fks_jet_geometry geometry;
  double hadron_sign, energy2;
  double beam_distance; /* R^2, or infinite where there is no beam */
  fks_protojet *at;
  int count;
} clustering;

static double hardness_of(fks_jet_algorithm algorithm, fks_four_vector p) {
  switch (algorithm) {
  case FKS_JETS_KT:
  case FKS_JETS_EXCLUSIVE_KT:
    return p.x * p.x + p.y * p.y;
  case FKS_JETS_ANTIKT:
    return 1 / (p.x * p.x + p.y * p.y);
  case FKS_JETS_DURHAM:
    return p.e * p.e;
  default:
    return 1;
  }
}

static fks_protojet protojet_of(const clustering *c, fks_four_vector p) {
  fks_protojet made = {p, .hardness = hardness_of(c->definition->algorithm, p)};
  if (c->geometry == FKS_IN_RAPIDITY_AND_AZIMUTH) {
    made.place[0] = 0.5 * log(fks_light_cone_part(p, 1) / fks_light_cone_part(p, -1));
    made.place[1] = atan2(p.y, p.x);
    return made;
  }
  bool by_angle = c->geometry == FKS_IN_ANGLE;
  double length = by_angle ? fks_space_length(p) : 0.5 * fks_light_cone_part(p, -c->hadron_sign);
  if (length > 0) {
    made.place[0] = p.x / length;
    made.place[1] = p.y / length;
    made.place[2] = by_angle ? p.z / length : 0;
  }
  return made;
}

/* Between directions it is 2 (1 - cos theta). */
static double distance_between(const clustering *c, const fks_protojet *a, const fks_protojet *b) {
  double u = a->place[0] - b->place[0], v = fabs(a->place[1] - b->place[1]), w = a->place[2] - b->place[2];
  if (c->geometry == FKS_IN_RAPIDITY_AND_AZIMUTH && v > M_PI)
    v = 2 * M_PI - v;
  return (u * u + v * v + w * w) * (c->definition->algorithm == FKS_JETS_JADE ? a->p.e * b->p.e : 1);
}

static void offer(fks_protojet *to, int neighbour, double distance) {
  if (distance < to->distance) {
    to->distance = distance;
    to->neighbour = neighbour;
  }
}

/* Among the first `count`, who also learn of it. */
static void find_neighbour(const clustering *c, int k, int count) {
  c->at[k].distance = c->beam_distance;
  c->at[k].neighbour = -1;
  for (int other = 0; other < count; other++)
    if (other != k) {
      double distance = distance_between(c, &c->at[k], &c->at[other]);
      offer(&c->at[k], other, distance);
      offer(&c->at[other], k, distance);
    }
}

static fks_four_vector massless_at(double pt, double rapidity, double azimuth) {
  return fks_scaled_vector(pt, (fks_four_vector){cosh(rapidity), cos(azimuth), sin(azimuth), sinh(rapidity)});
}

static fks_four_vector recombined(const clustering *c, const fks_protojet *a, const fks_protojet *b) {
  if (!c->definition->et_recombination)
    return fks_plus_times(a->p, 1, b->p);
  double pt_b = hypot(b->p.x, b->p.y), pt = hypot(a->p.x, a->p.y) + pt_b;
  return massless_at(pt, a->place[0] + pt_b / pt * (b->place[0] - a->place[0]),
                     a->place[1] + pt_b / pt * remainder(b->place[1] - a->place[1], 2 * M_PI));
}

/* Takes one out, after `changed` has grown by it or with -1 for that. */
static void remove_protojet(clustering *c, int gone, int changed) {
  enum { LOST = -2 };
  int last = --c->count;
  c->at[gone] = c->at[last];
  for (int k = 0; k < c->count; k++) {
    int *neighbour = &c->at[k].neighbour;
    if (*neighbour == gone || (changed >= 0 && *neighbour == changed) || k == changed)
      *neighbour = LOST;
    else if (*neighbour == last)
      *neighbour = gone;
    if (*neighbour == LOST)
      c->at[k].distance = 0; /* so that it takes no offer before its own search */
  }
  for (int k = 0; k < c->count; k++)
    if (c->at[k].neighbour == LOST)
      find_neighbour(c, k, c->count);
}

static void merge(clustering *c, int a, int b) {
  int kept = a < b ? a : b;
  c->at[kept] = protojet_of(c, recombined(c, &c->at[a], &c->at[b]));
  remove_protojet(c, a + b - kept, kept);
}

static clustering start(const fks_jet_card *definition, double hadron_sign, fks_particles particles,
                        fks_protojet *memory) {
  clustering c = {definition, fks_geometry_of(definition), hadron_sign, .at = memory};
  c.beam_distance = c.geometry == FKS_IN_ANGLE ? INFINITY : definition->r * definition->r;
  double energy = 0;
  for (int k = 0; k < particles.count; k++) {
    fks_four_vector p = particles.at[k];
    energy += p.e;
    if (c.geometry == FKS_IN_RAPIDITY_AND_AZIMUTH && p.x == 0 && p.y == 0)
      continue;
    if (definition->et_recombination) { /* it keeps its energy and direction */
      p = fks_scaled_vector(p.e / fks_space_length(p), p);
      p.e = particles.at[k].e;
    }
    c.at[c.count] = protojet_of(&c, p);
    find_neighbour(&c, c.count, c.count);
    c.count++;
  }
  c.energy2 = energy * energy;
  return c;
}

/* The softer of the next pair. */
static int find_next(const clustering *c) {
  int next = 0;
  for (int k = 1; k < c->count; k++)
    if (c->at[k].hardness * c->at[k].distance < c->at[next].hardness * c->at[next].distance)
      next = k;
  return next;
}

static bool has_ended(const clustering *c, const fks_protojet *next) {
  double least = next->hardness * next->distance;
  if (c->definition->algorithm == FKS_JETS_EXCLUSIVE_KT)
    return least > c->definition->d_cut * c->beam_distance;
  if (c->definition->algorithm == FKS_JETS_EE_CAMBRIDGE)
    return c->count == 1;
  return c->geometry == FKS_IN_ANGLE && least > c->definition->y_cut * c->energy2;
}

/* The one that leaves the list in place of a merger, or -1. */
static int find_finished(const clustering *c, int next) {
  int other = c->at[next].neighbour;
  if (other < 0)
    return next;
  if (c->definition->algorithm != FKS_JETS_EE_CAMBRIDGE)
    return -1;
  int softer = c->at[next].p.e < c->at[other].p.e ? next : other;
  double energy = c->at[softer].p.e;
  return energy * energy * c->at[next].distance > c->definition->y_cut * c->energy2 ? softer : -1;
}

int fks_cluster_particles(const fks_jet_card *definition, double hadron_sign, fks_particles particles,
                          fks_protojet *memory, fks_four_vector *jets) {
  clustering c = start(definition, hadron_sign, particles, memory);
  int n_jets = 0;
  while (c.count > 0) {
    int next = find_next(&c);
    if (has_ended(&c, &c.at[next]))
      break;
    int finished = find_finished(&c, next);
    if (finished < 0) {
      merge(&c, next, c.at[next].neighbour);
      continue;
    }
    if (definition->algorithm != FKS_JETS_EXCLUSIVE_KT)
      jets[n_jets++] = c.at[finished].p;
    remove_protojet(&c, finished, -1);
  }
  for (int k = 0; k < c.count; k++)
    jets[n_jets++] = c.at[k].p;
  return n_jets;
}

void fks_find_durham_resolutions(fks_particles particles, fks_protojet *memory,
                                 double y[FKS_MOST_RESOLVED_JETS]) {
  static const fks_jet_card durham = {.algorithm = FKS_JETS_DURHAM};
  clustering c = start(&durham, 0, particles, memory);
  for (int n = 0; n < FKS_MOST_RESOLVED_JETS; n++)
    y[n] = 0;
  for (double largest = 0; c.count > 1;) {
    int next = find_next(&c);
    largest = fmax(largest, c.at[next].hardness * c.at[next].distance / c.energy2);
    merge(&c, next, c.at[next].neighbour);
    if (c.count < FKS_MOST_RESOLVED_JETS)
      y[c.count] = largest;
  }
}
