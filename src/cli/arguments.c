#include "cli/cli.h"
#include "folder/folder.h"

#include <stdio.h>
#include <string.h>

#include "base/utf8.h"
#include "data/edges.h"

static const char *const run_keys[CLI_RUN_KEYS] = {"--precision", "--time",    "--points",
                                                   "--seed",      "--threads", "--checkpoint"};

static fksjet_status take_card(const char *word, void *target, fksjet_error *error) {
  const char **card = target;
  if (*card)
    return fks_fail(error, FKSJET_BAD_INPUT, "one card is enough, but '%s' follows '%s'", word, *card);
  *card = word;
  return FKSJET_OK;
}

static cli_option option_named(const char *name, cli_arguments *arguments) {
  for (int k = 0; k < CLI_RUN_KEYS; k++)
    if (!strcmp(name, run_keys[k]))
      return (cli_option){.name = name, .value = &arguments->run_values[k]};
  const cli_option others[] = {
      {.name = "--output", .letter = 'o', .value = &arguments->output},
      {.name = "--set", .take = cli_append, .target = &arguments->settings},
      {.name = "--quiet", .letter = 'q', .given = &arguments->quiet, .ignores_value = true},
      {.name = "--resume", .given = &arguments->resume},
      {.name = "--events", .letter = 'n', .value = &arguments->events},
      {.name = "--weighted", .given = &arguments->weighted},
      {.name = "--gzip", .given = &arguments->gzip},
      {.name = "--warm-up", .value = &arguments->warm_up},
      {.name = "--warm-up-only", .given = &arguments->warm_up_only}};
  const cli_option *option = others;
  while (strcmp(name, option->name) != 0)
    option++;
  return *option;
}

fksjet_status cli_parse(int argc, char **argv, const char *const *allowed, cli_arguments *arguments,
                        fksjet_error *error) {
  *arguments = (cli_arguments){.output = "fksjet-output", .settings.items = (const char **)argv};
  cli_option options[CLI_MAX_OPTIONS + 1], *next = options;
  for (; *allowed; allowed++)
    *next++ = option_named(*allowed, arguments);
  *next = (cli_option){.take = take_card, .target = (void *)&arguments->card};
  FKS_TRY(cli_read_options(argc, argv, options, error));
  return arguments->card ? FKSJET_OK
                         : fks_fail(error, FKSJET_BAD_INPUT, "a card is needed; see fksjet --help");
}

static fksjet_status apply_options(const cli_arguments *arguments, fks_run_card *run, fksjet_error *error) {
  fks_run_card given = *run;
  given.precision = given.seconds = 0;
  given.points = 0;
  for (int k = 0; k < CLI_RUN_KEYS; k++)
    if (arguments->run_values[k])
      FKS_TRY(fks_card_read_run_option(run_keys[k], arguments->run_values[k], &given, error));
  if (given.precision == 0 && given.seconds == 0 && !given.points) {
    given.precision = run->precision;
    given.seconds = run->seconds;
    given.points = run->points;
  }
  if (arguments->warm_up)
    given.warm_up = arguments->warm_up;
  *run = given;
  return FKSJET_OK;
}

fksjet_status cli_read_card(const cli_arguments *arguments, fks_card **card, fksjet_error *error) {
  FKS_TRY(fks_card_read_with_data(NULL, arguments->card, arguments->settings.items, arguments->settings.count,
                                  card, error));
  fksjet_status status = apply_options(arguments, &(*card)->run, error);
  if (status != FKSJET_OK) {
    fks_card_free(*card);
    *card = NULL;
  }
  return status;
}

void cli_say(const char *prefix, const char *text) {
  fputs(prefix, stderr);
  fks_put_clipped(stderr, text, (int)sizeof(fksjet_error));
  fputc('\n', stderr);
}

void cli_tell_of_folder(fks_folder *folder, bool quiet) {
  if (folder->notice && (folder->notice_warns || !quiet))
    cli_say(folder->notice_warns ? "fksjet: warning: " : "", folder->notice);
  folder->notice = NULL;
}
