#include "generate/block.h"

#include "generate/lhe.h"

/* Puts it in a random place, and the event from there at the end. */
static bool insert(fks_event_list *events, const fks_matched_event *event, uint64_t *random) {
  fks_matched_event *last = fks_append_event(events);
  if (!last)
    return false;
  fks_matched_event *place = &events->items[fks_next_below(random, events->count)];
  if (place != last)
    *last = *place;
  *place = *event;
  return true;
}

bool fks_select_events(const fks_event_plan *plan, int thread, fks_event_block_name name,
                       fks_candidates *candidates, fks_event_block *block) {
  if (!fks_draw_candidates(plan, thread, name, NULL, candidates) ||
      !fks_weigh_candidates(plan, thread, candidates))
    return false;
  block->events.count = 0;
  block->non_finite = candidates->non_finite;
  for (int k = 0; k < candidates->list.count; k++) {
    fks_matched_event *event = &candidates->list.items[k];
    double size = event->weight * fabs(candidates->ratios[k]) /
                  (event->source == FKS_BBAR_SOURCE ? plan->most_ratio : 1);
    double copies = size + fks_next_uniform(&event->random);
    event->weight = copysign(plan->unit / event->suppression, candidates->ratios[k]);
    for (event->copy = 0; event->copy + 1 <= copies; event->copy++) {
      event->random = fks_mix_bits(event->random);
      if (!insert(&block->events, event, &candidates->random))
        return false;
    }
  }
  return true;
}

/* A variation that is not a number is counted, and has the nominal weight. */
static void find_weights(const fks_event_plan *plan, int thread, const fks_event_list *events,
                         double *weights, fks_event_counts *counts) {
  int n_weights = plan->summary.n_weights;
  if (n_weights > 1)
    plan->methods->weigh(plan->matchers[thread], plan->folding, events, n_weights, weights);
  for (int k = 0; k < events->count; k++, weights += n_weights) {
    for (int v = 1; v < n_weights; v++) {
      double ratio = weights[v] / weights[0];
      counts->non_finite += !isfinite(ratio);
      weights[v] = events->items[k].weight * (isfinite(ratio) ? ratio : 1);
    }
    weights[0] = events->items[k].weight;
  }
}

static void count_event(const fks_matched_event *event, fks_event_counts *counts) {
  counts->events++;
  counts->negative += event->weight < 0;
  counts->remnants += event->source != FKS_BBAR_SOURCE;
  counts->without_emission += !event->emitted;
  counts->repeats += event->copy > 0;
  counts->most_of_one_point = counts->most_of_one_point > (uint64_t)event->copy ? counts->most_of_one_point
                                                                                : (uint64_t)event->copy + 1;
}

static bool write_events(const fks_event_plan *plan, const fks_event_list *events, const double *weights,
                         fks_event_text *text) {
  size_t room = fks_room_of_lhe_event(plan);
  text->size = 0;
  for (int k = 0; k < events->count; k++, weights += plan->summary.n_weights) {
    if (!fks_reserve_text(text, room))
      return false;
    text->size =
        (size_t)(fks_put_lhe_event(text->bytes + text->size, plan, &events->items[k], weights) - text->bytes);
  }
  return true;
}

bool fks_complete_events(const fks_event_plan *plan, int thread, bool gzip, fks_event_block *block) {
  fks_event_list events = {.count = block->end - block->first, .items = block->events.items + block->first};
  free(block->sums);
  block->sums = calloc(fks_count_matched_sums(plan), sizeof(double));
  double *weights = calloc((size_t)events.count * (size_t)plan->summary.n_weights + 1, sizeof(double));
  bool complete = block->sums && weights;
  if (complete) {
    fks_veto_counts vetoes = {0};
    plan->methods->radiate(plan->matchers[thread], plan->envelopes, &events, &vetoes);
    block->counts =
        (fks_event_counts){.trials = vetoes.trials,
                           .violations = vetoes.violations,
                           .missed = vetoes.excess,
                           .non_finite = vetoes.non_finite + (block->first ? 0 : block->non_finite)};
    find_weights(plan, thread, &events, weights, &block->counts);
    plan->methods->finish(plan->matchers[thread], &events, weights, block->sums);
    for (int k = 0; k < events.count; k++)
      count_event(&events.items[k], &block->counts);
    complete =
        write_events(plan, &events, weights, &block->text) && (!gzip || fks_compress_text(&block->text, 1));
  }
  free(weights);
  return complete;
}

void fks_release_event_block(fks_event_block *block) {
  fks_release_events(&block->events);
  free(block->sums);
  free(block->text.bytes);
  *block = (fks_event_block){0};
}
