/* One column of numbers over bins, whatever format it came from. Private to data/. */
#pragma once

#include "card/data.h"
#include "card/reader.h"

enum {
  FKS_MAX_DATA_BYTES = 16 << 20, /* of a file, once it is unpacked */
  FKS_MAX_TABLE_ROWS = 200000,
  FKS_MAX_YODA_TABLES = 100000,
};

/* A point has low == high, and a label that is no number has NaN. */
typedef struct {
  double low, high;
} fks_span;

typedef struct {
  fks_span spans[FKS_MAX_TABLE_AXES];
  double value; /* NaN if it is missing */
  double down, up;
  int line;
} fks_row;

typedef struct {
  const char *file; /* the path that was opened */
  const char *name; /* within the file */
  int n_axes, n_rows;
  fks_row *rows;
  fks_values_kind values; /* if the format or the heading tells */
  const char *units;      /* the heading's, which may be empty; NULL in a format that has none */
  const char *axis_units[FKS_MAX_TABLE_AXES];
} fks_table;

/* Records "FILE:LINE: cause", without the line if that is 0, and yields FKSJET_BAD_INPUT. */
#define fks_refuse_line(error, file, line, ...)                                                              \
  (fks_blame_line(error, file, line, __VA_ARGS__), FKSJET_BAD_INPUT)
__attribute__((format(printf, 4, 5))) void fks_blame_line(fksjet_error *error, const char *file, int line,
                                                          const char *format, ...);

/* A number, an infinity, or NaN for one of the ways to write that it is missing. With `percent`, it may end
 * in %, which is then noted there. `text` has at most FKS_MAX_VALUE_BYTES. */
fksjet_status fks_read_cell(const char *text, const char *file, int line, double *value, bool *percent,
                            fksjet_error *error);

/* A bin that is written as one text: "91.2", "7-11" or "-2 TO 1.5". */
fks_span fks_span_of_label(const char *label);

/* The errors of one value, in quadrature. Starts as {0}. */
typedef struct {
  double down, up;
  bool has_total;
} fks_error_sum;

/* The two shifts have their signs, and one that is missing is NaN. An error with the label "total" stands
 * for all the others. */
void fks_add_error(fks_error_sum *sum, bool is_total, double shift, double other_shift);
bool fks_is_total_label(const char *label);
