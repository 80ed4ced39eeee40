#include "card/events.h"

#include "card/sections.h"

enum { MAX_OPTIONS = 1000, NO_FORMAT = FKS_EVENT_FORMATS };

const fks_name fks_event_format_names[] = {{"hepmc3", FKS_HEPMC3},
                                           {"lhef", FKS_LHEF},
                                           {"none", NO_FORMAT},
                                           {"hepmc", FKS_HEPMC3},
                                           {"lhe", FKS_LHEF},
                                           {"lhef3", FKS_LHEF},
                                           {0}};

static fksjet_status read_format(const fks_reader *reader, const fks_yaml *node, fks_events_card *events) {
  int format = NO_FORMAT;
  FKS_TRY(fks_read_choice(reader, node, fks_event_format_names, &format));
  if (format != NO_FORMAT)
    events->formats[format] = true;
  return FKSJET_OK;
}

static fksjet_status read_formats(const fks_reader *reader, const fks_yaml *node, fks_events_card *events) {
  if (!node || node->kind != FKS_YAML_LIST)
    return read_format(reader, node, events);
  for (const fks_yaml *item = node->first; item; item = item->next)
    FKS_TRY(read_format(reader, item, events));
  return FKSJET_OK;
}

static fksjet_status read_options(fks_reader *reader, const fks_yaml *node, fks_events_card *events) {
  FKS_TRY(fks_check_names(reader, node, MAX_OPTIONS));
  events->option_names = fks_new(&reader->card->arena, const char *, node->n_children);
  events->option_values = fks_new(&reader->card->arena, const char *, node->n_children);
  if (!events->option_names || !events->option_values)
    return fks_out_of_memory(reader->error);
  for (const fks_yaml *option = node->first; option; option = option->next) {
    FKS_TRY(fks_check_scalar(reader, option, "a word or a number"));
    events->option_names[events->n_options] = option->key;
    events->option_values[events->n_options++] = option->text;
  }
  return FKSJET_OK;
}

static fksjet_status read_plugin(fks_reader *reader, const fks_yaml *node, fks_events_card *events) {
  const fks_yaml *plugin = fks_yaml_get(node, "plugin"), *options = fks_yaml_get(node, "options");
  if (!plugin)
    return fks_forbid(reader, node, "options", "these are a plug-in's, and there is no plugin");
  FKS_TRY(fks_read_string(reader, plugin, &events->plugin));
  if (!*events->plugin)
    return fks_refuse(reader, plugin, "is empty; give the path of a shared library");
  FKS_TRY(fks_place_of(reader, plugin, &events->plugin_place));
  return options ? read_options(reader, options, events) : FKSJET_OK;
}

const fks_name fks_sampling_names[] = {
    {"independent", FKS_SAMPLING_INDEPENDENT}, {"sobol", FKS_SAMPLING_SOBOL}, {0}};

static fksjet_status read_mapping(fks_reader *reader, const fks_yaml *node, fks_events_card *events) {
  FKS_TRY(fks_check_keys(reader, node, fks_events_keys));
  const fks_yaml *format = fks_yaml_get(node, "format");
  FKS_TRY(read_formats(reader, format, events));
  if (!format)
    FKS_TRY(fks_forbid(reader, node, "gzip", "there is no file to compress; give format: hepmc3 or lhef"));
  FKS_TRY(fks_read_switch(reader, fks_yaml_get(node, "gzip"), fks_boolean_names, &events->gzip));
  FKS_TRY(fks_read_count(reader, fks_yaml_get(node, "groups"), 1, INT64_MAX, &events->groups));
  int sampling = FKS_SAMPLING_UNSTATED;
  FKS_TRY(fks_read_choice(reader, fks_yaml_get(node, "sampling"), fks_sampling_names, &sampling));
  events->sampling = (fks_event_sampling)sampling;
  return read_plugin(reader, node, events);
}

fksjet_status fks_read_events_section(fks_reader *reader, const fks_yaml *node) {
  if (node->kind == FKS_YAML_NULL)
    return FKSJET_OK;
  if (reader->card->n_processes > 1)
    return fks_refuse(reader, node, FKS_EVENTS_OF_SEVERAL_PROCESSES);
  fks_events_card *events = fks_reader_take(reader, sizeof *events);
  if (!events)
    return fks_out_of_memory(reader->error);
  reader->card->events = events;
  FKS_TRY(fks_place_of(reader, node, &events->place));
  return node->kind == FKS_YAML_MAPPING ? read_mapping(reader, node, events)
                                        : read_formats(reader, node, events);
}
