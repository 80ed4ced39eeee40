/* A file of grids. An input without the file's first word is taken as what the gzip stream holds, since few
 * changes to compressed bytes get past zlib. What is accepted must be written and read back unchanged. */
#include <zlib.h>

#include "fuzzing.h"
#include "grids/contents.h"

static const char head[12] = "FKSGRIDS\1\0\0";

static fks_grids *decode(const void *bytes, size_t size, fks_arena *arena) {
  FILE *in = fmemopen((void *)bytes, size, "r");
  insist(in, "no stream");
  fks_grids *grids = NULL;
  fksjet_error error;
  bool whole = accepted(fks_grids_decode(in, arena, &grids, &error), &error);
  fclose(in);
  return whole ? grids : NULL;
}

static fks_grids *decode_contents(const uint8_t *data, size_t size, fks_arena *arena) {
  z_stream zlib = {.next_in = (Bytef *)data, .avail_in = (uInt)size};
  insist(deflateInit2(&zlib, Z_NO_COMPRESSION, Z_DEFLATED, 16 + MAX_WBITS, 1, Z_DEFAULT_STRATEGY) == Z_OK,
         "no deflation");
  zlib.avail_out = (uInt)deflateBound(&zlib, size);
  Bytef *file = fks_new(arena, Bytef, sizeof head + zlib.avail_out);
  insist(file, "out of memory");
  memcpy(file, head, sizeof head);
  zlib.next_out = file + sizeof head;
  insist(deflate(&zlib, Z_FINISH) == Z_STREAM_END, "not deflated");
  deflateEnd(&zlib);
  return decode(file, sizeof head + zlib.total_out, arena);
}

typedef struct {
  char *bytes;
  size_t size;
} encoding;

static encoding encode(const fks_grids *grids) {
  encoding made = {0};
  FILE *out = open_memstream(&made.bytes, &made.size);
  insist(out && fks_grids_encode(grids, out) == 0 && fclose(out) == 0, "not written");
  return made;
}

static void use(const fks_grids *grids, fks_arena *arena) {
  encoding first = encode(grids);
  const fks_grids *again = decode(first.bytes, first.size, arena);
  insist(again, "not read back");
  encoding second = encode(again);
  insist(first.size == second.size && !memcmp(first.bytes, second.bytes, first.size), "changed on the way");
  free(first.bytes);
  free(second.bytes);
  fks_grids *sum = NULL;
  fksjet_error error;
  insist(fks_grids_add(&sum, grids, 0.5, arena, &error) == FKSJET_OK &&
             fks_grids_add(&sum, again, 0.5, arena, &error) == FKSJET_OK,
         "not added");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fks_arena arena = {0};
  bool is_file = size >= 8 && !memcmp(data, head, 8);
  const fks_grids *grids = is_file ? decode(data, size, &arena) : decode_contents(data, size, &arena);
  if (grids)
    use(grids, &arena);
  fks_arena_release(&arena);
  return 0;
}
