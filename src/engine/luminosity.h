/* Of each channel: the products of x f for its incoming partons. */
#pragma once

#include "fks/weights.h"

/* A beam without partons has NULL. */
void fks_luminosity_from(const fks_process *process, const vreal *const xf[2], fks_by_channel *luminosity);
