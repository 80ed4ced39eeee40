#include "beam/metadata.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <yaml.h>

#include "base/text.h"
#include "base/words.h"

enum { MAX_DEPTH = 16 };

/* Keeps the top mapping's scalars and lists. Whatever lies deeper only adds to a list. */
typedef struct {
  fks_metadata *metadata;
  fks_arena *arena;
  fks_text at;
  int depth;
  fks_metadata_entry *entry; /* whose value is being read; NULL before a key */
  fks_metadata_value **tail;
} reader;

static fksjet_status take_key(reader *r, const char *key, fksjet_error *error) {
  r->entry = fks_new(r->arena, fks_metadata_entry, 1);
  if (!r->entry)
    return fks_out_of_memory(error);
  *r->entry =
      (fks_metadata_entry){.key = key, .path = r->at.path, .line = r->at.line, .older = r->metadata->newest};
  r->metadata->newest = r->entry;
  r->tail = &r->entry->values;
  return FKSJET_OK;
}

static fksjet_status take_scalar(reader *r, const char *scalar, fksjet_error *error) {
  if (r->depth == 0)
    return *scalar ? fks_text_fail(&r->at, error, "expected `Key: value`") : FKSJET_OK;
  char *text = fks_arena_printf(r->arena, "%s", scalar);
  if (!text)
    return fks_out_of_memory(error);
  fks_make_printable(text);
  if (!r->entry)
    return take_key(r, text, error);
  fks_metadata_value *value = fks_new(r->arena, fks_metadata_value, 1);
  if (!value)
    return fks_out_of_memory(error);
  *value = (fks_metadata_value){.text = text, .line = r->at.line};
  *r->tail = value;
  r->tail = &value->next;
  r->entry->n_values++;
  if (r->depth == 1)
    r->entry = NULL;
  return FKSJET_OK;
}

static fksjet_status take_event(reader *r, const yaml_event_t *event, fksjet_error *error) {
  r->at.line = (int)event->start_mark.line + 1;
  switch (event->type) {
  case YAML_SCALAR_EVENT:
    return take_scalar(r, (const char *)event->data.scalar.value, error);
  case YAML_ALIAS_EVENT:
    return fks_text_fail(&r->at, error, "YAML aliases are not supported");
  case YAML_SEQUENCE_START_EVENT:
  case YAML_MAPPING_START_EVENT:
    if (r->depth == MAX_DEPTH)
      return fks_text_fail(&r->at, error, "lists are nested too deeply");
    if (r->entry)
      r->entry->is_list = true;
    else if (r->depth > 0 || event->type != YAML_MAPPING_START_EVENT)
      return fks_text_fail(&r->at, error, "expected `Key: value`");
    r->depth++;
    return FKSJET_OK;
  case YAML_SEQUENCE_END_EVENT:
  case YAML_MAPPING_END_EVENT:
    if (--r->depth == 1)
      r->entry = NULL;
    return FKSJET_OK;
  default:
    return FKSJET_OK;
  }
}

static fksjet_status syntax_error(reader *r, const yaml_parser_t *parser, fksjet_error *error) {
  if (parser->error == YAML_MEMORY_ERROR)
    return fks_out_of_memory(error);
  r->at.line = (int)parser->problem_mark.line + 1;
  if (parser->error == YAML_READER_ERROR)
    for (size_t i = 0; i < parser->problem_offset; i++)
      r->at.line += r->at.next[i] == '\n';
  if (!parser->context)
    return fks_text_fail(&r->at, error, "not valid YAML: %s", parser->problem);
  return fks_text_fail(&r->at, error, "not valid YAML: %s, %s from line %zu", parser->problem,
                       parser->context, parser->context_mark.line + 1);
}

