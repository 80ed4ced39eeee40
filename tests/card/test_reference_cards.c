#include <glob.h>

#include "files.h"

static void load_without_a_warning(void **state) {
  glob_t cards;
  assert_int_equal(glob(REFERENCE_DIR "/cases/*.yaml", 0, NULL, &cards), 0);
  for (size_t i = 0; i < cards.gl_pathc; i++) {
    const fks_card *card = load_file(state, cards.gl_pathv[i]);
    int expected = strstr(cards.gl_pathv[i], "/dis-cc-") != NULL; /* their tables have a W with alpha(0) */
    require(card->n_warnings == expected, "%s: %s", cards.gl_pathv[i],
            card->n_warnings ? card->warnings[0] : "no warning");
    if (expected)
      assert_holds(card->warnings[0], "than the Fermi constant");
  }
  globfree(&cards);
}

int main(void) {
  if (!have_reference_dir())
    return EXIT_SKIPPED;
  const struct CMUnitTest tests[] = {CARD_TEST(load_without_a_warning)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
