#include "card/warnings.h"

#include <math.h>

#include "base/particles.h"
#include "card/axes.h"
#include "card/boson_warnings.h"
#include "card/probe.h"
#include "card/range_warnings.h"
#include "card/ties.h"
#include "card/variables.h"

static const double small_radius = 0.15, small_y_cut = 1e-3;

static bool stays_empty(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  int partons = h->process->jets + (int)h->process->order;
  if (fks_fewest_jets(card, h) <= partons)
    return false;
  fks_phrase_add(warning, "stays empty: no event of at most %d partons has the jets that it needs", partons);
  return true;
}

/* With equal thresholds, any soft emission takes the second jet below its own, and real and virtual terms
 * leave a large logarithm: Frixione and Ridolfi, hep-ph/9707345. */
static bool has_symmetric_cuts(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  if (!fks_has_balanced_dijets(card, h) || fks_fewest_jets(card, h) != 2)
    return false;
  const fks_expression *keep = &card->jets[h->jets].keep;
  double threshold =
      fmax(fks_threshold_of(card, keep, fks_pt_of_jet(0)), fks_threshold_of(card, &h->cut, fks_pt_of_jet(2)));
  if (!fks_takes_born_near(card, h, threshold))
    return false;
  fks_phrase_add(warning,
                 "the cuts on the two jets are symmetric, or nearly so, at pt = %g GeV, where fixed order is "
                 "unreliable; cut harder on the first, as in pt1 > %.3g, or on pt1 + pt2",
                 threshold, 1.25 * threshold);
  return true;
}

/* Where jets are ranked by pt, the higher threshold then holds for both. */
static bool has_swapped_cuts(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  const fks_jet_card *jets = h->jets >= 0 ? &card->jets[h->jets] : NULL;
  bool by_pt = jets && card->collision != FKS_COLLISION_ANNIHILATION && !jets->rank.n_nodes &&
               jets->algorithm != FKS_JETS_CENTAURO;
  for (int softer = 2; by_pt && softer <= FKS_MAX_PARTONS; softer++)
    for (int harder = 1; harder < softer; harder++) {
      double first = fks_threshold_of(card, &h->cut, fks_pt_of_jet(harder));
      double second = fks_threshold_of(card, &h->cut, fks_pt_of_jet(softer));
      if (first > 0 && second > first) {
        fks_phrase_add(
            warning,
            "pt%d > %g has no effect beside pt%d > %g, as jet %d is the harder; are the two swapped?", harder,
            first, softer, second, harder);
        return true;
      }
    }
  return false;
}

/* Soft and collinear emission dominates between `limit`, the value without it, and `safe`. */
static const struct {
  fks_variable_kind kind;
  const char *name;
  double limit, safe;
} sudakov_regions[] = {
    {FKS_VAR_DPHI_OF, "dphi12", M_PI, M_PI - 0.1},
    {FKS_VAR_X_GAMMA, "x_gamma", 1, 0.9},
    {FKS_VAR_X_GAMMA_A, "x_gamma_a", 1, 0.9},
    {FKS_VAR_X_GAMMA_B, "x_gamma_b", 1, 0.9},
    {FKS_VAR_DPHI_LEPTON, "dphi_lepton", M_PI, M_PI - 0.1},
    {FKS_VAR_DPHI_MISS, "dphi_miss", M_PI, M_PI - 0.1},
    {FKS_VAR_DPHI_BOSON, "dphi_boson", M_PI, M_PI - 0.1},
    {FKS_VAR_DPHI_PHOTON, "dphi_photon", M_PI, M_PI - 0.1},
    {FKS_VAR_X_GAMMA_BOSON, "x_gamma_boson", 1, 0.9},
    {FKS_VAR_QT_BOSON, "qt_boson", 0, 10},
    {FKS_VAR_PARTICLE_PT, "pt_boson", 0, 10},
    {FKS_VAR_DPHI_LEPTONS, "dphi_leptons", M_PI, M_PI - 0.1},
    {FKS_VAR_DPHI_PHOTONS, "dphi_photons", M_PI, M_PI - 0.1},
    {FKS_VAR_PHI_STAR, "phi_star", 0, 0.1},
    {FKS_VAR_TAU_ZQ, "tau_zq", 0, 0.02},
    {FKS_VAR_TAU_ZE, "tau_ze", 0, 0.02},
    {FKS_VAR_TAU_C, "tau_c", 0, 0.02},
    {FKS_VAR_B_ZE, "b_ze", 0, 0.04},
    {FKS_VAR_RHO_E, "rho_e", 0, 0.02},
    {FKS_VAR_C_E, "c_e", 0, 0.08},
    {FKS_VAR_THRUST_T, "thrust_t", 1, 0.98},
    {FKS_VAR_THRUST, "thrust", 1, 0.98},
    {FKS_VAR_C_PARAMETER, "c_parameter", 0, 0.08},
    {FKS_VAR_HEAVY_JET_MASS, "heavy_jet_mass", 0, 0.02},
    {FKS_VAR_BROADENING_TOTAL, "broadening_total", 0, 0.04},
    {FKS_VAR_BROADENING_WIDE, "broadening_wide", 0, 0.04},
    {FKS_VAR_DURHAM_Y, "y23", 0, 1e-3},
};

