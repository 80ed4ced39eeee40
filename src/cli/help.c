#include "cli/help.h"

#include <string.h>

/* Rows start within this many columns; a line that starts further in goes on with the last one. */
enum { DEEPEST_ROW = 4 };

static const char *take_line(const char *at, fks_phrase *into) {
  size_t length = strcspn(at, "\n");
  fks_phrase_add(into, "%s%.*s", *into->text ? " " : "", (int)length, at);
  return at + length + (at[length] == '\n');
}

static const char *take_word(const char *at, fks_phrase *into) {
  size_t length = strcspn(at, " \n");
  fks_phrase_add(into, "%.*s", (int)length, at);
  return at + length;
}

static const char *skip_blanks(const char *at) {
  return at + strspn(at, " ");
}

bool cli_next_row(const char **help, cli_help_row *row) {
  const char *at = skip_blanks(*help);
  if (!*at)
    return false;
  *row = (cli_help_row){.kind = at == *help || *at == '#' ? CLI_PROSE : *at == '-' ? CLI_OPTION : CLI_WORD};
  if (row->kind == CLI_PROSE) {
    *help = take_line(*help, &row->meaning);
    return true;
  }
  if (row->kind == CLI_OPTION && at[1] != '-' && at[2] == ',') {
    row->letter = at[1];
    at += strlen("-o, ");
  }
  at = take_word(at, &row->name);
  if (at[0] == ' ' && at[1] != ' ')
    at = take_word(at + 1, &row->argument);
  do
    at = take_line(skip_blanks(at), &row->meaning);
  while (strspn(at, " ") > DEEPEST_ROW);
  *help = at;
  return true;
}
