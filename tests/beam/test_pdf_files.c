/* Finding sets and reading their files, sound and damaged. */
#include <locale.h>

#include "beam/fixtures.h"
#include "beam/lines.h"
#include "beam/pdf_set.h"

static fks_card set_of(const char *info, const char *member) {
  write_set("S", info, member);
  return with_fixed_coupling(hadron_card("S"));
}

static double gluon(fks_card card) {
  fks_beams beams = load(card);
  return density(&beams, FKS_GLUON, 0.05, 10);
}

static void numbers_are_rounded_as_by_strtod(void **state) {
  (void)state;
  uint64_t seed = 1;
  for (int i = 0; i < 20000; i++) {
    char text[100];
    double value = (test_uniform(&seed) - 0.5) * pow(10, 60 * test_uniform(&seed) - 30);
    snprintf(text, sizeof text, i % 3 == 0 ? "%.*E " : i % 3 == 1 ? "%.*g " : "%.*f ", i % 22, value);
    fks_line line = {text, text + strlen(text)};
    assert_true(fks_line_next_number(&line, &value));
    assert_within(value, strtod(text, NULL), 0);
  }
  static const char *const not_numbers[] = {"",    "- ",   ". ",     "1e+ ", "1,5 ",  "1.2.3 ",
                                            "nan", "inf ", "1e999 ", "0x1 ", "1-100 "};
  for (size_t i = 0; i < sizeof not_numbers / sizeof *not_numbers; i++) {
    double value;
    fks_line line = {not_numbers[i], not_numbers[i] + strlen(not_numbers[i])};
    assert_false(fks_line_next_number(&line, &value));
  }
}

static const char odd_info[] = "\xEF\xBB\xBFSetDesc: |-\r\n  ForcePositive: 7\r\n"
                               "Authors: Gl\xFC"
                               "ck\r\n  and others\r\nReference:\r\nExtra: {a: [1, {b: 2}]}\r\n"
                               "AlphaS_Type: ipol\r\nAlphaS_Qs: [1.5,\r\n  1.d2, ]\r\nAlphaS_Vals:\r\n"
                               "- 2.5e-1\r\n- .25\r\n";
static const char odd_member[] =
    "\xEF\xBB\xBF# comment\r\n  # indented\r\n PdfType: central\r\n Format: lhagrid1\r\n ---\r\n"
    "1D-3\t.01 +0.1 1.\r\n\r\n1 1.d2\r\n# comment\r\n0 2 \r\n"
    "2.5 -0.000000E+00\r\n25e-1 0\r\n0.25E+001 0\r\n2.5000000000000000000000001 0\r\n"
    "2.5 0\r\n2.5 0\r\n2.5 0\r\n2.5 1e-400\r\n ---";

static void reads_odd_but_sound_files(void **state) {
  (void)state;
  write_set("S", odd_info, odd_member);
  fks_beams beams = load(hadron_card("S"));
  assert_relative(density(&beams, FKS_GLUON, 0.005, 10), 2.5, 1e-15);
  assert_within(density(&beams, 2, 0.5, 10), 0, 0);
  assert_relative(alpha_s(&beams, 10), 0.25, 1e-15);
}

static void write_utf16(const char *name, const char *ascii) {
  FILE *file = fopen(text_of("%s/%s", test_folder, name), "wb");
  require(file, "cannot write %s", name);
  fputs("\xFF\xFE", file);
  for (; *ascii; ascii++)
    fwrite((char[]){*ascii, 0}, 1, 2, file);
  assert_int_equal(fclose(file), 0);
}

static void reads_files_that_an_editor_has_saved(void **state) {
  (void)state;
  fks_card card = set_of("Particle:\u00A02212\rParticle: 2212.0\rUnused: 1\rUnused: 2\rInterpolator: LOG",
                         "---\n0.001\u00A00.01 0.1 1\n1 100\n-2 2 21\n" FLAT_ROWS_7 "1 2 3\n---\n\x1A");
  assert_relative(gluon(card), 3, 1e-15);
  write_utf16("S/S.info", "Particle: 22\r\n");
  write_utf16("S/S_0000.dat", FLAT_MEMBER);
  assert_refused(card, "S is a set of the photon");
  write_utf16("S/S.info", "Particle: 2212\r\n");
  assert_relative(gluon(card), 3, 1e-15);
}

