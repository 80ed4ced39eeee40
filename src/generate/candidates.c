#include "generate/candidates.h"

bool fks_draw_candidates(const fks_event_plan *plan, int thread, fks_event_block_name name,
                         fks_spectrum *sizes, fks_candidates *candidates) {
  candidates->list.count = 0;
  candidates->non_finite = 0;
  candidates->random = fks_stream_bits(fks_stream_of_block(plan, name, FKS_MOST_SOURCES), 0);
  for (int source = 0; source < plan->summary.n_sources; source++) {
    fks_draw_request request = {source, &plan->mixtures[source], fks_stream_of_block(plan, name, source),
                                (uint64_t)(plan->points[source] + fks_next_uniform(&candidates->random)),
                                plan->bounds[source]};
    fks_draw_outcome outcome = {.sizes = sizes ? &sizes[source] : NULL, .events = &candidates->list};
    if (!plan->methods->draw(plan->matchers[thread], &request, &outcome))
      return false;
    candidates->points[source] = request.count;
    candidates->sums[source] = outcome.sum;
    candidates->non_finite += outcome.non_finite;
  }
  return true;
}

bool fks_weigh_candidates(const fks_event_plan *plan, int thread, fks_candidates *candidates) {
  free(candidates->ratios);
  candidates->ratios = calloc((size_t)candidates->list.count + 1, sizeof(double));
  if (!candidates->ratios)
    return false;
  plan->methods->weigh(plan->matchers[thread], plan->folding, &candidates->list, 1, candidates->ratios);
  for (double *ratio = candidates->ratios; ratio < candidates->ratios + candidates->list.count; ratio++)
    if (!isfinite(*ratio)) {
      *ratio = 0;
      candidates->non_finite++;
    }
  return true;
}

void fks_release_candidates(fks_candidates *candidates) {
  fks_release_events(&candidates->list);
  free(candidates->ratios);
  *candidates = (fks_candidates){0};
}
