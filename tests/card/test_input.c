/* Cards as people save and type them. */
#include <iconv.h>

#include "base/number.h"
#include "files.h"

#define TITLE "Z\u00FCrich \u2013 \U0001D6FE"

static void assert_clean(const fks_card *card, const char *title) {
  assert_string_equal(card->title, title);
  assert_string_equal(card->histograms[0].place, "card.yaml:8: histograms.h");
  assert_exactly(card->histograms[0].edges[2], 100);
}

static void write_encoded(const char *path, const char *text, const char *encoding) {
  char bytes[4096], *in = (char *)text, *out = bytes;
  size_t in_left = strlen(text), out_left = sizeof bytes;
  iconv_t converter = iconv_open(encoding, "UTF-8");
  require((intptr_t)converter != -1, "iconv lacks %s", encoding);
  assert_int_equal(iconv(converter, &in, &in_left, &out, &out_left), 0);
  iconv_close(converter);
  write_bytes(path, bytes, sizeof bytes - out_left);
}

static void reads_every_unicode_encoding(void **state) {
  const char *encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
  folder f = make_folder();
  for (int i = 0; i < 10; i++) {
    write_encoded(f.card, i % 2 ? "\uFEFF" PP "title: " TITLE : PP "title: " TITLE, encodings[i / 2]);
    const fks_card *card = load_file(state, f.card);
    assert_string_equal(card->title, TITLE);
    assert_int_equal(card->n_warnings, 0);
  }
  write_bytes(f.card, "a\0\n\0b", 5);
  assert_file_refused(f.card, "card.yaml:2: this is not text");
  assert_file_refused(f.table, "flux.txt: cannot be read");
  assert_file_refused(f.path, "cannot be read");
  remove_folder(&f);
}

static void reads_latin_1(void **state) {
  const fks_card *card = load(state, PP "title: " TITLE " # Z\xFCrich \x81\n", NULL);
  assert_clean(card, TITLE);
  assert_int_equal(card->n_warnings, 0);
  card = load(state, PP "title: Z\xFCrich \x96\n", NULL);
  assert_clean(card, "Z\u00FCrich \u2013");
  assert_holds(card->warnings[0], "card.yaml:9: this text is not UTF-8");
}

static void reads_any_line_end(void **state) {
  const char *ends[] = {"\r\n", "\r", " \t\n"};
  for (int i = 0; i < 3; i++) {
    char text[1024] = "", *out = text;
    for (const char *in = PP "\t\n\t# a comment\ntitle: T\n\x1A"; *in; in++)
      out = *in == '\n' ? stpcpy(out, ends[i]) : mempcpy(out, in, 1);
    assert_clean(load(state, text, NULL), "T");
  }
}

static void reads_pasted_text(void **state) {
  assert_int_equal(load(state, "```yaml\n" PP "```\n", NULL)->n_histograms, 1);
  assert_int_equal(load(state, "---\n" PP "run:\n\u00A0\u00A0seed:\u00A05\n---\n", NULL)->run.seed, 5);
  const fks_card *card = load(
      state, PP, "process.Order=NLO ; jets.j.algorithm=Anti-kT ; histograms.h.edges=[\u22121,\u03C0/2,2*pi]");
  assert_int_equal(card->jets[0].algorithm, FKS_JETS_ANTIKT);
  const double *edges = card->histograms[0].edges;
  assert_true(edges[0] == -1 && edges[1] == M_PI / 2 && edges[2] == 2 * M_PI);
}

static void reads_every_form_of_a_number(void **state) {
  const char *forms[] = {"2750e-2", "+27.50",       "2.75D+01", "275.d-1",    ".275E2",     "027.5",
                         "'27.5'",  "!!float 27.5", "27.5GeV",  "0.0275 TeV", "27_500 mev", "55/2"};
  for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
    char setting[80];
    snprintf(setting, sizeof setting, "beams.0.energy=%s", forms[i]);
    assert_exactly(load(state, PP, setting)->beams[0].energy, 27.5);
  }
  assert_exactly(load(state, PP, "run.precision=1 %")->run.precision, 0.01);
  assert_exactly(load(state, PP, "run.time=1.5h")->run.seconds, 5400);
  assert_exactly(load(state, PP, "run.time=2d")->run.seconds, 172800);
  assert_int_equal(load(state, PP, "run.points=10^7")->run.points, 10000000);
}

static void scans_numbers_exactly(void **state) {
  (void)state;
  uint64_t seed = 1;
  for (int i = 0; i < 2000; i++) {
    double x = (test_uniform(&seed) - 0.5) * pow(10, 200 * test_uniform(&seed) - 100), read = 0;
    char text[400];
    int length = snprintf(text, sizeof text, i % 2 ? "%.17g" : "%.140f", x);
    assert_ptr_equal(fks_scan_number(text, 0, &read), text + length);
    assert_exactly(read, x);
  }
}

