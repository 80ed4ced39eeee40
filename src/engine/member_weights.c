#include "engine/member_weights.h"

#include <string.h>

#include "beam/members_lanes.h"

/* The events of a point share look-ups. */
enum { REMEMBERED = 3 };

typedef struct {
  double log_x, log_mu2;
  fks_member_densities *densities;
} look_up;

typedef struct fks_member_memory {
  int count[2];
  look_up recent[2][REMEMBERED];
  float *scratch;
  vreal *changes;
  fks_weights open; /* of the point, in every lane */
} member_memory;

member_memory *fks_member_memory_new(const fks_members *members, fks_arena *arena) {
  int n_groups = members->padded / FKS_LANES;
  member_memory *memory = fks_new(arena, member_memory, 1);
  fks_member_densities *densities = fks_new(arena, fks_member_densities, 2 * REMEMBERED * n_groups);
  if (!memory || !densities)
    return NULL;
  for (int k = 0; k < 2 * REMEMBERED; k++)
    memory->recent[k % 2][k / 2].densities = densities + k * n_groups;
  memory->scratch = fks_new(arena, float, fks_members_scratch_size(members));
  memory->changes = fks_new(arena, vreal, n_groups);
  return memory->scratch && memory->changes ? memory : NULL;
}

/* NULL for a beam without partons. The last two that a side has given stay valid. */
static const fks_member_densities *densities_at(const fks_weighing *w, int side, double log_x,
                                                double log_mu2) {
  if (!fks_has_leg(w->term->process->legs.coloured, side))
    return NULL;
  member_memory *memory = w->worker->members;
  look_up *recent = memory->recent[side], *found = recent;
  while (found < recent + memory->count[side] && (found->log_x != log_x || found->log_mu2 != log_mu2))
    found++;
  if (found == recent + memory->count[side]) {
    found -= memory->count[side] == REMEMBERED;
    memory->count[side] += memory->count[side] < REMEMBERED;
    *found = (look_up){log_x, log_mu2, found->densities};
    fks_members_densities(w->integrand->variations.members, w->term->process->sources[side].beam, log_x,
                          log_mu2, memory->scratch, found->densities);
  }
  look_up latest = *found;
  memmove(recent + 1, recent, (size_t)(found - recent) * sizeof *recent);
  *recent = latest;
  return latest.densities;
}

typedef struct {
  const fks_member_densities *of[2];
} both_beams;

static both_beams look_up_both(const fks_weighing *w, const vreal log_x[2], int lane, double log_mu2) {
  return (both_beams){
      {densities_at(w, 0, log_x[0][lane], log_mu2), densities_at(w, 1, log_x[1][lane], log_mu2)}};
}

static void luminosity_of_group(const fks_weighing *w, both_beams beams, int group,
                                fks_by_channel *luminosity) {
  const vreal *xf[2] = {beams.of[0] ? beams.of[0][group].xf : NULL,
                        beams.of[1] ? beams.of[1][group].xf : NULL};
  fks_luminosity_from(w->term->process, xf, luminosity);
}

static vreal coupling_of_group(const fks_weighing *w, const fks_factors *nominal, int lane, int group) {
  const fks_members *members = w->integrand->variations.members;
  vreal coupling = v_splat(nominal->coupling[lane]);
  for (int k = 0; members->couplings_differ && k < FKS_LANES; k++) {
    const fks_beams *beams = fks_beams_of_member(members, group * FKS_LANES + k);
    if (beams->alpha_s != members->nominal->alpha_s)
      coupling[k] = w->common[lane] * fks_coupling_at(w->term, beams, v_splat(nominal->log_mu_r2[lane]))[0];
  }
  return coupling;
}

