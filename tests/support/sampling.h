/* Cards and integrals for the tests of the phase space and the subtraction. */
#pragma once

#include "../card/cards.h"
#include "sampler/grid_lanes.h"
#include "sampler/sobol.h"

#define TOY_PROTONS                                                                                          \
  "beams: [{particle: p, energy: 700, pdf: LHtoy}, {particle: p, energy: 300, pdf: LHtoy}]\n"
#define TOY_PHOTOPRODUCTION                                                                                  \
  "beams: [{particle: p, energy: 820, pdf: LHtoy},\n"                                                        \
  "  {particle: e-, energy: 27.5, flux: {type: ww, q2_max: 1, y: [0.2, 0.8]}, pdf: GRVG_HO}]\n"
#define TOY_PHOTONS                                                                                          \
  "beams: [{particle: gamma, energy: 60, pdf: GRVG_HO}, {particle: gamma, energy: 90, pdf: GRVG_HO}]\n"
#define TOY_DIS "beams: [{particle: p, energy: 920, pdf: LHtoy}, {particle: e-, energy: 27.5}]\n"
#define TOY_DIS_LEPTON_FIRST "beams: [{particle: e+, energy: 27.5}, {particle: p, energy: 920, pdf: LHtoy}]\n"
#define TOY_ANNIHILATION "beams: [{particle: e-, energy: 45}, {particle: e+, energy: 45}]\n"
#define TOY_COUPLING "couplings: {alpha_s: 0.118}\n"

typedef vreal (*integrand_function)(const vreal *random, const void *context);

static inline vreal mapped_value(integrand_function function, const void *context, const fks_grid *grid,
                                 fks_sobol *sobol, vreal *intervals) {
  vreal random[FKS_MAX_DIMENSIONS];
  fks_sobol_next(sobol, random);
  vreal jacobian = fks_grid_map(grid, random, intervals);
  return jacobian * function(random, context);
}

/* Requires the integral over the unit cube, with an adapted grid, to be `expected` within five standard
 * deviations, and those to be below `precision` of it. `points` are those of a pass and of a replica. */
static inline void assert_integral(integrand_function function, const void *context, int dimensions,
                                   int points, double expected, double precision) {
  enum { PASSES = 10, REPLICAS = 24 };
  fks_sobol sobol;
  fks_grid grid;
  vreal intervals[FKS_MAX_DIMENSIONS];
  fks_sobol_init(&sobol);
  fks_grid_init(&grid, dimensions, 0);
  fks_sobol_seek(&sobol, (fks_stream){.seed = 2}, dimensions, 0);
  for (int pass = 0; pass < PASSES; pass++) {
    fks_grid_scores scores = {0};
    for (int done = 0; done < points; done += FKS_LANES) {
      vreal value = mapped_value(function, context, &grid, &sobol, intervals) / expected;
      fks_grid_score(&grid, intervals, value * value, &scores);
    }
    fks_grid_refine(&grid, &scores);
  }
  double sum = 0, squares = 0;
  for (uint32_t replica = 0; replica < REPLICAS; replica++) {
    fks_sobol_seek(&sobol, (fks_stream){.seed = 1, .replica = replica}, dimensions, 0);
    vreal total = {0};
    for (int done = 0; done < points; done += FKS_LANES)
      total += mapped_value(function, context, &grid, &sobol, intervals);
    double deviation = v_sum(total) / (points * expected) - 1;
    sum += deviation;
    squares += deviation * deviation;
  }
  double mean = sum / REPLICAS, error = sqrt((squares / REPLICAS - mean * mean) / (REPLICAS - 1));
  require(fabs(mean) <= 5 * error + 1e-12 && error < precision, "the integral is off by %g +- %g", mean,
          error);
}
