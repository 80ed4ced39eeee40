#include "beam/passage.h"

#include <math.h>

#include "beam/breakup.h"
#include "beam/field.h"

enum { OPACITY_KNOTS = 256, AZIMUTHS = 32, ABSORPTION_KNOTS = 15 };

/* Of the panels in b: the first ones beyond the reach, in which the chance rises from 0. */
static const double edge_panel = 2;

/* Far from that edge, a circle this much smaller than its distance is taken for a point. */
static const double small_circle = 0.02, far_from_edge = 30;

/* The other beam's nucleons: a point for one, and the source's own shape for the same nucleus. */
static fks_shape shape_of_other(const fks_beam_card *source, const fks_beam_card *other) {
  if (other->flux.woods_saxon || other->nucleus.a <= 1)
    return fks_shape_of(&other->flux);
  if (fks_same_nucleus(source->nucleus, other->nucleus))
    return fks_shape_of(&source->flux);
  return (fks_shape){fks_woods_saxon_radius(other->nucleus.a), FKS_WOODS_SAXON_SKIN};
}

/* How often a nucleon of one nucleus collides with the other or, for `wounded`, its chance to do so at all.
 * `strength` is sigma_nn times the other's A. */
static double collisions(const fks_profile *one, const fks_profile *other, double strength, bool wounded,
                         double b) {
  double sum = 0;
  for (int k = 0; k < AZIMUTHS; k++) {
    double cosine = cos(M_PI * (k + 0.5) / AZIMUTHS);
    for (const fks_panel_node *ring = one->rings; ring < one->rings + one->n_rings; ring++) {
      double distance = sqrt(b * b + ring->at * (ring->at - 2 * b * cosine));
      if (distance > other->thickness.axis.high)
        continue;
      double mean = strength * fks_curve_value(&other->thickness, distance);
      sum += ring->weight * (wounded ? -expm1(-mean) : mean);
    }
  }
  return sum / AZIMUTHS;
}

/* The mean number of collisions, in the optical limit of Glauber's model. Baltz, Chasman and White, Nucl.
 * Instrum. Meth. A417 (1998) 1, count struck nucleons in their place: here the mean of the two nuclei's. */
static double opacity_at(const fks_beam_card *source, const fks_profile *own, int other_a,
                         const fks_profile *other, double b) {
  double sigma = source->flux.sigma_nn * FKS_FM2_PER_MB, a = source->nucleus.a;
  if (other_a <= 1)
    return sigma * a * other_a * fks_curve_value(&own->thickness, b);
  double of_own = a * collisions(own, other, sigma * other_a, source->flux.wounded, b);
  return source->flux.wounded ? (of_own + other_a * collisions(other, own, sigma * a, true, b)) / 2 : of_own;
}

static fksjet_status tabulate_opacity(const fks_beam_card *source, const fks_beam_card *other,
                                      fks_arena *arena, fks_passage *passage, fksjet_error *error) {
  fks_shape shapes[] = {fks_shape_of(&source->flux), shape_of_other(source, other)};
  fks_profile own;
  FKS_TRY(fks_profile_of(shapes[0], arena, &own, error));
  FKS_TRY(fks_profile_of(shapes[1], arena, &passage->other, error));
  double farthest = fks_extent_of_shape(shapes[0]) + fks_extent_of_shape(shapes[1]), b[OPACITY_KNOTS],
         opacity[OPACITY_KNOTS];
  for (int i = 0; i < OPACITY_KNOTS; i++) {
    b[i] = farthest * i / (OPACITY_KNOTS - 1);
    opacity[i] = opacity_at(source, &own, other->nucleus.a, &passage->other, b[i]);
  }
  passage->reach = shapes[0].radius + shapes[1].radius;
  return fks_curve_interpolate(b, opacity, OPACITY_KNOTS, true, arena, &passage->opacity, error);
}

