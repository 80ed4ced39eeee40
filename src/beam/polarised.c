#include "beam/polarised.h"

#include <math.h>

#include "beam/pdf.h"
#include "beam/remarks.h"

enum { NEUTRON = 2112, FIRST_NUCLEUS = 1000000000 };

/* A hadron's partons have all its momentum, and the same sum of their helicity densities is about 0.3. */
static const double MOST_POLARISED_MOMENTUM = 0.7;

/* At a set's highest scale, an unpolarised x g grows far more than this from x = 0.1 to the grid's end. */
static const double MOST_POLARISED_RISE = 10;

/* Between these x, no unpolarised u or d quark is negative by such a share of the largest. */
static const double SAFE_X[] = {0.01, 0.7}, MOST_NEGATIVE = 0.1;

/* The mean helicities of each proton and each neutron, in a nucleus of the highest helicity. The deuteron's
 * are 1 - 3/2 w, with a chance w = 0.05 of its D wave. */
static const struct effective_polarisations {
  int a, z;
  double proton, neutron;
} nuclei[] = {{1, 1, 1, 0}, {1, 0, 0, 1}, {2, 1, 0.925, 0.925}, {3, 2, -0.028, 0.86}};

static double at_highest_scale(const fks_pdf *pdf, int pdg, int knot) {
  return fks_pdf_at_knot(pdf, pdg, knot, pdf->log_q2.n_cells);
}

static double x_of(const fks_pdf *pdf, int knot) {
  return exp(pdf->log_x.cells[knot].start);
}

static bool has_negative_quarks(const fks_pdf *pdf) {
  double least = 0, largest = 0;
  for (int i = 0; i < pdf->log_x.n_cells; i++)
    for (int quark = FKS_DOWN; quark <= FKS_UP && x_of(pdf, i) >= SAFE_X[0] && x_of(pdf, i) <= SAFE_X[1];
         quark++) {
      double both = at_highest_scale(pdf, quark, i) + at_highest_scale(pdf, -quark, i);
      least = fmin(least, both);
      largest = fmax(largest, both);
    }
  return least < -MOST_NEGATIVE * largest;
}

/* The trapezoid rule, at the lowest scale. */
static double momentum_of(const fks_pdf *pdf) {
  double sum = 0;
  for (int i = 0; i < pdf->log_x.n_cells; i++) {
    double width = x_of(pdf, i) * expm1(1 / pdf->log_x.cells[i].inverse_width);
    for (int parton = -FKS_MAX_FLAVOURS; parton <= FKS_MAX_FLAVOURS; parton++)
      sum += width / 2 * (fks_pdf_at_knot(pdf, parton, i, 0) + fks_pdf_at_knot(pdf, parton, i + 1, 0));
  }
  return sum;
}

static bool has_steep_gluon(const fks_pdf *pdf) {
  double largest = 0;
  for (int i = 0; i < pdf->log_x.n_cells; i++)
    largest = x_of(pdf, i) > 0.1 ? fmax(largest, fabs(at_highest_scale(pdf, 0, i))) : 0;
  return at_highest_scale(pdf, 0, 0) > MOST_POLARISED_RISE * largest;
}

/* Why the numbers are of the other kind than the beam, or NULL. */
static const char *sign_of_other_kind(const fks_beam *beam) {
  if (!beam->polarised)
    return has_negative_quarks(beam->pdf) && fabs(momentum_of(beam->pdf)) < MOST_POLARISED_MOMENTUM
               ? "its u or d quarks are negative"
               : NULL;
  if (beam->card->kind == FKS_BEAM_PHOTON)
    return has_steep_gluon(beam->pdf) ? "its gluon rises steeply toward small x" : NULL;
  return momentum_of(beam->pdf) > MOST_POLARISED_MOMENTUM ? "its partons carry the whole momentum" : NULL;
}

