#include "card/formats.h"

#include <stdio.h>
#include <string.h>

#include "card/sections.h"

const fks_name fks_format_choices[] = {{"yoda", FKS_FORMAT_YODA},       {"yoda1", FKS_FORMAT_YODA1},
                                       {"hepdata", FKS_FORMAT_HEPDATA}, {"csv", FKS_FORMAT_CSV},
                                       {"yoda2", FKS_FORMAT_YODA},      {0}};

static fksjet_status add_format(const fks_reader *reader, const fks_yaml *node, unsigned *formats) {
  int format = 0;
  FKS_TRY(fks_read_choice(reader, node, fks_format_choices, &format));
  *formats |= (unsigned)format;
  return FKSJET_OK;
}

static fksjet_status add_formats(const fks_reader *reader, const fks_yaml *node, unsigned *formats) {
  FKS_TRY(fks_check_scalar(reader, node, "a list such as [yoda, csv]"));
  for (const char *at = node->text;; at++) {
    char word[81];
    at += strspn(at, " ");
    size_t length = strcspn(at, ",");
    snprintf(word, sizeof word, "%.*s", (int)length, at);
    fks_yaml one = *node;
    one.text = word;
    FKS_TRY(add_format(reader, &one, formats));
    at += length;
    if (!*at)
      return FKSJET_OK;
  }
}

fksjet_status fks_read_formats_section(fks_reader *reader, const fks_yaml *node) {
  unsigned *formats = &reader->card->formats;
  if (node->kind != FKS_YAML_LIST)
    return node->kind == FKS_YAML_NULL ? FKSJET_OK : add_formats(reader, node, formats);
  for (const fks_yaml *item = node->first; item; item = item->next)
    FKS_TRY(add_format(reader, item, formats));
  return FKSJET_OK;
}

fksjet_status fks_read_formats_option(const char *option, const char *text, unsigned *formats,
                                      fksjet_error *error) {
  fks_card none = {0};
  fks_reader reader = {.card = &none, .error = error};
  return add_formats(&reader, &(fks_yaml){.kind = FKS_YAML_SCALAR, .key = option, .text = text}, formats);
}
