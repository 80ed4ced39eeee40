#include "cli/mpi.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/parallel.h"
#include "base/system.h"
#include "cli/cli.h"

static bool wants_mpi(void) {
  const char *choice = getenv("FKSJET_MPI"), *ranks = getenv("OMPI_COMM_WORLD_SIZE");
  return choice && *choice ? strcmp(choice, "0") != 0 : ranks && strcmp(ranks, "1") != 0;
}

/* It lies beside the program in the build tree, and in lib/fksjet once installed. */
static bool find_module(char path[PATH_MAX]) {
  char folder[PATH_MAX];
  if (!fks_find_program_folder(folder))
    return false;
  for (const char *const *place = (const char *[]){".", "../lib/fksjet", NULL}; *place; place++)
    if (snprintf(path, PATH_MAX, "%s/%s/fksjet_mpi.so", folder, *place) < PATH_MAX && access(path, F_OK) == 0)
      return true;
  return false;
}

/* The variable by which a launcher tells that it has started several processes, or NULL. Some give only each
 * one's rank. SLURM_NTASKS is no sign: a job script has it too, before it starts anything. */
static const char *sign_of_several_ranks(void) {
  static const char *const sizes[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE",        "MV2_COMM_WORLD_SIZE",
                                      "SLURM_STEP_NUM_TASKS", "PALS_LOCAL_SIZE", "JSM_NAMESPACE_SIZE",
                                      "FLUX_JOB_SIZE",        "MP_PROCS",        NULL};
  static const char *const ranks[] = {"PMI_RANK",    "PMI_ID",      "PMIX_RANK", "SLURM_PROCID",
                                      "PALS_RANKID", "ALPS_APP_PE", NULL};
  const char *const *lists[] = {ranks, sizes};
  for (int alone = 1; alone >= 0; alone--)
    for (const char *const *name = lists[alone]; *name; name++) {
      const char *value = getenv(*name);
      if (value && strtol(value, NULL, 10) > alone)
        return *name;
    }
  return NULL;
}

static void warn_of_launcher(void) {
  const char *choice = getenv("FKSJET_MPI"), *sign = sign_of_several_ranks();
  if (!sign || (choice && !strcmp(choice, "0")))
    return;
  char text[400];
  snprintf(text, sizeof text,
           "%s says that a launcher has started several ranks, but this one runs alone, and with the same "
           "seed every rank repeats the same points. "
           "To share one run, %s; for separate runs, set FKSJET_MPI=0 and give each its own --seed and -o",
           sign,
           wants_mpi() ? "use the launcher of the MPI that fksjet was built with"
                       : "build fksjet with the launcher's MPI and set FKSJET_MPI=1");
  cli_say("fksjet: warning: ", text);
}

static fksjet_status join_by_module(fks_team *team, fksjet_error *error) {
  char path[PATH_MAX];
  if (!find_module(path))
    return fks_fail(
        error, FKSJET_FAILED,
        "this fksjet was built without MPI; build it with Open MPI installed, or set FKSJET_MPI=0 "
        "and give each process its own seed and folder");
  /* Open MPI's own plug-ins look for its symbols among the global ones. */
  void *module = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
  void (*join)(fks_team *) = module ? (void (*)(fks_team *))dlsym(module, "fksjet_mpi_join_3") : NULL;
  if (!join)
    return fks_fail(error, FKSJET_FAILED, "cannot load MPI: %s", dlerror());
  join(team);
  return FKSJET_OK;
}

fksjet_status cli_join_ranks(fks_team *team, fksjet_error *error) {
  if (wants_mpi())
    FKS_TRY(join_by_module(team, error));
  if (team->n_ranks <= 1)
    warn_of_launcher();
  return FKSJET_OK;
}

/* Ranks that are bound to a socket, or to nothing, each see cores that their neighbours see too. */
static int threads_of_rank(const fks_team *team) {
  long share = sysconf(_SC_NPROCESSORS_ONLN) / team->n_neighbours, allowed = fks_available_cores();
  return (int)(share < 1 ? 1 : share < allowed ? share : allowed);
}

fksjet_status cli_choose_threads(const fks_team *team, int *threads, fksjet_error *error) {
  static const char cause[] = "this MPI library allows no threads, as it lacks MPI_THREAD_FUNNELED";
  if (!team->n_ranks)
    return FKSJET_OK;
  if (!team->allows_threads && *threads > 1)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s; give --threads 1, and start a rank for each core", cause);
  if (!team->allows_threads && !*threads && !team->rank)
    cli_say("fksjet: warning: each rank has one thread: ", cause);
  if (!*threads)
    *threads = team->allows_threads ? threads_of_rank(team) : 1;
  return FKSJET_OK;
}