fksjet_status fks_check_kind_of_set(const fks_pdf_set *set, const fks_beam *beam, fksjet_error *error) {
  const char *other = beam->polarised ? "an unpolarised" : "a polarised",
             *key = beam->polarised ? "pdf" : "polarised_pdf", *sign = NULL;
  int stated = beam->polarised;
  if (fks_metadata_find(&set->metadata, "Polarized"))
    FKS_TRY(fks_metadata_choice(&set->metadata, "Polarized", (const char *[]){"false", "true", NULL}, &stated,
                                error));
  else if (beam->pdf)
    sign = sign_of_other_kind(beam);
  if (stated != beam->polarised)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s is %s set, by its key Polarized, and belongs under %s",
                    set->name, other, key);
  if (sign)
    return fks_fail(
        error, FKSJET_BAD_INPUT,
        "%s looks like %s set, as %s, and belongs under %s; if it is none, write `Polarized: %s` in "
        "its .info file",
        set->name, other, sign, key, beam->polarised ? "true" : "false");
  if (beam->polarised && beam->pdf && isfinite(beam->pdf->floor))
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s has ForcePositive, which would drop its negative helicity densities; write "
                    "`ForcePositive: 0` in its .info file",
                    set->name);
  return FKSJET_OK;
}

/* NULL where the set is taken as it stands, and for a nucleus that is not known. */
static const struct effective_polarisations *nucleons_of(const fks_beam *beam) {
  for (size_t k = 0; k < sizeof nuclei / sizeof *nuclei; k++)
    if (nuclei[k].a == beam->card->nucleus.a && nuclei[k].z == beam->card->nucleus.z)
      return &nuclei[k];
  return NULL;
}

static bool is_made_from_nucleons(const fks_beam *beam) {
  const fks_beam_card *card = beam->card;
  return card->kind == FKS_BEAM_HADRON && !card->pdg && card->isospin != FKS_ISOSPIN_OFF &&
         abs(beam->pdf_particle) < FIRST_NUCLEUS;
}

fksjet_status fks_polarise_nucleons(fks_beam *beam, fksjet_error *error) {
  const fks_beam_card *card = beam->card;
  if (!is_made_from_nucleons(beam))
    return FKSJET_OK;
  const struct effective_polarisations *known = nucleons_of(beam);
  if (!known)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "how much of the spin of '%.80s' its nucleons carry is not known here, as it is for n, "
                    "deuteron and He3; give a polarised set of its own, per nucleon, and `isospin: false`",
                    card->particle);
  double protons = known->z * known->proton, neutrons = (known->a - known->z) * known->neutron;
  beam->conjugate = card->nucleus.anti != (beam->pdf_particle < 0);
  beam->polarisation = (protons + neutrons) / known->a;
  beam->exchanged_share = (abs(beam->pdf_particle) == NEUTRON ? protons : neutrons) / (protons + neutrons);
  return FKSJET_OK;
}

static const char *describe_nucleons(const fks_beam *beam, int side, fks_arena *arena) {
  const fks_beam_card *card = beam->card;
  const struct effective_polarisations *known = nucleons_of(beam);
  if (card->nucleus.a == 1)
    return fks_arena_printf(arena, "The helicity densities of beam %d (%s) follow from %s by isospin.",
                            side + 1, card->particle, card->polarised_pdf);
  return fks_arena_printf(
      arena,
      "The helicity densities of beam %d (%s) follow from %s by isospin, with each proton "
      "polarised to %g and each neutron to %g.",
      side + 1, card->particle, card->polarised_pdf, known->proton, known->neutron);
}

static const char *describe_convention(fks_leg_set sides, fks_arena *arena) {
  if (fks_count_legs(sides) == 2)
    return "With spin: double a cross section is (s++ + s-- - s+- - s-+) / 4, by the helicities of the two "
           "beams.";
  return fks_arena_printf(arena,
                          "With spin: %s a cross section is (s+ - s-) / 2, by the helicity of beam %d, and "
                          "averaged over the other's.",
                          fks_has_leg(sides, 0) ? "first" : "second", fks_has_leg(sides, 0) ? 1 : 2);
}

bool fks_describe_spin(const fks_card *card, const fks_beams *beams, fks_arena *arena) {
  bool used[FKS_SPINS] = {false}, complete = true;
  for (int k = 0; k < card->n_processes; k++)
    used[card->processes[k]->polarised] = true;
  for (fks_leg_set sides = 1; complete && sides < FKS_SPINS; sides++)
    complete = !used[sides] || fks_beams_note(beams, describe_convention(sides, arena), arena);
  for (int side = 0; complete && side < 2; side++) {
    const fks_beam *beam = &beams->polarised[side];
    if (beam->pdf && is_made_from_nucleons(beam))
      complete = fks_beams_note(beams, describe_nucleons(beam, side, arena), arena);
  }
  return complete;
}
