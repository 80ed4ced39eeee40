/* The modified Bessel functions of a moving charge's field. */
#pragma once

/* Both times e^x. The difference is kept apart, as it is the small one at large x. */
typedef struct {
  double k0, k1_less_k0;
} fks_scaled_bessel;

fks_scaled_bessel fks_bessel_k(double x);