/* Whether the Born events sit at the variable's limit, or pile up towards it. */
static bool reaches_limit(const fks_card *card, const fks_histogram_card *h, fks_variable_kind kind) {
  if (h->process->bosons)
    return fks_bosons_reach_limit(card, h, kind);
  if (kind == FKS_VAR_DPHI_OF)
    return fks_has_balanced_dijets(card, h);
  if (!fks_is_x_gamma(kind))
    return true;
  const fks_component *first = &h->process->components[0];
  return h->process->jets == 2 && (first->pointlike[0] || first->pointlike[1]);
}

static bool resolves_sudakov_edge(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  for (size_t i = 0; i < sizeof sudakov_regions / sizeof *sudakov_regions; i++) {
    fks_variable_kind kind = sudakov_regions[i].kind;
    double limit = sudakov_regions[i].limit, safe = sudakov_regions[i].safe;
    if (reaches_limit(card, h, kind) &&
        (fks_edges_between(card, h, (fks_variable){.kind = kind}, limit, safe) ||
         fks_cut_between(card, h, (fks_variable){.kind = kind}, limit, safe))) {
      fks_phrase_add(warning,
                     "an edge or a cut has %s between %.4g and %.4g, where soft emission dominates and fixed "
                     "order is unreliable; keep that range within one bin, or leave it out",
                     sudakov_regions[i].name, fmin(limit, safe), fmax(limit, safe));
      return true;
    }
  }
  return false;
}

/* Three partons end at C = 3/4, and the next order diverges there: Catani and Webber, hep-ph/9710333. */
static bool resolves_shoulder(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  if (h->process->jets != 3 ||
      fks_edges_between(card, h, (fks_variable){.kind = FKS_VAR_C_PARAMETER}, 0.725, 0.775) < 2)
    return false;
  fks_phrase_add(warning,
                 "narrow bins resolve the Sudakov shoulder at c_parameter = 3/4, where fixed order is "
                 "unreliable; widen them");
  return true;
}

static bool has_narrow_jets(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning) {
  if (h->jets < 0)
    return false;
  const fks_jet_card *jets = &card->jets[h->jets];
  bool radius = jets->r > 0;
  if (radius ? jets->r >= small_radius : jets->y_cut >= small_y_cut)
    return false;
  fks_phrase_add(warning, "the jets '%s' have %s = %g, whose large logarithm makes fixed order unreliable",
                 jets->name, radius ? "r" : "y_cut", radius ? jets->r : jets->y_cut);
  return true;
}

/* As far as its cut and its edges show. */
static bool can_fill_below(const fks_card *card, const fks_histogram_card *h, double q2) {
  fks_ranges ranges = fks_ranges_of(card, h->process, FKS_BY_KINEMATICS);
  ranges.of[FKS_VAR_Q2].high = fmin(ranges.of[FKS_VAR_Q2].high, q2);
  for (int a = 0; a < fks_count_axes(h); a++)
    if (fks_interval_of(fks_axis_of(h, a).expression, &ranges).high < fks_axis_of(h, a).edges[0])
      return false;
  return h->process->q2_min < q2 && fks_interval_of(&h->cut, &ranges).high != 0;
}

