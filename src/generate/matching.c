#include "generate/matching.h"

#include <string.h>

#include "engine/terms.h"
#include "generate/hardness.h"
#include "generate/suppression.h"

/* The cost model's nanoseconds for the work beside the amplitudes. */
static const double DRAW_COST = 120, REAL_COST = 120, BORN_COST = 500;

/* Events depend on the partition, at higher orders, and so take none from the card. */
static const fks_subtraction SUBTRACTION = {
    .xi_cut = 0.5, .delta_i = 1, .delta_o = 1, .partition = FKS_PARTITION_SMOOTH, .partition_r = 1};

typedef struct {
  fks_matching *matching;
  fks_provider *provider;
  fks_recursion_cache *cache;
  fks_symmetry_group *symmetries;
  fks_arena *arena;
  fksjet_error *error;
} builder;

static bool same_flavours(const fks_flavours *a, const fks_flavours *b) {
  return !memcmp(a, b, sizeof *a);
}

static void need_scratch(fks_matching *matching, int size) {
  matching->scratch_size = size > matching->scratch_size ? size : matching->scratch_size;
}

static fksjet_status part_term(const builder *b, fks_term term, const fks_subprocess *subprocesses, int count,
                               fks_parted_term *parted) {
  *parted = (fks_parted_term){
      .process = *term.process, term, {count, .subprocesses = fks_new(b->arena, fks_subprocess, count)}};
  if (!parted->group.subprocesses)
    return fks_out_of_memory(b->error);
  for (int k = 0; k < count; k++) {
    parted->group.subprocesses[k] = subprocesses[k];
    parted->group.subprocesses[k].channel = k;
    if (term.kind == FKS_TERM_REAL)
      parted->partners[k] = fks_collinear_partners(term.process, subprocesses[k].flavours);
  }
  parted->process.n_channels = count;
  parted->term.process = &parted->process;
  parted->term.n_groups = 1;
  parted->term.groups = &parted->group;
  FKS_TRY(fks_complete_group(b->provider, &parted->term, &parted->group, b->arena, b->error));
  parted->term.loop_apart = false; /* each Bbar has its whole loop */
  need_scratch(b->matching, fks_term_scratch_size(&parted->term));
  return FKSJET_OK;
}

/* Of a subprocess of the term's last event. */
static fksjet_status find_flows(const builder *b, const fks_term *term, fks_flavours flavours, int *index) {
  fks_matching *m = b->matching;
  fks_flow_list *added = &m->flow_lists[m->n_flow_lists];
  added->flavours = fks_canonical_flavours(b->symmetries, flavours);
  for (*index = 0; !same_flavours(&m->flow_lists[*index].flavours, &added->flavours);)
    ++*index;
  if (*index < m->n_flow_lists)
    return FKSJET_OK;
  m->n_flow_lists++;
  fks_amplitude_request request =
      fks_request_for(term, term->n_events - 1, &added->flavours, 1, FKS_NEED_TREE);
  FKS_TRY(fks_planar_flows_new(&request, 0, b->cache, b->arena, &added->planar, b->error));
  need_scratch(m, added->planar->scratch_size);
  return FKSJET_OK;
}

static fksjet_status make_emitter(const builder *b, fks_flavours born, int leg, fks_emitter *emitter) {
  fks_term term = fks_real_term(b->matching->process, leg, FKS_SCHEME_MSBAR);
  fks_subprocess all[FKS_MAX_FLAVOURS_OF_LEG], distinct[FKS_MAX_FLAVOURS_OF_LEG];
  int count = 0;
  emitter->side = fks_side_of_emission(&term);
  emitter->n_outcomes = fks_splittings_of(term.process, &term.sector, born, all);
  for (int k = 0; k < emitter->n_outcomes; k++) {
    fks_outcome *outcome = &emitter->outcomes[k];
    outcome->flavours = all[k].flavours;
    distinct[count] = all[k];
    distinct[count].flavours = fks_canonical_flavours(b->symmetries, all[k].flavours);
    while (!same_flavours(&distinct[outcome->channel].flavours, &distinct[count].flavours))
      outcome->channel++;
    count += outcome->channel == count;
    FKS_TRY(find_flows(b, &term, outcome->flavours, &outcome->flows));
  }
  return part_term(b, term, distinct, count, &emitter->real);
}

static fksjet_status add_corrections(const builder *b, fks_event_kind *born) {
  const fks_process *process = b->matching->process;
  born->virtual = fks_new(b->arena, fks_parted_term, 1);
  fks_emitter *next = born->emitters = fks_new(b->arena, fks_emitter, b->matching->n_emitters);
  if (!born->virtual || !next)
    return fks_out_of_memory(b->error);
  FKS_FOR_EACH_LEG (leg, process->legs.coloured)
    FKS_TRY(make_emitter(b, born->flavours, leg, next++));
  fks_subprocess alone = {.flavours = born->flavours, .weight = 1};
  return part_term(b, fks_virtual_term(process), &alone, 1, born->virtual);
}

