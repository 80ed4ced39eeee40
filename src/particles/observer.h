/* The card's jets, cuts and histograms, for the particles that a shower leaves. */
#pragma once

#include "particles/filler.h"

typedef struct {
  const fks_calculation *calculation;
  const fks_filler_methods *methods;
  fks_filler *filler;
  bool needs_shapes;
  fks_arena *arena;
  int capacity; /* of each of these */
  fks_four_vector *in_laboratory, *in_frame, *jets;
  fks_protojet *protojets;
  double *keys;
} fks_particle_observer;

/* Refuses a card that asks for what particles do not have. */
fksjet_status fks_particle_observer_init(fks_particle_observer *observer, const fks_card *card,
                                         const fks_filler_methods *methods, fks_arena *arena,
                                         fksjet_error *error);

/* `momenta` has E, px, py and pz in the laboratory for each of `count`, of which fks_count_leptons come
 * first. Sets the calculation's row of bins to the event's entries. */
fksjet_status fks_observe_particles(fks_particle_observer *observer, const double *momenta, int count,
                                    double *bins, fksjet_error *error);
