#include "cli/mpi.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "run/parallel.h"

static bool wants_mpi(void) {
  const char *choice = getenv("FKSJET_MPI"), *ranks = getenv("OMPI_COMM_WORLD_SIZE");
  return choice && *choice ? strcmp(choice, "0") != 0 : ranks && strcmp(ranks, "1") != 0;
}

/* It lies beside the program in the build tree, and in lib/fksjet once installed. */
static bool find_module(char path[PATH_MAX]) {
  char folder[PATH_MAX] = "";
  char *slash = readlink("/proc/self/exe", folder, sizeof folder - 1) > 0 ? strrchr(folder, '/') : NULL;
  if (!slash)
    return false;
  *slash = '\0';
  for (const char *const *place = (const char *[]){".", "../lib/fksjet", NULL}; *place; place++)
    if (snprintf(path, PATH_MAX, "%s/%s/fksjet_mpi.so", folder, *place) < PATH_MAX && access(path, F_OK) == 0)
      return true;
  return false;
}

fksjet_status cli_join_ranks(fks_team *team, fksjet_error *error) {
  if (!wants_mpi())
    return FKSJET_OK;
  char path[PATH_MAX];
  if (!find_module(path))
    return fks_fail(
        error, FKSJET_FAILED,
        "this fksjet was built without MPI; build it with Open MPI installed, or set FKSJET_MPI=0 "
        "and give each process its own seed and folder");
  /* Open MPI's own plug-ins look for its symbols among the global ones. */
  void *module = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
  void (*join)(fks_team *) = module ? (void (*)(fks_team *))dlsym(module, "fksjet_mpi_join_1") : NULL;
  if (!join)
    return fks_fail(error, FKSJET_FAILED, "cannot load MPI: %s", dlerror());
  join(team);
  return FKSJET_OK;
}

/* Ranks that are bound to a socket, or to nothing, each see cores that their neighbours see too. */
int cli_threads_of_rank(const fks_team *team) {
  long share = sysconf(_SC_NPROCESSORS_ONLN) / team->n_neighbours, allowed = fks_available_cores();
  return (int)(share < 1 ? 1 : share < allowed ? share : allowed);
}
