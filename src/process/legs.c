#include "process/legs.h"

void fks_add_leg(fks_legs *legs, fks_leg leg) {
  int index = legs->count++;
  legs->at[index] = leg;
  if (leg.kind == FKS_LEG_PARTON)
    legs->coloured |= fks_only_leg(index);
  if (leg.polarised)
    legs->polarised |= fks_only_leg(index);
  if (fks_is_incoming(index))
    return;
  if (leg.kind == FKS_LEG_PARTON)
    legs->partons |= fks_only_leg(index);
  else
    legs->colourless |= fks_only_leg(index);
  if (leg.kind == FKS_LEG_PHOTON)
    legs->photons |= fks_only_leg(index);
  if (!leg.spectator)
    legs->recoiling |= fks_only_leg(index);
  legs->n_partons = fks_count_legs(legs->partons);
  legs->n_recoiling = fks_count_legs(legs->recoiling);
}

fks_legs fks_legs_with_emission(const fks_legs *born) {
  fks_legs real = {0};
  for (int leg = 0; leg <= born->count; leg++) {
    if (leg == fks_end_of_partons(born))
      fks_add_leg(&real, (fks_leg){.kind = FKS_LEG_PARTON});
    if (leg < born->count)
      fks_add_leg(&real, born->at[leg]);
  }
  return real;
}

fks_legs fks_legs_with_parton_from(const fks_legs *legs, int side) {
  fks_legs changed = {0};
  for (int leg = 0; leg < legs->count; leg++)
    fks_add_leg(&changed, leg == side
                              ? (fks_leg){.kind = FKS_LEG_PARTON, .polarised = legs->at[leg].polarised}
                              : legs->at[leg]);
  return changed;
}
