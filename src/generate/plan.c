#include "generate/plan.h"

#include <string.h>

#include "base/parallel.h"
#include "engine/estimate.h"
#include "generate/candidates.h"

FKS_DECLARE_COPIES(fks_matching_methods, fks_matching_methods);

/* Each step is divided into so many jobs, whatever the threads. */
enum { JOBS = 8, ADAPTING_PASSES = 6, SCORES_OF_JOB = 4096 };

/* The points of a source's last pass, unless they cost more nanoseconds than that. */
static const double MOST_POINTS_OF_PASS = 65536, COST_OF_PASS = 1e9;

/* The shares of all events that may be repeats because of each source's first sieve, and of the second. */
static const double FIRST_EXCESS = 3e-4, SECOND_EXCESS = 2e-3;

/* A remnant may have this larger share, rather than cost more than so many times Bbar. */
static const double DEAR_EXCESS = 5e-3, DEAR_REMNANT = 2;

/* A remnant that the warm-up has not met is still drawn, with this share of the points of Bbar. */
static const double LEAST_POINTS = 0.01;

static const double CANDIDATES_OF_BLOCK = 2048, CANDIDATES_FOR_FOLDING = 4096;

/* The folding is doubled until the negative weights have this share, or fall by less than that factor. */
enum { FEWEST_FOLDS = 8, MOST_FOLDS = 64 };
static const double FEW_NEGATIVE = 0.003, WORTHWHILE_FALL = 0.85;

/* The size of the weights is integrated to this relative error, or for so many nanoseconds. */
static const double UNIT_ERROR = 1e-3, COST_OF_UNIT = 1e10;
enum { MOST_ROUNDS = 64 };

/* The emissions from which an envelope is learnt, and the nanoseconds of all. */
static const double POINTS_OF_ENVELOPE = 32768, FEWEST_POINTS_OF_ENVELOPE = 4096, COST_OF_ENVELOPES = 3e9;

fksjet_status fks_event_plan_init(fks_event_plan *plan, const fks_generator *generator, bool weighted,
                                  fks_arena *arena, fksjet_error *error) {
  *plan = (fks_event_plan){.generator = generator,
                           .process = generator->calculators->calculation->processes,
                           .weighted = weighted,
                           .methods = FKS_COPY_FOR(fks_matching_methods, generator->engine->isa),
                           .matchers = fks_new(arena, fks_matcher *, generator->n_threads)};
  FKS_TRY(plan->methods->new_matching(generator->calculators->integrand, generator->generation, weighted,
                                      arena, &plan->matching, &plan->summary, error));
  plan->cuts = plan->summary.cuts;
  plan->envelopes = fks_new(arena, fks_envelope, plan->summary.n_borns * plan->summary.n_emitters);
  bool complete = plan->matchers && plan->envelopes;
  for (int thread = 0; complete && thread < generator->n_threads; thread++)
    complete = (plan->matchers[thread] = plan->methods->new_matcher(plan->matching, arena));
  for (int source = 0; complete && source < plan->summary.n_sources; source++)
    complete = fks_mixture_init(&plan->mixtures[source], plan->summary.dimensions[source], 0, arena);
  return complete ? FKSJET_OK : fks_out_of_memory(error);
}

/* Of one source's candidates. The weights of the first sieve count each as often as it stands for. */
typedef struct {
  double points, guide;                   /* of all that were drawn */
  double count, sizes, negative, weights; /* the last without the suppression */
} ratio_sums;

typedef struct {
  fks_candidates candidates;
  fks_scored_points scores;
  fks_spectrum guides[FKS_MOST_SOURCES], ratios;
  ratio_sums sums[FKS_MOST_SOURCES];
  bool failed;
} job_state;

typedef struct {
  fks_event_plan *plan;
  bool (*stop)(void *user);
  void *user;
  fksjet_error *error;
  fks_event_block_name first;     /* of the jobs' blocks */
  int source;                     /* that is being adapted */
  double means[FKS_MOST_SOURCES]; /* of the guides */
  job_state jobs[JOBS];
  job_state all;
  fks_scored_point scores[JOBS * SCORES_OF_JOB];
} warm_up;

static fks_event_block_name name_of_job(const warm_up *w, int job) {
  return (fks_event_block_name){w->first.phase, 0, w->first.number + (uint32_t)job};
}

