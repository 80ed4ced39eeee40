/* The model of Baltz, Chasman and White, Nucl. Instrum. Meth. A417 (1998) 1. Energies are the photon's, in
 * GeV and in the nucleus's rest frame, and cross sections are in mb. */
#include "beam/breakup.h"

#include <math.h>

#include "beam/bessel.h"
#include "beam/quadrature.h"

/* Veyssiere et al., Nucl. Phys. A159 (1970) 561: a Lorentzian above the threshold for one neutron. */
typedef struct {
  double threshold, energy, width, peak;
} giant_resonance;

static const giant_resonance of_lead = {7.4e-3, 13.42e-3, 4.05e-3, 640},
                             of_gold = {8.1e-3, 13.70e-3, 4.75e-3, 540};

/* The cross section per nucleon in outline, from the quasi-deuteron region over the nucleon's resonances
 * (Lepretre et al., Nucl. Phys. A367 (1981) 237; Carlos et al., Nucl. Phys. A431 (1984) 573). */
static const struct {
  double energy, per_nucleon;
} outline[] = {{0.025, 0.11}, {0.04, 0.085}, {0.1, 0.06},  {0.14, 0.08}, {0.2, 0.19},
               {0.25, 0.33},  {0.32, 0.42},  {0.44, 0.29}, {0.55, 0.19}, {0.7, 0.24},
               {1, 0.17},     {2, 0.13},     {5, 0.09},    {16, 0.074}};
enum { OUTLINE = sizeof outline / sizeof *outline };

/* Above it, the proton's of Donnachie and Landshoff, Phys. Lett. B296 (1992) 227, with shadowing. */
static double regge_per_nucleon(double energy) {
  const double shadowing = 0.65;
  double s = FKS_PROTON_MASS * (FKS_PROTON_MASS + 2 * energy);
  return shadowing * (0.0677 * pow(s, 0.0808) + 0.129 * pow(s, -0.4525));
}

static const giant_resonance *resonance_of(fks_nucleus nucleus) {
  return nucleus.z == FKS_GOLD.z ? &of_gold : &of_lead;
}

static double cross_section(fks_nucleus nucleus, double energy) {
  if (energy < outline[0].energy) {
    const giant_resonance *r = resonance_of(nucleus);
    return r->peak / (1 + pow((energy * energy - r->energy * r->energy) / (energy * r->width), 2));
  }
  for (int i = 1; i < OUTLINE; i++)
    if (energy < outline[i].energy) {
      double t = log(energy / outline[i - 1].energy) / log(outline[i].energy / outline[i - 1].energy);
      return nucleus.a * ((1 - t) * outline[i - 1].per_nucleon + t * outline[i].per_nucleon);
    }
  return nucleus.a * regge_per_nucleon(energy);
}

/* Panels are narrow in the giant resonance, and end at each corner of the outline. */
static double end_of_panel(double start) {
  if (start < outline[0].energy)
    return fmin(1.25 * start, outline[0].energy);
  for (int i = 1; i < OUTLINE; i++)
    if (start < outline[i].energy)
      return outline[i].energy;
  return 8 * start;
}

/* (1 / pi^2) int dln(energy) sigma (x K1(x))^2, with x = energy b / gamma. */
double fks_absorbed_photons(fks_nucleus nucleus, double gamma, double b) {
  const double largest_x = 10, x_per_energy = b / (gamma * FKS_HBAR_C);
  fks_panel_rule rule = fks_gauss_rule();
  double sum = 0, start = resonance_of(nucleus)->threshold;
  while (start * x_per_energy < largest_x) {
    double end = end_of_panel(start);
    for (int i = 0; i < FKS_PANEL_NODES; i++) {
      fks_panel_node node = fks_node_of_panel(&rule, log(start), log(end / start), i);
      double energy = exp(node.at), x = energy * x_per_energy;
      fks_scaled_bessel k = fks_bessel_k(x);
      sum += node.weight * cross_section(nucleus, energy) * pow(x * exp(-x) * (k.k0 + k.k1_less_k0), 2);
    }
    start = end;
  }
  return sum * FKS_FM2_PER_MB / (M_PI * M_PI);
}
