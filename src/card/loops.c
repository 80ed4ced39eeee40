#include <string.h>

#include "card/sections.h"

static const double default_accuracy = 1e-3;

/* Numerical programs take about a millisecond for four legs, of which a lepton current is one, and
 * twenty times as long for each further leg. */
static double default_cost(const fks_card *card) {
  int legs = card->process.jets + (card->collision == FKS_COLLISION_ANNIHILATION ? 1 : 2);
  legs += fks_gives_leptons(card->process.bosons) + fks_count_photons(card->process.bosons);
  return legs > 4 ? 1e-3 * pow(20, legs - 4) : 1e-3;
}

static fksjet_status read_path(const fks_reader *reader, const fks_yaml *node, const char **path) {
  FKS_TRY(fks_read_string(reader, node, path));
  return node && !**path ? fks_refuse(reader, node, "is empty; give a file's name") : FKSJET_OK;
}

static fksjet_status read_order_line(const fks_reader *reader, const fks_yaml *node, const char **line) {
  FKS_TRY(fks_read_string(reader, node, line));
  if (!**line || strpbrk(*line, "\r\n|") || strstr(*line, "->"))
    return fks_refuse(reader, node, "expected one line with a keyword and its value, and no '|' or '->'");
  return FKSJET_OK;
}

static fksjet_status read_order_lines(fks_reader *reader, const fks_yaml *node) {
  fks_loops_card *loops = &reader->card->loops;
  bool list = node->kind == FKS_YAML_LIST;
  const char **lines = fks_reader_take(reader, (list ? node->n_children + 1 : 1) * sizeof *lines);
  if (!lines)
    return fks_out_of_memory(reader->error);
  loops->order_lines = lines;
  if (!list)
    return read_order_line(reader, node, &lines[loops->n_order_lines++]);
  for (const fks_yaml *child = node->first; child; child = child->next)
    FKS_TRY(read_order_line(reader, child, &lines[loops->n_order_lines++]));
  return FKSJET_OK;
}

static fksjet_status read_parameter(const fks_reader *reader, const fks_yaml *node,
                                    fks_loop_parameter *parameter) {
  parameter->name = node->key;
  if (node->kind != FKS_YAML_LIST)
    return fks_read_number(reader, node, FKS_FINITE(FKS_PURE), &parameter->real);
  if (node->n_children != 2)
    return fks_refuse(reader, node, "expected a number, or [real, imaginary]");
  FKS_TRY(fks_read_number(reader, node->first, FKS_FINITE(FKS_PURE), &parameter->real));
  return fks_read_number(reader, node->last, FKS_FINITE(FKS_PURE), &parameter->imaginary);
}

static fksjet_status read_parameters(fks_reader *reader, const fks_yaml *node) {
  enum { MAX_PARAMETERS = 1000 };
  fks_loops_card *loops = &reader->card->loops;
  FKS_TRY(fks_check_names(reader, node, MAX_PARAMETERS));
  fks_loop_parameter *parameters = fks_reader_take(reader, (node->n_children + 1) * sizeof *parameters);
  if (!parameters)
    return fks_out_of_memory(reader->error);
  loops->parameters = parameters;
  for (const fks_yaml *child = node->first; child; child = child->next)
    FKS_TRY(read_parameter(reader, child, &parameters[loops->n_parameters++]));
  return FKSJET_OK;
}

static fksjet_status read_provider(fks_reader *reader, const fks_yaml *node) {
  fks_loops_card *loops = &reader->card->loops;
  const fks_yaml *library, *lines = fks_yaml_get(node, "order_lines"),
                           *parameters = fks_yaml_get(node, "parameters");
  FKS_TRY(fks_require(reader, node, "library", "the path of the provider's shared library", &library));
  FKS_TRY(read_path(reader, library, &loops->library));
  FKS_TRY(read_path(reader, fks_yaml_get(node, "contract"), &loops->contract));
  FKS_TRY(read_path(reader, fks_yaml_get(node, "order"), &loops->order));
  if (lines)
    FKS_TRY(read_order_lines(reader, lines));
  if (parameters)
    FKS_TRY(read_parameters(reader, parameters));
  loops->accuracy = default_accuracy;
  loops->cost = default_cost(reader->card);
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "accuracy"), FKS_RANGE('(', 0, 0.01, ']', FKS_FRACTION),
                          &loops->accuracy));
  return fks_read_number(reader, fks_yaml_get(node, "cost"), FKS_POSITIVE(FKS_TIME), &loops->cost);
}

const fks_name fks_provider_names[] = {{"builtin", false}, {"blha", true}, {"blha2", true}, {0}};

fksjet_status fks_read_loops_section(fks_reader *reader, const fks_yaml *node) {
  fks_loops_card *loops = &reader->card->loops;
  FKS_TRY(fks_check_keys(reader, node, fks_loops_keys));
  FKS_TRY(fks_place_of(reader, node, &loops->place));
  if (node->n_children == 0)
    return FKSJET_OK;
  const fks_yaml *provider;
  FKS_TRY(
      fks_require(reader, node, "provider", "blha, or builtin to leave the other keys unused", &provider));
  FKS_TRY(fks_read_switch(reader, provider, fks_provider_names, &loops->blha));
  return loops->blha ? read_provider(reader, node) : FKSJET_OK;
}