static fksjet_status run_jobs(warm_up *w, int n_jobs, fks_job job) {
  if (w->stop && w->stop(w->user))
    return fks_fail(w->error, FKSJET_FAILED, "the warm-up was interrupted, and no events were made");
  fks_run_jobs(w->plan->generator->n_threads, n_jobs, job, w);
  for (int k = 0; k < JOBS; k++)
    if (w->jobs[k].failed)
      return fks_out_of_memory(w->error);
  return FKSJET_OK;
}

/* ---- The mixtures, and the first sieve ---- */

static void measure_source(void *context, int thread, int job) {
  warm_up *w = context;
  const fks_event_plan *plan = w->plan;
  job_state *own = &w->jobs[job];
  own->scores = (fks_scored_points){0, SCORES_OF_JOB, w->scores + job * SCORES_OF_JOB};
  own->guides[w->source] = (fks_spectrum){0};
  fks_draw_request request = {w->source, &plan->mixtures[w->source],
                              fks_stream_of_block(plan, name_of_job(w, job), w->source),
                              (uint64_t)plan->points[w->source], 0};
  plan->methods->draw(plan->matchers[thread], &request,
                      &(fks_draw_outcome){.sizes = &own->guides[w->source], .scores = &own->scores});
}

static bool fit_mixture(warm_up *w, int pass) {
  fks_scored_points points = {0, JOBS * SCORES_OF_JOB, w->scores};
  for (const job_state *job = w->jobs; job < w->jobs + JOBS; points.count += job++->scores.count)
    memmove(points.items + points.count, job->scores.items, (size_t)job->scores.count * sizeof *points.items);
  uint64_t random = fks_stream_bits(fks_stream_of_block(w->plan, name_of_job(w, JOBS), w->source), 0);
  return w->plan->generator->engine->fit_mixture(&w->plan->mixtures[w->source], &points,
                                                 pass / (ADAPTING_PASSES - 1.0), random);
}

/* A last pass measures the mixture that the others have made. */
static fksjet_status adapt(warm_up *w, int source) {
  double most = fmin(MOST_POINTS_OF_PASS, COST_OF_PASS / w->plan->summary.draw_costs[source]) / JOBS;
  w->source = source;
  for (int pass = 0; pass <= ADAPTING_PASSES; pass++) {
    w->first = (fks_event_block_name){FKS_PHASE_ADAPT + (uint32_t)pass, 0, 0};
    w->plan->points[source] = ceil(most * pow(1.5, fmin(0, pass + 1 - ADAPTING_PASSES)));
    FKS_TRY(run_jobs(w, JOBS, measure_source));
    if (pass < ADAPTING_PASSES && !fit_mixture(w, pass))
      return fks_out_of_memory(w->error);
  }
  for (int job = 0; job < JOBS; job++) {
    fks_add_spectrum(&w->all.guides[source], &w->jobs[job].guides[source]);
    w->all.sums[source].points += w->plan->points[source];
  }
  w->means[source] = w->all.guides[source].total / w->all.sums[source].points;
  return FKSJET_OK;
}

static double bound_of_source(const warm_up *w, int source, double excess) {
  double all = 0;
  for (int other = 0; other < w->plan->summary.n_sources; other++)
    all += w->means[other];
  return fks_bound_of(&w->all.guides[source], excess * all * w->all.sums[source].points);
}

static double cost_of_candidate(const fks_event_plan *plan) {
  return plan->summary.born_cost + plan->folding.n_points * plan->summary.fold_cost;
}

/* So that a point of each source gives events in proportion to its weight. */
static void share_block(warm_up *w, double candidates, bool with_remnants) {
  fks_event_plan *plan = w->plan;
  double of_bbar = plan->bounds[FKS_BBAR_SOURCE] * plan->most_ratio;
  plan->points[FKS_BBAR_SOURCE] = candidates * plan->bounds[FKS_BBAR_SOURCE] / w->means[FKS_BBAR_SOURCE];
  for (int source = FKS_BBAR_SOURCE + 1; source < plan->summary.n_sources; source++) {
    double affordable = of_bbar * DEAR_REMNANT * candidates * cost_of_candidate(plan) /
                        (plan->points[FKS_BBAR_SOURCE] * plan->summary.draw_costs[source]);
    double bound = fmin(bound_of_source(w, source, FIRST_EXCESS),
                        fmax(bound_of_source(w, source, DEAR_EXCESS), affordable));
    plan->bounds[source] = fmax(bound, LEAST_POINTS * of_bbar);
    plan->points[source] = with_remnants ? plan->points[FKS_BBAR_SOURCE] * plan->bounds[source] / of_bbar : 0;
  }
}

