#include "engine/thinning.h"

#include "beam/members.h"
#include "engine/balance.h"
#include "simd/transpose.h"

/* The cost model's nanoseconds for a look-up of one beam's partons, and for each member that one from their
 * table has. */
static const double COST_OF_LOOK_UP = 55, COST_OF_MEMBER = 21;

typedef struct {
  double scales, members;
} for_both;

/* What the look-ups may add to the cost of weighing a point. Terms without an emission have few points at
 * NLO, and a beam's sector has most of the noise that the balances leave. */
static const for_both BORN_BUDGET = {0.15, 0.15}, VIRTUAL_BUDGET = {0.15, 0.06}, BEAM_BUDGET = {0.025, 0.06},
                      FINAL_STATE_BUDGET = {0.015, 0.03}, STRUCTURE_BUDGET = {1, 0.15};

/* A bin's recent size is that of about so many entries, from one pack in so many. It starts from 0, which
 * favours the first ones. */
static const double RECENT_ENTRIES = 32;
enum { PACKS_FOR_SIZES = 4 };

/* The share of the chances that is spread evenly: a small weight may have a large variation. */
static const double EVEN_SHARE = 0.1;

/* These two are the costs for each look-up of the nominal weight. The alternatives have the scales' points.
 * Their sets count as one, so that a longer series is no less precise. */
static double cost_of_scales(const fks_variations *variations) {
  int other_mu_f = 0;
  for (int k = 0; k < variations->n_scales; k++) {
    double factor = variations->items[k].factors.mu_f;
    other_mu_f += factor != 1 && (k == 0 || factor != variations->items[k - 1].factors.mu_f);
  }
  bool other_sets = variations->n_alternatives &&
                    fks_changes_a_set(&variations->alternatives[variations->n_alternatives - 1]);
  return (other_mu_f ? other_mu_f : other_sets) * COST_OF_LOOK_UP;
}

static double cost_of_members(const fks_members *members) {
  if (!members)
    return 0;
  bool tabulated = true;
  for (int side = 0; side < 2; side++)
    tabulated &= members->tables[side].differences || !members->tables[side].end;
  return members->padded * (tabulated ? COST_OF_MEMBER : FKS_WIDEST_PACK * COST_OF_LOOK_UP);
}

static for_both budget_of(const fks_term *term) {
  if (term->kind == FKS_TERM_STRUCTURE)
    return STRUCTURE_BUDGET;
  if (term->kind == FKS_TERM_REAL)
    return fks_is_beam_sector(term) ? BEAM_BUDGET : FINAL_STATE_BUDGET;
  return term->kind == FKS_TERM_BORN ? BORN_BUDGET : VIRTUAL_BUDGET;
}

static double affordable_share(double allowed, double cost) {
  return cost > allowed ? allowed / cost : 1;
}

/* Of a point whose weight has the usual size. */
static for_both usual_chances(const fks_weighing *w, double cost) {
  const fks_variations *variations = &w->integrand->variations;
  int look_ups = w->worker->densities.count[0] + w->worker->densities.count[1];
  if (!look_ups || w->block->every_variation || fks_feeds_sinks(w->result))
    return (for_both){1, 1};
  for_both budget = budget_of(w->term);
  double each = cost / look_ups + COST_OF_LOOK_UP;
  return (for_both){affordable_share(budget.scales * each, cost_of_scales(variations)),
                    affordable_share(budget.members * each, cost_of_members(variations->members))};
}

/* Of each point: the largest ratio of one of its entries to the recent ones of that bin. The sums are those
 * of one replica in one stage, which no thread, rank or checkpoint changes. */
static vreal heaviness(const fks_weighing *w) {
  const double *sizes = w->result->sums + fks_thinning_at(&w->integrand->sums, 0, FKS_RECENT_SIZE);
  vreal heaviest = {0};
  for (int slot = 0; slot < w->tally->n_slots; slot++) {
    vreal bin = w->worker->entries[slot].bin;
    if (!v_any(bin >= 0))
      continue;
    vindex at = v_to_index(v_where(bin >= 0, bin * w->integrand->sums.stride));
    vreal recent, unused;
    v_load_neighbours(sizes, at, &recent, &unused);
    heaviest = v_max(v_where(bin >= 0, v_abs(w->worker->entries[slot].weight) / recent), heaviest);
  }
  return EVEN_SHARE + (1 - EVEN_SHARE) * RECENT_ENTRIES * heaviest;
}

/* One random number picks the points, each with its own chance. */
static vreal gains_of_points(vreal chance, double position) {
  vreal gains = {0};
  if (position + v_sum(chance) < 1)
    return gains;
  for (int lane = 0; lane < FKS_LANES; lane++) {
    position += chance[lane];
    if (position < 1)
      continue;
    position -= 1;
    gains[lane] = 1 / chance[lane];
  }
  return gains;
}

