#include "card/schema.h"

#include <stdlib.h>
#include <string.h>

#include "card/keys.h"
#include "card/mapping.h"

/* A number may be a text, as 6.5 TeV and 2*pi/3 are. This tells it from a word and from a decimal comma. */
static const char number_pattern[] = "^[-+\u2212]? *([.0-9\u03C0]|pi|inf)[^,]*$";

static void put_form(fks_mapping schema, const fks_form *form, fks_mapping definitions);

static void append_text(fks_mapping schema, json_t *list, const char *text) {
  fks_tree_append(schema.tree, list, fks_json_text(text));
}

static fks_mapping append_schema(fks_mapping parent, json_t *list) {
  return (fks_mapping){parent.tree, fks_tree_append(parent.tree, list, json_object())};
}

/* YAML takes `true` and `7` for no words, though the readers do. */
static void put_choices(fks_mapping schema, const fks_name *choices) {
  json_t *list = fks_put(schema, "enum", json_array());
  for (const fks_name *choice = choices; choice->name; choice++) {
    if (choice > choices && !strcmp(choice->name, choice[-1].name))
      continue;
    char *end;
    long number = strtol(choice->name, &end, 10);
    bool yes = !strcmp(choice->name, "true"), no = !strcmp(choice->name, "false");
    fks_tree_append(schema.tree, list,
                    yes || no ? json_boolean(yes)
                    : *end    ? fks_json_text(choice->name)
                              : json_integer(number));
  }
}

static void put_types(fks_mapping schema, const fks_form *form) {
  json_t *types = fks_put(schema, "type", json_array());
  if (form->keys || form->named)
    append_text(schema, types, "object");
  if (form->items)
    append_text(schema, types, "array");
  if (form->scalars & ~FKS_TAKES_NULL) {
    append_text(schema, types, form->scalars & FKS_TAKES_WHOLE ? "integer" : "number");
    append_text(schema, types, "string");
  }
  if (form->scalars & FKS_TAKES_NULL)
    append_text(schema, types, "null");
  if (form->scalars & (FKS_TAKES_WHOLE | FKS_TAKES_NUMBER))
    fks_put_string(schema, "pattern", number_pattern);
}

/* For each choice of the first key, the keys that go with it. */
static void put_kinds(fks_mapping schema, const fks_form *form) {
  json_t *rules = fks_put(schema, "allOf", json_array());
  const fks_name *kinds = form->keys->form->choices;
  for (const fks_name *kind = kinds; kind->name; kind++) {
    if (kind > kinds && !strcmp(kind->name, kind[-1].name))
      continue;
    fks_mapping rule = append_schema(schema, rules), condition = fks_put_mapping(rule, "if");
    append_text(schema, fks_put(condition, "required", json_array()), form->kind_key);
    fks_put_string(fks_put_mapping(fks_put_mapping(condition, "properties"), form->kind_key), "const",
                   kind->name);
    json_t *names =
        fks_put(fks_put_mapping(fks_put_mapping(rule, "then"), "propertyNames"), "enum", json_array());
    for (const fks_key *key = form->keys; key->name; key++)
      if (fks_kind_has_key(kind->value, key))
        append_text(schema, names, key->name);
  }
}

// NOLINTBEGIN(misc-no-recursion): a form that holds itself has a name, and is written once
static void put_keys(fks_mapping schema, const fks_form *form, fks_mapping definitions) {
  fks_mapping properties = fks_put_mapping(schema, "properties");
  json_t *required = NULL;
  for (const fks_key *key = form->keys; key->name; key++) {
    fks_mapping property = fks_put_mapping(properties, key->name);
    fks_put_string(property, "description", key->meaning);
    put_form(property, key->form, definitions);
    if (key->required && !required)
      required = fks_put(schema, "required", json_array());
    if (key->required)
      append_text(schema, required, key->name);
  }
  fks_put(schema, "additionalProperties", json_false());
  if (form->kind_key)
    put_kinds(schema, form);
}

/* Each keyword here bears on one type alone, so the forms can share a schema. Only choices stand apart. */
static void put_in_full(fks_mapping schema, const fks_form *form, fks_mapping definitions) {
  bool only_choices = !form->scalars && !form->keys && !form->named && !form->items;
  if (only_choices) {
    put_choices(schema, form->choices);
    return;
  }
  if (form->choices) {
    json_t *alternatives = fks_put(schema, "anyOf", json_array());
    put_choices(append_schema(schema, alternatives), form->choices);
    schema = append_schema(schema, alternatives);
  }
  put_types(schema, form);
  if (form->keys)
    put_keys(schema, form, definitions);
  if (form->named)
    put_form(fks_put_mapping(schema, "additionalProperties"), form->named, definitions);
  if (form->items)
    put_form(fks_put_mapping(schema, "items"), form->items, definitions);
  if (form->length) {
    fks_put(schema, "minItems", json_integer(form->length));
    fks_put(schema, "maxItems", json_integer(form->length));
  }
}

static void put_form(fks_mapping schema, const fks_form *form, fks_mapping definitions) {
  if (!form->name) {
    put_in_full(schema, form, definitions);
    return;
  }
  /* Draft 7 would ignore a description beside the reference itself. */
  fks_put(append_schema(schema, fks_put(schema, "allOf", json_array())), "$ref",
          json_sprintf("#/definitions/%s", form->name));
  if (!schema.tree->out_of_memory && !json_object_get(definitions.json, form->name))
    put_in_full(fks_put_mapping(definitions, form->name), form, definitions);
}
// NOLINTEND(misc-no-recursion)

json_t *fks_card_schema(void) {
  fks_tree tree = {0};
  fks_mapping schema = {&tree, json_object()}, definitions = {&tree, json_object()};
  fks_put_string(schema, "$schema", "http://json-schema.org/draft-07/schema#");
  fks_put_string(schema, "title", "A card of fksjet " FKSJET_VERSION);
  put_form(schema, &fks_card_form, definitions);
  fks_put(schema, "definitions", definitions.json);
  if (!tree.out_of_memory)
    return schema.json;
  json_decref(schema.json);
  return NULL;
}
