/* Newton's method for a way out of a thin region: one condition goes to a goal, and the others stay on their
 * sides as far as they can. Random steps fail there, as nearly all of them leave the region. */
#pragma once

#include "base/arena.h"
#include "sampler/terrain.h"

typedef struct {
  const fks_terrain *terrain;
  fks_location at;
  int condition, steps;
  double goal, value; /* of that condition */
  bool blocked;       /* another one moves with it, and would leave its side */
  long looks;
  struct fks_constraint *constraints; /* of each condition */
  fks_values *values;
} fks_solver;

/* False without memory. */
bool fks_solver_init(fks_solver *solver, int most_conditions, fks_arena *arena);

/* Holds the sides on which these values are, in their first place. They need not be those of any start. */
void fks_solver_hold(fks_solver *solver, const fks_terrain *terrain, const fks_values *values);

/* Then: holds the very values of the conditions that have several windows. */
void fks_solver_hold_bins(fks_solver *solver);

/* From a point with these values. `condition` is -1 if the sides alone are wanted. */
void fks_solver_start(fks_solver *solver, const fks_location *at, const fks_values *values, int condition,
                      double goal);

/* Moves solver->at, and says what is there. False, with no move, once it has arrived or given up. */
bool fks_solver_step(fks_solver *solver, fks_sighting *seen);
