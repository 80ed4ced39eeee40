#include "run/warm_up.h"

#include <math.h>
#include <string.h>

#include "base/parallel.h"
#include "run/shares.h"

/* Their scatter gives a term's variance, with the gain of the Sobol points in it. */
enum { BLOCKS = 16 };

/* One more job weighs the survey's seeds as if they had been drawn. They are in no estimate, but a mixture
 * that neglects their regions gives them large scores, and is pulled back. */
enum { SEED_JOB = BLOCKS, JOBS };

/* The most points of a block that are learnt from. */
enum { POINTS_OF_BLOCK = 8192 };

/* A term's first pass aims at this many accepted points, or fewer where one costs above CHEAP_POINT
 * nanoseconds. */
static const double FIRST_POINTS = 1200, GROWTH = 1.6, CHEAP_POINT = 4000;

/* A term that the analysis takes more rarely, or never, is given no more points for that. */
static const double LEAST_ACCEPTANCE = 0.02;

/* The loop terms get two passes of this many nanoseconds, or of the fewest points that tell anything. */
static const double LOOP_PASS_COST = 2e8, FEWEST_LOOPS = 64;

/* The root mean square of a group's share of a point, over its mean. */
static const double GROUP_SPREAD = 2;

struct fks_warm_up {
  fks_generator *generator;
  int pass;
  double *acceptance;
  fks_shares shares;
  /* Of the term at hand. */
  fks_block block;
  fks_block_result results[JOBS];
  fks_block_scores scores[JOBS];
  double *sums;
  fks_scored_points pooled; /* of the fellows before it; its own jobs' follow these in memory */
};

static double cost_of_accepted(const fks_term_summary *summary, const fks_term_plan *plan) {
  double cost = summary->shared_cost;
  for (int g = 0; g < summary->n_groups; g++)
    cost += plan->group_chances[g] * summary->group_costs[g];
  return cost;
}

/* For the fit's own choices. */
static uint64_t random_for(const fks_warm_up *warm_up, int term) {
  uint32_t phase = FKS_PHASE_WARM_UP + (uint32_t)warm_up->pass;
  return fks_stream_bits(fks_plain_block(warm_up->generator, term, phase, JOBS).stream, 0);
}

static size_t most_pairs(const fks_generator *generator) {
  size_t most = 0;
  FKS_FOR_EACH_CALCULATOR (calculator, generator)
    if (fks_pairs_size(&calculator->summary.sums) > most)
      most = fks_pairs_size(&calculator->summary.sums);
  return most;
}

static bool is_leader(const fks_generator *generator, int term) {
  return generator->terms[term].leader == term;
}

static void pass_on_mixture(fks_generator *generator, int leader) {
  FKS_FOR_EACH_FELLOW (t, leader, generator)
    if (t != leader)
      fks_mixture_copy(&generator->terms[leader].plan.mixture, &generator->terms[t].plan.mixture);
}

/* From the seeds of all its fellows. */
static bool seed_mixture(fks_warm_up *warm_up, int leader, fks_arena *arena) {
  fks_generator *generator = warm_up->generator;
  int count = 0, most = FKS_WIDEST_PACK;
  FKS_FOR_EACH_FELLOW (t, leader, generator)
    most += generator->terms[t].summary->n_seeds;
  fks_location *seeds = fks_new(arena, fks_location, most);
  if (!seeds)
    return false;
  FKS_FOR_EACH_FELLOW (t, leader, generator) {
    const fks_term_summary *summary = generator->terms[t].summary;
    memcpy(seeds + count, summary->seeds, (size_t)summary->n_seeds * sizeof *seeds);
    count += summary->n_seeds;
  }
  bool complete = generator->engine->seed_mixture(&generator->terms[leader].plan.mixture, seeds, count,
                                                  random_for(warm_up, leader));
  pass_on_mixture(generator, leader);
  return complete;
}

