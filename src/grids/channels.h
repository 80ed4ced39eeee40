/* Where a process's channels lie in its grids. A cell holds FKS_CELL_SIZE of them, so a bin has that many
 * sheets of each order as it takes to hold all: its layers. */
#pragma once

#include "base/error.h"
#include "grids/sheet.h"
#include "process/process.h"

enum { FKS_MAX_LAYERS = (FKS_MAX_CHANNELS + FKS_CELL_SIZE - 1) / FKS_CELL_SIZE };

typedef struct {
  int count, n_layers;
  int stored[FKS_MAX_CHANNELS]; /* the process's channel at each place of the layers */
  int mirror[FKS_MAX_CHANNELS]; /* the one whose weights come there when the beams are exchanged */
} fks_grid_channels;

/* With several layers the channels of the Born come first, so that the others' layers stay empty at LO and
 * in the logarithm of muR. Each channel starts as its own mirror. */
fksjet_status fks_grid_channels_init(fks_grid_channels *channels, const fks_process *process,
                                     fksjet_error *error);

/* False, and nothing changed, unless every channel has a mirror. `conjugate` says that one beam is the
 * other's antiparticle. */
bool fks_find_mirror_channels(fks_grid_channels *channels, const fks_process *process, bool conjugate);
