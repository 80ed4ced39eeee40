/* A text file of numbers, line by line and word by word. */
#pragma once

#include <stdbool.h>

#include "base/arena.h"
#include "base/error.h"

/* A cursor in a file's text, which ends with a NUL. */
typedef struct {
  const char *path;
  const char *next, *end;
  int line; /* the number of the last line that was taken */
} fks_text;

typedef struct {
  const char *next, *end;
} fks_line;

/* Records a fault at the cursor's line. */
#define fks_text_fail(text, error, format, ...)                                                              \
  fks_fail(error, FKSJET_BAD_INPUT, "%s:%d: " format, (text)->path, (text)->line, ##__VA_ARGS__)

fksjet_status fks_text_read(const char *path, fks_arena *arena, fks_text *text, fksjet_error *error);

/* The next line that is neither blank nor a # comment, trimmed; false at the end. */
bool fks_text_next_line(fks_text *text, fks_line *line);

/* Moves past the line's next word, which is empty at its end. */
fks_line fks_line_next_word(fks_line *line);

/* Moves past the line's next word if that is a finite number, as fks_scan_number reads them. */
bool fks_line_next_number(fks_line *line, double *value);

/* Whether all of `string` is such a number. */
bool fks_string_to_number(const char *string, double *value);

/* The end of a message about a word that is no number. Empty unless a comma is to blame. */
const char *fks_comma_advice(fks_line word);
