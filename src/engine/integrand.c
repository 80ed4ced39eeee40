#include "engine/integrand.h"

#include <string.h>

#include "engine/balance.h"
#include "engine/cancellation.h"
#include "engine/member_weights.h"
#include "engine/terms.h"
#include "fks/hold.h"

/* The cost model's nanoseconds for the work beside the amplitudes. */
static const double BORN_COST = 120, VIRTUAL_COST = 330, REAL_COST = 300, COST_OF_SLOT = 5;
static const double STRUCTURE_COST_OF_CHANNEL = 15;

static double group_cost(const fks_term *term, const fks_subprocess_group *group) {
  const fks_amplitudes *own = group->amplitudes;
  switch (term->kind) {
  case FKS_TERM_BORN:
    return own->methods.sampled_tree ? own->sampled_tree_cost : own->tree_cost;
  case FKS_TERM_STRUCTURE:
    return STRUCTURE_COST_OF_CHANNEL * term->process->n_channels;
  case FKS_TERM_REAL:
    return own->tree_cost + (group->borns ? 2 * group->borns->tree_cost : 0);
  default:
    return 2 * own->tree_cost + (term->kind == FKS_TERM_LOOP || !term->loop_apart ? own->loop_cost : 0);
  }
}

static const char *term_name(const fks_calculation *calculation, const fks_term *term, fks_arena *arena) {
  static const char *const kinds[] = {"Born", "soft-virtual",
                                      "loop", [FKS_TERM_STRUCTURE] = "structure functions"};
  static const char *const sectors[] = {"beam 1 sector", "beam 2 sector", "final-state sector"};
  static const char *const cones[] = {"photon 1 sector", "photon 2 sector"};
  const char *own = term->kind != FKS_TERM_REAL ? kinds[term->kind]
                    : fks_is_cone_sector(&term->sector)
                        ? cones[term->sector.j - term->sector.i]
                        : sectors[fks_is_beam_sector(term) ? term->sector.j : 2];
  bool several = calculation->n_processes > 1;
  return fks_arena_printf(arena, "%s%s%s%s", several ? term->process->name : "", several ? ", " : "",
                          term->projected ? "two jets, " : "", own);
}

static bool summarise(const fks_integrand *integrand, const fks_term *term, fks_arena *arena,
                      fks_term_summary *summary) {
  fks_dimensions dimensions = fks_term_dimensions(term);
  double base = term->kind == FKS_TERM_BORN   ? BORN_COST
                : term->kind == FKS_TERM_REAL ? REAL_COST
                                              : VIRTUAL_COST;
  *summary =
      (fks_term_summary){.kind = term->kind,
                         .order = term->order,
                         .process = term->process,
                         .name = term_name(integrand->calculation, term, arena),
                         .dimensions = dimensions.total - dimensions.flat,
                         .radiation_dimensions = dimensions.total - fks_born_dimensions(&term->space).total,
                         .n_groups = term->n_groups,
                         .group_costs = fks_new(arena, double, term->n_groups),
                         .shared_cost = base + COST_OF_SLOT * fks_tally_of(integrand, term)->n_slots};
  for (int g = 0; summary->group_costs && g < term->n_groups; g++)
    summary->group_costs[g] = 1 + group_cost(term, &term->groups[g]);
  return summary->name && summary->group_costs;
}

fksjet_status fks_compile_analyses(fks_integrand *integrand, fks_arena *arena, fksjet_error *error) {
  const fks_calculation *calculation = integrand->calculation;
  integrand->n_found = 0;
  integrand->n_analyses = 1 + (int)calculation->order;
  for (int extra = 0; extra < integrand->n_analyses; extra++) {
    FKS_TRY(fks_analysis_by_halves(calculation, fks_count_jets(calculation) + extra, integrand->by_halves,
                                   arena, &integrand->analysis[extra], error));
    integrand->layout[extra] = fks_analysis_layout_of(integrand->analysis[extra]);
    integrand->bins_at[extra] = integrand->n_found;
    integrand->n_found += integrand->layout[extra].n_slots;
    if (!fks_tally_init(&integrand->tally[extra], integrand->layout, extra + 1, arena))
      return fks_out_of_memory(error);
  }
  for (int extra = 0; extra < integrand->n_analyses; extra++) {
    integrand->scales_at[extra] = integrand->n_found;
    integrand->n_found += 2 * integrand->layout[extra].n_scales;
    integrand->first_scale[extra + 1] = integrand->first_scale[extra] + integrand->layout[extra].n_scales;
  }
  for (int extra = 0; extra < integrand->n_analyses; extra++) {
    integrand->shares_at[extra] = integrand->n_found;
    integrand->n_found += integrand->layout[extra].has_shares ? integrand->layout[extra].n_slots : 0;
  }
  return FKSJET_OK;
}

