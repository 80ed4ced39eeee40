/* The grids of a run, from its first block to its result. */
#include "grids/sink.h"

#include <math.h>
#include <stdlib.h>

#include "grids/filler.h"

FKS_DECLARE_COPIES(fks_grid_methods, fks_grid_methods);

/* A long queue finds more of its sheet's nodes in the cache: with 150 bins, 200 deposits take less than half
 * the time of 2. */
enum { QUEUE_BYTES_OF_THREAD = 48 << 20, QUEUE_BYTES = 1 << 30, SHORTEST_QUEUE = 4, LONGEST_QUEUE = 256 };

/* Threads share the sheets. Where those are few there are copies, so that a thread seldom meets a lock. */
enum { SHEETS_OF_THREAD = 16 };

/* The trial's points of a term, and the most nanoseconds of the cost model that they take. */
enum { MOST_TRIAL_POINTS = 16384, FEWEST_TRIAL_POINTS = 64 };
static const double TRIAL_COST = 2e7;

static const double CLOSURE_TOLERANCE = 1e-3;

/* A difference of cross sections may pass through 0, where any miss is a large part of it. */
static const double NEGLIGIBLE_SHARE_OF_ERROR = 0.1;

typedef struct {
  fks_arena arena;
  fks_run_description run;
  fks_run_outcome outcome;
  const fks_grid_methods *methods;
  fks_grid_plan plan;
  fks_grids *grids;   /* its sheets are the first copy */
  fks_grids *earlier; /* those of the run's earlier part, or NULL */
  int n_sheets, n_copies, n_threads;
  fks_span *sheets;       /* by copy and sheet, on the heap */
  pthread_mutex_t *locks; /* of those */
  fks_grid_filler *fillers;
  pthread_mutex_t trial_lock;
  bool tried;
  fks_trial *trials;
  double *quanta, *trial_sums;
} grid_sink;

static void spread_queues(const grid_sink *o, fks_grid_filler *filler) {
  for (int sheet = 0; sheet < o->n_sheets; sheet++)
    if (filler->queues[sheet].count)
      o->methods->spread(filler, sheet);
}

/* The same points on any thread or rank, drawn as the production draws them, give the same quanta. */
static void run_trial(grid_sink *o, int thread) {
  const fks_generator *generator = o->run.generator;
  fks_grid_filler *filler = &o->fillers[thread];
  filler->trials = o->trials;
  for (int t = 0; t < generator->n_terms; t++) {
    const fks_term_sampling *term = &generator->terms[t];
    if (term->summary->kind == FKS_TERM_LOOP || !fks_grid_component_of(&o->plan, term->summary->process))
      continue;
    fks_block block = fks_plain_block(generator, t, FKS_PHASE_PRODUCTION, 0);
    block.count = fks_round_to_packs(
        (size_t)fmax(FEWEST_TRIAL_POINTS, fmin(MOST_TRIAL_POINTS, TRIAL_COST / term->cost)));
    block.weight = 1 / term->points;
    fks_block_result result = {.sums = o->trial_sums, .counts = fks_no_counts()};
    result.intakes[FKS_GRID_SINK] = (fks_intake){o->methods->fill, filler};
    fks_generate_block(generator, thread, &block, &result);
  }
  spread_queues(o, filler);
  filler->trials = NULL;
  fks_choose_quanta(&o->plan, o->trials, o->quanta);
  o->tried = true;
}

static void attach(void *self, int thread, int index, const fks_block *block, fks_block_result *result) {
  (void)index;
  (void)block;
  grid_sink *o = self;
  pthread_mutex_lock(&o->trial_lock);
  if (!o->tried)
    run_trial(o, thread);
  pthread_mutex_unlock(&o->trial_lock);
  result->intakes[FKS_GRID_SINK] = (fks_intake){o->methods->fill, &o->fillers[thread]};
}

static fksjet_status drain(void *self, int n_blocks, fksjet_error *error) {
  (void)n_blocks;
  const grid_sink *o = self;
  for (int thread = 0; thread < o->n_threads; thread++)
    if (o->fillers[thread].out_of_memory)
      return fks_out_of_memory_for(error, "the grids of %d bins (give them fewer bins or nodes)",
                                   o->plan.n_bins);
  return FKSJET_OK;
}

