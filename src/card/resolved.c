#include "card/resolved.h"

#include <string.h>

#include "base/yaml/tree.h"
#include "card/data_keys.h"
#include "card/derived_section.h"
#include "card/describe.h"
#include "card/diffraction.h"
#include "card/mapping.h"
#include "card/names.h"
#include "card/nuclei.h"
#include "card/spin.h"

static void fill_flux(fks_mapping m, const fks_card *card, const fks_flux *flux) {
  fks_put_string(m, "type", fks_name_of(fks_flux_names, flux->kind));
  if (flux->kind == FKS_FLUX_POMERON) {
    fks_put_pomeron_flux(m, card, flux);
    return;
  }
  fks_put_range(m, "y", flux->y_min, flux->y_max);
  fks_put_positive(m, "q2_max", flux->q2_max);
  fks_put_positive(m, "theta_max", flux->theta_max);
  fks_put_positive(m, "z", flux->charge);
  fks_put_positive(m, card->two_photon_geometry ? "radius" : "b_min", flux->b_min);
  fks_put_nuclear_model(m, flux);
  if (flux->kind != FKS_FLUX_TABLE)
    return;
  json_t *points = fks_put(m, "points", json_array());
  for (int i = 0; i < flux->n_table; i++)
    fks_tree_append(m.tree, points, fks_json_numbers((double[]){flux->table_y[i], flux->table_f[i]}, 2));
}

/* Only what the name does not say, so that a card which needs none of this compares equal in every version.
 */
static void add_nucleus(fks_mapping m, const fks_beam_card *beam) {
  if (!beam->pdg && beam->nucleus.a != fks_nucleus_named(beam->particle).a) {
    fks_put(m, "a", json_integer(beam->nucleus.a));
    fks_put(m, "z", json_integer(beam->nucleus.z));
  }
  if (beam->isospin != FKS_ISOSPIN_UNSTATED || (beam->isospin_applied && *beam->isospin_applied))
    fks_put(m, "isospin", json_boolean(beam->isospin != FKS_ISOSPIN_OFF));
}

static void fill_beam(fks_mapping m, const fks_card *card, const fks_beam_card *beam) {
  fks_put_string(m, "particle", beam->particle);
  fks_put(m, "energy", beam->at_rest ? fks_json_text("rest") : fks_json_number(beam->energy));
  add_nucleus(m, beam);
  if (beam->flux.kind != FKS_FLUX_NONE)
    fill_flux(fks_put_mapping(m, "flux"), card, &beam->flux);
  fks_put_string(m, "pdf", beam->pdf);
  if (beam->polarised_pdf)
    fks_put_string(m, "polarised_pdf", beam->polarised_pdf);
  fks_put_string(m, "scheme", fks_name_of(fks_scheme_names, beam->scheme));
}

static void fill_process(fks_mapping m, const fks_card *card, const fks_process_card *process) {
  fks_put(m, "jets", json_integer(process->jets));
  fks_put_string(m, "order", fks_names_of_order(process->order).key);
  if (card->beams[0].kind == FKS_BEAM_PHOTON || card->beams[1].kind == FKS_BEAM_PHOTON) {
    json_t *names = fks_put(m, "components", json_array());
    for (int i = 0; i < process->n_components; i++)
      if (i == 0 || strcmp(process->components[i].name, process->components[i - 1].name) != 0)
        fks_tree_append(m.tree, names, json_string(process->components[i].name));
  }
  if (card->collision == FKS_COLLISION_DIS) {
    fks_put_range(m, "q2", process->q2_min, process->q2_max);
    fks_put_range(m, "y", process->y_min, process->y_max);
  }
  if (card->collision != FKS_COLLISION_PARTONS)
    fks_put_string(m, "exchange", fks_name_of_exchange(process));
  fks_put_bosons(m, card, process);
  fks_put_spin(m, card, process);
  fks_put_nuclear_process(m, card, process);
  fks_put_gap_survival(m, card, process);
}

static void fill_running(fks_mapping m, const fks_card *card) {
  const fks_couplings_card *couplings = &card->couplings;
  fks_put_number(m, couplings->alpha_s_kind == FKS_ALPHA_S_MZ ? "mz" : "lambda5",
                 couplings->alpha_s_parameter);
  if (couplings->alpha_s_loops != 2 || card->order == FKS_NNLO)
    fks_put(m, "loops", json_integer(couplings->alpha_s_loops));
}

static void fill_couplings(fks_mapping m, const fks_card *card) {
  const fks_couplings_card *couplings = &card->couplings;
  fks_alpha_s_kind kind = couplings->alpha_s_kind;
  if (kind == FKS_ALPHA_S_PDF)
    fks_put_string(m, "alpha_s", "pdf");
  else if (kind == FKS_ALPHA_S_FIXED)
    fks_put_number(m, "alpha_s", couplings->alpha_s_parameter);
  else
    fill_running(fks_put_mapping(m, "alpha_s"), card);
  fks_put_number(m, "alpha_em", couplings->alpha_em);
  fks_put(m, "flavours", json_integer(couplings->flavours));
  fks_put_number(m, "z_mass", couplings->z_mass);
  fks_put_number(m, "z_width", couplings->z_width);
  fks_put_number(m, "sin2_theta_w", couplings->sin2_theta_w);
  fks_put_weak_couplings(m, card);
}

