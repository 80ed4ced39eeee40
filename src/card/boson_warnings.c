#include "card/boson_warnings.h"

#include <math.h>

#include "card/axes.h"
#include "card/probe.h"
#include "card/variables.h"

static double threshold_of(const fks_card *card, const fks_histogram_card *h, fks_particle_role particle) {
  return fks_threshold_of(card, &h->cut, fks_pt_of_particle(particle));
}

bool fks_has_swapped_boson_cuts(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  bool leptons = fks_gives_leptons(h->process->bosons);
  const char *name = leptons ? "pt_lepton" : "pt_photon";
  double first = threshold_of(card, h, leptons ? FKS_PARTICLE_LEPTON_1 : FKS_PARTICLE_PHOTON_1);
  double second = threshold_of(card, h, leptons ? FKS_PARTICLE_LEPTON_2 : FKS_PARTICLE_PHOTON_2);
  if (first <= 0 || second <= first)
    return false;
  fks_phrase_add(warning,
                 "%s1 > %g has no effect beside %s2 > %g, as the first is the harder; are the two swapped?",
                 name, first, name, second);
  return true;
}

static bool uses(const fks_histogram_card *h, bool (*is_wanted)(const fks_expression *)) {
  fks_expression_list list = fks_expressions_of(h);
  for (const fks_expression **e = list.items; *e; e++)
    if ((*e)->n_nodes && is_wanted(*e))
      return true;
  return false;
}

/* Whether an azimuth reaches the result other than through cos or abs. */
static bool has_signed_azimuth(const fks_expression *expression) {
  bool is_signed[FKS_MAX_EXPRESSION_NODES], last = false;
  for (int k = 0; k < expression->n_nodes; k++) {
    const fks_node *node = &expression->nodes[k];
    fks_variable_kind kind = node->variable.kind;
    if (node->operation == FKS_OP_VARIABLE)
      last = kind == FKS_VAR_PHI || kind == FKS_VAR_PHI_LEPTON || kind == FKS_VAR_PARTICLE_PHI ||
             kind == FKS_VAR_PHI_CS;
    else
      last = node->operation > FKS_OP_VARIABLE && node->operation != FKS_OP_COS &&
             node->operation != FKS_OP_ABS && (is_signed[node->left] || is_signed[node->right]);
    is_signed[k] = last;
  }
  return last;
}

/* It survives only where parity is violated, and the closed forms have it. */
bool fks_may_need_absorptive_part(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  const fks_process_card *process = h->process;
  bool numerical =
      card->collision == FKS_COLLISION_DIS ? process->jets >= 3 : process->bosons && process->jets >= 2;
  if (!numerical || !(process->z_exchange || process->w_exchange) ||
      (card->loops.blha && process == &card->process) || !uses(h, has_signed_azimuth))
    return false;
  fks_phrase_add(
      warning, "it uses the sign of an azimuth, but for this many jets the loops lack their absorptive part; "
               "only what is even in azimuths, as inside abs() or cos(), is right at NLO");
  return true;
}

static bool is_polar_angle(fks_variable variable) {
  return variable.kind == FKS_VAR_COS_THETA_CS;
}

static bool has_polar_angle(const fks_expression *expression) {
  return fks_has_variable(expression, is_polar_angle);
}

/* The lepton's vector coupling is 1 - 4 sin^2, so the asymmetry feels a shift that the rate does not. */
bool fks_has_asymmetry_by_masses(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  const fks_couplings_card *c = &card->couplings;
  if (!uses(h, has_polar_angle) || h->process->bosons != FKS_BOSONS_Z || c->g_fermi == 0)
    return false;
  fks_phrase_add(
      warning,
      "the masses give sin2_theta_w = %.4f, which suits the rate, but a forward-backward asymmetry needs the "
      "effective angle; set couplings: {alpha_em: 1/128.9, sin2_theta_w: 0.2315}",
      1 - pow(c->w_mass / c->z_mass, 2));
  return true;
}

static double threshold_of_softer(const fks_card *card, const fks_histogram_card *h) {
  double plus = threshold_of(card, h, FKS_PARTICLE_LEPTON_PLUS),
         minus = threshold_of(card, h, FKS_PARTICLE_LEPTON_MINUS);
  if (fks_is_w(h->process->bosons))
    return fmin(fmax(threshold_of(card, h, FKS_PARTICLE_LEPTON_1), fmax(plus, minus)),
                threshold_of(card, h, FKS_PARTICLE_NEUTRINO));
  return fmax(fmin(plus, minus), fmax(threshold_of(card, h, FKS_PARTICLE_LEPTON_2),
                                      threshold_of(card, h, FKS_PARTICLE_PHOTON_2)));
}

static double threshold_of_boson_and_jet(const fks_card *card, const fks_histogram_card *h) {
  if (h->jets < 0 || (fks_fewest_jets(card, h) != 1 && !h->each_jet.n_nodes))
    return 0;
  double jet = fmax(fks_threshold_of(card, &card->jets[h->jets].keep, fks_pt_of_jet(0)),
                    fks_threshold_of(card, &h->cut, fks_pt_of_jet(1)));
  double photon = h->process->bosons == FKS_BOSONS_PHOTON ? threshold_of(card, h, FKS_PARTICLE_PHOTON_1) : 0;
  double boson = fmax(photon, threshold_of(card, h, FKS_PARTICLE_BOSON));
  return jet < 1.05 * boson ? fmin(jet, boson) : 0;
}

