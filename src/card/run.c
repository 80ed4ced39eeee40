#include <string.h>

#include "card/sections.h"

static const double default_precision = 0.01, default_checkpoint_seconds = 60;
enum { DEFAULT_SEED = 1 };

static fksjet_status read_checkpoint(const fks_reader *reader, const fks_yaml *node, double *seconds) {
  const fks_name *word = node->kind == FKS_YAML_SCALAR ? fks_find_name(fks_boolean_names, node->text) : NULL;
  if (!word)
    return fks_read_number(reader, node, FKS_POSITIVE(FKS_TIME), seconds);
  *seconds = word->value ? default_checkpoint_seconds : 0;
  return FKSJET_OK;
}

static fksjet_status read_warm_up(const fks_reader *reader, const fks_yaml *node, fks_card *card) {
  const char *folder = NULL;
  FKS_TRY(fks_read_string(reader, node, &folder));
  card->run.warm_up = fks_card_path(card, folder, &card->arena);
  return card->run.warm_up ? FKSJET_OK : fks_out_of_memory(reader->error);
}

static fksjet_status read_aim(const fks_reader *reader, const fks_yaml *node, fks_aim *aim) {
  int choice = 0;
  FKS_TRY(fks_read_choice(reader, node, fks_aim_names, &choice));
  *aim = (fks_aim)choice;
  return FKSJET_OK;
}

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
  if (strcmp(key, "aim") == 0)
    return read_aim(reader, node, &run->aim);
  if (strcmp(key, "checkpoint") == 0)
    return read_checkpoint(reader, node, &run->checkpoint_seconds);
  return fks_refuse(reader, node, "not an option of the run");
}

fksjet_status fks_read_run_section(fks_reader *reader, const fks_yaml *node) {
  fks_run_card *run = &reader->card->run;
  run->seed = DEFAULT_SEED;
  run->checkpoint_seconds = default_checkpoint_seconds;
  FKS_TRY(fks_check_keys(reader, node, fks_run_keys));
  for (const fks_yaml *child = node->first; child; child = child->next)
    if (child->kind != FKS_YAML_NULL)
      FKS_TRY(strcmp(child->key, "warm_up") == 0 ? read_warm_up(reader, child, reader->card)
                                                 : read_value(reader, child, child->key, run));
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
