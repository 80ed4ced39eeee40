/* A look at each histogram before the run. It is the same for every seed, so that all runs
 * of a card agree on the cuts.
 *
 * First, events of every hardness show how near the histogram comes to a singular Born configuration. That
 * sets the knees. Then seeds are sown wherever it takes Born events, and those show which pT the real terms
 * had better hold. Last, seeds are sown among the real events, and infrared safety is tested. */
#include "engine/safety.h"

#include "engine/edges.h"
#include "engine/heights.h"
#include "engine/holding.h"
#include "engine/record.h"

/* The most looks of one exploration, over the root of the number of histograms. */
enum { LOOKS = 85000 };

/* The Born events have at least so many more for their thin regions. */
enum { THIN_LOOKS = 30000 };

/* About so many real terms look at the same events, and share the looks. They need fewer still where the
 * histogram takes Born events and has no alternatives, so that its real events lie about those. */
enum { SOURCES = 3, PLAIN_SAVING = 5 };

/* A histogram that seems to be empty gets so many times more. */
enum { PERSISTENCE = 8 };

/* Alternatives can hide a singular corner behind several narrow windows, which one descent misses as often as
 * one time in four. Such a histogram gets so many more. */
enum { FURTHER_DESCENTS = 8 };

/* The seeds of one exploration, divided among the histograms, and the fewest for one of them. */
enum { SEEDS = 768, FEWEST_SEEDS = 16 };

/* Seeds may climb for about so many nanoseconds, but at least over so many places. Both are shared as the
 * looks are. */
static const double CLIMB_COST = 3e7, FEWEST_PLACES = 30000;

typedef struct {
  fks_integrand *integrand;
  fks_explorer explorer;
  fks_heights heights;
  long looks;
  int seeds;
  fks_record *records;
  fks_location *born_seeds;
  bool *takes_born; /* by histogram and term */
  /* Of the exploration at hand. */
  fks_arena *arena; /* lasts for the histogram */
  fks_view view;
  int event;
  bool has_born;   /* the histogram takes Born events of the process */
  bool descending; /* with knees that make the singular configurations likely */
  int attempt;     /* 0 but for the further descents */
} survey;

static int index_of(const survey *s) {
  return (int)(s->view.histogram - s->view.calculation->histograms);
}

static uint64_t random_for(int term, int purpose) {
  fks_stream stream = {.phase = FKS_PHASE_SURVEY, .term = (uint32_t)term, .replica = (uint32_t)purpose};
  return fks_stream_bits(stream, 0);
}

/* Which of the last partons are the harder. Each such order is a part of its own in a real term's cube. */
static vmask order_of_partons(const fks_view *view) {
  const vmomentum *last = view->sample.real.p + view->term.sector.i;
  vmask order = {0};
  for (int i = view->term.space.legs.n_partons < 2 ? -1 : -2; i < 0; i++)
    for (int j = i + 1; j <= 0; j++)
      order = 2 * order - (p_transverse2(last[i]) > p_transverse2(last[j]));
  return order;
}

static void look(void *context, const fks_location *at, fks_sighting *seen, fks_values *values) {
  survey *s = context;
  fks_view *view = &s->view;
  const fks_reading *reading = &view->readings[s->event];
  for (int first = 0; first < FKS_WALKERS; first += FKS_LANES) {
    vmask valid = fks_view_move(view, at + first);
    if (s->event == FKS_AT_REAL)
      valid &= view->sample.radiation.emission.jacobian > 0;
    vmask taken = valid & fks_view_read(view, s->event, fks_point_at(&view->sample, s->event));
    vreal depth = v_clamp(fks_record_entries(&s->records[index_of(s)], view, s->event, &taken), -100, 0);
    fks_report_reading(reading, valid, taken, first, seen, values);
    bool lone_reals = s->event == FKS_AT_REAL && !s->descending && !s->has_born;
    vmask part = lone_reals ? taken & order_of_partons(view) : (vmask){0};
    for (int lane = 0; lane < FKS_LANES; lane++) {
      fks_sighting *own = &seen[first + lane];
      own->region += 2 * (uint64_t)part[lane];
      values[reading->conditions.count][first + lane] = depth[lane];
      if (s->descending)
        own->marks[own->n_marks++] = (int)depth[lane] - 1;
      for (int slot = 0; slot < reading->layout.n_slots && own->n_marks < FKS_MAX_MARKS; slot++)
        if (reading->bins[slot][lane] >= 0)
          own->marks[own->n_marks++] = (int)reading->bins[slot][lane];
    }
  }
}

