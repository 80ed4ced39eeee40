/* The checks of card/warnings.c that concern leptons, photons and weak bosons. */
#pragma once

#include "base/phrase.h"
#include "card/card.h"

bool fks_has_swapped_boson_cuts(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning);
bool fks_has_asymmetry_by_masses(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning);

/* These are for NLO. */
bool fks_may_need_absorptive_part(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning);
bool fks_has_symmetric_boson_cuts(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning);
bool fks_resolves_jacobian_peak(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning);
bool fks_has_bins_without_born(const fks_card *card, const fks_histogram_card *h, fks_phrase *warning);

/* Whether its Born events sit at the variable's value without emission, or pile up towards it. */
bool fks_bosons_reach_limit(const fks_card *card, const fks_histogram_card *h, fks_variable_kind kind);
