/* result.json. */
#include <math.h>
#include <stdlib.h>

#include "card/names.h"
#include "card/resolved.h"
#include "data/data.h"
#include "grids/grids.h"
#include "output/chi2.h"
#include "output/formats.h"
#include "output/json_alternatives.h"
#include "output/json_axes.h"
#include "output/json_merger.h"
#include "output/matched.h"
#include "output/output.h"
#include "result/citations.h"
#include "result/expected.h"
#include "result/packed_replicas.h"
#include "result/parts.h"

enum { ROUND_TRIP_DIGITS = 17 };

static void add_series(fks_tree *tree, json_t *parent, const char *order, const fks_series *series,
                       const fks_histogram_card *histogram) {
  json_t *out = fks_tree_set(tree, parent, order, json_object());
  fks_tree_set(tree, out, "value", fks_json_numbers(series->value + histogram->first_bin, histogram->n_bins));
  fks_tree_set(tree, out, "error", fks_json_numbers(series->error + histogram->first_bin, histogram->n_bins));
}

static void add_prediction(fks_tree *tree, json_t *out, const fks_prediction *prediction,
                           const fks_histogram_card *histogram) {
  for (fks_order order = FKS_LO; order <= histogram->process->order; order++)
    add_series(tree, out, fks_names_of_order(order).key, &prediction->at[order], histogram);
}

typedef struct {
  const char *key;
  const fks_prediction *items;
  int count;
  fks_part_test *has;
} group;

static group components_of(const fks_result *result) {
  return (group){"components", result->components, result->n_components, fks_has_component};
}

static group initial_states_of(const fks_result *result) {
  return (group){"initial_states", result->initial_states, result->n_initial_states, fks_has_initial_state};
}

static void add_group(fks_tree *tree, json_t *parent, group g, const fks_card *card,
                      const fks_histogram_card *histogram) {
  json_t *out = g.count ? fks_tree_set(tree, parent, g.key, json_object()) : NULL;
  for (int i = 0; i < g.count; i++)
    if (g.has(card, histogram, g.items[i].name))
      add_prediction(tree, fks_tree_set(tree, out, g.items[i].name, json_object()), &g.items[i], histogram);
}

static void add_names(fks_tree *tree, json_t *root, group g) {
  json_t *names = fks_tree_set(tree, root, g.key, json_array());
  for (int i = 0; i < g.count; i++)
    fks_tree_append(tree, names, json_string(g.items[i].name));
}

static void add_flags(fks_tree *tree, json_t *parent, const char *key, const bool *flags,
                      const fks_histogram_card *histogram) {
  json_t *out = flags ? fks_tree_set(tree, parent, key, json_array()) : NULL;
  for (int i = 0; flags && i < histogram->n_bins; i++)
    fks_tree_append(tree, out, json_boolean(flags[histogram->first_bin + i]));
}

static void add_band(fks_tree *tree, json_t *order, const char *key, const fks_band *band,
                     const fks_histogram_card *histogram) {
  if (!band->low)
    return;
  json_t *out = fks_tree_set(tree, order, key, json_object());
  fks_tree_set(tree, out, "low", fks_json_numbers(band->low + histogram->first_bin, histogram->n_bins));
  fks_tree_set(tree, out, "high", fks_json_numbers(band->high + histogram->first_bin, histogram->n_bins));
}

static void add_band_error(fks_tree *tree, json_t *order, const char *key, const fks_band *band,
                           const fks_histogram_card *histogram) {
  if (!band->low_error)
    return;
  json_t *out = fks_tree_set(tree, order, key, json_object());
  fks_tree_set(tree, out, "low", fks_json_numbers(band->low_error + histogram->first_bin, histogram->n_bins));
  fks_tree_set(tree, out, "high",
               fks_json_numbers(band->high_error + histogram->first_bin, histogram->n_bins));
  add_flags(tree, out, "doubtful", band->doubtful, histogram);
}

static void add_bands(fks_tree *tree, json_t *order, const fks_bands *bands,
                      const fks_histogram_card *histogram) {
  add_band(tree, order, "scale_band", &bands->scale, histogram);
  add_band(tree, order, "pdf_band", &bands->pdf, histogram);
  add_band_error(tree, order, "scale_band_error", &bands->scale, histogram);
  add_band_error(tree, order, "pdf_band_error", &bands->pdf, histogram);
}

static void add_replicas(fks_tree *tree, json_t *order, const fks_series *series,
                         const fks_histogram_card *histogram) {
  if (!series->replicas)
    return;
  char *text = fks_pack_replicas(series, histogram);
  fks_tree_set(tree, order, "replicas", text ? json_string(text) : NULL);
  free(text);
}

static void add_total(fks_tree *tree, json_t *out, const fks_result *result,
                      const fks_histogram_card *histogram) {
  add_prediction(tree, out, &result->total, histogram);
  for (fks_order order = FKS_LO; order <= histogram->process->order; order++) {
    json_t *entry = json_object_get(out, fks_names_of_order(order).key);
    add_bands(tree, entry, &result->bands[order], histogram);
    add_replicas(tree, entry, &result->total.at[order], histogram);
  }
}

