#include "beam/isospin.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "beam/pdf.h"

/* Each lies halfway to the nearest other case: no valence quark is missing, and helium-3 has Z / A = 2 / 3.
 * That leaves room for what lies below a grid's least x. */
static const double quark_tolerance = 0.5, nucleon_tolerance = 1.0 / 6;

/* The trapezoid rule in ln x, at the lowest scale, where the valence quarks reach least far down in x. */
static double valence_sum(const fks_pdf *pdf, int quark) {
  double sum = 0;
  for (int i = 0; i < pdf->log_x.n_cells; i++)
    for (int knot = i; knot <= i + 1; knot++)
      sum += (fks_pdf_at_knot(pdf, quark, knot, 0) - fks_pdf_at_knot(pdf, -quark, knot, 0)) /
             (2 * pdf->log_x.cells[i].inverse_width);
  return sum;
}

fks_valence fks_valence_of(const fks_pdf *pdf) {
  return (fks_valence){.down = valence_sum(pdf, FKS_DOWN), .up = valence_sum(pdf, FKS_UP)};
}

bool fks_is_baryon(fks_valence valence) {
  return fabs(fabs(valence.up + valence.down) - 3) < quark_tolerance;
}

/* u = 1 + Z / A and d = 2 - Z / A. */
double fks_proton_share(fks_valence valence) {
  return (2 * valence.up - valence.down) / (valence.up + valence.down);
}

bool fks_is_mixture(fks_valence valence) {
  return fks_is_baryon(valence) && fabs(fks_proton_share(valence) - 0.5) < 0.5 - nucleon_tolerance;
}

static int charge_of_meson(const char *name) {
  enum { PION = 211, KAON = 321 };
  long code = strtol(name, NULL, 10);
  if (labs(code) == PION || labs(code) == KAON)
    return code > 0 ? 1 : -1;
  const char *sign = name + strcspn(name, "+-");
  return !strcmp(sign, "+") - !strcmp(sign, "-");
}

/* A positive pion or kaon has one valence u quark. */
bool fks_has_opposite_meson(const fks_beam *beam) {
  return !beam->card->nucleus.a && !fks_is_baryon(beam->valence) &&
         charge_of_meson(beam->card->particle) * beam->valence.up < -quark_tolerance;
}

static bool makes_bosons(const fks_process_card *process) {
  return process->bosons;
}

fksjet_status fks_apply_isospin(const fks_card *run, fks_beam *beam, fksjet_error *error) {
  const fks_beam_card *card = beam->card;
  beam->valence = fks_valence_of(beam->pdf);
  /* Jets alone hardly feel a meson's charge, and their stored runs have its set as it stands. */
  if (fks_has_opposite_meson(beam) && card->isospin != FKS_ISOSPIN_OFF)
    beam->conjugate = fks_any_process(run, makes_bosons);
  if (card->pdg || !card->nucleus.a || card->isospin == FKS_ISOSPIN_OFF)
    return FKSJET_OK;
  if (fks_is_baryon(beam->valence))
    beam->conjugate = card->nucleus.anti != (beam->valence.up + beam->valence.down < 0);
  bool nucleon = fks_is_baryon(beam->valence) && !fks_is_mixture(beam->valence);
  if (nucleon) {
    int others = fks_proton_share(beam->valence) > 0.5 ? card->nucleus.a - card->nucleus.z : card->nucleus.z;
    beam->exchanged_share = (double)others / card->nucleus.a;
  }
  if (card->isospin == FKS_ISOSPIN_ON && !nucleon && !beam->conjugate)
    return fks_fail(
        error, FKSJET_BAD_INPUT,
        "the beam has `isospin: true`, but %s is not a nucleon's set: it has %.2f valence u and %.2f "
        "valence d quarks",
        card->pdf, beam->valence.up, beam->valence.down);
  if (card->isospin_applied && (beam->exchanged_share > 0 || beam->conjugate))
    *card->isospin_applied = true;
  return FKSJET_OK;
}
