#include "process/symmetry.h"

#include <math.h>

/* What the quarks gain through a W. */
static int charge_from_leptons(const fks_legs *legs) {
  double charge = 0;
  for (int leg = 0; leg < legs->count; leg++)
    charge += (fks_is_incoming(leg) ? 1 : -1) * fks_charge(legs->at[leg].pdg);
  return (int)lround(charge);
}

fks_net_flavours fks_net_flavours_from(const fks_process *process, int pdg0, int pdg1) {
  fks_net_flavours net = {0};
  net.of[FKS_UP] = process->model.w_exchange ? charge_from_leptons(&process->legs) : 0;
  net.of[FKS_DOWN] = -net.of[FKS_UP];
  for (int side = 0; side < 2; side++) {
    int pdg = side ? pdg1 : pdg0;
    if (fks_is_quark(pdg))
      net.of[abs(pdg)] += pdg > 0 ? 1 : -1;
  }
  for (int f = 1; f <= FKS_MAX_FLAVOURS; f++)
    net.n_partons += abs(net.of[f]);
  return net;
}
