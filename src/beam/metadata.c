#include "beam/metadata.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <yaml.h>

#include "base/text.h"
#include "base/words.h"

enum { MAX_BYTES = 1 << 20, MAX_SCALARS = 100000, MAX_DEPTH = 16 };

/* Keeps the top mapping's scalars and lists. Whatever lies deeper only adds to a list. */
typedef struct {
  fks_metadata *metadata;
  fks_arena *arena;
  fks_text at;
  int depth, n_scalars;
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
  if (++r->n_scalars > MAX_SCALARS)
    return fks_text_fail(&r->at, error, "more than the limit of %d keys and values", MAX_SCALARS);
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

static bool is_indented_by_tab(fks_text text, int number) {
  for (int line = 1; line < number && text.next < text.end; text.next++)
    line += *text.next == '\n';
  return text.next < text.end && memchr(text.next, '\t', strspn(text.next, " \t"));
}

static fksjet_status syntax_error(reader *r, const yaml_parser_t *parser, fksjet_error *error) {
  if (parser->error == YAML_MEMORY_ERROR)
    return fks_out_of_memory(error);
  r->at.line = (int)parser->problem_mark.line + 1;
  if (parser->error == YAML_READER_ERROR)
    for (size_t i = 0; i < parser->problem_offset; i++)
      r->at.line += r->at.next[i] == '\n';
  if (is_indented_by_tab(r->at, r->at.line))
    return fks_text_fail(&r->at, error,
                         "a tab indents this line, and its width is ambiguous; indent with spaces");
  if (!parser->context)
    return fks_text_fail(&r->at, error, "not valid YAML: %s", parser->problem);
  return fks_text_fail(&r->at, error, "not valid YAML: %s, %s from line %zu", parser->problem,
                       parser->context, parser->context_mark.line + 1);
}

/* libyaml's time grows as the square of the number of %TAG directives. */
static fksjet_status check_size(fks_text text, fksjet_error *error) {
  size_t size = (size_t)(text.end - text.next);
  if (size > MAX_BYTES)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: its keys take more than the limit of %d bytes", text.path,
                    MAX_BYTES);
  if (memmem(text.next, size, "%TAG", 4))
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: YAML's %%TAG directive is not supported", text.path);
  return FKSJET_OK;
}

fksjet_status fks_metadata_add(fks_metadata *metadata, fks_text text, fks_arena *arena, fksjet_error *error) {
  FKS_TRY(check_size(text, error));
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

static const fks_metadata_entry *find_from(const fks_metadata_entry *entry, const char *key) {
  for (; entry; entry = entry->older)
    if (strcmp(entry->key, key) == 0 && entry->values && (entry->is_list || *entry->values->text))
      return entry;
  return NULL;
}

const fks_metadata_entry *fks_metadata_find(const fks_metadata *metadata, const char *key) {
  return find_from(metadata->newest, key);
}

bool fks_metadata_values_agree(const fks_metadata_value *a, const fks_metadata_value *b) {
  for (; a && b; a = a->next, b = b->next) {
    double x, y;
    bool numbers = fks_string_to_number(a->text, &x) && fks_string_to_number(b->text, &y);
    if (numbers ? x != y : !fks_same_word(a->text, b->text))
      return false;
  }
  return !a && !b;
}

/* A key may stand twice in a file, unless it is used and its values differ. */
static fksjet_status check_repeats(const fks_metadata_entry *entry, fksjet_error *error) {
  for (const fks_metadata_entry *earlier = entry;
       (earlier = find_from(earlier->older, entry->key)) && earlier->path == entry->path;)
    if (!fks_metadata_values_agree(earlier->values, entry->values))
      return fks_entry_fail(entry, error, "the key is repeated from line %d with another value; keep one",
                            earlier->line);
  return FKSJET_OK;
}

static fksjet_status require(const fks_metadata *metadata, const char *key, bool is_list,
                             const fks_metadata_entry **entry, fksjet_error *error) {
  *entry = fks_metadata_find(metadata, key);
  if (!*entry)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: %s is missing", metadata->path, key);
  if ((*entry)->is_list != is_list)
    return fks_entry_fail(*entry, error, "expected %s", is_list ? "a list" : "a single value");
  return check_repeats(*entry, error);
}

static fksjet_status to_numbers(const fks_metadata_entry *entry, double low, double high, double *numbers,
                                fksjet_error *error) {
  fks_metadata_entry at = *entry;
  for (const fks_metadata_value *value = entry->values; value; value = value->next, numbers++) {
    at.line = value->line;
    if (!fks_string_to_number(value->text, numbers) || *numbers < low || *numbers > high)
      return fks_entry_fail(&at, error, "expected a number from %g to %g, not '%.40s'%s", low, high,
                            value->text, fks_comma_advice((fks_line){value->text, strchr(value->text, 0)}));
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

fksjet_status fks_metadata_text(const fks_metadata *metadata, const char *key, const char **text,
                                fksjet_error *error) {
  const fks_metadata_entry *entry;
  FKS_TRY(require(metadata, key, false, &entry, error));
  *text = entry->values->text;
  return FKSJET_OK;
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
