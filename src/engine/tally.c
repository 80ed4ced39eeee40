#include "engine/tally.h"

#include <string.h>

#include "simd/compress.h"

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

/* Walks all events' slots in the order of their bins. */
static void list_meetings(fks_tally *tally, const fks_analysis_layout *layouts, int n_events) {
  int *size = NULL, *end = tally->meetings, first_bin = -1;
  walker walkers[FKS_ORDERS] = {0};
  for (int e = 0, index = 0, scale = 0; e < n_events;
       index += layouts[e].n_slots, scale += layouts[e++].n_scales)
    walkers[e] = (walker){layouts[e].slots, layouts[e].slots + layouts[e].n_slots, index, scale};
  for (walker *w; w = next_walker(walkers, n_events), w->next < w->end;) {
    int index = w->index++;
    fks_slot slot = *w->next++;
    tally->scale_of[index] = w->first_scale + slot.scale;
    if (!size || slot.first_bin != first_bin)
      size = end++;
    first_bin = slot.first_bin;
    tally->n_pairs += (*size)++;
    *end++ = index;
  }
}

static void list_pairs(fks_tally *tally) {
  int(*pair)[2] = tally->pairs;
  for (const int *meeting = tally->meetings; *meeting; meeting += 1 + *meeting)
    for (int second = 2; second <= *meeting; second++)
      for (int first = 1; first < second; first++, pair++) {
        (*pair)[0] = meeting[first];
        (*pair)[1] = meeting[second];
      }
}

bool fks_tally_init(fks_tally *tally, const fks_analysis_layout *layouts, int n_events, fks_arena *arena) {
  int n_slots = 0;
  for (int e = 0; e < n_events; e++)
    n_slots += layouts[e].n_slots;
  *tally = (fks_tally){.n_slots = n_slots,
                       .scale_of = fks_new(arena, int, n_slots),
                       .meetings = fks_new(arena, int, 2 * n_slots + 1)};
  if (!tally->scale_of || !tally->meetings)
    return false;
  list_meetings(tally, layouts, n_events);
  tally->pairs = fks_arena_array(arena, (size_t)tally->n_pairs + 1, sizeof *tally->pairs);
  if (tally->pairs)
    list_pairs(tally);
  return tally->pairs;
}

typedef struct {
  const int *scale_of;
  const vreal *bins, *shares, *weights;
} slot_values;

/* The first slot with a bin takes the weights of the later ones. `own` has room for `count`. */
FKS_INLINE void merge_meeting(int count, const int *slots, slot_values values, fks_entry *own,
                              fks_entry *entries) {
#pragma GCC unroll 7
  for (int k = 0; k < count; k++) {
    vreal weight = values.weights[values.scale_of[slots[k]]];
    own[k] = (fks_entry){values.bins[slots[k]], values.shares ? weight * values.shares[slots[k]] : weight};
  }
#pragma GCC unroll 7
  for (int k = 0; k < count; k++) {
    vreal bin = own[k].bin, weight = own[k].weight;
#pragma GCC unroll 7
    for (int other = 0; other < count; other++) {
      vmask same = own[k].bin == own[other].bin;
      if (other < k)
        bin = v_select(same, v_splat(-1), bin);
      else if (other > k)
        weight += v_where(same, own[other].weight);
    }
    entries[slots[k]] = (fks_entry){bin, weight};
  }
}

/* Small meetings stay in registers. The usual ones are of a value or of each jet, in one or two events. */
void fks_tally_merge(const fks_tally *tally, const vreal *bins, const vreal *shares, const vreal *weights,
                     fks_entry *entries) {
  const slot_values values = {tally->scale_of, bins, shares, weights};
  for (const int *meeting = tally->meetings; *meeting; meeting += 1 + *meeting) {
    fks_entry few[7], many[MOST_SLOTS_THAT_MEET];
    if (*meeting == 1)
      merge_meeting(1, meeting + 1, values, few, entries);
    else if (*meeting == 2)
      merge_meeting(2, meeting + 1, values, few, entries);
    else if (*meeting == 3)
      merge_meeting(3, meeting + 1, values, few, entries);
    else if (*meeting == 5)
      merge_meeting(5, meeting + 1, values, few, entries);
    else if (*meeting == 7)
      merge_meeting(7, meeting + 1, values, few, entries);
    else
      merge_meeting(*meeting, meeting + 1, values, many, entries);
  }
}

/* Most lanes of most slots are empty, so the entries are first listed, without a branch. */
void fks_tally_fill(const fks_tally *tally, const fks_entry *entries, double *sums) {
  enum { SLOTS_AT_ONCE = 64 };
  int32_t bins[SLOTS_AT_ONCE * FKS_LANES];
  double weights[SLOTS_AT_ONCE * FKS_LANES];
  for (int slot = 0, n_slots = tally->n_slots; slot < n_slots;) {
    int count = 0;
    for (int end = n_slots - slot < SLOTS_AT_ONCE ? n_slots : slot + SLOTS_AT_ONCE; slot < end; slot++) {
      unsigned filled = v_bits(entries[slot].bin >= 0);
      vindex bin = v_to_index(v_compress(filled, entries[slot].bin));
      vreal weight = v_compress(filled, entries[slot].weight);
      memcpy(bins + count, &bin, sizeof bin);
      memcpy(weights + count, &weight, sizeof weight);
      count += __builtin_popcount(filled);
    }
    for (int k = 0; k < count; k++) {
      double *sum = &sums[fks_sum_at(bins[k])], *largest = sum + fks_largest_at(0), size = fabs(weights[k]);
      *sum += weights[k];
      *largest = *largest > size ? *largest : size;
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
