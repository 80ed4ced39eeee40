/* A pack's open weights, convolved again for each initial state and variation. */
#include "engine/pack.h"

#include <string.h>

#include "engine/member_weights.h"
#include "engine/thinning.h"
#include "simd/transpose.h"

static vreal *varied_of(const fks_weighing *w, int scale) {
  return w->worker->varied + scale * w->integrand->sums.stride;
}

static bool is_used(const fks_weighing *w, int scale) {
  return v_any(w->worker->scale_lanes[scale]);
}

static void weigh_initial_states(const fks_weighing *w, int scale) {
  const fks_factors *at_scale = &w->worker->factors[scale];
  vreal *weights = varied_of(w, scale);
  for (int c = 0; c < w->term->process->n_channels; c++) {
    fks_partonic partonic = fks_convolve(w->term, &w->worker->open, fks_event_of_scale(w, scale),
                                         &at_scale->luminosities, c, c + 1);
    weights[w->integrand->state_of[w->block->term][c]] +=
        fks_with_coupling(partonic, at_scale->log_mu_r2, at_scale->coupling);
  }
}

static vreal coupling_at(const fks_weighing *w, int scale, int k, fks_coupling_memory *memory) {
  const fks_factors *nominal = &w->worker->factors[scale];
  const fks_beams *beams = &w->integrand->varied_beams[k];
  double factor = w->integrand->variations.items[k].factors.mu_r;
  if (k >= w->integrand->variations.n_scales)
    return beams->alpha_s == w->integrand->beams->alpha_s
               ? nominal->coupling
               : w->common * fks_coupling_at(w->term, beams, nominal->log_mu_r2);
  if (factor == 1)
    return nominal->coupling;
  const int size = sizeof memory->recent / sizeof *memory->recent;
  for (int i = 0; i < size && i < memory->count; i++)
    if (memory->recent[i].factor == factor)
      return memory->recent[i].coupling;
  int i = memory->count++ % size;
  memory->recent[i].factor = factor;
  return memory->recent[i].coupling =
             w->common *
             fks_coupling_at(w->term, beams, nominal->log_mu_r2 + w->integrand->log_factors[k].mu_r);
}

static bool have_same_sets(const fks_beams *one, const fks_beams *other) {
  return one->beam[0].pdf == other->beam[0].pdf && one->beam[1].pdf == other->beam[1].pdf;
}

static fks_partonic partonic_at(const fks_weighing *w, int scale, int k) {
  const fks_luminosities *nominal = &w->worker->factors[scale].luminosities;
  fks_luminosities varied;
  int event = fks_event_of_scale(w, scale);
  double shift = w->integrand->log_factors[k].mu_f;
  bool same = shift == 0 && have_same_sets(&w->integrand->varied_beams[k], w->integrand->beams);
  if (!same)
    fks_luminosities_at(w->term, &w->integrand->varied_beams[k], &w->pack->sample, w->lanes, event,
                        nominal->log_mu_f2 + shift, &w->worker->densities, &varied);
  return fks_convolve(w->term, &w->worker->open, event, same ? nominal : &varied, 0,
                      w->term->process->n_channels);
}

/* The variations from `first` to before `end` have the same densities. All scales take their turn at those
 * before the next, as the events of a point share look-ups. */
static void weigh_alike(const fks_weighing *w, int first, int end, double gain,
                        fks_coupling_memory *memories) {
  for (int scale = 0; scale < w->n_scales; scale++) {
    if (!is_used(w, scale))
      continue;
    fks_partonic partonic = partonic_at(w, scale, first);
    vreal *weights = varied_of(w, scale) + w->integrand->sums.n_initial_states;
    for (int k = first; k < end; k++) {
      vreal log_mu_r2 = w->worker->factors[scale].log_mu_r2 + w->integrand->log_factors[k].mu_r;
      weights[k] =
          gain * (fks_with_coupling(partonic, log_mu_r2, coupling_at(w, scale, k, &memories[scale])) -
                  w->worker->weights[scale]);
    }
  }
}

