#include "fksjet/pdf.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "api/sized.h"
#include "beam/alpha_s.h"
#include "beam/lookup.h"
#include "beam/pdf.h"
#include "card/names.h"
#include "engine/engine.h"

FKS_DECLARE_COPIES(fks_lookup_methods, fks_lookup_methods);

struct fksjet_pdf {
  fks_arena arena;
  const fks_lookup_methods *methods;
  fks_beam beam;
  const fks_alpha_s *alpha_s; /* NULL if the set defines none, for the reason below */
  fksjet_error coupling_fault;
  fksjet_pdf_info info;
};

void fksjet_pdf_free(fksjet_pdf *pdf) {
  if (pdf)
    fks_arena_release(&pdf->arena);
  free(pdf);
}

static fksjet_status describe(const fks_pdf_set *set, fksjet_pdf *pdf, fksjet_error *error) {
  const fks_pdf *table = pdf->beam.pdf;
  pdf->info = (fksjet_pdf_info){.set = fks_arena_printf(&pdf->arena, "%s", set->name),
                                .member = set->member,
                                .x_min = exp(table->log_x.low),
                                .x_max = exp(table->log_x.high),
                                .q_min = exp(table->log_q2.low / 2),
                                .q_max = exp(table->log_q2.high / 2)};
  if (fks_metadata_find(&set->metadata, "NumMembers"))
    FKS_TRY(fks_metadata_integer(&set->metadata, "NumMembers", 1, INT_MAX, &pdf->info.n_members, error));
  return pdf->info.set ? FKSJET_OK : fks_out_of_memory(error);
}

static fksjet_status load_member(const char *request, fks_arena *scratch, fksjet_pdf *pdf,
                                 fksjet_error *error) {
  fks_pdf_set set;
  fks_pdf *table = NULL;
  FKS_TRY(fks_pdf_set_open(request, scratch, &set, error));
  FKS_TRY(fks_pdf_set_read_member(&set, scratch, error));
  FKS_TRY(fks_pdf_load(&set, &pdf->arena, &table, error));
  pdf->beam.pdf = table;
  fks_alpha_s *alpha_s = fks_new(&pdf->arena, fks_alpha_s, 1);
  if (!alpha_s)
    return fks_out_of_memory(error);
  if (fks_alpha_s_of_set(&set.metadata, &pdf->arena, alpha_s, &pdf->coupling_fault) == FKSJET_OK)
    pdf->alpha_s = alpha_s;
  return describe(&set, pdf, error);
}

static fksjet_status load_beam(const fks_card *card, int side, bool polarised, fks_arena *scratch,
                               fksjet_pdf *pdf, fksjet_error *error) {
  if (side != 0 && side != 1 && !(side == FKS_REGGEON && card->beams[side].pdf))
    return fks_fail(error, FKSJET_BAD_INPUT, "there is no beam %d, but only 0 and 1", side);
  fks_beams beams;
  fks_pdf_set set;
  FKS_TRY(fks_beams_load(card, &pdf->arena, &beams, error));
  pdf->beam = polarised ? beams.polarised[side] : beams.beam[side];
  pdf->alpha_s = beams.alpha_s;
  if (!pdf->beam.pdf)
    return fks_fail(error, FKSJET_BAD_INPUT, "this card takes no %spartons from beam %d",
                    polarised ? "polarised " : "", side);
  FKS_TRY(fks_pdf_set_open(fks_set_of(&pdf->beam), scratch, &set, error));
  FKS_TRY(describe(&set, pdf, error));
  if (card->beams[side].kind == FKS_BEAM_PHOTON)
    pdf->info.scheme = fks_name_of(fks_scheme_names, (int)pdf->beam.scheme);
  return FKSJET_OK;
}

/* From the card's beam, or without a card from the request. */
static fksjet_status make(const fks_card *card, int side, bool polarised, const char *request,
                          fksjet_pdf **pdf, fksjet_error *error) {
  const fks_engine *engine = NULL;
  FKS_TRY(fks_engine_choose(&engine, error));
  fksjet_pdf *made = calloc(1, sizeof *made);
  if (!made)
    return fks_out_of_memory(error);
  made->methods = FKS_COPY_FOR(fks_lookup_methods, engine->isa);
  fks_arena scratch = {0};
  fksjet_status status = card ? load_beam(card, side, polarised, &scratch, made, error)
                              : load_member(request, &scratch, made, error);
  fks_arena_release(&scratch);
  if (status == FKSJET_OK)
    *pdf = made;
  else
    fksjet_pdf_free(made);
  return status;
}

fksjet_status fksjet_pdf_open(const char *request, fksjet_pdf **pdf, fksjet_error *error) {
  return make(NULL, 0, false, request, pdf, error);
}

fksjet_status fksjet_pdf_of_beam(const fksjet_card *card, int beam, fksjet_pdf **pdf, fksjet_error *error) {
  return make(card, beam, false, "", pdf, error);
}

fksjet_status fksjet_pdf_of_polarised_beam(const fksjet_card *card, int beam, fksjet_pdf **pdf,
                                           fksjet_error *error) {
  return make(card, beam, true, "", pdf, error);
}

fksjet_status fksjet_pdf_describe(const fksjet_pdf *pdf, fksjet_pdf_info *info, fksjet_error *error) {
  return fks_fill_sized(info, &pdf->info, sizeof pdf->info, error);
}

static fksjet_status check_scales(const double *q, size_t n_points, fksjet_error *error) {
  for (size_t i = 0; i < n_points; i++)
    if (!(q[i] > 0 && isfinite(q[i])))
      return fks_fail(error, FKSJET_BAD_INPUT, "a scale must be positive and finite, and %g GeV is not",
                      q[i]);
  return FKSJET_OK;
}

fksjet_status fksjet_pdf_xf(const fksjet_pdf *pdf, const int *partons, size_t n_partons, const double *x,
                            const double *q, size_t n_points, double *xf, fksjet_error *error) {
  for (const int *code = partons; code < partons + n_partons; code++)
    if ((*code < -FKS_MAX_FLAVOURS || *code > FKS_MAX_FLAVOURS) && *code != FKS_GLUON && *code != FKS_PHOTON)
      return fks_fail(error, FKSJET_BAD_INPUT, "%d is not the code of a parton: -6 to 6, 21 or 22", *code);
  for (size_t i = 0; i < n_points; i++)
    if (!(x[i] > 0 && x[i] <= 1))
      return fks_fail(error, FKSJET_BAD_INPUT, "x must be above 0 and at most 1, and %g is not", x[i]);
  FKS_TRY(check_scales(q, n_points, error));
  pdf->methods->densities(&pdf->beam, partons, n_partons, x, q, n_points, xf);
  for (size_t k = 0; pdf->beam.polarised && k < n_partons * n_points; k++)
    xf[k] *= pdf->beam.polarisation;
  return FKSJET_OK;
}

fksjet_status fksjet_pdf_alpha_s(const fksjet_pdf *pdf, const double *q, size_t n_points, double *alpha_s,
                                 fksjet_error *error) {
  if (!pdf->alpha_s)
    return fks_fail(error, pdf->coupling_fault.status, "%s", pdf->coupling_fault.message);
  FKS_TRY(check_scales(q, n_points, error));
  pdf->methods->coupling(pdf->alpha_s, q, n_points, alpha_s);
  return FKSJET_OK;
}