/* Brings every weight so far into the first copy. */
static fksjet_status gather(grid_sink *o, fksjet_error *error) {
  for (int thread = 0; thread < o->n_threads; thread++)
    spread_queues(o, &o->fillers[thread]);
  FKS_TRY(drain(o, 0, error));
  for (int k = o->n_sheets; k < o->n_copies * o->n_sheets; k++) {
    if (!fks_sheet_add(&o->sheets[k % o->n_sheets], &o->sheets[k], 1, NULL))
      return fks_out_of_memory(error);
    fks_sheet_free(&o->sheets[k]);
  }
  return FKSJET_OK;
}

static fksjet_status save(void *self, fks_arena *arena, const void **bytes, size_t *size,
                          fksjet_error *error) {
  grid_sink *o = self;
  FKS_TRY(gather(o, error));
  char *encoded = NULL;
  FILE *out = open_memstream(&encoded, size);
  if (!out)
    return fks_out_of_memory(error);
  bool whole = fks_grids_encode(o->grids, out) == 0;
  whole &= fclose(out) == 0;
  whole = whole && fks_arena_defer(arena, free, encoded);
  if (!whole)
    free(encoded);
  *bytes = whole ? encoded : NULL;
  return whole ? FKSJET_OK : fks_out_of_memory(error);
}

static fksjet_status read_saved(const grid_sink *o, const void *bytes, size_t size, fks_arena *arena,
                                fks_grids **saved, fksjet_error *error) {
  if (!size)
    return fks_fail(error, FKSJET_BAD_INPUT, "the saved state has no grids");
  FILE *in = fmemopen((void *)bytes, size, "r");
  if (!in)
    return fks_out_of_memory(error);
  fksjet_status status = fks_grids_decode(in, arena, saved, error);
  fclose(in);
  FKS_TRY(status);
  return fks_grids_match(o->grids, *saved, error);
}

static fksjet_status absorb(void *self, const void *bytes, size_t size, fksjet_error *error) {
  grid_sink *o = self;
  fks_arena scratch = {0};
  fks_grids *saved = NULL;
  fksjet_status status = read_saved(o, bytes, size, &scratch, &saved, error);
  for (int sheet = 0; status == FKSJET_OK && sheet < o->n_sheets; sheet++)
    if (!fks_sheet_add(&o->sheets[sheet], &saved->sheets[sheet], 1, NULL))
      status = fks_out_of_memory(error);
  fks_arena_release(&scratch);
  return status;
}

/* Of one process, or with NULL of the whole calculation. */
static fks_reference reference_of(const grid_sink *o, const fks_calculator *calculator,
                                  const fks_process *process, int bin) {
  const fks_generator *generator = o->run.generator;
  fks_reference sum = {0};
  FKS_FOR_EACH_TERM (t, calculator) {
    if (process && generator->terms[t].summary->process != process)
      continue;
    fks_estimate term =
        fks_estimate_of_term(generator, o->outcome.sums, o->outcome.units, t, fks_sum_at(bin));
    sum.full += term.mean;
    sum.full_error = hypot(sum.full_error, sqrt(term.variance));
    if (fks_lowest_order_with(generator, t) == FKS_LO) {
      sum.lo = term.mean;
      sum.lo_error = sqrt(term.variance);
    }
  }
  return sum;
}

/* How far a bin's grid, convolved with the run's PDFs, is from the run's result. */
static double closure_of(const grid_sink *o, const fks_grids *grids, const fks_grid_component *component,
                         const fks_grid_table *table, int bin) {
  const fks_reference *reference = &grids->references[table->first_bin + bin];
  fks_order highest = component->calculator->calculation->order;
  /* The parts of NNLO are no cross sections of their own. */
  fks_reference whole = highest == FKS_NNLO
                            ? reference_of(o, component->calculator, NULL, table->histogram->first_bin + bin)
                            : *reference;
  double size = fks_bin_size(whole.lo, whole.full), convolved = 0;
  if (size == 0)
    return 0;
  for (fks_order order = FKS_LO; order <= highest; order++) {
    const fks_span *layers = &grids->sheets[fks_sheet_index(&o->plan, table, bin, fks_first_sheet_of(order))];
    for (int layer = 0; layer < component->channels.n_layers; layer++)
      convolved += o->methods->convolve(&o->plan, component, table, order, layer, &layers[layer]);
  }
  double miss = fabs(grids->factor * convolved - reference->full);
  bool may_vanish = component->process->legs.polarised;
  return may_vanish && miss < NEGLIGIBLE_SHARE_OF_ERROR * whole.full_error ? 0 : miss / size;
}

