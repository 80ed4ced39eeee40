/* The order and contract files. Each test works in an empty folder, with its card in cards/. */
#include <sys/stat.h>

#include "amplitude/blha/harness.h"
#include "base/text.h"
#include "card/files.h"

#define CONTRACT "loops.contract=jets.olc"

static const char order[] = "# BLHA2 order written by fksjet\n"
                            "InterfaceVersion BLHA2\nModel SMdiag\nCorrectionType QCD\n"
                            "IRregularisation CDR\nAmplitudeType Loop\n\n"
                            "CouplingPower QCD 2\nCouplingPower QED 0\n"
                            "2 1 -> 2 1\n2 21 -> 21 2\n21 21 -> 21 21\n";

/* From an editor on Windows, and with other orders of the lines and of the legs. */
#define TWO_ANSWERS "\uFEFFIRregularisation tHV | OK\r\n21 21 -> 21 21 | 1 7\r\n2 21 -> 2 21 | 1 3\r\n"
#define ALL_ANSWERS TWO_ANSWERS "2 1 -> 1 2 | 1 0\r\n"

static int enter_folder(void **state) {
  folder *f = *state = malloc(sizeof *f);
  require(f, "out of memory");
  *f = make_folder();
  return chdir(f->path) || mkdir("cards", 0700) || setenv("TMPDIR", f->path, 1);
}

/* Fails if any other file is left. */
static int leave_folder(void **state) {
  static const char *const files[] = {"cards/card.yaml", "cards/jets.olc", "cards/jets.olp", "cards/olp.so",
                                      "cards"};
  for (size_t i = 0; i < sizeof files / sizeof *files; i++)
    remove(files[i]);
  remove_folder(*state);
  free(*state);
  return 0;
}

static trial *trial_with(const char *setting) {
  write_text("cards/card.yaml", PP LOOPS);
  fks_card *card;
  fksjet_error error;
  require(fks_card_read_file("cards/card.yaml", &setting, 1, &card, &error) == FKSJET_OK, "%s",
          error.message);
  trial *t = trial_of(card);
  trial_add(t, 4, 3, dijets);
  return t;
}

static void assert_starts(const char *setting) {
  trial *t = trial_with(setting);
  trial_start(t);
  trial_free(t);
}

static void assert_file_is(const char *path, const char *expected) {
  fks_arena arena = {0};
  fks_decoded_text file;
  fksjet_error error;
  require(fks_read_text_file(path, 1 << 16, &arena, &file, &error) == FKSJET_OK, "%s", error.message);
  assert_string_equal(file.text, expected);
  fks_arena_release(&arena);
}

static void a_missing_contract_leaves_the_order(void **state) {
  (void)state;
  assert_start_refused(trial_with(CONTRACT),
                       "there is no contract cards/jets.olc yet. The order is in cards/jets.olp: give it to");
  assert_file_is("cards/jets.olp", order);
  write_text("cards/jets.olc", ALL_ANSWERS);
  assert_starts(CONTRACT);
}

static void the_provider_cannot_change_the_contract(void **state) {
  (void)state;
  static const char contract[] = "# kept\n21 21 -> 21 21 | 1 7\n2 21 -> 2 21 | 1 3\n2 1 -> 2 1 | 1 4\n";
  write_text("cards/jets.olc", contract);
  assert_starts(CONTRACT);
  assert_file_is("cards/jets.olc", contract);
}

static void an_old_contract_renews_the_order(void **state) {
  (void)state;
  write_text("cards/jets.olc", TWO_ANSWERS);
  write_text("cards/jets.olp", "# BLHA2 order written by fksjet\n21 21 -> 21 21\n");
  assert_start_refused(trial_with(CONTRACT), "lacks 1 of the 3 processes, first the QCD loop of 2 1 -> 2 1");
  assert_file_is("cards/jets.olp", order);
}

static void the_order_replaces_no_other_file(void **state) {
  (void)state;
  static const char answered[] = "# BLHA2 order written by fksjet\nModel SMdiag | OK\n";
  write_text("cards/jets.olp", answered);
  assert_start_refused(trial_with(CONTRACT), "the order would replace cards/jets.olp");
  assert_file_is("cards/jets.olp", answered);
  assert_start_refused(trial_with("loops.order=card.yaml"), "the order would replace cards/card.yaml");
  assert_start_refused(trial_with("loops.order=no/folder.olp"), "cannot write the order cards/no/folder.olp");
}

static void an_order_is_kept_on_request(void **state) {
  (void)state;
  assert_starts("loops.order=jets.olp");
  assert_file_is("cards/jets.olp", order);
}

static void the_library_is_found_beside_the_card(void **state) {
  (void)state;
  assert_int_equal(symlink(PROVIDER, "cards/olp.so"), 0);
  assert_starts("loops.library=olp.so");
  assert_starts("loops.library=../cards/olp.so");
}

#define FOLDER_TEST(test) cmocka_unit_test_setup_teardown(test, enter_folder, leave_folder)

int main(void) {
  const struct CMUnitTest tests[] = {
      FOLDER_TEST(a_missing_contract_leaves_the_order), FOLDER_TEST(the_provider_cannot_change_the_contract),
      FOLDER_TEST(an_old_contract_renews_the_order),    FOLDER_TEST(the_order_replaces_no_other_file),
      FOLDER_TEST(an_order_is_kept_on_request),         FOLDER_TEST(the_library_is_found_beside_the_card)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
