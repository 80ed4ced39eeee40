#include "engine/heights.h"

#include <string.h>

#include "engine/weigh.h"

/* About so many families stand for all, and the same ones at every place. */
static const double FAMILIES = 6;

bool fks_heights_init(fks_heights *heights, const fks_integrand *integrand, fks_arena *arena) {
  int most_families = 0;
  for (int t = 0; t < integrand->n_terms; t++)
    most_families = (int)fmax(most_families, integrand->terms[t].n_families);
  *heights = (fks_heights){integrand, fks_worker_new(integrand, arena),
                           .plan = {.family_chances = fks_new(arena, double, most_families)},
                           .sums = fks_new(arena, double, fks_pairs_size(&integrand->sums)),
                           .importance = fks_new(arena, double, integrand->card->n_bins)};
  return heights->worker && heights->plan.family_chances && heights->sums && heights->importance;
}

void fks_heights_choose(fks_heights *heights, int term, const fks_histogram_card *histogram) {
  const fks_card *card = heights->integrand->card;
  const fks_term_summary *summary = &heights->integrand->summaries[term];
  heights->block = (fks_block){
      term,       &heights->plan, &card->subtraction, FKS_ALL_CHANNELS, .stream = {.phase = FKS_PHASE_SURVEY},
      .weight = 1};
  heights->cost = summary->shared_cost;
  for (int f = 0; f < summary->n_families; f++) {
    heights->plan.family_chances[f] = fmin(1, FAMILIES / summary->n_families);
    heights->cost += heights->plan.family_chances[f] * summary->family_costs[f];
  }
  for (int bin = 0; bin < card->n_bins; bin++)
    heights->importance[bin] = bin >= histogram->first_bin && bin < histogram->first_bin + histogram->n_bins;
}

/* A real term has no bound where a soft or collinear emission leaves its counter-event's bin. Damping that
 * keeps the seeds on the peaks of the hard emissions. */
void fks_heights_at(fks_heights *heights, const fks_location at[FKS_WALKERS], fks_values sizes) {
  const fks_integrand *integrand = heights->integrand;
  const fks_term *term = &integrand->terms[heights->block.term];
  fks_worker *worker = heights->worker;
  fks_pack *pack = worker->packs[0];
  heights->block.seeds = at;
  for (int first = 0; first < FKS_WALKERS; first += FKS_LANES) {
    vreal random[FKS_MAX_DIMENSIONS], size = {0};
    fks_load_locations(at + first, fks_term_dimensions(term).total, random);
    fks_sample_generate(term, heights->block.subtraction, random, &pack->sample);
    vmask taken = (pack->sample.weight > 0) & fks_analyse_group(integrand, worker, term, pack);
    if (v_any(taken)) {
      fks_block_result result = {.sums = heights->sums};
      fks_weigh_pack(integrand, worker, &heights->block, pack, taken, 0, &result);
      size = v_sqrt(fks_tally_score(&integrand->tally[fks_events_in_group(term) - 1], worker->entries,
                                    heights->importance));
    }
    if (term->kind == FKS_TERM_REAL)
      size *= pack->sample.radiation.fraction * v_sqrt(pack->sample.radiation.u);
    memcpy(sizes + first, &size, sizeof size);
  }
}
