/* Memory that lives and dies together, so that no failure path has to unwind allocations. */
#pragma once

#include <stddef.h>

/* Starts as {0}. Not for two threads at once. */
typedef struct {
  struct fks_arena_block *blocks;
} fks_arena;

/* Zeroed and aligned for any vector type; NULL when memory runs out. A count of 0 is allowed. */
void *fks_arena_array(fks_arena *arena, size_t count, size_t size);
#define fks_new(arena, type, count) ((type *)fks_arena_array(arena, (size_t)(count), sizeof(type)))

__attribute__((format(printf, 2, 3))) char *fks_arena_printf(fks_arena *arena, const char *format, ...);

/* Frees everything, and leaves the arena ready for use. */
void fks_arena_release(fks_arena *arena);
