/* fksjet export */
#include "cli/cli.h"

static fksjet_status export(int argc, char **argv, fksjet_error *error) {
  (void)argc;
  (void)argv;
  return fks_fail(error, FKSJET_FAILED, "not built yet");
}

const cli_verb cli_export = {"export", "export", "", "", export};
