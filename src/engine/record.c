#include "engine/record.h"

#include <stdio.h>

#include "phasespace/bosons.h"
#include "phasespace/damping.h"

/* A weight may fade below this relative resolution. It has, once it is less than the largest one times the
 * fourth root of the resolution, which counts as at least FKS_SINGULAR, as rounding leaves a trace of a
 * weight. */
static const double FADING = 1e-3;

/* The survey goes to the very edges of the cube, where a map may lose all their digits. */
static vmask has_momenta(const fks_legs *legs, const fks_point *point) {
  const double rounding = 1e-11;
  vmask massless = v_true();
  FKS_FOR_EACH_LEG (leg, legs->partons)
    massless &= v_abs(p_dot(point->p[leg], point->p[leg])) <= rounding * v_square(point->p[leg].e);
  return massless;
}

/* An emission raises a pT far more readily than it parts two partons, so their kT counts double. */
static vreal reach_of_born(const fks_process *process, const fks_legs *legs, const fks_point *point,
                           vreal kt) {
  if (process->metric != FKS_METRIC_PT)
    return kt;
  vreal reach = 2 * kt;
  FKS_FOR_EACH_LEG (leg, legs->partons | legs->photons)
    reach = v_min(reach, v_sqrt(p_transverse2(point->p[leg])));
  return v_select(v_is_finite(kt), reach, kt);
}

vreal fks_record_entries(fks_record *record, const fks_view *view, int event, vmask *taken) {
  const fks_reading *reading = &view->readings[event];
  const fks_process *process = view->term.process;
  const fks_legs *legs = fks_legs_at(&view->term, event);
  const fks_point *point = fks_point_at(&view->sample, event);
  vreal weight = {0};
  for (int slot = 0; slot < reading->layout.n_slots; slot++) {
    const vreal *mu = reading->scales + 2 * reading->layout.slots[slot].scale;
    weight += v_abs(fks_entry_weight(reading, slot));
    record->bad_scale |= v_any(*taken & (reading->bins[slot] >= 0) &
                               ~((mu[0] > 0) & (mu[1] > 0) & v_is_finite(mu[0] + mu[1])));
  }
  record->entered |= v_any(*taken);
  fks_resolution resolution = view->term.projected ? (fks_resolution){v_splat(INFINITY), v_splat(INFINITY)}
                                                   : fks_resolution_of(process, legs, point);
  vreal relative = fks_relative_resolution(process, &view->sample.frame, resolution);
  vmask resolved = {0};
  if (view->histogram->entries.weight.n_nodes) {
    *taken &= has_momenta(legs, point);
    resolved = *taken & (relative >= FADING);
    record->bad_weight |= v_any(resolved & ~v_is_finite(weight));
    for (unsigned lanes = v_bits(resolved & v_is_finite(weight)); lanes; lanes &= lanes - 1)
      record->largest_weight = fmax(record->largest_weight, weight[__builtin_ctz(lanes)]);
    vmask faded = *taken & ~resolved &
                  ~(weight > record->largest_weight * v_sqrt(v_sqrt(v_max(relative, v_splat(FKS_SINGULAR)))));
    record->faded |= v_any(faded);
    *taken &= ~faded;
  }
  fks_note_lowest(*taken & ~resolved, relative, &record->lowest_relative);
  fks_note_lowest(*taken, resolution.ht, &record->lowest_ht);
  fks_note_lowest(*taken, resolution.kt, &record->lowest_kt);
  if (event == FKS_AT_BORN)
    fks_note_lowest(*taken, reach_of_born(process, legs, point, resolution.kt), &record->lowest_born_kt);
  return v_log(v_min(resolution.ht, resolution.kt) * (1 / process->sqrt_s));
}

