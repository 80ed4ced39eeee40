#include "engine/engine.h"

static fksjet_status verify(const fks_card *card, const char *key, bool given, double cut, double lowest,
                            fksjet_error *error) {
  if (lowest >= cut)
    return FKSJET_OK;
  return fks_fail(error, FKSJET_BAD_INPUT,
                  "%s: the analysis reaches the generation cut: it takes an event at %.4g GeV, below the "
                  "%s of %.4g GeV %s",
                  card->generation.place, lowest, key, cut,
                  given ? "that the card sets; lower that, or leave it out to have it found"
                        : "that was found for it; set a lower one in the card");
}

fksjet_status fks_verify_generation(const fks_card *card, const fks_generation_card *cuts,
                                    const fks_block_counts *counts, fksjet_error *error) {
  FKS_TRY(verify(card, "ht_min", card->generation.ht_min > 0, cuts->ht_min, counts->lowest_ht, error));
  return verify(card, "kt_min", card->generation.kt_min > 0, cuts->kt_min, counts->lowest_kt, error);
}
