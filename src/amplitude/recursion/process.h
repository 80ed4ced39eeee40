/* All that is prepared for one content. It serves every flavour, crossing and order of the legs. */
#pragma once

#include "amplitude/recursion/program.h"

/* Identical quarks: the programs run once for each way to join quarks with antiquarks. */
typedef struct {
  int antiquarks[FKS_MAX_LINES]; /* that of each quark, counted from 0 */
  double sign;
  const int *elements; /* what each element of the basis becomes */
} fks_pairing;

/* What a W lets the programs leave out. With {0} they serve any boson. */
typedef struct {
  fks_leg_set lines; /* the quark lines that it meets */
  bool left_handed;  /* it meets only quarks with the helicity of its lepton */
} fks_w_lines;

/* Parity turns an amplitude into the conjugate of that with all helicities reversed. So the programs
 * give leg 0 a positive helicity only, and each of their helicities stands for its mirror image too. */
typedef struct {
  fks_colour_basis basis;
  const fks_bg_graph *graph;
  const double *colour_blocks;
  fks_w_lines w;
  int n_pairings;
  const fks_pairing *pairings; /* the first leaves the antiquarks in their order */

  bool has_mhv; /* `tree` then leaves out the helicities that parke_taylor.h sums */
  fks_bg_program tree;

  /* One for each choice of the quarks' helicities. Gluons and photons after leg 0 use their second
   * state only, which may be any. */
  int n_sampled;
  fks_bg_program sampled[1 << (FKS_MAX_LINES - 1)];

  /* Once asked for. The last gluon, if there is one, may have any two states. */
  const double *colour_correlations;
  fks_bg_program correlated;
} fks_bg_process;

/* These return NULL or false when memory runs out. */
fks_bg_process *fks_bg_process_new(const fks_content *content, fks_w_lines w, fks_arena *arena);
bool fks_bg_process_add_correlations(fks_bg_process *process, fks_arena *arena);
