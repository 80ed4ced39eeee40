/* The door to the lane code that runs the card's own compiled expressions on jets that are given. */
#pragma once

#include "card/calculation.h"
#include "particles/frames.h"
#include "particles/shapes.h"

/* Its programs are compiled when first needed, so it serves one thread. */
typedef struct fks_filler fks_filler;

/* All that expressions may name but the jets. */
typedef struct {
  fks_setting setting;
  double shapes[FKS_SHAPE_VALUES];
  fks_particles particles; /* in the setting's frame */
} fks_particle_event;

typedef struct {
  fks_filler *(*new_filler)(const fks_calculation *calculation, fks_arena *arena); /* NULL without memory */
  /* Leaves those that pass the definition's `keep`, in the order of their ranks. `keys` has room for each. */
  fksjet_status (*select)(fks_filler *filler, int definition, const fks_particle_event *event,
                          fks_particles *jets, double *keys, fksjet_error *error);
  /* Adds the event's entries to the calculation's row of bins. */
  fksjet_status (*fill)(fks_filler *filler, int histogram, const fks_particle_event *event,
                        fks_particles kept, double *bins, fksjet_error *error);
} fks_filler_methods;

/* Their pairs are compiled one by one. */
enum { FKS_MOST_PAIRED_PARTICLES = 512 };