static void names_ambiguous_forms(void **state) {
  (void)state;
  assert_refused(PP "run:\n  time: 1,5\n", NULL, "card.yaml:10: run.time: the comma in '1,5' is ambiguous");
  assert_refused(PP "run: {time: 1,5, precision: 0,5}\n", NULL, "card.yaml:9: run.time: the comma in '1,5'");
  assert_refused(PP, "jets.j={algorithm: kt, keep: abs(y) < 2,5 and pt > 1}", "jets.j.keep: the comma in");
  assert_refused(PP, "histograms.h.edges=[1,5, 10, 20]", "edges[0]: '1,5' is ambiguous");
  assert_refused(GAMMA_P, "beams.1.flux.y=[0,2,0,8]", "decimal comma");
  assert_refused(PP TWO_JETS, NULL, "card.yaml:9: process: the key is repeated from line 4");
  assert_refused(PP "  h: {}\n", NULL, "card.yaml:9: histograms.h: the key is repeated from line 8");
  assert_refused(PP "run:\n  seed: 1\n  Seed: 2\n", NULL, "repeated from line 10");
  assert_refused(PP "run:\n\tseed: 1\n", NULL, "card.yaml:10: run: a tab indents this line");
  assert_refused(PP "---\n" PP, NULL, "card.yaml:9: a second YAML document");
  assert_refused(PP "  k:\n    cut:\n", NULL, "card.yaml:10: histograms.k.cut: has no value");
}

static void explains_slips_in_yaml(void **state) {
  assert_refused(PP "scale: {mu_r: max(ht, 10), mu_f: max(ht, 10)}\n", NULL,
                 "card.yaml:9: scale.mu_r: inside { } YAML ends a value at a comma");
  assert_string_equal(load(state, PP "scale: {mu_r: \"max(ht, 10)\"}\n", NULL)->scale.mu_r.text,
                      "max(ht, 10)");
  assert_refused(PP "  k: {title: Jets, forward}\n", NULL, "a value that holds a comma needs quotes");
  assert_refused(PP "run: {seed:1}\n", NULL, "a colon and a space");
  assert_refused(PP "run:\n  seed:1\n", NULL, "a space after its colon");
  assert_refused(PP "scale 20\nrun: {}\n", NULL, "card.yaml:9: ");
  assert_refused(PP "  k:\n    cut: |y1| < 2\n", NULL, "write abs(y)");
  assert_refused(PP "  k:\n    cut: !(y1 < 2)\n", NULL, "write 'not'");
  assert_refused(PP "title: Jets: forward\n", NULL, "quote a value that holds ': '");
  assert_refused(PP "run: {seed: 1\n", NULL, "card.yaml:9: run: not valid YAML");
  assert_refused(PP "title: \x01\n", NULL, "card.yaml:9: ");
  assert_refused(PP "run: *none\n", NULL, "the alias *none");
  assert_refused(PP "run: &self {seed: *self}\n", NULL, "the alias *self");
}

static void reads_a_flux_table_beside_the_card(void **state) {
  folder f = make_folder();
  write_text(
      f.card,
      "beams:\n- {particle: p, energy: 820, pdf: toy}\n"
      "- {particle: e-, energy: 9, flux: {type: table, file: flux.txt}}\n" TWO_JETS ONE_DEFINITION SPECTRUM);
  const char *tables[] = {"0.1 2\n0.5 1.5\n", "\uFEFF\"y\",\"f\"\r\n0.1,2\r\n\r\n0.5,1.5",
                          "# y f\n1.d-1\t2 # first\n .5; 15e-1\n"};
  for (int i = 0; i < 3; i++) {
    write_text(f.table, tables[i]);
    const fks_flux *flux = &load_file(state, f.card)->beams[1].flux;
    assert_true(flux->n_table == 2 && flux->table_y[0] == 0.1 && flux->table_f[1] == 1.5);
  }
  write_text(f.table, "y;f\n0,1;2\n");
  assert_file_refused(f.card, "flux.txt:2: expected two numbers, y and f, with no decimal comma");
  write_text(f.table, "0.1 2\nnan 3\n0.5 1\n");
  assert_file_refused(f.card, "flux.txt:2: expected two numbers");
  remove(f.table);
  assert_file_refused(f.card, "card.yaml:3: beams[1].flux.file: ");
  remove_folder(&f);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      CARD_TEST(reads_every_unicode_encoding),
      CARD_TEST(reads_latin_1),
      CARD_TEST(reads_any_line_end),
      CARD_TEST(reads_pasted_text),
      CARD_TEST(reads_every_form_of_a_number),
      CARD_TEST(scans_numbers_exactly),
      CARD_TEST(names_ambiguous_forms),
      CARD_TEST(explains_slips_in_yaml),
      CARD_TEST(reads_a_flux_table_beside_the_card),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
