#include "collect/collect.h"

#include <math.h>

#include "collect/band_errors.h"
#include "collect/derived.h"
#include "collect/earlier_parts.h"
#include "collect/limit_warnings.h"
#include "collect/predictions.h"
#include "collect/remarks.h"
#include "result/citations.h"
#include "run/evidence.h"

/* A seed counts where it makes the bin doubtful, so that a merger of enough points can clear that. */
static double largest_in(const fks_production *production, fks_bin bin) {
  fks_evidence evidence = fks_evidence_of(production, bin);
  bool heavy = fks_has_heavy_point(&evidence, fks_whole(fks_production_bin(production, NULL, bin)));
  return heavy ? fmax(evidence.largest, evidence.largest_seed) : evidence.largest;
}

static bool find_largest(const fks_production *production, fks_result *result) {
  const fks_card *card = result->card;
  const fks_bin *bins = production->generator->card_bins;
  result->largest = fks_new(&result->arena, double, card->n_bins);
  if (!result->largest)
    return false;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_filled; h++) {
    double unit = 1;
    if (h->normalise)
      unit = fabs(fks_whole(fks_production_bin(production, NULL, fks_total_for(bins[h->first_bin]))).mean);
    for (int bin = h->first_bin; bin < h->first_bin + h->n_bins; bin++)
      result->largest[bin] = largest_in(production, bins[bin]) / unit;
  }
  return true;
}

static bool keep_file(const fks_beam *beam, fks_result *result, const char **file) {
  *file = beam->pdf_file ? fks_arena_printf(&result->arena, "%s", beam->pdf_file) : NULL;
  return *file || !beam->pdf_file;
}

static bool cite_set(const fks_beam *beam, fks_result *result) {
  return fks_cite_pdf_set(result, beam->pdf_file, beam->pdf_reference);
}

static bool cite_sets(const fks_varied_beams *beams, fks_result *result) {
  bool complete = true;
  for (int side = 0; side < FKS_BEAMS; side++)
    complete = complete && cite_set(&beams->nominal.beam[side], result);
  for (int side = 0; side < 2; side++) {
    complete = complete && cite_set(&beams->nominal.polarised[side], result);
    for (int k = beams->variations.n_scales; k < fks_first_member(&beams->variations); k++)
      complete = complete && cite_set(&beams->varied[k].beam[side], result);
  }
  return complete;
}

fksjet_status fks_collect_result(const fks_integration *integration, fks_result *result,
                                 fksjet_error *error) {
  const fks_generator *generator = &integration->generator;
  const fks_production *production = &integration->production;
  fks_block_counts counts = fks_integration_counts(integration);
  result->card = generator->card;
  result->points = counts.points;
  result->production_points = fks_production_counts(production).points;
  result->non_finite_points = counts.non_finite;
  result->loops = counts.loops;
  result->loop_seconds = counts.loop_seconds;
  result->threads = generator->n_threads;
  result->instruction_set = generator->engine->instruction_set;
  result->stopped_by = integration->stopped_by;
  result->generation = generator->generation;
  bool complete = fks_collect_predictions(production, result) && find_largest(production, result) &&
                  fks_find_suspects(production, result) && fks_find_band_errors(production, result) &&
                  fks_result_derive(result) && fks_gather_remarks(generator, &counts, result) &&
                  fks_add_limit_warnings(production, result) &&
                  fks_report_earlier_parts(integration, result) && fks_collect_derived(integration, result) &&
                  fks_cite_card(result) && cite_sets(&generator->beams, result);
  for (int side = 0; complete && side < 2; side++)
    complete =
        keep_file(&generator->beams.nominal.beam[side], result, &result->pdf_files[side]) &&
        keep_file(&generator->beams.nominal.polarised[side], result, &result->polarised_pdf_files[side]);
  return complete ? FKSJET_OK : fks_out_of_memory(error);
}
