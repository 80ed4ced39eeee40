#include "amplitude/blha/process.h"

#include <stdio.h>

bool fks_blha_match(const fks_blha_legs *ours, const fks_blha_legs *theirs, int order[FKS_BLHA_MAX_LEGS]) {
  if (ours->count != theirs->count)
    return false;
  bool taken[FKS_BLHA_MAX_LEGS] = {0};
  for (int i = 0; i < theirs->count; i++) {
    int leg = i < 2 ? i : 2, end = i < 2 ? i + 1 : ours->count;
    while (leg < end && (taken[leg] || ours->pdg[leg] != theirs->pdg[i]))
      leg++;
    if (leg == end)
      return false;
    taken[leg] = true;
    order[i] = leg;
  }
  return true;
}

int fks_blha_qed_power(const fks_blha_legs *legs) {
  int power = 0;
  for (int i = 0; i < legs->count; i++)
    power += !fks_is_parton(legs->pdg[i]);
  return power;
}

int fks_blha_qcd_power(const fks_blha_legs *legs) {
  return legs->count - 2 - fks_blha_qed_power(legs);
}

fks_blha_name fks_blha_name_of(const fks_blha_legs *legs) {
  fks_blha_name name = {0};
  for (int i = 0, used = 0; i < legs->count; i++) {
    const char *before = i == 0 ? "" : i == 2 ? " -> " : " ";
    used += snprintf(name.text + used, sizeof name.text - (size_t)used, "%s%d", before, legs->pdg[i]);
  }
  return name;
}
