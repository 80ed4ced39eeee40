#include "base/arena.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { ALIGNMENT = 64 };

/* The header takes the first ALIGNMENT bytes of each allocation. */
struct fks_arena_block {
  struct fks_arena_block *next;
};

struct fks_deferred_call {
  void (*call)(void *subject);
  void *subject;
  struct fks_deferred_call *next;
};

void *fks_arena_array(fks_arena *arena, size_t count, size_t size) {
  bool countable = !size || count <= SIZE_MAX / 2 / size;
  size_t bytes = (count * size + 2 * (size_t)ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  struct fks_arena_block *block = countable ? aligned_alloc(ALIGNMENT, bytes) : NULL;
  if (!block) {
    fks_note_failed_request((double)count * (double)size);
    return NULL;
  }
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

bool fks_arena_defer(fks_arena *arena, void (*call)(void *subject), void *subject) {
  struct fks_deferred_call *deferred = fks_new(arena, struct fks_deferred_call, 1);
  if (!deferred)
    return false;
  *deferred = (struct fks_deferred_call){call, subject, arena->deferred};
  arena->deferred = deferred;
  return true;
}

void fks_arena_make_deferred_calls(fks_arena *arena) {
  for (; arena->deferred; arena->deferred = arena->deferred->next)
    arena->deferred->call(arena->deferred->subject);
}

void fks_arena_release(fks_arena *arena) {
  fks_arena_make_deferred_calls(arena);
  while (arena->blocks) {
    struct fks_arena_block *next = arena->blocks->next;
    free(arena->blocks);
    arena->blocks = next;
  }
}
