/* zlib writes plain files too. A compressed file is a series of gzip members: the header, which is stored as
 * it is so that it can be written again in place, and the events from each checkpoint to the next. */
#include "events/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stddef.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/error.h"

enum { CHUNK = 1 << 17, ROOM_OF_GROUP = 8192, ROOM_OF_WEIGHT = 12 * FKS_NUMBER_ROOM, TAIL = 4096 };

/* Where the file stood at a checkpoint. The checksums are of the last events and of all; the first version's
 * marks end before the second. */
typedef struct {
  uint64_t header_length, length, tail_checksum, groups, checksum;
} file_mark;

struct fks_event_file {
  const fks_event_format *format;
  bool gzip;
  fks_folder *folder;
  const char *path;
  fks_event_source source;
  char *text, *cross_sections;
  int descriptor; /* of a regular file, -1 until it is placed or restored */
  bool piped;     /* a named pipe or a device, which is written once from start to end */
  gzFile stream;  /* NULL between members */
  bool placed;    /* the file ends where the next event goes */
  uint64_t groups;
  file_mark mark;
};

fks_event_file_name fks_event_file_name_of(const fks_event_format *format, bool gzip, fks_rank rank) {
  char number[sizeof ".-2147483648"] = "";
  if (rank.n_ranks > 1)
    snprintf(number, sizeof number, ".%d", rank.rank);
  fks_event_file_name name;
  snprintf(name.text, sizeof name.text, "events%s.%s%s", number, format->extension, gzip ? ".gz" : "");
  return name;
}

fksjet_status fks_event_file_require(const fks_folder *folder, const char *name, fksjet_error *error) {
  char path[PATH_MAX];
  struct stat about;
  bool has_content = fks_join_path(folder->path, name, path) && stat(path, &about) == 0 &&
                     (S_ISDIR(about.st_mode) || (S_ISREG(about.st_mode) && about.st_size));
  return has_content ? fks_folder_require(folder, name, error) : FKSJET_OK;
}

static fksjet_status cannot_write(const fks_event_file *file, fksjet_error *error) {
  return fks_fail(error, FKSJET_FAILED, "cannot write %s: %s", file->path, strerror(errno));
}

