#include "output/matched.h"

#include <inttypes.h>

#include "card/resolved.h"
#include "output/numbers.h"

void fks_add_events(fks_tree *tree, json_t *root, const fks_matched *matched) {
  if (!matched)
    return;
  const fks_event_counts *counts = &matched->counts;
  json_t *out = fks_tree_set(tree, root, "events", json_object());
  for (const fks_named_count *c = fks_named_counts(); c->key; c++)
    fks_tree_set(tree, out, c->key, fks_json_count(*(const uint64_t *)((const char *)counts + c->offset)));
  fks_tree_set(tree, out, "negative_share", fks_json_number(fks_share_of_events(matched, counts->negative)));
  fks_tree_set(tree, out, "missed_emissions", fks_json_number(counts->missed));
  fks_tree_set(tree, out, "cross_section", fks_json_number(matched->cross_section));
  fks_tree_set(tree, out, "cross_section_error", fks_json_number(matched->cross_section_error));
  fks_tree_set(tree, out, "weight_error", fks_json_number(matched->unit_error));
  if (matched->total != 0)
    fks_tree_set(tree, out, "total", fks_json_number(matched->total));
  fks_tree_set(tree, out, "weighted", json_boolean(matched->weighted));
  fks_tree_set(tree, out, "folds", json_integer(matched->folds));
  fks_tree_set(tree, out, "files", json_integer(matched->n_files));
  fks_add_generation(tree, out, &matched->cuts);
}

static double percent(const fks_matched *matched, uint64_t count) {
  return 100 * fks_share_of_events(matched, count);
}

fks_phrase fks_describe_events(const fks_matched *matched, int line) {
  const fks_event_counts *counts = &matched->counts;
  fks_rounded mean = fks_round(matched->cross_section, matched->cross_section_error);
  fks_phrase words = {0};
  if (line == 0)
    fks_phrase_add(&words, "%" PRIu64 " %s events, with a mean weight of %s +- %s pb", counts->events,
                   matched->weighted ? "weighted" : "unweighted", mean.value.text, mean.error.text);
  else if (line == 1)
    fks_phrase_add(&words, "negative weights: %.3g%% (%d folds); remnants: %.3g%%",
                   percent(matched, counts->negative), matched->folds, percent(matched, counts->remnants));
  else
    fks_phrase_add(&words,
                   "above their bounds: %.2g%% of the events repeat a point, and %.2g%% miss an emission",
                   percent(matched, counts->repeats), 100 * counts->missed / (double)counts->events);
  return words;
}