fksjet_status fks_metadata_add(fks_metadata *metadata, fks_text text, fks_arena *arena, fksjet_error *error) {
  reader r = {.metadata = metadata, .arena = arena, .at = text};
  yaml_parser_t parser;
  if (!yaml_parser_initialize(&parser))
    return fks_out_of_memory(error);
  yaml_parser_set_input_string(&parser, (const unsigned char *)r.at.next, (size_t)(r.at.end - r.at.next));
  fksjet_status status = FKSJET_OK;
  for (bool more = true; more && status == FKSJET_OK;) {
    yaml_event_t event;
    status =
        yaml_parser_parse(&parser, &event) ? take_event(&r, &event, error) : syntax_error(&r, &parser, error);
    more = event.type != YAML_STREAM_END_EVENT;
    yaml_event_delete(&event);
  }
  yaml_parser_delete(&parser);
  return status;
}

const fks_metadata_entry *fks_metadata_find(const fks_metadata *metadata, const char *key) {
  for (const fks_metadata_entry *entry = metadata->newest; entry; entry = entry->older)
    if (strcmp(entry->key, key) == 0 && entry->values && (entry->is_list || *entry->values->text))
      return entry;
  return NULL;
}

static fksjet_status require(const fks_metadata *metadata, const char *key, bool is_list,
                             const fks_metadata_entry **entry, fksjet_error *error) {
  *entry = fks_metadata_find(metadata, key);
  if (!*entry)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: %s is missing", metadata->path, key);
  if ((*entry)->is_list != is_list)
    return fks_entry_fail(*entry, error, "expected %s", is_list ? "a list" : "a single value");
  return FKSJET_OK;
}

static fksjet_status to_numbers(const fks_metadata_entry *entry, double low, double high, double *numbers,
                                fksjet_error *error) {
  fks_metadata_entry at = *entry;
  for (const fks_metadata_value *value = entry->values; value; value = value->next, numbers++) {
    at.line = value->line;
    if (!fks_string_to_number(value->text, numbers) || *numbers < low || *numbers > high)
      return fks_entry_fail(&at, error, "expected a number from %g to %g, not '%.40s'", low, high,
                            value->text);
  }
  return FKSJET_OK;
}

fksjet_status fks_metadata_number(const fks_metadata *metadata, const char *key, double low, double high,
                                  double *value, fksjet_error *error) {
  const fks_metadata_entry *entry;
  FKS_TRY(require(metadata, key, false, &entry, error));
  return to_numbers(entry, low, high, value, error);
}

fksjet_status fks_metadata_integer(const fks_metadata *metadata, const char *key, int low, int high,
                                   int *value, fksjet_error *error) {
  double number = 0;
  FKS_TRY(fks_metadata_number(metadata, key, low, high, &number, error));
  if (number != floor(number))
    return fks_entry_fail(fks_metadata_find(metadata, key), error, "expected a whole number, not %g", number);
  *value = (int)number;
  return FKSJET_OK;
}

fksjet_status fks_metadata_list(const fks_metadata *metadata, const char *key, double low, double high,
                                fks_arena *arena, double **values, int *count, fksjet_error *error) {
  const fks_metadata_entry *entry;
  FKS_TRY(require(metadata, key, true, &entry, error));
  *count = entry->n_values;
  *values = fks_new(arena, double, *count);
  return *values ? to_numbers(entry, low, high, *values, error) : fks_out_of_memory(error);
}

fksjet_status fks_metadata_choice(const fks_metadata *metadata, const char *key, const char *const *names,
                                  int *choice, fksjet_error *error) {
  const fks_metadata_entry *entry;
  FKS_TRY(require(metadata, key, false, &entry, error));
  char known[200] = "";
  for (*choice = 0; names[*choice]; ++*choice) {
    if (fks_same_word(names[*choice], entry->values->text))
      return FKSJET_OK;
    size_t used = strlen(known);
    snprintf(known + used, sizeof known - used, "%s%s", used ? ", " : "", names[*choice]);
  }
  return fks_entry_fail(entry, error, "'%.40s' is not supported (supported: %s)", entry->values->text, known);
}
