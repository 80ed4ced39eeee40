/* Writes the keys of a resolved card (card/resolved.h). Private to card/. */
#pragma once

#include "base/json_tree.h"
#include "base/yaml/tree.h"
#include "card/card.h"

/* An object that is being filled. */
typedef struct {
  fks_tree *tree;
  json_t *json;
} fks_mapping;

json_t *fks_put(fks_mapping m, const char *key, json_t *value);
fks_mapping fks_put_mapping(fks_mapping m, const char *key);
void fks_put_number(fks_mapping m, const char *key, double number);

/* For a key that stands at 0 when the card leaves it out. */
void fks_put_positive(fks_mapping m, const char *key, double number);

void fks_put_range(fks_mapping m, const char *key, double low, double high);
void fks_put_string(fks_mapping m, const char *key, const char *text);
void fks_put_expression(fks_mapping m, const char *key, const fks_expression *expression);

/* For the keys that say what to do with the numbers, and change none of them. */
void fks_put_as_written(fks_mapping m, const fks_yaml *parent, const char *key);

/* Each of these stands beside the reader of its keys. */
void fks_put_bosons(fks_mapping m, const fks_card *card, const fks_process_card *process);
void fks_put_isolation(fks_mapping parent, const fks_isolation_card *isolation);
void fks_put_weak_couplings(fks_mapping m, const fks_card *card); /* after the other couplings */
void fks_put_definitions(fks_mapping parent, const fks_card *card);
void fks_put_variations(fks_mapping parent, const fks_variations_card *variations);
void fks_put_jets(fks_mapping m, const fks_jet_card *jets);
void fks_put_entries(fks_mapping m, const fks_entries *entries);
void fks_put_axes(fks_mapping m, const fks_histogram_card *histogram);
