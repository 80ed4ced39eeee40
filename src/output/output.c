#include "output/output.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "output/formats.h"

/* In the order of renaming: the numbers are the last thing to be replaced. */
static const struct {
  const char *name;
  fks_format *format;
} files[] = {{"report.html", fks_write_report}, {"result.json", fks_write_json}};

enum { N_FILES = sizeof files / sizeof *files };

/* The static functions return 0 or an errno. */

static int emit(fks_format *format, const fks_result *result, FILE *out) {
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  if (!plain)
    return ENOMEM;
  locale_t callers = uselocale(plain);
  errno = 0;
  int cause = format(result, out) ? 0 : ENOMEM;
  if (fflush(out) != 0 || ferror(out))
    cause = errno ? errno : EIO;
  uselocale(callers);
  freelocale(plain);
  return cause;
}

static int stage(const char *folder, const char *name, fks_format *format, const fks_result *result,
                 fks_staged_file *file) {
  FILE *out = NULL;
  int cause = fks_stage_open(folder, name, file, &out);
  if (!out)
    return cause;
  cause = emit(format, result, out);
  int closing = fks_stage_close(out);
  return cause ? cause : closing;
}

/* An empty file would fit even on a full disk. */
static bool write_probe(const fks_result *result, FILE *out) {
  (void)result;
  fputc('\n', out);
  return true;
}

fksjet_status fks_output_prepare(const char *folder, fksjet_error *error) {
  int cause = fks_make_folder(folder);
  if (cause)
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot create the folder '%s': %s", folder, strerror(cause));
  for (int i = 0; i < N_FILES; i++) {
    fks_staged_file probe = {0};
    cause = stage(folder, files[i].name, write_probe, NULL, &probe);
    fks_stage_discard(&probe);
    if (cause)
      return fks_fail(error, FKSJET_BAD_INPUT, "cannot write %s: %s", probe.path, strerror(cause));
  }
  return FKSJET_OK;
}

static fksjet_status stage_and_publish(const fks_result *result, const char *folder, fks_staged_file *staged,
                                       fksjet_error *error) {
  for (int i = 0; i < N_FILES; i++) {
    int cause = stage(folder, files[i].name, files[i].format, result, &staged[i]);
    if (cause)
      return fks_fail(error, FKSJET_FAILED, "cannot write %s: %s", staged[i].path, strerror(cause));
  }
  for (int i = 0; i < N_FILES; i++) {
    int cause = fks_stage_publish(&staged[i]);
    if (cause)
      return fks_fail(error, FKSJET_FAILED, "cannot replace %s: %s", staged[i].path, strerror(cause));
  }
  fks_sync_folder(folder);
  return FKSJET_OK;
}

fksjet_status fks_output_write(const fks_result *result, const char *folder, fksjet_error *error) {
  fks_staged_file staged[N_FILES] = {0};
  fksjet_status status = stage_and_publish(result, folder, staged, error);
  for (int i = 0; i < N_FILES; i++)
    fks_stage_discard(&staged[i]);
  return status;
}

fksjet_status fks_output_table(const fks_result *result, FILE *stream, fksjet_error *error) {
  int cause = emit(fks_write_table, result, stream);
  return cause ? fks_fail(error, FKSJET_FAILED, "cannot print the table: %s", strerror(cause)) : FKSJET_OK;
}

fksjet_status fks_output_json(const fks_result *result, char **text, fksjet_error *error) {
  char *written = NULL;
  size_t size = 0;
  FILE *out = open_memstream(&written, &size);
  if (!out)
    return fks_out_of_memory(error);
  int cause = emit(fks_write_json, result, out);
  if (fclose(out) != 0 || cause) {
    free(written);
    return fks_out_of_memory(error);
  }
  *text = written;
  return FKSJET_OK;
}
