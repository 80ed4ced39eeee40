/* zlib writes plain files too. A compressed file is a series of gzip members: the header, which is stored as
 * it is so that it can be written again in place, and the events from each checkpoint to the next. */
#include "events/file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/error.h"

enum { CHUNK = 1 << 17, ROOM_OF_GROUP = 8192, ROOM_OF_WEIGHT = 8 * FKS_NUMBER_ROOM, TAIL = 4096 };

/* Where the file stood at a checkpoint. The checksum, of the last events, tells it from another run's. */
typedef struct {
  uint64_t header_length, length, checksum, groups;
} file_mark;

struct fks_event_file {
  const fks_event_format *format;
  bool gzip;
  const char *path;
  fks_event_source source;
  char *text, *cross_sections;
  int descriptor;
  bool piped;    /* a named pipe or a device, which is written once from start to end */
  bool created;  /* by this run, which removes it again if it is refused */
  gzFile stream; /* NULL between members */
  bool placed;   /* the file ends where the next event goes */
  uint64_t groups;
  file_mark mark;
};

static fksjet_status cannot_write(const fks_event_file *file, fksjet_error *error) {
  return fks_fail(error, FKSJET_FAILED, "cannot write %s: %s", file->path, strerror(errno));
}

static bool open_member(fks_event_file *file, const char *level) {
  int copy = fcntl(file->descriptor, F_DUPFD_CLOEXEC, 0);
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

/* Drops what follows the mark: all of an older file, or what came after a checkpoint. */
static bool place(fks_event_file *file) {
  if (file->placed)
    return true;
  file->placed = true;
  if (file->piped)
    return write_header(file);
  if (ftruncate(file->descriptor, (off_t)file->mark.length) != 0 || !write_header(file))
    return false;
  file->mark.header_length = (uint64_t)lseek(file->descriptor, 0, SEEK_CUR);
  return lseek(file->descriptor, 0, SEEK_END) >= 0;
}

static bool sum_tail(const fks_event_file *file, const file_mark *mark, uint64_t *checksum) {
  unsigned char tail[TAIL];
  size_t size = mark->length - mark->header_length < TAIL ? mark->length - mark->header_length : TAIL;
  if (pread(file->descriptor, tail, size, (off_t)(mark->length - size)) != (ssize_t)size)
    return false;
  *checksum = crc32(0, tail, (unsigned)size);
  return true;
}

/* Brings the events so far to the disk, and marks their end. */
static bool settle(fks_event_file *file) {
  if (file->groups == file->mark.groups)
    return true;
  if (!close_member(file))
    return false;
  file->mark.groups = file->groups;
  if (file->piped)
    return true;
  file->mark.length = fks_event_file_size(file);
  return fdatasync(file->descriptor) == 0 && sum_tail(file, &file->mark, &file->mark.checksum);
}

static fksjet_status begin(void **user, const fksjet_event_info *info, fksjet_error *error) {
  (void)info;
  fks_event_file *file = *user;
  struct stat about;
  file->created = stat(file->path, &about) != 0;
  file->piped = !file->created && !S_ISREG(about.st_mode);
  file->descriptor = open(file->path, (file->piped ? O_WRONLY : O_RDWR | O_CREAT) | O_CLOEXEC, 0666);
  return file->descriptor < 0 ? cannot_write(file, error) : FKSJET_OK;
}

static fksjet_status write_batch(void *user, const fksjet_event_batch *batch, bool *stop,
                                 fksjet_error *error) {
  (void)stop;
  fks_event_file *file = user;
  if (!place(file))
    return cannot_write(file, error);
  file->source.batch = batch;
  if (file->format->cross_sections)
    *file->format->cross_sections(file->cross_sections, &file->source) = '\0';
  char *at = file->text;
  for (size_t g = 0; g < batch->n_groups; g++) {
    at = file->format->group(at, &file->source, (size_t)batch->group_start[g],
                             (size_t)batch->group_start[g + 1], file->groups++);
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
  bool written = place(file) && settle(file) &&
                 write_text(file, fks_put_text(file->text, file->format->footer)) && close_member(file) &&
                 (file->piped || (write_header(file) && fdatasync(file->descriptor) == 0));
  return written ? FKSJET_OK : cannot_write(file, error);
}

static void release(void *user) {
  fks_event_file *file = user;
  if (file->created && !file->placed && file->descriptor >= 0)
    unlink(file->path);
  close_member(file);
  close(file->descriptor);
}

static fksjet_status save(void *user, const void **bytes, size_t *size, fksjet_error *error) {
  fks_event_file *file = user;
  *bytes = &file->mark;
  *size = sizeof file->mark;
  return settle(file) ? FKSJET_OK : cannot_write(file, error);
}

/* Notes stand near the start of a header, which is not compressed. */
static bool has_notes(const fks_event_file *file, const file_mark *mark) {
  ssize_t size =
      pread(file->descriptor, file->text, mark->header_length < CHUNK ? mark->header_length : CHUNK, 0);
  return size > 0 && memmem(file->text, (size_t)size, FKS_NOTE_TAG, strlen(FKS_NOTE_TAG));
}

static fksjet_status restore(void *user, const void *bytes, size_t size, fksjet_error *error) {
  fks_event_file *file = user;
  file_mark mark = {0};
  uint64_t checksum;
  if (size == sizeof mark)
    memcpy(&mark, bytes, size);
  if (size != sizeof mark || mark.length > fks_event_file_size(file) ||
      (mark.groups && !(mark.length && sum_tail(file, &mark, &checksum) && checksum == mark.checksum)))
    return fks_fail(
        error, FKSJET_BAD_INPUT,
        "%s does not have the events of the checkpoint: it was removed, cut short, replaced or a pipe",
        file->path);
  if (mark.groups && !has_notes(file, &mark))
    file->source.n_notes = 0; /* the header of an earlier version has no room for them */
  file->mark = mark;
  file->groups = mark.groups;
  return FKSJET_OK;
}

fks_event_file *fks_event_file_new(const fks_event_format *format, bool gzip, const fks_event_totals *totals,
                                   const fks_beam_remarks *remarks, fks_arena *arena,
                                   fksjet_event_handler *handler) {
  const fksjet_event_info *info = totals->info;
  size_t room = ROOM_OF_GROUP;
  for (int k = 0; k < info->n_weights; k++)
    room += ROOM_OF_WEIGHT + 3 * strlen(info->weight_names[k]);
  for (int k = 0; k < remarks->n_notes; k++)
    room += FKS_ROOM_OF_NOTE + FKS_ROOM_OF_NOTE_BYTE * strlen(remarks->notes[k]);
  fks_event_file *file = fks_new(arena, fks_event_file, 1);
  if (!file)
    return NULL;
  *file = (fks_event_file){
      .format = format,
      .gzip = gzip,
      .path = fks_arena_printf(arena, "%s/%s%s", info->folder, format->file_name, gzip ? ".gz" : ""),
      .text = fks_new(arena, char, CHUNK + room),
      .cross_sections = fks_new(arena, char, room)};
  file->source =
      (fks_event_source){info, totals, file->cross_sections, NULL, remarks->n_notes, remarks->notes};
  *handler = (fksjet_event_handler){
      FKSJET_EVENTS_VERSION, true, file, begin, write_batch, end, release, save, restore};
  return file->path && file->text && file->cross_sections ? file : NULL;
}

uint64_t fks_event_file_size(const fks_event_file *file) {
  struct stat about;
  return fstat(file->descriptor, &about) == 0 ? (uint64_t)about.st_size : 0;
}
