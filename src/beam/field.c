#include "beam/field.h"

#include <math.h>

#include "beam/bessel.h"

enum { MOST_NODES = 160 * FKS_PANEL_NODES };

/* Panels double in width from this one, which resolves the steepest field, exp(-m b). */
static const double first_panel = 0.05;

/* Near panels stop growing at the larger of this width and this share of their distance. */
static const double near_width = 1.5, near_share = 0.25;

/* In radii of the hadron and of a lead nucleus together. The share of the photons that the other beam's size
 * touches beyond a distance falls as its inverse square. */
static const double near_radii = 1e3, radius_of_lead = 7;

static const double farthest_photon = 1e22;

/* Arguments of the Bessel functions. Beyond the largest, a field is taken for 0. */
static const double smallest_argument = 1e-25, largest_argument = 300;

static double scaled_k0(const void *context, int piece, double log_x) {
  (void)context, (void)piece;
  return fks_bessel_k(exp(log_x)).k0;
}

static double scaled_x_k1(const void *context, int piece, double log_x) {
  (void)context, (void)piece;
  fks_scaled_bessel k = fks_bessel_k(exp(log_x));
  return exp(log_x) * (k.k0 + k.k1_less_k0);
}

static fksjet_status fit_bessel(double (*scaled)(const void *, int, double), fks_arena *arena,
                                fks_curve *curve, fksjet_error *error) {
  const double range[] = {log(smallest_argument), log(largest_argument)};
  return fks_curve_fit(&(fks_piecewise){scaled, NULL, 1, range, "a Bessel function"}, 1e-8, 0, arena, curve,
                       error);
}

static double bessel(const fks_curve *scaled, double x) {
  return x < largest_argument ? exp(-x) * fks_curve_value(scaled, log(x)) : 0;
}

static void place_nodes(fks_photon_field *field) {
  const fks_flux *flux = field->flux;
  fks_panel_rule rule = fks_gauss_rule();
  double start = flux->b_min, width = first_panel, near = near_radii * (flux->radius + radius_of_lead);
  while (start < farthest_photon && field->count < MOST_NODES) {
    for (int i = 0; i < FKS_PANEL_NODES; i++)
      field->nodes[field->count++] = fks_node_of_panel(&rule, start, width, i);
    if (start < near)
      field->n_near = field->count;
    if (flux->woods_saxon && start < fks_extent_of_shape(fks_shape_of(flux)))
      field->n_inside = field->count;
    start += width;
    width = fmin(2 * width, start < near ? fmax(near_width, near_share * start) : start);
  }
}

static bool prepare_transform(fks_photon_field *field, fks_arena *arena) {
  field->k = fks_wave_numbers_of(fks_shape_of(field->flux), field->nodes[field->n_inside].at, arena);
  int n = field->k.count;
  field->bessel = fks_new(arena, double, (size_t)field->n_inside *n);
  field->spectrum = fks_new(arena, double, n);
  if (!field->k.nodes || !field->bessel || !field->spectrum)
    return false;
  for (int i = 0; i < field->n_inside; i++)
    for (int j = 0; j < n; j++)
      field->bessel[i * n + j] = j1(field->k.nodes[j].at * field->nodes[i].at);
  return true;
}

fksjet_status fks_photon_field_new(const fks_flux *flux, fks_arena *arena, fks_photon_field *field,
                                   fksjet_error *error) {
  *field = (fks_photon_field){.flux = flux, .nodes = fks_new(arena, fks_panel_node, MOST_NODES)};
  if (!field->nodes)
    return fks_out_of_memory(error);
  place_nodes(field);
  if (field->n_inside && !prepare_transform(field, arena))
    return fks_out_of_memory(error);
  FKS_TRY(fit_bessel(scaled_k0, arena, &field->k0, error));
  return fit_bessel(scaled_x_k1, arena, &field->x_k1, error);
}

/* b E. For a dipole F / t = 1 / t - 1 / (t + L) - L / (t + L)^2, and a point charge has the first term alone.
 * So has any charge that is seen from outside, as F(0) = 1. */
static double closed_field(const fks_photon_field *field, double omega, double b) {
  double b_field = bessel(&field->x_k1, omega * b);
  if (field->flux->kind != FKS_FLUX_PROTON)
    return b_field;
  double dipole = FKS_DIPOLE_MASS2 / (FKS_HBAR_C * FKS_HBAR_C), x = b * sqrt(omega * omega + dipole);
  return b_field - bessel(&field->x_k1, x) - dipole * b * b / 2 * bessel(&field->k0, x);
}

static double transformed_field(const fks_photon_field *field, int node) {
  const double *row = field->bessel + (size_t)node * field->k.count;
  double sum = 0;
  for (int j = 0; j < field->k.count; j++)
    sum += row[j] * field->spectrum[j];
  return field->nodes[node].at * sum;
}

void fks_photons_of_field(const fks_photon_field *field, double y, double *photons) {
  const fks_flux *flux = field->flux;
  double omega = y * (flux->kind == FKS_FLUX_PROTON ? FKS_PROTON_MASS : FKS_ATOMIC_MASS_UNIT) / FKS_HBAR_C;
  for (int j = 0; j < field->k.count; j++) {
    double k2 = pow(field->k.nodes[j].at, 2), t = k2 + omega * omega;
    field->spectrum[j] = field->k.nodes[j].weight * k2 / t * fks_form_factor(fks_shape_of(flux), sqrt(t));
  }
  for (int i = 0; i < field->count; i++) {
    fks_panel_node b = field->nodes[i];
    double b_field = i < field->n_inside ? transformed_field(field, i) : closed_field(field, omega, b.at);
    photons[i] = b.weight * b_field * b_field / b.at;
  }
}
