#include "engine/tally.h"

#include <string.h>

#include "simd/compress.h"

/* Up to three events, each of whose entries is smeared over two bins. */
enum { MOST_SLOTS_THAT_MEET = 2 * FKS_ORDERS * FKS_MAX_PARTONS * FKS_MAX_PARTONS };

/* Up to here, adding to every bin is faster than finding the entries. */
enum { MOST_BINS_IN_LANES = 12 };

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

static fks_meeting *start_meeting(fks_tally *tally, fks_slot slot, const int *slots) {
  fks_meeting *meeting = &tally->meetings[tally->n_meetings++];
  *meeting = (fks_meeting){slots, 0, slot.first_bin, slot.n_bins, -1};
  if (slot.n_bins <= MOST_BINS_IN_LANES) {
    meeting->first_lane_sum = tally->n_lane_sums;
    tally->n_lane_sums += slot.n_bins;
  }
  return meeting;
}

/* Walks all events' slots in the order of their bins, which it leaves in `slots`. */
static void list_meetings(fks_tally *tally, const fks_analysis_layout *layouts, int n_events, int *slots) {
  walker walkers[FKS_ORDERS] = {0};
  for (int e = 0, index = 0, scale = 0; e < n_events;
       index += layouts[e].n_slots, scale += layouts[e++].n_scales)
    walkers[e] = (walker){layouts[e].slots, layouts[e].slots + layouts[e].n_slots, index, scale};
  fks_meeting *meeting = NULL;
  for (walker *w; w = next_walker(walkers, n_events), w->next < w->end;) {
    int index = w->index++;
    fks_slot slot = *w->next++;
    tally->scale_of[index] = w->first_scale + slot.scale;
    if (!meeting || slot.first_bin != meeting->first_bin)
      meeting = start_meeting(tally, slot, slots);
    tally->n_pairs += meeting->size++;
    *slots++ = index;
  }
}

static void list_pairs(fks_tally *tally) {
  int(*pair)[2] = tally->pairs;
  for (const fks_meeting *meeting = tally->meetings; meeting < tally->meetings + tally->n_meetings; meeting++)
    for (int second = 1; second < meeting->size; second++)
      for (int first = 0; first < second; first++, pair++) {
        (*pair)[0] = meeting->slots[first];
        (*pair)[1] = meeting->slots[second];
      }
}

bool fks_tally_init(fks_tally *tally, const fks_analysis_layout *layouts, int n_events, fks_arena *arena) {
  int n_slots = 0;
  for (int e = 0; e < n_events; e++)
    n_slots += layouts[e].n_slots;
  *tally = (fks_tally){.n_slots = n_slots,
                       .scale_of = fks_new(arena, int, n_slots),
                       .meetings = fks_new(arena, fks_meeting, n_slots)};
  int *slots = fks_new(arena, int, n_slots);
  if (!tally->scale_of || !tally->meetings || !slots)
    return false;
  list_meetings(tally, layouts, n_events, slots);
  tally->pairs = fks_arena_array(arena, (size_t)tally->n_pairs + 1, sizeof *tally->pairs);
  if (tally->pairs)
    list_pairs(tally);
  return tally->pairs;
}

/* Calls an FKS_INLINE function with a meeting's size and room for its entries, which are registers for the
 * usual sizes: those of a value or of each jet, in one or two events. */
#define WITH_SIZE(function, size, ...)                                                                       \
  do {                                                                                                       \
    fks_entry few[7], many[MOST_SLOTS_THAT_MEET];                                                            \
    (size) == 1   ? function(1, few, __VA_ARGS__)                                                            \
    : (size) == 2 ? function(2, few, __VA_ARGS__)                                                            \
    : (size) == 3 ? function(3, few, __VA_ARGS__)                                                            \
    : (size) == 5 ? function(5, few, __VA_ARGS__)                                                            \
    : (size) == 7 ? function(7, few, __VA_ARGS__)                                                            \
                  : function(size, many, __VA_ARGS__);                                                       \
  } while (0)
#define UNROLLED _Pragma("GCC unroll 7")

typedef struct {
  const int *scale_of;
  const vreal *bins, *shares, *weights;
} slot_values;

FKS_INLINE void load_entries(int size, const int *slots, slot_values values, fks_entry *own) {
  UNROLLED
  for (int k = 0; k < size; k++) {
    vreal weight = values.weights[values.scale_of[slots[k]]];
    own[k] = (fks_entry){values.bins[slots[k]], values.shares ? weight * values.shares[slots[k]] : weight};
  }
}

/* Adds the entry's weight in the lanes where it has this bin. */
FKS_INLINE vreal add_if_in(vreal bin, fks_entry entry, vreal sum) {
#if FKS_LANES == 8 /* GCC 12 would mask first, and then add */
  return _mm512_mask_add_pd(sum, _mm512_cmp_pd_mask(entry.bin, bin, _CMP_EQ_OQ), sum, entry.weight);
#else
  return sum + v_where(entry.bin == bin, entry.weight);
#endif
}

