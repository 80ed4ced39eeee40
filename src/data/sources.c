#include "data/sources.h"

#include <string.h>

/* The first of this name that the bin lacks, as a row may have several errors of one name. */
static fks_error_source *find_source(const fks_data_origin *origin, const char *name, int bin) {
  for (fks_error_source *source = origin->errors; source && source < origin->errors + origin->n_errors;
       source++)
    if (!fks_has_shift(source, bin) && strcmp(source->name, name) == 0)
      return source;
  return NULL;
}

static bool make_room(fks_source_list *list) {
  fks_data_origin *origin = list->origin;
  if (origin->n_errors < list->room)
    return true;
  list->room = 2 * list->room + 4;
  fks_error_source *larger = fks_new(list->arena, fks_error_source, list->room);
  if (larger && origin->n_errors)
    memcpy(larger, origin->errors, (size_t)origin->n_errors * sizeof *larger);
  origin->errors = larger;
  return larger;
}

static fks_error_source *new_source(fks_source_list *list, const char *name) {
  const char *kept = fks_arena_printf(list->arena, "%s", name);
  double *shifts = fks_new(list->arena, double, 2 * (size_t)list->n_bins);
  if (!kept || !shifts || !make_room(list))
    return NULL;
  for (int i = 0; i < 2 * list->n_bins; i++)
    shifts[i] = NAN;
  fks_error_source *source = &list->origin->errors[list->origin->n_errors++];
  *source = (fks_error_source){.name = kept, .down = shifts, .up = shifts + list->n_bins};
  return source;
}

fksjet_status fks_add_shifts(fks_source_list *list, int bin, const fks_table *table, const fks_row *row,
                             double factor, fksjet_error *error) {
  for (const fks_shift *shift = row->shifts; shift && shift < row->shifts + row->n_shifts; shift++) {
    fks_error_source *source = find_source(list->origin, shift->label, bin);
    int count = list->origin->n_errors + 1;
    if (!source && (count > FKS_MAX_ERROR_SOURCES || count > FKS_MAX_SHIFTS / list->n_bins))
      return fks_refuse_line(error, table->file, row->line,
                             "more than the limit of %d sources of error, or of %d in all bins",
                             FKS_MAX_ERROR_SOURCES, FKS_MAX_SHIFTS);
    if (!source && !(source = new_source(list, shift->label)))
      return fks_out_of_memory(error);
    source->down[bin] = factor * shift->down;
    source->up[bin] = factor * shift->up;
    if (!isfinite(source->down[bin]) || !isfinite(source->up[bin]))
      return fks_refuse_line(error, table->file, row->line, "the error is too large");
  }
  return FKSJET_OK;
}

void fks_add_source(fks_error_sum *sum, const fks_error_source *source, int bin) {
  if (!fks_has_shift(source, bin))
    return;
  sum->down = hypot(sum->down, fmin(0, fmin(source->down[bin], source->up[bin])));
  sum->up = hypot(sum->up, fmax(0, fmax(source->down[bin], source->up[bin])));
}

fks_error_sum fks_sum_sources(const fks_data_origin *origin, int bin) {
  fks_error_sum sum = {0, 0};
  for (const fks_error_source *source = origin->errors; source && source < origin->errors + origin->n_errors;
       source++) {
    if (source->role == FKS_ROLE_TOTAL && fks_has_shift(source, bin)) {
      sum = (fks_error_sum){0, 0};
      fks_add_source(&sum, source, bin);
      break;
    }
    if (source->role == FKS_ROLE_PART)
      fks_add_source(&sum, source, bin);
  }
  return sum;
}
