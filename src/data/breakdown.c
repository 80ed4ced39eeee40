/* YODA 1 keeps a scatter's sources of error in the annotation ErrorBreakdown: YAML, which has
 * {LABEL: {dn: shift, up: shift}} under the number of each point (Scatter2D.cc of YODA 1.7). */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "data/yoda.h"

static bool read_shift(const fks_yaml *source, const char *key, double *shift) {
  const fks_yaml *node = fks_yaml_get(source, key);
  fksjet_error ignored;
  return node && node->text && fks_read_cell(node->text, "", 0, shift, NULL, &ignored) == FKSJET_OK;
}

/* The row keeps its own errors, as the total. */
static fksjet_status add_sources(const fks_yaml *point, fks_arena *arena, fks_row *row, fksjet_error *error) {
  fks_row before = *row;
  if (!fks_reserve_shifts(row, before.n_shifts + point->n_children, arena))
    return fks_out_of_memory(error);
  for (const fks_shift *own = before.shifts; own && own < before.shifts + before.n_shifts; own++)
    fks_add_shift(row, own->label, own->down, own->up);
  for (const fks_yaml *source = point->first; source; source = source->next) {
    double down, up;
    if (!source->key || !read_shift(source, "dn", &down) || !read_shift(source, "up", &up))
      return FKSJET_BAD_INPUT;
    if (*source->key)
      fks_add_shift(row, source->key, down, up);
  }
  return FKSJET_OK;
}

static fksjet_status read_points(const char *start, fks_arena *arena, fks_table *table, fksjet_error *error) {
  const char *end = strchrnul(start, '\n');
  while (*end && end[1] == ' ')
    end = strchrnul(end + 1, '\n');
  char *text = fks_arena_printf(arena, "%.*s", (int)(end - start), start);
  if (!text)
    return fks_out_of_memory(error);
  fks_yaml root = {0};
  FKS_TRY(fks_load_data_yaml(text, table->file, arena, &root, error));
  if (root.kind == FKS_YAML_SCALAR)
    return FKSJET_BAD_INPUT;
  int index = 0;
  for (const fks_yaml *point = root.first; point; point = point->next, index++) {
    double number = index;
    if ((point->key && !fks_scan_number(point->key, 0, &number)) || number != index || index >= table->n_rows)
      return FKSJET_BAD_INPUT;
    FKS_TRY(add_sources(point, arena, &table->rows[index], error));
  }
  return FKSJET_OK;
}

fksjet_status fks_read_error_breakdown(const char *text, fks_arena *arena, fks_table *table,
                                       fksjet_error *error) {
  fksjet_status status = read_points(text, arena, table, error);
  table->lost_sources = status == FKSJET_BAD_INPUT;
  return table->lost_sources ? FKSJET_OK : status;
}
