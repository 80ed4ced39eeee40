#include "grids/plan.h"

#include <math.h>
#include <string.h>

#include "card/arithmetic.h"
#include "card/grids.h"

/* A hadron's densities vanish as a power of 1 - x, most of which is divided out. A photon's or a pomeron's
 * reach x = 1 and bend sharply there. */
static const fks_x_lattice HADRON_X = {.linear = 6, .logarithmic = 1.5, .gap = 0.01, .power = 3};
static const fks_x_lattice PHOTON_X = {.linear = 4, .logarithmic = 1, .gap = 0.001, .power = 0};
static const double SCALE_WIDTH = 3;

/* The card counts the nodes from here to x = 1, and from 1 GeV to here. */
static const double COUNTED_X = 1e-4, COUNTED_SCALE = 1e4;

static double x_position(const fks_x_lattice *lattice, double log_x) {
  double rest = -expm1(log_x);
  return lattice->linear * rest + lattice->logarithmic * log1p(rest / lattice->gap) - log_x;
}

double fks_node_log_x(const fks_x_lattice *lattice, int node) {
  double low = -node * lattice->step, high = 0;
  for (int halving = 0; halving < 64; halving++) {
    double middle = 0.5 * (low + high);
    *(x_position(lattice, middle) > node * lattice->step ? &low : &high) = middle;
  }
  return high;
}

/* To four digits, so that no mathematics library's last bit tells two machines' grids apart. */
static double step_of(double length, int nodes) {
  return round(1e4 * length / nodes) / 1e4;
}

static double collision_energy(const void *context, fks_variable variable) {
  (void)variable;
  return ((const fks_card *)context)->sqrt_s;
}

static double fixed_value(const fks_card *card, const fks_expression *scale) {
  for (const fks_node *node = scale->nodes; node < scale->nodes + scale->n_nodes; node++)
    if (node->operation == FKS_OP_VARIABLE && node->variable.kind != FKS_VAR_SQRT_S)
      return 0;
  double value = fks_evaluate_known(scale, collision_energy, card);
  return isfinite(value) && value > 0 ? value : 0;
}

static fks_grid_table table_of(const fks_calculation *calculation, int index, int first_bin) {
  const fks_card *card = calculation->card;
  const fks_histogram_card *histogram = &calculation->histograms[index];
  const fks_expression *mu_r = histogram->scale.mu_r.n_nodes ? &histogram->scale.mu_r : &card->scale.mu_r;
  const fks_expression *mu_f = histogram->scale.mu_f.n_nodes ? &histogram->scale.mu_f : &card->scale.mu_f;
  return (fks_grid_table){.histogram = histogram,
                          .first_card_bin = card->histograms[calculation->card_histograms[index]].first_bin,
                          .first_bin = first_bin,
                          .two_scales = strcmp(mu_r->text, mu_f->text) != 0,
                          .fixed = {fixed_value(card, mu_r), fixed_value(card, mu_f)}};
}

/* The axes are in the order of the card's beams, in either direction. */
static fks_x_axis axis_of(const fks_calculator *calculator, const fks_process *process, int card_side) {
  int side = card_side ^ process->mirrored;
  const fks_beam *beam = fks_beam_of(&calculator->beams->nominal, process, side);
  fks_x_axis axis = {side, process->sources[side].beam, beam,
                     fks_breaks_up(beam->card) ? HADRON_X : PHOTON_X};
  axis.lattice.step =
      step_of(x_position(&HADRON_X, log(COUNTED_X)), calculator->calculation->card->grids->x_nodes);
  return axis;
}

/* A particle and its antiparticle are alike too. */
static bool are_alike(const fks_beam *one, const fks_beam *other) {
  return one->pdf == other->pdf && fks_breaks_up(one->card) == fks_breaks_up(other->card) &&
         one->polarised == other->polarised && abs(one->card->pdg) == abs(other->card->pdg) &&
         one->exchanged_share == other->exchanged_share && one->card->energy == other->card->energy;
}

static int count_orders(fks_order order) {
  return order == FKS_NNLO ? FKS_SHEET_ORDERS : fks_first_sheet_of(order + 1);
}

static fksjet_status add_component(fks_grid_plan *plan, const fks_calculator *calculator,
                                   const fks_process *process, fks_arena *arena, fksjet_error *error) {
  const fks_calculation *calculation = calculator->calculation;
  bool two = fks_count_incoming(&process->legs, FKS_LEG_PARTON) == 2;
  fks_grid_component component = {
      .calculator = calculator,
      .process = process,
      .x = {two ? axis_of(calculator, process, 0) : (fks_x_axis){.side = -1},
            axis_of(calculator, process, fks_has_leg(process->legs.coloured, !process->mirrored))},
      .n_orders = count_orders(calculation->order),
      .tables = fks_new(arena, fks_grid_table, calculation->n_histograms)};
  if (!component.tables)
    return fks_out_of_memory(error);
  for (int h = 0; h < calculation->n_histograms; h++)
    if (plan->card->grids->wanted[calculation->card_histograms[h]]) {
      component.tables[component.n_tables++] = table_of(calculation, h, plan->n_bins);
      plan->n_bins += calculation->histograms[h].n_bins;
    }
  if (!component.n_tables)
    return FKSJET_OK;
  FKS_TRY(fks_grid_channels_init(&component.channels, process, error));
  const fks_beam *first = component.x[0].beam, *second = component.x[1].beam;
  component.symmetric =
      plan->card->grids->symmetrise && two && are_alike(first, second) &&
      fks_find_mirror_channels(&component.channels, process, first->conjugate != second->conjugate);
  plan->components[plan->n_components++] = component;
  plan->n_orders = (int)fmax(plan->n_orders, component.n_orders);
  plan->n_layers = (int)fmax(plan->n_layers, component.channels.n_layers);
  return FKSJET_OK;
}

fksjet_status fks_grid_plan_init(fks_grid_plan *plan, const fks_generator *generator, fks_arena *arena,
                                 fksjet_error *error) {
  const fks_card *card = generator->card;
  double scale_step = step_of(asinh(2 * log(COUNTED_SCALE) / SCALE_WIDTH), card->grids->scale_nodes);
  *plan = (fks_grid_plan){.card = card,
                          .beams = &generator->beams.nominal,
                          .scale = {scale_step, SCALE_WIDTH},
                          .components = fks_new(arena, fks_grid_component, generator->n_terms)};
  if (!plan->components)
    return fks_out_of_memory(error);
  for (const fks_term_sampling *term = generator->terms; term < generator->terms + generator->n_terms; term++)
    if (!fks_is_total(term->calculator->calculation) && !fks_grid_component_of(plan, term->summary->process))
      FKS_TRY(add_component(plan, term->calculator, term->summary->process, arena, error));
  return FKSJET_OK;
}
