#include "card/shape_rules.h"

#include "card/axes.h"
#include "card/boson_variables.h"
#include "card/intervals.h"
#include "card/variables.h"

/* In GeV, and beside Q: less than any cut that is meant as one. */
static const double VANISHING = 1e-9;

/* The first that has such a variable, or NULL. `jets` may be NULL. */
static const fks_expression *find_use(const fks_histogram_card *h, const fks_jet_card *jets,
                                      fks_variable_test *is_wanted) {
  fks_expression_list own = fks_expressions_of(h);
  for (const fks_expression **e = own.items; *e; e++)
    if (fks_has_variable(*e, is_wanted))
      return *e;
  return !jets                                      ? NULL
         : fks_has_variable(&jets->keep, is_wanted) ? &jets->keep
         : fks_has_variable(&jets->rank, is_wanted) ? &jets->rank
                                                    : NULL;
}

static const fks_jet_card *jets_of(const fks_card *card, const fks_histogram_card *h) {
  return h->jets >= 0 ? &card->jets[h->jets] : NULL;
}

static bool is_groomed(fks_variable variable) {
  return fks_is_groomed(variable.kind);
}

static bool is_groomed_in_pair(fks_variable variable) {
  return fks_is_groomed(variable.kind) && variable.subject != FKS_OF_JET;
}

static bool is_zg(fks_variable variable) {
  return variable.kind == FKS_VAR_ZG;
}

/* These vanish in a collinear splitting. */
static bool opens_with_angle(fks_variable variable) {
  return variable.kind == FKS_VAR_RG || variable.kind == FKS_VAR_M_GROOMED || variable.kind == FKS_VAR_M ||
         fks_is_distance_from_axis(variable.kind);
}

static bool is_divided_by_current(fks_variable variable) {
  return variable.kind >= FKS_VAR_TAU_ZE && variable.kind <= FKS_VAR_C_E;
}

static bool is_inside_jet(fks_variable variable) {
  return fks_is_groomed(variable.kind) || fks_scope_of(variable) == FKS_SCOPE_CONSTITUENT;
}

bool fks_looks_inside_jets(const fks_card *card, const fks_histogram_card *h) {
  return h->entries.pairs == FKS_PAIRS_OF_CONSTITUENTS || find_use(h, jets_of(card, h), is_inside_jet);
}

fksjet_status fks_require_soft_drop(const fks_reader *reader, const fks_jet_card *jets,
                                    const fks_expression *expression) {
  if (!fks_has_variable(expression, is_groomed) || (jets && jets->soft_drop.z_cut > 0))
    return FKSJET_OK;
  return fks_fail(
      reader->error, FKSJET_BAD_INPUT,
      "%s: zg, rg and m_groomed need grooming; add soft_drop: {z_cut: 0.1, beta: 0} or the like to jets.%s",
      expression->place, jets ? jets->name : "NAME");
}

static fksjet_status check_grooming(const fks_reader *reader, const fks_histogram_card *h,
                                    const fks_jet_card *jets) {
  const fks_expression *use = find_use(h, NULL, is_groomed_in_pair);
  if (use && h->entries.pairs != FKS_PAIRS_OF_JETS)
    return fks_fail(reader->error, FKSJET_BAD_INPUT,
                    "%s: only a jet is groomed, and these pairs are of single partons", use->place);
  use = find_use(h, jets, is_groomed);
  if (!use)
    return FKSJET_OK;
  FKS_TRY(fks_require_soft_drop(reader, jets, use));
  use = find_use(h, jets, is_zg);
  if (use && jets && jets->soft_drop.beta >= 0 && !find_use(h, jets, opens_with_angle))
    return fks_fail(reader->error, FKSJET_BAD_INPUT,
                    "%s: zg is not collinear safe with beta >= 0: a splitting at any angle, however small, "
                    "sets it, and each "
                    "fixed order is infinite; add a lower cut on rg, as in where: rg > 0.05",
                    use->place);
  return FKSJET_OK;
}

/* As far as its cuts and its edges show. */
static bool takes_empty_hemisphere(const fks_card *card, const fks_histogram_card *h) {
  fks_ranges ranges = fks_ranges_of(card, h->process, FKS_BY_KINEMATICS);
  ranges.of[FKS_VAR_E_CURRENT].high = VANISHING;
  ranges.of[FKS_VAR_TAU_ZQ].low = 1 - VANISHING;
  for (int k = h->slice_edges != NULL; k < fks_count_axes(h); k++) {
    fks_histogram_axis axis = fks_axis_of(h, k);
    fks_interval values = fks_interval_of(axis.expression, &ranges);
    if (values.high < axis.edges[0] || values.low > axis.edges[axis.n_edges - 1])
      return false;
  }
  return fks_interval_of(&h->cut, &ranges).high != 0 && fks_interval_of(&h->where, &ranges).high != 0;
}

static fksjet_status check_hemisphere(const fks_reader *reader, const fks_histogram_card *h,
                                      const fks_jet_card *jets) {
  const fks_expression *use = find_use(h, jets, is_divided_by_current);
  if (!use && !h->scale.mu_r.n_nodes && fks_has_variable(&reader->card->scale.mu_r, is_divided_by_current))
    use = &reader->card->scale.mu_r;
  if (!use || !takes_empty_hemisphere(reader->card, h))
    return FKSJET_OK;
  return fks_fail(reader->error, FKSJET_BAD_INPUT,
                  "%s: not infrared safe: '%.200s' has a shape that is divided by the current hemisphere's "
                  "energy, so that one soft "
                  "gluon in an otherwise empty hemisphere decides it; add a lower cut on that energy, as in "
                  "cut: e_current > sqrt(q2) / 10",
                  use->place, use->text);
}

fksjet_status fks_check_shapes(const fks_reader *reader) {
  const fks_card *card = reader->card;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_filled; h++)
    for (int k = 0; k < fks_count_points(h); k++) {
      const fks_jet_card *jets = jets_of(card, h);
      fks_histogram_card point = fks_point_of(h, k);
      FKS_TRY(fks_check_boson_variables(reader, &point));
      FKS_TRY(check_grooming(reader, &point, jets));
      FKS_TRY(check_hemisphere(reader, &point, jets));
    }
  return FKSJET_OK;
}
