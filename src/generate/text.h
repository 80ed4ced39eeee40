/* Bytes on their way to an event file. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}, and is freed by its `bytes`. */
typedef struct {
  char *bytes;
  size_t size, capacity;
} fks_event_text;

/* These two are false without memory. */
bool fks_reserve_text(fks_event_text *text, size_t more);

/* Turns it into one gzip member, at zlib's `level`. */
bool fks_compress_text(fks_event_text *text, int level);
