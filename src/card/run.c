#include <string.h>

#include "card/sections.h"

static const double default_precision = 0.01;
enum { DEFAULT_SEED = 1 };

static fksjet_status read_value(const fks_reader *reader, const fks_yaml *node, const char *key,
                                fks_run_card *run) {
  if (strcmp(key, "precision") == 0)
    return fks_read_number(reader, node, FKS_RANGE('(', 0, 1, ')', FKS_FRACTION), &run->precision);
  if (strcmp(key, "time") == 0)
    return fks_read_number(reader, node, FKS_POSITIVE(FKS_TIME), &run->seconds);
  if (strcmp(key, "points") == 0)
    return fks_read_count(reader, node, 1, UINT64_MAX, &run->points);
  if (strcmp(key, "seed") == 0)
    return fks_read_count(reader, node, 0, UINT64_MAX, &run->seed);
  if (strcmp(key, "threads") == 0)
    return fks_read_int(reader, node, 0, FKS_MAX_THREADS, &run->threads);
  return fks_refuse(reader, node, "not an option of the run");
}

fksjet_status fks_read_run_section(fks_reader *reader, const fks_yaml *node) {
  fks_run_card *run = &reader->card->run;
  run->seed = DEFAULT_SEED;
  FKS_TRY(fks_check_keys(reader, node, FKS_KEYS("precision", "time", "points", "seed", "threads")));
  for (const fks_yaml *child = node->first; child; child = child->next)
    if (child->kind != FKS_YAML_NULL)
      FKS_TRY(read_value(reader, child, child->key, run));
  if (run->precision == 0 && run->seconds == 0 && run->points == 0)
    run->precision = default_precision;
  return FKSJET_OK;
}

fksjet_status fks_card_read_run_option(const char *option, const char *text, fks_run_card *run,
                                       fksjet_error *error) {
  fks_card none = {0};
  fks_reader reader = {.card = &none, .error = error};
  fks_yaml node = {.kind = FKS_YAML_SCALAR, .key = option, .text = text};
  if (strlen(text) > FKS_MAX_VALUE_BYTES)
    return fks_refuse(&reader, &node, "too long for a number");
  return read_value(&reader, &node, option + strspn(option, "-"), run);
}
