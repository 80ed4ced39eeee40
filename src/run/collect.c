/* From a finished run to its result. */
#include "run/run.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "output/result.h"

static bool new_series(fks_result *result, fks_series *series) {
  series->value = fks_new(&result->arena, double, result->card->n_bins);
  series->error = fks_new(&result->arena, double, result->card->n_bins);
  return series->value && series->error;
}

static void store(fks_series *series, int bin, fks_estimate estimate, const fks_estimate *total) {
  if (total) {
    double ratio = estimate.mean / total->mean;
    estimate =
        (fks_estimate){ratio, (estimate.variance + ratio * ratio * total->variance) / pow(total->mean, 2)};
  }
  series->value[bin] = estimate.mean;
  series->error[bin] = sqrt(estimate.variance);
}

static bool predict(const fksjet_run *run, const char *component, fks_result *result,
                    fks_prediction *prediction) {
  const fks_card *card = result->card;
  prediction->name = component ? component : "total";
  if (!new_series(result, &prediction->lo) || (card->process.nlo && !new_series(result, &prediction->nlo)))
    return false;
  fks_bin_estimate total =
      run->normalised ? fks_integration_bin(&run->total, NULL, 0) : (fks_bin_estimate){0};
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++)
    for (int bin = h->first_bin; bin < h->first_bin + h->n_bins; bin++) {
      fks_bin_estimate estimate = fks_integration_bin(&run->main, component, bin);
      store(&prediction->lo, bin, estimate.lo, h->normalise ? &total.lo : NULL);
      if (card->process.nlo)
        store(&prediction->nlo, bin, estimate.full, h->normalise ? &total.full : NULL);
    }
  return true;
}

static bool predict_components(const fksjet_run *run, fks_result *result) {
  const fks_card *card = result->card;
  if (card->beams[0].kind != FKS_BEAM_PHOTON && card->beams[1].kind != FKS_BEAM_PHOTON)
    return true;
  result->components = fks_new(&result->arena, fks_prediction, card->process.n_components);
  for (int c = 0; result->components && c < card->process.n_components; c++) {
    const char *name = card->process.components[c].name;
    bool seen = false;
    for (int k = 0; k < result->n_components; k++)
      seen |= !strcmp(result->components[k].name, name);
    if (!seen && !predict(run, name, result, &result->components[result->n_components++]))
      return false;
  }
  return result->components;
}

static bool is_empty(const fks_result *result, const fks_histogram_card *histogram) {
  const fks_series *series = result->card->process.nlo ? &result->total.nlo : &result->total.lo;
  for (int bin = histogram->first_bin; bin < histogram->first_bin + histogram->n_bins; bin++)
    if (series->value[bin] != 0)
      return false;
  return true;
}

static bool warn(fks_result *result, const char *warning) {
  result->warnings[result->n_warnings++] = warning;
  return warning;
}

static bool gather_warnings(const fks_block_counts *counts, fks_result *result) {
  const fks_card *card = result->card;
  fks_arena *arena = &result->arena;
  result->warnings = fks_new(arena, const char *, card->n_warnings + card->n_histograms + 2);
  bool complete = result->warnings;
  for (int k = 0; complete && k < card->n_warnings; k++)
    complete = warn(result, card->warnings[k]);
  for (int h = 0; complete && h < card->n_histograms; h++)
    if (is_empty(result, &card->histograms[h]))
      complete = warn(
          result, fks_arena_printf(arena, "%s: no event entered this histogram", card->histograms[h].place));
  if (complete && counts->non_finite)
    complete = warn(result, fks_arena_printf(arena,
                                             "%" PRIu64 " of %" PRIu64 " points had a weight that is not a "
                                             "number, and count as 0",
                                             counts->non_finite, counts->points));
  if (complete && counts->loops.unstable)
    complete =
        warn(result, fks_arena_printf(arena, "%" PRIu64 " of %" PRIu64 " one-loop points were unstable",
                                      counts->loops.unstable, counts->loops.evaluated));
  return complete;
}

fksjet_status fks_collect_result(const fksjet_run *run, fksjet_result *result, fksjet_error *error) {
  const fks_integrator *integrator = &run->main.integrator;
  fks_block_counts counts = fks_integration_counts(&run->main);
  result->card = integrator->card;
  result->points = counts.points;
  result->non_finite_points = counts.non_finite;
  result->loops = counts.loops;
  result->loop_seconds = counts.loop_seconds;
  result->threads = integrator->n_threads;
  result->instruction_set = integrator->engine->instruction_set;
  result->stopped_by = run->main.stopped_by;
  result->generation = integrator->summary.generation;
  bool complete = predict(run, NULL, result, &result->total) && predict_components(run, result) &&
                  gather_warnings(&counts, result);
  for (int side = 0; complete && side < 2; side++)
    if (integrator->beams.beam[side].pdf_file) {
      result->pdf_files[side] = fks_arena_printf(&result->arena, "%s", integrator->beams.beam[side].pdf_file);
      complete = result->pdf_files[side];
    }
  result->cpu_seconds = fks_cpu_seconds() - run->start_cpu;
  result->wall_seconds = fks_wall_seconds() - run->main.start;
  return complete ? FKSJET_OK : fks_out_of_memory(error);
}
