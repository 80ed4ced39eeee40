#include "beam/tar.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { BLOCK = 512, MAX_EXTENSION_BYTES = 1 << 14 };

/* Tables of numbers shrink by a factor of 3 to 10; a bomb, by a thousand. */
static const uint64_t free_bytes = 64 << 20, max_expansion = 100, max_total_bytes = UINT64_C(32) << 30;

typedef struct {
  char name[100], mode[8], user[8], group[8], size[12], time[12], checksum[8], type, link[100];
  char magic[6], version[2], user_name[32], group_name[32], device[16], prefix[155], padding[12];
} header;
_Static_assert(sizeof(header) == BLOCK, "a header is one block");

#define refuse(error, ...) fks_fail(error, FKSJET_BAD_INPUT, __VA_ARGS__)

fksjet_status fks_tar_open(const char *path, fks_tar *tar, fksjet_error *error) {
  *tar = (fks_tar){0};
  struct stat facts;
  if (stat(path, &facts) != 0)
    return refuse(error, "cannot be read: %s", strerror(errno));
  if (!S_ISREG(facts.st_mode))
    return refuse(error, "is not a plain file");
  uint64_t size = (uint64_t)facts.st_size;
  tar->max_bytes = size < (max_total_bytes - free_bytes) / max_expansion ? free_bytes + max_expansion * size
                                                                         : max_total_bytes;
  tar->stream = gzopen(path, "rbe");
  return tar->stream ? FKSJET_OK : refuse(error, "cannot be read: %s", strerror(errno));
}

void fks_tar_close(fks_tar *tar) {
  if (tar->stream)
    gzclose(tar->stream);
}

/* Lowers *size at the end of the archive. */
static fksjet_status take_some(fks_tar *tar, void *bytes, unsigned *size, fksjet_error *error) {
  int count = gzread(tar->stream, bytes, *size), cause;
  gzerror(tar->stream, &cause);
  if (count < 0 || cause != Z_OK)
    return refuse(error, cause == Z_BUF_ERROR ? "is cut short" : "is damaged, and cannot be unpacked");
  *size = (unsigned)count;
  tar->position += *size;
  if (tar->position > tar->max_bytes)
    return refuse(error, "unpacks to more than %" PRIu64 " MiB, the limit for an archive of its size",
                  tar->max_bytes >> 20);
  return FKSJET_OK;
}

static fksjet_status refuse_format(fksjet_error *error) {
  return refuse(error, "is not a .tar or .tar.gz archive");
}

static fksjet_status take(fks_tar *tar, void *bytes, unsigned size, fksjet_error *error) {
  unsigned count = size;
  FKS_TRY(take_some(tar, bytes, &count, error));
  if (count == size)
    return FKSJET_OK;
  return tar->position < BLOCK ? refuse_format(error) : refuse(error, "is cut short");
}

fksjet_status fks_tar_read(fks_tar *tar, char *bytes, unsigned *size, fksjet_error *error) {
  if (*size > tar->left)
    *size = (unsigned)tar->left;
  tar->left -= *size;
  return take(tar, bytes, *size, error);
}

static fksjet_status leave_entry(fks_tar *tar, fksjet_error *error) {
  char ignored[32 * BLOCK];
  for (unsigned size = sizeof ignored; tar->left;)
    FKS_TRY(fks_tar_read(tar, ignored, &size, error));
  return take(tar, ignored, (unsigned)(-tar->position % BLOCK), error);
}

static fksjet_status read_to_end(fks_tar *tar, fksjet_error *error) {
  char ignored[32 * BLOCK];
  for (unsigned size = sizeof ignored; size;)
    FKS_TRY(take_some(tar, ignored, &size, error));
  return FKSJET_OK;
}

/* UINT64_MAX unless the field is an octal number. */
static uint64_t octal(const char *field, size_t size) {
  const char *end = field + size;
  uint64_t value = 0;
  while (field < end && *field == ' ')
    field++;
  for (; field < end && *field >= '0' && *field <= '7'; field++)
    value = 8 * value + (uint64_t)(*field - '0');
  return field == end || *field == ' ' || !*field ? value : UINT64_MAX;
}

static uint64_t sum_of(const void *bytes, size_t size) {
  uint64_t sum = 0;
  for (size_t i = 0; i < size; i++)
    sum += ((const unsigned char *)bytes)[i];
  return sum;
}

/* The sum counts its own field as blanks. */
static bool is_sound(const header *h) {
  size_t width = sizeof h->checksum;
  return octal(h->checksum, width) == sum_of(h, BLOCK) - sum_of(h->checksum, width) + width * ' ';
}

