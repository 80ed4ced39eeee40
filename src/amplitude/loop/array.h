/* Arrays that grow in an arena, for set-up whose sizes are known only afterwards. */
#pragma once

#include <stdbool.h>
#include <string.h>

#include "base/arena.h"

/* Starts as {0}. */
#define FKS_ARRAY(type)                                                                                      \
  struct {                                                                                                   \
    type *items;                                                                                             \
    int count, capacity;                                                                                     \
  }

/* The items with room for one more; NULL when memory runs out. */
static inline void *fks_array_with_room(fks_arena *arena, void *items, int count, int *capacity,
                                        size_t size) {
  if (count < *capacity)
    return items;
  *capacity = count ? 2 * count : 4;
  void *larger = fks_arena_array(arena, (size_t)*capacity, size);
  return larger && count ? memcpy(larger, items, (size_t)count * size) : larger;
}

/* False when memory runs out, after which the array is of no use. */
#define fks_append(arena, array, ...)                                                                        \
  (((array).items =                                                                                          \
        fks_array_with_room(arena, (array).items, (array).count, &(array).capacity, sizeof *(array).items))  \
       ? ((array).items[(array).count++] = (__VA_ARGS__), true)                                              \
       : false)
