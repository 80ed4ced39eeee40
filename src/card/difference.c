#include "card/difference.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { IN_CARD, IN_HISTOGRAMS, IN_HISTOGRAM, ELSEWHERE } level;

static bool is_ignored(level where, const char *key) {
  static const char *const keys[ELSEWHERE + 1][6] = {
      [IN_CARD] = {"title", "luminosity", "formats", "events", "run"},
      [IN_HISTOGRAM] = {"title", "label", "plot", "data", "precision"}};
  for (const char *const *ignored = keys[where]; *ignored; ignored++)
    if (!strcmp(key, *ignored))
      return true;
  return false;
}

static level level_below(level where, const char *key) {
  if (where == IN_CARD && (!strcmp(key, "histograms") || !strcmp(key, "derived")))
    return IN_HISTOGRAMS;
  return where == IN_HISTOGRAMS ? IN_HISTOGRAM : ELSEWHERE;
}

/* With 15 digits, as people type them, unless those hide the difference. */
static bool describe(const json_t *one, const json_t *other, fks_difference *difference) {
  const json_t *values[] = {one, other};
  for (int digits = 15; digits <= 17; digits += 2) {
    for (int k = 0; k < 2; k++) {
      char *text = json_dumps(values[k], JSON_ENCODE_ANY | JSON_REAL_PRECISION(digits));
      snprintf(difference->values[k], sizeof difference->values[k], "%s", text ? text : "absent");
      free(text);
    }
    if (strcmp(difference->values[0], difference->values[1]) != 0)
      break;
  }
  return true;
}

static bool order_differs(json_t *one, json_t *other, fks_difference *difference) {
  void *ours = json_object_iter(one), *theirs = json_object_iter(other);
  for (; ours && theirs; ours = json_object_iter_next(one, ours)) {
    const char *names[] = {json_object_iter_key(ours), json_object_iter_key(theirs)};
    if (strcmp(names[0], names[1]) != 0) {
      snprintf(difference->key, sizeof difference->key, "the order of the histograms");
      for (int k = 0; k < 2; k++)
        snprintf(difference->values[k], sizeof difference->values[k], "%.40s before %.40s", names[k],
                 names[1 - k]);
      return true;
    }
    theirs = json_object_iter_next(other, theirs);
  }
  return false;
}

/* Earlier versions left the rounding of a range, such as 4.93e-17, in an edge that is now 0. */
static bool same_numbers(double one, double other, const char *key) {
  return one == other || (strstr(key, "edges") && (one == 0 || other == 0) && fabs(one - other) < 1e-11);
}

// NOLINTBEGIN(misc-no-recursion): Jansson limits the nesting
static bool differs(json_t *one, json_t *other, level where, fks_difference *difference);

static bool entry_differs(json_t *one, json_t *other, level where, const char *key,
                          fks_difference *difference) {
  if (is_ignored(where, key))
    return false;
  size_t length = strlen(difference->key);
  snprintf(difference->key + length, sizeof difference->key - length, "%s%s", length ? "." : "", key);
  if (differs(json_object_get(one, key), json_object_get(other, key), level_below(where, key), difference))
    return true;
  difference->key[length] = '\0';
  return false;
}

static bool mappings_differ(json_t *one, json_t *other, level where, fks_difference *difference) {
  for (void *at = json_object_iter(one); at; at = json_object_iter_next(one, at))
    if (entry_differs(one, other, where, json_object_iter_key(at), difference))
      return true;
  for (void *at = json_object_iter(other); at; at = json_object_iter_next(other, at))
    if (!json_object_get(one, json_object_iter_key(at)) &&
        entry_differs(one, other, where, json_object_iter_key(at), difference))
      return true;
  return where == IN_HISTOGRAMS && order_differs(one, other, difference);
}

static bool lists_differ(json_t *one, json_t *other, fks_difference *difference) {
  size_t length = strlen(difference->key);
  for (size_t i = 0; i < json_array_size(one) || i < json_array_size(other); i++) {
    snprintf(difference->key + length, sizeof difference->key - length, "[%zu]", i);
    if (differs(json_array_get(one, i), json_array_get(other, i), ELSEWHERE, difference))
      return true;
  }
  difference->key[length] = '\0';
  return false;
}

static bool differs(json_t *one, json_t *other, level where, fks_difference *difference) {
  if (json_is_object(one) && json_is_object(other))
    return mappings_differ(one, other, where, difference);
  if (json_is_array(one) && json_is_array(other))
    return lists_differ(one, other, difference);
  bool equal = json_is_number(one) && json_is_number(other)
                   ? same_numbers(json_number_value(one), json_number_value(other), difference->key)
                   : json_equal(one, other);
  return !equal && describe(one, other, difference);
}
// NOLINTEND(misc-no-recursion)

/* Jansson's iterators change nothing, but take no const. */
bool fks_card_difference(const json_t *one, const json_t *other, fks_difference *difference) {
  *difference = (fks_difference){0};
  return differs((json_t *)one, (json_t *)other, IN_CARD, difference);
}