static fksjet_status add_kind(const builder *b, const fks_term *term, const fks_subprocess *subprocess) {
  fks_matching *m = b->matching;
  fks_event_kind *kind = &m->kinds[m->n_kinds++];
  *kind = (fks_event_kind){.flavours = subprocess->flavours, .channel = subprocess->channel};
  if (!fks_list_namings(m->process, b->symmetries, kind->flavours, b->arena, &kind->namings))
    return fks_out_of_memory(b->error);
  FKS_TRY(find_flows(b, term, kind->flavours, &kind->flows));
  return term->kind == FKS_TERM_BORN ? add_corrections(b, kind) : FKSJET_OK;
}

static int count_subprocesses(const fks_term *term) {
  int count = 0;
  for (int g = 0; g < term->n_groups; g++)
    count += term->groups[g].n_subprocesses;
  return count;
}

/* The subprocesses of a term's groups follow each other in memory. */
static fksjet_status add_source(const builder *b, const fks_term *term) {
  fks_matching *m = b->matching;
  fks_event_source_terms *source = &m->sources[m->n_sources++];
  int count = count_subprocesses(term), n_parts = (count + FKS_MAX_CHANNELS - 1) / FKS_MAX_CHANNELS;
  *source =
      (fks_event_source_terms){term, m->n_kinds, count, n_parts, fks_new(b->arena, fks_parted_term, n_parts)};
  if (!source->parts)
    return fks_out_of_memory(b->error);
  const fks_subprocess *all = term->groups->subprocesses;
  for (int k = 0; k < count; k++)
    FKS_TRY(add_kind(b, term, &all[k]));
  for (int part = 0; part < n_parts; part++) {
    int first = part * count / n_parts, end = (part + 1) * count / n_parts;
    FKS_TRY(part_term(b, *term, all + first, end - first, &source->parts[part]));
  }
  return FKSJET_OK;
}

static fksjet_status add_sources(fks_matching *m, fks_arena *arena, fksjet_error *error) {
  const fks_term *terms = m->integrand->terms, *end = terms + m->integrand->n_terms;
  int most = 0;
  for (const fks_term *term = terms; term < end; term++)
    most += count_subprocesses(term);
  builder b = {m, NULL, fks_recursion_cache_new(arena), fks_new(arena, fks_symmetry_group, 1), arena, error};
  m->kinds = fks_new(arena, fks_event_kind, most);
  m->flow_lists = fks_new(arena, fks_flow_list,
                          most + count_subprocesses(terms) * m->n_emitters * FKS_MAX_FLAVOURS_OF_LEG);
  if (!b.cache || !b.symmetries || !m->kinds || !m->flow_lists)
    return fks_out_of_memory(error);
  fks_symmetries_of(m->process, b.symmetries);
  FKS_TRY(fks_provider_new(m->integrand->calculation, arena, &b.provider, error));
  for (const fks_term *term = terms; term < end; term++)
    if (term->kind == FKS_TERM_BORN || term->kind == FKS_TERM_REAL)
      FKS_TRY(add_source(&b, term));
  return fks_provider_start(b.provider, error);
}

static fksjet_status prepare_analyses(fks_matching *m, fks_arena *arena, fksjet_error *error) {
  const fks_integrand *integrand = m->integrand;
  fks_calculation uncut = *integrand->calculation;
  fks_histogram_card all = {.name = "all", .process = uncut.histograms->process, .jets = -1, .n_bins = 1};
  uncut.histograms = &all;
  uncut.n_histograms = uncut.n_bins = 1;
  bool has_total = !(m->cuts.ht_min > 0 || m->cuts.kt_min > 0);
  for (int event = FKS_AT_BORN; event <= (has_total ? FKS_AT_REAL : FKS_AT_BORN); event++) {
    FKS_TRY(fks_analysis_new(&uncut, fks_count_jets(&uncut) + event, arena, &m->scales[event], error));
    need_scratch(m, fks_analysis_scratch_size(m->scales[event]));
  }
  for (int event = FKS_AT_BORN; event <= FKS_AT_REAL; event++) {
    need_scratch(m, fks_analysis_scratch_size(integrand->analysis[event]));
    if (!fks_tally_init(&m->tallies[event], &integrand->layout[event], 1, arena))
      return fks_out_of_memory(error);
  }
  return FKSJET_OK;
}

static double cost_of(const fks_parted_term *parted) {
  const fks_subprocess_group *group = &parted->group;
  return group->amplitudes->tree_cost + (group->borns ? 2 * group->borns->tree_cost : 0);
}

