/* Convolves a sheet as a reader of the grids would, to see how well the nodes serve the run's own PDFs. */
#include "grids/methods_lanes.h"

#include "engine/convolve.h"

enum { REMEMBERED_NODES = 256 };

typedef struct {
  double log_x, divisor; /* what was divided out of its densities; 0 until the node is known */
} x_node;

typedef struct {
  const fks_beams *beams;
  const fks_process *process;
  const fks_x_axis *x;
  const int *channels; /* of the layer */
  int n_channels;
  x_node nodes[2][REMEMBERED_NODES]; /* of each beam */
  vreal log_x[2];
  fks_density_memory memory;
} convolution;

/* Puts a node into one lane, and returns its divisor. */
static double place_node(convolution *f, const fks_x_axis *axis, int index, int lane) {
  int side = axis->side;
  if (side < 0)
    return 1;
  const fks_x_lattice *lattice = &axis->lattice;
  x_node unknown = {0}, *node = index < REMEMBERED_NODES ? &f->nodes[side][index] : &unknown;
  if (node->divisor == 0) {
    node->log_x = fks_node_log_x(lattice, index);
    node->divisor = pow(lattice->gap - expm1(node->log_x), lattice->power);
  }
  f->log_x[side][lane] = node->log_x;
  return node->divisor;
}

static double convolve_row(convolution *f, double log_mu_f2, int node, const fks_span *row) {
  double sum = 0;
  for (int done = 0; done < row->count; done += FKS_LANES) {
    int lanes = row->count - done < FKS_LANES ? row->count - done : FKS_LANES;
    double divisors[FKS_LANES];
    for (int lane = 0; lane < lanes; lane++)
      divisors[lane] =
          place_node(f, &f->x[0], node, lane) * place_node(f, &f->x[1], row->first + done + lane, lane);
    fks_by_channel luminosity;
    vreal log_mu2 = v_select(v_from_bits((1u << lanes) - 1), v_splat(log_mu_f2), v_splat(NAN));
    fks_luminosity_of(f->process, f->beams, f->log_x, log_mu2, &f->memory, &luminosity);
    const fks_cell *cells = (const fks_cell *)row->items + done;
    for (int lane = 0; lane < lanes; lane++)
      for (int c = 0; c < f->n_channels; c++)
        sum += cells[lane].of[c] * luminosity.of[f->channels[c]][lane] / divisors[lane];
  }
  return sum;
}

static double log_mu2_at(const fks_grid_plan *plan, double fixed, int node) {
  return fixed > 0 ? 2 * log(fixed) : plan->scale.width * sinh(node * plan->scale.step);
}

static const fks_span *item_of(const fks_span *span, int k) {
  return (const fks_span *)span->items + k;
}

double fks_convolve_sheet(const fks_grid_plan *plan, const fks_grid_component *component,
                          const fks_grid_table *table, fks_order order, int layer, const fks_span *sheet) {
  int first = layer * FKS_CELL_SIZE;
  convolution f = {.beams = &component->calculator->beams->nominal,
                   .process = component->process,
                   .x = component->x,
                   .channels = component->channels.stored + first,
                   .n_channels = (int)fmin(FKS_CELL_SIZE, component->channels.count - first)};
  double sum = 0;
  for (int r = 0; r < sheet->count; r++)
    for (int k = 0; k < item_of(sheet, r)->count; k++) {
      const fks_span *plane = item_of(item_of(sheet, r), k);
      double log_mu_f2 = log_mu2_at(plan, table->fixed[FKS_AXIS_MU_F], item_of(sheet, r)->first + k);
      double log_mu_r2 =
          table->two_scales ? log_mu2_at(plan, table->fixed[FKS_AXIS_MU_R], sheet->first + r) : log_mu_f2;
      double coupling = pow(fks_alpha_s_at(plan->beams->alpha_s, v_splat(log_mu_r2))[0],
                            fks_lowest_power(component) + (int)order);
      for (int i = 0; i < plane->count; i++)
        sum += coupling * convolve_row(&f, log_mu_f2, plane->first + i, item_of(plane, i));
    }
  return sum;
}