static void fill_loops(fks_mapping m, const fks_loops_card *loops) {
  fks_put_string(m, "provider", loops->blha ? "blha" : "builtin");
  if (!loops->blha)
    return;
  fks_put_string(m, "library", loops->library);
  fks_put_string(m, "contract", loops->contract);
  fks_put_string(m, "order", loops->order);
  json_t *lines = fks_put(m, "order_lines", json_array());
  for (int i = 0; i < loops->n_order_lines; i++)
    fks_tree_append(m.tree, lines, fks_json_text(loops->order_lines[i]));
  fks_mapping parameters = fks_put_mapping(m, "parameters");
  for (int i = 0; i < loops->n_parameters; i++) {
    const fks_loop_parameter *p = &loops->parameters[i];
    fks_put(parameters, p->name, fks_json_numbers((double[]){p->real, p->imaginary}, 2));
  }
  fks_put_number(m, "accuracy", loops->accuracy);
  fks_put_number(m, "cost", loops->cost);
}

static void fill_scale(fks_mapping m, const fks_scale_card *scale) {
  fks_put_expression(m, "mu_r", &scale->mu_r);
  fks_put_expression(m, "mu_f", &scale->mu_f);
}

void fks_add_generation(fks_tree *tree, json_t *parent, const fks_generation_card *generation) {
  fks_mapping m = fks_put_mapping((fks_mapping){tree, parent}, "generation");
  fks_put_positive(m, "ht_min", generation->ht_min);
  fks_put_positive(m, "kt_min", generation->kt_min);
}

static void fill_subtraction(fks_mapping m, const fks_subtraction *subtraction) {
  fks_put_string(m, "method", subtraction->slicing ? "slicing" : "subtraction");
  fks_put_number(m, "xi_cut", subtraction->xi_cut);
  fks_put_number(m, "delta_i", subtraction->delta_i);
  fks_put_number(m, "delta_o", subtraction->delta_o);
  fks_put_number(m, "technical_cut", subtraction->technical_cut);
  fks_mapping partition = fks_put_mapping(m, "partition");
  if (subtraction->partition_jets) {
    fks_put_string(partition, "jets", subtraction->partition_jets);
  } else {
    fks_put_string(partition, "type", fks_name_of(fks_partition_names, subtraction->partition));
    fks_put_number(partition, "r", subtraction->partition_r);
  }
}

static void fill_histogram(fks_mapping m, const fks_card *card, const fks_histogram_card *histogram) {
  if (histogram->process != &card->process)
    fill_process(fks_put_mapping(m, "process"), card, histogram->process);
  if (histogram->jets >= 0)
    fks_put_string(m, "jets", card->jets[histogram->jets].name);
  fks_put_axes(m, histogram);
  fks_put_entries(m, &histogram->entries);
  fks_put_expression(m, "where", &histogram->where);
  fks_put_expression(m, "cut", &histogram->cut);
  fks_put_positive(m, "smearing", histogram->smearing);
  if (histogram->scale.mu_r.n_nodes)
    fill_scale(fks_put_mapping(m, "scale"), &histogram->scale);
  fks_put(m, "normalise", json_boolean(histogram->normalise));
  fks_put_string(m, "title", histogram->title);
  fks_put_string(m, "plot", histogram->plot);
  fks_put_data(m, fks_yaml_get(fks_yaml_get(card->tree, "histograms"), histogram->name), histogram);
}

static void fill_run(fks_mapping m, const fks_run_card *run) {
  fks_put_positive(m, "precision", run->precision);
  fks_put_positive(m, "time", run->seconds);
  if (run->points)
    fks_put(m, "points", fks_json_count(run->points));
  fks_put(m, "seed", fks_json_count(run->seed));
  fks_put(m, "threads", json_integer(run->threads));
  fks_put_string(m, "aim", fks_name_of(fks_aim_names, fks_aim_of(run)));
}

void fks_add_card(fks_tree *tree, json_t *parent, const fks_card *card) {
  fks_mapping m = fks_put_mapping((fks_mapping){tree, parent}, "card");
  fks_put_string(m, "title", card->title);
  json_t *beams = fks_put(m, "beams", json_array());
  for (int i = 0; i < 2; i++)
    fill_beam((fks_mapping){tree, fks_tree_append(tree, beams, json_object())}, card, &card->beams[i]);
  fill_process(fks_put_mapping(m, "process"), card, &card->process);
  fill_couplings(fks_put_mapping(m, "couplings"), card);
  fks_put_isolation(m, &card->isolation);
  fill_loops(fks_put_mapping(m, "loops"), &card->loops);
  fks_put_definitions(m, card);
  fill_scale(fks_put_mapping(m, "scale"), &card->scale);
  fks_put_variations(m, &card->variations);
  fks_add_generation(tree, m.json, &card->generation);
  fill_subtraction(fks_put_mapping(m, "subtraction"), &card->subtraction);
  fks_mapping jets = fks_put_mapping(m, "jets"), histograms = fks_put_mapping(m, "histograms");
  for (int j = 0; j < card->n_jets; j++)
    fks_put_jets(fks_put_mapping(jets, card->jets[j].name), &card->jets[j]);
  for (int h = 0; h < card->n_filled; h++)
    fill_histogram(fks_put_mapping(histograms, card->histograms[h].name), card, &card->histograms[h]);
  fks_put_derived(m, card);
  if (card->luminosity > 0)
    fks_put_as_written(m, card->tree, "luminosity");
  fks_put_as_written(m, card->tree, "formats");
  fks_put_as_written(m, card->tree, "events");
  fks_put_as_written(m, card->tree, "grids");
  fill_run(fks_put_mapping(m, "run"), &card->run);
}

json_t *fks_resolved_card(const fks_card *card) {
  fks_tree tree = {0};
  json_t *root = json_object();
  fks_add_card(&tree, root, card);
  json_t *resolved = tree.out_of_memory ? NULL : json_incref(json_object_get(root, "card"));
  json_decref(root);
  return resolved;
}
