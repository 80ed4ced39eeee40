#include "beam/pdf.h"

#include <math.h>
#include <string.h>

#include "beam/grid_file.h"

static fksjet_status read_rules(const fks_metadata *metadata, fks_pdf *pdf, bool *cubic,
                                fksjet_error *error) {
  int format, interpolator, extrapolator, positive;
  FKS_TRY(fks_metadata_choice(metadata, "Format", (const char *[]){"lhagrid1", NULL}, &format, error));
  FKS_TRY(fks_metadata_choice(metadata, "Interpolator", (const char *[]){"logcubic", "log", NULL},
                              &interpolator, error));
  FKS_TRY(fks_metadata_choice(metadata, "Extrapolator", (const char *[]){"continuation", "nearest", NULL},
                              &extrapolator, error));
  FKS_TRY(fks_metadata_integer(metadata, "ForcePositive", 0, 2, &positive, error));
  *cubic = interpolator == 0;
  pdf->extrapolate = extrapolator == 0;
  pdf->floor = positive == 2 ? 1e-10 : positive == 1 ? 0 : -INFINITY;
  return FKSJET_OK;
}

/* -1 if the file lacks the flavour. */
static int file_column(const fks_grid_file *grid, int flavour) {
  int code = flavour == FKS_PDF_PHOTON     ? FKS_PHOTON
             : flavour == FKS_MAX_FLAVOURS ? FKS_GLUON
                                           : flavour - FKS_MAX_FLAVOURS;
  for (int i = 0; i < grid->n_flavours; i++)
    if (grid->codes[i] == code)
      return i;
  return -1;
}

/* A `b` of -1 stands for zeros. */
static bool columns_equal(const fks_grid_file *grid, int a, int b) {
  for (const fks_subgrid *subgrid = grid->subgrids; subgrid; subgrid = subgrid->next) {
    const double *row = subgrid->values;
    for (int i = 0; i < grid->n_x * subgrid->n_q; i++, row += grid->n_flavours)
      if (row[a] != (b < 0 ? 0 : row[b]))
        return false;
  }
  return true;
}

/* source[c] is the file's column that is stored as column c. */
static void choose_columns(const fks_grid_file *grid, fks_pdf *pdf, int source[FKS_PDF_FLAVOURS]) {
  for (int flavour = 0; flavour < FKS_PDF_FLAVOURS; flavour++) {
    int in_file = file_column(grid, flavour), column = 0;
    if (in_file < 0 || (pdf->floor <= 0 && columns_equal(grid, in_file, -1))) {
      pdf->column[flavour] = FKS_PDF_ABSENT;
      continue;
    }
    while (column < pdf->n_columns && !columns_equal(grid, in_file, source[column]))
      column++;
    if (column == pdf->n_columns)
      source[pdf->n_columns++] = in_file;
    pdf->column[flavour] = column;
  }
}

/* The stencil reaches `margin` rows beyond either end. */
static double *new_block(int n_rows, int margin, fks_arena *arena) {
  double *rows = fks_new(arena, double, (n_rows + 2 * margin) * FKS_PDF_ROW);
  return rows ? rows + margin * FKS_PDF_ROW : NULL;
}

static void fill_block(const fks_grid_file *grid, const int *source, int n_columns, double *row) {
  for (const fks_subgrid *subgrid = grid->subgrids; subgrid; subgrid = subgrid->next)
    for (int q = 0; q < subgrid->n_q; q++)
      for (int x = 0; x < grid->n_x; x++, row += FKS_PDF_ROW)
        for (int column = 0; column < n_columns && column < FKS_PDF_ROW; column++)
          row[column] = subgrid->values[(x * subgrid->n_q + q) * grid->n_flavours + source[column]];
}

static fksjet_status fill_table(const fks_grid_file *grid, const int *source, fks_arena *arena, fks_pdf *pdf,
                                fksjet_error *error) {
  for (int first = 0; first < pdf->n_columns; first += FKS_PDF_ROW) {
    double *block = new_block(grid->n_q * grid->n_x, grid->n_x + 1, arena);
    if (!block)
      return fks_out_of_memory(error);
    fill_block(grid, source + first, pdf->n_columns - first, block);
    pdf->blocks[first / FKS_PDF_ROW] = block;
  }
  return FKSJET_OK;
}

static fksjet_status load(const fks_pdf_set *set, fks_arena *scratch, fks_arena *arena, fks_pdf *pdf,
                          fksjet_error *error) {
  bool cubic;
  fks_grid_file grid;
  FKS_TRY(read_rules(&set->metadata, pdf, &cubic, error));
  FKS_TRY(fks_grid_file_parse(set->grid, scratch, &grid, error));
  double *log_q2 = fks_new(scratch, double, grid.n_q), *knot = log_q2;
  if (!log_q2)
    return fks_out_of_memory(error);
  for (const fks_subgrid *subgrid = grid.subgrids; subgrid; subgrid = subgrid->next)
    for (int q = 0; q < subgrid->n_q; q++)
      *knot++ = subgrid->log_q2[q];
  FKS_TRY(fks_axis_make(grid.log_x, grid.n_x, cubic, arena, &pdf->log_x, error));
  FKS_TRY(fks_axis_make(log_q2, grid.n_q, cubic, arena, &pdf->log_q2, error));
  int source[FKS_PDF_FLAVOURS] = {0};
  choose_columns(&grid, pdf, source);
  if (pdf->n_columns == 0)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: the file holds no parton density", set->member_path);
  return fill_table(&grid, source, arena, pdf, error);
}

