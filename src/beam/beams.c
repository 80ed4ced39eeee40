#include "beam/beams.h"

#include <math.h>
#include <string.h>

#include "beam/alpha_s.h"
#include "beam/flux.h"
#include "beam/isospin.h"
#include "beam/pdf.h"
#include "beam/pdf_match.h"
#include "beam/polarised.h"
#include "beam/remarks.h"
#include "beam/survival.h"
#include "card/arithmetic.h"

typedef struct {
  const fks_card *card;
  fks_beams *beams;
  fks_arena *arena, scratch;
  fks_alpha_s *alpha_s;
  int alpha_s_side;         /* the beam whose set gives the coupling, or -1 */
  const char *open_request; /* of `set`, which is in the scratch */
  fks_pdf_set set;
  fks_pdf *last_table;
  const char *last_file;
  bool varies_member; /* of a set whose nominal member has been judged */
  fksjet_error *error;
} loader;

int fks_side_with_coupling(const fks_card *card) {
  int found = -1;
  for (int side = 1; side >= 0; side--) {
    const fks_beam_card *beam = &card->beams[side];
    if (beam->pdf &&
        (found < 0 || beam->kind == FKS_BEAM_HADRON || card->beams[found].kind != FKS_BEAM_HADRON))
      found = side;
  }
  return found;
}

bool fks_uses_partons(const fks_card *card, int side, bool polarised) {
  bool used = false;
  for (int k = 0; k < card->n_processes; k++)
    used |= fks_has_leg(card->processes[k]->polarised, side) == polarised &&
            fks_takes_partons(card->processes[k], side);
  return used;
}

/* Two beams with the same member share its table. */
static fksjet_status load_member(loader *l, const fks_pdf_set *set, fks_beam *beam) {
  if (!l->last_table || strcmp(l->last_file, set->member_path) != 0)
    FKS_TRY(fks_pdf_load(set, l->arena, &l->last_table, l->error));
  l->last_file = beam->pdf_file;
  beam->pdf = l->last_table;
  return FKSJET_OK;
}

/* Two beams with the same request read its files once. */
static fksjet_status open_set(loader *l, const char *request) {
  if (l->open_request && !strcmp(l->open_request, request))
    return FKSJET_OK;
  fks_arena_release(&l->scratch);
  l->open_request = request;
  return fks_pdf_set_open(request, &l->scratch, &l->set, l->error);
}

static bool keep_reference(const fks_pdf_set *set, fks_arena *arena, fks_beam *beam) {
  const fks_metadata_entry *entry = fks_metadata_find(&set->metadata, "Reference");
  beam->pdf_reference = NULL;
  for (const fks_metadata_value *value = entry ? entry->values : NULL; value; value = value->next) {
    const char *earlier = beam->pdf_reference;
    if (!*value->text)
      continue;
    beam->pdf_reference =
        fks_arena_printf(arena, "%s%s%s", earlier ? earlier : "", earlier ? ", " : "", value->text);
    if (!beam->pdf_reference)
      return false;
  }
  return true;
}

/* Reads no more of the set than the run needs. */
static fksjet_status load_set(loader *l, int side, fks_beam *beam, const char *request) {
  bool for_partons = (!beam->polarised && beam->card->kind == FKS_BEAM_HADRON) ||
                     fks_uses_partons(l->card, side, beam->polarised),
       for_coupling = !beam->polarised && side == l->alpha_s_side;
  if (!for_partons && !for_coupling && beam->scheme != FKS_SCHEME_UNSTATED)
    return FKSJET_OK;
  fks_pdf_set *set = &l->set;
  FKS_TRY(open_set(l, request));
  if (for_partons || for_coupling) {
    if (!set->grid.path)
      FKS_TRY(fks_pdf_set_read_member(set, &l->scratch, l->error));
    beam->pdf_file = fks_arena_printf(l->arena, "%s", set->member_path);
    if (!beam->pdf_file || !keep_reference(set, l->arena, beam))
      return fks_out_of_memory(l->error);
  }
  if (for_partons)
    FKS_TRY(load_member(l, set, beam));
  FKS_TRY(fks_pdf_match(set, beam, l->error));
  if (!l->varies_member)
    FKS_TRY(fks_check_kind_of_set(set, beam, l->error));
  return for_coupling ? fks_alpha_s_of_set(&set->metadata, l->arena, l->alpha_s, l->error) : FKSJET_OK;
}

