#include "engine/weigh.h"

#include "phasespace/resolution.h"
#include "sampler/grid_lanes.h"

typedef struct {
  const fks_integrand *integrand;
  fks_worker *worker;
  const fks_block *block;
  const fks_term *term;
  const fks_tally *tally;
  fks_pack *pack;
  fks_block_result *result;
  int n_born_scales, n_scales;
  vmask lanes, event_lanes[2];
  fks_real_measures measures;
  uint64_t seed; /* for the amplitudes' own sampling */
} weighing;

/* Clears the entries of idle lanes, and finds the lanes that use each scale and each event. */
static void find_lanes(weighing *w) {
  vmask *scale_lanes = w->worker->scale_lanes;
  for (int scale = 0; scale < w->n_scales; scale++)
    scale_lanes[scale] = (vmask){0};
  for (int slot = 0; slot < w->tally->n_slots; slot++) {
    vreal *bin = &w->pack->found[slot];
    *bin = v_select(w->lanes, *bin, v_splat(-1));
    scale_lanes[w->tally->scale_of[slot]] |= *bin >= 0;
  }
  w->event_lanes[FKS_AT_BORN] = w->event_lanes[FKS_AT_REAL] = (vmask){0};
  for (int scale = 0; scale < w->n_scales; scale++)
    w->event_lanes[scale >= w->n_born_scales] |= scale_lanes[scale];
}

static void watch_generation_cuts(const weighing *w) {
  const fks_card *card = w->integrand->card;
  for (int event = 0; event < fks_events_in_group(w->term); event++) {
    fks_resolution resolution =
        fks_resolution_of(card, fks_point_at(&w->pack->sample, event)->partons, card->process.jets + event);
    fks_note_lowest(w->event_lanes[event], resolution.ht, &w->result->counts.lowest_ht);
    fks_note_lowest(w->event_lanes[event], resolution.kt, &w->result->counts.lowest_kt);
  }
}

static void keep_one_channel(const weighing *w, fks_folding *folding) {
  for (int c = 0; c < w->term->n_channels; c++)
    if (c != w->block->channel)
      folding->luminosity.of[c] = folding->collinear_luminosity.of[c] = v_splat(0);
}

static void prepare_foldings(const weighing *w) {
  fks_worker *worker = w->worker;
  const vreal *scales = w->pack->found + w->integrand->scales_at[FKS_AT_BORN];
  vreal common = w->block->weight * fks_common_factor(w->term, &w->pack->sample);
  fks_forget_densities(&worker->densities);
  for (int scale = 0; scale < w->n_scales; scale++) {
    worker->weights[scale] = v_splat(0);
    if (!v_any(worker->scale_lanes[scale]))
      continue;
    fks_folding *folding = &worker->foldings[scale];
    fks_folding_at(w->term, &w->pack->sample, w->lanes, scale >= w->n_born_scales, scales + 2 * scale,
                   &worker->densities, folding);
    folding->coupling *= common;
    if (w->block->channel != FKS_ALL_CHANNELS)
      keep_one_channel(w, folding);
  }
}

static void prepare_geometry(weighing *w) {
  const fks_term *term = w->term;
  const fks_sample *sample = &w->pack->sample;
  if (term->kind == FKS_TERM_BORN) {
    fks_point_kinematics(&term->space, &sample->born, term->space.n_partons, &w->worker->geometry.born);
  } else if (term->kind == FKS_TERM_REAL) {
    fks_real_prepare(term, w->block->subtraction, sample, &w->worker->geometry.real);
    fks_real_distributions(term, w->block->subtraction, sample, &w->measures);
  } else {
    fks_virtual_prepare(term, w->block->subtraction, sample, &w->worker->geometry.virtual);
  }
}

static void open_weights(const weighing *w, const fks_family *family, uint64_t seed, fks_weights *weights) {
  const fks_term *term = w->term;
  fks_worker *worker = w->worker;
  if (term->kind == FKS_TERM_BORN) {
    fks_born_weights(term, family, &worker->geometry.born, seed, worker->scratch, weights);
  } else if (term->kind == FKS_TERM_REAL) {
    fks_real_pieces pieces;
    fks_real_evaluate(term, family, &w->pack->sample, &worker->geometry.real,
                      v_any(w->event_lanes[FKS_AT_REAL]), worker->scratch, &pieces);
    fks_real_weights(term, &w->measures, &pieces, weights);
  } else {
    fks_loop_call call = {.lanes = w->lanes, .seed = seed, .counts = &w->result->counts.loops};
    fks_virtual_weights(term, family, &worker->geometry.virtual, w->block->plan->loop_offset, call,
                        worker->scratch, weights);
  }
}

