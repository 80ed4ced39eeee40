/* Histograms with two axes and with smearing, against the same written out for single numbers. */
#include "analysis/binning.h"
#include "analysis/compiled_card.h"

enum { BINS = 3, SLICES = 2, ROW = 1 + BINS * SLICES, BATCHES = 2000 / FKS_LANES };

static const double edges[BINS + 1] = {10, 12, 20, 24}, second_edges[SLICES + 1] = {0, 1, 3};
#define AXES "edges: [[10, 12, 20, 24], [0, 1, 3]]"
#define HISTOGRAM(keys) "jets: {j: {algorithm: kt, r: 0.01}}\nhistograms:\n  first: {}\n  h: {" keys "}\n"

/* The part of an entry that lies above an edge. */
static double share_above(int edge, double x, double smearing) {
  if (edge == 0 || edge == BINS || smearing == 0)
    return x >= edges[edge];
  double window = smearing * fmin(edges[edge] - edges[edge - 1], edges[edge + 1] - edges[edge]);
  return fmin(fmax(0.5 + (x - edges[edge]) / window, 0), 1);
}

static void enter(double x, double second, double smearing, double row[ROW]) {
  for (int slice = 0; slice < SLICES; slice++)
    for (int bin = 0; bin < BINS && second >= second_edges[slice] && second < second_edges[slice + 1]; bin++)
      row[1 + slice * BINS + bin] += share_above(bin, x, smearing) - share_above(bin + 1, x, smearing);
}

static void assert_row(const compiled_card *compiled, int lane, const double expected[ROW]) {
  double row[ROW] = {0};
  for (int slot = 0; slot < compiled->layout.n_slots; slot++) {
    int bin = (int)compiled->bins[slot][lane];
    require(bin < ROW, "bin %d is beyond the row", bin);
    if (bin >= 0)
      row[bin] += compiled->layout.has_shares ? compiled->shares[slot][lane] : 1;
  }
  for (int bin = 0; bin < ROW; bin++)
    assert_within(row[bin], expected[bin], 1e-10);
}

/* Each parton is a jet of its own. */
static void compare(const char *card, double smearing, bool each_jet) {
  compiled_card compiled = compile_card(card, 2);
  assert_int_equal(compiled.layout.has_shares, smearing > 0);
  uint64_t seed = 3;
  for (int batch = 0; batch < BATCHES; batch++) {
    fks_event lanes = {0};
    double rows[FKS_LANES][ROW] = {{0}};
    for (int lane = 0; lane < FKS_LANES; lane++) {
      double pt[2], y[2];
      for (int k = 0; k < 2; k++) {
        pt[k] = uniform_in(&seed, 8, 26);
        y[k] = uniform_in(&seed, -1, 4);
        set_lane(&lanes.partons[k], lane, massless(pt[k], y[k], k));
      }
      rows[lane][0] = 1;
      for (int k = 0; k < 2; k++)
        if (each_jet || pt[k] > pt[!k])
          enter(pt[k], y[k], smearing, rows[lane]);
    }
    analyse(&compiled, &lanes);
    for (int lane = 0; lane < FKS_LANES; lane++)
      assert_row(&compiled, lane, rows[lane]);
  }
  free_compiled(&compiled);
}

static void two_axes_make_a_row_of_slices(void **state) {
  (void)state;
  compare(PP HISTOGRAM("value: [pt1, y1], " AXES), 0, false);
  compare(PP HISTOGRAM("each_jet: [pt, y], " AXES), 0, true);
}

static void smearing_shares_entries_within_a_slice(void **state) {
  (void)state;
  compare(PP HISTOGRAM("value: [pt1, y1], smearing: 0.3, " AXES), 0.3, false);
  compare(PP HISTOGRAM("each_jet: [pt, y], smearing: 1, " AXES), 1, true);
}

static void an_entry_on_an_edge_is_halved_unless_the_edge_is_outer(void **state) {
  (void)state;
  compiled_card compiled =
      compile_card(DIS HISTOGRAM("value: q2, smearing: 0.5, edges: [10, 12, 20, 24]"), 1);
  const double cases[][1 + ROW] = {
      {10, 1, 1}, {12, 1, 0.5, 0.5}, {12.25, 1, 0.25, 0.75}, {20, 1, 0, 0.5, 0.5}, {24, 1, 0, 0, 1},
      {24.01, 1}, {NAN, 1}};
  for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
    analyse(&compiled, &(fks_event){.q2 = v_splat(cases[k][0])});
    assert_row(&compiled, FKS_LANES - 1, cases[k] + 1);
  }
  free_compiled(&compiled);
}

static void any_number_of_bins_is_searched(void **state) {
  (void)state;
  enum { MOST = 130 };
  double given[MOST + 1];
  for (int k = 0; k <= MOST; k++)
    given[k] = k * k;
  fks_arena arena = {0};
  for (int n_bins = FKS_FEW_BINS + 1; n_bins <= MOST; n_bins++) {
    fks_edges *table = fks_arena_array(&arena, 1, fks_edges_size(n_bins));
    assert_non_null(table);
    fks_set_edges(n_bins, given, table);
    for (int bin = -1; bin <= n_bins; bin++) {
      vreal value = v_splat(NAN);
      value[1] = bin < 0 ? -1 : given[bin] + (bin == n_bins || bin % 2 ? 0.5 : 0);
      vreal found = fks_find_among_many_bins(n_bins, table, value, v_true());
      assert_true(found[0] == FKS_NO_BIN &&
                  found[1] == (bin < 0 || bin == n_bins ? FKS_NO_BIN : (double)bin));
    }
  }
  fks_arena_release(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_number_of_bins_is_searched), cmocka_unit_test(two_axes_make_a_row_of_slices),
      cmocka_unit_test(smearing_shares_entries_within_a_slice),
      cmocka_unit_test(an_entry_on_an_edge_is_halved_unless_the_edge_is_outer)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