static fksjet_status set_path(fks_tar *tar, const char *path, fksjet_error *error) {
  if (snprintf(tar->path, sizeof tar->path, "%s", path) >= FKS_TAR_MAX_PATH)
    return refuse(error, "has a path of more than %d bytes", FKS_TAR_MAX_PATH - 1);
  return FKSJET_OK;
}

/* Each record is "LENGTH KEY=VALUE\n", and its length counts all of that. */
static fksjet_status read_pax_records(fks_tar *tar, char *record, const char *end, fksjet_error *error) {
  while (record < end) {
    char *blank;
    long length = strtol(record, &blank, 10);
    if (*blank != ' ' || length <= blank - record + 1 || length > end - record || record[length - 1] != '\n')
      return refuse(error, "has a damaged pax header");
    record += length;
    record[-1] = '\0';
    if (!strncmp(blank, " path=", strlen(" path=")))
      FKS_TRY(set_path(tar, blank + strlen(" path="), error));
    if (!strncmp(blank, " GNU.sparse.", strlen(" GNU.sparse.")))
      return refuse(error, "holds a sparse file");
  }
  return FKSJET_OK;
}

/* An entry that describes the next one. */
static fksjet_status read_extension(fks_tar *tar, char type, fksjet_error *error) {
  char text[MAX_EXTENSION_BYTES + 1];
  unsigned size = MAX_EXTENSION_BYTES;
  if (tar->left > size)
    return refuse(error, "has an extended header of more than %u bytes", size);
  FKS_TRY(fks_tar_read(tar, text, &size, error));
  text[size] = '\0';
  return type == 'L' ? set_path(tar, text, error) : read_pax_records(tar, text, text + size, error);
}

/* Drops the parts "" and ".". */
static fksjet_status tidy_path(char *path, fksjet_error *error) {
  char tidy[FKS_TAR_MAX_PATH + 1] = "";
  size_t used = 0;
  for (const char *part = path; *part; part += strspn(part, "/")) {
    size_t length = strcspn(part, "/");
    if (*path == '/' || (length == 2 && !strncmp(part, "..", 2)))
      return refuse(error, "holds '%.200s', which could lead out of its folder", path);
    if (length != 1 || *part != '.')
      used += (size_t)snprintf(tidy + used, sizeof tidy - used, "%s%.*s", used ? "/" : "", (int)length, part);
    part += length;
  }
  memcpy(path, tidy, used + 1);
  return FKSJET_OK;
}

static fksjet_status read_entry(fks_tar *tar, const header *h, bool *is_file, fksjet_error *error) {
  bool has_prefix = !memcmp(h->magic, "ustar", sizeof h->magic) && h->prefix[0];
  if (!tar->path[0])
    snprintf(tar->path, sizeof tar->path, "%.*s%s%.100s", has_prefix ? (int)sizeof h->prefix : 0, h->prefix,
             has_prefix ? "/" : "", h->name);
  bool is_plain = h->type == '0' || !h->type;
  if (!is_plain && h->type != '5')
    return refuse(error, "holds '%.200s', which is a link, a device or another special file", tar->path);
  if (tar->left > FKS_TAR_MAX_FILE_BYTES)
    return refuse(error, "holds '%.200s', which is past the limit of %d MiB", tar->path,
                  FKS_TAR_MAX_FILE_BYTES >> 20);
  *is_file = is_plain && tar->path[0] && tar->path[strlen(tar->path) - 1] != '/';
  FKS_TRY(tidy_path(tar->path, error));
  if (!*is_file)
    tar->path[0] = '\0';
  return FKSJET_OK;
}

fksjet_status fks_tar_next(fks_tar *tar, bool *found, fksjet_error *error) {
  tar->path[0] = '\0';
  for (*found = false; !*found;) {
    header h;
    FKS_TRY(leave_entry(tar, error));
    FKS_TRY(take(tar, &h, BLOCK, error));
    if (sum_of(&h, BLOCK) == 0)
      return read_to_end(tar, error);
    if (!is_sound(&h))
      return tar->n_entries ? refuse(error, "has a damaged header") : refuse_format(error);
    if (++tar->n_entries > FKS_TAR_MAX_ENTRIES)
      return refuse(error, "has more than the limit of %d entries", FKS_TAR_MAX_ENTRIES);
    tar->left = octal(h.size, sizeof h.size);
    if (h.type == 'L' || h.type == 'x')
      FKS_TRY(read_extension(tar, h.type, error));
    else if (h.type != 'g') /* a comment on the whole archive, as git writes one */
      FKS_TRY(read_entry(tar, &h, found, error));
  }
  return FKSJET_OK;
}
