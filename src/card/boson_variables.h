/* The variables of leptons, photons and missing momentum: their names, and which process has which. */
#pragma once

#include "base/words.h"
#include "card/variables.h"

/* (mT of the boson + ht) / 2. In a process without bosons their variables are 0 here, which leaves ht / 2. */
#define FKS_DEFAULT_BOSON_SCALE "(sqrt(m_boson^2 + pt_boson^2) + ht) / 2"

/* Whether the card's process or a histogram's makes bosons, even before the histograms are read. */
bool fks_names_bosons(const fks_card *card);

/* pt_lepton1, y_boson and the like. `name` is in lower case. */
bool fks_look_up_particle(const char *name, fks_variable *variable);

/* The name of one of those. */
fks_variable_name fks_name_of_particle(fks_variable variable);

/* Offers the names that the card's process has. The suggestion then points into `nearest`. */
void fks_suggest_particles(const fks_card *card, fks_suggestion *suggestion, fks_variable_name *nearest);

/* Refuses the variables that a histogram uses, and its own process lacks. */
fksjet_status fks_check_boson_variables(const fks_reader *reader, const fks_histogram_card *histogram);
