#pragma once

#include "engine/integrand.h"

/* From amplitudes to bins, for the `lanes` of a pack that the analysis took. `serial` differs for
 * each call in a stream. */
void fks_weigh_pack(const fks_integrand *integrand, fks_worker *worker, const fks_block *block,
                    fks_pack *pack, vmask lanes, uint64_t serial, fks_block_result *result);
