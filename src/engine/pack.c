#include "engine/pack.h"

#include "fks/structure.h"
#include "phasespace/resolution.h"

/* Clears the entries of idle lanes, and finds the lanes that use each scale and each event. */
static void find_lanes(fks_weighing *w) {
  vmask *scale_lanes = w->worker->scale_lanes;
  const int *scale_of = w->tally->scale_of;
  const vmask lanes = w->lanes;
  vmask none = {0};
  __asm__("" : "+m"(none)); /* or the compiler calls memset */
  for (int scale = 0, count = w->n_scales; scale < count; scale++)
    scale_lanes[scale] = none;
  vreal *bins = w->pack->found;
  for (long slot = 0, count = w->tally->n_slots; slot < count;) {
    int scale = scale_of[slot];
    vreal highest = v_splat(-1);
    do {
      bins[slot] = v_select(lanes, bins[slot], v_splat(-1));
      highest = v_max(bins[slot], highest);
    } while (++slot < count && scale_of[slot] == scale);
    scale_lanes[scale] |= highest >= 0;
  }
  for (int event = 0; event < FKS_MAX_EVENTS; event++)
    w->event_lanes[event] = none;
  const int *first = w->integrand->first_scale;
  for (int extra = 0, most = fks_most_extra_partons(w->term); extra <= most; extra++) {
    vmask any = none;
    for (int scale = first[extra]; scale < first[extra + 1]; scale++)
      any |= scale_lanes[scale];
    w->event_lanes[fks_event_with(w->term, extra)] = any;
  }
  for (int extra = 0; w->result->with_event_weights && extra <= fks_most_extra_partons(w->term); extra++)
    scale_lanes[w->integrand->first_scale[extra]] = w->event_lanes[fks_event_with(w->term, extra)];
}

/* Where weights damp the Born, or a projection cancels it, an event may be as unresolved as it likes. */
static void watch_generation_cuts(const fks_weighing *w) {
  vreal floor = v_splat(w->term->damped ? FKS_SINGULAR * w->term->process->sqrt_s : 0);
  for (int event = 0; !w->term->projected && event < w->term->n_events; event++) {
    fks_resolution resolution = fks_resolution_of(w->term->process, fks_legs_at(w->term, event),
                                                  fks_point_at(&w->pack->sample, event));
    fks_note_lowest(w->event_lanes[event], v_max(resolution.ht, floor), &w->result->counts.lowest_ht);
    fks_note_lowest(w->event_lanes[event], v_max(resolution.kt, floor), &w->result->counts.lowest_kt);
  }
}

static void prepare_factors(fks_weighing *w) {
  fks_worker *worker = w->worker;
  const vreal *scales = w->pack->found + w->integrand->scales_at[0];
  w->common = w->block->weight * fks_common_factor(w->term, w->integrand->beams, &w->pack->sample);
  for (int scale = 0; scale < w->n_scales; scale++)
    if (v_any(worker->scale_lanes[scale]))
      fks_set_scales(w->integrand->beams, scales[2 * scale], scales[2 * scale + 1], &worker->factors[scale]);
  fks_forget_densities(&worker->densities);
  for (int scale = 0; scale < w->n_scales; scale++) {
    if (!v_any(worker->scale_lanes[scale]))
      continue;
    fks_factors *at_scale = &worker->factors[scale];
    fks_factors_at(w->term, w->integrand->beams, &w->pack->sample, w->lanes, fks_event_of_scale(w, scale),
                   &worker->densities, at_scale);
    at_scale->coupling *= w->common;
  }
}

/* An amplitude's rounding is noise without a sign, which a counter-event does not cancel. It may reach this
 * share of the amplitude, and this share of the weight that an emission has far from its limits. */
static const double MOST_ROUNDING = 1e-3, MOST_ROUNDING_OF_WEIGHT = 0.3;