fks_warm_up *fks_warm_up_new(fks_generator *generator, fks_arena *arena) {
  fks_warm_up *warm_up = fks_new(arena, fks_warm_up, 1);
  if (!warm_up || !fks_shares_init(&warm_up->shares, generator, arena))
    return NULL;
  int n_terms = generator->n_terms, most_groups = 0, most_points = 0;
  warm_up->generator = generator;
  warm_up->acceptance = fks_new(arena, double, n_terms);
  warm_up->sums = fks_new(arena, double, JOBS *most_pairs(generator));
  if (!warm_up->acceptance || !warm_up->sums)
    return NULL;
  for (int t = 0; t < n_terms; t++) {
    const fks_term_summary *summary = generator->terms[t].summary;
    warm_up->acceptance[t] = 0.3;
    generator->terms[t].cost = warm_up->acceptance[t] * cost_of_accepted(summary, &generator->terms[t].plan);
    if (summary->n_groups > most_groups)
      most_groups = summary->n_groups;
    int points = 0;
    FKS_FOR_EACH_FELLOW (fellow, t, generator)
      points += BLOCKS * POINTS_OF_BLOCK + generator->terms[fellow].summary->n_seeds;
    most_points = points > most_points ? points : most_points;
    if (is_leader(generator, t) && !seed_mixture(warm_up, t, arena))
      return NULL;
  }
  warm_up->pooled.items = fks_new(arena, fks_scored_point, most_points);
  if (!warm_up->pooled.items)
    return NULL;
  for (int k = 0; k < JOBS; k++) {
    warm_up->scores[k].groups = fks_new(arena, double, most_groups);
    if (!warm_up->scores[k].groups)
      return NULL;
  }
  return warm_up;
}

static bool is_loop(const fks_warm_up *warm_up, int term) {
  return warm_up->generator->terms[term].summary->kind == FKS_TERM_LOOP;
}

static uint64_t block_points(const fks_warm_up *warm_up, int term) {
  double acceptance = fmax(warm_up->acceptance[term], LEAST_ACCEPTANCE),
         cost = warm_up->generator->terms[term].cost / acceptance;
  double accepted = is_loop(warm_up, term)
                        ? fmax(FEWEST_LOOPS, LOOP_PASS_COST / cost)
                        : FIRST_POINTS * pow(GROWTH, warm_up->pass) * fmin(1, sqrt(CHEAP_POINT / cost));
  return FKS_WIDEST_PACK * (uint64_t)ceil(accepted / (acceptance * BLOCKS * FKS_WIDEST_PACK));
}

uint64_t fks_warm_up_next_points(const fks_warm_up *warm_up) {
  uint64_t points = 0;
  for (int t = 0; t < warm_up->generator->n_terms; t++)
    if (!is_loop(warm_up, t) && !fks_is_of_total(warm_up->generator, t))
      points += BLOCKS * block_points(warm_up, warm_up->generator->terms[t].leader);
  return points;
}

static void run_block(void *context, int thread, int replica) {
  fks_warm_up *warm_up = context;
  const fks_generator *generator = warm_up->generator;
  fks_block block = warm_up->block;
  size_t size = fks_pairs_size(fks_layout_of_term(generator, (int)block.stream.term));
  block.stream.replica = (uint32_t)replica;
  fks_block_scores *scores = &warm_up->scores[replica];
  const fks_term_summary *summary = generator->terms[block.stream.term].summary;
  fks_scored_point *points = warm_up->pooled.items + warm_up->pooled.count + replica * POINTS_OF_BLOCK;
  *scores = (fks_block_scores){.points = {0, POINTS_OF_BLOCK, points}, .groups = scores->groups};
  memset(scores->groups, 0, (size_t)summary->n_groups * sizeof(double));
  if (replica == SEED_JOB) {
    block.seeds = summary->seeds;
    block.count = (uint64_t)(scores->points.capacity = summary->n_seeds);
  }
  fks_block_result *result = &warm_up->results[replica];
  *result = (fks_block_result){.sums = warm_up->sums + replica * size,
                               .counts = fks_no_counts(),
                               .scores = scores,
                               .with_event_weights = generator->feeds_events};
  memset(result->sums, 0, size * sizeof(double));
  fks_generate_block(generator, thread, &block, result);
}

