/* A word, a version and a gzip stream, which carries the checksum. docs/formats.md lists the fields. */
#include "grids/contents.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#define ZLIB_CONST
#include <zlib.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "numbers are stored as they lie in memory");

static const char MAGIC[] = {'F', 'K', 'S', 'G', 'R', 'I', 'D', 'S'};

enum { GZIP_WINDOW = 16 + MAX_WBITS, MEMORY_LEVEL = 8 };

/* More than any card needs: x = 1e-308 has a node below 10000 on the finest lattice. */
enum { MOST_TEXT = 64 << 20, MOST_BINS = 80000, MOST_SHEETS_OF_BIN = 128, FARTHEST_NODE = 16000 };

typedef struct {
  FILE *file;
  z_stream zlib;
  int state; /* zlib's last answer */
  unsigned char buffer[1 << 14];
} stream;

static void deflate_all(stream *out, const void *bytes, size_t size, int flush) {
  out->zlib.next_in = bytes;
  out->zlib.avail_in = (uInt)size;
  do {
    out->zlib.next_out = out->buffer;
    out->zlib.avail_out = sizeof out->buffer;
    out->state = deflate(&out->zlib, flush);
    fwrite(out->buffer, 1, sizeof out->buffer - out->zlib.avail_out, out->file);
  } while (!out->zlib.avail_out);
}

static void put(stream *out, const void *bytes, size_t size) {
  deflate_all(out, bytes, size, Z_NO_FLUSH);
}

static void put_integer(stream *out, int32_t value) {
  put(out, &value, sizeof value);
}

static void put_text(stream *out, const char *text) {
  put_integer(out, (int32_t)strlen(text));
  put(out, text, strlen(text));
}

static void put_span(stream *out, const fks_span *span, int axis) {
  put(out, (int32_t[]){span->first, span->count}, 2 * sizeof(int32_t));
  if (axis == FKS_AXIS_X2)
    put(out, span->items, (size_t)span->count * sizeof(fks_cell));
  for (int k = 0; axis != FKS_AXIS_X2 && k < span->count; k++)
    put_span(out, (const fks_span *)span->items + k, axis + 1);
}

int fks_grids_encode(const fks_grids *grids, FILE *file) {
  stream out = {.file = file};
  /* Digits do not repeat, so that looking for matches would cost time and gain nothing. */
  if (deflateInit2(&out.zlib, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW, MEMORY_LEVEL, Z_RLE) != Z_OK)
    return ENOMEM;
  errno = 0;
  fwrite(MAGIC, sizeof MAGIC, 1, file);
  fwrite(&(int32_t){grids->format}, sizeof(int32_t), 1, file);
  put_text(&out, grids->layout);
  put_text(&out, grids->notes);
  put_integer(&out, grids->n_bins);
  put_integer(&out, grids->sheets_of_bin);
  put(&out, &grids->factor, sizeof grids->factor);
  put(&out, grids->references, (size_t)grids->n_bins * sizeof(fks_reference));
  for (int k = 0; k < fks_count_sheets(grids); k++)
    put_span(&out, &grids->sheets[k], 0);
  deflate_all(&out, NULL, 0, Z_FINISH);
  deflateEnd(&out.zlib);
  if (out.state == Z_STREAM_END && fflush(file) == 0 && !ferror(file))
    return 0;
  return errno ? errno : EIO;
}

typedef struct {
  stream in;
  fks_arena *arena;
  fksjet_error *error;
} decoder;

static fksjet_status damaged(const decoder *d, const char *symptom) {
  if (d->in.state == Z_MEM_ERROR)
    return fks_out_of_memory(d->error);
  if (ferror(d->in.file))
    return fks_fail(d->error, FKSJET_BAD_INPUT, "cannot be read: %s", strerror(errno));
  return fks_fail(d->error, FKSJET_BAD_INPUT, "the grids are damaged: %s", symptom);
}

/* Whether there were as many bytes. */
static bool inflate_all(stream *in, void *bytes, size_t size) {
  in->zlib.next_out = bytes;
  in->zlib.avail_out = (uInt)size;
  while (in->zlib.avail_out && in->state == Z_OK) {
    if (!in->zlib.avail_in) {
      in->zlib.next_in = in->buffer;
      in->zlib.avail_in = (uInt)fread(in->buffer, 1, sizeof in->buffer, in->file);
    }
    in->state = inflate(&in->zlib, Z_NO_FLUSH);
  }
  in->zlib.next_out = NULL;
  return !in->zlib.avail_out;
}

