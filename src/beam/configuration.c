#include "beam/configuration.h"

#include <string.h>

/* Those of LHAPDF's own file that change no number of ours. */
static const char *const IDLE_KEYS[] = {"Verbosity", "Pythia6LambdaV5Compat", "MUp", "MDown", "MStrange",
                                        NULL};

static bool is_configured(const fks_metadata *metadata, const fks_metadata_entry *entry) {
  const char *slash = strrchr(entry->path, '/');
  if (!slash || strcmp(slash, "/lhapdf.conf") != 0 || fks_metadata_find(metadata, entry->key) != entry)
    return false;
  for (const char *const *key = IDLE_KEYS; *key; key++)
    if (!strcmp(entry->key, *key))
      return false;
  const fks_metadata_entry *built_in = NULL;
  for (const fks_metadata_entry *older = entry->older; older; older = older->older)
    if (older->path != entry->path && !strcmp(older->key, entry->key))
      built_in = older;
  return !built_in || !fks_metadata_values_agree(entry->values, built_in->values);
}

/* The one with the next key after `key`. */
static const fks_metadata_entry *find_next(const fks_metadata *metadata, const char *key) {
  const fks_metadata_entry *next = NULL;
  for (const fks_metadata_entry *entry = metadata->newest; entry; entry = entry->older)
    if (strcmp(entry->key, key) > 0 && (!next || strcmp(entry->key, next->key) < 0) &&
        is_configured(metadata, entry))
      next = entry;
  return next;
}

const char *fks_configured_settings(const fks_metadata *metadata, fks_arena *arena) {
  const char *text = "";
  for (const fks_metadata_entry *entry = find_next(metadata, ""); text && entry;
       entry = find_next(metadata, entry->key)) {
    text = fks_arena_printf(arena, "%s%s%s:", text, *text ? ", " : "", entry->key);
    for (const fks_metadata_value *value = entry->values; text && value; value = value->next)
      text = fks_arena_printf(arena, "%s %s", text, value->text);
  }
  return text;
}