static void add_points(const fks_scored_points *more, fks_scored_points *total) {
  memmove(total->items + total->count, more->items, (size_t)more->count * sizeof *more->items);
  total->count += more->count;
}

static void add_scores(const fks_term_summary *summary, const fks_block_scores *more,
                       fks_block_scores *total) {
  add_points(&more->points, &total->points);
  for (int g = 0; g < summary->n_groups; g++)
    total->groups[g] += more->groups[g];
  total->loop_overlap += more->loop_overlap;
  total->loop_norm += more->loop_norm;
}

/* Leaves the term's summed scores in scores[0]. */
static void measure(fks_warm_up *warm_up, int term, uint64_t points, fks_block_counts *counts) {
  fks_generator *generator = warm_up->generator;
  const fks_term_summary *summary = generator->terms[term].summary;
  fks_block *block = &warm_up->block;
  *block = fks_plain_block(generator, term, FKS_PHASE_WARM_UP + (uint32_t)warm_up->pass, 0);
  block->count = points;
  block->weight = 1 / (double)block->count;
  block->importance = warm_up->shares.importance + generator->terms[term].calculator->first_bin;
  fks_run_jobs(generator->n_threads, JOBS, run_block, warm_up);

  fks_block_counts own = warm_up->results[0].counts;
  for (int k = 1; k < BLOCKS; k++) {
    fks_add_counts(&own, &warm_up->results[k].counts);
    add_scores(summary, &warm_up->scores[k], &warm_up->scores[0]);
  }
  add_points(&warm_up->scores[SEED_JOB].points, &warm_up->scores[0].points);
  fks_add_counts(counts, &own);
  counts->points -= fks_is_of_total(generator, term) ? own.points : 0;
  warm_up->acceptance[term] = ((double)own.accepted + 1) / (double)own.points;
  generator->terms[term].cost = own.cost / (double)own.points;
  const fks_sums_layout *layout = fks_layout_of_term(generator, term);
  for (int bin = 0; bin < layout->n_bins; bin++) {
    fks_estimate estimate =
        fks_estimate_from(warm_up->sums + fks_sum_at(bin), fks_pairs_size(layout), BLOCKS);
    if (estimate.variance == 0) { /* until a point enters the bin, its largest seed stands for one */
      estimate.mean += warm_up->results[SEED_JOB].sums[fks_largest_at(bin)] / BLOCKS;
      estimate.variance = pow(warm_up->results[SEED_JOB].sums[fks_largest_at(bin)] / BLOCKS, 2);
    }
    estimate.variance *= (double)own.points;
    fks_shares_note(&warm_up->shares, term, bin, estimate);
  }
}

/* The chances that make variance times cost least, for groups with weights of these sizes. They are
 * taken to rise and fall together, so that some variance remains however many are evaluated. None falls
 * far below an equal share, and `memory` of the old chance is kept. */
static void choose_groups(const fks_term_summary *summary, const double *sizes, double shared_cost,
                          double memory, double *chances) {
  double sum = 0, squares = 0, mean_cost = 0, expected = 0;
  for (int g = 0; g < summary->n_groups; g++) {
    sum += sizes[g];
    squares += sizes[g] * sizes[g];
    mean_cost += summary->group_costs[g] / summary->n_groups;
    expected += sizes[g] / sqrt(summary->group_costs[g]);
  }
  if (summary->n_groups == 1 || !(sum > 0))
    return;
  double scale =
      fmax(GROUP_SPREAD * sqrt(shared_cost / fmax(sum * sum - squares, 0.1 * squares)), 1 / expected);
  for (int g = 0; g < summary->n_groups; g++) {
    double lowest = 0.2 / summary->n_groups * sqrt(fmin(1, mean_cost / summary->group_costs[g]));
    double best = fmin(1, fmax(scale * sizes[g] / sqrt(summary->group_costs[g]), lowest));
    chances[g] = memory * chances[g] + (1 - memory) * best;
  }
}

