/* A nucleus that another passes absorbs some of its photons, and then emits neutrons. */
#pragma once

#include "base/nuclei.h"

/* The mean number absorbed by lead or gold, times b^2 in fm^2, from a point charge that passes at the
 * distance b with the Lorentz factor gamma. It is in units of Z^2 alpha. */
double fks_absorbed_photons(fks_nucleus nucleus, double gamma, double b);
