/* Tells the heading of a table from a first row with a slip in it. */
#pragma once

#include <stdbool.h>

typedef enum {
  FKS_LINE_HEADING,  /* "y f(y)", "Photon flux at 27.5 GeV" */
  FKS_LINE_DOUBTFUL, /* "E 27.5", "about 0.05 1.25" */
  FKS_LINE_ROW,      /* "O.05 1.25", "(0.05, 1.25)" */
} fks_line_kind;

/* NaN, n/a, or a spreadsheet's #DIV/0!, which would pass for a comment. */
bool fks_starts_with_missing_value(const char *line, const char *separators);

/* Of a line that does not start with a number. */
fks_line_kind fks_classify_line(const char *line, const char *separators);
