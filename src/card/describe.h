/* What the layers above may want to say of a card's processes, without knowing the types of collision. */
#pragma once

#include "card/card.h"

bool fks_process_has_component(const fks_process_card *process, const char *name);

/* "deep-inelastic scattering" or "annihilation"; NULL where partons and photons collide. */
const char *fks_collision_in_words(const fks_card *card);

/* "a photon", "a photon or a Z" or "a W"; NULL where the beams exchange none. */
const char *fks_exchange_in_words(const fks_card *card, const fks_process_card *process);

/* The value of `process.exchange`, where a beam is a lepton. */
const char *fks_name_of_exchange(const fks_process_card *process);

static inline bool fks_has_dis_ranges(const fks_process_card *process) {
  return process->q2_max > 0;
}

typedef struct {
  char text[240];
} fks_process_name;

/* "3 jets", "W+ + 1 jet" or "Z". */
fks_process_name fks_name_final_state(const fks_process_card *process);

/* "3 jets at NLO", and whatever else tells it from the card's other processes. Plain ASCII. */
fks_process_name fks_name_process(const fks_card *card, const fks_process_card *process);

/* Such as "pointlike" or "direct + single_resolved"; empty if all the card's processes have the same. */
fks_process_name fks_name_own_components(const fks_card *card, const fks_process_card *process);
