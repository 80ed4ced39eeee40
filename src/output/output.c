#include "output/output.h"

#include <string.h>

#include "grids/grids.h"
#include "output/emit.h"
#include "output/export/export.h"
#include "output/formats.h"

/* In the order of renaming, which follows that of the grids: the numbers are the last to be replaced. */
static const struct {
  const char *name;
  fks_format *format;
} files[] = {{"report.html", fks_write_report}, {FKS_RESULT_FILE, fks_write_json}};

enum { N_FILES = sizeof files / sizeof *files };

typedef struct {
  fks_format *format;
  const fks_result *result;
} rendering;

static bool render(const void *subject, FILE *out) {
  const rendering *r = subject;
  return r->format(r->result, out);
}

/* An empty file would fit even on a full disk. */
static bool write_probe(const void *nothing, FILE *out) {
  (void)nothing;
  fputc('\n', out);
  return true;
}

fksjet_status fks_output_make_folder(const char *folder, fksjet_error *error) {
  int cause = fks_make_folder(folder);
  if (cause)
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot create the folder '%s': %s", folder, strerror(cause));
  return FKSJET_OK;
}

fksjet_status fks_output_prepare(const char *folder, fksjet_error *error) {
  FKS_TRY(fks_output_make_folder(folder, error));
  for (int i = 0; i < N_FILES; i++) {
    fks_staged_file probe = {0};
    int cause = fks_emit_staged(write_probe, NULL, folder, files[i].name, &probe);
    fks_stage_discard(&probe);
    if (cause)
      return fks_fail(error, FKSJET_BAD_INPUT, "cannot write %s: %s", probe.path, strerror(cause));
  }
  return FKSJET_OK;
}

static fksjet_status stage_and_publish(const fks_result *result, const char *folder, fks_staged_file *staged,
                                       fksjet_error *error) {
  int n_staged = 0;
  if (result->grids)
    FKS_TRY(fks_grids_stage(result->grids, folder, &staged[n_staged++], error));
  for (int i = 0; i < N_FILES; i++) {
    fks_staged_file *file = &staged[n_staged++];
    int cause = fks_emit_staged(render, &(rendering){files[i].format, result}, folder, files[i].name, file);
    if (cause)
      return fks_fail(error, FKSJET_FAILED, "cannot write %s: %s", file->path, strerror(cause));
  }
  for (int i = 0; i < n_staged; i++) {
    int cause = fks_stage_publish(&staged[i]);
    if (cause)
      return fks_fail(error, FKSJET_FAILED, "cannot replace %s: %s", staged[i].path, strerror(cause));
  }
  fks_sync_folder(folder);
  return FKSJET_OK;
}

fksjet_status fks_output_write(const fks_result *result, const char *folder, fksjet_error *error) {
  fks_staged_file staged[N_FILES + 1] = {0};
  fksjet_status status = stage_and_publish(result, folder, staged, error);
  for (int i = 0; i <= N_FILES; i++)
    fks_stage_discard(&staged[i]);
  FKS_TRY(status);
  /* An earlier export would otherwise pass for this result's. */
  return fks_export(result, result->card->formats | fks_formats_in(folder), folder, error);
}

fksjet_status fks_output_table(const fks_result *result, FILE *stream, fksjet_error *error) {
  int cause = fks_emit(render, &(rendering){fks_write_table, result}, stream);
  return cause ? fks_fail(error, FKSJET_FAILED, "cannot print the table: %s", strerror(cause)) : FKSJET_OK;
}

fksjet_status fks_output_json(const fks_result *result, char **text, fksjet_error *error) {
  char *written = fks_emit_text(render, &(rendering){fks_write_json, result});
  if (!written)
    return fks_out_of_memory(error);
  *text = written;
  return FKSJET_OK;
}