static fksjet_status load_nominal_set(loader *l, int side, fks_beam *beam, const char *request) {
  FKS_TRY(load_set(l, side, beam, request));
  if (!fks_breaks_up(beam->card))
    return FKSJET_OK;
  return beam->polarised ? fks_polarise_nucleons(beam, l->error) : fks_apply_isospin(l->card, beam, l->error);
}

/* A photon without a polarised set is in the scheme of its unpolarised one. */
static fksjet_status load_polarised_beam(loader *l, int side) {
  const fks_beam *plain = &l->beams->beam[side];
  const fks_beam_card *card = plain->card;
  bool used = false;
  for (int k = 0; k < l->card->n_processes; k++)
    used |= fks_has_leg(l->card->processes[k]->polarised, side);
  fks_beam *beam = &l->beams->polarised[side];
  *beam = (fks_beam){.card = card,
                     .scheme = card->polarised_pdf ? card->scheme : plain->scheme,
                     .alpha_em = plain->alpha_em,
                     .polarised = true,
                     .polarisation = 1};
  return used && card->polarised_pdf
             ? fks_at_place(card->polarised_pdf_place, load_nominal_set(l, side, beam, card->polarised_pdf),
                            l->error)
             : FKSJET_OK;
}

static fksjet_status load_beam(loader *l, int side) {
  const fks_beam_card *card = &l->card->beams[side];
  fks_beam *beam = &l->beams->beam[side];
  *beam = (fks_beam){.card = card, .scheme = card->scheme, .alpha_em = l->card->couplings.alpha_em};
  if (card->pdf)
    FKS_TRY(fks_at_place(card->pdf_place, load_nominal_set(l, side, beam, card->pdf), l->error));
  return fks_at_place(card->place, fks_flux_tabulate(l->card, side, l->arena, &beam->flux_table, l->error),
                      l->error);
}

static fksjet_status load_card_coupling(loader *l) {
  if (l->card->couplings.alpha_s_kind == FKS_ALPHA_S_PDF)
    return fks_fail(l->error, FKSJET_BAD_INPUT,
                    "no beam has a PDF to take alpha_s from: give a number, {mz: ...} or {lambda5: ...}");
  return fks_alpha_s_of_card(&l->card->couplings, l->arena, l->alpha_s, l->error);
}

static double known_before_run(const void *context, fks_variable variable) {
  const fks_card *card = context;
  return variable.kind == FKS_VAR_SQRT_S ? card->sqrt_s : NAN;
}

/* A mu_f with variables of the event comes out as NaN. */
static double log_card_scale(const fks_card *card, double factor) {
  return fks_log_square(factor * fks_evaluate_known(&card->scale.mu_f, known_before_run, card));
}

fksjet_status fks_beams_expect_card_scale(const fks_card *card, double factor, fks_beams *beams,
                                          fks_arena *arena, fksjet_error *error) {
  return fks_beams_expect_scale(beams, log_card_scale(card, factor), arena, error);
}

static loader new_loader(const fks_card *card, fks_arena *arena, fks_beams *beams, fksjet_error *error) {
  return (loader){.card = card,
                  .beams = beams,
                  .arena = arena,
                  .alpha_s = fks_new(arena, fks_alpha_s, 1),
                  .alpha_s_side =
                      card->couplings.alpha_s_kind == FKS_ALPHA_S_PDF ? fks_side_with_coupling(card) : -1,
                  .error = error};
}

