/* Memory that lives and dies together, so that no failure path has to unwind allocations. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. Not for two threads at once. */
typedef struct {
  struct fks_arena_block *blocks;
  struct fks_deferred_call *deferred;
} fks_arena;

/* Zeroed and aligned for any vector type; NULL when memory runs out. A count of 0 is allowed. */
void *fks_arena_array(fks_arena *arena, size_t count, size_t size);
#define fks_new(arena, type, count) ((type *)fks_arena_array(arena, (size_t)(count), sizeof(type)))

__attribute__((format(printf, 2, 3))) char *fks_arena_printf(fks_arena *arena, const char *format, ...);

/* For what is held but is not memory: `call` gives it back, at the latest when the arena is released. False
 * without memory. */
bool fks_arena_defer(fks_arena *arena, void (*call)(void *subject), void *subject);
void fks_arena_make_deferred_calls(fks_arena *arena);

/* Frees everything, and leaves the arena ready for use. */
void fks_arena_release(fks_arena *arena);