/* The first entry in a bin takes the weights of the later ones. */
FKS_INLINE fks_entry merged_entry(int size, const fks_entry *own, int k) {
  fks_entry merged = own[k];
  UNROLLED
  for (int other = 0; other < size; other++) {
    if (other < k)
      merged.bin = v_select(own[k].bin == own[other].bin, v_splat(-1), merged.bin);
    else if (other > k)
      merged.weight = add_if_in(own[k].bin, own[other], merged.weight);
  }
  return merged;
}

FKS_INLINE void merge_meeting(int size, fks_entry *own, const int *slots, slot_values values,
                              fks_entry *entries) {
  load_entries(size, slots, values, own);
  UNROLLED
  for (int k = 0; k < size; k++)
    entries[slots[k]] = merged_entry(size, own, k);
}

void fks_tally_merge(const fks_tally *tally, const vreal *bins, const vreal *shares, const vreal *weights,
                     fks_entry *entries) {
  const slot_values values = {tally->scale_of, bins, shares, weights};
  for (const fks_meeting *meeting = tally->meetings; meeting < tally->meetings + tally->n_meetings; meeting++)
    WITH_SIZE(merge_meeting, meeting->size, meeting->slots, values, entries);
}

FKS_INLINE void fill_lanes(int size, fks_entry *own, const fks_meeting *meeting, slot_values values,
                           fks_lane_sum *lane_sums) {
  load_entries(size, meeting->slots, values, own);
  vreal bin = v_splat(meeting->first_bin);
  for (fks_lane_sum *sum = lane_sums + meeting->first_lane_sum, *end = sum + meeting->n_bins; sum < end;
       sum++) {
    vreal weight = v_where(own[0].bin == bin, own[0].weight);
    UNROLLED
    for (int k = 1; k < size; k++)
      weight = add_if_in(bin, own[k], weight);
    sum->sum += weight;
    sum->largest = v_max(sum->largest, v_abs(weight));
    bin += 1;
  }
}

/* Most lanes of most slots have no entry. A list of the others spares the branches. */
enum { LONG_LIST = 512 };
typedef struct {
  int32_t bins[LONG_LIST + MOST_SLOTS_THAT_MEET * FKS_LANES];
  double weights[LONG_LIST + MOST_SLOTS_THAT_MEET * FKS_LANES];
} entry_list;

FKS_INLINE void list_meeting(int size, fks_entry *own, const int *slots, slot_values values, entry_list *list,
                             int *count) {
  load_entries(size, slots, values, own);
  UNROLLED
  for (int k = 0; k < size; k++) {
    fks_entry entry = merged_entry(size, own, k);
    unsigned filled = v_bits(entry.bin >= 0);
    vindex bin = v_to_index(v_compress(filled, entry.bin));
    vreal weight = v_compress(filled, entry.weight);
    memcpy(list->bins + *count, &bin, sizeof bin);
    memcpy(list->weights + *count, &weight, sizeof weight);
    *count += __builtin_popcount(filled);
  }
}

static inline void add_to_bin(int bin, double weight, double size, double *sums) {
  double *sum = &sums[fks_sum_at(bin)], *largest = sum + fks_largest_at(0);
  *sum += weight;
  *largest = *largest > size ? *largest : size;
}

void fks_tally_fill(const fks_tally *tally, const vreal *bins, const vreal *shares, const vreal *weights,
                    fks_lane_sum *lane_sums, double *sums) {
  const slot_values values = {tally->scale_of, bins, shares, weights};
  for (const fks_meeting *meeting = tally->meetings, *end = meeting + tally->n_meetings; meeting < end;) {
    entry_list list;
    int count = 0;
    for (; meeting < end && count < LONG_LIST; meeting++)
      if (meeting->first_lane_sum >= 0)
        WITH_SIZE(fill_lanes, meeting->size, meeting, values, lane_sums);
      else
        WITH_SIZE(list_meeting, meeting->size, meeting->slots, values, &list, &count);
    for (int k = 0; k < count; k++)
      add_to_bin(list.bins[k], list.weights[k], fabs(list.weights[k]), sums);
  }
}

void fks_tally_finish(const fks_tally *tally, fks_lane_sum *lane_sums, double *sums) {
  for (const fks_meeting *meeting = tally->meetings; meeting < tally->meetings + tally->n_meetings; meeting++)
    for (int k = 0; meeting->first_lane_sum >= 0 && k < meeting->n_bins; k++) {
      fks_lane_sum *own = &lane_sums[meeting->first_lane_sum + k];
      double largest = 0;
      for (int lane = 0; lane < FKS_LANES; lane++)
        largest = largest > own->largest[lane] ? largest : own->largest[lane];
      add_to_bin(meeting->first_bin + k, v_sum(own->sum), largest, sums);
      *own = (fks_lane_sum){0};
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
