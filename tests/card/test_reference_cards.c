#include <glob.h>

#include "files.h"

static void load_without_a_warning(void **state) {
  glob_t cards;
  assert_int_equal(glob(REFERENCE_DIR "/cases/*.yaml", 0, NULL, &cards), 0);
  for (size_t i = 0; i < cards.gl_pathc; i++) {
    const fks_card *card = load_file(state, cards.gl_pathv[i]);
    require(card->n_warnings == 0, "%s", card->warnings[0]);
  }
  globfree(&cards);
}

int main(void) {
  if (!have_reference_dir())
    return EXIT_SKIPPED;
  const struct CMUnitTest tests[] = {CARD_TEST(load_without_a_warning)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
