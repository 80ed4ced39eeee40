#include "base/arena.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 64 };

/* The header takes the first ALIGNMENT bytes of each allocation. */
struct fks_arena_block {
  struct fks_arena_block *next;
};

void *fks_arena_array(fks_arena *arena, size_t count, size_t size) {
  if (size && count > SIZE_MAX / 2 / size)
    return NULL;
  size_t bytes = (count * size + 2 * (size_t)ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  struct fks_arena_block *block = aligned_alloc(ALIGNMENT, bytes);
  if (!block)
    return NULL;
  memset(block, 0, bytes);
  block->next = arena->blocks;
  arena->blocks = block;
  return (char *)block + ALIGNMENT;
}

char *fks_arena_printf(fks_arena *arena, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  char *text = length < 0 ? NULL : fks_new(arena, char, length + 1L);
  if (!text)
    return NULL;
  va_start(arguments, format);
  vsnprintf(text, (size_t)length + 1, format, arguments);
  va_end(arguments);
  return text;
}

void fks_arena_release(fks_arena *arena) {
  while (arena->blocks) {
    struct fks_arena_block *next = arena->blocks->next;
    free(arena->blocks);
    arena->blocks = next;
  }
}