static void allow_rounding(const fks_weighing *w) {
  vreal tolerance = v_select(w->lanes, v_splat(MOST_ROUNDING), v_splat(INFINITY));
  if (w->term->kind == FKS_TERM_BORN) {
    w->worker->geometry.born.tolerance = tolerance;
  } else if (w->term->kind == FKS_TERM_REAL) {
    const fks_radiation *r = &w->pack->sample.radiation;
    vreal of_weight = MOST_ROUNDING_OF_WEIGHT * r->fraction * r->u / (r->d_fraction * r->d_u);
    tolerance = v_select(w->lanes, v_min(of_weight, tolerance), tolerance);
    w->worker->geometry.real.born.tolerance = w->worker->geometry.real.real.tolerance = tolerance;
  } else if (w->term->kind != FKS_TERM_STRUCTURE) {
    w->worker->geometry.virtual.born.tolerance = tolerance;
  }
}

static void prepare_geometry(fks_weighing *w) {
  const fks_term *term = w->term;
  const fks_sample *sample = &w->pack->sample;
  if (term->kind == FKS_TERM_BORN) {
    fks_point_kinematics(&term->space.legs, &sample->born, &w->worker->geometry.born);
  } else if (term->kind == FKS_TERM_REAL) {
    fks_real_prepare(term, w->block->subtraction, sample, &w->worker->geometry.real);
    fks_real_distributions(term, w->block->subtraction, sample, &w->measures);
  } else if (term->kind != FKS_TERM_STRUCTURE) {
    fks_virtual_prepare(term, w->block->subtraction, sample, &w->worker->geometry.virtual);
  }
}

static void add_real_group(const fks_weighing *w, const fks_subprocess_group *group, fks_addition addition,
                           fks_weights *weights) {
  fks_add_real_group(w->term, group, &w->pack->sample, &w->worker->geometry.real, &w->measures,
                     v_any(w->event_lanes[FKS_AT_REAL] | w->event_lanes[FKS_AT_PROJECTION]),
                     w->worker->scratch, addition, weights);
}

static void open_weights(const fks_weighing *w, const fks_subprocess_group *group, uint64_t seed,
                         fks_weights *weights) {
  const fks_term *term = w->term;
  fks_worker *worker = w->worker;
  if (term->kind == FKS_TERM_BORN) {
    fks_born_weights(term, group, &worker->geometry.born, seed, worker->scratch, weights);
  } else if (term->kind == FKS_TERM_STRUCTURE) {
    fks_structure_weights(term, &w->pack->sample, weights);
  } else if (term->kind == FKS_TERM_REAL) {
    add_real_group(w, group, FKS_ALONE, weights);
  } else {
    fks_loop_call call = {.lanes = w->lanes, .seed = seed, .counts = &w->result->counts.loops};
    fks_virtual_weights(term, group, &worker->geometry.virtual, w->block->plan->loop_offset, call,
                        worker->scratch, weights);
  }
}

static void convolve_at_all_scales(const fks_weighing *w, const fks_weights *weights, vreal *convolved) {
  bool all = w->block->channel == FKS_ALL_CHANNELS;
  int first = all ? 0 : w->block->channel,
      end = all || first >= w->term->process->n_channels ? w->term->process->n_channels : first + 1;
  for (int scale = 0; scale < w->n_scales; scale++) {
    vmask lanes = w->worker->scale_lanes[scale];
    const fks_factors *at_scale = &w->worker->factors[scale];
    convolved[scale] = v_splat(0);
    if (!v_any(lanes))
      continue;
    fks_partonic partonic =
        fks_convolve(w->term, weights, fks_event_of_scale(w, scale), &at_scale->luminosities, first, end);
    convolved[scale] = v_where(lanes, fks_with_coupling(partonic, at_scale->log_mu_r2, at_scale->coupling));
  }
}

static vreal score_of(const fks_weighing *w, const vreal *weights) {
  fks_merge_entries(w, weights);
  vreal score = fks_tally_score(w->tally, w->worker->entries, w->block->importance);
  return v_where(v_is_finite(score), score);
}