/* ---- The second sieve ---- */

static void sum_ratios(const fks_event_plan *plan, job_state *job) {
  const fks_candidates *candidates = &job->candidates;
  job->ratios = (fks_spectrum){0};
  for (int source = 0; source < plan->summary.n_sources; source++)
    job->sums[source] = (ratio_sums){.points = (double)candidates->points[source], candidates->sums[source]};
  for (int k = 0; k < candidates->list.count; k++) {
    const fks_matched_event *event = &candidates->list.items[k];
    ratio_sums *sums = &job->sums[event->source];
    double weight = event->weight * candidates->ratios[k];
    sums->count += event->weight;
    sums->sizes += fabs(weight);
    sums->negative += fmax(0, -weight);
    sums->weights += weight / event->suppression;
    if (event->source == FKS_BBAR_SOURCE)
      fks_note_size(&job->ratios, fabs(weight));
  }
}

static void measure_block(void *context, int thread, int job) {
  warm_up *w = context;
  job_state *own = &w->jobs[job];
  memset(own->guides, 0, sizeof own->guides);
  own->failed = !fks_draw_candidates(w->plan, thread, name_of_job(w, job), own->guides, &own->candidates) ||
                !fks_weigh_candidates(w->plan, thread, &own->candidates);
  if (!own->failed)
    sum_ratios(w->plan, own);
}

static void add_sums(ratio_sums *total, const ratio_sums *more) {
  *total = (ratio_sums){total->points + more->points,     total->guide + more->guide,
                        total->count + more->count,       total->sizes + more->sizes,
                        total->negative + more->negative, total->weights + more->weights};
}

static fksjet_status choose_folding(warm_up *w) {
  fks_event_plan *plan = w->plan;
  w->first = (fks_event_block_name){FKS_PHASE_FOLDING, 0, 0};
  share_block(w, CANDIDATES_FOR_FOLDING / JOBS, false);
  double last = INFINITY;
  for (int folds = FEWEST_FOLDS; folds <= MOST_FOLDS; folds *= 2) {
    plan->folding = fks_lattice_of(folds);
    FKS_TRY(run_jobs(w, JOBS, measure_block));
    ratio_sums sums = {0};
    w->all.ratios = (fks_spectrum){0};
    for (const job_state *job = w->jobs; job < w->jobs + JOBS; job++) {
      add_sums(&sums, &job->sums[FKS_BBAR_SOURCE]);
      fks_add_spectrum(&w->all.ratios, &job->ratios);
    }
    double negative = sums.negative / sums.sizes;
    if (negative < FEW_NEGATIVE || negative > WORTHWHILE_FALL * last)
      break;
    last = negative;
  }
  plan->most_ratio = fks_bound_of(&w->all.ratios, SECOND_EXCESS * w->all.ratios.total);
  return FKSJET_OK;
}

/* ---- The size of the weights ---- */

typedef struct {
  double sizes, weights;
} integrals;

/* Each source's is its guide's, which all points measure, times the candidates' mean ratio. A source without
 * candidates takes that of `pooled`. */
static integrals integrate(const fks_event_plan *plan, const ratio_sums *sums, const ratio_sums *pooled) {
  integrals found = {0};
  for (int s = 0; s < plan->summary.n_sources; s++) {
    const ratio_sums *ratios = sums[s].count > 0 ? &sums[s] : &pooled[s];
    double guide = sums[s].points > 0 ? sums[s].guide / sums[s].points : 0;
    found.sizes += ratios->count > 0 ? guide * ratios->sizes / ratios->count : 0;
    found.weights += ratios->count > 0 ? guide * ratios->weights / ratios->count : 0;
  }
  return found;
}

static double cost_of_block(const fks_event_plan *plan) {
  const fks_matching_summary *summary = &plan->summary;
  double cost = CANDIDATES_OF_BLOCK * cost_of_candidate(plan);
  for (int source = 0; source < summary->n_sources; source++)
    cost += plan->points[source] * summary->draw_costs[source];
  return cost;
}

static void pool_round(warm_up *w, ratio_sums *pooled) {
  for (const job_state *job = w->jobs; job < w->jobs + JOBS; job++) {
    fks_add_spectrum(&w->all.ratios, &job->ratios);
    for (int source = 0; source < w->plan->summary.n_sources; source++) {
      add_sums(&pooled[source], &job->sums[source]);
      fks_add_spectrum(&w->all.guides[source], &job->guides[source]);
      w->all.sums[source].points += job->sums[source].points;
    }
  }
}

