#include "run/production.h"

#include <math.h>
#include <string.h>

#include "base/parallel.h"
#include "run/balances.h"

/* What the sinks may hold between two drains, unless one block alone needs more. */
static const double SINK_BYTES = 1e8;

bool fks_production_init(fks_production *production, const fks_generator *generator, fks_arena *arena) {
  size_t size = generator->largest_sums;
  *production = (fks_production){.generator = generator,
                                 .arena = arena,
                                 .channel = FKS_ALL_CHANNELS,
                                 .counts = fks_no_counts(),
                                 .seed_weights = fks_new(arena, double, generator->n_bins),
                                 .thread_sums = fks_new(arena, double, size * generator->n_threads),
                                 .thread_counts = fks_new(arena, fks_block_counts, generator->n_threads)};
  production->sums = fks_new(arena, double, fks_length_of_sums(generator));
  return production->sums && production->seed_weights && production->thread_sums && production->thread_counts;
}

static bool is_left_out(const fks_production *production, int term) {
  return production->without_loop_terms && production->generator->terms[term].summary->kind == FKS_TERM_LOOP;
}

/* Of a sequence in one unit. A term with less than a pack keeps a part of them. */
static double points_drawn(const fks_production *production, int term) {
  return fmax(production->generator->terms[term].points, FKS_WIDEST_PACK);
}

double fks_production_unit_cost(const fks_production *production) {
  const fks_term_sampling *terms = production->generator->terms;
  double cost = 0;
  for (int t = 0; t < production->generator->n_terms; t++)
    cost += is_left_out(production, t) ? 0 : terms[t].points * terms[t].cost;
  return FKS_REPLICAS * cost;
}

fks_schedule fks_production_schedule(const fks_production *production) {
  double most_drawn = 0;
  for (int t = 0; t < production->generator->n_terms; t++)
    most_drawn = fmax(most_drawn, points_drawn(production, t));
  return fks_schedule_for(fks_production_unit_cost(production), most_drawn);
}

static fks_block block_of(const fks_production *production, int term, int replica, uint64_t begin,
                          uint64_t end) {
  double points = production->generator->terms[term].points, drawn = points_drawn(production, term);
  fks_block block = fks_plain_block(production->generator, term, FKS_PHASE_PRODUCTION, replica);
  if (production->subtraction)
    block.subtraction = production->subtraction;
  block.channel = production->channel;
  block.with_leader = true;
  block.first = begin * (uint64_t)drawn;
  block.count = (end - begin) * (uint64_t)drawn;
  block.kept = points / drawn;
  block.weight = 1 / points;
  return block;
}

uint64_t fks_production_round_points(const fks_production *production, uint64_t units) {
  uint64_t points = 0;
  for (int t = 0; t < production->generator->n_terms; t++) {
    fks_block block = block_of(production, t, 0, 0, units);
    points +=
        fks_is_of_total(production->generator, t) ? 0 : (uint64_t)ceil((double)block.count * block.kept);
  }
  return FKS_REPLICAS * points;
}

/* A job is one term of one slice. */
typedef struct {
  fks_production *production;
  fks_schedule schedule;
  const fks_slice *slices;
  int n_slices;
  int first_job;
} job_list;

static void run_block(const fks_production *production, int thread, int index, const fks_block *block,
                      double *sums) {
  bool is_of_total = fks_is_of_total(production->generator, (int)block->stream.term);
  fks_block_result result = {.sums = sums, .counts = production->thread_counts[thread]};
  for (const fks_sink *sink = production->sinks; sink < production->sinks + FKS_SINKS; sink++)
    if (sink->self && !is_of_total)
      sink->attach(sink->self, thread, index, block, &result);
  fks_generate_block(production->generator, thread, block, &result);
  if (is_of_total)
    result.counts.points = production->thread_counts[thread].points;
  production->thread_counts[thread] = result.counts;
}

static bool has_sinks(const fks_production *production) {
  return production->sinks[FKS_EVENT_SINK].self || production->sinks[FKS_GRID_SINK].self;
}

bool fks_a_sink_has_enough(const fks_production *production) {
  for (const fks_sink *sink = production->sinks; sink < production->sinks + FKS_SINKS; sink++)
    if (sink->self && sink->has_enough && sink->has_enough(sink->self))
      return true;
  return false;
}

static double *sums_of(const fks_production *production, const fks_slice *slice, int term, int thread) {
  const fks_generator *generator = production->generator;
  if (!slice->sums)
    return production->thread_sums + thread * generator->largest_sums;
  return slice->sums +
         (slice->of_all ? fks_sequence_at(generator, term, slice->replica) : generator->terms[term].sums_at);
}

/* With sinks, a job does only the next round of its slice. */
static void run_job(void *context, int thread, int index) {
  const job_list *jobs = context;
  const fks_production *production = jobs->production;
  int job = jobs->first_job + index, term = job / jobs->n_slices;
  const fks_sums_layout *layout = fks_layout_of_term(production->generator, term);
  const fks_slice *slice = &jobs->slices[job % jobs->n_slices];
  if (is_left_out(production, term))
    return;
  double *sums = sums_of(production, slice, term, thread);
  if (slice->opens)
    memset(sums, 0, fks_sums_size(layout) * sizeof *sums);
  uint64_t at = slice->begin;
  do {
    uint64_t end = fks_round_end(&jobs->schedule, at);
    fks_block block = block_of(production, term, slice->replica, at, end);
    run_block(production, thread, index, &block, sums);
    at = end;
  } while (at < slice->end && !has_sinks(production));
  if (slice->closes && at >= slice->end)
    fks_sums_add(layout, sums, fks_production_sums(production, term, slice->replica));
}