/* Fills in the table's references, and holds its grid against them. False without memory. */
static bool finish_table(const grid_sink *o, const fks_grid_component *component, const fks_grid_table *table,
                         fks_result *result) {
  const fks_histogram_card *h = table->histogram;
  double worst = 0;
  int worst_bin = 0;
  for (int bin = 0; bin < h->n_bins; bin++) {
    result->grids->references[table->first_bin + bin] =
        reference_of(o, component->calculator, component->process, h->first_bin + bin);
    double closure = closure_of(o, result->grids, component, table, bin);
    if (closure > worst) {
      worst = closure;
      worst_bin = bin;
    }
  }
  return worst <= CLOSURE_TOLERANCE ||
         fks_result_warn(
             result, fks_arena_printf(&result->arena,
                                      "%s: the grid (%s) misses the run's result by %.2g%% in bin %d; raise "
                                      "grids.x_nodes or grids.scale_nodes, or run longer",
                                      h->place, component->process->name, 100 * worst, worst_bin + 1));
}

/* Moves the table's sheets to the result. An earlier part has the share in each bin that it has in the value.
 * False without memory. */
static bool hand_over_table(grid_sink *o, const fks_grid_table *table, fks_result *result) {
  const fks_earlier_points *earlier = o->run.earlier;
  for (int bin = 0; bin < table->histogram->n_bins; bin++) {
    double share = earlier ? earlier->shares[table->first_card_bin + bin] : 0;
    int first = fks_sheet_index(&o->plan, table, bin, 0);
    for (int sheet = first; sheet < first + fks_sheets_of_bin(&o->plan); sheet++) {
      fks_span *sum = &result->grids->sheets[sheet];
      if (!fks_sheet_add(sum, &o->sheets[sheet], 1 - share, &result->arena) ||
          (earlier &&
           !fks_sheet_add(sum, &o->earlier->sheets[sheet],
                          share * (double)o->outcome.units / (double)earlier->units, &result->arena)))
        return false;
      fks_sheet_free(&o->sheets[sheet]);
    }
  }
  return true;
}

fksjet_status fks_grid_sink_finish(const fks_sink *opened, fks_run_outcome outcome, fks_result *result,
                                   fksjet_error *error) {
  grid_sink *o = opened->self;
  o->outcome = outcome;
  FKS_TRY(gather(o, error));
  fks_grids *grids = result->grids = fks_grids_like(o->grids, &result->arena);
  bool complete = grids;
  if (complete)
    grids->factor = 1 / (FKS_REPLICAS * (double)o->outcome.units);
  for (int c = 0; c < o->plan.n_components; c++)
    for (int t = 0; complete && t < o->plan.components[c].n_tables; t++) {
      const fks_grid_table *table = &o->plan.components[c].tables[t];
      complete = hand_over_table(o, table, result) && finish_table(o, &o->plan.components[c], table, result);
    }
  return complete ? FKSJET_OK : fks_out_of_memory(error);
}

static void close_sink(void *self) {
  grid_sink *o = self;
  for (int k = 0; o->sheets && k < o->n_copies * o->n_sheets; k++)
    fks_sheet_free(&o->sheets[k]);
  fks_arena_release(&o->arena);
  free(o);
}

static void shape_queues(const fks_grid_plan *plan, const fks_grid_component *component, fks_queue *queues) {
  for (const fks_grid_table *table = component->tables; table < component->tables + component->n_tables;
       table++)
    for (int k = 0; k < table->histogram->n_bins * fks_sheets_of_bin(plan); k++) {
      fks_queue *queue = &queues[fks_sheet_index(plan, table, 0, 0) + k];
      queue->n_scales = table->fixed[FKS_AXIS_MU_F] > 0 ? 1 : FKS_STENCIL;
      queue->n_x1 = component->x[0].side < 0 ? 1 : FKS_STENCIL;
    }
}