static fksjet_status stream_fault(const decoder *d) {
  return damaged(d, d->in.state == Z_DATA_ERROR ? "the checksum or the compression is wrong"
                                                : "they end too soon");
}

static fksjet_status get(decoder *d, void *bytes, size_t size) {
  return inflate_all(&d->in, bytes, size) ? FKSJET_OK : stream_fault(d);
}

static fksjet_status get_integer(decoder *d, int low, int high, int *value) {
  int32_t stored = 0;
  FKS_TRY(get(d, &stored, sizeof stored));
  *value = stored;
  return stored >= low && stored <= high ? FKSJET_OK : damaged(d, "a size or an index is out of range");
}

static fksjet_status get_numbers(decoder *d, void *numbers, size_t size) {
  FKS_TRY(get(d, numbers, size));
  for (size_t k = 0; k < size / sizeof(double); k++)
    if (!isfinite(((const double *)numbers)[k]))
      return damaged(d, "a number is not finite");
  return FKSJET_OK;
}

static fksjet_status get_text(decoder *d, const char **text) {
  int length;
  FKS_TRY(get_integer(d, 0, MOST_TEXT, &length));
  char *characters = fks_new(d->arena, char, length + 1);
  *text = characters;
  return characters ? get(d, characters, (size_t)length) : fks_out_of_memory(d->error);
}

static fksjet_status get_span(decoder *d, fks_span *span, int axis) {
  int first, count;
  FKS_TRY(get_integer(d, axis < FKS_AXIS_X1 ? -FARTHEST_NODE : 0, FARTHEST_NODE, &first));
  FKS_TRY(get_integer(d, 0, FARTHEST_NODE - first, &count));
  if (count && !fks_span_widen(span, axis, first, count, d->arena))
    return fks_out_of_memory(d->error);
  if (axis == FKS_AXIS_X2)
    return get_numbers(d, span->items, (size_t)count * sizeof(fks_cell));
  for (int k = 0; k < count; k++)
    FKS_TRY(get_span(d, (fks_span *)span->items + k, axis + 1));
  return FKSJET_OK;
}

static fksjet_status get_end(decoder *d) {
  char more;
  bool longer = inflate_all(&d->in, &more, 1);
  if (!longer && d->in.state != Z_STREAM_END)
    return stream_fault(d);
  return longer || d->in.zlib.avail_in || fgetc(d->in.file) != EOF ? damaged(d, "more follows their end")
                                                                   : FKSJET_OK;
}

static fksjet_status get_grids(decoder *d, int format, fks_grids **grids) {
  fks_grids head = {.format = format};
  FKS_TRY(get_text(d, &head.layout));
  FKS_TRY(get_text(d, &head.notes));
  FKS_TRY(get_integer(d, 1, MOST_BINS, &head.n_bins));
  FKS_TRY(get_integer(d, 1, MOST_SHEETS_OF_BIN, &head.sheets_of_bin));
  fks_grids *made = fks_grids_like(&head, d->arena);
  if (!made)
    return fks_out_of_memory(d->error);
  FKS_TRY(get_numbers(d, &made->factor, sizeof made->factor));
  FKS_TRY(get_numbers(d, made->references, (size_t)made->n_bins * sizeof(fks_reference)));
  for (int k = 0; k < fks_count_sheets(made); k++)
    FKS_TRY(get_span(d, &made->sheets[k], 0));
  FKS_TRY(get_end(d));
  *grids = made;
  return FKSJET_OK;
}

fksjet_status fks_grids_decode(FILE *file, fks_arena *arena, fks_grids **grids, fksjet_error *error) {
  char magic[sizeof MAGIC];
  int32_t format;
  if (fread(magic, sizeof magic, 1, file) != 1 || memcmp(magic, MAGIC, sizeof magic) != 0 ||
      fread(&format, sizeof format, 1, file) != 1)
    return fks_fail(error, FKSJET_BAD_INPUT, "not a file of fksjet's grids");
  if (format < FKS_GRIDS_FIRST_FORMAT || format > FKS_GRIDS_LATEST_FORMAT)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "the grids have format %d, and this version reads formats up to %d", format,
                    FKS_GRIDS_LATEST_FORMAT);
  decoder d = {.in.file = file, .arena = arena, .error = error};
  if (inflateInit2(&d.in.zlib, GZIP_WINDOW) != Z_OK)
    return fks_out_of_memory(error);
  fksjet_status status = get_grids(&d, format, grids);
  inflateEnd(&d.in.zlib);
  return status;
}
