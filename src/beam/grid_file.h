/* The numbers of a member file in the lhagrid1 format, checked and as they stand. */
#pragma once

#include "beam/lines.h"

typedef struct fks_subgrid {
  int n_q;
  const double *log_q2;
  const double *values; /* [x][Q][flavour] */
  const struct fks_subgrid *next;
} fks_subgrid;

typedef struct {
  int n_x, n_flavours;
  int n_q; /* of all subgrids, so a seam counts twice */
  const double *log_x;
  const double *codes; /* PDG, with 21 for a gluon that the file calls 0 */
  const fks_subgrid *subgrids;
} fks_grid_file;

/* Cuts the header off `text`, leaving that behind the first `---`. */
fksjet_status fks_grid_file_header(fks_text *text, fks_text *header, fksjet_error *error);

fksjet_status fks_grid_file_parse(fks_text text, fks_arena *arena, fks_grid_file *grid, fksjet_error *error);
