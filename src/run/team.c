#include "run/team.h"

fksjet_status fks_team_agree(const fks_team *team, fksjet_status status, fksjet_error *error) {
  int failed = team->lowest(status == FKSJET_OK ? team->n_ranks : team->rank);
  if (failed == team->n_ranks)
    return status;
  fksjet_error first = {.status = status};
  if (error && failed == team->rank)
    first = *error;
  team->broadcast(failed, &first, sizeof first);
  return failed ? fks_fail(error, first.status, "rank %d: %s", failed, first.message)
                : fks_fail(error, first.status, "%s", first.message);
}