static bool init_filler(grid_sink *o, int thread) {
  double room =
      fmin(QUEUE_BYTES_OF_THREAD, (double)QUEUE_BYTES / o->n_threads) / sizeof(fks_deposit) / o->n_sheets;
  int capacity = (int)fmax(SHORTEST_QUEUE, fmin(LONGEST_QUEUE, room));
  int copy_at = thread % o->n_copies * o->n_sheets;
  fks_queue *queues = fks_new(&o->arena, fks_queue, o->n_sheets);
  /* Not cleared, so that the queues of sheets that stay empty take no memory. */
  fks_deposit *deposits =
      aligned_alloc(_Alignof(fks_deposit), (size_t)o->n_sheets * capacity * sizeof *deposits);
  if (!queues || !deposits || !fks_arena_defer(&o->arena, free, deposits)) {
    free(deposits);
    return false;
  }
  for (int sheet = 0; sheet < o->n_sheets; sheet++)
    queues[sheet].deposits = deposits + (ptrdiff_t)sheet * capacity;
  for (int c = 0; c < o->plan.n_components; c++)
    shape_queues(&o->plan, &o->plan.components[c], queues);
  o->fillers[thread] = (fks_grid_filler){.plan = &o->plan,
                                         .queues = queues,
                                         .sheets = o->sheets + copy_at,
                                         .locks = o->locks + copy_at,
                                         .quanta = o->quanta,
                                         .capacity = capacity};
  return true;
}

/* False without memory. */
static bool make_room(grid_sink *o) {
  fks_arena *arena = &o->arena;
  o->n_sheets = o->plan.n_bins * fks_sheets_of_bin(&o->plan);
  o->n_copies = (int)fmin(o->n_threads, ceil((double)SHEETS_OF_THREAD * o->n_threads / o->n_sheets));
  o->grids = fks_grids_of_plan(&o->plan, arena);
  o->sheets = fks_new(arena, fks_span, o->n_copies * o->n_sheets);
  o->locks = fks_new(arena, pthread_mutex_t, o->n_copies * o->n_sheets);
  o->fillers = fks_new(arena, fks_grid_filler, o->n_threads);
  o->trials = fks_new(arena, fks_trial, o->n_sheets);
  o->quanta = fks_new(arena, double, o->n_sheets);
  o->trial_sums = fks_new(arena, double, o->run.generator->largest_sums);
  bool complete = o->grids && o->sheets && o->locks && o->fillers && o->trials && o->quanta && o->trial_sums;
  for (int k = 0; complete && k < o->n_copies * o->n_sheets; k++)
    complete = pthread_mutex_init(&o->locks[k], NULL) == 0;
  for (int thread = 0; complete && thread < o->n_threads; thread++)
    complete = init_filler(o, thread);
  if (complete)
    o->grids->sheets = o->sheets;
  return complete;
}

fksjet_status fks_grid_sink_open(const fks_run_description *run, fks_sink *sink, fksjet_error *error) {
  if (!run->generator->card->grids)
    return FKSJET_OK;
  grid_sink *o = malloc(sizeof *o);
  if (!o)
    return fks_out_of_memory(error);
  *o = (grid_sink){.run = *run,
                   .methods = FKS_COPY_FOR(fks_grid_methods, run->generator->engine->isa),
                   .n_threads = run->generator->n_threads,
                   .trial_lock = PTHREAD_MUTEX_INITIALIZER};
  fksjet_status status = fks_grid_plan_init(&o->plan, run->generator, &o->arena, error);
  if (status == FKSJET_OK && !make_room(o))
    status = fks_out_of_memory(error);
  if (status != FKSJET_OK) {
    close_sink(o);
    return status;
  }
  *sink = (fks_sink){
      .self = o, .attach = attach, .drain = drain, .save = save, .absorb = absorb, .close = close_sink};
  const fks_sink_record *record = run->earlier ? &run->earlier->sinks[FKS_GRID_SINK] : NULL;
  return record
             ? fks_at_place("the checkpoint's earlier grids",
                            read_saved(o, record->bytes, record->size, &o->arena, &o->earlier, error), error)
             : FKSJET_OK;
}
