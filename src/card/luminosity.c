#include "card/luminosity.h"

#include <string.h>

#include "base/number.h"
#include "base/words.h"
#include "card/derived.h"
#include "card/resolved.h"

/* With the inverse picobarns in its inverse, as a power of ten. */
static const fks_name barns[] = {{"ab", 6},   {"fb", 3},  {"pb", 0},  {"nb", -3}, {"ub", -6},
                                 {"mub", -6}, {"mb", -9}, {"b", -12}, {0}};

/* Of "/fb", "1/fb", "ifb", "fb^-1" and the like; NULL for anything else. */
static const fks_name *find_inverse_unit(const char *text) {
  static const char *const forms[][2] = {{"/", ""},  {"1/", ""},    {"i", ""},       {"", "^-1"},
                                         {"", "-1"}, {"", "^{-1}"}, {"", "-\u00B9"}, {"", "**-1"}};
  for (size_t k = 0; k < sizeof forms / sizeof *forms; k++) {
    const char *unit = fks_after_prefix(text, forms[k][0]);
    for (const fks_name *barn = barns; unit && barn->name; barn++) {
      const char *rest = fks_after_prefix(unit + strspn(unit, " "), barn->name);
      if (rest && !strcmp(rest, forms[k][1]))
        return barn;
    }
  }
  return NULL;
}

fksjet_status fks_read_luminosity_section(fks_reader *reader, const fks_yaml *node) {
  if (node->kind == FKS_YAML_NULL)
    return FKSJET_OK;
  FKS_TRY(fks_check_scalar(reader, node, "a luminosity such as 10 /fb"));
  fks_plain_text plain;
  fks_make_plain(node->text, &plain);
  double *luminosity = &reader->card->luminosity;
  const char *end = fks_scan_number(plain.text, 0, luminosity);
  const fks_name *unit = end ? find_inverse_unit(end + strspn(end, " ")) : NULL;
  if (!unit)
    return fks_refuse(
        reader, node,
        "'%.80s' is not a number with one of the units /ab, /fb, /pb, /nb, /ub, /mb, as in 10 /fb",
        node->text);
  fks_scan_number(plain.text, unit->value, luminosity);
  if (!(*luminosity > 0 && isfinite(*luminosity)))
    return fks_refuse(reader, node, "must be positive and finite");
  return FKSJET_OK;
}

static bool sums_cross_sections(const fks_histogram_card *h) {
  return !h->derived && !h->normalise && !h->entries.weight.n_nodes;
}

bool fks_is_counted(const fks_histogram_card *histogram) {
  return sums_cross_sections(histogram) && !histogram->process->polarised;
}

/* The resolved histogram, without what leaves its entries the same. */
static json_t *selection_of(json_t *resolved, const fks_histogram_card *h) {
  static const char *const others[] = {"process", "scale", "title", "label", "plot", "data"};
  json_t *keys = json_object_get(json_object_get(resolved, "histograms"), h->name);
  for (size_t k = 0; k < sizeof others / sizeof *others; k++)
    json_object_del(keys, others[k]);
  return keys;
}

static bool differ_in_spin_alone(json_t *resolved, fks_event_sample sample) {
  fks_process_card unpolarised = *sample.polarised->process;
  unpolarised.polarised = 0;
  return fks_same_process(&unpolarised, sample.counted->process) &&
         json_equal(selection_of(resolved, sample.counted), selection_of(resolved, sample.polarised));
}

bool fks_find_event_sample(const fks_card *card, const fks_histogram_card *derived,
                           fks_event_sample *sample) {
  fks_event_sample found = *sample = (fks_event_sample){0};
  FKS_FOR_EACH_STEP (step, derived->derived) {
    const fks_histogram_card *h = step->operand;
    if (!h)
      continue;
    const fks_histogram_card **place = h->process->polarised ? &found.polarised : &found.counted;
    if (!sums_cross_sections(h) || h->scan.points || (*place && *place != h))
      return true;
    *place = h;
  }
  if (!found.counted || !found.polarised) {
    *sample = found;
    return true;
  }
  json_t *resolved = fks_resolved_card(card);
  if (!resolved)
    return false;
  if (differ_in_spin_alone(resolved, found))
    *sample = found;
  json_decref(resolved);
  return true;
}
