/* The infrared poles of a renormalised one-loop term (Catani, hep-ph/9802439):
 *   c2 = -sum C_i,   c1 = -sum gamma_i - 2 sum_{i<j} <T_i.T_j> ln(s_ij / mu^2). */
#include "amplitude/blha/list.h"

/* After the trees' own scratch: the tree, the colour sum and the result, for each subprocess. */
int fks_blha_scratch_size(const fks_amplitudes *trees) {
  return trees->scratch_size + trees->n_subprocesses * (2 + (int)(sizeof(fks_blha_expected) / sizeof(vreal)));
}

const fks_blha_expected *fks_blha_expect(const fks_blha_list *list, const fks_kinematics *kinematics,
                                         vreal mu2, vreal *scratch) {
  const fks_amplitudes *trees = list->trees;
  vreal *tree = scratch + trees->scratch_size, *colour = tree + trees->n_subprocesses;
  fks_blha_expected *expected = (fks_blha_expected *)(colour + trees->n_subprocesses);
  vreal logarithms[FKS_MAX_LEGS][FKS_MAX_LEGS] = {0};
  for (int j = 1; j < list->n_legs; j++)
    for (int i = 0; i < j; i++)
      logarithms[i][j] = v_log(kinematics->s[i][j] / mu2);
  trees->methods.correlated(trees, kinematics, logarithms, -1, NULL, scratch, tree, colour, NULL);

  for (int n = 0; n < trees->n_subprocesses; n++) {
    double casimirs = 0, gammas = 0;
    for (int leg = 0; leg < list->n_legs; leg++) {
      int pdg = list->subprocesses[n].legs.pdg[leg];
      casimirs += fks_casimir(pdg);
      gammas += fks_gamma(pdg, list->card->couplings.flavours);
    }
    expected[n] = (fks_blha_expected){tree[n], v_splat(-casimirs), -gammas - 2 * colour[n] / tree[n]};
  }
  return expected;
}
