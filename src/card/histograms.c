#include <string.h>

#include "base/words.h"
#include "card/axis_keys.h"
#include "card/scan.h"
#include "card/sections.h"

static bool needs_jets(const fks_histogram_card *h) {
  fks_expression_list list = fks_expressions_of(h);
  for (const fks_expression **e = list.items; *e; e++)
    if (fks_scopes_in(*e) & ~FKS_SCOPE_PAIR)
      return true;
  return h->each_jet.n_nodes || h->entries.constituents ||
         (h->entries.pairs && h->entries.pairs != FKS_PAIRS_OF_PARTONS);
}

static fksjet_status choose_jets(const fks_reader *reader, const fks_yaml *node, fks_histogram_card *h) {
  int n_jets = reader->card->n_jets;
  const fks_yaml *name = fks_yaml_get(node, "jets");
  h->jets = needs_jets(h) ? 0 : -1;
  if (h->jets == 0 && n_jets == 0 && !name)
    return fks_refuse(reader, node,
                      "uses jets, but the card defines none; add jets: {NAME: {algorithm: ...}}%s",
                      h->entries.pairs == FKS_PAIRS_OF_JETS ? ", or pair the partons with of: partons" : "");
  if (h->jets == 0 && n_jets > 1)
    FKS_TRY(fks_require(reader, node, "jets", "a jet definition's name, as the card has several", &name));
  return name ? fks_read_jets_name(reader, name, &h->jets) : FKSJET_OK;
}

const fks_name fks_normalise_names[] = {{"true", true}, {"false", false}, {"yes", true},   {"no", false},
                                        {"on", true},   {"off", false},   {"total", true}, {0}};

static fksjet_status read_normalisation(const fks_reader *reader, const fks_yaml *node,
                                        fks_histogram_card *h) {
  const fks_yaml *value;
  FKS_TRY(fks_get_either(reader, node, "normalise", "normalize", &value));
  FKS_TRY(fks_read_switch(reader, value, fks_normalise_names, &h->normalise));
  if (h->normalise && reader->card->collision == FKS_COLLISION_PARTONS &&
      !fks_gives_leptons(h->process->bosons))
    return fks_refuse(reader, value,
                      "only annihilation and DIS have a total cross section to normalise to, and a W or a Z; "
                      "divide by another histogram under `derived`");
  return FKSJET_OK;
}

static bool is_number_of_jets(const fks_card *card, const fks_yaml *node) {
  if (node->kind != FKS_YAML_SCALAR || strlen(node->text) != 1 || !strchr("123456789", node->text[0]))
    return false;
  for (int k = 0; k < card->n_jets; k++)
    if (!strcmp(card->jets[k].name, node->text))
      return false;
  return true;
}

/* They are easily put one level too high. A histogram's own `jets` is the name of a jet definition. */
static fksjet_status refuse_process_keys(const fks_reader *reader, const fks_yaml *node) {
  for (const fks_yaml *child = node->kind == FKS_YAML_MAPPING ? node->first : NULL; child;
       child = child->next)
    for (const fks_key *key = fks_process_keys; key->name; key++)
      if (fks_same_word(key->name, child->key) &&
          (strcmp(key->name, "jets") != 0 || is_number_of_jets(reader->card, child)))
        return fks_refuse(reader, child, "this is a key of the histogram's process; write process: {%s: ...}",
                          key->name);
  return FKSJET_OK;
}

static fksjet_status read_histogram(fks_reader *reader, const fks_yaml *node, fks_histogram_card *h) {
  h->name = node->key;
  FKS_TRY(refuse_process_keys(reader, node));
  FKS_TRY(fks_check_keys(reader, node, fks_histogram_keys));
  FKS_TRY(fks_place_of(reader, node, &h->place));
  FKS_TRY(fks_read_histogram_process(reader, fks_yaml_get(node, "process"), h));
  FKS_TRY(fks_read_scanned(reader, node, fks_read_observable, h));
  FKS_TRY(choose_jets(reader, node, h));
  FKS_TRY(read_normalisation(reader, node, h));
  FKS_TRY(fks_read_string(reader, fks_yaml_get(node, "title"), &h->title));
  FKS_TRY(fks_read_axis_labels(reader, fks_yaml_get(node, "label"), h));
  FKS_TRY(fks_read_string(reader, fks_yaml_get(node, "plot"), &h->plot));
  return fks_read_histogram_data(reader, fks_yaml_get(node, "data"), h);
}

static fksjet_status check_provider_is_used(const fks_reader *reader) {
  const fks_card *card = reader->card;
  for (int k = 0; k < card->n_processes; k++)
    if (card->processes[k] == &card->process)
      return FKSJET_OK;
  return !card->loops.blha ? FKSJET_OK
                           : fks_refuse(reader, fks_yaml_get(card->tree, "loops"),
                                        "the provider serves the card's own process, but every histogram has "
                                        "another; move the one that it is for to `process`");
}

fksjet_status fks_read_histograms_section(fks_reader *reader, const fks_yaml *node) {
  fks_card *card = reader->card;
  FKS_TRY(fks_check_names(reader, node, FKS_MAX_HISTOGRAMS));
  if (!node->first)
    return fks_refuse(reader, node,
                      "missing; give at least one, such as pt: {each_jet: pt, edges: [20, 50, 100]}");
  fks_histogram_card *histograms = fks_new(&card->arena, fks_histogram_card, node->n_children);
  if (!histograms)
    return fks_out_of_memory(reader->error);
  card->histograms = histograms;
  for (const fks_yaml *child = node->first; child; child = child->next) {
    fks_histogram_card *h = &histograms[card->n_histograms++];
    FKS_TRY(read_histogram(reader, child, h));
    h->first_bin = card->n_bins;
    card->n_bins += h->n_bins;
  }
  card->n_filled = card->n_histograms;
  card->n_filled_bins = card->n_bins;
  return check_provider_is_used(reader);
}
