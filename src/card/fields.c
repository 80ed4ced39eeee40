#include "card/fields.h"

#include <string.h>

#include "base/words.h"
#include "base/yaml/slips.h"

static fksjet_status check_mapping(const fks_reader *reader, const fks_yaml *node, const char *example) {
  if (node->kind == FKS_YAML_MAPPING || node->kind == FKS_YAML_NULL)
    return FKSJET_OK;
  if (node->kind == FKS_YAML_LIST)
    return fks_refuse(reader, node, "expected keys and values, as in {%s: ...}, not a list", example);
  return fks_refuse(reader, node, "expected keys and values, as in {%s: ...}, not '%.80s'%s", example,
                    node->text, strchr(node->text, ':') ? "; a key needs a space after its colon" : "");
}

enum { ANY_KIND = -1 };

static bool is_allowed(const fks_key *key, int kind) {
  return kind == ANY_KIND || fks_kind_has_key(kind, key);
}

static fksjet_status refuse_key(const fks_reader *reader, const fks_yaml *node, const fks_key *keys,
                                int kind) {
  fks_suggestion suggestion = {.word = node->key};
  fks_phrase all = {0};
  for (const fks_key *key = keys; key->name; key++) {
    if (!is_allowed(key, kind))
      continue;
    fks_suggest(&suggestion, key->name);
    fks_phrase_add(&all, "%s%s", key == keys ? "" : ", ", key->name);
  }
  if (suggestion.nearest)
    return fks_refuse(reader, node, "unknown key; did you mean '%s'?", suggestion.nearest);
  return fks_refuse(reader, node, "unknown key; the keys here are %s%s", all.text,
                    node->blank ? " (inside { }, a value that holds a comma needs quotes)" : "");
}

fksjet_status fks_check_keys(const fks_reader *reader, const fks_yaml *node, const fks_key *keys) {
  return fks_check_keys_of_kind(reader, node, keys, ANY_KIND);
}

fksjet_status fks_check_keys_of_kind(const fks_reader *reader, const fks_yaml *node, const fks_key *keys,
                                     int kind) {
  FKS_TRY(check_mapping(reader, node, keys->name));
  for (fks_yaml *child = node->first; child; child = child->next) {
    const fks_key *key = keys;
    while (key->name && !(is_allowed(key, kind) && fks_same_word(key->name, child->key)))
      key++;
    if (!key->name)
      return refuse_key(reader, child, keys, kind);
    for (const fks_yaml *earlier = node->first; earlier != child; earlier = earlier->next)
      if (earlier->key == key->name)
        return fks_refuse_repeated_key(fks_source_of(reader), child, earlier);
    if (child->blank && node->parent) /* a whole section may be empty */
      return fks_refuse(reader, child, "has no value; give one, or leave the key out");
    child->key = key->name;
  }
  return FKSJET_OK;
}

fksjet_status fks_check_names(const fks_reader *reader, const fks_yaml *node, int limit) {
  FKS_TRY(check_mapping(reader, node, "NAME"));
  if (node->n_children > limit)
    return fks_refuse(reader, node, "%d are more than the limit of %d", node->n_children, limit);
  for (const fks_yaml *child = node->first; child; child = child->next) {
    const char *at = child->key;
    while ((unsigned char)*at >= ' ')
      at++;
    if (*at || at == child->key)
      return fks_refuse(reader, child, "a name cannot be empty or hold control characters");
  }
  return FKSJET_OK;
}

fksjet_status fks_require(const fks_reader *reader, const fks_yaml *mapping, const char *key,
                          const char *advice, const fks_yaml **value) {
  *value = fks_yaml_get(mapping, key);
  if (*value)
    return FKSJET_OK;
  fks_yaml absent = fks_yaml_entry(mapping, key);
  return fks_refuse(reader, &absent, "missing; give %s", advice);
}

fksjet_status fks_forbid(const fks_reader *reader, const fks_yaml *mapping, const char *key,
                         const char *reason) {
  const fks_yaml *value = fks_yaml_get(mapping, key);
  return value ? fks_refuse(reader, value, "%s", reason) : FKSJET_OK;
}

fksjet_status fks_get_either(const fks_reader *reader, const fks_yaml *mapping, const char *key,
                             const char *other_key, const fks_yaml **value) {
  const fks_yaml *one = fks_yaml_get(mapping, key), *other = fks_yaml_get(mapping, other_key);
  if (one && other)
    return fks_refuse(reader, one->line ? other : one, "give %s or %s, not both", key, other_key);
  *value = one ? one : other;
  return FKSJET_OK;
}

fksjet_status fks_check_scalar(const fks_reader *reader, const fks_yaml *node, const char *what) {
  if (node->kind == FKS_YAML_SCALAR)
    return FKSJET_OK;
  static const char *const found[] = {
      [FKS_YAML_NULL] = "nothing", [FKS_YAML_LIST] = "a list", [FKS_YAML_MAPPING] = "keys and values"};
  return fks_refuse(reader, node, "expected %s, but found %s", what, found[node->kind]);
}

fksjet_status fks_read_string(const fks_reader *reader, const fks_yaml *node, const char **text) {
  if (!node)
    return FKSJET_OK;
  FKS_TRY(fks_check_scalar(reader, node, "text, in quotes if it holds brackets or a colon"));
  *text = node->text;
  return FKSJET_OK;
}

const fks_name *fks_find_name(const fks_name *names, const char *word) {
  fks_plain_text plain;
  fks_make_plain(word, &plain);
  for (; names->name; names++)
    if (fks_same_word(names->name, plain.text))
      return names;
  return NULL;
}

static fksjet_status refuse_choice(const fks_reader *reader, const fks_yaml *node, const fks_name *names) {
  fks_suggestion suggestion = {.word = node->text};
  fks_phrase all = {0}, guess = {0};
  for (const fks_name *entry = names; entry->name; entry++) {
    fks_suggest(&suggestion, entry->name);
    if (entry == fks_find_name(names, fks_name_of(names, entry->value)))
      fks_phrase_add(&all, "%s%s", entry == names ? "" : ", ", entry->name);
  }
  if (suggestion.nearest)
    fks_phrase_add(&guess, "; did you mean '%s'?", suggestion.nearest);
  return fks_refuse(reader, node, "'%.80s' is not one of %s%s", node->text, all.text, guess.text);
}

fksjet_status fks_read_choice(const fks_reader *reader, const fks_yaml *node, const fks_name *names,
                              int *value) {
  if (!node)
    return FKSJET_OK;
  FKS_TRY(fks_check_scalar(reader, node, "one word"));
  const fks_name *entry = fks_find_name(names, node->text);
  if (!entry)
    return refuse_choice(reader, node, names);
  *value = entry->value;
  return FKSJET_OK;
}

fksjet_status fks_read_switch(const fks_reader *reader, const fks_yaml *node, const fks_name *names,
                              bool *value) {
  int choice = *value;
  FKS_TRY(fks_read_choice(reader, node, names, &choice));
  *value = choice;
  return FKSJET_OK;
}
