#pragma once

#include "simd/simd.h"

/* The real dilogarithm Li2(x) for x <= 1. */
vreal v_dilog(vreal x);