/* A weight that is not a number is counted, and its variation keeps the nominal one. */
static void turn_weights(const fks_weighing *w, int n_varied) {
  int stride = w->integrand->sums.stride;
  vmask faulty = {0};
  for (int scale = 0; scale < w->n_scales; scale++) {
    vmask lanes = w->worker->scale_lanes[scale];
    vreal *weights = varied_of(w, scale);
    double *turned = w->worker->varied_of_lane + scale * stride * FKS_LANES;
    for (int k = 0; k < n_varied; k++) {
      faulty |= lanes & ~v_is_finite(weights[k]);
      weights[k] = v_where(lanes & v_is_finite(weights[k]), weights[k]);
    }
    for (int first = 0; first < n_varied; first += FKS_LANES) {
      vreal of_lane[FKS_LANES];
      v_transpose(weights + first, of_lane);
      for (int lane = 0; lane < FKS_LANES; lane++)
        *(vreal *)(turned + lane * stride + first) = of_lane[lane];
    }
  }
  w->result->counts.non_finite += (uint64_t)__builtin_popcount(v_bits(faulty));
}

static void add_to_sums(const fks_weighing *w, int n_varied) {
  const fks_sums_layout *layout = &w->integrand->sums;
  const vreal *shares = fks_shares_of(w->integrand, w->pack, 0);
  double *first_sum = w->result->sums + fks_varied_at(layout, 0, 0);
  size_t stride = (size_t)layout->stride;
  for (int slot = 0; slot < w->tally->n_slots; slot++) {
    const vreal *bins = &w->pack->found[slot];
    const double *turned = w->worker->varied_of_lane + w->tally->scale_of[slot] * stride * FKS_LANES;
    for (unsigned lanes = v_bits(*bins >= 0); lanes; lanes &= lanes - 1) {
      int lane = __builtin_ctz(lanes);
      double share = shares ? shares[slot][lane] : 1;
      vreal *sums = (vreal *)(first_sum + (size_t)(int)(*bins)[lane] * stride);
      const vreal *weights = (const vreal *)(turned + lane * stride);
      for (int k = 0; k * FKS_LANES < n_varied; k++)
        sums[k] += share * weights[k];
    }
  }
}

/* For the initial states, and for the first `n_variations`. */
static void weigh_whole_pack(const fks_weighing *w, int n_variations, double gain) {
  const fks_variations *variations = &w->integrand->variations;
  int n_states = w->integrand->sums.n_initial_states, n_varied = n_states + n_variations;
  if (!n_varied)
    return;
  fks_coupling_memory *memories = w->worker->couplings;
  for (int scale = 0; scale < w->n_scales; scale++) {
    memories[scale].count = 0;
    memset(varied_of(w, scale), 0, fks_round_to_packs((size_t)n_varied) * sizeof(vreal));
    if (n_states && is_used(w, scale))
      weigh_initial_states(w, scale);
  }
  for (int first = 0, end = 1; first < n_variations; first = end++) {
    while (end < n_variations &&
           variations->items[end].factors.mu_f == variations->items[first].factors.mu_f &&
           have_same_sets(&w->integrand->varied_beams[end], &w->integrand->varied_beams[first]))
      end++;
    weigh_alike(w, first, end, gain, memories);
  }
  turn_weights(w, n_varied);
  add_to_sums(w, n_varied);
}

/* Sinks read every variation from the pack. */
void fks_weigh_variations(const fks_weighing *w, uint64_t serial, double cost) {
  const fks_variations *variations = &w->integrand->variations;
  fks_gains gains = fks_draw_gains(w, serial, cost);
  if (fks_feeds_sinks(w->result)) {
    weigh_whole_pack(w, variations->count, 1);
    return;
  }
  weigh_whole_pack(w, gains.scales > 0 ? fks_first_member(variations) : 0, gains.scales);
  for (unsigned lanes = variations->members ? v_bits(gains.members > 0) : 0; lanes; lanes &= lanes - 1)
    fks_weigh_members(w, __builtin_ctz(lanes), gains.members[__builtin_ctz(lanes)]);
}