static fks_window window_of(void *context, int condition, double choice) {
  const survey *s = context;
  const fks_reading *reading = &s->view.readings[s->event];
  return condition < reading->conditions.count ? fks_window_in(reading, condition, choice)
                                               : (fks_window){-INFINITY, log(FKS_SINGULAR)};
}

static long looks_of_real(const survey *s) {
  bool plain = s->has_born && !s->view.readings[FKS_AT_REAL].conditions.has_alternatives;
  return s->looks / SOURCES / (plain ? PLAIN_SAVING : 1);
}

/* The Born or the real events of a term. `terrain` must last while the explorer is used. */
static void explore(survey *s, int term, int event, long looks, fks_terrain *terrain) {
  fks_view *view = &s->view;
  fks_view_choose(view, &s->integrand->terms[term]);
  /* Regions then tell the partons apart as the cube does, and its separate peaks lie in different ones. */
  view->term.space.unshuffled = event == FKS_AT_BORN;
  s->event = event;
  int n_conditions = view->readings[event].conditions.count;
  bool has_goal = s->descending || event == FKS_AT_BORN;
  *terrain = (fks_terrain){
      fks_term_dimensions(&view->term).total, n_conditions + has_goal, has_goal, s, look, window_of};
  fks_explorer_start(&s->explorer, terrain, random_for(term, 8 * s->attempt + 2 * event + s->descending));
  fks_explore(&s->explorer, looks, false);
  fks_explore_thin_niches(&s->explorer,
                          event == FKS_AT_BORN ? (long)fmax((double)looks, THIN_LOOKS) : looks / 2);
}

/* Whether the term has other Born events than the one before it. */
static bool has_own_born(const survey *s, int term) {
  const fks_term *terms = s->integrand->terms;
  return term == 0 || terms[term].space.legs.coloured != terms[term - 1].space.legs.coloured;
}

static void persist(survey *s) {
  if (!s->explorer.n_wanted && !s->records[index_of(s)].entered)
    fks_explore(&s->explorer,
                s->looks *
                    (s->event == FKS_AT_REAL || s->view.calculation->order == FKS_LO ? PERSISTENCE : 1) / 2,
                true);
}

static fksjet_status judge(const survey *s, fksjet_error *error) {
  return fks_judge_record(&s->records[index_of(s)], &s->view, error);
}

/* With `error` NULL, nothing is judged. */
static fksjet_status descend_terms(survey *s, fksjet_error *error) {
  fks_terrain terrain;
  s->descending = true;
  for (int event = 0; event <= (s->view.calculation->order > FKS_LO); event++) {
    s->has_born = s->records[index_of(s)].entered;
    for (int t = 0; t < s->integrand->n_terms; t++)
      if (event == FKS_AT_BORN ? has_own_born(s, t) : s->integrand->terms[t].kind == FKS_TERM_REAL) {
        explore(s, t, event, event == FKS_AT_BORN ? s->looks : looks_of_real(s) / 2, &terrain);
        persist(s);
        FKS_TRY(error ? judge(s, error) : FKSJET_OK);
      }
  }
  return FKSJET_OK;
}

/* These can only refuse, and leave the record as it was. */
static fksjet_status descend_again(survey *s, fksjet_error *error) {
  fks_terrain terrain;
  const fks_record first = s->records[index_of(s)];
  fksjet_status status = FKSJET_OK;
  for (s->attempt = FURTHER_DESCENTS; s->attempt > 0; s->attempt--)
    for (int t = 0; status == FKSJET_OK && t < s->integrand->n_terms; t++)
      if (has_own_born(s, t)) {
        explore(s, t, FKS_AT_BORN, s->looks, &terrain);
        status = judge(s, error);
      }
  s->records[index_of(s)] = first;
  return status;
}

/* Whether a weight has faded can be told only once its usual size is known. */
static fksjet_status descend(survey *s, fksjet_error *error) {
  fks_record *record = &s->records[index_of(s)];
  *record = fks_empty_record(0);
  if (s->view.histogram->entries.weight.n_nodes) {
    descend_terms(s, NULL);
    *record = fks_empty_record(record->largest_weight);
  }
  FKS_TRY(descend_terms(s, error));
  return s->view.by_extra_partons[0].conditions.has_alternatives ? descend_again(s, error) : FKSJET_OK;
}

