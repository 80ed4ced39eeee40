#include "beam/nuclear_flux.h"

#include <float.h>
#include <math.h>

#include "beam/field.h"
#include "beam/passage.h"

/* Knots lie evenly in ln(1 - ln y). */
enum { KNOTS = 322 };
static const double step = 0.012;

/* The share of the photons at each node of the field that count. */
static fksjet_status weigh_nodes(const fks_card *card, int side, const fks_photon_field *field,
                                 fks_arena *arena, double *shares, fksjet_error *error) {
  fks_passage passage;
  FKS_TRY(fks_passage_new(card, side, arena, &passage, error));
  const fks_panel_node *rings = passage.other.rings;
  for (int i = 0; i < field->count; i++) {
    shares[i] = 0;
    for (int r = 0; r < passage.other.n_rings; r++)
      shares[i] += rings[r].weight * fks_passage_around(&passage, field->nodes[i].at, rings[r].at);
  }
  return FKSJET_OK;
}

static fksjet_status tabulate(const fks_card *card, int side, fks_arena *scratch, double *log_y,
                              double *log_flux, fksjet_error *error) {
  const fks_flux *flux = &card->beams[side].flux;
  fks_photon_field field;
  FKS_TRY(fks_photon_field_new(flux, scratch, &field, error));
  double *shares = fks_new(scratch, double, field.count), *photons = fks_new(scratch, double, field.count);
  if (!shares || !photons)
    return fks_out_of_memory(error);
  for (int i = 0; i < field.count; i++)
    shares[i] = 1;
  if (!card->two_photon_geometry)
    FKS_TRY(weigh_nodes(card, side, &field, scratch, shares, error));
  for (int k = 0; k < KNOTS; k++) {
    log_y[k] = -expm1((KNOTS - 1 - k) * step);
    fks_photons_of_field(&field, exp(log_y[k]), photons);
    double sum = DBL_MIN;
    for (int i = 0; i < field.count; i++)
      sum += shares[i] * photons[i];
    log_flux[k] = log(2 * flux->charge * flux->charge * card->couplings.alpha_em / M_PI) + log(sum);
  }
  return FKSJET_OK;
}

fksjet_status fks_tabulate_nuclear_flux(const fks_card *card, int side, fks_arena *arena, fks_curve *curve,
                                        fksjet_error *error) {
  double log_y[KNOTS], log_flux[KNOTS];
  fks_arena scratch = {0};
  fksjet_status status = tabulate(card, side, &scratch, log_y, log_flux, error);
  fks_arena_release(&scratch);
  FKS_TRY(status);
  return fks_curve_interpolate(log_y, log_flux, KNOTS, true, arena, curve, error);
}
