#include "beam/alternatives.h"

#include <math.h>
#include <string.h>

#include "beam/alpha_s.h"
#include "beam/isospin.h"
#include "beam/pdf_set.h"
#include "beam/remarks.h"

/* In valence quarks: a proton and lead are 1.2 apart, and two sets of one particle a few hundredths. */
static const double VALENCE_TOLERANCE = 0.5;

/* A set's coupling and the equation's solution from the same value differ by less, at these scales in GeV. */
static const double RUNNING_TOLERANCE = 0.005, COMPARED_SCALES[] = {10, 1000};

typedef struct {
  const fks_card *card;
  const fks_beams *nominal;
  fks_arena *arena, scratch;
  fksjet_error *error;
} loader;

static fksjet_status check_running(loader *l, const fks_pdf_set *set) {
  const fks_alpha_s *own = l->nominal->alpha_s;
  fks_alpha_s solved;
  FKS_TRY(fks_alpha_s_like_set(&set->metadata, fks_alpha_s_at_z(own), &l->scratch, &solved, l->error));
  for (size_t i = 0; i < sizeof COMPARED_SCALES / sizeof *COMPARED_SCALES; i++) {
    double scale = COMPARED_SCALES[i],
           ratio = fks_alpha_s_value(&solved, scale) / fks_alpha_s_value(own, scale);
    if (fabs(ratio - 1) <= RUNNING_TOLERANCE)
      continue;
    const char *text = fks_arena_printf(
        l->arena,
        "%s: the values of alpha_s run at the order that %s states, which "
        "its own coupling does not: from the same value at mZ they would be %.3f times as large at %g GeV",
        l->card->variations.place, set->name, ratio, scale);
    return fks_beams_warn(l->nominal, text, l->arena) ? FKSJET_OK : fks_out_of_memory(l->error);
  }
  return FKSJET_OK;
}

/* A coupling that is the card's keeps its kind, but for a Lambda. `set` is NULL for those. */
static fksjet_status tabulate_coupling(loader *l, const fks_pdf_set *set, double at_z, fks_alpha_s *alpha_s) {
  if (set)
    return fks_alpha_s_like_set(&set->metadata, at_z, l->arena, alpha_s, l->error);
  fks_couplings_card couplings = l->card->couplings;
  couplings.alpha_s_parameter = at_z;
  if (couplings.alpha_s_kind != FKS_ALPHA_S_FIXED)
    couplings.alpha_s_kind = FKS_ALPHA_S_MZ;
  return fks_alpha_s_of_card(&couplings, l->arena, alpha_s, l->error);
}

static fksjet_status change_couplings(loader *l, fks_beams *beams) {
  const fks_variations_card *wanted = &l->card->variations;
  bool of_set = wanted->n_alpha_s && l->card->couplings.alpha_s_kind == FKS_ALPHA_S_PDF;
  fks_pdf_set set;
  if (of_set) {
    FKS_TRY(
        fks_pdf_set_open(l->card->beams[fks_side_with_coupling(l->card)].pdf, &l->scratch, &set, l->error));
    FKS_TRY(fks_pdf_set_read_member(&set, &l->scratch, l->error));
    FKS_TRY(check_running(l, &set));
  }
  fks_alpha_s *couplings = fks_new(l->arena, fks_alpha_s, wanted->n_alpha_s);
  if (!couplings)
    return fks_out_of_memory(l->error);
  for (int k = 0; k < wanted->n_alpha_s; k++) {
    FKS_TRY(tabulate_coupling(l, of_set ? &set : NULL, wanted->alpha_s[k], &couplings[k]));
    beams[k] = *l->nominal;
    beams[k].alpha_s = &couplings[k];
  }
  return FKSJET_OK;
}

/* Whether it is a particle or its antiparticle does not count. */
static double valence_distance(const fks_pdf *one, const fks_pdf *other) {
  fks_valence a = fks_valence_of(one), b = fks_valence_of(other);
  return fmin(fabs(a.up - b.up) + fabs(a.down - b.down), fabs(a.up + b.up) + fabs(a.down + b.down));
}

/* Of two beams with different sets: whether this one's is of the same particle as the new set. */
static bool is_for_side(loader *l, const char *request, int side) {
  const char *requests[2] = {NULL, NULL};
  requests[side] = request;
  fks_beams trial = *l->nominal;
  return fks_beams_change_sets(l->card, requests, &l->scratch, &trial, NULL) == FKSJET_OK &&
         valence_distance(trial.beam[side].pdf, l->nominal->beam[side].pdf) < VALENCE_TOLERANCE;
}

static fksjet_status choose_sides(loader *l, const char *request, const char *requests[2]) {
  const fks_beam *own = l->nominal->beam;
  bool unlike = own[0].pdf && own[1].pdf && own[0].pdf != own[1].pdf;
  fks_pdf_set set;
  FKS_TRY(fks_pdf_set_open(request, &l->scratch, &set, l->error));
  FKS_TRY(fks_pdf_set_read_member(&set, &l->scratch, l->error));
  for (int side = 0; side < 2; side++)
    requests[side] = own[side].pdf && (!unlike || is_for_side(l, request, side)) ? request : NULL;
  if (unlike && !requests[0] && !requests[1])
    return fks_fail(l->error, FKSJET_BAD_INPUT,
                    "is not a set of the same particle as %s or %s; name its beam, as in [%s, null]",
                    own[0].card->pdf, own[1].card->pdf, request);
  return FKSJET_OK;
}

