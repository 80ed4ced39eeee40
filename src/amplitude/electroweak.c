#include "amplitude/electroweak.h"

static bool is_exchanged(const fks_model *model, fks_boson boson) {
  return boson == FKS_BOSON_Z ? model->z_exchange : (boson == FKS_BOSON_W) == model->w_exchange;
}

/* Q for the photon, T_3 - Q sin^2 for the Z, and 1 for the W where it couples at all. */
static double charge_under(const fks_model *model, fks_boson boson, fks_fermion fermion) {
  double charge = fks_charge(fermion.pdg);
  if (boson == FKS_BOSON_PHOTON)
    return charge;
  bool left_handed = fermion.pdg * fermion.helicity < 0;
  if (boson == FKS_BOSON_W)
    return left_handed ? copysign(1, fermion.pdg) : 0;
  return (left_handed ? copysign(0.5, charge) : 0) - charge * model->sin2_theta_w;
}

/* e^2 over the square of the boson's gauge coupling. */
static double mixing_factor(const fks_model *model, fks_boson boson) {
  return boson == FKS_BOSON_PHOTON
             ? 1
             : model->sin2_theta_w * (boson == FKS_BOSON_W ? 2 : 1 - model->sin2_theta_w);
}

double fks_boson_coupling(const fks_model *model, fks_boson boson, fks_fermion fermion) {
  if (!is_exchanged(model, boson))
    return 0;
  return charge_under(model, boson, fermion) / sqrt(mixing_factor(model, boson));
}

double fks_boson_exchange(const fks_model *model, fks_boson boson, fks_fermion a, fks_fermion b) {
  if (!is_exchanged(model, boson))
    return 0;
  return charge_under(model, boson, a) * charge_under(model, boson, b) / mixing_factor(model, boson);
}
