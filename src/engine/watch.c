/* Sums, for each bin, the weights that lie where the calculation is not to be trusted. */
#include "engine/pack.h"

#include "beam/pdf.h"

/* A tabulated coupling ends this near its ceiling. */
static const double CEILING_ROUNDING = 1e-6;

/* Within this factor of its cut, a damped Born has about as much as the cut takes away. */
static const double NEAR_BORN_CUT = 2;

/* Beside a Born that is less resolved, ordinary emissions come near their cut. */
static const double WELL_RESOLVED = 0.03;

static vmask outside(const fks_axis *axis, vreal value) {
  return (value < axis->low - FKS_KNOT_ROUNDING) | (value > axis->high + FKS_KNOT_ROUNDING);
}

/* `variation` is -1 for the nominal weight. */
static vmask beyond_limits(const fks_weighing *w, int scale, fks_watch watch, int variation) {
  const fks_beams *beams = variation < 0 ? w->integrand->beams : &w->integrand->varied_beams[variation];
  fks_scale_factors shift = variation < 0 ? (fks_scale_factors){0, 0} : w->integrand->log_factors[variation];
  const fks_factors *at_scale = &w->worker->factors[scale];
  const fks_point *point = fks_point_at(&w->pack->sample, fks_event_of_scale(w, scale));
  vmask beyond = {0};
  if (watch & FKS_WATCH_COUPLING)
    beyond |= fks_alpha_s_at(beams->alpha_s, at_scale->log_mu_r2 + shift.mu_r) >
              (1 - CEILING_ROUNDING) * FKS_ALPHA_S_MAX;
  for (int side = 0; side < 2; side++) {
    const fks_pdf *pdf = fks_has_leg(w->term->process->legs.coloured, side)
                             ? fks_beam_of(beams, w->term->process, side)->pdf
                             : NULL;
    if (pdf && watch & FKS_WATCH_PDF_SCALE)
      beyond |= outside(&pdf->log_q2, at_scale->luminosities.log_mu_f2 + shift.mu_f);
    if (pdf && watch & FKS_WATCH_PDF_X)
      beyond |= point->log_x[side] < pdf->log_x.low - FKS_KNOT_ROUNDING;
  }
  return beyond;
}

static vmask watched_lanes(const fks_weighing *w, int scale) {
  fks_watch watch = w->block->watch;
  const fks_variations *variations = &w->integrand->variations;
  const int nominal = -1;
  vmask in_variation = {0};
  for (int k = 0; k < fks_first_member(variations); k++)
    if (watch & (k < variations->n_scales ? FKS_WATCH_VARIATIONS : FKS_WATCH_ALTERNATIVES))
      in_variation |= beyond_limits(w, scale, FKS_WATCH_ALL, k);
  return beyond_limits(w, scale, watch, nominal) |
         (in_variation & ~beyond_limits(w, scale, FKS_WATCH_ALL, nominal));
}

static void add_to_watch(const fks_weighing *w, vmask lanes, vreal bin, vreal weight) {
  for (unsigned bits = v_bits(lanes & (bin >= 0)); bits; bits &= bits - 1) {
    int lane = __builtin_ctz(bits);
    w->result->sums[fks_watch_at(&w->integrand->sums, (int)bin[lane])] += weight[lane];
  }
}

void fks_watch_limits(const fks_weighing *w) {
  const vreal *shares = fks_shares_of(w->integrand, w->pack, 0);
  for (int slot = 0; slot < w->tally->n_slots; slot++) {
    int scale = w->tally->scale_of[slot];
    if (v_any(w->pack->found[slot] >= 0))
      add_to_watch(w, watched_lanes(w, scale), w->pack->found[slot],
                   shares ? shares[slot] * w->worker->weights[scale] : w->worker->weights[scale]);
  }
}

void fks_watch_technical_cut(const fks_weighing *w) {
  double cut = w->block->subtraction->technical_cut;
  vmask near = {0};
  if (w->term->kind == FKS_TERM_REAL)
    near =
        w->lanes & fks_is_near_technical_cut(&w->pack->sample, fks_emission_cut(w->term, cut), FKS_NEAR_CUT);
  if (w->term->projected && v_any(near))
    near &= fks_is_born_resolved(w->term, &w->pack->sample, WELL_RESOLVED);
  if (fks_has_born_cut(w->term))
    near |= w->lanes &
            ~fks_is_born_resolved(w->term, &w->pack->sample, NEAR_BORN_CUT * fks_born_cut_of(w->term, cut));
  if (!v_any(near))
    return;
  fks_merge_entries(w, w->worker->weights);
  for (int slot = 0; slot < w->tally->n_slots; slot++)
    add_to_watch(w, near, w->worker->entries[slot].bin, w->worker->entries[slot].weight);
}
