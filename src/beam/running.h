/* The running of the strong coupling, as formulas. alpha_s.c tabulates them; t is ln(mu^2/GeV^2). */
#pragma once

#include "beam/beams.h"

enum { FKS_MAX_LOOPS = 5, FKS_MAX_EXPANDED_LOOPS = 4, FKS_MAX_REGIONS = 4 };

/* The scales with one number of flavours. */
typedef struct {
  int flavours;
  double t_low;   /* its threshold; unused in the lowest region */
  double t_mass;  /* of the quark that the threshold adds; for the decoupling alone */
  double t_ref;   /* of Lambda for the expansion; otherwise where 1/alpha_s is `inverse` */
  double inverse; /* added to 1/alpha_s of the expansion */
} fks_flavour_region;

typedef struct {
  enum { FKS_RUNNING_EXACT, FKS_RUNNING_EXPANDED } form; /* the equation solved, or a series in 1/ln */
  int loops;
  int n_regions;
  fks_flavour_region regions[FKS_MAX_REGIONS]; /* ascending */
} fks_running;

/* 1/alpha_s by the region's formula. At most 1/FKS_ALPHA_S_MAX, or NaN, near the Landau pole and beyond. */
double fks_running_inverse(const fks_running *running, int region, double t);

/* A threshold belongs to the region below it. */
int fks_running_region(const fks_running *running, double t);

/* 1/alpha_s in region `to` from that in `from`, both at t, by the decoupling relation of the upper one's
 * quark to the given order in alpha_s. */
double fks_running_decouple(const fks_running *running, int from, int to, double t, double inverse,
                            int order);

/* Fixes the other regions from one, with the decoupling relations to the given order in alpha_s. */
void fks_running_match(fks_running *running, int known_region, int order);
