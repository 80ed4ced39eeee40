#include "generate/output.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "base/files.h"
#include "checkpoint/setup.h"
#include "generate/lhe.h"
#include "generate/pythia_settings.h"

enum { STATE_VERSION = 1, TAIL = 4096 };

void fks_event_output_init(fks_event_output *output) {
  char rank[16] = "";
  if (output->n_ranks > 1)
    snprintf(rank, sizeof rank, ".%d", output->rank);
  output->name =
      fks_event_file_name_of(&fks_lhef_format, output->gzip, (fks_rank){output->rank, output->n_ranks});
  snprintf(output->state_name, sizeof output->state_name, "events%s.state", rank);
  snprintf(output->settings_name, sizeof output->settings_name, "pythia%s.cmnd", rank);
  snprintf(output->path, sizeof output->path, "%s/%s", output->folder, output->name.text);
  output->descriptor = -1;
}

static fksjet_status cannot_write(const fks_event_output *output, fksjet_error *error) {
  return fks_fail(error, FKSJET_FAILED, "cannot write %s: %s", output->path, strerror(errno));
}

/* Unless there is a `cause` of failure already. */
static fksjet_status publish(const fks_event_output *output, const char *name, fks_staged_file *file,
                             int cause, fksjet_error *error) {
  cause = cause ? cause : fks_stage_publish(file);
  fks_stage_discard(file);
  return cause
             ? fks_fail(error, FKSJET_FAILED, "cannot write %s/%s: %s", output->folder, name, strerror(cause))
             : FKSJET_OK;
}

/* ---- The state ---- */

/* What the events depend on beside the set-up. The size of the weights stands for the whole warm-up. */
typedef struct {
  uint64_t version, n_ranks, gzip, weighted;
  double unit;
} conditions;

static conditions conditions_of(const fks_event_output *output) {
  return (conditions){STATE_VERSION, (uint64_t)output->n_ranks, output->gzip, output->plan->weighted,
                      output->plan->unit};
}

static void state_fields(fks_archive *archive, fks_event_output *output) {
  FKS_MEMBER(archive, output, mark);
  fks_archive_field(archive, "sums", output->sums, fks_count_matched_sums(output->plan) * sizeof(double));
}

static bool sum_tail(const fks_event_output *output, uint64_t *checksum) {
  unsigned char tail[TAIL];
  size_t size = output->mark.length < TAIL ? output->mark.length : TAIL;
  if (pread(output->descriptor, tail, size, (off_t)(output->mark.length - size)) != (ssize_t)size)
    return false;
  *checksum = crc32_z(0, tail, size);
  return true;
}

fksjet_status fks_event_output_save(fks_event_output *output, fksjet_error *error) {
  if (output->piped)
    return FKSJET_OK;
  if (fdatasync(output->descriptor) != 0 || !sum_tail(output, &output->mark.tail_checksum))
    return cannot_write(output, error);
  fks_staged_file file = {0};
  FILE *out = NULL;
  int cause = fks_stage_open(output->folder, output->state_name, &file, &out);
  if (out) {
    fks_archive archive = fks_archive_begin(out);
    conditions own = conditions_of(output);
    fks_archive_put(&archive, "setup", output->setup, strlen(output->setup));
    fks_archive_field(&archive, "conditions", &own, sizeof own);
    state_fields(&archive, output);
    fks_archive_end(&archive);
    int closing = fks_stage_close(out);
    cause = archive.cause ? archive.cause : closing;
  }
  return publish(output, output->state_name, &file, cause, error);
}

static const char *difference_of(conditions saved, conditions own) {
  return saved.version != own.version     ? "another version of the program"
         : saved.n_ranks != own.n_ranks   ? "another number of ranks"
         : saved.gzip != own.gzip         ? (own.gzip ? "no --gzip" : "--gzip")
         : saved.weighted != own.weighted ? (own.weighted ? "no --weighted" : "--weighted")
         : saved.unit != own.unit         ? "another warm-up, as of another build of the program"
                                          : NULL;
}

static fksjet_status read_state(fks_event_output *output, const void *bytes, size_t size, const char *path,
                                fksjet_error *error) {
  fks_archive archive;
  conditions saved = {0};
  FKS_TRY(fks_archive_open(bytes, size, path, &archive, error));
  FKS_TRY(fks_setup_compare(output->setup, &archive, FKS_SAME_POINTS, error));
  fks_archive_field(&archive, "conditions", &saved, sizeof saved);
  const char *difference = difference_of(saved, conditions_of(output));
  if (difference)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: its events were made with %s, and cannot be continued",
                    path, difference);
  state_fields(&archive, output);
  FKS_TRY(fks_archive_status(&archive, error));
  uint64_t checksum;
  output->descriptor = fks_open_for_long(output->path, O_RDWR);
  if (output->descriptor < 0 || !sum_tail(output, &checksum) || checksum != output->mark.tail_checksum)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s does not have the events of %s: it was removed, cut short, changed or replaced",
                    output->path, output->state_name);
  return FKSJET_OK;
}