static const char *repeated(const char *part, int count) {
  char *text = fks_new(&test_arena, char, strlen(part) * count + 1), *out = text;
  require(text, "out of memory");
  for (int i = 0; i < count; i++)
    out = stpcpy(out, part);
  return text;
}

static const char *knots(int count) {
  char *text = fks_new(&test_arena, char, 16 * count), *out = text;
  require(text, "out of memory");
  for (int i = 1; i <= count; i++)
    out += sprintf(out, "%de-4 ", i);
  return text;
}

static void refuses_files_past_the_limits(void **state) {
  (void)state;
  assert_relative(gluon(set_of(repeated("#", 1 << 20), FLAT_MEMBER)), 3, 1e-15);
  assert_refused(set_of(repeated("#", (1 << 20) + 1), FLAT_MEMBER),
                 "S.info: its keys take more than the limit");
  assert_refused(set_of(repeated("a: 1\n", 50001), FLAT_MEMBER), "S.info:50001: more than the limit");
  assert_refused(set_of("%TAG !a! b\n---\n", FLAT_MEMBER), "%TAG");
  assert_refused(set_of("", text_of("---\n%s", repeated("1 ", 65536))), ":2: 65536 x knots are more than");
  assert_refused(set_of("", text_of("---\n%s\n%s\n21\n", knots(2000), knots(2001))),
                 "limit of 4000000 values");
  assert_int_equal(truncate(text_of("%s/S/S_0000.dat", test_folder), (32 << 20) + 1), 0);
  assert_refused(with_fixed_coupling(hadron_card("S")), "S_0000.dat: is larger than the limit");
}

static void reads_them_under_a_decimal_comma(void **state) {
  setenv("LOCPATH", LOCALE_DIR, 1);
  if (!setlocale(LC_NUMERIC, "comma"))
    skip_because("localedef could not make a locale with a decimal comma");
  assert_string_equal(text_of("%g", 0.5), "0,5");
  reads_odd_but_sound_files(state);
  setlocale(LC_NUMERIC, "C");
}

static void names_the_line_of_a_damaged_member(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"Format: lhagrid1\n", ":1: the file ends before the `---`"},
      {"Format: lhagrid2\n---\n" FLAT_GRID, ":1: Format: 'lhagrid2' is not supported"},
      {"a: b\nc: [1\n---\n" FLAT_GRID, ":3: not valid YAML"},
      {"<html>\n---\n", ":1: expected `Key: value`"},
      {"---\n", ":1: the line of x knots is missing"},
      {"---\n0.01 0.1 1\n", ":2: at least 4 x knots"},
      {"---\n0.001 0.1 0.1 1\n", ":2: the x knots must be positive and ascend, but number 3"},
      {"---\n0 0.01 0.1 1\n", ":2: the x knots must be positive"},
      {"---\n0.001 0.01 0.1 2\n", ":2: the last x knot, 2, is above 1"},
      {"---\n0.001 0.01 0.1 1\n5\n", ":3: at least 2 Q knots"},
      {"---\n0.001 0.01 0.1 1\n-1 5\n", ":3: the Q knots must be positive"},
      {"---\n0.001 0.01 0.1 1\n1 5\n1.5\n", ":4: 1.5 is not a flavour code"},
      {"---\n0.001 0.01 0.1 1\n1 5\n21 0\n", ":4: flavour 21 stands twice"},
      {"---\n" FLAT_HEAD "1 2\n", ":5: 2 values stand here, but there are 3 flavours"},
      {"---\n" FLAT_HEAD "1 2 3 4\n", ":5: 4 values stand here"},
      {"---\n" FLAT_HEAD "1 NaN 3\n", ":5: 'NaN' is not a number"},
      {"---\n" FLAT_HEAD "1 2,5 3\n", ":5: '2,5' is not a number of a sensible size; write a decimal point"},
      {"", ": is empty"},
      {"---\n" FLAT_HEAD "1 2 1e200\n", ":5: '1e200' is not a number of a sensible size"},
      {"---\n" FLAT_HEAD FLAT_ROWS_7 "---\n", ":12: the subgrid ends after 7 of its 8 rows"},
      {"---\n" FLAT_HEAD FLAT_ROWS_7 FLAT_ROWS_7, ":13: expected `---`"},
      {"---\n" FLAT_GRID "0.001 0.02 0.1 1\n", ":14: the x knots differ"},
      {"---\n" FLAT_GRID FLAT_GRID, ":15: this subgrid starts at Q = 1, but the one before ends at 100"},
      {"---\n" FLAT_GRID "0.001 0.01 0.1 1\n100 200\n2 -2 21\n", ":16: the flavours differ"},
      {"---\n0.001 0.01 0.1 1\n1 100\n7 8 9\n" FLAT_ROWS_7 "1 2 3\n---\n", ": the file holds no parton"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    assert_refused(set_of("", cases[i][0]), text_of("/S/S_0000.dat%s", cases[i][1]));
}

