#include "amplitude/closed/couplings.h"

/* An exchange is photon + z chi, with chi = q^2 / (q^2 - M^2 + i M Gamma). */
typedef struct {
  double photon, z;
} exchange;

/* Of an outgoing fermion, in units of e / (sin cos). An antifermion's is minus its mirror image's. */
static double z_coupling(int pdg, int helicity, double sin2_theta_w) {
  double charge = fks_charge(pdg);
  bool left_handed = pdg * helicity < 0;
  return (left_handed ? copysign(0.5, charge) : 0) - charge * sin2_theta_w;
}

static int helicity_in_class(int lepton_helicity, int helicity_class) {
  return helicity_class ? -lepton_helicity : lepton_helicity;
}

static exchange exchange_with(const fks_plan *plan, const fks_crossed *crossed, int line, int lepton_helicity,
                              int helicity_class) {
  int quark = crossed->pdg[line], lepton = crossed->pdg[plan->slots.n_partons];
  exchange both = {.photon = fks_charge(quark) * fks_charge(lepton)};
  double sin2 = plan->model.sin2_theta_w;
  if (plan->model.z_exchange)
    both.z = z_coupling(quark, helicity_in_class(lepton_helicity, helicity_class), sin2) *
             z_coupling(lepton, lepton_helicity, sin2) / (sin2 * (1 - sin2));
  return both;
}

static void add_real_part(fks_weight *weight, double factor, exchange a, exchange b) {
  weight->of[FKS_CONSTANT] += factor * (a.photon * b.photon);
  weight->of[FKS_RE_CHI] += factor * (a.photon * b.z + a.z * b.photon);
  weight->of[FKS_CHI2] += factor * (a.z * b.z);
}

static void add_classes(fks_plan *plan, const fks_crossed *crossed, int first_value, int n_classes,
                        const fks_weight *by_class, double norm) {
  for (int value = 0; value < n_classes; value++) {
    fks_weight weight;
    for (int part = 0; part < FKS_WEIGHT_PARTS; part++) {
      double pairs[2] = {0}; /* summed in pairs, so that what cancels gives exactly 0 */
      for (int n = 0; n < n_classes; n++)
        pairs[n / 2] += __builtin_parity(n & value) ? -by_class[n].of[part] : by_class[n].of[part];
      weight.of[part] = (pairs[0] + pairs[1]) * norm / n_classes;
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
      add_real_part(&by_class[n], parity == FKS_ODD ? helicity : 1, a, a);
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
      add_real_part(&real[n], factor, a, b);
      imaginary[n].of[FKS_IM_CHI] -= factor * helicity * (a.z * b.photon - a.photon * b.z);
    }
  add_classes(plan, crossed, first_value, 4, real, norm);
  if (fks_is_timelike(&plan->slots))
    add_classes(plan, crossed, first_value + 4, 4, imaginary, norm);
}

const vreal *fks_current_weights(const fks_plan *plan, const fks_kinematics *kinematics, vreal *scratch) {
  if (!plan->model.z_exchange)
    return plan->constants;
  const int *leptons = plan->slots.leg + plan->slots.n_partons;
  bool timelike = fks_is_timelike(&plan->slots);
  double mass = plan->model.z_mass, mass_width = timelike ? mass * plan->model.z_width : 0;
  vreal q2 = (timelike ? 1.0 : -1.0) * kinematics->s[leptons[0]][leptons[1]], off_shell = q2 - mass * mass;
  vreal ratio = q2 / (off_shell * off_shell + mass_width * mass_width);
  vreal re_chi = ratio * off_shell, im_chi = -mass_width * ratio, chi2 = ratio * q2;
  const fks_weight *weights = plan->weights;
  for (int n = 0, count = plan->n_weights; n < count; n++) {
    const double *of = weights[n].of;
    scratch[n] = of[FKS_CONSTANT] + of[FKS_RE_CHI] * re_chi + of[FKS_IM_CHI] * im_chi + of[FKS_CHI2] * chi2;
  }
  return scratch;
}
