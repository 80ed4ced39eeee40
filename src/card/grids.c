#include "card/grids.h"

#include <string.h>

#include "card/sections.h"

enum { DEFAULT_X_NODES = 50, DEFAULT_SCALE_NODES = 40, FEWEST_NODES = 10, MOST_NODES = 200 };
enum { MOST_BINS = 10000 };

static fksjet_status want(const fks_reader *reader, const fks_yaml *node, int histogram, bool *wanted) {
  const fks_histogram_card *h = &reader->card->histograms[histogram];
  const fks_component *least_resolved = &h->process->components[0];
  if (least_resolved->pointlike[0] && least_resolved->pointlike[1])
    return fks_refuse(reader, node,
                      "the direct component has no PDF for a grid to be convolved with; give '%s' "
                      "process: {components: hadronic}, and the direct part a histogram that has no grid",
                      h->name);
  if (h->normalise)
    return fks_refuse(reader, node,
                      "the histogram '%s' is normalised, and a ratio cannot be a grid; list the other "
                      "histograms here, or remove its `normalise`",
                      h->name);
  wanted[histogram] = true;
  return FKSJET_OK;
}

static fksjet_status want_named(const fks_reader *reader, const fks_yaml *node, bool *wanted) {
  FKS_TRY(fks_check_scalar(reader, node, "a histogram's name"));
  for (int h = 0; h < reader->card->n_histograms; h++)
    if (!strcmp(reader->card->histograms[h].name, node->text))
      return h < reader->card->n_filled
                 ? want(reader, node, h, wanted)
                 : fks_refuse(
                       reader, node,
                       "the histogram '%.80s' is derived, and cannot be a grid; make grids of its operands",
                       node->text);
  return fks_refuse(reader, node, "the card has no histogram '%.80s'", node->text);
}

/* `names` is one name, a list, or NULL for all. */
static fksjet_status read_histograms(const fks_reader *reader, const fks_yaml *section, const fks_yaml *names,
                                     bool *wanted) {
  const fks_card *card = reader->card;
  if (names && names->kind != FKS_YAML_LIST)
    FKS_TRY(want_named(reader, names, wanted));
  else if (names && !names->first)
    return fks_refuse(reader, names, "the list of histograms is empty");
  for (const fks_yaml *item = names ? names->first : NULL; item; item = item->next)
    FKS_TRY(want_named(reader, item, wanted));
  int bins = 0;
  for (int h = 0; h < card->n_filled; h++) {
    if (!names)
      FKS_TRY(want(reader, section, h, wanted));
    bins += wanted[h] ? card->histograms[h].n_bins : 0;
  }
  if (bins > MOST_BINS)
    return fks_refuse(reader, section, "%d bins are more than the limit of %d for grids", bins, MOST_BINS);
  return FKSJET_OK;
}

static fksjet_status read_options(const fks_reader *reader, const fks_yaml *node, fks_grids_card *grids) {
  FKS_TRY(fks_check_keys(reader, node, fks_grids_keys));
  FKS_TRY(fks_read_int(reader, fks_yaml_get(node, "x_nodes"), FEWEST_NODES, MOST_NODES, &grids->x_nodes));
  FKS_TRY(
      fks_read_int(reader, fks_yaml_get(node, "scale_nodes"), FEWEST_NODES, MOST_NODES, &grids->scale_nodes));
  const fks_yaml *symmetrise;
  FKS_TRY(fks_get_either(reader, node, "symmetrise", "symmetrize", &symmetrise));
  return fks_read_switch(reader, symmetrise, fks_boolean_names, &grids->symmetrise);
}

fksjet_status fks_read_grids_section(fks_reader *reader, const fks_yaml *node) {
  const fks_name *answer =
      node->kind == FKS_YAML_SCALAR ? fks_find_name(fks_boolean_names, node->text) : NULL;
  if (node->kind == FKS_YAML_NULL || (answer && !answer->value))
    return FKSJET_OK;
  fks_card *card = reader->card;
  if (card->collision == FKS_COLLISION_ANNIHILATION)
    return fks_refuse(reader, node, "annihilation has no PDF for a grid to be convolved with");
  fks_grids_card *grids = fks_new(&card->arena, fks_grids_card, 1);
  bool *wanted = fks_new(&card->arena, bool, card->n_histograms);
  if (!grids || !wanted)
    return fks_out_of_memory(reader->error);
  *grids = (fks_grids_card){wanted, DEFAULT_X_NODES, DEFAULT_SCALE_NODES, true};
  card->grids = grids;
  if (node->kind != FKS_YAML_MAPPING)
    return read_histograms(reader, node, answer ? NULL : node, wanted);
  FKS_TRY(read_options(reader, node, grids));
  return read_histograms(reader, node, fks_yaml_get(node, "histograms"), wanted);
}
