#include "generate/rounds.h"

#include "base/parallel.h"

bool fks_event_rounds_init(fks_event_rounds *rounds, fks_event_output *output, fks_arena *arena) {
  int n_threads = output->plan->generator->n_threads, n_blocks = n_threads > 1 ? 2 * n_threads : 1;
  fks_event_block *blocks = fks_new(arena, fks_event_block, n_blocks);
  fks_candidates *candidates = fks_new(arena, fks_candidates, n_threads);
  if (blocks && candidates)
    *rounds = (fks_event_rounds){output, n_blocks, blocks, candidates, false};
  return blocks && candidates;
}

static void select_job(void *context, int thread, int job) {
  fks_event_rounds *rounds = context;
  const fks_event_output *output = rounds->output;
  fks_event_block_name name = {FKS_PHASE_EVENTS, (uint32_t)output->rank,
                               (uint32_t)output->mark.block + (uint32_t)job};
  if (!fks_select_events(output->plan, thread, name, &rounds->candidates[thread], &rounds->blocks[job]))
    rounds->failed = true;
}

static void complete_job(void *context, int thread, int job) {
  fks_event_rounds *rounds = context;
  if (!fks_complete_events(rounds->output->plan, thread, rounds->output->gzip, &rounds->blocks[job]))
    rounds->failed = true;
}

/* Returns the number of blocks that are needed. */
static int choose_events(const fks_event_rounds *rounds, int n_blocks, uint64_t lacking) {
  int used = 0;
  for (; used < n_blocks && lacking; used++) {
    fks_event_block *block = &rounds->blocks[used];
    block->first = used ? 0 : (int)fmin((double)rounds->output->mark.taken, block->events.count);
    block->end = (int)fmin(block->events.count, block->first + (double)lacking);
    lacking -= (uint64_t)(block->end - block->first);
  }
  return used;
}

fksjet_status fks_event_round(fks_event_rounds *rounds, uint64_t wanted, fksjet_error *error) {
  fks_event_output *output = rounds->output;
  int n_threads = output->plan->generator->n_threads;
  uint64_t lacking = wanted - output->mark.counts.events;
  int n_blocks = (int)fmin(rounds->n_blocks, ceil((double)lacking / fks_events_of_block(output->plan)));
  fks_run_jobs(n_threads, n_blocks, select_job, rounds);
  n_blocks = rounds->failed ? 0 : choose_events(rounds, n_blocks, lacking);
  fks_run_jobs(n_threads, n_blocks, complete_job, rounds);
  if (rounds->failed)
    return fks_out_of_memory(error);
  for (int k = 0; k < n_blocks; k++)
    FKS_TRY(fks_event_output_add(output, &rounds->blocks[k], error));
  return FKSJET_OK;
}

void fks_event_rounds_release(fks_event_rounds *rounds) {
  for (int k = 0; k < rounds->n_blocks; k++)
    fks_release_event_block(&rounds->blocks[k]);
  for (int thread = 0; rounds->output && thread < rounds->output->plan->generator->n_threads; thread++)
    fks_release_candidates(&rounds->candidates[thread]);
  *rounds = (fks_event_rounds){0};
}