static void add_matched(fks_tree *tree, json_t *parent, const fks_result *result,
                        const fks_histogram_card *histogram) {
  add_series(tree, parent, FKS_MATCHED_KEY, &result->matched->series, histogram);
  json_t *out = json_object_get(parent, FKS_MATCHED_KEY);
  add_bands(tree, out, &result->matched->bands, histogram);
  json_t *varied = result->variations.count ? fks_tree_set(tree, out, "variations", json_object()) : NULL;
  for (int k = 0; k < result->variations.count; k++)
    fks_tree_set(
        tree, varied, result->variations.items[k].name,
        fks_json_numbers(fks_matched_variation(result->matched, result->card, k) + histogram->first_bin,
                         histogram->n_bins));
}

static void add_largest(fks_tree *tree, json_t *out, const fks_result *result,
                        const fks_histogram_card *histogram) {
  fks_tree_set(tree, out, "largest_weight",
               fks_json_numbers(result->largest + histogram->first_bin, histogram->n_bins));
  json_t *shares = fks_tree_set(tree, out, "largest_weight_share", json_array());
  for (int bin = histogram->first_bin; bin < histogram->first_bin + histogram->n_bins; bin++) {
    double largest = result->largest[bin], size = fabs(fks_best_order(&result->total)->value[bin]);
    fks_tree_append(tree, shares, fks_json_number(size > 0 ? largest / size : largest > 0));
  }
}

static void add_expected(fks_tree *tree, json_t *parent, const fks_result *result,
                         const fks_histogram_card *h) {
  json_t *out = fks_tree_set(tree, parent, "expected", json_object());
  const fks_expected *rows = &result->expected;
  if (fks_has_expected_counts(result, h)) {
    fks_tree_set(tree, out, "count", fks_json_numbers(rows->counts + h->first_bin, h->n_bins));
    fks_tree_set(tree, out, "count_error", fks_json_numbers(rows->count_errors + h->first_bin, h->n_bins));
  }
  fks_tree_set(tree, out, "error", fks_json_numbers(rows->errors + h->first_bin, h->n_bins));
}

static void add_variations(fks_tree *tree, json_t *root, const fks_variations *variations) {
  if (!variations->count)
    return;
  json_t *out = fks_tree_set(tree, root, "variations", json_object());
  json_t *scales = fks_tree_set(tree, out, "scales", json_array());
  for (const fks_variation *v = variations->items; v < variations->items + variations->n_scales; v++)
    fks_tree_append(
        tree, scales,
        json_pack("{ss sf sf}", "name", v->name, "mu_r", v->factors.mu_r, "mu_f", v->factors.mu_f));
  fks_add_alternatives(tree, out, variations);
  json_t *sets = fks_tree_set(tree, out, "pdf_sets", json_array());
  for (const fks_member_set *set = variations->sets; set < variations->sets + variations->n_sets; set++) {
    json_t *about = fks_tree_append(tree, sets,
                                    json_pack("{so ss sf si}", "name", fks_json_text(set->name), "error_type",
                                              fks_error_type_names[set->error_type], "confidence",
                                              set->confidence, "parameter_pairs", set->parameters.n_pairs));
    fks_tree_set(tree, about, "parameters", fks_json_text(set->parameters.text));
    json_t *members = fks_tree_set(tree, about, "members", json_array());
    for (int k = set->first; k < set->first + set->n_members; k++)
      fks_tree_append(tree, members, json_string(variations->items[k].name));
  }
}

static void add_histogram(fks_tree *tree, json_t *parent, const fks_result *result,
                          const fks_histogram_card *histogram) {
  json_t *out = fks_tree_set(tree, parent, histogram->name, json_object());
  fks_add_axes(tree, out, result->card, histogram);
  add_total(tree, out, result, histogram);
  if (result->matched)
    add_matched(tree, out, result, histogram);
  if (result->largest)
    add_largest(tree, out, result, histogram);
  if (fks_has_expected_errors(result, histogram))
    add_expected(tree, out, result, histogram);
  add_flags(tree, out, "doubtful", fks_known_doubts(result), histogram);
  add_flags(tree, out, "suspect", result->suspect, histogram);
  const group groups[] = {{"parts", result->parts, result->n_parts, fks_has_any_part},
                          components_of(result),
                          initial_states_of(result),
                          {"variations", result->varied, result->variations.count, fks_has_any_part}};
  for (size_t k = 0; k < sizeof groups / sizeof *groups; k++)
    add_group(tree, out, groups[k], result->card, histogram);
}

static void add_of_beams(fks_tree *tree, json_t *root, const char *key, const char *const texts[2]) {
  json_t *list = fks_tree_set(tree, root, key, json_array());
  for (int beam = 0; beam < 2; beam++)
    fks_tree_append(tree, list, fks_json_text(texts[beam]));
}

