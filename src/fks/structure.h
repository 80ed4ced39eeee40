/* The order alpha_s^2 of the inclusive cross section of DIS, at the Born point: a convolution in z of the
 * kernels of structure/ with the densities at x / z. */
#pragma once

#include "fks/sample.h"
#include "fks/weights.h"

/* NULL without memory. The process has a channel for each kind of parton that its bosons tell apart. */
const fks_structure_functions *fks_structure_functions_new(const fks_process *process, fks_arena *arena);

/* Gives a Born point its z, as the x of `sample->real`. */
void fks_draw_convolution(const fks_term *term, vreal random, fks_sample *sample);

void fks_structure_weights(const fks_term *term, const fks_sample *sample, fks_weights *weights);
