/* What a measurement with the card's luminosity would count, and how well: docs/nuclei.md. */
#pragma once

#include "result/result.h"

/* Fills result->expected from each histogram's highest order, if the card has a luminosity. False without
 * memory. */
bool fks_find_expected(fks_result *result);

/* Whether the histogram has counts, and whether it has the errors of a measurement. */
bool fks_has_expected_counts(const fks_result *result, const fks_histogram_card *histogram);
bool fks_has_expected_errors(const fks_result *result, const fks_histogram_card *histogram);