static fksjet_status tabulate_absorption(const fks_card *card, int side, fks_arena *arena,
                                         fks_curve *absorbed, fksjet_error *error) {
  double gamma = fmax(1, pow(card->sqrt_s / FKS_ATOMIC_MASS_UNIT, 2) / 2 - 1);
  double strength = card->couplings.alpha_em * pow(card->beams[!side].nucleus.z, 2);
  double log_b[ABSORPTION_KNOTS], values[ABSORPTION_KNOTS];
  for (int i = 0; i < ABSORPTION_KNOTS; i++) {
    log_b[i] = 1 + i * (0.25 + 0.04 * i);
    values[i] = strength * fks_absorbed_photons(card->beams[side].nucleus, gamma, exp(log_b[i]));
  }
  return fks_curve_interpolate(log_b, values, ABSORPTION_KNOTS, true, arena, absorbed, error);
}

fksjet_status fks_passage_new(const fks_card *card, int side, fks_arena *arena, fks_passage *passage,
                              fksjet_error *error) {
  const fks_beam_card *source = &card->beams[side], *other = &card->beams[!side];
  const fks_flux *flux = &source->flux;
  *passage = (fks_passage){.reach = flux->b_min,
                           .sharp = !flux->woods_saxon,
                           .neutrons = flux->neutrons,
                           .target_breaks = fks_breaks_up(other),
                           .rule = fks_gauss_rule()};
  FKS_TRY(flux->woods_saxon ? tabulate_opacity(source, other, arena, passage, error)
                            : fks_profile_of((fks_shape){0, 0}, arena, &passage->other, error));
  if (passage->sharp && card->two_photon_geometry)
    passage->reach += other->flux.kind == FKS_FLUX_PROTON ? fks_nucleon_radius() : other->flux.radius;
  for (int k = 0; k < 2 && flux->neutrons != FKS_NEUTRONS_ANY; k++)
    FKS_TRY(tabulate_absorption(card, side ^ k, arena, &passage->absorbed[k], error));
  return FKSJET_OK;
}

/* Photons are absorbed independently, and any one frees a neutron. */
static double chance_of_breakup(const fks_curve *absorbed, double b) {
  return -expm1(-fmax(fks_curve_value(absorbed, log(b)), 0) / (b * b));
}

static double chance_of_class(const fks_passage *passage, double b) {
  if (passage->neutrons == FKS_NEUTRONS_ANY)
    return 1;
  double one = chance_of_breakup(&passage->absorbed[0], b);
  double other = passage->target_breaks ? 1 : chance_of_breakup(&passage->absorbed[1], b);
  switch (passage->neutrons) {
  case FKS_NEUTRONS_NONE:
    return (1 - one) * (1 - other);
  case FKS_NEUTRONS_ONE_SIDE:
    return one * (1 - other) + (1 - one) * other;
  default:
    return one * other;
  }
}

double fks_passage_chance(const fks_passage *passage, double b) {
  double miss = passage->sharp ? b >= passage->reach : exp(-fks_curve_value(&passage->opacity, b));
  return miss * chance_of_class(passage, b);
}

/* Panels in the angle end at the reach and at distances beyond it that double. */
double fks_passage_around(const fks_passage *passage, double one, double other) {
  double larger = fmax(one, other), gap = fabs(one - other), product = 4 * one * other;
  if (product == 0 || (gap > passage->reach + far_from_edge && fmin(one, other) < small_circle * larger))
    return fks_passage_chance(passage, larger);
  double sum = 0, start = 0, beyond = 0;
  while (start < M_PI) {
    double b = passage->reach + beyond, sine2 = (b - gap) * (b + gap) / product;
    double end = sine2 >= 1 || isnan(sine2) ? M_PI : 2 * asin(sqrt(fmax(sine2, 0)));
    if (passage->sharp && passage->neutrons == FKS_NEUTRONS_ANY)
      return 1 - end / M_PI;
    for (int i = 0; i < FKS_PANEL_NODES && end > start; i++) {
      fks_panel_node angle = fks_node_of_panel(&passage->rule, start, end - start, i);
      sum +=
          angle.weight * fks_passage_chance(passage, sqrt(gap * gap + product * pow(sin(angle.at / 2), 2)));
    }
    start = end;
    beyond = fmax(edge_panel, 2 * beyond);
  }
  return sum / M_PI;
}
