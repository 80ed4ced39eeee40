/* Which grids a card has, and where their nodes lie. It depends on the card alone, not on the seed. */
#pragma once

#include "engine/generator.h"
#include "grids/channels.h"
#include "grids/contents.h"

/* A weight is shared among this many nodes of an axis, by Lagrange's polynomials. */
enum { FKS_STENCIL = 4 };

/* Node k >= 0 has ln(1/x) + linear (1 - x) + logarithmic ln(1 + (1 - x) / gap) = k step. What is
 * interpolated is x f / (1 - x + gap)^power. */
typedef struct {
  double step, linear, logarithmic, gap;
  int power;
} fks_x_lattice;

/* Node k has ln(mu^2 / GeV^2) = width sinh(k step), which any scale can reach and which is even in
 * ln(alpha_s), nearly, where that is small. */
typedef struct {
  double step, width;
} fks_scale_lattice;

double fks_node_log_x(const fks_x_lattice *lattice, int node);

/* One histogram of one component. */
typedef struct {
  const fks_histogram_card *histogram; /* the calculation's */
  int first_card_bin;
  int first_bin;   /* among those of all tables */
  bool two_scales; /* otherwise muR is muF, and its axis has the one node 0 */
  double fixed[2]; /* muR and muF where they are the same in every event, and so the one node 0; else 0 */
} fks_grid_table;

/* The axis x1 or x2. With one convolution the first has no beam, and one node. */
typedef struct {
  int side;   /* the process's incoming leg, or -1 */
  int source; /* which of the run's beams that comes from */
  const fks_beam *beam;
  fks_x_lattice lattice;
} fks_x_axis;

typedef struct {
  const fks_calculator *calculator;
  const fks_process *process;
  fks_x_axis x[2];
  bool symmetric; /* x1 is the larger of the two, whichever beam it is of */
  fks_grid_channels channels;
  int n_orders; /* of its sheets */
  int n_tables;
  fks_grid_table *tables;
} fks_grid_component;

typedef struct {
  const fks_card *card;
  const fks_beams *beams; /* unpolarised */
  fks_scale_lattice scale;
  int n_components; /* the processes that have a table */
  fks_grid_component *components;
  int n_bins;
  int n_orders, n_layers; /* the most that a component has */
} fks_grid_plan;

fksjet_status fks_grid_plan_init(fks_grid_plan *plan, const fks_generator *generator, fks_arena *arena,
                                 fksjet_error *error);

/* Of alpha_s, in its sheets of LO. The dijets of NNLO have those of one jet, which stay empty. */
static inline int fks_lowest_power(const fks_grid_component *component) {
  const fks_process *process = component->process;
  return process->alpha_s_power -
         (process->legs.n_partons - fks_count_jets(component->calculator->calculation));
}

/* NULL if it has no table. */
static inline const fks_grid_component *fks_grid_component_of(const fks_grid_plan *plan,
                                                              const fks_process *process) {
  for (const fks_grid_component *c = plan->components; c < plan->components + plan->n_components; c++)
    if (c->process == process)
      return c;
  return NULL;
}

static inline int fks_sheets_of_bin(const fks_grid_plan *plan) {
  return plan->n_orders * plan->n_layers;
}

/* Empty grids with the plan's texts and sizes. NULL without memory. */
fks_grids *fks_grids_of_plan(const fks_grid_plan *plan, fks_arena *arena);

/* That of the first layer, which the others follow. `bin` counts within the table. */
static inline int fks_sheet_index(const fks_grid_plan *plan, const fks_grid_table *table, int bin,
                                  int order) {
  return ((table->first_bin + bin) * plan->n_orders + order) * plan->n_layers;
}