static bool list_initial_states(fks_integrand *integrand, fks_arena *arena, fks_integrand_summary *summary) {
  const char **names = summary->initial_states =
      fks_new(arena, const char *, integrand->n_terms *FKS_MAX_CHANNELS);
  integrand->state_of = fks_arena_array(arena, (size_t)integrand->n_terms, sizeof *integrand->state_of);
  if (!names || !integrand->state_of)
    return false;
  int *count = &integrand->sums.n_initial_states;
  for (int t = 0; t < integrand->n_terms; t++)
    for (int c = 0; c < integrand->terms[t].process->n_channels; c++) {
      const char *name = integrand->terms[t].process->channels[c].name;
      int state = 0;
      while (state < *count && strcmp(names[state], name) != 0)
        state++;
      *count += state == *count;
      names[state] = name;
      integrand->state_of[t][c] = state;
    }
  return true;
}

static fksjet_status prepare_variations(fks_integrand *integrand, const fks_varied_beams *beams,
                                        fks_arena *arena, fks_integrand_summary *summary,
                                        fksjet_error *error) {
  fks_sums_layout *sums = &integrand->sums;
  integrand->variations = beams->variations;
  integrand->varied_beams = beams->varied;
  bool split = beams->by_initial_state && !fks_is_total(integrand->calculation);
  integrand->log_factors = fks_new(arena, fks_scale_factors, integrand->variations.count);
  if (!integrand->log_factors || (split && !list_initial_states(integrand, arena, summary)))
    return fks_out_of_memory(error);
  for (int k = 0; k < integrand->variations.count; k++) {
    fks_scale_factors factors = integrand->variations.items[k].factors;
    integrand->log_factors[k] = (fks_scale_factors){2 * log(factors.mu_r), 2 * log(factors.mu_f)};
  }
  sums->n_bins = integrand->calculation->n_bins;
  sums->n_variations = integrand->variations.count;
  bool thinned = sums->n_variations && (beams->nominal.beam[0].pdf || beams->nominal.beam[1].pdf);
  int rows = sums->n_initial_states + sums->n_variations + (thinned ? FKS_THINNING_ROWS : 0);
  sums->stride = (int)fks_round_to_packs((size_t)rows);
  summary->sums = *sums;
  return FKSJET_OK;
}

static fksjet_status new_integrand(const fks_calculation *calculation, const fks_varied_beams *beams,
                                   fks_generation_card *cuts, fks_arena *arena, const fks_integrand **made,
                                   fks_integrand_summary *summary, fksjet_error *error) {
  fks_integrand *integrand = fks_new(arena, fks_integrand, 1);
  if (!integrand)
    return fks_out_of_memory(error);
  integrand->calculation = calculation;
  integrand->beams = &beams->nominal;
  FKS_TRY(fks_compile_analyses(integrand, arena, error));
  FKS_TRY(fks_terms_new(calculation, integrand->beams, arena, &integrand->terms, &integrand->n_terms, error));
  integrand->summaries = fks_new(arena, fks_term_summary, integrand->n_terms);
  for (int t = 0; t < integrand->n_terms; t++)
    if (!integrand->summaries || !summarise(integrand, &integrand->terms[t], arena, &integrand->summaries[t]))
      return fks_out_of_memory(error);
  *summary = (fks_integrand_summary){.n_terms = integrand->n_terms, .terms = integrand->summaries};
  for (int t = 0; t < integrand->n_terms; t++)
    summary->lacks_loops |= fks_lacks_loops(&integrand->terms[t]);
  FKS_TRY(prepare_variations(integrand, beams, arena, summary, error));
  *made = integrand;
  return fks_survey(integrand, arena, cuts, error);
}

fksjet_status fks_integrand_of_histogram(const fks_integrand *whole, int histogram, fks_arena *arena,
                                         const fks_integrand **part, fksjet_error *error) {
  fks_integrand *integrand = fks_new(arena, fks_integrand, 1);
  fks_calculation *calculation = fks_new(arena, fks_calculation, 1);
  if (!integrand || !calculation)
    return fks_out_of_memory(error);
  *calculation = *whole->calculation;
  calculation->histograms += histogram;
  calculation->n_histograms = 1;
  *integrand = *whole;
  integrand->calculation = calculation;
  *part = integrand;
  return fks_compile_analyses(integrand, arena, error);
}

