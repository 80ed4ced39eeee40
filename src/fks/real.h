/* One sector of the real emission with its counter-events: eq. (A.3) or (A.11). A beam's sector has the
 * collinear remainder of eq. (A.26) too, whose x and Born are the same. */
#pragma once

#include "fks/cones.h"
#include "fks/distributions.h"
#include "fks/splitting.h"
#include "fks/weights.h"

/* What all groups share at a point. */
typedef struct {
  fks_kinematics born, real;
  vreal eikonal[FKS_MAX_LEGS][FKS_MAX_LEGS];
  fks_kernels kernels;
  vreal partition, soft_partition, collinear_partition;
  fks_pulls pulls; /* with outgoing photons */
} fks_real_geometry;

void fks_real_prepare(const fks_term *term, const fks_subtraction *subtraction, const fks_sample *sample,
                      fks_real_geometry *geometry);

/* The sector's integrand and its limits, summed over a group. */
typedef struct {
  fks_by_channel real;           /* per d(xi) du */
  fks_by_channel soft;           /* per (dE / E) du */
  fks_by_channel collinear;      /* per d(xi) du / u */
  fks_by_channel soft_collinear; /* per (dE / E) du / u: 2 C times the Born */
  fks_by_channel kernel;         /* P times the Born */
  fks_by_channel finite;         /* P' + K times the Born */
} fks_real_pieces;

/* The real amplitudes are left out unless `with_real`. */
void fks_real_evaluate(const fks_term *term, const fks_subprocess_group *group, const fks_sample *sample,
                       const fks_real_geometry *geometry, bool with_real, vreal *scratch,
                       fks_real_pieces *pieces);

void fks_real_weights(const fks_term *term, const fks_real_measures *measures, const fks_real_pieces *pieces,
                      fks_weights *weights);

/* Both of those, for a group whose pieces nothing else needs. */
void fks_add_real_group(const fks_term *term, const fks_subprocess_group *group, const fks_sample *sample,
                        const fks_real_geometry *geometry, const fks_real_measures *measures, bool with_real,
                        vreal *scratch, fks_addition addition, fks_weights *weights);
