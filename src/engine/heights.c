#include "engine/heights.h"

#include <string.h>

#include "engine/pack.h"

/* About so many groups stand for all, and the same ones at every place. */
static const double GROUPS = 6;

fksjet_status fks_heights_init(fks_heights *heights, const fks_integrand *whole, int histogram,
                               fks_arena *arena, fksjet_error *error) {
  const fks_integrand *integrand;
  FKS_TRY(fks_integrand_of_histogram(whole, histogram, arena, &integrand, error));
  int most_groups = 0;
  for (int t = 0; t < integrand->n_terms; t++)
    most_groups = (int)fmax(most_groups, integrand->terms[t].n_groups);
  *heights = (fks_heights){integrand, fks_worker_new(integrand, arena),
                           .plan = {.group_chances = fks_new(arena, double, most_groups)},
                           .sums = fks_new(arena, double, fks_pairs_size(&integrand->sums)),
                           .importance = fks_new(arena, double, integrand->calculation->n_bins)};
  if (!heights->worker || !heights->plan.group_chances || !heights->sums || !heights->importance)
    return fks_out_of_memory(error);
  const fks_histogram_card *own = integrand->calculation->histograms;
  for (int bin = own->first_bin; bin < own->first_bin + own->n_bins; bin++)
    heights->importance[bin] = 1;
  return FKSJET_OK;
}

void fks_heights_choose(fks_heights *heights, int term) {
  const fks_calculation *calculation = heights->integrand->calculation;
  const fks_term_summary *summary = &heights->integrand->summaries[term];
  heights->block = (fks_block){term,
                               &heights->plan,
                               &calculation->subtraction,
                               FKS_ALL_CHANNELS,
                               .stream = {.phase = FKS_PHASE_SURVEY},
                               .weight = 1};
  heights->cost = summary->shared_cost;
  for (int g = 0; g < summary->n_groups; g++) {
    heights->plan.group_chances[g] = fmin(1, GROUPS / summary->n_groups);
    heights->cost += heights->plan.group_chances[g] * summary->group_costs[g];
  }
}

/* A real term has no bound where a soft or collinear emission leaves its counter-event's bin. Damping that
 * keeps the seeds on the peaks of the hard emissions. The same goes for a Born that leaves its projection's
 * bin. */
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
    vmask taken = (pack->sample.weight > 0) & fks_analyse_events(integrand, worker, term, pack);
    if (v_any(taken)) {
      fks_block_result result = {.sums = heights->sums};
      fks_weigh_pack(integrand, worker, &heights->block, pack, taken, 0, &result);
      const fks_tally *tally = fks_tally_of(integrand, term);
      fks_tally_merge(tally, pack->found, fks_shares_of(integrand, pack, 0), worker->weights,
                      worker->entries);
      size = v_sqrt(fks_tally_score(tally, worker->entries, heights->importance));
    }
    if (term->kind == FKS_TERM_REAL)
      size *= pack->sample.radiation.fraction * v_sqrt(pack->sample.radiation.u);
    if (term->projected)
      size *=
          v_min(p_transverse2(pack->sample.born.p[FKS_FIRST_OUTGOING]) / pack->sample.frame.q2, v_splat(1));
    memcpy(sizes + first, &size, sizeof size);
  }
}