fks_worker *fks_worker_new(const fks_integrand *integrand, fks_arena *arena) {
  fks_worker *worker = fks_new(arena, fks_worker, 1);
  if (!worker)
    return NULL;
  int scratch_size = 2 * integrand->n_found, n_scales = integrand->first_scale[integrand->n_analyses];
  for (int t = 0; t < integrand->n_terms; t++)
    if (fks_term_scratch_size(&integrand->terms[t]) > scratch_size)
      scratch_size = fks_term_scratch_size(&integrand->terms[t]);
  for (int extra = 0; extra < integrand->n_analyses; extra++) {
    int of_all = fks_analysis_scratch_size_of_packs(integrand->analysis[extra]);
    if (of_all > scratch_size)
      scratch_size = of_all;
  }
  size_t pack_size = sizeof(fks_pack) / sizeof(vreal) + (size_t)integrand->n_found;
  fks_sobol_init(&worker->sobol);
  for (int k = 0; k <= FKS_PACKS_AT_ONCE; k++)
    if (!(worker->packs[k] = fks_arena_array(arena, pack_size, sizeof(vreal))))
      return NULL;
  worker->live = fks_new(arena, int, pack_size);
  worker->factors = fks_new(arena, fks_factors, n_scales);
  worker->scale_lanes = fks_new(arena, vmask, n_scales);
  worker->weights = fks_new(arena, vreal, n_scales);
  worker->group_weights = fks_new(arena, vreal, n_scales);
  worker->scratch = fks_new(arena, vreal, scratch_size);
  worker->entries = fks_new(arena, fks_entry, integrand->n_found);
  worker->lane_sums = fks_new(arena, fks_lane_sum, integrand->tally[integrand->n_analyses - 1].n_lane_sums);
  worker->varied = fks_new(arena, vreal, (size_t)n_scales * integrand->sums.stride);
  worker->varied_of_lane = fks_new(arena, double, (size_t)n_scales * integrand->sums.stride * FKS_LANES);
  worker->event_weights = fks_new(arena, vreal, FKS_MAX_EVENTS * (1 + integrand->variations.count));
  worker->couplings = fks_new(arena, fks_coupling_memory, n_scales);
  if (integrand->variations.members &&
      !(worker->members = fks_member_memory_new(integrand->variations.members, arena)))
    return NULL;
  bool complete = worker->couplings && worker->varied && worker->varied_of_lane && worker->event_weights &&
                  worker->live && worker->factors && worker->scale_lanes && worker->weights &&
                  worker->group_weights && worker->scratch && worker->entries && worker->lane_sums;
  return complete ? worker : NULL;
}

void fks_find_entries(const fks_integrand *integrand, fks_worker *worker, const fks_term *term, bool for_bins,
                      int count, fks_pack *const *packs, vmask *taken) {
  for (int k = 0; k < count; k++) {
    taken[k] = (vmask){0};
    fks_frame_event(term->process, &packs[k]->sample.frame, &worker->events[k]);
    if (for_bins && term->held == FKS_HOLD_EITHER_JET)
      fks_choose_half(&packs[k]->sample, &worker->events[k]);
  }
  FKS_FOR_EACH_EVENT (event, term) {
    int extra = fks_extra_partons(term, event);
    fks_analysis_output outputs[FKS_PACKS_AT_ONCE];
    for (int k = 0; k < count; k++) {
      const fks_sample *sample = &packs[k]->sample;
      vreal *found = packs[k]->found;
      fks_point_event(fks_legs_at(term, event), &sample->frame, fks_point_at(sample, event),
                      &worker->events[k]);
      outputs[k] =
          (fks_analysis_output){found + integrand->bins_at[extra], found + integrand->scales_at[extra],
                                found + integrand->shares_at[extra]};
    }
    fks_analyse_packs(integrand->analysis[extra], count, worker->events, worker->scratch, outputs, taken);
  }
  for (int k = 0; for_bins && term->projected && k < count; k++)
    if (v_any(taken[k]))
      taken[k] = fks_uncancelled_lanes(integrand, term, packs[k], (vmask *)worker->scratch);
}

#define QUOTE_NOW(word) #word
#define QUOTE(word) QUOTE_NOW(word)

const fks_engine FKS_OWN_COPY(fks_engine) = {.isa = FKS_OWN_COPY(FKS_ISA_IS),
                                             .instruction_set = QUOTE(FKS_ISA),
                                             .new_integrand = new_integrand,
                                             .new_worker = fks_worker_new,
                                             .run_block = fks_run_block,
                                             .seed_mixture = fks_mixture_seed,
                                             .fit_mixture = fks_mixture_fit,
                                             .check_points = fks_check_points};
