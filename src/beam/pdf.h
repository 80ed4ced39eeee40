/* One member of a set, laid out for pdf_lanes.c. Read-only once the beams are loaded. */
#pragma once

#include "base/particles.h"
#include "beam/axis.h"
#include "beam/beams.h"
#include "beam/pdf_set.h"

enum {
  FKS_PDF_PHOTON = 2 * FKS_MAX_FLAVOURS + 1, /* follows tbar ... g ... t */
  FKS_PDF_FLAVOURS,
  FKS_PDF_ROW = 8, /* columns in a block: one cache line */
  FKS_PDF_MAX_BLOCKS = 2,
  FKS_PDF_MAX_COLUMNS = FKS_PDF_MAX_BLOCKS * FKS_PDF_ROW,
  FKS_PDF_ABSENT = FKS_PDF_MAX_COLUMNS, /* the column of a flavour that is 0 everywhere */
};

/* The table at one scale: in each cell of x, cubics in the distance of ln x from the cell's end. */
typedef struct fks_pdf_slice {
  double log_mu2;
  const double *blocks[FKS_PDF_MAX_BLOCKS]; /* [cell][power][column] */
  const struct fks_pdf_slice *next;
} fks_pdf_slice;

struct fks_pdf {
  fks_axis log_x, log_q2;
  /* [Q][x][column], with zeros around it for the stencil to reach into. Flavours with the same
   * values share a column, so that most sets need one block. */
  const double *blocks[FKS_PDF_MAX_BLOCKS];
  int n_columns;
  int column[FKS_PDF_FLAVOURS];
  double floor;     /* ForcePositive */
  bool extrapolate; /* otherwise the value at the nearest edge */
  const fks_pdf_slice *slices;
};

/* Of a set whose member has been read. Keeps nothing of the set's own memory. */
fksjet_status fks_pdf_load(const fks_pdf_set *set, fks_arena *arena, fks_pdf **pdf, fksjet_error *error);

/* x f of a parton, the gluon being 0, at a knot of x and one of Q. */
static inline double fks_pdf_at_knot(const fks_pdf *pdf, int parton, int x_knot, int q_knot) {
  int column = pdf->column[FKS_MAX_FLAVOURS + parton];
  long knot = q_knot * (pdf->log_x.n_cells + 1L) + x_knot;
  return column == FKS_PDF_ABSENT
             ? 0
             : pdf->blocks[column / FKS_PDF_ROW][knot * FKS_PDF_ROW + column % FKS_PDF_ROW];
}

/* Whether the two have the same numbers at their knots. */
bool fks_pdf_equal(const fks_pdf *one, const fks_pdf *other);

/* Speeds up the calls in which every lane has this scale. Not while other threads use the PDF. */
fksjet_status fks_pdf_add_slice(fks_pdf *pdf, double log_mu2, fks_arena *arena, fksjet_error *error);
