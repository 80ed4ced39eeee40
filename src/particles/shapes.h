/* Event shapes of any number of massive particles. docs/shower.md says how masses enter. */
#pragma once

#include "particles/clustering.h"

/* A variable's value is at its kind plus its rank. */
enum { FKS_SHAPE_VALUES = FKS_VAR_DURHAM_Y + FKS_MOST_RESOLVED_JETS };

/* FKS_VAR_THRUST and those after it. */
void fks_find_annihilation_shapes(fks_particles particles, fks_protojet *memory, double *values);

/* FKS_VAR_E_CURRENT to FKS_VAR_C_E, of the current hemisphere's particles in the Breit frame. */
void fks_find_current_shapes(fks_particles current, double q, double *values);
