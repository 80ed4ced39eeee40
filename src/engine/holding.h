/* Chooses which pT each real term holds (fks/hold.h): the one with which its events leave the bins of their
 * counter-events least often. It looks at the term's seeds, and needs no amplitude. */
#pragma once

#include "engine/integrand.h"

/* While the seeds are those of the Born alone. It may compile the analyses anew. */
fksjet_status fks_choose_held(fks_integrand *integrand, fks_arena *arena, fksjet_error *error);