static void keep_points(const fks_weighing *w, vreal score) {
  fks_scored_points *points = &w->result->scores->points;
  for (unsigned lanes = v_bits(score > 0); lanes && points->count < points->capacity; lanes &= lanes - 1) {
    int lane = __builtin_ctz(lanes);
    fks_scored_point *point = &points->items[points->count++];
    point->score = score[lane];
    point->density = w->pack->density[lane];
    for (int d = 0; d < w->block->plan->mixture.dimensions; d++)
      point->intervals[d] = (uint8_t)w->pack->intervals[d][lane];
  }
}

/* The least-squares fit of loop_offset, whose change by 1 takes a Born from this term. */
static void score_loop_offset(const fks_weighing *w, const fks_subprocess_group *group, vreal loop,
                              double chance) {
  fks_weights weights;
  vreal *born = w->worker->group_weights;
  fks_born_weights(w->term, group, &w->worker->geometry.virtual.born, 0, w->worker->scratch, &weights);
  convolve_at_all_scales(w, &weights, born);
  vreal norm = score_of(w, born) / (chance * chance), sum = {0};
  for (int scale = 0; scale < w->n_scales; scale++)
    sum += born[scale];
  vreal overlap = norm * loop / sum;
  w->result->scores->loop_overlap += v_sum(v_where(v_is_finite(overlap), overlap));
  w->result->scores->loop_norm += v_sum(norm);
}

static void score_group(const fks_weighing *w, int g, const fks_weights *weights, double chance) {
  const fks_subprocess_group *group = &w->term->groups[g];
  vreal *convolved = w->worker->group_weights, sum = {0};
  convolve_at_all_scales(w, weights, convolved);
  for (int scale = 0; scale < w->n_scales; scale++)
    sum += convolved[scale];
  if (w->term->n_groups > 1)
    w->result->scores->groups[g] += v_sum(v_sqrt(score_of(w, convolved))) / chance;
  if (w->term->kind == FKS_TERM_LOOP)
    score_loop_offset(w, group, sum, chance);
}

static void add_group(const fks_weighing *w, int g, double chance, bool first) {
  const fks_subprocess_group *group = &w->term->groups[g];
  fks_addition addition = {1 / chance, first};
  bool scored = w->block->importance && (w->term->n_groups > 1 || w->term->kind == FKS_TERM_LOOP);
  if (w->term->kind == FKS_TERM_REAL && !scored) {
    add_real_group(w, group, addition, &w->worker->open);
    return;
  }
  fks_weights own, *weights = first && chance == 1 ? &w->worker->open : &own;
  open_weights(w, group, (w->seed + 0x9e3779b97f4a7c15u * (uint64_t)g) | 1, weights);
  if (weights == &own)
    fks_weights_add(w->term, group, weights, addition, &w->worker->open);
  if (scored)
    score_group(w, g, weights, chance);
}

/* One random number picks the subprocess groups, each with its own chance, so that their count hardly varies.
 */
static double add_groups(fks_weighing *w, uint64_t serial) {
  const fks_term_summary *summary = &w->integrand->summaries[w->block->term];
  bool certain = summary->n_groups == 1 && w->block->plan->group_chances[0] == 1;
  double cost = summary->shared_cost;
  double position = certain ? 0 : fks_bits_to_uniform(fks_pack_bits(w, serial, FKS_FOR_GROUPS));
  w->seed = w->term->kind == FKS_TERM_REAL ? 0 : fks_pack_bits(w, serial, FKS_FOR_AMPLITUDES);
  bool first = true;
  for (int g = 0; g < summary->n_groups; g++) {
    double chance = w->block->plan->group_chances[g];
    position += chance;
    if (position < 1)
      continue;
    position -= 1;
    add_group(w, g, chance, first);
    first = false;
    cost += summary->group_costs[g];
  }
  for (int part = 0; first && part < fks_count_weight_parts(w->term); part++)
    for (int c = 0; c < w->term->process->n_channels; c++)
      ((fks_by_channel *)&w->worker->open)[part].of[c] = v_splat(0);
  return cost;
}

