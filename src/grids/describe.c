/* The two JSON texts of a file of grids. */
#include "grids/plan.h"

#include <math.h>
#include <stdlib.h>

#include "beam/remarks.h"
#include "card/axes.h"
#include "card/resolved.h"

static json_t *x_lattice_of(const fks_x_lattice *x) {
  return json_pack("{sf sf sf sf si}", "step", x->step, "linear", x->linear, "logarithmic", x->logarithmic,
                   "gap", x->gap, "power", x->power);
}

/* A reader takes 0 for a proton, and conjugates its set for an antiproton. */
static int code_of(const fks_beam *beam) {
  enum { ANTIPROTON = -2212, POMERON = 990 };
  const fks_beam_card *card = beam->card;
  if (card->flux.kind == FKS_FLUX_POMERON)
    return POMERON;
  return card->kind == FKS_BEAM_PHOTON ? FKS_PHOTON : !card->pdg && beam->conjugate ? ANTIPROTON : card->pdg;
}

/* PineAPPL gives a convolution the set that has its code, or conjugates the one that has the opposite. */
static int code_for_set(const fks_beam *beam) {
  return !beam->pdf_particle ? code_of(beam) : beam->conjugate ? -beam->pdf_particle : beam->pdf_particle;
}

/* Than the `pdf` of one of the card's two beams, whose codes are in the notes. */
static bool has_other_set(const fks_x_axis *axis) {
  return axis->beam && (axis->beam->polarised || axis->source == FKS_REGGEON);
}

static void add_convolutions(fks_tree *tree, json_t *list, const fks_grid_component *component) {
  for (const fks_x_axis *axis = component->x; axis < component->x + 2; axis++) {
    const fks_beam *beam = axis->beam;
    if (!beam)
      continue;
    json_t *convolution = fks_tree_append(tree, list,
                                          json_pack("{si si so}", "beam", axis->source, "pid", code_of(beam),
                                                    "nodes", x_lattice_of(&axis->lattice)));
    if (beam->exchanged_share != 0)
      fks_tree_set(tree, convolution, "exchanged_share", json_real(beam->exchanged_share));
    if (beam->polarised)
      fks_tree_set(tree, convolution, "polarisation", json_real(beam->polarisation));
    if (has_other_set(axis))
      fks_tree_set(tree, convolution, "code", json_integer(code_for_set(beam)));
  }
}

static const fks_channel *channel_at(const fks_grid_component *component, int place) {
  return &component->process->channels[component->channels.stored[place]];
}

/* Each channel is a list of partons, or of pairs of them. */
static void add_channels(fks_tree *tree, json_t *list, const fks_grid_component *component) {
  for (int place = 0; place < component->channels.count; place++) {
    const fks_channel *c = channel_at(component, place);
    json_t *states = fks_tree_append(tree, list, json_array());
    for (const fks_initial_state *s = c->states; s < c->states + c->n_states; s++)
      fks_tree_append(tree, states,
                      component->x[0].side < 0
                          ? json_pack("[i]", s->pdg[component->x[1].side])
                          : json_pack("[ii]", s->pdg[component->x[0].side], s->pdg[component->x[1].side]));
  }
}

static bool has_factors(const fks_process *process) {
  for (const fks_channel *c = process->channels; c < process->channels + process->n_channels; c++)
    for (int k = 0; k < c->n_states; k++)
      if (c->states[k].factor != 1)
        return true;
  return false;
}

/* To 14 places, so that no compiler's last bit tells two machines' grids apart. */
static void add_factors(fks_tree *tree, json_t *list, const fks_grid_component *component) {
  for (int place = 0; place < component->channels.count; place++) {
    const fks_channel *c = channel_at(component, place);
    json_t *factors = fks_tree_append(tree, list, json_array());
    for (int k = 0; k < c->n_states; k++)
      fks_tree_append(tree, factors, json_real(round(1e14 * c->states[k].factor) / 1e14));
  }
}

static json_t *fixed_scale(double mu) {
  return mu > 0 ? json_real(mu) : json_null();
}

static void add_table(fks_tree *tree, json_t *list, const fks_grid_table *table) {
  const fks_histogram_card *h = table->histogram;
  json_t *object = fks_tree_append(tree, list, json_object());
  fks_tree_set(tree, object, "histogram", fks_json_text(h->name));
  json_t *edges = fks_tree_set(tree, object, "edges", json_array());
  for (int axis = 0; axis < fks_count_axes(h); axis++)
    fks_tree_append(tree, edges, fks_json_axis_edges(tree, h, axis));
  if (h->scan.points)
    fks_tree_set(tree, object, "points", fks_json_numbers(h->scan.points, h->n_bins));
  json_t *scales = fks_tree_set(tree, object, "scales", json_array());
  for (int axis = table->two_scales ? FKS_AXIS_MU_R : FKS_AXIS_MU_F; axis <= FKS_AXIS_MU_F; axis++)
    fks_tree_append(tree, scales, fixed_scale(table->fixed[axis]));
}

