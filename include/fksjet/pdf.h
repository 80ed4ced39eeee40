/* A member of an LHAPDF set, as a run reads and interpolates it. docs/beams.md says where sets are found.
 * Any number of threads may evaluate one handle. */
#ifndef FKSJET_PDF_H
#define FKSJET_PDF_H

#include "fksjet/fksjet.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct fksjet_pdf fksjet_pdf;

/* `request` is "NAME", "NAME/member" or an LHAPDF number. */
fksjet_status fksjet_pdf_open(const char *request, fksjet_pdf **pdf, fksjet_error *error);

/* That of the card's beam 0 or 1, as its run has it: conjugated for an antiparticle, with a nucleus's
 * isospin, and with the card's alpha_s. The card must outlive it. */
fksjet_status fksjet_pdf_of_beam(const fksjet_card *card, int beam, fksjet_pdf **pdf, fksjet_error *error);

/* The same for its polarised_pdf, which some process of the card must use. A nucleus's densities include its
 * nucleons' polarisations. */
fksjet_status fksjet_pdf_of_polarised_beam(const fksjet_card *card, int beam, fksjet_pdf **pdf,
                                           fksjet_error *error);

void fksjet_pdf_free(fksjet_pdf *pdf);

/* The texts are the handle's. */
typedef struct {
  size_t size; /* set it to sizeof(fksjet_pdf_info) */
  const char *set;
  int member, n_members;             /* n_members is 0 if the set does not say */
  double x_min, x_max, q_min, q_max; /* of the table */
  const char *scheme;                /* of a card's photon beam: "msbar" or "dis_gamma"; else NULL */
} fksjet_pdf_info;

fksjet_status fksjet_pdf_describe(const fksjet_pdf *pdf, fksjet_pdf_info *info, fksjet_error *error);

/* xf[k * n_points + i] becomes x f of partons[k] at x[i] and the scale q[i], in GeV. A parton is a PDG code:
 * -6 to 6, 21 or 0 for the gluon, or 22. One that the set lacks is 0. Beyond the table the set's own rule of
 * extrapolation holds. An x outside (0, 1], or a q that is not positive and finite, is FKSJET_BAD_INPUT. */
fksjet_status fksjet_pdf_xf(const fksjet_pdf *pdf, const int *partons, size_t n_partons, const double *x,
                            const double *q, size_t n_points, double *xf, fksjet_error *error);

/* Toward the Landau pole it is held at 2. A set whose keys define no coupling fails only here. */
fksjet_status fksjet_pdf_alpha_s(const fksjet_pdf *pdf, const double *q, size_t n_points, double *alpha_s,
                                 fksjet_error *error);

#ifdef __cplusplus
}
#endif

#endif
