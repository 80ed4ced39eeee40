#include "engine/engine.h"

#include <math.h>

/* Cuts lie this far below the softest events seen, which need not be the softest there are. */
static const double HT_MARGIN = 0.5, KT_MARGIN = 0.25;

/* `lowest` is infinite for a measure that the process does not need. */
static fksjet_status update(const fks_card *card, const char *key, double given, double margin, double lowest,
                            double *cut, fksjet_error *error) {
  if (lowest < given)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s: the analysis reaches the generation cut: it takes an event at %.4g GeV, below the "
                    "%s of %.4g GeV; lower that, or leave it out to have it found",
                    card->generation.place, lowest, key, given);
  if (lowest < FKS_SINGULAR * card->sqrt_s)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s: the analysis is not infrared safe: it takes an event at %.2g GeV, so that no %s can "
                    "keep it from the singular regions",
                    card->generation.place, lowest, key);
  if (isinf(lowest) || (*cut > 0 && lowest >= *cut))
    return FKSJET_OK;
  double second_digit = pow(10, floor(log10(margin * lowest)) - 1);
  *cut = given > 0 ? given : floor(margin * lowest / second_digit) * second_digit;
  return FKSJET_OK;
}

fksjet_status fks_update_generation(const fks_card *card, const fks_block_counts *counts,
                                    fks_generation_card *cuts, fksjet_error *error) {
  const fks_generation_card *given = &card->generation;
  FKS_TRY(update(card, "ht_min", given->ht_min, HT_MARGIN, counts->lowest_ht, &cuts->ht_min, error));
  return update(card, "kt_min", given->kt_min, KT_MARGIN, counts->lowest_kt, &cuts->kt_min, error);
}