static void names_the_line_of_a_damaged_info(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"a: b\nInterpolator: cubic", ":2: Interpolator: 'cubic' is not supported (supported: logcubic, log)"},
      {"Extrapolator: error", ":1: Extrapolator: 'error' is not supported"},
      {"ForcePositive: 3", ":1: ForcePositive: expected a number from 0 to 2"},
      {"NumMembers: 1.5", ":1: NumMembers: expected a whole number"},
      {"Particle: [1]", ":1: Particle: expected a single value"},
      {"- a\n- b", ":1: expected `Key: value`"},
      {"a: &x 1\nb: *x", ":2: YAML aliases"},
      {"a: [[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]", ":1: lists are nested too deeply"},
      {"a: b\nc: \x01", ":2: not valid YAML"},
      {"Interpolator: \"a\\nb\"", ":1: Interpolator: 'a b' is not supported"},
      {"ForcePositive: 1,0",
       ":1: ForcePositive: expected a number from 0 to 2, not '1,0'; write a decimal point"},
      {"ForcePositive: 1\na: b\nForcePositive: 2", ":3: ForcePositive: the key is repeated from line 1"},
      {"a:\n\t- 1", ":2: a tab indents this line"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    assert_refused(set_of(cases[i][0], FLAT_MEMBER), text_of("/S/S.info%s", cases[i][1]));
}

/* Every cut loses the closing `---`, and a changed byte may or may not spoil the file. */
static void survives_cuts_and_changed_bytes(void **state) {
  (void)state;
  const char member[] = FLAT_MEMBER;
  for (int length = 0; length < (int)strlen(member) - 1; length++)
    assert_refused(set_of("", text_of("%.*s", length, member)), "S_0000.dat");
  uint64_t seed = 2;
  for (int trial = 0; trial < 1000; trial++) {
    static const char bytes[] = " \n-.e09#:[\xFF";
    char *files[] = {text_of("%s", odd_info), text_of("%s", odd_member)}, *file = files[trial % 2];
    file[(int)(test_uniform(&seed) * (double)strlen(file))] = bytes[trial / 2 % strlen(bytes)];
    write_set("S", files[0], files[1]);
    fks_card card = hadron_card("S");
    fks_beams beams;
    fksjet_error error;
    if (fks_beams_load(&card, &test_arena, &beams, &error) == FKSJET_OK)
      assert_true(isfinite(density(&beams, FKS_GLUON, 0.01, 3) + alpha_s(&beams, 3)));
    else
      require(strstr(error.message, "/S/S"), "no file in: %s", error.message);
  }
}

