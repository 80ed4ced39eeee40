/* The keys of an LHAPDF set, in layers: a member's header over the .info over lhapdf.conf. */
#pragma once

#include "beam/lines.h"

typedef struct fks_metadata_value {
  const char *text;
  int line;
  struct fks_metadata_value *next;
} fks_metadata_value;

typedef struct fks_metadata_entry {
  const char *key, *path;
  int line;
  bool is_list;
  int n_values;
  fks_metadata_value *values;
  const struct fks_metadata_entry *older;
} fks_metadata_entry;

typedef struct {
  const char *path; /* the file to blame for a missing key */
  const fks_metadata_entry *newest;
} fks_metadata;

/* Records a fault in an entry's value. */
#define fks_entry_fail(entry, error, format, ...)                                                            \
  fks_text_fail(entry, error, "%s: " format, (entry)->key, ##__VA_ARGS__)

/* Lays the YAML mapping of `text`, which starts at its file's first line, over the keys so far. */
fksjet_status fks_metadata_add(fks_metadata *metadata, fks_text text, fks_arena *arena, fksjet_error *error);

/* NULL if the key is missing or empty. */
const fks_metadata_entry *fks_metadata_find(const fks_metadata *metadata, const char *key);

/* These fail if the key is missing, or if a number is outside [low, high]. */
fksjet_status fks_metadata_number(const fks_metadata *metadata, const char *key, double low, double high,
                                  double *value, fksjet_error *error);
fksjet_status fks_metadata_integer(const fks_metadata *metadata, const char *key, int low, int high,
                                   int *value, fksjet_error *error);
fksjet_status fks_metadata_list(const fks_metadata *metadata, const char *key, double low, double high,
                                fks_arena *arena, double **values, int *count, fksjet_error *error);

fksjet_status fks_metadata_text(const fks_metadata *metadata, const char *key, const char **text,
                                fksjet_error *error);

/* The place of the key's value among `names`, which end with NULL. */
fksjet_status fks_metadata_choice(const fks_metadata *metadata, const char *key, const char *const *names,
                                  int *choice, fksjet_error *error);

/* As numbers, or as words in any spelling. */
bool fks_metadata_values_agree(const fks_metadata_value *a, const fks_metadata_value *b);
