#include "data/data.h"

fksjet_status fks_data_load(const fks_card *card, fks_arena *arena, const fks_data **data,
                            fksjet_error *error) {
  *data = NULL;
  for (int i = 0; i < card->n_histograms; i++)
    if (card->histograms[i].data)
      return (*data = fks_data_new(card, arena)) ? FKSJET_OK : fks_out_of_memory(error);
  return FKSJET_OK;
}
