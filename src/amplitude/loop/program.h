/* The tree and the one-loop diagrams of one content, as tables that serve every helicity, flavour,
 * crossing and order of the legs. docs/loops.md has the method and its Feynman rules. */
#pragma once

#include "amplitude/loop/topology.h"

enum {
  FKS_LOOP_MAX_LINES = FKS_LOOP_MAX_LEGS / 2,
  FKS_LOOP_MAX_HELICITIES = FKS_LOOP_SETS / 2,
  FKS_LOOP_MAX_COLOURS = 24,
  FKS_LOOP_MAX_TREE_CLASSES = 8,
  FKS_LOOP_MAX_CLASSES = 24,
};

/* A line is known by the leg of its fermion, or is one of these. */
enum { FKS_CLOSED_QUARK_LINE = FKS_LOOP_MAX_LEGS, FKS_GLUON_LINE, FKS_BOSON_LINE };

/* Diagrams of one class have the same couplings. Four bits a leg hold 1 + the antiquark of a quark, or
 * 1 + the line that a boson is attached to; 0 is for not yet. */
typedef uint32_t fks_class;
#define FKS_CLASS_HAS_QUARK_LOOP ((fks_class)1 << 4 * FKS_LOOP_MAX_LEGS)

static inline int fks_class_link(fks_class class, int leg) {
  return (int)(class >> 4 * leg & 15) - 1;
}

/* target += coefficient * a product */
typedef struct {
  int target;
  double coefficient;
} fks_loop_share;

/* Two currents at a vertex. A fermion comes first, and an antiquark before a quark. */
typedef struct {
  int first, second;
  fks_leg_set first_legs;
  int first_share, end_share;
} fks_loop_product;

/* The currents of one set of legs, one for each class and independent colour. */
typedef struct {
  fks_leg_set set;
  int first_current, end_current;
  int first_product, end_product;
} fks_loop_stage;

typedef enum {
  FKS_VERTEX_VECTOR,  /* a gluon or a boson */
  FKS_VERTEX_SEAGULL, /* two of them */
  FKS_VERTEX_START,   /* a fermion turns the loop's gluon into a quark */
  FKS_VERTEX_CONTACT, /* the same with a vector, the second current, in place of the quark's momentum */
  FKS_VERTEX_END,     /* a fermion turns the loop's quark into a gluon */
} fks_vertex_kind;

typedef struct {
  uint8_t kind;
  uint8_t line;           /* that leaves it */
  uint8_t offset;         /* the legs of r, where q + r leaves it */
  uint8_t unused;         /* 0, so that vertices compare as memory */
  uint16_t first, second; /* currents */
} fks_loop_vertex;

/* The last vertex of a diagram. */
typedef struct {
  fks_loop_vertex vertex;
  int class;
} fks_closing;

/* Diagrams that differ only in their last vertex. */
typedef struct {
  int topology;
  int line;          /* where the loop is cut open */
  bool reversed;     /* it runs against the topology, so that its momenta are -(q + r) */
  bool same_tensors; /* as the chain before it, from which it differs only in its line */
  int rank;
  fks_loop_vertex vertices[FKS_LOOP_MAX_LEGS - 1];
  int first_closing, end_closing;
} fks_chain;

/* A cyclic order of the legs that the leading colour has, in one of the tree's classes. */
typedef struct {
  uint8_t legs[FKS_LOOP_MAX_LEGS];
  int class;
} fks_ring;

typedef struct {
  fks_content content;
  unsigned joinable; /* bit FKS_LOOP_MAX_LINES * i + j: quark i and antiquark j may share a line */

  FKS_ARRAY(uint8_t) lines; /* of each current; the first are the legs themselves */
  FKS_ARRAY(fks_loop_share) shares;
  FKS_ARRAY(fks_loop_product) products;
  FKS_ARRAY(fks_loop_stage) stages; /* the last has all legs but 0, and no propagator */
  /* Leg 0 with each current of the last stage. A target is class * n_colours + colour. */
  FKS_ARRAY(fks_loop_product) roots;

  int n_colours;
  const double *overlaps;     /* [a][b] of the tree's colours */
  const double *correlations; /* [a][b][pair] of T_i.T_j, for the pairs (0 1), (0 2), (1 2), (0 3)... */

  int n_tree_classes; /* the first of the classes */
  int n_classes;
  fks_class classes[FKS_LOOP_MAX_CLASSES];

  fks_topologies topologies;
  FKS_ARRAY(fks_chain) chains;
  FKS_ARRAY(fks_closing) closings;
  FKS_ARRAY(double) closing_colours; /* [closing][a]: the overlap with colour a, with all constants */

  FKS_ARRAY(fks_ring) rings;

  /* Those with a tree, as the legs of negative helicity. Each stands for its mirror image too. */
  int n_helicities;
  fks_leg_set helicities[FKS_LOOP_MAX_HELICITIES];
} fks_loop_program;

static inline bool fks_are_joinable(const fks_loop_program *program, int a, int b) {
  int n_lines = program->content.n_lines, quark = a < b ? a : b, antiquark = (a < b ? b : a) - n_lines;
  return quark < n_lines && antiquark >= 0 &&
         (program->joinable >> (FKS_LOOP_MAX_LINES * quark + antiquark) & 1);
}

bool fks_class_conserves_helicity(const fks_content *content, fks_class class, fks_leg_set negative);

/* NULL when memory runs out. */
const fks_loop_program *fks_loop_program_new(const fks_content *content, unsigned joinable, fks_arena *arena);
