/* Real sets against the values that LHAPDF 6.5.4 gives for them. */
#include "beam/fixtures.h"
#include "beam/pdf_lanes.h"

enum { MAX_ROWS = 400 };

typedef struct {
  int member;
  double x, q, values[FKS_PDF_FLAVOURS];
} reference_row;

static int read_rows(const char *set, const char *kind, reference_row rows[MAX_ROWS]) {
  FILE *file = fopen(text_of(REFERENCE_DIR "/pdfs/ref/%s.tsv", set), "r");
  require(file, "no reference for %s", set);
  bool densities = strcmp(kind, "xf") == 0;
  int count = 0;
  for (char line[1000]; fgets(line, sizeof line, file) && count < MAX_ROWS;) {
    if (strncmp(line, kind, 2) != 0)
      continue;
    reference_row *row = &rows[count++];
    char *next;
    row->member = (int)strtol(line + 2, &next, 10);
    next = strchr(next + 1, '\t');
    row->x = densities ? strtod(next, &next) : 0;
    row->q = strtod(next, &next);
    for (int i = 0; i < (densities ? FKS_PDF_FLAVOURS : 1); i++)
      row->values[i] = strtod(next, &next);
  }
  fclose(file);
  require(count > 20 && count < MAX_ROWS, "%d rows for %s", count, set);
  return count;
}

static fks_beams load_member(const char *set, int member) {
  const char *request = text_of("%s/%d", set, member);
  return load(strcmp(set, "GRVG_HO_tab") == 0 ? photon_card(request) : hadron_card(request));
}

static void compare_lane(const fks_beam *beam, const reference_row *row, vreal x, vreal q, int lane) {
  vreal xf[FKS_PDF_FLAVOURS];
  fks_pdf_columns columns;
  fks_beam_densities(beam, v_log(x), v_log(q * q), xf);
  fks_pdf_evaluate(beam->pdf, v_log(x), v_log(q * q), &columns);
  xf[FKS_PDF_PHOTON] = columns.at[beam->pdf->column[FKS_PDF_PHOTON]];
  double largest = 1;
  for (int i = 0; i < FKS_PDF_FLAVOURS; i++)
    largest = fmax(largest, fabs(row->values[i]));
  for (int i = 0; i < FKS_PDF_FLAVOURS; i++)
    require(fabs(xf[i][lane] - row->values[i]) <= 1e-10 * fabs(row->values[i]) + 1e-13 * largest,
            "column %d at x = %.17g, Q = %.17g is %.17g, not %.17g", i, row->x, row->q, xf[i][lane],
            row->values[i]);
}

/* Each row is tried beside other rows, which lie in other regions, and then from a slice. */
static void compare_member(const char *set, const reference_row *rows, int count) {
  fks_beams beams = load_member(set, rows->member);
  for (int i = 0; i < count; i++) {
    vreal x = {0}, q = {0};
    for (int k = 0; k < FKS_LANES; k++) {
      x[(i + k) % FKS_LANES] = rows[(i + 37 * k) % count].x;
      q[(i + k) % FKS_LANES] = rows[(i + 37 * k) % count].q;
    }
    compare_lane(&beams.beam[0], &rows[i], x, q, i % FKS_LANES);
    assert_int_equal(fks_beams_expect_scale(&beams, 2 * log(rows[i].q), &test_arena, NULL), FKSJET_OK);
    compare_lane(&beams.beam[0], &rows[i], x, v_splat(rows[i].q), i % FKS_LANES);
  }
}

static double coupling_tolerance(const char *set, double q) {
  if (strcmp(set, "FORM_ode") == 0) /* LHAPDF interpolates a coarse table of its solution */
    return q > 6 ? 3e-6 : q >= 2 ? 1e-3 : 5e-3;
  return strcmp(set, "FORM_analytic") == 0 ? 1e-8 : 1e-13;
}

static void equals_lhapdf(void **state) {
  const char *set = *state;
  static reference_row rows[MAX_ROWS];
  int count = read_rows(set, "xf", rows);
  for (int first = 0, end = 0; first < count; first = end) {
    while (end < count && rows[end].member == rows[first].member)
      end++;
    compare_member(set, rows + first, end - first);
  }
  count = read_rows(set, "as", rows);
  fks_beams beams;
  for (int i = 0; i < count; i++) {
    if (i == 0 || rows[i].member != rows[i - 1].member)
      beams = load_member(set, rows[i].member);
    assert_relative(alpha_s(&beams, rows[i].q), rows[i].values[0], coupling_tolerance(set, rows[i].q));
  }
  fks_arena_release(&test_arena);
}

static void finds_a_member_by_its_number(void **state) {
  (void)state;
  assert_non_null(strstr(load(hadron_card("11052")).beam[0].pdf_file, "/CT10nlo_0052.dat"));
  assert_refused(hadron_card("11053"), "member 53 of CT10nlo, whose last member is 52");
  assert_refused(photon_card("14400"), "CT18NLO is a set of a hadron");
}

#define SET(set)                                                                                             \
  { .name = (set), .test_func = equals_lhapdf, .initial_state = (set) }

int main(void) {
  if (!have_reference_dir())
    return EXIT_SKIPPED;
  setenv("LHAPDF_DATA_PATH", REFERENCE_DIR "/pdfs/sets::", 1);
  const struct CMUnitTest tests[] = {
      SET("CT10nlo"),
      SET("CT18NLO"),
      SET("EPPS21nlo_CT18Anlo_Pb208"),
      SET("FORM_analytic"),
      SET("FORM_ode"),
      SET("GRVG_HO_tab"),
      SET("LUXqed17_plus_PDF4LHC15_nnlo_30"),
      SET("MRSAp_tab"),
      SET("MSTW2008nlo90cl"),
      SET("NNPDF23_lo_as_0119_qed"),
      SET("NNPDF31_nlo_as_0118"),
      SET("NNPDF40_nnlo_as_01180"),
      SET("nCTEQ15WZSIH_FullNuc_208_82"),
      SET("xFitterPI"),
      cmocka_unit_test(finds_a_member_by_its_number),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
