/* Most points of a projected term add nothing: each of their events has the projection's entries. */
#pragma once

#include "engine/integrand.h"

/* The lanes in which some event differs from the projection in a bin, a scale or a share. `scratch` has room
 * for the slots of all events, and for the projection's twice. */
vmask fks_uncancelled_lanes(const fks_integrand *integrand, const fks_term *term, const fks_pack *pack,
                            vmask *scratch);