static void adapt_groups(fks_warm_up *warm_up, int term) {
  const fks_term_summary *summary = warm_up->generator->terms[term].summary;
  fks_term_sampling *sampling = &warm_up->generator->terms[term];
  double acceptance = warm_up->acceptance[term];
  double groups_cost = cost_of_accepted(summary, &sampling->plan) - summary->shared_cost;
  double shared_cost = fmax(sampling->cost / acceptance - groups_cost, summary->shared_cost);
  choose_groups(summary, warm_up->scores[0].groups, shared_cost, 0.5, sampling->plan.group_chances);
  sampling->cost =
      acceptance * (shared_cost + cost_of_accepted(summary, &sampling->plan) - summary->shared_cost);
}

/* Fellows have as many points each, so that their scores add up to what their one mixture is to make least.
 */
static bool adapt_fellows(fks_warm_up *warm_up, int leader, fks_block_counts *counts) {
  fks_generator *generator = warm_up->generator;
  uint64_t points = block_points(warm_up, leader);
  FKS_FOR_EACH_FELLOW (t, leader, generator) {
    measure(warm_up, t, points, counts);
    warm_up->pooled.count += warm_up->scores[0].points.count;
    adapt_groups(warm_up, t);
  }
  bool complete = generator->engine->fit_mixture(&generator->terms[leader].plan.mixture, &warm_up->pooled,
                                                 fmin(1, warm_up->pass / (FKS_WARM_UP_PASSES - 1.0)),
                                                 random_for(warm_up, leader));
  pass_on_mixture(generator, leader);
  warm_up->pooled.count = 0;
  return complete;
}

bool fks_warm_up_pass(fks_warm_up *warm_up, fks_block_counts *counts) {
  for (int t = 0; t < warm_up->generator->n_terms; t++)
    if (!is_loop(warm_up, t) && is_leader(warm_up->generator, t) && !adapt_fellows(warm_up, t, counts))
      return false;
  fks_shares_update(&warm_up->shares);
  warm_up->pass++;
  return true;
}

/* A loop term has too few points to learn from. It follows its process's virtual term, whose mixture
 * and sizes of groups it borrows. */
static void borrow_from_virtual(fks_warm_up *warm_up, int term) {
  const fks_term_summary *summary = warm_up->generator->terms[term].summary, *virtual_summary = summary - 1;
  fks_term_sampling *loop = &warm_up->generator->terms[term];
  const fks_term_plan *virtual = &loop[-1].plan;
  fks_mixture_copy(&virtual->mixture, &loop->plan.mixture);
  warm_up->acceptance[term] = warm_up->acceptance[term - 1];
  double *sizes = warm_up->scores[0].groups;
  for (int g = 0; g < summary->n_groups; g++)
    sizes[g] = virtual->group_chances[g] * sqrt(virtual_summary->group_costs[g]);
  choose_groups(summary, sizes, summary->shared_cost, 0, loop->plan.group_chances);
  loop->cost = warm_up->acceptance[term] * cost_of_accepted(summary, &loop->plan);
}

void fks_warm_up_finish(fks_warm_up *warm_up, bool with_loops, fks_block_counts *counts) {
  fks_term_sampling *terms = warm_up->generator->terms;
  for (int t = 0, pass = warm_up->pass; t < warm_up->generator->n_terms; t++) {
    if (!with_loops || !is_loop(warm_up, t))
      continue;
    warm_up->pass = pass; /* or each loop term would get more points than the one before */
    borrow_from_virtual(warm_up, t);
    measure(warm_up, t, block_points(warm_up, t), counts);
    const fks_block_scores *fit = &warm_up->scores[0];
    if (fit->loop_norm > 0)
      terms[t - 1].plan.loop_offset = terms[t].plan.loop_offset = fit->loop_overlap / fit->loop_norm;
    warm_up->pass++;
    measure(warm_up, t - 1, block_points(warm_up, t - 1), counts);
    measure(warm_up, t, block_points(warm_up, t), counts);
  }
  fks_shares_update(&warm_up->shares);
  fks_shares_assign(&warm_up->shares);
}
