#include "grids/sheet.h"

#include <stdlib.h>
#include <string.h>

static void *new_items(int axis, size_t count, fks_arena *arena) {
  if (arena)
    return fks_arena_array(arena, count, fks_item_size(axis));
  if (axis != FKS_AXIS_X2)
    return calloc(count, sizeof(fks_span));
  void *cells = aligned_alloc(_Alignof(fks_cell), count * sizeof(fks_cell));
  return cells ? memset(cells, 0, count * sizeof(fks_cell)) : NULL;
}

bool fks_span_widen(fks_span *span, int axis, int first, int count, fks_arena *arena) {
  int end = first + count;
  if (span->count) {
    first = first < span->first ? first : span->first;
    end = end > span->first + span->count ? end : span->first + span->count;
  }
  size_t size = fks_item_size(axis);
  char *items = new_items(axis, (size_t)(end - first), arena);
  if (!items)
    return false;
  if (span->count)
    memcpy(items + (size_t)(span->first - first) * size, span->items, (size_t)span->count * size);
  if (!arena)
    free(span->items);
  span->first = first;
  span->count = end - first;
  span->items = items;
  return true;
}

static void add_cells(fks_cell *restrict sum, const fks_cell *restrict more, int count, double weight) {
  for (int k = 0; k < count; k++)
    for (int c = 0; c < FKS_CELL_SIZE; c++)
      sum[k].of[c] += weight * more[k].of[c];
}

static bool add_span(fks_span *sum, const fks_span *more, int axis, double weight, fks_arena *arena) {
  if (!more->count)
    return true;
  void *items = fks_span_cover(sum, axis, more->first, more->count, arena);
  if (!items)
    return false;
  if (axis == FKS_AXIS_X2)
    add_cells(items, more->items, more->count, weight);
  for (int k = 0; axis != FKS_AXIS_X2 && k < more->count; k++)
    if (!add_span((fks_span *)items + k, (const fks_span *)more->items + k, axis + 1, weight, arena))
      return false;
  return true;
}

bool fks_sheet_add(fks_span *sum, const fks_span *more, double weight, fks_arena *arena) {
  return add_span(sum, more, 0, weight, arena);
}

static void free_span(fks_span *span, int axis) {
  for (int k = 0; axis != FKS_AXIS_X2 && k < span->count; k++)
    free_span((fks_span *)span->items + k, axis + 1);
  free(span->items);
  *span = (fks_span){0};
}

void fks_sheet_free(fks_span *sheet) {
  free_span(sheet, 0);
}
