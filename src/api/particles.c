#include "fksjet/particles.h"

#include <stdlib.h>

#include "engine/engine.h"
#include "particles/observer.h"
#include "simd/copies.h"

FKS_DECLARE_COPIES(fks_filler_methods, fks_filler_methods);

enum { MOST_PARTICLES = 1000000 };

struct fksjet_particle_analysis {
  fks_arena arena;
  fks_particle_observer observer;
};

fksjet_status fksjet_particle_analysis_new(const fksjet_card *card, fksjet_particle_analysis **analysis,
                                           fksjet_error *error) {
  const fks_engine *engine = NULL;
  FKS_TRY(fks_engine_choose(&engine, error));
  fksjet_particle_analysis *made = calloc(1, sizeof *made);
  if (!made)
    return fks_out_of_memory(error);
  fksjet_status status = fks_particle_observer_init(
      &made->observer, card, FKS_COPY_FOR(fks_filler_methods, engine->isa), &made->arena, error);
  if (status == FKSJET_OK)
    *analysis = made;
  else
    fksjet_particle_analysis_free(made);
  return status;
}

void fksjet_particle_analysis_free(fksjet_particle_analysis *analysis) {
  if (analysis)
    fks_arena_release(&analysis->arena);
  free(analysis);
}

fksjet_status fksjet_particle_analysis_fill(fksjet_particle_analysis *analysis, const double *momenta,
                                            size_t n_particles, double *bins, size_t n_bins,
                                            fksjet_error *error) {
  int own_bins = analysis->observer.calculation->n_bins;
  if (n_bins != (size_t)own_bins)
    return fks_fail(error, FKSJET_BAD_INPUT, "the card's histograms have %d bins, not %zu", own_bins, n_bins);
  if (n_particles > MOST_PARTICLES)
    return fks_fail(error, FKSJET_BAD_INPUT, "an event may have %d particles, not %zu", MOST_PARTICLES,
                    n_particles);
  return fks_observe_particles(&analysis->observer, momenta, (int)n_particles, bins, error);
}
