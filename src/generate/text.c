#include "generate/text.h"

#include <stdlib.h>
#include <zlib.h>

bool fks_reserve_text(fks_event_text *text, size_t more) {
  if (text->size + more <= text->capacity)
    return true;
  size_t capacity = text->size + more + text->size / 2;
  char *larger = realloc(text->bytes, capacity);
  if (larger)
    *text = (fks_event_text){larger, text->size, capacity};
  return larger;
}

bool fks_compress_text(fks_event_text *text, int level) {
  enum { GZIP_WINDOW = 16 + MAX_WBITS, MEMORY_LEVEL = 8 };
  z_stream stream = {.next_in = (Bytef *)text->bytes, .avail_in = (uInt)text->size};
  if (deflateInit2(&stream, level, Z_DEFLATED, GZIP_WINDOW, MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK)
    return false;
  size_t capacity = deflateBound(&stream, text->size);
  char *packed = malloc(capacity);
  stream.next_out = (Bytef *)packed;
  stream.avail_out = (uInt)capacity;
  bool complete = packed && deflate(&stream, Z_FINISH) == Z_STREAM_END;
  free(complete ? text->bytes : packed);
  if (complete)
    *text = (fks_event_text){packed, stream.total_out, capacity};
  deflateEnd(&stream);
  return complete;
}
