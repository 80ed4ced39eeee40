#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "base/phrase.h"
#include "cli/cli.h"
#include "fksjet/fksjet.h"

const cli_verb *const cli_verbs[] = {&cli_init,   &cli_run,        &cli_generate, &cli_check, &cli_merge,
                                     &cli_derive, &cli_export,     &cli_fit,      &cli_pdf,   &cli_cite,
                                     &cli_schema, &cli_completion, &cli_man,      NULL};

static void print_help(const cli_verb *only, FILE *out) {
  if (!only) {
    fputs("Jet cross sections at next-to-leading order in QCD.\n\nUsage:\n", out);
    for (const cli_verb *const *verb = cli_verbs; *verb; verb++)
      fprintf(out, "  fksjet %-34s %s\n", (*verb)->usage, (*verb)->purpose);
    fputs("  fksjet --version | --help | COMMAND --help\n\n", out);
  }
  const cli_verb *verb = only ? only : &cli_run;
  fprintf(out, "fksjet %s: %s\n%s\nExit status: 0 done, 1 failed, 2 bad card or arguments.\n", verb->usage,
          verb->purpose, verb->options);
}

static const cli_verb *find_verb(const char *name) {
  for (const cli_verb *const *verb = cli_verbs; *verb; verb++)
    if (!strcmp(name, (*verb)->name))
      return *verb;
  return NULL;
}

static fksjet_status refuse_verb(const char *name, fksjet_error *error) {
  fks_phrase all = {0};
  for (const cli_verb *const *verb = cli_verbs; *verb; verb++)
    fks_phrase_add(&all, "%s%s", verb == cli_verbs ? "" : verb[1] ? ", " : " and ", (*verb)->name);
  return fks_fail(error, FKSJET_BAD_INPUT, "unknown command '%s'; the commands are %s", name, all.text);
}

static fksjet_status dispatch(int argc, char **argv, fksjet_error *error) {
  if (argc < 2) {
    print_help(NULL, stderr);
    return fks_fail(error, FKSJET_BAD_INPUT, "a command is needed");
  }
  const cli_verb *verb = find_verb(argv[1]);
  bool help = !strcmp(argv[1], "help");
  if (help && argc > 2)
    verb = find_verb(argv[2]);
  for (int k = 1; k < argc; k++)
    help |= !strcmp(argv[k], "--help") || !strcmp(argv[k], "-h");
  if (help)
    print_help(verb, stdout);
  else if (!strcmp(argv[1], "--version"))
    printf("fksjet %s\n", fksjet_version());
  else if (verb)
    return verb->main(argc - 2, argv + 2, error);
  else if (!strcmp(argv[1], "pineappl"))
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "'pineappl' is a command of the Python package: pip install '.[pineappl]'");
  else if (!strcmp(argv[1], "shower"))
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "'shower' is a command of the Python package: pip install '.[shower]'");
  else
    return refuse_verb(argv[1], error);
  return FKSJET_OK;
}

/* The next file to be opened would take a closed stream's place, and get what is printed. Printing to these
 * stand-ins fails, as it should. */
static void hold_closed_streams(void) {
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
    if (fcntl(stream, F_GETFD) < 0)
      open("/dev/null", O_RDONLY);
}

int main(int argc, char **argv) {
  hold_closed_streams();
  fksjet_error error;
  fksjet_status status = dispatch(argc, argv, &error);
  if (status == FKSJET_OK && (fflush(stdout) || ferror(stdout)))
    status = fks_fail(&error, FKSJET_FAILED, "cannot write to standard output");
  if (status != FKSJET_OK)
    cli_say("fksjet: error: ", error.message);
  return (int)status;
}
