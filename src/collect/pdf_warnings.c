#include "collect/pdf_warnings.h"

#include "base/particles.h"
#include "beam/alpha_s.h"
#include "beam/pdf_set.h"

/* At the Z's mass. PDF sets come with couplings this far apart as their estimate of its error. */
static const double ALPHA_S_TOLERANCE = 0.0015;

/* In GeV: couplings are compared at the first, and their running down to the second. */
static const double Z_MASS = 91.1876, LOW_SCALE = 10;

static double coupling_at(const fks_alpha_s *alpha_s, double scale) {
  return alpha_s->is_fixed ? alpha_s->last : fks_curve_value(&alpha_s->curve, 2 * log(scale));
}

static bool compare_couplings(const fks_alpha_s *ours, const fks_pdf_set *set, const fks_beam *beam,
                              fks_arena *scratch, fks_result *result) {
  const char *place = fks_place_of_set(beam);
  fks_alpha_s theirs;
  if (fks_alpha_s_of_set(&set->metadata, scratch, &theirs, NULL) != FKSJET_OK)
    return true; /* a set need not have one, if the run takes it from elsewhere */
  double own = coupling_at(ours, Z_MASS), fitted = coupling_at(&theirs, Z_MASS);
  const char *advice = result->card->couplings.alpha_s_kind != FKS_ALPHA_S_PDF
                           ? "use couplings.alpha_s: pdf, or a set that was made with the run's"
                       : beam->polarised
                           ? "the run has that of pdf; choose sets with one value"
                           : "the run has that of the other beam's set; choose sets with one value";
  if (fabs(own - fitted) > ALPHA_S_TOLERANCE)
    return fks_result_warn(
        result, fks_arena_printf(&result->arena,
                                 "%s: the set %s was made with alpha_s(mZ) = %.4f, but the run has %.4f; %s",
                                 place, set->name, fitted, own, advice));
  return !ours->is_fixed || fabs(coupling_at(&theirs, LOW_SCALE) - fitted) <= ALPHA_S_TOLERANCE ||
         fks_result_warn(
             result,
             fks_arena_printf(
                 &result->arena,
                 "%s: the set %s was made with an alpha_s that runs, but the run's is fixed at %g; %s", place,
                 set->name, own, advice));
}

/* The quarks that the set has at scales within the beams' reach; 0 if it does not say. */
static int flavours_of(const fks_metadata *metadata, double sqrt_s, fks_arena *scratch) {
  int stated = 0, listed = 0, count = 0;
  double *codes = NULL, top_mass = 0;
  if (fks_metadata_list(metadata, "Flavors", -1e9, 1e9, scratch, &codes, &count, NULL) == FKSJET_OK)
    for (int k = 0; k < count; k++)
      if (fabs(codes[k]) <= FKS_MAX_FLAVOURS && fabs(codes[k]) > listed)
        listed = (int)fabs(codes[k]);
  if (fks_metadata_integer(metadata, "NumFlavors", 1, FKS_MAX_FLAVOURS, &stated, NULL) != FKSJET_OK)
    stated = listed;
  int flavours = listed >= 3 && listed < stated ? listed : stated; /* a shorter list is a part of a set */
  if (flavours == 6 && fks_metadata_number(metadata, "MTop", 0, INFINITY, &top_mass, NULL) == FKSJET_OK &&
      top_mass > sqrt_s / 2)
    return 5;
  return flavours;
}

static bool compare_flavours(const fks_pdf_set *set, const char *place, fks_arena *scratch,
                             fks_result *result) {
  int own = result->card->couplings.flavours,
      fitted = flavours_of(&set->metadata, result->card->sqrt_s, scratch);
  return !fitted || fitted == own ||
         fks_result_warn(result, fks_arena_printf(&result->arena,
                                                  "%s: the set %s has %d flavours, but couplings.flavours is "
                                                  "%d, so the hard process does not match its evolution; "
                                                  "make them equal",
                                                  place, set->name, fitted, own));
}

/* A set that does not state its order passes. */
static bool compare_orders(const fks_pdf_set *set, const char *place, fks_result *result) {
  int order = FKS_NNLO;
  if (result->card->order < FKS_NNLO ||
      fks_metadata_integer(&set->metadata, "OrderQCD", 0, FKS_MAX_LOOPS - 1, &order, NULL) != FKSJET_OK ||
      order >= FKS_NNLO)
    return true;
  return fks_result_warn(result,
                         fks_arena_printf(&result->arena,
                                          "%s: the set %s is of %s, so the prediction is not NNLO in its "
                                          "densities, their evolution or the set's alpha_s; "
                                          "choose a set of NNLO",
                                          place, set->name, fks_names_of_order((fks_order)order).label));
}

/* A photon's sets are too old and too few for their coupling to be a choice. */
static bool compare(const fks_beams *beams, const fks_beam *beam, fks_arena *scratch, fks_result *result) {
  fks_pdf_set set;
  if (fks_pdf_set_open(fks_set_of(beam), scratch, &set, NULL) != FKSJET_OK ||
      fks_pdf_set_read_member(&set, scratch, NULL) != FKSJET_OK)
    return true; /* its files have gone since the run read them */
  return compare_flavours(&set, fks_place_of_set(beam), scratch, result) &&
         compare_orders(&set, fks_place_of_set(beam), result) &&
         (beam->card->kind != FKS_BEAM_HADRON ||
          compare_couplings(beams->alpha_s, &set, beam, scratch, result));
}

bool fks_add_pdf_warnings(const fks_beams *beams, fks_result *result) {
  bool complete = true;
  for (int k = 0; complete && k < 4; k++) {
    const fks_beam *pair = k < 2 ? beams->beam : beams->polarised, *beam = &pair[k % 2];
    if (!beam->pdf || (k % 2 && pair[0].pdf == beam->pdf))
      continue;
    fks_arena scratch = {0};
    complete = compare(beams, beam, &scratch, result);
    fks_arena_release(&scratch);
  }
  fks_arena scratch = {0};
  complete = complete &&
             (!beams->beam[FKS_REGGEON].pdf || compare(beams, &beams->beam[FKS_REGGEON], &scratch, result));
  fks_arena_release(&scratch);
  return complete;
}
