#include "amplitude/closed/couplings.h"

#include "amplitude/electroweak.h"

/* An exchange is photon + heavy chi, with chi = q^2 / (q^2 - M^2 + i M Gamma). */
typedef struct {
  double photon, heavy;
} exchange;

static int helicity_in_class(int lepton_helicity, int helicity_class) {
  return helicity_class ? -lepton_helicity : lepton_helicity;
}

static exchange exchange_with(const fks_plan *plan, const fks_crossed *crossed, int line, int lepton_helicity,
                              int helicity_class) {
  fks_fermion quark = {crossed->pdg[line], helicity_in_class(lepton_helicity, helicity_class)};
  fks_fermion lepton = {crossed->pdg[plan->slots.n_partons], lepton_helicity};
  return (exchange){fks_boson_exchange(&plan->model, FKS_BOSON_PHOTON, quark, lepton),
                    fks_boson_exchange(&plan->model, fks_heavy_boson(&plan->model), quark, lepton)};
}

/* A mirror turns each polarised leg's helicity too. */
static int image_sign(const fks_plan *plan, fks_parity parity, int lepton_helicity) {
  return (parity == FKS_ODD) != __builtin_parity(plan->slots.polarised) ? lepton_helicity : 1;
}

static void add_real_part(fks_weight *weight, double factor, exchange a, exchange b) {
  weight->of[FKS_CONSTANT] += factor * (a.photon * b.photon);
  weight->of[FKS_RE_CHI] += factor * (a.photon * b.heavy + a.heavy * b.photon);
  weight->of[FKS_CHI2] += factor * (a.heavy * b.heavy);
}

static void add_classes(fks_plan *plan, const fks_crossed *crossed, int first_value, int n_classes,
                        const fks_weight *by_class, double norm) {
  const bool summed = !fks_is_chiral(&plan->model);
  for (int value = 0; value < n_classes; value++) {
    fks_weight weight;
    for (int part = 0; part < FKS_WEIGHT_PARTS; part++) {
      double pairs[2] = {0}; /* summed in pairs, so that what cancels gives exactly 0 */
      for (int n = 0; n < n_classes; n++)
        pairs[n / 2] += __builtin_parity(n & value) ? -by_class[n].of[part] : by_class[n].of[part];
      weight.of[part] = summed ? (pairs[0] + pairs[1]) * norm / n_classes : by_class[value].of[part] * norm;
    }
    fks_plan_add_weight(plan, crossed, first_value + value, weight);
  }
}

void fks_add_squared_coupling(fks_plan *plan, const fks_crossed *crossed, int first_value, int line,
                              double norm, fks_parity parity) {
  fks_weight by_class[2] = {0};
  for (int n = 0; n < 2; n++)
    for (int helicity = -1; helicity <= 1; helicity += 2) {
      exchange a = exchange_with(plan, crossed, line, helicity, n);
      add_real_part(&by_class[n], image_sign(plan, parity, helicity), a, a);
    }
  add_classes(plan, crossed, first_value, 2, by_class, norm);
}

void fks_add_interfering_couplings(fks_plan *plan, const fks_crossed *crossed, int first_value,
                                   int first_line, int second_line, double norm) {
  fks_weight real[4] = {0}, imaginary[4] = {0};
  for (int n = 0; n < 4; n++)
    for (int helicity = -1; helicity <= 1; helicity += 2) {
      exchange a = exchange_with(plan, crossed, first_line, helicity, n % 2);
      exchange b = exchange_with(plan, crossed, second_line, helicity, n / 2);
      double factor =
          n % 2 == n / 2 ? 2 : -2; /* a line named by its slot of positive helicity changes sign */
      add_real_part(&real[n], factor * image_sign(plan, FKS_EVEN, helicity), a, b);
      imaginary[n].of[FKS_IM_CHI] -=
          factor * image_sign(plan, FKS_ODD, helicity) * (a.heavy * b.photon - a.photon * b.heavy);
    }
  add_classes(plan, crossed, first_value, 4, real, norm);
  if (fks_is_timelike(&plan->slots))
    add_classes(plan, crossed, first_value + 4, 4, imaginary, norm);
}
