#include "card/reader.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

enum { POOL_BYTES = 1 << 14 };

void *fks_reader_take(fks_reader *reader, size_t size) {
  size = (size + sizeof(double) - 1) / sizeof(double) * sizeof(double);
  if (size > POOL_BYTES / 8)
    return fks_new(&reader->card->arena, char, size);
  if (!reader->pool || size > reader->pool_size) {
    reader->pool = fks_new(&reader->card->arena, char, POOL_BYTES);
    reader->pool_size = POOL_BYTES;
    if (!reader->pool)
      return NULL;
  }
  reader->pool_size -= size;
  return reader->pool + reader->pool_size;
}

char *fks_reader_copy(fks_reader *reader, const char *text, size_t length) {
  char *copy = fks_reader_take(reader, length + 1);
  return copy ? memcpy(copy, text, length) : NULL;
}

static void add_arguments(fks_phrase *phrase, const char *format, va_list arguments) {
  size_t used = strlen(phrase->text);
  vsnprintf(phrase->text + used, sizeof phrase->text - used, format, arguments);
  fks_make_printable(phrase->text + used);
}

void fks_phrase_add(fks_phrase *phrase, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  add_arguments(phrase, format, arguments);
  va_end(arguments);
}

/* `opening` comes before the first key. Returns whether there was any. */
static bool add_path(fks_phrase *phrase, const fks_yaml *node, const char *opening) {
  if (!node)
    return false;
  bool nested = add_path(phrase, node->parent, opening);
  if (node->key) {
    fks_phrase_add(phrase, "%s%s", nested ? "." : opening, node->key);
  } else if (nested) {
    int index = 0;
    for (const fks_yaml *item = node->parent->first; item && item != node; item = item->next)
      index++;
    fks_phrase_add(phrase, "[%d]", index);
  }
  return nested || node->key;
}

static fks_phrase place_of(const fks_reader *reader, const fks_yaml *node) {
  fks_phrase place = {0};
  const char *file = reader->card->file;
  if (file && node->line)
    fks_phrase_add(&place, "%s:%d", file, node->line);
  else if (file)
    fks_phrase_add(&place, "%s:--set", file);
  add_path(&place, node, file ? ": " : "");
  return place;
}

fksjet_status fks_place_of(fks_reader *reader, const fks_yaml *node, const char **place) {
  fks_phrase phrase = place_of(reader, node);
  *place = fks_reader_copy(reader, phrase.text, strlen(phrase.text));
  return *place ? FKSJET_OK : fks_out_of_memory(reader->error);
}

void fks_blame(const fks_reader *reader, const fks_yaml *node, const char *format, ...) {
  fks_phrase place = place_of(reader, node), cause = {0};
  va_list arguments;
  va_start(arguments, format);
  add_arguments(&cause, format, arguments);
  va_end(arguments);
  fks_error_set(reader->error, FKSJET_BAD_INPUT, "%s: %s", place.text, cause.text);
}

fksjet_status fks_warn(fks_reader *reader, const char *place, const char *format, ...) {
  fks_card *card = reader->card;
  fks_phrase cause = {0};
  va_list arguments;
  va_start(arguments, format);
  add_arguments(&cause, format, arguments);
  va_end(arguments);
  const char **warnings = fks_new(&card->arena, const char *, card->n_warnings + 1);
  const char *warning = fks_arena_printf(&card->arena, "%s: %s", place, cause.text);
  if (!warnings || !warning)
    return fks_out_of_memory(reader->error);
  for (int i = 0; i < card->n_warnings; i++)
    warnings[i] = card->warnings[i];
  warnings[card->n_warnings++] = warning;
  card->warnings = warnings;
  return FKSJET_OK;
}