/* Of each lane's bin, keeps a part and adds the lane's value. Lanes without one have a spare pair of the
 * sums. */
FKS_INLINE void add_to_row(const fks_weighing *w, int row, double kept, vreal bins, vreal values) {
  const fks_sums_layout *layout = &w->integrand->sums;
  if (!v_any(bins >= 0))
    return;
  vreal spare = {0};
  for (int lane = 0; lane < FKS_LANES; lane++)
    spare[lane] = 2 * lane;
  vindex at = v_to_index(v_select(bins >= 0, (double)fks_thinning_at(layout, 0, row) + bins * layout->stride,
                                  (double)fks_sum_at(layout->n_bins) + spare));
  values = v_where(bins >= 0, values);
  double *sums = w->result->sums;
#pragma GCC unroll 8
  for (int lane = 0; lane < FKS_LANES; lane++)
    sums[at[lane]] = kept * sums[at[lane]] + values[lane];
}

static void note_sizes(const fks_weighing *w) {
  for (int slot = 0; slot < w->tally->n_slots; slot++)
    add_to_row(w, FKS_RECENT_SIZE, 1 - 1 / RECENT_ENTRIES, w->worker->entries[slot].bin,
               v_abs(w->worker->entries[slot].weight));
}

static void add_weights(const fks_weighing *w, int row, vreal gains) {
  for (const fks_entry *e = w->worker->entries; e < w->worker->entries + w->tally->n_slots; e++)
    add_to_row(w, row, 1, e->bin, gains * e->weight);
}

/* The coefficient of ln(muF^2) in the weight at a scale of the Born momenta or of their projection. */
static vreal log_at(const fks_weighing *w, int scale) {
  const fks_weights *open = &w->worker->open;
  const fks_factors *nominal = &w->worker->factors[scale];
  vreal sum = {0};
  for (int c = 0; c < w->term->process->n_channels; c++)
    sum += open->born_log_mu_f.of[c] * nominal->luminosities.own.of[c] +
           open->collinear_log_mu_f.of[c] * nominal->luminosities.collinear.of[c];
  return nominal->coupling * (fks_event_of_scale(w, scale) == FKS_AT_PROJECTION ? -sum : sum);
}

/* In a beam's sector, that logarithm is as large where an event and its counter-event cancel as elsewhere. */
static void add_logs(const fks_weighing *w, double gain) {
  bool has_shares = w->integrand->layout[0].has_shares;
  vreal at_scale = {0};
  for (int slot = 0, scale = -1; slot < w->integrand->bins_at[fks_extra_partons(w->term, FKS_AT_REAL)];
       slot++) {
    if (scale != w->tally->scale_of[slot])
      at_scale = log_at(w, scale = w->tally->scale_of[slot]);
    vreal logs = has_shares ? fks_shares_of(w->integrand, w->pack, 0)[slot] * at_scale : at_scale;
    add_to_row(w, FKS_LOG_SUM, 1, w->pack->found[slot], logs);
    if (gain > 0)
      add_to_row(w, FKS_SCALES_LOG_SUM, 1, w->pack->found[slot], gain * logs);
  }
}

static void add_to_balances(const fks_weighing *w, const fks_gains *gains) {
  const fks_variations *variations = &w->integrand->variations;
  if (variations->n_scales && fks_is_beam_sector(w->term))
    add_logs(w, gains->scales);
  if (fks_first_member(variations) && gains->scales > 0)
    add_weights(w, FKS_SCALES_SUM, v_splat(gains->scales));
  if (variations->members && v_any(gains->members > 0))
    add_weights(w, FKS_MEMBERS_SUM, gains->members);
}

static void thin_out(const fks_weighing *w, uint64_t serial, for_both usual, fks_gains *gains) {
  vreal heavy = v_where(w->lanes, heaviness(w));
  double draw = fks_bits_to_uniform(fks_pack_bits(w, serial, FKS_FOR_VARIATIONS));
  if (usual.scales < 1) {
    double chance = fmin(1, usual.scales * sqrt(v_sum(heavy * heavy) / FKS_LANES));
    gains->scales = draw < chance ? 1 / chance : 0;
  }
  if (usual.members < 1)
    gains->members = gains_of_points(v_min(usual.members * heavy, v_splat(1)), draw);
  bool opens_a_bin = v_any(heavy == INFINITY);
  if (opens_a_bin || serial % PACKS_FOR_SIZES == 0)
    note_sizes(w);
}

fks_gains fks_draw_gains(const fks_weighing *w, uint64_t serial, double cost) {
  fks_gains gains = {1, v_where(w->lanes, v_splat(1))};
  if (!fks_has_thinning_rows(&w->integrand->sums))
    return gains;
  fks_merge_entries(w, w->worker->weights);
  for_both usual = usual_chances(w, cost);
  if (usual.scales < 1 || usual.members < 1)
    thin_out(w, serial, usual, &gains);
  add_to_balances(w, &gains);
  return gains;
}