/* As for two jets: any soft emission takes one of the two below its threshold. */
bool fks_has_symmetric_boson_cuts(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  const fks_process_card *process = h->process;
  if (!process->bosons || process->jets > 1 || fks_fewest_jets(card, h) > process->jets)
    return false;
  double threshold = process->jets ? threshold_of_boson_and_jet(card, h) : threshold_of_softer(card, h);
  if (!fks_takes_born_near(card, h, threshold))
    return false;
  fks_phrase_add(
      warning,
      "the cuts on %s are symmetric, or nearly so, at pt = %g GeV, where fixed order is less reliable than "
      "its scale band says; if you are free to, cut harder on one of the two",
      process->jets                        ? "the boson and the jet"
      : fks_gives_leptons(process->bosons) ? "the two leptons"
                                           : "the two photons",
      threshold);
  return true;
}

/* Without a recoil, the leptons of a resonance end at half its mass, within its width. */
bool fks_resolves_jacobian_peak(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  static const fks_particle_role leptons[] = {FKS_PARTICLE_LEPTON_1, FKS_PARTICLE_LEPTON_2,
                                              FKS_PARTICLE_LEPTON_PLUS, FKS_PARTICLE_LEPTON_MINUS,
                                              FKS_PARTICLE_NEUTRINO};
  const fks_process_card *process = h->process;
  const fks_couplings_card *c = &card->couplings;
  double mass = process->w_exchange ? c->w_mass : c->z_mass,
         width = process->w_exchange ? c->w_width : c->z_width;
  if (process->jets > 0 || mass < process->mass_min || mass > process->mass_max ||
      !fks_cut_allows(card, h, (fks_variable){.kind = FKS_VAR_PARTICLE_M}, mass) ||
      !fks_cut_allows(card, h, (fks_variable){.kind = FKS_VAR_MT_LEPTON}, mass))
    return false;
  double below = mass / 2 - width, above = mass / 2 + width, end = card->sqrt_s / 2;
  bool found = false;
  for (size_t k = 0; k < sizeof leptons / sizeof *leptons; k++) {
    fks_variable pt = fks_pt_of_particle(leptons[k]);
    found |= fks_edges_between(card, h, pt, below, above) || fks_edges_between(card, h, pt, above, end) > 1 ||
             fks_cut_between(card, h, pt, below, above) || threshold_of(card, h, leptons[k]) > below;
  }
  if (found)
    fks_phrase_add(
        warning,
        "a bin or a cut begins at or beyond the Jacobian peak of a lepton's pt, at %.3g GeV; fixed order is "
        "unreliable within a few GeV of it, and only of lowest order above it; keep the peak inside one bin",
        mass / 2);
  return found;
}

bool fks_has_bins_without_born(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  const fks_process_card *process = h->process;
  int fewest = fks_fewest_jets(card, h);
  if (!process->bosons || fewest > process->jets + (int)process->order)
    return false;
  bool all = fewest > process->jets || (process->jets == 0 && h->each_jet.n_nodes), some = false;
  if (process->jets <= 1) {
    all |= fks_value_at_born(card, h, &h->cut) == 0 && fewest == process->jets;
    for (int a = 0; a < fks_count_axes(h); a++) {
      fks_histogram_axis axis = fks_axis_of(h, a);
      double value = fks_value_at_born(card, h, axis.expression);
      some |= value < axis.edges[axis.n_edges - 2] || value >= axis.edges[1] + 1e-4;
      all |= value < axis.edges[0];
    }
  }
  if (all || some)
    fks_phrase_add(warning,
                   "%s filled by the real emission alone, and so only of lowest order; for NLO there, use "
                   "process: {jets: %d}%s",
                   all ? "it is" : "some bins are", process->jets + 1,
                   all ? "" : " in a histogram without the other bins");
  return all || some;
}

bool fks_bosons_reach_limit(const fks_card *card, const fks_histogram_card *h, fks_variable_kind kind) {
  const fks_process_card *process = h->process;
  const bool *pointlike = process->components[0].pointlike;
  switch (kind) {
  case FKS_VAR_PARTICLE_PT:
  case FKS_VAR_DPHI_LEPTONS:
  case FKS_VAR_DPHI_PHOTONS:
  case FKS_VAR_PHI_STAR:
    return process->bosons != FKS_BOSONS_PHOTON && fks_fewest_jets(card, h) == 0 && !h->each_jet.n_nodes;
  case FKS_VAR_DPHI_PHOTON:
    return process->jets == 1 && process->bosons == FKS_BOSONS_PHOTON;
  case FKS_VAR_X_GAMMA_BOSON:
    return process->jets == 1 && (pointlike[0] || pointlike[1]);
  default:
    return process->jets == 1 && (kind == FKS_VAR_DPHI_BOSON || kind == FKS_VAR_QT_BOSON);
  }
}
