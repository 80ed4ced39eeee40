#include "card/sections.h"

fksjet_status fks_read_histogram_data(fks_reader *reader, const fks_yaml *node,
                                      fks_histogram_card *histogram) {
  histogram->data = NULL;
  return node ? fks_refuse(reader, node, "not built yet") : FKSJET_OK;
}
