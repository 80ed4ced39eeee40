/* What grids are made of, and its encoding. Private to grids/. */
#pragma once

#include "grids/grids.h"
#include "grids/sheet.h"
#include "process/order.h"

/* The orders of a bin's sheets. Those of its logarithms follow each correction. */
enum { FKS_SHEET_LO, FKS_SHEET_NLO, FKS_SHEET_NNLO = 4, FKS_SHEET_ORDERS = 9 };

/* What a sheet is the coefficient of, and its place after the correction: 1, ln(xiR^2), ln(xiF^2) and, at
 * NNLO, ln^2(xiF^2) and ln(xiR^2) ln(xiF^2). There is no ln^2(xiR^2), since that Born has no alpha_s. */
enum { FKS_PLAIN, FKS_LOG_R, FKS_LOG_F, FKS_LOG_F2, FKS_LOG_RF, FKS_LOGARITHMS };

static inline int fks_first_sheet_of(fks_order order) {
  return order == FKS_LO ? FKS_SHEET_LO : order == FKS_NLO ? FKS_SHEET_NLO : FKS_SHEET_NNLO;
}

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