/* A real term's emission takes the place before the flat axes, and is drawn at random. */
static void add_born_seeds(survey *s, int term, int count) {
  fks_term_summary *summary = &s->integrand->summaries[term];
  int total = fks_term_dimensions(&s->integrand->terms[term]).total;
  int extra = summary->radiation_dimensions, first_extra = summary->dimensions - extra;
  uint64_t random = random_for(term, 4) + (uint64_t)index_of(s);
  for (const fks_location *born = s->born_seeds; born < s->born_seeds + count; born++) {
    fks_location *seed = &summary->seeds[summary->n_seeds++];
    for (int d = 0; d < total; d++)
      seed->x[d] = d < first_extra           ? born->x[d]
                   : d < first_extra + extra ? fks_next_uniform(&random)
                                             : born->x[d - extra];
  }
}

static void find_heights(void *context, const fks_location *at, fks_values heights) {
  fks_heights_at(context, at, heights);
}

static int sow_term(survey *s, int term, fks_location *seeds) {
  bool beside_born = s->event == FKS_AT_REAL && s->has_born;
  long looks = beside_born ? looks_of_real(s) : s->looks;
  double share = (double)looks / LOOKS;
  fks_explore_likenesses(&s->explorer, beside_born ? looks / 2 : 2 * looks);
  fks_heights_choose(&s->heights, term);
  fks_relief relief = {find_heights, &s->heights, share * fmax(CLIMB_COST / s->heights.cost, FEWEST_PLACES)};
  return fks_sow(&s->explorer, relief, s->event == FKS_AT_REAL ? s->seeds / 2 : s->seeds, seeds);
}

static bool *takes_born_of(const survey *s, int term) {
  return &s->takes_born[index_of(s) * s->integrand->n_terms + term];
}

static fksjet_status sow_borns(survey *s, fksjet_error *error) {
  fks_terrain terrain;
  s->descending = false;
  FKS_TRY(fks_heights_init(&s->heights, s->integrand, index_of(s), s->arena, error));
  for (int t = 0, n_born_seeds = 0; t < s->integrand->n_terms; t++) {
    if (has_own_born(s, t)) {
      explore(s, t, FKS_AT_BORN, s->looks, &terrain);
      fks_explore(&s->explorer, s->records[index_of(s)].entered ? s->looks / 2 : 0, true);
      n_born_seeds = sow_term(s, t, s->born_seeds);
    }
    *takes_born_of(s, t) = n_born_seeds > 0;
    if (s->integrand->summaries[t].kind != FKS_TERM_LOOP)
      add_born_seeds(s, t, n_born_seeds);
  }
  return FKSJET_OK;
}

static fksjet_status sow_reals(survey *s, fksjet_error *error) {
  fks_terrain terrain;
  FKS_TRY(fks_heights_init(&s->heights, s->integrand, index_of(s), s->arena, error));
  for (int t = 0; t < s->integrand->n_terms; t++) {
    fks_term_summary *summary = &s->integrand->summaries[t];
    if (summary->kind != FKS_TERM_REAL)
      continue;
    s->has_born = *takes_born_of(s, t);
    explore(s, t, FKS_AT_REAL, looks_of_real(s), &terrain);
    fks_explore(&s->explorer, s->records[index_of(s)].entered ? SOURCES * looks_of_real(s) : 0, true);
    summary->n_seeds += sow_term(s, t, summary->seeds + summary->n_seeds);
    s->view.largest_weight = s->records[index_of(s)].largest_weight;
    FKS_TRY(fks_require_safety(&s->view, &s->explorer, looks_of_real(s), random_for(t, 5), error));
  }
  return judge(s, error);
}

static fksjet_status for_each_histogram(survey *s, fksjet_status (*step)(survey *, fksjet_error *),
                                        fksjet_error *error) {
  fksjet_status status = FKSJET_OK;
  for (int h = 0; status == FKSJET_OK && h < s->integrand->calculation->n_histograms; h++) {
    fks_arena arena = {0};
    s->arena = &arena;
    status = fks_view_init(&s->view, s->integrand->calculation, h, &arena, error);
    int most_conditions = 1;
    for (int extra = 0; extra < FKS_ORDERS; extra++)
      most_conditions += s->view.by_extra_partons[extra].conditions.count;
    if (status == FKSJET_OK)
      status = fks_explorer_init(&s->explorer, most_conditions, &arena) ? step(s, error)
                                                                        : fks_out_of_memory(error);
    fks_arena_release(&arena);
    s->arena = NULL;
  }
  return status;
}

static void set_knees(fks_integrand *integrand, double ht, double kt) {
  for (int t = 0; t < integrand->n_terms; t++) {
    integrand->terms[t].space.pt_knee = 0.5 * fmin(ht, integrand->calculation->card->sqrt_s);
    integrand->terms[t].space.kt_knee = fmin(kt, integrand->calculation->card->sqrt_s);
  }
}

static long looks_for(const fks_calculation *calculation) {
  return (long)(LOOKS / sqrt(calculation->n_histograms));
}