static void finds_members_by_name_and_number(void **state) {
  (void)state;
  write_set("Many", "NumMembers: 3", FLAT_MEMBER);
  write_file("Many/Many_0002.dat", "ForcePositive: 2\n---\n" FLAT_GRID);
  write_file("pdfsets.index", "# ID NAME version\n700 Other 1\n500 Many 1\n500 Later 1\n100 Early\n");
  for (int i = 0; i < 2; i++)
    assert_string_equal(load(with_fixed_coupling(hadron_card(i ? "502" : "Many/2"))).beam[0].pdf_file,
                        text_of("%s/Many/Many_0002.dat", test_folder));
  assert_refused(hadron_card("Many/1"), "Many_0001.dat: cannot be read");
  assert_refused(hadron_card("Many/3"), "whose last member is 2");
  assert_refused(hadron_card("Many/-1"), "is not NAME, NAME/member or an LHAPDF number");
  assert_refused(hadron_card("99"), "no pdfsets.index has the LHAPDF number 99");
  assert_refused(hadron_card("701"), "no PDF set 'Other'");
  assert_refused(hadron_card("Mnay"), "card:2: pdf: there is no PDF set 'Mnay' (the nearest is 'Many')");
  assert_refused(hadron_card("MRSAp"), "(the nearest is 'MRSAp_evolved')");
  assert_refused(hadron_card("Q"), test_folder);
}

static void keys_lie_in_layers(void **state) {
  (void)state;
  write_file("lhapdf.conf", "A: 1\nB: 1\nC: 1\nMCharm: 1");
  write_set("S", "B: 2\nC: 2", "C: 3\n---\n");
  fks_pdf_set set;
  assert_int_equal(fks_pdf_set_open("S", &test_arena, &set, NULL), FKSJET_OK);
  assert_int_equal(fks_pdf_set_read_member(&set, &test_arena, NULL), FKSJET_OK);
  static const char *const expected[][2] = {
      {"A", "1"}, {"B", "2"}, {"C", "3"}, {"MCharm", "1"}, {"MBottom", "4.19"}};
  for (int i = 0; i < 5; i++)
    assert_string_equal(fks_metadata_find(&set.metadata, expected[i][0])->values->text, expected[i][1]);
}

static void searches_the_folders_in_order(void **state) {
  (void)state;
  write_set("LHtoy", "", FLAT_MEMBER);
  fks_card toy = with_fixed_coupling(hadron_card("LHtoy"));
  const double bundled = 1.7 * pow(0.05, -0.1) * pow(0.95, 5);
  setenv("HOME", test_folder, 1);
  unsetenv("CONDA_PREFIX");
  setenv("LHAPATH", text_of(":%s/none:%s::", test_folder, test_folder), 1);
  setenv("LHAPDF_DATA_PATH", "::", 1);
  assert_relative(gluon(toy), bundled, 2e-5);
  unsetenv("LHAPDF_DATA_PATH");
  assert_relative(gluon(toy), 3, 1e-15);
  unsetenv("LHAPATH");
  assert_refused(hadron_card("Q"), text_of(": %s/.local/share/LHAPDF, /usr/local/share/LHAPDF", test_folder));
  assert_refused(hadron_card("Q"), "/tests/beam/../share/fksjet/pdfs, " SOURCE_DIR "/data/pdfs");
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_are_rounded_as_by_strtod),
                                     cmocka_unit_test(reads_odd_but_sound_files),
                                     cmocka_unit_test(reads_files_that_an_editor_has_saved),
                                     cmocka_unit_test(refuses_files_past_the_limits),
                                     cmocka_unit_test(reads_them_under_a_decimal_comma),
                                     cmocka_unit_test(names_the_line_of_a_damaged_member),
                                     cmocka_unit_test(names_the_line_of_a_damaged_info),
                                     cmocka_unit_test(survives_cuts_and_changed_bytes),
                                     cmocka_unit_test(finds_members_by_name_and_number),
                                     cmocka_unit_test(keys_lie_in_layers),
                                     cmocka_unit_test(searches_the_folders_in_order)};
  return cmocka_run_group_tests(tests, open_folder, close_folder);
}
