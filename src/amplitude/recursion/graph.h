/* The Berends-Giele recursion of one content, with colour and without helicities.
 *
 * A set of legs has one current for each of its linearly independent colour tensors, (m - 1)! for m
 * gluons. A vertex joins two currents of a split of the set. It is computed once, and is either a new
 * current or is shared out among those already there.
 *
 * The recursion meets in the middle. Every diagram has one vertex at which no branch holds more
 * than half of the legs, so only such small sets need currents. The largest branch is then cut off, and
 * its currents close with the sources, which are currents without a propagator, of the other two. */
#pragma once

#include "amplitude/recursion/colour_basis.h"

/* Reached by five legs that split into three and two: ten splits, each with two colours. */
enum { FKS_MAX_VERTICES = 20 };

typedef enum {
  FKS_NO_FIELD,
  FKS_QUARK_FIELD,
  FKS_ANTIQUARK_FIELD,
  FKS_GLUON_FIELD,
  FKS_BOSON_FIELD
} fks_field;

typedef struct {
  int index;
  double factor;
} fks_share;

typedef struct {
  fks_leg_set sets[2]; /* a quark comes before an antiquark, and either before a vector */
  int currents[2];
  int defines;  /* the current that it starts, or -1 */
  int n_shares; /* otherwise, the currents that it adds to */
  const fks_share *shares;
} fks_vertex;

/* For each current of a set, and then for each source of the other legs, the partial amplitudes to
 * which their product adds. Those have the index attachment * basis size + element. */
typedef struct {
  int n_currents, n_sources;
  const uint8_t *n_shares;
  const fks_share *shares;
  int total_shares;
} fks_bg_cut;

typedef struct {
  fks_field field;
  int n_currents; /* or sources, in a set that is not small */
  int n_vertices;
  const fks_vertex *vertices;
  const fks_bg_cut *cut; /* NULL where the set is never the largest branch */
} fks_bg_node;

typedef struct {
  fks_content content;
  int n_attachments; /* as fks_attachments, but over the lines that a W may meet if there is one */
  fks_bg_node nodes[FKS_LEG_SETS];
} fks_bg_graph;

/* `w_lines` are the quark lines that a W may meet, or 0 for any boson on any line. NULL when memory runs out.
 */
const fks_bg_graph *fks_bg_graph_new(const fks_colour_basis *basis, fks_leg_set w_lines, fks_arena *arena);