static void weigh_at_scale(const fks_weighing *w, int scale, int lane, int n_groups, vreal *weights) {
  const fks_factors *nominal = &w->worker->factors[scale];
  const fks_sample *sample = &w->pack->sample;
  int event = fks_event_of_scale(w, scale);
  bool real = event == FKS_AT_REAL, collinear = !real && fks_has_two_x(w->term);
  double log_mu_f2 = nominal->luminosities.log_mu_f2[lane];
  both_beams own = look_up_both(w, (real ? &sample->real : &sample->born)->log_x, lane, log_mu_f2);
  both_beams emitting =
      collinear ? look_up_both(w, fks_collinear_log_x(w->term, sample), lane, log_mu_f2) : own;
  fks_luminosities luminosities;
  luminosities.log_mu_f2 = v_splat(log_mu_f2);
  for (int group = 0; group < n_groups; group++) {
    luminosity_of_group(w, own, group, &luminosities.own);
    if (collinear)
      luminosity_of_group(w, emitting, group, &luminosities.collinear);
    fks_partonic partonic = fks_convolve(w->term, &w->worker->members->open, event, &luminosities, 0,
                                         w->term->process->n_channels);
    weights[group] = fks_with_coupling(partonic, v_splat(nominal->log_mu_r2[lane]),
                                       coupling_of_group(w, nominal, lane, group));
  }
}

/* From the last lane, which has the nominal beams, so that a member that equals those has no difference at
 * all. False if a weight is not a number: its member then keeps the nominal one. */
static bool take_differences(int n_groups, double gain, vreal *weights) {
  double nominal = weights[n_groups - 1][FKS_LANES - 1];
  vmask finite = v_true();
  for (int group = 0; group < n_groups; group++) {
    vreal change = gain * (weights[group] - nominal);
    finite &= v_is_finite(change);
    weights[group] = v_where(v_is_finite(change), change);
  }
  return v_all(finite);
}

static void add_row(double share, const vreal *changes, int count, double *sums) {
  int k = 0;
  for (vreal group; k + FKS_LANES <= count; k += FKS_LANES) {
    memcpy(&group, sums + k, sizeof group);
    group += share * changes[k / FKS_LANES];
    memcpy(sums + k, &group, sizeof group);
  }
  for (; k < count; k++)
    sums[k] += share * changes[k / FKS_LANES][k % FKS_LANES];
}

static void add_to_sums(const fks_weighing *w, int scale, int lane, const vreal *changes) {
  const fks_sums_layout *layout = &w->integrand->sums;
  const fks_variations *variations = &w->integrand->variations;
  const vreal *shares = fks_shares_of(w->integrand, w->pack, 0);
  for (int slot = 0; slot < w->tally->n_slots; slot++) {
    int bin = (int)w->pack->found[slot][lane];
    if (bin >= 0 && w->tally->scale_of[slot] == scale)
      add_row(shares ? shares[slot][lane] : 1, changes, variations->members->count,
              w->result->sums +
                  fks_varied_at(layout, bin, layout->n_initial_states + fks_first_member(variations)));
  }
}

static void spread_open_weights(const fks_weighing *w, int lane) {
  const fks_by_channel *parts = (const fks_by_channel *)&w->worker->open;
  fks_by_channel *spread = (fks_by_channel *)&w->worker->members->open;
  for (int part = 0; part < fks_count_weight_parts(w->term); part++)
    for (int c = 0; c < w->term->process->n_channels; c++)
      spread[part].of[c] = v_splat(parts[part].of[c][lane]);
}

void fks_weigh_members(const fks_weighing *w, int lane, double gain) {
  member_memory *memory = w->worker->members;
  int n_groups = w->integrand->variations.members->padded / FKS_LANES;
  bool finite = true;
  memory->count[0] = memory->count[1] = 0;
  spread_open_weights(w, lane);
  for (int scale = 0; scale < w->n_scales; scale++) {
    if (!w->worker->scale_lanes[scale][lane])
      continue;
    weigh_at_scale(w, scale, lane, n_groups, memory->changes);
    finite &= take_differences(n_groups, gain, memory->changes);
    add_to_sums(w, scale, lane, memory->changes);
  }
  w->result->counts.non_finite += !finite;
}
