/* fksjet init */
#include "cli/cli.h"

static fksjet_status init(int argc, char **argv, fksjet_error *error) {
  (void)argc;
  (void)argv;
  return fks_fail(error, FKSJET_FAILED, "not built yet");
}

const cli_verb cli_init = {"init", "init", "", "", init};