/* Calculations that share their points need the same knees, so each looks at the others' histograms too. */
static fksjet_status lower_knees_for(const fks_calculation *other, const survey *own, fks_block_counts *knees,
                                     fksjet_error *error) {
  fks_arena arena = {0};
  fks_integrand integrand = *own->integrand;
  integrand.calculation = other;
  survey s = {.integrand = &integrand,
              .looks = looks_for(other),
              .records = fks_new(&arena, fks_record, other->n_histograms)};
  fksjet_status status = s.records ? for_each_histogram(&s, descend, error) : fks_out_of_memory(error);
  for (int h = 0; status == FKSJET_OK && h < other->n_histograms; h++) {
    knees->lowest_ht = fmin(knees->lowest_ht, s.records[h].lowest_ht);
    knees->lowest_kt = fmin(knees->lowest_kt, s.records[h].lowest_kt);
  }
  fks_arena_release(&arena);
  return status;
}

static fksjet_status run_survey(survey *s, fks_arena *arena, fks_generation_card *cuts, fksjet_error *error) {
  const fks_calculation *calculation = s->integrand->calculation;
  const fks_card *card = calculation->card;
  bool damped = false;
  s->integrand->lowest_born_kt = INFINITY;
  set_knees(s->integrand, FKS_SINGULAR * card->sqrt_s, FKS_SINGULAR * card->sqrt_s);
  FKS_TRY(for_each_histogram(s, descend, error));
  fks_block_counts all = {.lowest_ht = INFINITY, .lowest_kt = INFINITY};
  for (const fks_record *record = s->records; record < s->records + calculation->n_histograms; record++) {
    all.accepted += record->entered;
    damped |= record->faded;
    all.lowest_ht = fmin(all.lowest_ht, record->lowest_ht);
    all.lowest_kt = fmin(all.lowest_kt, record->lowest_kt);
    s->integrand->lowest_born_kt =
        fmin(s->integrand->lowest_born_kt,
             isinf(record->lowest_born_kt) ? record->lowest_kt : record->lowest_born_kt);
  }
  if (!all.accepted)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s: no event of this process was found to enter any histogram; check the cuts and "
                    "edges against the energy of %g GeV and the number of jets",
                    calculation->histograms[0].place, card->sqrt_s);
  for (int h = 0; damped && h < calculation->n_histograms; h++)
    FKS_TRY(fks_judge_born_cut(&s->records[h], calculation, h, error));
  fks_block_counts knees = all;
  FKS_FOR_EACH_OTHER_SPIN (other, calculation)
    FKS_TRY(lower_knees_for(other, s, &knees, error));
  set_knees(s->integrand, knees.lowest_ht, knees.lowest_kt);
  for (int t = 0; t < s->integrand->n_terms; t++)
    s->integrand->terms[t].damped = s->integrand->summaries[t].damped = damped;
  FKS_TRY(for_each_histogram(s, sow_borns, error));
  FKS_TRY(fks_choose_held(s->integrand, arena, error));
  FKS_TRY(for_each_histogram(s, sow_reals, error));
  /* The card's own cuts are held against the run's points, not against a corner that was sought out. */
  all.lowest_ht = fmax(all.lowest_ht, card->generation.ht_min);
  all.lowest_kt = fmax(all.lowest_kt, card->generation.kt_min);
  return fks_update_generation(card, &all, cuts, error);
}

fksjet_status fks_survey(fks_integrand *integrand, fks_arena *arena, fks_generation_card *cuts,
                         fksjet_error *error) {
  int n_histograms = integrand->calculation->n_histograms;
  fks_arena own = {0};
  survey s = {.integrand = integrand,
              .looks = looks_for(integrand->calculation),
              .seeds = (int)fmax(FEWEST_SEEDS, (double)SEEDS / n_histograms),
              .records = fks_new(&own, fks_record, n_histograms),
              .born_seeds = fks_new(&own, fks_location, SEEDS),
              .takes_born = fks_new(&own, bool, n_histograms * integrand->n_terms)};
  bool complete = s.records && s.born_seeds && s.takes_born && fks_map_edges(integrand, arena);
  for (int t = 0; complete && t < integrand->n_terms; t++) {
    size_t most = (size_t)integrand->terms[t].n_events * s.seeds * n_histograms;
    complete = (integrand->summaries[t].seeds = fks_new(arena, fks_location, most + FKS_WIDEST_PACK));
  }
  fksjet_status status = complete ? run_survey(&s, arena, cuts, error) : fks_out_of_memory(error);
  fks_arena_release(&own);
  return status;
}
