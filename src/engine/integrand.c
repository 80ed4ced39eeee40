#include "engine/integrand.h"

#include "phasespace/point.h"

/* The cost model's nanoseconds for the work beside the amplitudes. */
static const double BORN_COST = 120, VIRTUAL_COST = 330, REAL_COST = 300, COST_OF_SLOT = 5;

static double family_cost(const fks_term *term, const fks_family *family) {
  const fks_amplitudes *own = family->amplitudes;
  switch (term->kind) {
  case FKS_TERM_BORN:
    return own->methods.sampled_tree ? own->sampled_tree_cost : own->tree_cost;
  case FKS_TERM_REAL:
    return own->tree_cost + (family->borns ? 2 * family->borns->tree_cost : 0);
  default:
    return 2 * own->tree_cost + (term->kind == FKS_TERM_LOOP || !term->loop_apart ? own->loop_cost : 0);
  }
}

static const char *term_name(const fks_term *term, fks_arena *arena) {
  static const char *const kinds[] = {"Born", "soft-virtual", "loop"};
  static const char *const sectors[] = {"beam 1 sector", "beam 2 sector", "final-state sector"};
  const char *own =
      term->kind == FKS_TERM_REAL ? sectors[term->emitter < 2 ? term->emitter : 2] : kinds[term->kind];
  const fks_process_card *process = &term->space.card->process;
  if (process->n_components == 1)
    return own;
  return fks_arena_printf(arena, "%s, %s", process->components[term->component].name, own);
}

static bool summarise(const fks_integrand *integrand, const fks_term *term, fks_arena *arena,
                      fks_term_summary *summary) {
  fks_dimensions dimensions = fks_term_dimensions(term);
  double base = term->kind == FKS_TERM_BORN   ? BORN_COST
                : term->kind == FKS_TERM_REAL ? REAL_COST
                                              : VIRTUAL_COST;
  *summary = (fks_term_summary){
      .kind = term->kind,
      .component = term->component,
      .name = term_name(term, arena),
      .dimensions = dimensions.total - dimensions.flat,
      .radiation_dimensions = dimensions.total - fks_born_dimensions(&term->space).total,
      .n_channels = term->n_channels,
      .n_families = term->n_families,
      .family_costs = fks_new(arena, double, term->n_families),
      .shared_cost = base + COST_OF_SLOT * integrand->tally[fks_events_in_group(term) - 1].n_slots};
  for (int f = 0; summary->family_costs && f < term->n_families; f++)
    summary->family_costs[f] = 1 + family_cost(term, &term->families[f]);
  return summary->name && summary->family_costs;
}

static fksjet_status compile_analyses(fks_integrand *integrand, fks_arena *arena, fksjet_error *error) {
  const fks_card *card = integrand->card;
  integrand->n_events = card->process.nlo ? 2 : 1;
  for (int event = 0; event < integrand->n_events; event++) {
    FKS_TRY(fks_analysis_new(card, card->process.jets + event, arena, &integrand->analysis[event], error));
    integrand->layout[event] = fks_analysis_layout_of(integrand->analysis[event]);
    integrand->bins_at[event] = integrand->n_found;
    integrand->n_found += integrand->layout[event].n_slots;
    if (!fks_tally_init(&integrand->tally[event], integrand->layout, event + 1, card->n_bins, arena))
      return fks_out_of_memory(error);
  }
  for (int event = 0; event < integrand->n_events; event++) {
    integrand->scales_at[event] = integrand->n_found;
    integrand->n_found += 2 * integrand->layout[event].n_scales;
  }
  return FKSJET_OK;
}

static fksjet_status new_integrand(const fks_card *card, const fks_beams *beams, fks_arena *arena,
                                   const fks_integrand **made, fks_integrand_summary *summary,
                                   fksjet_error *error) {
  fks_integrand *integrand = fks_new(arena, fks_integrand, 1);
  if (!integrand)
    return fks_out_of_memory(error);
  integrand->card = card;
  FKS_TRY(compile_analyses(integrand, arena, error));
  FKS_TRY(fks_terms_new(card, beams, arena, &integrand->terms, &integrand->n_terms, error));
  integrand->summaries = fks_new(arena, fks_term_summary, integrand->n_terms);
  for (int t = 0; t < integrand->n_terms; t++)
    if (!integrand->summaries || !summarise(integrand, &integrand->terms[t], arena, &integrand->summaries[t]))
      return fks_out_of_memory(error);
  *summary = (fks_integrand_summary){.n_terms = integrand->n_terms, .terms = integrand->summaries};
  for (int t = 0; t < integrand->n_terms; t++)
    summary->lacks_loops |= fks_lacks_loops(&integrand->terms[t]);
  *made = integrand;
  return fks_survey(integrand, arena, summary, error);
}

fks_worker *fks_worker_new(const fks_integrand *integrand, fks_arena *arena) {
  fks_worker *worker = fks_new(arena, fks_worker, 1);
  if (!worker)
    return NULL;
  int scratch_size = 0, n_scales = 0;
  for (int t = 0; t < integrand->n_terms; t++)
    if (integrand->terms[t].scratch_size > scratch_size)
      scratch_size = integrand->terms[t].scratch_size;
  for (int event = 0; event < integrand->n_events; event++) {
    n_scales += integrand->layout[event].n_scales;
    if (fks_analysis_scratch_size(integrand->analysis[event]) > scratch_size)
      scratch_size = fks_analysis_scratch_size(integrand->analysis[event]);
  }
  size_t pack_size = sizeof(fks_pack) / sizeof(vreal) + (size_t)integrand->n_found;
  fks_sobol_init(&worker->sobol);
  for (int k = 0; k < 2; k++)
    worker->packs[k] = fks_arena_array(arena, pack_size, sizeof(vreal));
  worker->live = fks_new(arena, int, pack_size);
  worker->foldings = fks_new(arena, fks_folding, n_scales);
  worker->scale_lanes = fks_new(arena, vmask, n_scales);
  worker->weights = fks_new(arena, vreal, n_scales);
  worker->family_weights = fks_new(arena, vreal, n_scales);
  worker->scratch = fks_new(arena, vreal, scratch_size);
  worker->entries = fks_new(arena, fks_entry, integrand->n_found);
  bool complete = worker->packs[0] && worker->packs[1] && worker->live && worker->foldings &&
                  worker->scale_lanes && worker->weights && worker->family_weights && worker->scratch &&
                  worker->entries;
  return complete ? worker : NULL;
}

vmask fks_analyse_event(const fks_integrand *integrand, fks_worker *worker, fks_pack *pack, int event) {
  const fks_sample *sample = &pack->sample;
  fks_point_event(&sample->frame, fks_point_at(sample, event), integrand->card->process.jets + event,
                  &worker->event);
  return fks_analyse(integrand->analysis[event], &worker->event, worker->scratch,
                     pack->found + integrand->bins_at[event], pack->found + integrand->scales_at[event]);
}

/* The one symbol that each copy of the lane code exports. */
#define QUOTE(word) #word
#define ENGINE_FOR(isa)                                                                                      \
  const fks_engine fks_engine_##isa = {QUOTE(isa), new_integrand, fks_worker_new, fks_run_block,             \
                                       fks_check_points}
#define DEFINE_ENGINE(isa) ENGINE_FOR(isa)
DEFINE_ENGINE(FKS_ISA);