fksjet_status fks_pdf_load(const fks_pdf_set *set, fks_arena *arena, fks_pdf **pdf, fksjet_error *error) {
  *pdf = fks_new(arena, fks_pdf, 1);
  if (!*pdf)
    return fks_out_of_memory(error);
  fks_arena scratch = {0};
  fksjet_status status = load(set, &scratch, arena, *pdf, error);
  fks_arena_release(&scratch);
  return status;
}

bool fks_pdf_equal(const fks_pdf *one, const fks_pdf *other) {
  bool equal = one->log_x.n_cells == other->log_x.n_cells && one->log_q2.n_cells == other->log_q2.n_cells &&
               !memcmp(one->column, other->column, sizeof one->column);
  int size = (one->log_x.n_cells + 1) * (one->log_q2.n_cells + 1) * FKS_PDF_ROW;
  for (int block = 0; block * FKS_PDF_ROW < one->n_columns; block++)
    for (int i = 0; equal && i < size; i++)
      equal = one->blocks[block][i] == other->blocks[block][i];
  return equal;
}

/* From a cubic in a cell's z to one in the distance from `origin`, with its coefficients a row apart. */
static void expand_about(double origin, const fks_axis_cell *cell, fks_cubic cubic, double *powers) {
  double *c = cubic.c, z = (origin - cell->start) * cell->inverse_width, scale = 1;
  for (int power = 0; power < 4; power++) {
    for (int k = 2; k >= power; k--)
      c[k] += z * c[k + 1];
    powers[power * FKS_PDF_ROW] = scale * c[power];
    scale *= cell->inverse_width;
  }
}

static void slice_block(const fks_pdf *pdf, const double *block, double log_mu2, double *at_knots,
                        double *cubics) {
  int size = (pdf->log_x.n_cells + 1) * FKS_PDF_ROW, q = 0;
  while (log_mu2 > pdf->log_q2.ends[q])
    q++;
  const fks_axis_cell *of_q = &pdf->log_q2.cells[q];
  for (int i = 0; i < size; i++) {
    fks_cubic cubic = fks_cell_cubic(of_q, block + q * size + i, size);
    at_knots[i] = fks_cubic_at(cubic.c, (log_mu2 - of_q->start) * of_q->inverse_width);
  }
  for (int x = 0; x < pdf->log_x.n_cells; x++) {
    fks_axis_cell cell = pdf->log_x.cells[x];
    if (of_q->before + of_q->after == 0) /* a subgrid of two Q knots is linear in x as well */
      cell.before = cell.after = 0;
    for (int column = 0; column < FKS_PDF_ROW; column++) {
      const double *y = at_knots + x * FKS_PDF_ROW + column;
      double *powers = cubics + 4 * x * FKS_PDF_ROW + column;
      expand_about(pdf->log_x.ends[x], &cell, fks_cell_cubic(&cell, y, FKS_PDF_ROW), powers);
      if (x + 1 == pdf->log_x.n_cells) /* without rounding, as it is 0 at x = 1 */
        powers[0] = y[FKS_PDF_ROW];
    }
  }
}

static fksjet_status fill_slice(const fks_pdf *pdf, fks_arena *arena, fks_pdf_slice *slice,
                                fksjet_error *error) {
  for (int block = 0; block * FKS_PDF_ROW < pdf->n_columns; block++) {
    double *at_knots = new_block(pdf->log_x.n_cells + 1, 0, arena),
           *cubics = new_block(4 * pdf->log_x.n_cells, 0, arena);
    if (!at_knots || !cubics)
      return fks_out_of_memory(error);
    slice_block(pdf, pdf->blocks[block], slice->log_mu2, at_knots, cubics);
    slice->blocks[block] = cubics;
  }
  return FKSJET_OK;
}

fksjet_status fks_pdf_add_slice(fks_pdf *pdf, double log_mu2, fks_arena *arena, fksjet_error *error) {
  if (!(log_mu2 >= pdf->log_q2.low && log_mu2 <= pdf->log_q2.high))
    return FKSJET_OK;
  for (const fks_pdf_slice *slice = pdf->slices; slice; slice = slice->next)
    if (fabs(slice->log_mu2 - log_mu2) < FKS_KNOT_ROUNDING / 2)
      return FKSJET_OK;
  fks_pdf_slice *slice = fks_new(arena, fks_pdf_slice, 1);
  if (!slice)
    return fks_out_of_memory(error);
  *slice = (fks_pdf_slice){.log_mu2 = log_mu2, .next = pdf->slices};
  FKS_TRY(fill_slice(pdf, arena, slice, error));
  pdf->slices = slice;
  return FKSJET_OK;
}
