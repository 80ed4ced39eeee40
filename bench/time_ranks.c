/* mpirun -n RANKS time_ranks CARD [KEY.PATH=VALUE...]
 * Rank 0's bytes and CPU time for a batch, and from them the share of 10^4 cores that would work. The batches
 * are real ones, with an engine that computes nothing. The ranks may outnumber the cores. */
#include <stdio.h>

#include "api/ranks.h"
#include "base/parallel.h"
#include "cli/mpi.h"
#include "run/batch.h"

enum { SLICES_OF_RANK = 4, REPEATS = 5 };
static const double CORES = 1e4;

static fks_team real_team;
static double bytes, waiting_seconds;

static void counted_exchange(int to, const void *going, size_t going_size, int from, void *coming,
                             size_t coming_size) {
  double start = fks_thread_cpu_seconds();
  real_team.exchange(to, going, going_size, from, coming, coming_size);
  bytes += (double)(going_size + coming_size);
  /* Such short messages only tell a rank that its partner is ready, and it spins until then. */
  if (going_size == sizeof(size_t))
    waiting_seconds += fks_thread_cpu_seconds() - start;
}

static void counted_receive(int from, void *coming, size_t size) {
  double start = fks_thread_cpu_seconds();
  real_team.receive(from, coming, size);
  bytes += (double)size;
  waiting_seconds += fks_thread_cpu_seconds() - start;
}

static int timed_lowest(int value) {
  double start = fks_thread_cpu_seconds();
  value = real_team.lowest(value);
  waiting_seconds += fks_thread_cpu_seconds() - start;
  return value;
}

static void skip_block(const fks_integrand *integrand, fks_worker *worker, const fks_block *block,
                       fks_block_result *result) {
  (void)integrand, (void)worker, (void)block, (void)result;
}

/* The least of several, without the waiting for other ranks. */
static fksjet_status time_batch(fks_production *production, const fks_team *team, double *seconds,
                                fksjet_error *error) {
  fks_schedule schedule = fks_production_schedule(production);
  uint64_t begin = schedule.first_stage_end;
  fks_command command = {FKS_COMMAND_BATCH, 0, begin, begin, begin};
  for (int slices = 0; slices < SLICES_OF_RANK * team->n_ranks; slices += FKS_REPLICAS)
    command.end = fks_stage_end(&schedule, command.end);
  *seconds = INFINITY;
  for (int k = 0; k < REPEATS; k++) {
    bytes = waiting_seconds = 0;
    double start = fks_thread_cpu_seconds();
    FKS_TRY(fks_run_batch(production, team, &command, error));
    *seconds = fmin(*seconds, fks_thread_cpu_seconds() - start - waiting_seconds);
  }
  return FKSJET_OK;
}

/* The model of docs/performance.md. */
static void report(const fks_production *production, int n_ranks, double seconds) {
  fks_schedule schedule = fks_production_schedule(production);
  double making = 1e-9 * fks_production_unit_cost(production) / FKS_REPLICAS *
                  (double)(schedule.longest_round * schedule.longest_stage);
  double slice = (double)(production->generator->sums_size * sizeof(double)),
         moving = seconds * slice / bytes;
  printf("%d ranks: rank 0 moves %.0f bytes, or %.0f slices of %.0f, in %.2g ms. T = %.2g s, t = %.2g us: "
         "%.1f%% of %g cores work\n",
         n_ranks, bytes, bytes / slice, slice, 1e3 * seconds, making, 1e6 * moving,
         100 * making / (making + (2 * FKS_REPLICAS + ceil(log2(CORES))) * moving), CORES);
}

static fksjet_status measure(fksjet_run *run, const fks_team *team, fksjet_error *error) {
  fks_generator *generator = &run->integration.generator;
  run->integration.limits = (fks_run_card){.points = 1};
  FKS_TRY(fks_integration_warm_up(&run->integration, &run->arena, error));
  const fks_engine *engine = generator->engine;
  fks_engine idle = *engine;
  idle.run_block = skip_block;
  generator->engine = &idle;
  double seconds = 0;
  fksjet_status status = time_batch(&run->integration.production, team, &seconds, error);
  generator->engine = engine;
  if (status == FKSJET_OK && !team->rank)
    report(&run->integration.production, team->n_ranks, seconds);
  return status;
}

int main(int argc, char **argv) {
  fksjet_mpi_join_3(&real_team);
  fks_team team = real_team;
  team.exchange = counted_exchange;
  team.receive = counted_receive;
  team.lowest = timed_lowest;
  fksjet_error error = {FKSJET_BAD_INPUT, "usage: mpirun -n RANKS time_ranks CARD [KEY.PATH=VALUE...]"};
  fksjet_card *card = NULL;
  fksjet_run *run = NULL;
  bool done = argc > 1 && team.n_ranks > 1 &&
              !fksjet_card_read(argv[1], (const char **)argv + 2, argc - 2, &card, &error) &&
              !fksjet_run_new(card, &run, &error) && !measure(run, &team, &error);
  if (!done)
    fprintf(stderr, "%s\n", error.message);
  fksjet_run_free(run);
  fksjet_card_free(card);
  team.leave();
  return !done;
}