static void fold_at_all_scales(const weighing *w, const fks_weights *weights, vreal *folded) {
  for (int scale = 0; scale < w->n_scales; scale++) {
    vmask lanes = w->worker->scale_lanes[scale];
    folded[scale] = !v_any(lanes) ? v_splat(0)
                                  : v_where(lanes, fks_fold(w->term, weights, scale >= w->n_born_scales,
                                                            &w->worker->foldings[scale]));
  }
}

static vreal score_of(const weighing *w, const vreal *weights) {
  fks_tally_merge(w->tally, w->pack->found, weights, w->worker->entries);
  vreal score = fks_tally_score(w->tally, w->worker->entries, w->block->importance);
  return v_where(v_is_finite(score), score);
}

/* The least-squares fit of loop_offset, whose change by 1 takes a Born from this term. */
static void score_loop_offset(const weighing *w, const fks_family *family, vreal loop, double chance) {
  fks_weights weights;
  vreal *born = w->worker->family_weights;
  fks_born_weights(w->term, family, &w->worker->geometry.virtual.born, 0, w->worker->scratch, &weights);
  fold_at_all_scales(w, &weights, born);
  vreal norm = score_of(w, born) / (chance * chance), sum = {0};
  for (int scale = 0; scale < w->n_scales; scale++)
    sum += born[scale];
  vreal overlap = norm * loop / sum;
  w->result->scores->loop_overlap += v_sum(v_where(v_is_finite(overlap), overlap));
  w->result->scores->loop_norm += v_sum(norm);
}

static void add_family(const weighing *w, int f, double chance) {
  const fks_family *family = &w->term->families[f];
  vreal *folded = w->worker->family_weights, sum = {0};
  fks_weights weights;
  open_weights(w, family, (w->seed + 0x9e3779b97f4a7c15u * (uint64_t)f) | 1, &weights);
  fold_at_all_scales(w, &weights, folded);
  for (int scale = 0; scale < w->n_scales; scale++) {
    w->worker->weights[scale] += folded[scale] * (1 / chance);
    sum += folded[scale];
  }
  if (!w->block->importance)
    return;
  if (w->term->n_families > 1)
    w->result->scores->families[f] += v_sum(v_sqrt(score_of(w, folded))) / chance;
  if (w->term->kind == FKS_TERM_LOOP)
    score_loop_offset(w, family, sum, chance);
}

/* One random number picks the families, each with its own chance, so that their count hardly varies. */
static double add_families(weighing *w, uint64_t serial) {
  const fks_term_summary *summary = &w->integrand->summaries[w->block->term];
  uint64_t bits = fks_stream_bits(w->block->stream, FKS_FIRST_FREE_INDEX + 2 * serial);
  double cost = summary->shared_cost, position = fks_bits_to_uniform(bits);
  w->seed = fks_stream_bits(w->block->stream, FKS_FIRST_FREE_INDEX + 2 * serial + 1);
  for (int f = 0; f < summary->n_families; f++) {
    double chance = w->block->plan->family_chances[f];
    position += chance;
    if (position < 1)
      continue;
    position -= 1;
    add_family(w, f, chance);
    cost += summary->family_costs[f];
  }
  return cost;
}

/* A group with a weight that is not a number is counted, and left out whole. */
static void drop_non_finite(const weighing *w) {
  vreal *weights = w->worker->weights;
  vmask finite = v_true();
  for (int scale = 0; scale < w->n_scales; scale++)
    finite &= v_is_finite(weights[scale]);
  w->result->counts.non_finite += (uint64_t)__builtin_popcount(v_bits(~finite));
  for (int scale = 0; scale < w->n_scales; scale++)
    weights[scale] = v_where(finite, weights[scale]);
}

void fks_weigh_pack(const fks_integrand *integrand, fks_worker *worker, const fks_block *block,
                    fks_pack *pack, vmask lanes, uint64_t serial, fks_block_result *result) {
  weighing w;
  w.integrand = integrand;
  w.worker = worker;
  w.block = block;
  w.term = &integrand->terms[block->term];
  w.tally = &integrand->tally[fks_events_in_group(w.term) - 1];
  w.pack = pack;
  w.result = result;
  w.lanes = lanes;
  w.n_born_scales = integrand->layout[FKS_AT_BORN].n_scales;
  w.n_scales =
      w.n_born_scales + (w.term->kind == FKS_TERM_REAL ? integrand->layout[FKS_AT_REAL].n_scales : 0);

  find_lanes(&w);
  watch_generation_cuts(&w);
  prepare_foldings(&w);
  prepare_geometry(&w);
  int accepted = __builtin_popcount(v_bits(lanes));
  result->counts.accepted += (uint64_t)accepted;
  result->counts.cost += accepted * add_families(&w, serial);
  drop_non_finite(&w);
  if (block->importance)
    fks_grid_score(&block->plan->grid, pack->intervals, score_of(&w, worker->weights), &result->scores->grid);
  else
    fks_tally_merge(w.tally, pack->found, worker->weights, worker->entries);
  fks_tally_fill(w.tally, worker->entries, result->sums);
}
