#include "beam/woods_saxon.h"

#include <math.h>

/* A form factor falls as exp(-pi q d), and is left out beyond this exponent. */
static const double largest_exponent = 26;

/* The phase k b that one panel spans at most. */
static const double phase_of_panel = 4;

/* Panels halve this often toward k = 0, where a soft photon's propagator bends. */
enum { HALVINGS = 12 };

enum { THICKNESS_KNOTS = 256 };

double fks_form_factor(fks_shape shape, double q) {
  double phase = q * shape.radius, fall = M_PI * q * shape.skin;
  if (phase < 1e-3)
    return 1 - (3 * phase * phase + 7 * fall * fall) / 30;
  return 3 * fall / sinh(fall) * (fall / tanh(fall) * sin(phase) - phase * cos(phase)) /
         (phase * (phase * phase + fall * fall));
}

fks_wave_numbers fks_wave_numbers_of(fks_shape shape, double farthest, fks_arena *arena) {
  double widest = phase_of_panel / farthest, start = 0, width = ldexp(widest, -HALVINGS);
  int count = FKS_PANEL_NODES * (HALVINGS + (int)ceil(largest_exponent / (M_PI * shape.skin * widest)));
  fks_wave_numbers k = {count, fks_new(arena, fks_panel_node, count)};
  fks_panel_rule rule = fks_gauss_rule();
  for (int first = 0; k.nodes && first < count; first += FKS_PANEL_NODES) {
    for (int i = 0; i < FKS_PANEL_NODES; i++)
      k.nodes[first + i] = fks_node_of_panel(&rule, start, width, i);
    start += width;
    width = fmin(2 * width, widest);
  }
  return k;
}

fksjet_status fks_profile_of(fks_shape shape, fks_arena *arena, fks_profile *profile, fksjet_error *error) {
  *profile = (fks_profile){.n_rings = 1, .rings = {{0, 1}}};
  if (shape.radius == 0)
    return FKSJET_OK;
  double extent = fks_extent_of_shape(shape), b[THICKNESS_KNOTS], thickness[THICKNESS_KNOTS] = {0};
  fks_wave_numbers k = fks_wave_numbers_of(shape, extent, arena);
  if (!k.nodes)
    return fks_out_of_memory(error);
  for (int i = 0; i < THICKNESS_KNOTS; i++)
    b[i] = extent * i / (THICKNESS_KNOTS - 1);
  for (const fks_panel_node *node = k.nodes; node < k.nodes + k.count; node++) {
    double weight = node->weight * node->at * fks_form_factor(shape, node->at) / (2 * M_PI);
    for (int i = 0; i < THICKNESS_KNOTS - 1; i++)
      thickness[i] += weight * j0(node->at * b[i]);
  }
  FKS_TRY(fks_curve_interpolate(b, thickness, THICKNESS_KNOTS, true, arena, &profile->thickness, error));
  fks_panel_rule rule = fks_gauss_rule();
  double width = extent / FKS_RING_PANELS;
  profile->n_rings = 0;
  for (int panel = 0; panel < FKS_RING_PANELS; panel++)
    for (int i = 0; i < FKS_PANEL_NODES; i++) {
      fks_panel_node ring = fks_node_of_panel(&rule, panel * width, width, i);
      ring.weight *= 2 * M_PI * ring.at * fmax(fks_curve_value(&profile->thickness, ring.at), 0);
      profile->rings[profile->n_rings++] = ring;
    }
  return FKSJET_OK;
}