static fksjet_status refuse_singular_bosons(const fks_view *view, fksjet_error *error) {
  const fks_legs *legs = &view->term.process->legs;
  int jets = legs->n_partons;
  bool photons = legs->photons;
  char of_jets[64];
  snprintf(of_jets, sizeof of_jets, "%d hard, separate jets", jets);
  const char *needed = jets > 1                ? of_jets
                       : legs->n_recoiling > 2 ? "a hard jet, or a lower limit on pt_boson"
                                               : NULL;
  return fks_fail(
      error, FKSJET_BAD_INPUT,
      "%s: not infrared safe: it takes events whose %s are arbitrarily soft or collinear (below %.2g "
      "GeV, as far as can be computed), where the cross section is infinite; it needs cuts that ask for "
      "%s%s%s%s",
      view->histogram->place, photons ? "photons or partons" : "partons",
      FKS_SINGULAR * view->calculation->card->sqrt_s, photons ? "hard photons" : "",
      photons && needed ? " and " : "", needed ? needed : "",
      jets == 1 && needed ? ". The rate with any number of jets is that of jets: 0" : "");
}

static fksjet_status refuse_singular(const fks_view *view, fksjet_error *error) {
  if (fks_has_bosons(&view->term.process->legs))
    return refuse_singular_bosons(view, error);
  const fks_entries *entries = &view->histogram->entries;
  int jets = fks_count_jets(view->calculation);
  const char *other_way = entries->pairs == FKS_PAIRS_OF_PARTONS
                              ? ", or a weight that vanishes with each parton's energy and bins that stop "
                                "short of collinear and opposite pairs, at cos_angle = 1 and -1"
                          : entries->constituents || entries->pairs == FKS_PAIRS_OF_CONSTITUENTS
                              ? ", or a weight that vanishes with each parton's momentum and bins that stop "
                                "short of a distance of 0"
                          : entries->weight.n_nodes ? ", or a weight that vanishes there as a power"
                                                    : "";
  return fks_fail(
      error, FKSJET_BAD_INPUT,
      "%s: not infrared safe: it takes events whose %d partons are arbitrarily soft or collinear "
      "(below %.2g GeV, as far as can be computed), where the cross section is infinite; it needs "
      "cuts that ask for %d hard, separate jets%s",
      view->histogram->place, jets, FKS_SINGULAR * view->calculation->card->sqrt_s, jets, other_way);
}

fksjet_status fks_judge_record(const fks_record *record, const fks_view *view, fksjet_error *error) {
  const fks_histogram_card *histogram = view->histogram;
  if (fmin(record->lowest_ht, record->lowest_kt) < FKS_SINGULAR * view->calculation->card->sqrt_s)
    return refuse_singular(view, error);
  if (record->bad_scale)
    return fks_fail(
        error, FKSJET_BAD_INPUT, "%s: the scale is not a positive number for every event of '%s'%s",
        histogram->scale.mu_r.n_nodes ? histogram->scale.mu_r.place : view->calculation->scale.mu_r.place,
        histogram->name,
        fks_recoils_alone(&view->calculation->processes[0].legs)
            ? "; if it vanishes for one parton, as a pT in the Breit frame does, add Q to it, as in sqrt(q2 "
              "+ ht^2)"
            : "");
  if (record->bad_weight)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s: the weight is not a finite number for every entry; cut those away, or say what they "
                    "weigh with if(...)",
                    histogram->entries.weight.place);
  return FKSJET_OK;
}

fksjet_status fks_judge_born_cut(const fks_record *record, const fks_calculation *calculation, int histogram,
                                 fksjet_error *error) {
  double cut = fks_born_cut(calculation->subtraction.technical_cut);
  if (!(record->lowest_relative < cut))
    return FKSJET_OK;
  const char *place = calculation->histograms[histogram].place;
  return record->faded
             ? fks_fail(
                   error, FKSJET_BAD_INPUT,
                   "%s: not infrared safe, or too slowly so: its weight is still large for partons whose "
                   "resolution is %.2g of the hard scale; it needs a weight that vanishes there as a power",
                   place, record->lowest_relative)
             : fks_fail(
                   error, FKSJET_BAD_INPUT,
                   "%s: it takes partons whose resolution is %.2g of the hard scale, but another histogram's "
                   "weight needs a cut at %g; lower subtraction.technical_cut, or run the two apart",
                   place, record->lowest_relative, cut);
}
