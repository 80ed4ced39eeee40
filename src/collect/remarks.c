#include "collect/remarks.h"

#include <inttypes.h>

#include "beam/remarks.h"
#include "collect/pdf_warnings.h"
#include "result/bin_warnings.h"

static bool is_empty(const fks_result *result, const fks_histogram_card *histogram) {
  const fks_series *series = fks_best_order(&result->total);
  for (int bin = histogram->first_bin; bin < histogram->first_bin + histogram->n_bins; bin++)
    if (series->value[bin] != 0)
      return false;
  return true;
}

static bool warn(fks_result *result, const char *warning) {
  result->warnings[result->n_warnings++] = warning;
  return warning;
}

/* These may be many, and are given their room at once. */
static bool list_warnings(const fks_beam_remarks *beams, fks_result *result) {
  const fks_card *card = result->card;
  fks_arena *arena = &result->arena;
  result->warnings = fks_new(arena, const char *, card->n_warnings + beams->n_warnings + card->n_filled);
  bool complete = result->warnings;
  for (int k = 0; complete && k < card->n_warnings; k++)
    complete = warn(result, card->warnings[k]);
  for (int k = 0; complete && k < beams->n_warnings; k++)
    complete = warn(result, fks_arena_printf(arena, "%s", beams->warnings[k]));
  for (int h = 0; complete && h < card->n_filled; h++)
    if (is_empty(result, &card->histograms[h]))
      complete = warn(
          result, fks_arena_printf(arena, "%s: no event entered this histogram", card->histograms[h].place));
  return complete;
}

static bool warn_of_points(const fks_block_counts *counts, fks_result *result) {
  fks_arena *arena = &result->arena;
  return (!counts->non_finite ||
          fks_result_warn(result,
                          fks_arena_printf(arena,
                                           "%" PRIu64 " of %" PRIu64 " points had a weight that is not a "
                                           "number, and count as 0",
                                           counts->non_finite, counts->points))) &&
         (!counts->loops.unstable ||
          fks_result_warn(result,
                          fks_arena_printf(arena, "%" PRIu64 " of %" PRIu64 " one-loop points were unstable",
                                           counts->loops.unstable, counts->loops.evaluated)));
}

/* In GeV^2; 0 for a flux that has no such limit. */
static double highest_virtuality(const fks_beam_card *beam) {
  const fks_flux *flux = &beam->flux;
  if (flux->kind == FKS_FLUX_WW_ANGLE)
    return (1 - flux->y_min) * pow(beam->energy * flux->theta_max, 2);
  return flux->kind == FKS_FLUX_WW ? flux->q2_max : 0;
}

/* Beside bosons the resolution is the least pT, of a parton or a photon. */
static double softest_pt(const fks_card *card, const fks_block_counts *counts) {
  double pt = 0;
  for (int k = 0; k < card->n_processes; k++)
    pt = fmax(pt,
              card->processes[k]->bosons ? counts->lowest_kt : counts->lowest_ht / card->processes[k]->jets);
  return pt;
}

/* A photon acts as a real one only well below the hard scale. The jets' pT is that of the softest event that
 * the histograms took, and so does not depend on how the cuts are written. */
static bool warn_of_virtuality(const fks_beam_card *beam, const fks_block_counts *counts,
                               fks_result *result) {
  double q2 = highest_virtuality(beam), pt = softest_pt(result->card, counts);
  return !(q2 > pt * pt) ||
         fks_result_warn(
             result, fks_arena_printf(&result->arena,
                                      "%s: the flux's %s admits photons up to Q^2 = %.4g GeV^2, above the "
                                      "pt^2 of the softest jets, "
                                      "about %.2g GeV^2; they are taken as real, so the cross section is too "
                                      "large. Lower it, or treat that range as DIS",
                                      beam->place, beam->flux.kind == FKS_FLUX_WW ? "q2_max" : "theta_max",
                                      q2, pt * pt));
}

static bool note_born_cut(const fks_generator *generator, fks_result *result) {
  bool damped = false;
  for (int t = 0; t < generator->n_terms; t++)
    damped |= generator->terms[t].summary->damped;
  return !damped ||
         fks_result_note(
             result,
             fks_arena_printf(
                 &result->arena,
                 "a weight damps a singularity of the lowest order, which is integrated down to %g of the "
                 "hard scale (a tenth of technical_cut); `fksjet check` measures what that leaves out",
                 fks_born_cut(result->card->subtraction.technical_cut)));
}

static bool note_projection(fks_result *result) {
  return result->card->order < FKS_NNLO ||
         fks_result_note(result,
                         fks_arena_printf(&result->arena,
                                          "NNLO integrates two jets down to a sum of pT of %.2g Q in the "
                                          "Breit frame (the root of a tenth of "
                                          "technical_cut); `fksjet check` measures what that leaves out",
                                          fks_projected_cut(result->card->subtraction.technical_cut)));
}

bool fks_gather_remarks(const fks_generator *generator, const fks_block_counts *counts, fks_result *result) {
  fks_beam_remarks beams = fks_beams_remarks(&generator->beams.nominal);
  bool complete = list_warnings(&beams, result) && warn_of_points(counts, result) &&
                  fks_add_pdf_warnings(&generator->beams.nominal, result);
  for (int side = 0; complete && side < 2; side++)
    complete = warn_of_virtuality(&result->card->beams[side], counts, result);
  for (int k = 0; complete && k < beams.n_notes; k++)
    complete = fks_result_note(result, beams.notes[k]);
  return complete && note_born_cut(generator, result) && note_projection(result) &&
         fks_add_bin_warnings(result);
}