fksjet_status fks_beams_change_member(const fks_card *card, const char *request, const bool sides[2],
                                      bool polarised, fks_arena *arena, fks_beams *beams,
                                      fksjet_error *error) {
  loader l = new_loader(card, arena, beams, error);
  if (!l.alpha_s)
    return fks_out_of_memory(error);
  l.varies_member = true;
  fksjet_status status = FKSJET_OK;
  for (int side = 0; side < 2 && status == FKSJET_OK; side++)
    status = sides[side]
                 ? load_set(&l, side, polarised ? &beams->polarised[side] : &beams->beam[side], request)
                 : FKSJET_OK;
  fks_arena_release(&l.scratch);
  FKS_TRY(status);
  if (!polarised && l.alpha_s_side >= 0 && sides[l.alpha_s_side] &&
      !fks_alpha_s_equal(l.alpha_s, beams->alpha_s))
    beams->alpha_s = l.alpha_s;
  return fks_beams_expect_card_scale(card, 1, beams, arena, error);
}

static fksjet_status change_set(loader *l, int side, const char *request) {
  fks_beam *beam = &l->beams->beam[side];
  *beam = (fks_beam){.card = beam->card,
                     .scheme = beam->card->scheme,
                     .alpha_em = beam->alpha_em,
                     .flux_table = beam->flux_table};
  return load_nominal_set(l, side, beam, request);
}

fksjet_status fks_beams_change_sets(const fks_card *card, const char *const requests[2], fks_arena *arena,
                                    fks_beams *beams, fksjet_error *error) {
  loader l = new_loader(card, arena, beams, error);
  if (!l.alpha_s)
    return fks_out_of_memory(error);
  l.alpha_s_side = -1;
  for (int side = 1; side >= 0; side--)
    if (requests[side] && card->beams[side].kind == card->beams[fks_side_with_coupling(card)].kind)
      l.alpha_s_side = side;
  fksjet_status status = FKSJET_OK;
  for (int side = 0; side < 2 && status == FKSJET_OK; side++)
    status = requests[side] ? change_set(&l, side, requests[side]) : FKSJET_OK;
  fks_arena_release(&l.scratch);
  FKS_TRY(status);
  if (l.alpha_s_side >= 0)
    beams->alpha_s = l.alpha_s;
  for (int side = 0; side < 2; side++)
    if (requests[side])
      FKS_TRY(fks_pdf_add_slice((fks_pdf *)beams->beam[side].pdf, log_card_scale(card, 1), arena, error));
  return FKSJET_OK;
}

fksjet_status fks_beams_load(const fks_card *card, fks_arena *arena, fks_beams *beams, fksjet_error *error) {
  loader l = new_loader(card, arena, beams, error);
  *beams = (fks_beams){.alpha_s = l.alpha_s};
  if (!l.alpha_s)
    return fks_out_of_memory(error);
  fksjet_status status = FKSJET_OK;
  for (int side = 0; side < FKS_BEAMS && status == FKSJET_OK; side++)
    status = load_beam(&l, side);
  for (int side = 0; side < 2 && status == FKSJET_OK; side++)
    status = load_polarised_beam(&l, side);
  fks_arena_release(&l.scratch);
  FKS_TRY(status);
  if (l.alpha_s_side < 0)
    FKS_TRY(fks_at_place(card->couplings.place, load_card_coupling(&l), error));
  FKS_TRY(fks_survival_tabulate(card, arena, &beams->survival, error));
  FKS_TRY(fks_beams_describe(card, beams, arena, error));
  return fks_beams_expect_card_scale(card, 1, beams, arena, error);
}

fksjet_status fks_beams_expect_scale(fks_beams *beams, double log_mu2, fks_arena *arena,
                                     fksjet_error *error) {
  const fks_pdf *pdfs[] = {beams->beam[0].pdf, beams->beam[1].pdf, beams->beam[FKS_REGGEON].pdf,
                           beams->polarised[0].pdf, beams->polarised[1].pdf};
  for (size_t k = 0; k < sizeof pdfs / sizeof(fks_pdf *); k++)
    if (pdfs[k])
      FKS_TRY(fks_pdf_add_slice((fks_pdf *)pdfs[k], log_mu2, arena, error));
  return FKSJET_OK;
}
