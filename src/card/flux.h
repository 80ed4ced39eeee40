/* What a beam radiates: photons (docs/beams.md and docs/nuclei.md), or a pomeron (docs/diffraction.md). */
#pragma once

#include <stdbool.h>

typedef enum {
  FKS_FLUX_NONE,
  FKS_FLUX_WW,       /* a lepton's, up to a virtuality q2_max */
  FKS_FLUX_WW_ANGLE, /* a lepton's, up to a scattering angle theta_max */
  FKS_FLUX_PROTON,   /* elastic */
  FKS_FLUX_NUCLEUS,  /* a point charge beyond an impact parameter b_min, or a Woods-Saxon one */
  FKS_FLUX_TABLE,
  FKS_FLUX_POMERON, /* or the reggeon; the beam stays a hadron, whose partons are those of the exchange */
} fks_flux_kind;

/* How many of two nuclei emit neutrons. */
typedef enum { FKS_NEUTRONS_ANY, FKS_NEUTRONS_NONE, FKS_NEUTRONS_ONE_SIDE, FKS_NEUTRONS_BOTH } fks_neutrons;

/* f(y, t) goes as exp(slope t) y^(1 - 2 (intercept + alpha_prime t)), in units of GeV. */
typedef struct {
  double intercept, alpha_prime, slope;
  double norm;        /* y f(y) at y = 0.003, integrated down to t = -1 */
  double common_norm; /* a factor on that: the pomeron's norm for the reggeon, and 1 for itself */
  double t_min, t_max;
  bool assumed; /* the card gives no intercept */
} fks_regge;

/* The density f(y) of photons or pomerons with a fraction y of the beam's energy (per nucleon). */
typedef struct {
  fks_flux_kind kind;
  double y_min, y_max; /* 0 <= y_min < y_max <= 1 */
  double q2_max;       /* GeV^2 */
  double theta_max;    /* rad */
  double charge;       /* Z */
  double b_min;        /* fm; 0 with a form factor */
  double radius;       /* fm, of the nucleus; 0 if only b_min is known */
  bool b_min_guessed;  /* it is twice the radius, for want of the other beam's */
  bool woods_saxon;
  double skin, sigma_nn; /* fm and mb; with that form factor */
  bool wounded;          /* its opacity counts struck nucleons, not collisions */
  fks_neutrons neutrons;
  fks_regge regge;
  int n_table; /* at least 2, with y ascending and f >= 0 */
  const double *table_y, *table_f;
} fks_flux;
