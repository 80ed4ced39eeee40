/* Runs the steps of a program in lanes. */
#pragma once

#include "amplitude/recursion/program.h"
#include "amplitude/recursion/vertices.h"

/* `work` holds the states of the legs, which are kept, and `propagators` is indexed by set. */
void fks_bg_program_run(const fks_bg_program *program, const vpropagator *const *propagators, vreal *work,
                        vcomplex *amplitudes);
