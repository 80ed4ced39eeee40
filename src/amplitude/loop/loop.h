/* One-loop amplitudes of massless QCD with full colour, computed numerically (docs/loops.md): up to six
 * legs, of which some may be photons, or one a lepton current. */
#pragma once

#include "amplitude/recursion/recursion.h"

/* Keeps the diagrams, which are the same for all flavours, crossings and orders of the legs. It grows in
 * its arena, which must outlive the lists, and is not for two threads at once. NULL when memory runs out. */
typedef struct fks_loop_cache fks_loop_cache;
fks_loop_cache *fks_loop_cache_new(fks_arena *arena);

/* By the number of legs: a subprocess without a tree is refused only by fks_loops_new. */
bool fks_loops_cover(const fks_amplitude_request *request);

/* Either cache may be NULL. Trees and correlated trees are the recursion's. FKSJET_BAD_INPUT for a request
 * that is not covered.
 *
 * Subprocesses share all their work if they have quarks, antiquarks and gluons on the same legs. With a
 * seed, `loop` is mostly an approximation, and makes up for that at some seeds with fks_compute_loops. */
fksjet_status fks_loops_new(const fks_amplitude_request *request, fks_loop_cache *cache,
                            fks_recursion_cache *tree_cache, fks_arena *arena,
                            const fks_amplitudes **amplitudes, fksjet_error *error);

/* With a seed, this draws one or two helicities in each lane, unless there are few. A point counts
 * once, however long the list. */
void fks_compute_loops(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                       const fks_loop_call *call, vreal *scratch, vreal *finite);

/* c2, c1 and c0, each times the tree, of a list from fks_loops_new. The poles are those that the diagrams
 * give, read from their dependence on mu, at three times the cost of `loop`. */
void fks_loops_laurent(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                       const fks_loop_call *call, vreal *scratch, vreal *double_pole, vreal *single_pole,
                       vreal *finite);