/* The blocks' scatter is the error. Their points improve the bounds too, but for that of Bbar's guide, on
 * which the ratios depend. */
static fksjet_status normalise(warm_up *w) {
  fks_event_plan *plan = w->plan;
  ratio_sums pooled[FKS_MOST_SOURCES] = {0};
  double sizes[MOST_ROUNDS * JOBS], weights[MOST_ROUNDS * JOBS];
  share_block(w, CANDIDATES_OF_BLOCK, true);
  for (int done = 0; done < MOST_ROUNDS * JOBS;) {
    w->first = (fks_event_block_name){FKS_PHASE_NORMALISE, 0, (uint32_t)done};
    FKS_TRY(run_jobs(w, JOBS, measure_block));
    pool_round(w, pooled);
    for (const job_state *job = w->jobs; job < w->jobs + JOBS; job++, done++) {
      integrals own = integrate(plan, job->sums, pooled);
      sizes[done] = own.sizes;
      weights[done] = own.weights;
    }
    integrals all = integrate(plan, pooled, pooled);
    plan->unit = all.sizes;
    plan->unit_error = sqrt(fks_estimate_from(sizes, 1, done).variance) / all.sizes;
    plan->cross_section = all.weights;
    plan->cross_section_error = sqrt(fks_estimate_from(weights, 1, done).variance);
    if (done > JOBS && (plan->unit_error < UNIT_ERROR || done * cost_of_block(plan) > COST_OF_UNIT))
      break;
  }
  plan->most_ratio = fks_bound_of(&w->all.ratios, SECOND_EXCESS * w->all.ratios.total);
  share_block(w, CANDIDATES_OF_BLOCK, true);
  return FKSJET_OK;
}

/* ---- The envelopes of the emissions ---- */

static void learn_envelopes(void *context, int thread, int job) {
  warm_up *w = context;
  const fks_event_plan *plan = w->plan;
  const fks_matching_summary *summary = &plan->summary;
  double affordable = COST_OF_ENVELOPES / (summary->n_borns * summary->fold_cost);
  int n_points = (int)fmax(FEWEST_POINTS_OF_ENVELOPE, fmin(POINTS_OF_ENVELOPE, affordable));
  job_state *own = &w->jobs[job];
  if (job < summary->n_borns)
    own->failed = !fks_draw_candidates(plan, thread, name_of_job(w, job), NULL, &own->candidates);
  for (int born = job; !own->failed && born < summary->n_borns; born += JOBS)
    plan->methods->find_envelopes(plan->matchers[thread], born, &own->candidates.list, n_points,
                                  plan->envelopes + born * summary->n_emitters);
}

static fksjet_status take_steps(warm_up *w) {
  fks_event_plan *plan = w->plan;
  for (int source = 0; source < plan->summary.n_sources; source++)
    FKS_TRY(adapt(w, source));
  if (!(w->means[FKS_BBAR_SOURCE] > 0))
    return fks_fail(w->error, FKSJET_BAD_INPUT, "%s: the Born has no cross section above the generation cuts",
                    plan->generator->card->process.place);
  plan->bounds[FKS_BBAR_SOURCE] = bound_of_source(w, FKS_BBAR_SOURCE, FIRST_EXCESS);
  plan->most_ratio = 1;
  FKS_TRY(choose_folding(w));
  w->first = (fks_event_block_name){FKS_PHASE_ENVELOPES, 0, 0};
  share_block(w, CANDIDATES_OF_BLOCK, false);
  FKS_TRY(run_jobs(w, JOBS, learn_envelopes));
  FKS_TRY(normalise(w));
  return plan->unit > 0 && isfinite(plan->unit)
             ? FKSJET_OK
             : fks_fail(w->error, FKSJET_FAILED, "the events' weights are all 0 or not numbers");
}

fksjet_status fks_event_plan_warm_up(fks_event_plan *plan, bool (*stop)(void *user), void *user,
                                     fksjet_error *error) {
  warm_up *w = calloc(1, sizeof *w);
  if (!w)
    return fks_out_of_memory(error);
  w->plan = plan;
  w->stop = stop;
  w->user = user;
  w->error = error;
  fksjet_status status = take_steps(w);
  for (int job = 0; job < JOBS; job++)
    fks_release_candidates(&w->jobs[job].candidates);
  free(w);
  return status;
}
