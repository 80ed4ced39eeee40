#include "card/sections.h"

fksjet_status fks_read_grids_section(fks_reader *reader, const fks_yaml *node) {
  return node->kind == FKS_YAML_NULL ? FKSJET_OK : fks_refuse(reader, node, "not built yet");
}
