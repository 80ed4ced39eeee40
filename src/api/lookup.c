#include "api/lookup.h"

#include "result/parts.h"

_Static_assert((int)FKSJET_LO == FKS_LO && (int)FKSJET_NLO == FKS_NLO && (int)FKSJET_NNLO == FKS_NNLO,
               "a public order is an fks_order");

const char *fksjet_order_name(int order) {
  return order >= 0 && order < FKS_ORDERS ? fks_names_of_order(order).key : NULL;
}

fksjet_status fks_find_histogram(const fks_result *result, const char *name, const fks_histogram_card **found,
                                 fksjet_error *error) {
  for (int k = 0; name && k < result->card->n_histograms; k++) {
    *found = &result->card->histograms[k];
    if (!strcmp((*found)->name, name))
      return FKSJET_OK;
  }
  return fks_fail(error, FKSJET_BAD_INPUT, "the result has no histogram '%s'", name ? name : "");
}

fksjet_status fks_find_histogram_at(const fks_result *result, const char *name, int order,
                                    const fks_histogram_card **found, fksjet_error *error) {
  FKS_TRY(fks_find_histogram(result, name, found, error));
  fks_order highest = (*found)->process->order;
  if (order < 0 || order > (int)highest)
    return fks_fail(error, FKSJET_BAD_INPUT, "the histogram '%s' has no order %d; its highest is %d (%s)",
                    name, order, highest, fks_names_of_order(highest).label);
  return FKSJET_OK;
}

typedef struct {
  const char *noun;
  const fks_prediction *items;
  size_t count;
  fks_part_test *has;
} parts;

static parts parts_of(const fks_result *result, fksjet_names list) {
  switch (list) {
  case FKSJET_COMPONENTS:
    return (parts){"component", result->components, (size_t)result->n_components, fks_has_component};
  case FKSJET_VARIATIONS:
    return (parts){"variation", result->varied, (size_t)result->variations.count, fks_has_any_part};
  case FKSJET_INITIAL_STATES:
    return (parts){"initial state", result->initial_states, (size_t)result->n_initial_states,
                   fks_has_initial_state};
  default:
    return (parts){.noun = "list of parts with"};
  }
}

fksjet_status fks_find_part(const fks_result *result, const fks_histogram_card *histogram, fksjet_names list,
                            const char *part, const fks_prediction **found, fksjet_error *error) {
  parts all = parts_of(result, list);
  *found = part ? NULL : &result->total;
  for (size_t k = 0; !*found && k < all.count; k++)
    if (!strcmp(all.items[k].name, part))
      *found = &all.items[k];
  if (!*found)
    return fks_fail(error, FKSJET_BAD_INPUT, "the result has no %s '%s'", all.noun, part);
  if (part && !all.has(result->card, histogram, part))
    return fks_fail(error, FKSJET_BAD_INPUT, "the process of the histogram '%s' has no %s '%s'",
                    histogram->name, all.noun, part);
  return FKSJET_OK;
}

const char *fksjet_result_name(const fksjet_result *result, fksjet_names list, size_t index) {
  if (list == FKSJET_HISTOGRAMS)
    return index < (size_t)result->card->n_histograms ? result->card->histograms[index].name : NULL;
  parts all = parts_of(result, list);
  return index < all.count ? all.items[index].name : NULL;
}
