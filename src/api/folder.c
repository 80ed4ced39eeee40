#include "api/folder.h"

#include <string.h>

#include "checkpoint/checkpoint.h"
#include "events/file.h"
#include "output/export/export.h"
#include "run/run.h"
#include "store/store.h"
#include "store/succession.h"

static fksjet_status prepare_event_files(fksjet_run *run, fks_rank rank, bool continued,
                                         fksjet_error *error) {
  const fks_events_card *events = run->integration.generator.card->events;
  for (int k = 0; events && k < FKS_EVENT_FORMATS; k++) {
    if (!events->formats[k])
      continue;
    fks_event_file_name name = fks_event_file_name_of(fks_event_formats[k], events->gzip, rank);
    if (continued && !fks_folder_continue(&run->folder, name.text))
      return fks_out_of_memory(error);
    if (!continued)
      FKS_TRY(fks_event_file_require(&run->folder, name.text, error));
  }
  return FKSJET_OK;
}

static fksjet_status announce(fksjet_run *run, fks_change change, fksjet_error *error) {
  fks_aside aside;
  FKS_TRY(fks_folder_announce(&run->folder, change, &aside, error));
  if (!aside.path)
    return FKSJET_OK;
  run->notice_warns |= aside.for_good;
  const char *kept = aside.for_good ? "" : ", until the next short run takes their place";
  if (aside.roles & FKS_ROLE_CHECKPOINT)
    return fks_run_note(run, error, "the files of an earlier run go to %s%s (to go on with it, resume there)",
                        aside.path, kept);
  return fks_run_note(run, error, "the earlier %s to %s%s",
                      aside.roles & FKS_ROLE_RESULT ? "result's files go" : "files go", aside.path, kept);
}

fksjet_status fks_take_folder(fksjet_run *run, const char *path, bool resume, fksjet_error *error) {
  fks_folder *folder = &run->folder;
  const fks_card *card = run->integration.generator.card;
  FKS_TRY(fks_folder_open(folder, path, 0, error));
  int cause = fks_folder_lock_issue_ticket(&folder->lock);
  if (cause)
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot write into the folder %s: %s", path, strerror(cause));
  FKS_TRY(fks_store_prepare(folder, card, run->data, error));
  run->renewed_formats = fks_formats_in(folder);
  bool kept = false;
  if (resume)
    FKS_TRY(fks_checkpoint_resume(run, &kept, error));
  if (run->integration.limits.checkpoint_seconds > 0)
    FKS_TRY(fks_folder_require(folder, FKS_CHECKPOINT_FILE, error));
  for (int rank = 0; rank < run->n_ranks; rank++)
    FKS_TRY(prepare_event_files(run, (fks_rank){rank, run->n_ranks}, run->resumed || run->integration.earlier,
                                error));
  if (kept)
    return announce(run, (fks_change){.leaving = FKS_ROLE_EVENTS}, error);
  if (!resume && fks_folder_holds(folder, FKS_ALL_ROLES))
    FKS_TRY(fks_run_note(run, error, "starting afresh"));
  /* An unfinished run may be one that the user has forgotten to resume. */
  fks_incumbent old = fks_incumbent_of(folder, NULL);
  bool dear = fks_checkpoint_is_dear(run, !resume) || old.dear || (old.unfinished && !resume);
  return announce(run, (fks_change){.leaving = FKS_ALL_ROLES, .dear = dear}, error);
}