static bool open_member(fks_event_file *file, const char *level) {
  int copy = fcntl(file->descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  if (copy < 0)
    return false;
  file->stream = gzdopen(copy, file->gzip ? level : "wT");
  if (!file->stream)
    close(copy);
  return file->stream && gzbuffer(file->stream, CHUNK / 2) == 0;
}

static bool close_member(fks_event_file *file) {
  gzFile stream = file->stream;
  file->stream = NULL;
  return !stream || gzclose_w(stream) == Z_OK;
}

/* Of the text up to `end`. Random digits shrink little more for the higher levels' time. */
static bool write_text(fks_event_file *file, const char *end) {
  unsigned length = (unsigned)(end - file->text);
  return (file->stream || open_member(file, "w1")) &&
         gzwrite(file->stream, file->text, length) == (int)length;
}

static bool write_header(fks_event_file *file) {
  return (file->piped || lseek(file->descriptor, 0, SEEK_SET) == 0) && open_member(file, "w0") &&
         write_text(file, file->format->header(file->text, &file->source)) && close_member(file);
}

/* Drops what came after a checkpoint. */
static bool cut_back(fks_event_file *file) {
  if (ftruncate(file->descriptor, (off_t)file->mark.length) != 0 || !write_header(file))
    return false;
  file->mark.header_length = (uint64_t)lseek(file->descriptor, 0, SEEK_CUR);
  return lseek(file->descriptor, 0, SEEK_END) >= 0;
}

static fksjet_status place(fks_event_file *file, fksjet_error *error) {
  if (file->placed)
    return FKSJET_OK;
  FKS_TRY(fks_folder_claim(file->folder, error));
  if (file->descriptor < 0) {
    file->descriptor = fks_open_for_long(file->path, O_RDWR | O_CREAT);
    if (fks_event_file_size(file))
      return fks_fail(error, FKSJET_BAD_INPUT, "%s has appeared since the run began, and is left as it is",
                      file->path);
  }
  file->placed = file->descriptor >= 0 && (file->piped ? write_header(file) : cut_back(file));
  return file->placed ? FKSJET_OK : cannot_write(file, error);
}

/* Carries a checksum on over a part of the file. */
static bool add_bytes(const fks_event_file *file, uint64_t begin, uint64_t end, uint64_t *checksum) {
  for (size_t size; begin < end; begin += size) {
    size = end - begin < CHUNK ? end - begin : CHUNK;
    if (pread(file->descriptor, file->text, size, (off_t)begin) != (ssize_t)size)
      return false;
    *checksum = crc32_z(*checksum, (const Bytef *)file->text, size);
  }
  return true;
}

static bool sum_tail(const fks_event_file *file, const file_mark *mark, uint64_t *checksum) {
  *checksum = 0;
  uint64_t begin = mark->length - mark->header_length < TAIL ? mark->header_length : mark->length - TAIL;
  return add_bytes(file, begin, mark->length, checksum);
}

/* Brings the events so far to the disk, and marks their end. */
static bool settle(fks_event_file *file) {
  file_mark *mark = &file->mark;
  if (file->groups == mark->groups)
    return true;
  if (!close_member(file))
    return false;
  mark->groups = file->groups;
  if (file->piped)
    return true;
  uint64_t summed = mark->length ? mark->length : mark->header_length;
  mark->length = fks_event_file_size(file);
  return fdatasync(file->descriptor) == 0 && add_bytes(file, summed, mark->length, &mark->checksum) &&
         sum_tail(file, mark, &mark->tail_checksum);
}

/* A pipe waits here for its reader. */
static fksjet_status begin(void **user, const fksjet_event_info *info, fksjet_error *error) {
  (void)info;
  fks_event_file *file = *user;
  struct stat about;
  file->piped = stat(file->path, &about) == 0 && !S_ISREG(about.st_mode);
  if (file->piped)
    file->descriptor = fks_open_for_long(file->path, O_WRONLY);
  return file->piped && file->descriptor < 0 ? cannot_write(file, error) : FKSJET_OK;
}

static fksjet_status write_batch(void *user, const fksjet_event_batch *batch, bool *stop,
                                 fksjet_error *error) {
  (void)stop;
  fks_event_file *file = user;
  FKS_TRY(place(file, error));
  file->source.batch = batch;
  if (file->format->cross_sections)
    *file->format->cross_sections(file->cross_sections, &file->source) = '\0';
  char *at = file->text;
  for (size_t g = 0; g < batch->n_groups; g++) {
    at = file->format->group(at, &file->source, (size_t)batch->group_start[g],
                             (size_t)batch->group_start[g + 1],
                             fks_serial_in_run(file->source.totals->rank, file->groups++));
    if (at - file->text < CHUNK && g + 1 < batch->n_groups)
      continue;
    if (!write_text(file, at))
      return cannot_write(file, error);
    at = file->text;
  }
  return FKSJET_OK;
}

static fksjet_status end(void *user, uint64_t points, fksjet_error *error) {
  (void)points;
  fks_event_file *file = user;
  FKS_TRY(place(file, error));
  bool written = settle(file) && write_text(file, fks_put_text(file->text, file->format->footer)) &&
                 close_member(file) &&
                 (file->piped || (write_header(file) && fdatasync(file->descriptor) == 0));
  return written ? FKSJET_OK : cannot_write(file, error);
}

static void release(void *user) {
  fks_event_file *file = user;
  close_member(file);
  if (file->descriptor >= 0)
    close(file->descriptor);
}

static fksjet_status save(void *user, const void **bytes, size_t *size, fksjet_error *error) {
  fks_event_file *file = user;
  *bytes = &file->mark;
  *size = sizeof file->mark;
  return settle(file) ? FKSJET_OK : cannot_write(file, error);
}

/* Without the second checksum, the last events stand for all, and it is found for the next mark. */
static bool has_events(const fks_event_file *file, bool whole_mark, file_mark *mark) {
  uint64_t tail, all = 0;
  if (mark->header_length >= mark->length || mark->length > fks_event_file_size(file) ||
      !sum_tail(file, mark, &tail) || tail != mark->tail_checksum ||
      !add_bytes(file, mark->header_length, mark->length, &all))
    return false;
  if (!whole_mark)
    mark->checksum = all;
  return all == mark->checksum;
}

/* A header is written again in its place. A gzip member ends with the length of its text. */
static bool header_fits(const fks_event_file *file, const file_mark *mark) {
  uint32_t length = (uint32_t)mark->header_length;
  if (file->gzip &&
      pread(file->descriptor, &length, sizeof length, (off_t)(mark->header_length - sizeof length)) < 0)
    return false;
  return file->format->header(file->text, &file->source) - file->text == length;
}

static fksjet_status restore(void *user, const void *bytes, size_t size, fksjet_error *error) {
  fks_event_file *file = user;
  file_mark mark = {0};
  bool known = size == sizeof mark || size == offsetof(file_mark, checksum);
  if (known)
    memcpy(&mark, bytes, size);
  if (!file->piped && (file->descriptor = fks_open_for_long(file->path, O_RDWR)) < 0 && errno != ENOENT)
    return cannot_write(file, error);
  if (!known || (mark.groups && !has_events(file, size == sizeof mark, &mark)))
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s does not have the events of the checkpoint: it was removed, cut short, changed, "
                    "replaced or a pipe",
                    file->path);
  if (!mark.groups)
    return fks_event_file_require(
        file->folder, fks_event_file_name_of(file->format, file->gzip, file->source.totals->rank).text,
        error);
  if (!header_fits(file, &mark))
    file->source.n_notes = 0; /* the header of an earlier version has no room for them */
  if (!header_fits(file, &mark))
    return fks_fail(error, FKSJET_BAD_INPUT, "%s has a header of another length than this version's",
                    file->path);
  file->mark = mark;
  file->groups = mark.groups;
  return FKSJET_OK;
}

