/* The card's beams and strong coupling with their files read. Read-only once made. */
#pragma once

#include "card/card.h"

typedef struct fks_pdf fks_pdf;
typedef struct fks_alpha_s fks_alpha_s;

typedef struct {
  const fks_beam_card *card;
  const fks_pdf *pdf;       /* NULL if the card names none */
  const char *pdf_file;     /* the member file that was read */
  bool conjugate;           /* the beam is the antiparticle of the PDF's particle */
  fks_photon_scheme scheme; /* of a photon: never unstated */
  double alpha_em;
} fks_beam;

typedef struct {
  fks_beam beam[2];
  const fks_alpha_s *alpha_s;
} fks_beams;

/* FKSJET_BAD_INPUT, with the card's place, for a set that is missing or does not fit its beam. */
fksjet_status fks_beams_load(const fks_card *card, fks_arena *arena, fks_beams *beams, fksjet_error *error);
