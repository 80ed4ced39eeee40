/* The program: one file for each verb. */
#pragma once

#include "card/card.h"
#include "cli/options.h"

enum { CLI_RUN_KEYS = 6 };

typedef struct {
  const char *card;
  const char *output, *warm_up;
  cli_list settings;
  const char *run_values[CLI_RUN_KEYS]; /* of the options that stand for keys of the card's `run`, or NULL */
  const char *events;                   /* their number */
  bool quiet, resume, warm_up_only, weighted, gzip;
} cli_arguments;

/* `allowed` lists the verb's long options, and ends with NULL. The settings are kept in `argv`. */
fksjet_status cli_parse(int argc, char **argv, const char *const *allowed, cli_arguments *arguments,
                        fksjet_error *error);

/* With the settings and the options applied. */
fksjet_status cli_read_card(const cli_arguments *arguments, fks_card **card, fksjet_error *error);

/* To standard error, with any control character of a card's text made harmless. */
void cli_say(const char *prefix, const char *text);

struct fks_folder;

/* Says once where files were set aside, if that has not been announced. */
void cli_tell_of_folder(struct fks_folder *folder, bool quiet);

/* The help of the options that cli_parse reads for every verb with a card. */
#define CLI_CARD_OPTIONS                                                                                     \
  "  --set KEY.PATH=VALUE  change or add a key of the card; may be repeated\n"                               \
  "  --seed N              the random seed (default: the card's, or 1)\n"                                    \
  "  --threads N           default: all cores\n"

typedef struct {
  const char *name, *usage, *purpose;
  const char *options;                                               /* lines of help: cli/help.h */
  fksjet_status (*main)(int argc, char **argv, fksjet_error *error); /* the arguments follow the verb */
} cli_verb;

extern const cli_verb cli_init, cli_run, cli_generate, cli_check, cli_merge, cli_derive, cli_export, cli_fit,
    cli_pdf, cli_cite, cli_schema, cli_completion, cli_man;

/* All of them, and then NULL. */
extern const cli_verb *const cli_verbs[];
