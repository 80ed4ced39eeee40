#include "card/card_limits.h"
#include "files.h"

static char text[FKS_MAX_CARD_BYTES + 4096];

/* `head`, then `count` of `part` with its number in place of a '?', then `tail`. */
static const char *repeated(const char *head, const char *part, int count, const char *tail) {
  char *out = stpcpy(text, head);
  for (int i = 0; i < count; i++)
    for (const char *in = part; *in; in++)
      out = *in == '?' ? out + sprintf(out, "%d", i) : mempcpy(out, in, 1);
  stpcpy(out, tail);
  return text;
}

static void limits_the_size(void **state) {
  int room = FKS_MAX_CARD_BYTES - (int)strlen(PP);
  assert_int_equal(load(state, repeated(PP, "#", room, ""), NULL)->n_histograms, 1);
  assert_refused(repeated(PP, "#", room + 1, ""), NULL, "larger than the limit");
  folder f = make_folder();
  write_text(f.card, text);
  assert_file_refused(f.card, "larger than the limit");
  remove_folder(&f);
  assert_int_equal(strlen(load(state, repeated(PP "title: ", "x", FKS_MAX_VALUE_BYTES, ""), NULL)->title),
                   FKS_MAX_VALUE_BYTES);
  assert_refused(repeated(PP "title: ", "x", FKS_MAX_VALUE_BYTES + 1, ""), NULL,
                 "title: longer than the limit");
  assert_refused(repeated(PP "  ", "x", FKS_MAX_KEY_BYTES + 1, ": {}"), NULL, "longer than the limit");
  assert_refused(repeated(PP "title: [", "1,", FKS_MAX_CARD_VALUES, "]"), NULL, "values");
}

static void limits_nesting_and_aliases(void **state) {
  (void)state;
  assert_refused(repeated("title: ", "[", 100000, ""), NULL, "nested deeper");
  assert_refused(PP, repeated("", "a.", 100, "a=1"), "nested deeper");
  assert_refused(repeated("- &a 1\n", "- &a [*a, *a, *a, *a]\n", 30, ""), NULL, "aliases written out");
  assert_refused(repeated("- &a 1\n", "- &a [*a]\n", 100, ""), NULL, "nested deeper");
  assert_refused(repeated("- &a 1\n", "- *a\n", FKS_MAX_ALIASES + 1, ""), NULL, "aliases");
  assert_refused(repeated("", "- &a? 1\n", FKS_MAX_ANCHORS + 1, ""), NULL, "anchors");
  assert_refused(repeated("#", "\u2028%TAG !t?! x", 1000, "\n---\n" PP), NULL,
                 "card.yaml:2: a %TAG directive is not");
  assert_refused(repeated("", "%TAG !t?! x\n", 1000, "---\n" PP), NULL, "%TAG");
}

static void limits_expressions(void **state) {
  assert_int_equal(load(state, repeated(PP "scale: ht", "+1", FKS_MAX_EXPRESSION_NODES / 2 - 1, ""), NULL)
                       ->scale.mu_r.n_nodes,
                   FKS_MAX_EXPRESSION_NODES - 1);
  assert_refused(repeated(PP "scale: ht", "+1", FKS_MAX_EXPRESSION_NODES / 2, ""), NULL,
                 "longer than the limit");
  const char *openings[] = {"(", "+", "abs(", "2^", "not "};
  for (int i = 0; i < 5; i++)
    assert_refused(repeated(PP "scale: ", openings[i], FKS_MAX_EXPRESSION_DEPTH + 1, "1"), NULL,
                   "nested deeper");
  char head[2048];
  snprintf(head, sizeof head, "%s", repeated(PP "  long: {cut: &c 0 < ht", "+1", 400, "}\n"));
  assert_refused(repeated(head, "  h?: {cut: *c}\n", 400, ""), NULL, "the card's expressions");
}

static void limits_the_analysis(void **state) {
  const char *histogram = "  h?: {value: ht, edges: {from: 0, to: 1, bins: 20}}\n";
  const fks_card *card =
      load(state, repeated(PP_HEAD "histograms:\n", histogram, FKS_MAX_HISTOGRAMS, ""), NULL);
  assert_int_equal(card->n_histograms, FKS_MAX_HISTOGRAMS);
  assert_int_equal(card->n_bins, FKS_MAX_BINS);
  assert_refused(text, "histograms.h0.edges.bins=21", "bins in all");
  assert_refused(text, "histograms.more={}", "histograms: 5001 are more than the limit");
  assert_refused(PP, "histograms.h.edges={from: 0, to: 1, bins: 1e5} ; histograms.total={}", "bins in all");
  assert_refused(PP, "histograms.h.edges={from: 0, to: 1, bins: 1e12}", "from 1 to 100000");
  assert_refused(repeated(PP_HEAD, "  j?: {}\n", FKS_MAX_JET_DEFINITIONS, SPECTRUM), NULL,
                 "more than the limit");
}

int main(void) {
  const struct CMUnitTest tests[] = {CARD_TEST(limits_the_size), CARD_TEST(limits_nesting_and_aliases),
                                     CARD_TEST(limits_expressions), CARD_TEST(limits_the_analysis)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