static void add_component(fks_tree *tree, json_t *list, const fks_grid_plan *plan, int index) {
  const fks_grid_component *component = &plan->components[index];
  json_t *object =
      fks_tree_append(tree, list,
                      json_pack("{ss si si sb}", "name", component->process->name, "alpha_s_power",
                                fks_lowest_power(component), "alpha_em_power",
                                component->process->alpha_power, "symmetric", component->symmetric));
  if (component->n_orders < plan->n_orders)
    fks_tree_set(tree, object, "orders", json_integer(component->n_orders));
  add_convolutions(tree, fks_tree_set(tree, object, "convolutions", json_array()), component);
  add_channels(tree, fks_tree_set(tree, object, "channels", json_array()), component);
  if (has_factors(component->process))
    add_factors(tree, fks_tree_set(tree, object, "factors", json_array()), component);
  json_t *tables = fks_tree_set(tree, object, "tables", json_array());
  for (int t = 0; t < component->n_tables; t++)
    add_table(tree, tables, &component->tables[t]);
}

static json_t *layout_of(fks_tree *tree, const fks_grid_plan *plan) {
  json_t *layout =
      json_pack("{s{sf sf}}", "scale_nodes", "step", plan->scale.step, "width", plan->scale.width);
  if (plan->n_layers > 1)
    fks_tree_set(tree, layout, "layers", json_integer(plan->n_layers));
  json_t *components = fks_tree_set(tree, layout, "components", json_array());
  for (int c = 0; c < plan->n_components; c++)
    add_component(tree, components, plan, c);
  return layout;
}

/* Of the axes, and then of the values. */
static void add_units(fks_tree *tree, json_t *list, const fks_histogram_card *h) {
  for (int a = 0; a < fks_count_axes(h); a++) {
    fks_histogram_axis axis = fks_axis_of(h, a);
    fks_tree_append(tree, list, fks_json_text(fks_axis_unit(&axis).text));
  }
  fks_tree_append(tree, list, fks_json_text(fks_density_unit(h).text));
}

static json_t *notes_of(fks_tree *tree, const fks_grid_plan *plan) {
  const fks_card *card = plan->card;
  json_t *notes = json_pack("{ss}", "version", FKSJET_VERSION);
  fks_add_card(tree, notes, card);
  /* How a run was driven is no part of its grids, which are the same file on any number of threads. */
  json_object_del(json_object_get(notes, "card"), "run");
  fks_beam_remarks remarks = fks_beams_remarks(plan->beams);
  json_t *sentences = fks_tree_set(tree, notes, "beams", json_array());
  for (int i = 0; i < remarks.n_notes; i++)
    fks_tree_append(tree, sentences, fks_json_text(remarks.notes[i]));
  fks_tree_set(tree, notes, "codes",
               json_pack("[ii]", code_for_set(&plan->beams->beam[0]), code_for_set(&plan->beams->beam[1])));
  json_t *labels = fks_tree_set(tree, notes, "labels", json_object());
  json_t *units = fks_tree_set(tree, notes, "units", json_object());
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_filled; h++) {
    json_t *list = fks_tree_set(tree, labels, h->name, json_array());
    add_units(tree, fks_tree_set(tree, units, h->name, json_array()), h);
    for (int a = 0; a < fks_count_axes(h); a++) {
      fks_histogram_axis axis = fks_axis_of(h, a);
      fks_tree_append(tree, list, fks_json_text(axis.label ? axis.label : axis.expression->text));
    }
  }
  return notes;
}

/* The earliest that holds these grids, so that earlier releases read what they can. */
static int format_for(const fks_grid_plan *plan) {
  bool plain = plan->n_layers == 1 && plan->n_orders <= FKS_SHEET_NNLO;
  for (const fks_grid_component *c = plan->components; c < plan->components + plan->n_components; c++)
    plain &= !has_factors(c->process) && !has_other_set(&c->x[0]) && !has_other_set(&c->x[1]);
  return plain ? FKS_GRIDS_FIRST_FORMAT : FKS_GRIDS_LATEST_FORMAT;
}

fks_grids *fks_grids_of_plan(const fks_grid_plan *plan, fks_arena *arena) {
  fks_tree tree = {0};
  json_t *layout = layout_of(&tree, plan), *notes = notes_of(&tree, plan);
  char *layout_text = json_dumps(layout, JSON_COMPACT), *notes_text = json_dumps(notes, JSON_COMPACT);
  fks_grids model = {.layout = layout_text,
                     .notes = notes_text,
                     .n_bins = plan->n_bins,
                     .sheets_of_bin = fks_sheets_of_bin(plan),
                     .format = format_for(plan)};
  fks_grids *grids = layout_text && notes_text && !tree.out_of_memory ? fks_grids_like(&model, arena) : NULL;
  free(layout_text);
  free(notes_text);
  json_decref(layout);
  json_decref(notes);
  return grids;
}
