/* FastJet and the SISCone library, for tests in C. */
#pragma once

#ifdef __cplusplus
extern "C" {
/* C++ lacks the qualifier. A card has it only behind a pointer, so its layout is the same. */
#define _Atomic /* NOLINT(bugprone-reserved-identifier) */
#endif

#include "analysis/plain_event.h"
#include "card/card.h"

/* In order of pT, or of energy for Durham and JADE; `keep` is ignored. Not for the Snowmass cone. */
particles fastjet_jets(const fks_jet_card *definition, const particles *partons);

/* The Durham y_{k,k+1}. */
double fastjet_durham_y(const particles *partons, int k);

#ifdef __cplusplus
#undef _Atomic
}
#endif
