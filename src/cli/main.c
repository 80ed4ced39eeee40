#include <stdio.h>
#include <string.h>

#include "cli/cli.h"
#include "fksjet/fksjet.h"

static const char usage[] =
    "Jet cross sections at next-to-leading order in QCD.\n"
    "\n"
    "Usage:\n"
    "  fksjet run CARD [options]    integrate the card's histograms\n"
    "  fksjet check CARD [options]  test the card's process: limits, poles, independence\n"
    "  fksjet --version | --help\n"
    "\n"
    "Options of both:\n"
    "  --set KEY.PATH=VALUE  change or add a key of the card; may be repeated\n"
    "  --seed N              the random seed (default: the card's, or 1)\n"
    "  --threads N           default: all cores\n"
    "\n"
    "Options of run:\n"
    "  -o, --output DIR      where result.json and report.html go (default: fksjet-output)\n"
    "  --precision X         stop when every bin has this relative error, such as 0.01 or 1%\n"
    "  --time SECONDS        stop after this wall time, warm-up included\n"
    "  --points N            stop after about this many points\n"
    "  -q, --quiet           print only warnings and errors\n"
    "A run ends at the first of its limits; one given here replaces all of the card's.\n"
    "Ctrl-C ends it early, with a valid result.\n"
    "\n"
    "Exit status: 0 done, 1 failed, 2 bad card or arguments.\n";

static bool is_help(const char *word) {
  return !strcmp(word, "--help") || !strcmp(word, "-h");
}

static fksjet_status dispatch(int argc, char **argv, fksjet_error *error) {
  if (argc < 2) {
    fputs(usage, stderr);
    return fks_fail(error, FKSJET_BAD_INPUT, "a command is needed: run or check");
  }
  bool help = !strcmp(argv[1], "help");
  for (int k = 1; k < argc; k++)
    help |= is_help(argv[k]);
  if (help)
    fputs(usage, stdout);
  else if (!strcmp(argv[1], "--version"))
    printf("fksjet %s\n", fksjet_version());
  else if (!strcmp(argv[1], "run"))
    return cli_run(argc - 2, argv + 2, error);
  else if (!strcmp(argv[1], "check"))
    return cli_check(argc - 2, argv + 2, error);
  else
    return fks_fail(error, FKSJET_BAD_INPUT, "unknown command '%s'; the commands are run and check", argv[1]);
  return FKSJET_OK;
}

int main(int argc, char **argv) {
  fksjet_error error;
  fksjet_status status = dispatch(argc, argv, &error);
  if (status == FKSJET_OK && (fflush(stdout) || ferror(stdout)))
    status = fks_fail(&error, FKSJET_FAILED, "cannot write to standard output");
  if (status != FKSJET_OK)
    cli_say("fksjet: error: ", error.message);
  return (int)status;
}
