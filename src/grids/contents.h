/* What grids are made of, and its encoding. Private to grids/. */
#pragma once

#include "grids/grids.h"
#include "grids/sheet.h"

/* Each bin has sheets for each order, or at LO for the first alone. The last two are the coefficients of
 * ln(xiR^2) and ln(xiF^2). */
enum { FKS_SHEET_LO, FKS_SHEET_NLO, FKS_SHEET_LOG_MU_R, FKS_SHEET_LOG_MU_F, FKS_SHEET_ORDERS };

/* The second has the fields of the first, and a layout that a reader of the first would mistake. */
enum { FKS_GRIDS_FIRST_FORMAT = 1, FKS_GRIDS_LATEST_FORMAT };

/* The run's own result for a bin, in pb. */
typedef struct {
  double lo, lo_error, full, full_error;
} fks_reference;

struct fks_grids {
  const char *layout; /* JSON: what the sheets mean. Grids can be added if it is the same text */
  const char *notes;  /* JSON: the program, the card and the labels */
  int n_bins;         /* of all tables */
  int sheets_of_bin;
  int format;
  double factor; /* of every cell */
  fks_reference *references;
  fks_span *sheets; /* by bin, order and layer */
};

static inline int fks_count_sheets(const fks_grids *grids) {
  return grids->n_bins * grids->sheets_of_bin;
}

/* With the texts and sizes of `model`, a factor of 1 and no numbers. NULL without memory. */
fks_grids *fks_grids_like(const fks_grids *model, fks_arena *arena);

/* FKSJET_BAD_INPUT unless the two can be added. */
fksjet_status fks_grids_match(const fks_grids *one, const fks_grids *other, fksjet_error *error);

/* FKSJET_BAD_INPUT for anything but a whole file of a known version. */
fksjet_status fks_grids_decode(FILE *file, fks_arena *arena, fks_grids **grids, fksjet_error *error);
