/* The numbers of one bin at one order, in one layer. Nodes lie on lattices without an end, and a sheet holds
 * those that weights have reached: for each muR a range of muF, for each of those a range of x1, and then one
 * of x2. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

enum { FKS_AXIS_MU_R, FKS_AXIS_MU_F, FKS_AXIS_X1, FKS_AXIS_X2, FKS_AXES };

enum { FKS_CELL_SIZE = 8 };

/* A number for each channel of a layer. */
typedef struct {
  _Alignas(64) double of[FKS_CELL_SIZE];
} fks_cell;

/* Starts as {0}. A sheet is the span of the first axis. */
typedef struct {
  int32_t first, count;
  void *items; /* the next axis's spans, or on the last axis cells */
} fks_span;

static inline size_t fks_item_size(int axis) {
  return axis == FKS_AXIS_X2 ? sizeof(fks_cell) : sizeof(fks_span);
}

/* A sheet lives in one arena or, where that is NULL, on the heap. What returns bool is false without
 * memory. */
bool fks_span_widen(fks_span *span, int axis, int first, int count, fks_arena *arena);

/* The item of the node `first`, once the span holds `count` nodes from there. NULL without memory. */
static inline void *fks_span_cover(fks_span *span, int axis, int first, int count, fks_arena *arena) {
  if ((first < span->first || first + count > span->first + span->count) &&
      !fks_span_widen(span, axis, first, count, arena))
    return NULL;
  return (char *)span->items + (size_t)(first - span->first) * fks_item_size(axis);
}

bool fks_sheet_add(fks_span *sum, const fks_span *more, double weight, fks_arena *arena);

/* Empties a sheet on the heap. */
void fks_sheet_free(fks_span *sheet);
