/* A verb's help, read as a table. The completions and the manual page are made from it. */
#pragma once

#include "base/phrase.h"
#include "cli/cli.h"

typedef enum { CLI_OPTION, CLI_WORD, CLI_PROSE } cli_row_kind;

/* "  -o, --output DIR   meaning", "  list   meaning", or a line of prose. A meaning may go on below. */
typedef struct {
  cli_row_kind kind;
  char letter;         /* 'o', or 0 */
  fks_phrase name;     /* "--output", "list" or "KIND" */
  fks_phrase argument; /* "DIR"; may be empty */
  fks_phrase meaning;
} cli_help_row;

/* Takes the first row off `*help`. False at its end. */
bool cli_next_row(const char **help, cli_help_row *row);

#define FOR_EACH_HELP_ROW(row, verb) for (const char *rest = (verb)->options; cli_next_row(&rest, &(row));)