/* alpha_em does not run, and gives the Z its couplings too. In DIS, data are corrected to alpha(0), which
 * is then right for the photon; only a histogram that lies wholly above the Z's mass is warned of. */
static bool has_alpha_of_real_photons(const fks_card *card, const fks_histogram_card *h,
                                      fks_phrase *warning) {
  static const double at_zero = 1 / 137.036, at_z = 1 / 128.9;
  double alpha = card->couplings.alpha_em, z_mass = card->couplings.z_mass;
  if (card->collision == FKS_COLLISION_PARTONS || !h->process->z_exchange || h->normalise ||
      fabs(alpha / at_zero - 1) > 0.01)
    return false;
  bool dis = card->collision == FKS_COLLISION_DIS;
  if (dis ? can_fill_below(card, h, z_mass * z_mass) || !can_fill_below(card, h, INFINITY)
          : card->sqrt_s < z_mass / 2)
    return false;
  fks_phrase_add(warning,
                 "couplings.alpha_em is 1/%.4g, its value at Q = 0, which makes an absolute cross section %s "
                 "about %.0f%% too low; "
                 "set alpha_em: 1/%.4g, or normalise the histogram%s",
                 1 / alpha, dis ? "at Q above the Z's mass" : "near or above the Z",
                 100 * (1 - pow(alpha / at_z, 2)), 1 / at_z,
                 dis ? ", unless the data were corrected for the running" : "");
  return true;
}

typedef bool check(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning);

/* A check sees only regular bins: a point of a scan, or one of the slices that differ. */
static bool applies_to_a_part(const fks_card *card, check *applies, const fks_histogram_card *h,
                              fks_phrase *warning) {
  for (int k = 0; k < (h->slice_edges ? fks_count_slices(h) : fks_count_points(h)); k++) {
    fks_histogram_card part = h->slice_edges ? fks_slice_of(h, k) : fks_point_of(h, k);
    if (part.n_bins && applies(card, &part, warning))
      return true;
  }
  return false;
}

/* One warning for each check: that of the first histogram, with the names of a few more. */
static fksjet_status apply(fks_reader *reader, check *applies, fks_order lowest_order) {
  enum { MAX_NAMED = 8 };
  const fks_card *card = reader->card;
  const char *place = NULL;
  fks_phrase warning = {0};
  int others = 0;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++) {
    fks_phrase own = {0};
    if (h->derived || h->process->order < lowest_order || !applies_to_a_part(card, applies, h, &own))
      continue;
    if (!place) {
      place = h->place;
      warning = own;
    } else if (++others <= MAX_NAMED) {
      fks_phrase_add(&warning, "%s%.60s", others == 1 ? " (likewise " : ", ", h->name);
    }
  }
  if (others > MAX_NAMED)
    fks_phrase_add(&warning, " and %d more", others - MAX_NAMED);
  return place ? fks_warn(reader, place, "%s%s", warning.text, others ? ")" : "") : FKSJET_OK;
}

fksjet_status fks_add_warnings(fks_reader *reader) {
  static check *const at_nlo[] = {
      has_symmetric_cuts,        resolves_sudakov_edge,        resolves_shoulder,
      has_narrow_jets,           fks_has_symmetric_boson_cuts, fks_resolves_jacobian_peak,
      fks_has_bins_without_born, fks_may_need_absorptive_part, NULL};
  FKS_TRY(apply(reader, stays_empty, FKS_LO));
  FKS_TRY(apply(reader, has_swapped_cuts, FKS_LO));
  FKS_TRY(apply(reader, fks_has_swapped_boson_cuts, FKS_LO));
  FKS_TRY(apply(reader, fks_depends_on_a_tie, FKS_LO));
  FKS_TRY(apply(reader, fks_has_asymmetry_by_masses, FKS_LO));
  FKS_TRY(apply(reader, fks_has_stray_edges, FKS_LO));
  FKS_TRY(apply(reader, fks_has_stray_cuts, FKS_LO));
  FKS_TRY(apply(reader, has_alpha_of_real_photons, FKS_LO));
  for (check *const *c = at_nlo; *c; c++)
    FKS_TRY(apply(reader, *c, FKS_NLO));
  return FKSJET_OK;
}
