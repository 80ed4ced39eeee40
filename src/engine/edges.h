#pragma once

#include "engine/integrand.h"

/* Finds where the bins of the one-jet Born change, and gives that map to the projected terms, if there are
 * any. False without memory. */
bool fks_map_edges(fks_integrand *integrand, fks_arena *arena);
