/* The weights of an event group, still open: without densities and couplings, by channel, and with
 * the logarithms of the scales apart. */
#pragma once

#include "fks/channel.h"
#include "simd/simd.h"

typedef struct {
  vreal of[FKS_MAX_CHANNELS];
} fks_by_channel;

typedef struct {
  /* The event: the real point's momenta and x. */
  fks_by_channel real;
  /* The Born point's momenta and x; the coefficients of 1, ln(muF^2) and ln(muR^2). */
  fks_by_channel born, born_log_mu_f, born_log_mu_r;
  /* The Born point's momenta with the real point's x: what is collinear to a beam. */
  fks_by_channel collinear, collinear_log_mu_f;
} fks_weights;
