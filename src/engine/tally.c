#include "engine/tally.h"

/* Up to three events, each of whose entries is smeared over two bins. */
enum { MOST_SLOTS_THAT_MEET = 2 * FKS_ORDERS * FKS_MAX_PARTONS * FKS_MAX_PARTONS };

/* How far the walk has come in one event's slots. */
typedef struct {
  const fks_slot *next, *end;
  int index, first_scale; /* in the group */
} walker;

/* That with the lowest bin, and of equals the first. */
static walker *next_walker(walker *walkers, int n_events) {
  walker *lowest = walkers;
  for (walker *w = walkers; w < walkers + n_events; w++)
    if (w->next < w->end && (lowest->next == lowest->end || w->next->first_bin < lowest->next->first_bin))
      lowest = w;
  return lowest;
}

/* Walks all events' slots in the order of their bins. Lists the pairs if there is room, and counts them. */
static void pair_slots(fks_tally *tally, const fks_analysis_layout *layouts, int n_events) {
  int meeting[MOST_SLOTS_THAT_MEET], count = 0, first_bin = -1;
  walker walkers[FKS_ORDERS] = {0};
  for (int e = 0, index = 0, scale = 0; e < n_events;
       index += layouts[e].n_slots, scale += layouts[e++].n_scales)
    walkers[e] = (walker){layouts[e].slots, layouts[e].slots + layouts[e].n_slots, index, scale};
  tally->n_pairs = 0;
  for (walker *w; w = next_walker(walkers, n_events), w->next < w->end;) {
    int index = w->index++;
    fks_slot slot = *w->next++;
    tally->scale_of[index] = w->first_scale + slot.scale;
    if (slot.first_bin != first_bin)
      count = 0;
    first_bin = slot.first_bin;
    for (int k = 0; tally->pairs && k < count; k++) {
      tally->pairs[tally->n_pairs + k][0] = meeting[k];
      tally->pairs[tally->n_pairs + k][1] = index;
    }
    tally->n_pairs += count;
    meeting[count++] = index;
  }
}

bool fks_tally_init(fks_tally *tally, const fks_analysis_layout *layouts, int n_events, int n_bins,
                    fks_arena *arena) {
  int n_slots = 0;
  for (int e = 0; e < n_events; e++)
    n_slots += layouts[e].n_slots;
  *tally = (fks_tally){.n_bins = n_bins, .n_slots = n_slots, .scale_of = fks_new(arena, int, n_slots)};
  if (!tally->scale_of)
    return false;
  pair_slots(tally, layouts, n_events);
  tally->pairs = fks_arena_array(arena, (size_t)tally->n_pairs + 1, sizeof *tally->pairs);
  pair_slots(tally, layouts, n_events);
  return tally->pairs;
}

void fks_tally_merge(const fks_tally *tally, const vreal *bins, const vreal *shares, const vreal *weights,
                     fks_entry *entries) {
  for (int slot = 0; slot < tally->n_slots; slot++)
    entries[slot] = (fks_entry){bins[slot], weights[tally->scale_of[slot]]};
  for (int slot = 0; shares && slot < tally->n_slots; slot++)
    entries[slot].weight *= shares[slot];
  for (int k = 0; k < tally->n_pairs; k++) {
    fks_entry *first = &entries[tally->pairs[k][0]], *second = &entries[tally->pairs[k][1]];
    vmask same = first->bin == second->bin;
    first->weight += v_where(same, second->weight);
    second->bin = v_select(same, v_splat(-1), second->bin);
  }
}

void fks_tally_fill(const fks_tally *tally, const fks_entry *entries, double *sums) {
  /* Lanes without an entry each have a spare bin, which spares a branch and a chain of additions. */
  vreal spare = {0};
  for (int lane = 0; lane < FKS_LANES; lane++)
    spare[lane] = tally->n_bins + lane;
  for (int slot = 0; slot < tally->n_slots; slot++) {
    vmask filled = entries[slot].bin >= 0;
    if (!v_any(filled))
      continue;
    vindex bin = v_to_index(v_select(filled, entries[slot].bin, spare));
    vreal weight = entries[slot].weight, size = v_abs(weight);
#pragma GCC unroll 8
    for (int lane = 0; lane < FKS_LANES; lane++) {
      double *largest = &sums[fks_largest_at(bin[lane])];
      sums[fks_sum_at(bin[lane])] += weight[lane];
      *largest = *largest > size[lane] ? *largest : size[lane];
    }
  }
}

vreal fks_tally_score(const fks_tally *tally, const fks_entry *entries, const double *importance) {
  vreal score = {0};
  for (int slot = 0; slot < tally->n_slots; slot++) {
    vmask filled = entries[slot].bin >= 0;
    if (v_any(filled))
      score += v_where(filled, v_gather(importance, v_to_index(v_where(filled, entries[slot].bin))) *
                                   v_square(entries[slot].weight));
  }
  return score;
}
