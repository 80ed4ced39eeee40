#include "grids/grids.h"

fksjet_status fks_grids_stage(const fks_grids *grids, const char *folder, fks_staged_file *file,
                              fksjet_error *error) {
  (void)grids, (void)folder, (void)file;
  return fks_fail(error, FKSJET_FAILED, "grids: not built yet");
}

fksjet_status fks_grids_read(const char *folder, fks_arena *arena, fks_grids **grids, fksjet_error *error) {
  (void)folder, (void)arena, (void)error;
  *grids = NULL;
  return FKSJET_OK;
}

fksjet_status fks_grids_add(fks_grids **sum, const fks_grids *more, double weight, fks_arena *arena,
                            fksjet_error *error) {
  (void)sum, (void)more, (void)weight, (void)arena;
  return fks_fail(error, FKSJET_FAILED, "grids: not built yet");
}
