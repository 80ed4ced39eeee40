/* The card's beams and strong coupling with their files read. Read-only once made. */
#pragma once

#include "card/card.h"
#include "process/process.h"

/* Toward the Landau pole a running coupling is held at this value. */
#define FKS_ALPHA_S_MAX 2.0

typedef struct fks_pdf fks_pdf;
typedef struct fks_alpha_s fks_alpha_s;
typedef struct fks_flux_table fks_flux_table;
typedef struct fks_survival fks_survival;

/* The numbers of quarks less antiquarks. */
typedef struct {
  double down, up;
} fks_valence;

typedef struct {
  const fks_beam_card *card;
  const fks_pdf *pdf;        /* NULL if the card names none, or no component uses it */
  const char *pdf_file;      /* the member file that was read */
  const char *pdf_reference; /* the set's key Reference; NULL if it has none */
  int pdf_particle;          /* the set's key Particle; 0 if it has none */
  bool conjugate;            /* the beam is the antiparticle of the PDF's particle */
  double exchanged_share;    /* of its nucleons, which have the PDF's u and d exchanged */
  fks_valence valence;       /* of a hadron's PDF, as that stands */
  fks_photon_scheme scheme;  /* of a photon: never unstated */
  double alpha_em;
  const fks_flux_table *flux_table;
  bool polarised;      /* its densities and its flux are differences of helicities */
  double polarisation; /* of such a beam: the mean helicity of its nucleons, which multiplies the densities */
} fks_beam;

/* The card's name for the set that it reads, or NULL. */
static inline const char *fks_set_of(const fks_beam *beam) {
  return beam->polarised ? beam->card->polarised_pdf : beam->card->pdf;
}

static inline const char *fks_place_of_set(const fks_beam *beam) {
  return beam->polarised ? beam->card->polarised_pdf_place : beam->card->pdf_place;
}

typedef struct {
  fks_beam beam[FKS_BEAMS];
  fks_beam polarised[2]; /* the same two, for a process that polarises them */
  const fks_alpha_s *alpha_s;
  const fks_survival *survival;     /* NULL unless the card has the two-photon geometry */
  struct fks_beam_remarks *remarks; /* beam/remarks.h */
} fks_beams;

static inline const fks_beam *fks_beam_of(const fks_beams *beams, const fks_process *process, int side) {
  return &beams->beam[process->sources[side].beam];
}

/* The beams as a process with these polarised legs sees them. */
static inline fks_beams fks_beams_for(const fks_beams *beams, fks_leg_set polarised) {
  fks_beams seen = *beams;
  FKS_FOR_EACH_LEG (side, polarised)
    seen.beam[side] = beams->polarised[side];
  return seen;
}

/* Whether a process of the card has that beam's partons, with or without their helicities. */
bool fks_uses_partons(const fks_card *card, int side, bool polarised);

/* FKSJET_BAD_INPUT, with the card's place, for a set that is missing or does not fit its beam. */
fksjet_status fks_beams_load(const fks_card *card, fks_arena *arena, fks_beams *beams, fksjet_error *error);

/* Makes fks_beam_densities about twice as fast in calls that have this scale in every live lane.
 * Loading does so for a mu_f that is the same in every event. Call it before threads start. */
fksjet_status fks_beams_expect_scale(fks_beams *beams, double log_mu2, fks_arena *arena, fksjet_error *error);

/* The same for a multiple of the card's mu_f, if that is fixed. */
fksjet_status fks_beams_expect_card_scale(const fks_card *card, double factor, fks_beams *beams,
                                          fks_arena *arena, fksjet_error *error);

/* The first hadron with a set, or else the first photon with one; -1 if no beam has one. */
int fks_side_with_coupling(const fks_card *card);

/* Gives each beam that has a request that set, as if the card named it. They take the alpha_s of the first
 * new set that is a hadron's, or a photon's if there is no hadron. */
fksjet_status fks_beams_change_sets(const fks_card *card, const char *const requests[2], fks_arena *arena,
                                    fks_beams *beams, fksjet_error *error);

/* Gives the beams on these sides the member "NAME/member" and, unless that is a polarised set's, its alpha_s
 * where the card takes theirs. */
fksjet_status fks_beams_change_member(const fks_card *card, const char *request, const bool sides[2],
                                      bool polarised, fks_arena *arena, fks_beams *beams,
                                      fksjet_error *error);
