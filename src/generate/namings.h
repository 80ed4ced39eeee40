/* The flavours that a subprocess stands for. Amplitudes know one representative of all that a symmetry makes
 * equal, and with a W one pair of flavours for all. */
#pragma once

#include "process/subprocess.h"

typedef struct {
  fks_renaming map; /* from the subprocess's flavours to the event's */
  double factor;    /* its chance beside the others, but for the densities */
} fks_naming;

typedef struct {
  int count;
  fks_naming *items;
} fks_namings;

/* `group` has the process's symmetries. False without memory. */
bool fks_list_namings(const fks_process *process, const fks_symmetry_group *group, fks_flavours flavours,
                      fks_arena *arena, fks_namings *namings);

fks_flavours fks_renamed_flavours(const fks_renaming *map, fks_flavours flavours);
