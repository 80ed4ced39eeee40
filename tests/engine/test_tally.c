#include "engine/tally.h"
#include "sampler/stream.h"
#include "support/testing.h"

/* Histograms with few bins and with many, for each size of a meeting, and enough to fill a list. */
enum {
  MOST_SLOTS = 12,
  HISTOGRAMS = 6 * MOST_SLOTS,
  SLOTS = HISTOGRAMS * MOST_SLOTS,
  BINS = 12 * HISTOGRAMS
};

static int lay_out(fks_slot *slots) {
  static const int n_bins[] = {1, 2, 13, 12, 20, 13};
  int count = 0;
  for (int h = 0, first_bin = 0; h < HISTOGRAMS; first_bin += n_bins[h++ % 6])
    for (int k = 0; k <= h / 6; k++)
      slots[count++] = (fks_slot){h, first_bin, n_bins[h % 6], .scale = k % 2};
  return count;
}

static void weights_in_one_bin_are_added_first(void **state) {
  (void)state;
  static fks_slot slots[SLOTS];
  static vreal bins[SLOTS], shares[SLOTS];
  static fks_lane_sum lane_sums[BINS];
  static double sums[2 * BINS], expected[2 * BINS];
  const fks_analysis_layout layout = {lay_out(slots), 2, slots, true};
  fks_arena arena = {0};
  fks_tally tally;
  assert_true(fks_tally_init(&tally, &layout, 1, &arena));
  uint64_t random = 1;
  for (int pack = 0; pack < 3; pack++) {
    const vreal weights[2] = {v_splat(3 + pack), v_splat(-2)};
    for (int lane = 0; lane < FKS_LANES; lane++) {
      double of_point[BINS] = {0};
      for (int slot = 0; slot < layout.n_slots; slot++) {
        int bin = fks_next_below(&random, 3)
                      ? slots[slot].first_bin + fks_next_below(&random, slots[slot].n_bins)
                      : -1;
        bins[slot][lane] = bin;
        shares[slot][lane] = bin < 0 ? (double)NAN : fks_next_below(&random, 9);
        if (bin >= 0)
          of_point[bin] += shares[slot][lane] * weights[slots[slot].scale][lane];
      }
      for (int bin = 0; bin < BINS; bin++) {
        expected[fks_sum_at(bin)] += of_point[bin];
        expected[fks_largest_at(bin)] = fmax(expected[fks_largest_at(bin)], fabs(of_point[bin]));
      }
    }
    fks_tally_fill(&tally, bins, shares, weights, lane_sums, sums);
    if (pack > 0)
      fks_tally_finish(&tally, lane_sums, sums);
  }
  for (int k = 0; k < 2 * BINS; k++)
    assert_within(sums[k], expected[k], 0);
  fks_arena_release(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(weights_in_one_bin_are_added_first)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