/* The open weights hold a photon's scheme. */
static fksjet_status change_sets(loader *l, const fks_other_set *wanted, fks_beams *beams) {
  const char *requests[2] = {wanted->of_beam[0], wanted->of_beam[1]};
  if (wanted->request)
    FKS_TRY(choose_sides(l, wanted->request, requests));
  for (int side = 0; side < 2; side++)
    requests[side] = l->nominal->beam[side].pdf ? requests[side] : NULL;
  if (!requests[0] && !requests[1])
    return fks_fail(l->error, FKSJET_BAD_INPUT,
                    "would change nothing, as no component uses that beam's partons");
  *beams = *l->nominal;
  FKS_TRY(fks_beams_change_sets(l->card, requests, l->arena, beams, l->error));
  for (int side = 0; side < 2; side++)
    if (beams->beam[side].scheme != l->nominal->beam[side].scheme)
      return fks_fail(l->error, FKSJET_BAD_INPUT,
                      "has another factorisation scheme than %s, and so needs a run of its own",
                      l->card->beams[side].pdf);
  return FKSJET_OK;
}

static const char *words_for(const fks_other_set *set, fks_arena *arena) {
  return set->request ? set->request
                      : fks_arena_printf(arena, "%s+%s", set->of_beam[0] ? set->of_beam[0] : "",
                                         set->of_beam[1] ? set->of_beam[1] : "");
}

static fksjet_status add_sets(loader *l, fks_variation *items, fks_beams *beams) {
  const fks_variations_card *wanted = &l->card->variations;
  for (int k = 0; k < wanted->n_pdf_sets; k++) {
    const char *words = words_for(&wanted->pdf_sets[k], l->arena);
    const char *place = words ? fks_arena_printf(l->arena, "pdf_sets: %s", words) : NULL;
    items[k].name = place ? fks_weight_name(fks_arena_printf(l->arena, "PDFSET_%s", words)) : NULL;
    if (!items[k].name)
      return fks_out_of_memory(l->error);
    for (int earlier = 0; earlier < k; earlier++)
      if (!strcmp(items[earlier].name, items[k].name))
        return fks_fail(l->error, FKSJET_BAD_INPUT, "%s is in the list twice", place);
    fks_arena_release(&l->scratch);
    FKS_TRY(fks_at_place(place, change_sets(l, &wanted->pdf_sets[k], &beams[k]), l->error));
  }
  return FKSJET_OK;
}

static bool warn_of_unused_coupling(const loader *l, const fks_beams *beams) {
  bool unused = false;
  for (int k = 0; k < l->card->variations.n_pdf_sets; k++)
    unused |= l->card->couplings.alpha_s_kind != FKS_ALPHA_S_PDF && beams[k].alpha_s != l->nominal->alpha_s;
  return !unused || fks_beams_warn(l->nominal,
                                   fks_arena_printf(l->arena,
                                                    "%s: each of pdf_sets has its own alpha_s, and not that "
                                                    "of the card's couplings",
                                                    l->card->variations.place),
                                   l->arena);
}

static bool warn_of_polarised_sets(const loader *l) {
  const fks_beam *polarised = l->nominal->polarised;
  if (!l->card->variations.n_pdf_sets || (!polarised[0].pdf && !polarised[1].pdf))
    return true;
  return fks_beams_warn(
      l->nominal,
      fks_arena_printf(l->arena,
                       "%s: pdf_sets replaces pdf and alpha_s, but never polarised_pdf; for "
                       "other helicity densities, refold grids or make another run",
                       l->card->variations.place),
      l->arena);
}

static fksjet_status add_all(loader *l, fks_variations *variations, fks_variation *items, fks_beams *beams) {
  const fks_variations_card *wanted = &l->card->variations;
  FKS_TRY(change_couplings(l, beams));
  FKS_TRY(add_sets(l, items + wanted->n_alpha_s, beams + wanted->n_alpha_s));
  if (!warn_of_unused_coupling(l, beams + wanted->n_alpha_s) || !warn_of_polarised_sets(l))
    return fks_out_of_memory(l->error);
  for (int k = 0; k < variations->n_alternatives; k++) {
    fks_alternative *made = &variations->alternatives[k];
    made->alpha_s = k < wanted->n_alpha_s ? wanted->alpha_s[k] : fks_alpha_s_at_z(beams[k].alpha_s);
    for (int side = 0; side < 2; side++)
      made->changes_set[side] = beams[k].beam[side].pdf != l->nominal->beam[side].pdf;
    items[k].factors = (fks_scale_factors){1, 1};
    if (k < wanted->n_alpha_s &&
        !(items[k].name = fks_weight_name(fks_arena_printf(l->arena, "ALPHAS%g", made->alpha_s))))
      return fks_out_of_memory(l->error);
  }
  return FKSJET_OK;
}

fksjet_status fks_load_alternatives(const fks_card *card, const fks_beams *nominal, fks_arena *arena,
                                    fks_variations *variations, fks_beams *beams, fksjet_error *error) {
  loader l = {.card = card, .nominal = nominal, .arena = arena, .error = error};
  variations->alpha_s = fks_alpha_s_at_z(nominal->alpha_s);
  fksjet_status status =
      add_all(&l, variations, variations->items + variations->n_scales, beams + variations->n_scales);
  fks_arena_release(&l.scratch);
  return status;
}
