/* Tree amplitudes by recursion, with full colour: any massless quarks and gluons, with up to two photons or
 * with one lepton current. There are no loops. Berends-Giele currents serve for all of them, and the faster
 * on-shell formulas of bcfw/ take their place where there are any. */
#pragma once

#include "amplitude/amplitudes.h"

/* Keeps the set-up that is the same for all flavours, crossings and orders of the legs, after which a
 * list takes microseconds to make and a few hundred bytes for each subprocess. It grows in its arena,
 * which must outlive the lists, and is not for two threads at once. NULL when memory runs out. */
typedef struct fks_recursion_cache fks_recursion_cache;
fks_recursion_cache *fks_recursion_cache_new(fks_arena *arena);

/* Later lists do without the on-shell formulas, so that each method can check the other. */
void fks_recursion_use_currents(fks_recursion_cache *cache);

/* `cache` may be NULL. FKSJET_BAD_INPUT for FKS_NEED_LOOP, and for a subprocess that has no tree.
 * `correlated` is NULL for FKS_NEED_TREE, and `sampled_tree` is NULL below seven legs, of which a
 * lepton current is one.
 *
 * Subprocesses share all their currents if they have quarks, antiquarks and gluons on the same legs. */
fksjet_status fks_recursion_new(const fks_amplitude_request *request, fks_recursion_cache *cache,
                                fks_arena *arena, const fks_amplitudes **amplitudes, fksjet_error *error);