fksjet_status fks_event_output_restore(fks_event_output *output, bool *restored, fksjet_error *error) {
  char path[PATH_MAX];
  struct stat about;
  int descriptor =
      fks_join_path(output->folder, output->state_name, path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
  *restored = descriptor >= 0;
  if (descriptor < 0 && errno == ENOENT)
    return FKSJET_OK;
  void *bytes = descriptor >= 0 && fstat(descriptor, &about) == 0
                    ? mmap(NULL, (size_t)about.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0)
                    : MAP_FAILED;
  fksjet_status status = bytes == MAP_FAILED
                             ? fks_fail(error, FKSJET_BAD_INPUT, "cannot read %s: %s", path, strerror(errno))
                             : read_state(output, bytes, (size_t)about.st_size, path, error);
  if (bytes != MAP_FAILED)
    munmap(bytes, (size_t)about.st_size);
  if (descriptor >= 0)
    close(descriptor);
  return status;
}

/* ---- The events ---- */

static fksjet_status append(fks_event_output *output, const fks_event_text *text, fksjet_error *error) {
  for (size_t done = 0; done < text->size;) {
    ssize_t written = write(output->descriptor, text->bytes + done, text->size - done);
    if (written < 0 && errno != EINTR)
      return cannot_write(output, error);
    done += written < 0 ? 0 : (size_t)written;
  }
  output->mark.length += text->size;
  return FKSJET_OK;
}

/* The header is stored as it is even in a compressed file, where it shows whose that is. */
static fksjet_status append_frame(fks_event_output *output, bool header, fksjet_error *error) {
  fks_event_text text = {0};
  FILE *out = open_memstream(&text.bytes, &text.size);
  if (out && header)
    fks_write_lhe_header(output->plan, out);
  else if (out)
    fputs(FKS_LHE_FOOTER, out);
  bool complete = out && fclose(out) == 0 && (!output->gzip || fks_compress_text(&text, Z_NO_COMPRESSION));
  fksjet_status status = complete ? append(output, &text, error) : fks_out_of_memory(error);
  free(text.bytes);
  return status;
}

static fksjet_status write_settings(const fks_event_output *output, fksjet_error *error) {
  fks_staged_file file = {0};
  FILE *out = NULL;
  int cause = fks_stage_open(output->folder, output->settings_name, &file, &out);
  if (out) {
    fputs("! Written by fksjet generate\n", out);
    fks_write_pythia_settings(output->plan->process, output->name.text, out);
    cause = fks_stage_close(out);
  }
  return publish(output, output->settings_name, &file, cause, error);
}

fksjet_status fks_event_output_open(fks_event_output *output, fksjet_error *error) {
  off_t length = (off_t)output->mark.length;
  if (output->descriptor >= 0)
    return ftruncate(output->descriptor, length) == 0 && lseek(output->descriptor, length, SEEK_SET) == length
               ? FKSJET_OK
               : cannot_write(output, error);
  struct stat about;
  bool exists = stat(output->path, &about) == 0;
  output->piped = exists && !S_ISREG(about.st_mode);
  if (exists && !output->piped && about.st_size)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s is in the way, and is left as it is", output->path);
  FKS_TRY(write_settings(output, error));
  output->descriptor = fks_open_for_long(output->path, output->piped ? O_WRONLY : O_RDWR | O_CREAT);
  return output->descriptor < 0 ? cannot_write(output, error) : append_frame(output, true, error);
}

fksjet_status fks_event_output_add(fks_event_output *output, const fks_event_block *block,
                                   fksjet_error *error) {
  FKS_TRY(append(output, &block->text, error));
  fks_add_event_counts(&output->mark.counts, &block->counts);
  for (size_t k = 0; k < fks_count_matched_sums(output->plan); k++)
    output->sums[k] += block->sums[k];
  bool whole = block->end == block->events.count;
  output->mark.block += whole;
  output->mark.taken = whole ? 0 : (uint64_t)block->end;
  return FKSJET_OK;
}

fksjet_status fks_event_output_end(fks_event_output *output, fksjet_error *error) {
  return append_frame(output, false, error);
}

void fks_event_output_close(fks_event_output *output) {
  if (output->descriptor >= 0)
    close(output->descriptor);
  output->descriptor = -1;
}
