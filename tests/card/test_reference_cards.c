#include <glob.h>

#include "files.h"

/* Cards of physics that is still to come. One that loads must leave this list. */
static bool is_ahead(const char *path) {
  static const char *const names[] = {"diphoton", "photon-jet", "dy-",           "w-jet",    "z-",
                                      "spin-",    "dis-cc-",    "dis-inclusive", "dis-nnlo", "dis-z"};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    if (!strncmp(strrchr(path, '/') + 1, names[i], strlen(names[i])))
      return true;
  return false;
}

static void load_without_a_warning(void **state) {
  glob_t cards;
  assert_int_equal(glob(REFERENCE_DIR "/cases/*.yaml", 0, NULL, &cards), 0);
  for (size_t i = 0; i < cards.gl_pathc; i++) {
    if (is_ahead(cards.gl_pathv[i])) {
      assert_file_refused(cards.gl_pathv[i], cards.gl_pathv[i]);
      continue;
    }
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
