/* The helicities with just two legs of one sign, for gluons and photons with at most one quark line
 * (Parke and Taylor, Phys. Rev. Lett. 56 (1986) 2459; Mangano and Parke, Phys. Rept. 200 (1991) 301).
 * They share their dependence on the order of the gluons, and so need one sum over colour. */
#pragma once

#include "amplitude/recursion/point.h"

/* Fills in the common vector of partial amplitudes, and returns the factor by which its square
 * gives the sum over those helicities, with their signs and without their mirror images. Needs five legs or
 * more. */
vreal fks_parke_taylor(const fks_bg_point *point, const fks_colour_basis *basis, const int *legs,
                       fks_polarised polarised, vcomplex *amplitudes);