fks_event_file *fks_event_file_new(const fks_event_format *format, bool gzip, fks_folder *folder,
                                   const fks_event_totals *totals, fks_arena *arena,
                                   fksjet_event_handler *handler) {
  const fksjet_event_info *info = totals->info;
  size_t room = ROOM_OF_GROUP;
  for (int k = 0; k < info->n_weights; k++)
    room += ROOM_OF_WEIGHT + 3 * strlen(info->weight_names[k]);
  for (int k = 0; k < info->n_notes; k++)
    room += FKS_ROOM_OF_NOTE + FKS_ROOM_OF_NOTE_BYTE * strlen(info->notes[k]);
  fks_event_file *file = fks_new(arena, fks_event_file, 1);
  if (!file)
    return NULL;
  *file = (fks_event_file){.format = format,
                           .gzip = gzip,
                           .folder = folder,
                           .path = fks_arena_printf(arena, "%s/%s", folder->path,
                                                    fks_event_file_name_of(format, gzip, totals->rank).text),
                           .descriptor = -1,
                           .text = fks_new(arena, char, CHUNK + room),
                           .cross_sections = fks_new(arena, char, room)};
  file->source = (fks_event_source){info, totals, file->cross_sections, NULL, info->n_notes};
  *handler = (fksjet_event_handler){
      FKSJET_EVENTS_VERSION, true, file, begin, write_batch, end, release, save, restore};
  return file->path && file->text && file->cross_sections ? file : NULL;
}

uint64_t fks_event_file_size(const fks_event_file *file) {
  struct stat about;
  return fstat(file->descriptor, &about) == 0 ? (uint64_t)about.st_size : 0;
}
