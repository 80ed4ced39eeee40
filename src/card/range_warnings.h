/* Edges and cuts at values that their variable never has. Each fills `warning` if it returns true. */
#pragma once

#include "card/intervals.h"
#include "card/reader.h"

bool fks_has_stray_edges(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning);

/* In the histogram's `cut` and `where`, and in its jets' `keep`. */
bool fks_has_stray_cuts(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning);
