/* The integrals in double-double precision. */
#include "amplitude/loop/wide.h"

#define R_KERNEL static
#define R_UNROLLED

#include "amplitude/loop/reduction.h"

void fks_integrals_wide(const fks_integral_input *input, fks_loop_momenta *momenta, vreal *integrals) {
  compute_integrals(input, momenta, (real *)integrals);
  for (int i = 0; i < input->topologies->n_integrals; i++)
    integrals[i] = r_rounded(((const real *)integrals)[i]);
}