static fks_matching_summary summarise(const fks_matching *m) {
  fks_matching_summary summary = {.cuts = m->cuts,
                                  .n_sources = m->n_sources,
                                  .n_borns = m->sources->n_kinds,
                                  .n_emitters = m->n_emitters,
                                  .n_weights = m->n_weights};
  for (int s = 0; s < m->n_sources; s++) {
    fks_dimensions dimensions = fks_term_dimensions(m->sources[s].term);
    summary.dimensions[s] = dimensions.total - dimensions.flat;
    summary.draw_costs[s] = DRAW_COST + (s == FKS_BBAR_SOURCE ? 0 : REAL_COST);
    for (int part = 0; part < m->sources[s].n_parts; part++)
      summary.draw_costs[s] += cost_of(&m->sources[s].parts[part]);
  }
  for (const fks_event_kind *born = m->kinds; born < m->kinds + summary.n_borns; born++) {
    summary.born_cost += (BORN_COST + born->virtual->group.amplitudes->loop_cost) / summary.n_borns;
    for (int e = 0; e < m->n_emitters; e++)
      summary.fold_cost += (REAL_COST + cost_of(&born->emitters[e].real)) / summary.n_borns;
  }
  return summary;
}

/* The survey seeks out corners in which a real event is far less resolved than any Born that the analysis
 * takes. They have no cross section to speak of, and Bbar is large and negative down there. */
static fksjet_status raise_kt_min(const fks_integrand *integrand, fks_generation_card *cuts,
                                  fksjet_error *error) {
  const fks_card *card = integrand->calculation->card;
  if (card->generation.kt_min > 0 || isinf(integrand->lowest_born_kt))
    return FKSJET_OK;
  cuts->kt_min = 0;
  return fks_update_generation(
      card, &(fks_block_counts){.lowest_ht = INFINITY, .lowest_kt = integrand->lowest_born_kt}, cuts, error);
}

fksjet_status fks_matching_new(const fks_integrand *integrand, fks_generation_card cuts, bool suppressed,
                               fks_arena *arena, const fks_matching **matching, fks_matching_summary *summary,
                               fksjet_error *error) {
  fks_matching *m = fks_new(arena, fks_matching, 1);
  if (!m)
    return fks_out_of_memory(error);
  const fks_process *process = integrand->terms->process;
  *m = (fks_matching){.integrand = integrand,
                      .process = process,
                      .real_legs = fks_legs_with_emission(&process->legs),
                      .subtraction = SUBTRACTION,
                      .cuts = cuts,
                      .running = integrand->calculation->card->couplings.alpha_s_kind != FKS_ALPHA_S_FIXED,
                      .n_emitters = fks_count_legs(process->legs.coloured),
                      .n_weights = 1 + integrand->variations.count};
  m->subtraction.technical_cut = integrand->calculation->subtraction.technical_cut;
  for (int step = 0; step < FKS_STEPS; step++) {
    vreal alpha_s = fks_alpha_s_at(integrand->beams->alpha_s, v_splat(fks_log_cutoff2() + step));
    m->couplings[step] = fks_emission_coupling(process, alpha_s, m->running)[0];
  }
  FKS_TRY(raise_kt_min(integrand, &m->cuts, error));
  FKS_TRY(add_sources(m, arena, error));
  FKS_TRY(prepare_analyses(m, arena, error));
  if (suppressed && !fks_find_suppression(m))
    return fks_out_of_memory(error);
  *summary = summarise(m);
  *matching = m;
  return FKSJET_OK;
}

fks_matcher *fks_matcher_new(const fks_matching *matching, fks_arena *arena) {
  fks_matcher *m = fks_new(arena, fks_matcher, 1);
  if (!m)
    return NULL;
  int n_found = matching->integrand->n_found;
  m->matching = matching;
  fks_sobol_init(&m->sobol);
  m->varied = fks_new(arena, fks_varied_born, matching->n_weights);
  m->scratch = fks_new(arena, vreal, matching->scratch_size);
  m->values = fks_new(arena, vreal, matching->n_kinds + FKS_MOST_PLANAR_FLOWS + n_found);
  m->found = fks_new(arena, vreal, n_found);
  m->entries = fks_new(arena, fks_entry, n_found);
  m->heads = fks_new(arena, int, matching->n_kinds + matching->n_flow_lists);
  return m->varied && m->scratch && m->values && m->found && m->entries && m->heads ? m : NULL;
}

const fks_matching_methods FKS_OWN_COPY(fks_matching_methods) = {
    fks_matching_new,   fks_matcher_new,    fks_draw_events,  fks_weigh_events,
    fks_find_envelopes, fks_radiate_events, fks_finish_events};