/* An event group with a weight that is not a number is counted, and left out whole. */
static void drop_non_finite(fks_weighing *w) {
  vreal *weights = w->worker->weights;
  vmask finite = v_true();
  for (int scale = 0; scale < w->n_scales; scale++)
    finite &= v_is_finite(weights[scale]);
  const vreal *shares = fks_shares_of(w->integrand, w->pack, 0);
  for (int slot = 0; shares && slot < w->tally->n_slots; slot++)
    finite &= v_is_finite(shares[slot]) | ~w->lanes;
  if (v_all(finite))
    return;
  w->result->counts.non_finite += (uint64_t)__builtin_popcount(v_bits(~finite));
  for (int scale = 0; scale < w->n_scales; scale++)
    weights[scale] = v_where(finite, weights[scale]);
  w->lanes &= finite;
  find_lanes(w);
}

static void hand_out(const fks_weighing *w) {
  const fks_integrand *integrand = w->integrand;
  int n_variations = integrand->variations.count;
  fks_sink_pack view = {.term = w->term,
                        .sample = &w->pack->sample,
                        .n_variations = n_variations,
                        .open = &w->worker->open,
                        .factor = w->common};
  FKS_FOR_EACH_EVENT (event, w->term) {
    int extra = fks_extra_partons(w->term, event), scale = integrand->first_scale[extra];
    vreal *weights = w->worker->event_weights + event * (1 + n_variations);
    const vreal *changes =
        w->worker->varied + scale * integrand->sums.stride + integrand->sums.n_initial_states;
    weights[0] = w->worker->weights[scale];
    for (int k = 0; w->result->with_event_weights && k < n_variations; k++)
      weights[1 + k] = weights[0] + changes[k];
    view.events[event] = (fks_sink_event){w->event_lanes[event],
                                          &integrand->layout[extra],
                                          w->pack->found + integrand->bins_at[extra],
                                          w->pack->found + integrand->scales_at[extra],
                                          fks_shares_of(integrand, w->pack, extra),
                                          weights};
  }
  for (const fks_intake *intake = w->result->intakes; intake < w->result->intakes + FKS_SINKS; intake++)
    if (intake->take)
      intake->take(&view, intake->target);
}

void fks_weigh_pack(const fks_integrand *integrand, fks_worker *worker, const fks_block *block,
                    fks_pack *pack, vmask lanes, uint64_t serial, fks_block_result *result) {
  fks_weighing w;
  w.integrand = integrand;
  w.worker = worker;
  w.block = block;
  w.term = &integrand->terms[block->term];
  w.tally = fks_tally_of(integrand, w.term);
  w.pack = pack;
  w.result = result;
  w.lanes = lanes;
  w.n_scales = integrand->first_scale[fks_most_extra_partons(w.term) + 1];

  find_lanes(&w);
  watch_generation_cuts(&w);
  prepare_factors(&w);
  prepare_geometry(&w);
  allow_rounding(&w);
  int accepted = __builtin_popcount(v_bits(lanes));
  result->counts.accepted += (uint64_t)accepted;
  double cost = add_groups(&w, serial);
  result->counts.cost += accepted * cost;
  convolve_at_all_scales(&w, &worker->open, worker->weights);
  drop_non_finite(&w);
  if (block->importance)
    keep_points(&w, score_of(&w, worker->weights));
  fks_tally_fill(w.tally, pack->found, fks_shares_of(integrand, pack, 0), worker->weights, worker->lane_sums,
                 result->sums);
  if (block->watch != FKS_WATCH_TECHNICAL_CUT)
    fks_watch_limits(&w);
  if (block->importance || block->seeds || block->watch != FKS_WATCH_TECHNICAL_CUT)
    return;
  if (w.term->kind == FKS_TERM_REAL || fks_has_born_cut(w.term))
    fks_watch_technical_cut(&w);
  if (integrand->sums.stride)
    fks_weigh_variations(&w, serial, cost);
  if (fks_feeds_sinks(result))
    hand_out(&w);
}