static void add_provenance(fks_tree *tree, json_t *root, const fks_result *result) {
  fks_tree_set(tree, root, "wall_seconds", fks_json_number(result->wall_seconds));
  fks_tree_set(tree, root, "non_finite_points", fks_json_count(result->non_finite_points));
  json_t *loops = json_object();
  fks_tree_set(tree, loops, "evaluated", fks_json_count(result->loops.evaluated));
  fks_tree_set(tree, loops, "rescued", fks_json_count(result->loops.rescued));
  fks_tree_set(tree, loops, "unstable", fks_json_count(result->loops.unstable));
  fks_tree_set(tree, loops, "cpu_share",
               fks_json_number(result->loop_seconds / fmax(result->cpu_seconds, 1e-9)));
  fks_tree_set(tree, root, "loops", loops);
  fks_tree_set(tree, root, "stopped_by", fks_json_text(result->stopped_by));
  fks_tree_set(tree, root, "version",
               fks_json_text(result->version && !result->merger ? result->version : FKSJET_VERSION));
  fks_tree_set(tree, root, "seed", fks_json_count(result->card->run.seed));
  fks_tree_set(tree, root, "threads", json_integer(result->threads));
  fks_tree_set(tree, root, "instruction_set", fks_json_text(result->instruction_set));
  add_of_beams(tree, root, "pdf_files", result->pdf_files);
  if (result->polarised_pdf_files[0] || result->polarised_pdf_files[1])
    add_of_beams(tree, root, "polarised_pdf_files", result->polarised_pdf_files);
  json_t *checksums = fks_tree_set(tree, root, "pdf_checksums", json_array());
  for (int beam = 0; beam < 2; beam++)
    fks_tree_append(tree, checksums, fks_json_count(result->pdf_checksums[beam]));
  add_of_beams(tree, root, "pdf_settings", result->pdf_settings);
  if (result->shared_warm_up)
    fks_tree_set(tree, root, "shared_warm_up", json_true());
  fks_add_generation(tree, root, &result->generation);
  json_t *warnings = fks_tree_set(tree, root, "warnings", json_array());
  for (int i = 0; i < result->n_warnings; i++)
    fks_tree_append(tree, warnings, fks_json_text(result->warnings[i]));
  json_t *notes = fks_tree_set(tree, root, "notes", json_array());
  for (int i = 0; i < result->n_notes; i++)
    fks_tree_append(tree, notes, fks_json_text(result->notes[i]));
  json_t *citations = fks_tree_set(tree, root, "citations", json_array());
  for (int i = 0; i < result->n_citations; i++) {
    json_t *citation = fks_tree_append(tree, citations, json_object());
    fks_tree_set(tree, citation, "reference", fks_json_text(result->citations[i].reference));
    fks_tree_set(tree, citation, "for", fks_json_text(result->citations[i].uses));
  }
}

bool fks_write_json(const fks_result *result, FILE *out) {
  fks_tree tree = {0};
  json_t *root = json_object();
  fks_tree_set(&tree, root, "format", json_integer(FKS_RESULT_FORMAT));
  fks_tree_set(&tree, root, "unit", json_string("pb"));
  fks_tree_set(&tree, root, "points", fks_json_count(result->points));
  fks_tree_set(&tree, root, "production_points", fks_json_count(result->production_points));
  fks_tree_set(&tree, root, "cpu_seconds", fks_json_number(result->cpu_seconds));
  if (result->expected.errors)
    fks_tree_set(&tree, root, "luminosity", fks_json_number(result->card->luminosity));
  add_provenance(&tree, root, result);
  add_variations(&tree, root, &result->variations);
  fks_add_events(&tree, root, result->matched);
  if (result->card->n_processes > 1) {
    add_names(&tree, root, components_of(result));
    add_names(&tree, root, initial_states_of(result));
  }
  json_t *histograms = fks_tree_set(&tree, root, "histograms", json_object());
  for (int h = 0; h < result->card->n_histograms; h++)
    add_histogram(&tree, histograms, result, &result->card->histograms[h]);
  fks_add_data(&tree, root, result);
  fks_add_comparison(&tree, root, result);
  if (result->grids)
    fks_tree_set(&tree, root, "grids", json_string(FKS_GRIDS_FILE));
  fks_add_card(&tree, root, result->card);
  if (result->aim != FKS_AIM_BY_LIMITS)
    fks_tree_set(&tree, json_object_get(json_object_get(root, "card"), "run"), "aim",
                 json_string(fks_name_of(fks_aim_names, result->aim)));
  fks_add_merger(&tree, root, result);
  bool complete = !tree.out_of_memory &&
                  json_dumpf(root, out, JSON_INDENT(1) | JSON_REAL_PRECISION(ROUND_TRIP_DIGITS)) == 0;
  fputc('\n', out);
  json_decref(root);
  return complete;
}