static int count_jobs(const job_list *jobs) {
  return jobs->production->generator->n_terms * jobs->n_slices;
}

/* How many jobs, from first_job on, the sinks can take at once. */
static int count_next_jobs(const job_list *jobs) {
  const fks_production *production = jobs->production;
  double bytes_per_point = 0, bytes = 0;
  for (const fks_sink *sink = production->sinks; sink < production->sinks + FKS_SINKS; sink++)
    bytes_per_point += (double)sink->bytes_per_point;
  int count = 0;
  for (int job = jobs->first_job; job < count_jobs(jobs) && count < FKS_MAX_WAITING_BLOCKS; job++, count++) {
    uint64_t begin = jobs->slices[job % jobs->n_slices].begin;
    bytes += bytes_per_point * production->generator->terms[job / jobs->n_slices].points *
             (double)(fks_round_end(&jobs->schedule, begin) - begin);
    if (count && bytes > SINK_BYTES)
      break;
  }
  return count;
}

static fksjet_status feed_sinks(job_list *jobs, fksjet_error *error) {
  const fks_production *production = jobs->production;
  for (jobs->first_job = 0; jobs->first_job < count_jobs(jobs);) {
    int count = count_next_jobs(jobs);
    fks_run_jobs(production->generator->n_threads, count, run_job, jobs);
    for (const fks_sink *sink = production->sinks; sink < production->sinks + FKS_SINKS; sink++)
      if (sink->self)
        FKS_TRY(sink->drain(sink->self, count, error));
    jobs->first_job += count;
  }
  return FKSJET_OK;
}

/* Takes the first round off each slice, and returns how many slices remain. */
static int shorten(const fks_schedule *schedule, fks_slice *slices, int n_slices) {
  int remaining = 0;
  for (int k = 0; k < n_slices; k++) {
    fks_slice rest = slices[k];
    rest.begin = fks_round_end(schedule, rest.begin);
    rest.opens = false;
    if (rest.begin < rest.end)
      slices[remaining++] = rest;
  }
  return remaining;
}

fksjet_status fks_production_work(fks_production *production, fks_slice *slices, int n_slices,
                                  fksjet_error *error) {
  int n_threads = production->generator->n_threads;
  job_list jobs = {production, fks_production_schedule(production), slices, n_slices, 0};
  for (int k = 0; k < n_threads; k++)
    production->thread_counts[k] = fks_no_counts();
  if (has_sinks(production))
    for (; jobs.n_slices; jobs.n_slices = shorten(&jobs.schedule, slices, jobs.n_slices))
      FKS_TRY(feed_sinks(&jobs, error));
  else
    fks_run_jobs(n_threads, count_jobs(&jobs), run_job, &jobs);
  for (int k = 0; k < n_threads; k++)
    fks_add_counts(&production->counts, &production->thread_counts[k]);
  return FKSJET_OK;
}

/* Gives every replica the round that `pattern` describes; its sums are all replicas' or NULL. */
static fksjet_status work_round(fks_production *production, fks_slice pattern, fksjet_error *error) {
  fks_slice slices[FKS_REPLICAS];
  for (int replica = 0; replica < FKS_REPLICAS; replica++) {
    slices[replica] = pattern;
    slices[replica].replica = replica;
    slices[replica].of_all = true;
  }
  FKS_TRY(fks_production_work(production, slices, FKS_REPLICAS, error));
  production->units = pattern.end;
  if (pattern.closes || pattern.sums == production->sums)
    production->settled = pattern.end;
  return FKSJET_OK;
}

static fks_slice next_round(const fks_production *production, const fks_schedule *schedule) {
  return (fks_slice){.begin = production->units,
                     .end = fks_round_end(schedule, production->units),
                     .sums = production->sums};
}

fksjet_status fks_production_advance(fks_production *production, fksjet_error *error) {
  fks_schedule schedule = fks_production_schedule(production);
  fks_slice round = next_round(production, &schedule);
  if (round.begin >= schedule.first_stage_end) {
    round.opens = round.begin == production->settled;
    round.closes = round.end >= fks_stage_end(&schedule, production->settled);
    bool whole_stage = round.opens && round.closes;
    if (!whole_stage)
      FKS_TRY(fks_production_reserve_stage(production, error));
    round.sums = whole_stage ? NULL : production->stage;
  }
  return work_round(production, round, error);
}

void fks_production_round(fks_production *production) {
  fks_schedule schedule = fks_production_schedule(production);
  work_round(production, next_round(production, &schedule), NULL);
}

void fks_production_settle(fks_production *production) {
  const fks_generator *generator = production->generator;
  for (int t = 0; production->settled < production->units && t < generator->n_terms; t++)
    for (int r = 0; r < FKS_REPLICAS; r++)
      fks_sums_add(fks_layout_of_term(generator, t), production->stage + fks_sequence_at(generator, t, r),
                   fks_production_sums(production, t, r));
  production->settled = production->units;
  fks_take_out_balances(generator, production->sums);
}

fks_bin_estimate fks_production_bin(const fks_production *production, const char *component, fks_bin bin) {
  const fks_generator *generator = production->generator;
  fks_bin_estimate sum = {0};
  FKS_FOR_EACH_TERM (t, bin.calculator)
    if (!component || !strcmp(component, generator->terms[t].summary->process->name))
      fks_add_term(&sum, fks_lowest_order_with(generator, t),
                   fks_production_estimate(production, t, fks_sum_at(bin.index)));
  return sum;
}
