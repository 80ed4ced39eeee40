#include "grids/contents.h"

#include <errno.h>
#include <math.h>
#include <string.h>

fksjet_status fks_grids_read(const char *folder, fks_arena *arena, fks_grids **grids, fksjet_error *error) {
  *grids = NULL;
  const char *path = fks_arena_printf(arena, "%s/" FKS_GRIDS_FILE, folder);
  if (!path)
    return fks_out_of_memory(error);
  FILE *in = fopen(path, "rbe");
  if (!in)
    return errno == ENOENT ? FKSJET_OK
                           : fks_fail(error, FKSJET_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
  fksjet_status status = fks_grids_decode(in, arena, grids, error);
  fclose(in);
  return fks_at_place(path, status, error);
}

fks_grids *fks_grids_like(const fks_grids *model, fks_arena *arena) {
  fks_grids *grids = fks_new(arena, fks_grids, 1);
  if (!grids)
    return NULL;
  *grids = (fks_grids){.layout = fks_arena_printf(arena, "%s", model->layout),
                       .notes = fks_arena_printf(arena, "%s", model->notes),
                       .n_bins = model->n_bins,
                       .sheets_of_bin = model->sheets_of_bin,
                       .format = model->format,
                       .factor = 1,
                       .references = fks_new(arena, fks_reference, model->n_bins),
                       .sheets = fks_new(arena, fks_span, fks_count_sheets(model))};
  return grids->layout && grids->notes && grids->references && grids->sheets ? grids : NULL;
}

fksjet_status fks_grids_match(const fks_grids *one, const fks_grids *other, fksjet_error *error) {
  if (one->n_bins != other->n_bins || one->sheets_of_bin != other->sheets_of_bin ||
      strcmp(one->layout, other->layout) != 0)
    return fks_fail(error, FKSJET_BAD_INPUT, "the grids differ in their beams, histograms, orders or nodes");
  return FKSJET_OK;
}

static void add_reference(fks_reference *sum, const fks_reference *more, double weight) {
  sum->lo += weight * more->lo;
  sum->full += weight * more->full;
  sum->lo_error = hypot(sum->lo_error, weight * more->lo_error);
  sum->full_error = hypot(sum->full_error, weight * more->full_error);
}

fksjet_status fks_grids_add(fks_grids **sum, const fks_grids *more, double weight, fks_arena *arena,
                            fksjet_error *error) {
  if (!*sum)
    *sum = fks_grids_like(more, arena);
  fks_grids *total = *sum;
  if (!total)
    return fks_out_of_memory(error);
  FKS_TRY(fks_grids_match(total, more, error));
  for (int bin = 0; bin < total->n_bins; bin++)
    add_reference(&total->references[bin], &more->references[bin], weight);
  for (int k = 0; k < fks_count_sheets(total); k++)
    if (!fks_sheet_add(&total->sheets[k], &more->sheets[k], weight * more->factor / total->factor, arena))
      return fks_out_of_memory(error);
  return FKSJET_OK;
}
