#include "beam/remarks.h"

#include <math.h>
#include <string.h>

#include "base/words.h"
#include "beam/isospin.h"
#include "beam/polarised.h"
#include "card/nuclei.h"

/* In Z / A. The valence sums give it to about 0.02, and heavy nuclei differ from isoscalar ones by 0.1. */
static const double share_tolerance = 0.06;

typedef struct {
  const fks_card *card;
  const fks_beams *beams;
  fks_arena *arena;
  bool out_of_memory;
} writer;

static bool append(const char ***list, int *count, const char *text, fks_arena *arena) {
  const char **longer = fks_new(arena, const char *, *count + 1);
  if (!longer || !text)
    return false;
  for (int i = 0; i < *count; i++)
    longer[i] = (*list)[i];
  longer[(*count)++] = text;
  *list = longer;
  return true;
}

bool fks_beams_note(const fks_beams *beams, const char *text, fks_arena *arena) {
  return append(&beams->remarks->notes, &beams->remarks->n_notes, text, arena);
}

bool fks_beams_warn(const fks_beams *beams, const char *text, fks_arena *arena) {
  return append(&beams->remarks->warnings, &beams->remarks->n_warnings, text, arena);
}

static void add_note(writer *w, const char *text) {
  w->out_of_memory |= !fks_beams_note(w->beams, text, w->arena);
}

static void add_warning(writer *w, const char *text) {
  w->out_of_memory |= !fks_beams_warn(w->beams, text, w->arena);
}

#define note(w, ...) add_note(w, fks_arena_printf((w)->arena, __VA_ARGS__))
#define warn(w, place, format, ...)                                                                          \
  add_warning(w, fks_arena_printf((w)->arena, "%s: " format, place, __VA_ARGS__))

static void note_rest(writer *w, int side) {
  const fks_beam_card *beams = w->card->beams;
  if (!beams[side].at_rest)
    return;
  note(w,
       "Beam %d (%s) is a target at rest: sqrt(s) = %.5g GeV, and in the laboratory the centre of mass has "
       "the rapidity %.4g.",
       side + 1, beams[side].particle, w->card->sqrt_s, 0.5 * log(beams[0].energy / beams[1].energy));
}

static void note_isospin(writer *w, int side) {
  const fks_beam *beam = &w->beams->beam[side];
  const fks_beam_card *card = beam->card;
  if (beam->exchanged_share > 0)
    note(w, "Isospin is applied to beam %d (%s): %s is a %s's set, and u and d are exchanged%s.%s", side + 1,
         card->particle, card->pdf, fks_proton_share(beam->valence) > 0.5 ? "proton" : "neutron",
         card->nucleus.a > 1 ? " for its share of the other nucleon" : "",
         card->nucleus.a > 1 ? " No other nuclear effect is added to the set's." : "");
  if (beam->conjugate && !card->pdg)
    note(w, "Beam %d (%s) has the quarks and antiquarks of %s exchanged.", side + 1, card->particle,
         card->pdf);
}

static void check_set(writer *w, const fks_beam *beam) {
  const fks_beam_card *card = beam->card;
  if (!fks_breaks_up(card) || card->isospin == FKS_ISOSPIN_OFF)
    return;
  bool baryon = fks_is_baryon(beam->valence), mixture = fks_is_mixture(beam->valence);
  double share = fks_proton_share(beam->valence);
  if (!card->nucleus.a && baryon && !mixture)
    warn(w, card->pdf_place,
         "%s is a %s's set, and '%.80s' gets it as it stands; give a nucleus's a and z to "
         "apply isospin, or `isospin: false` if this is meant",
         card->pdf, share > 0.5 ? "proton" : "neutron", card->particle);
  else if (fks_has_opposite_meson(beam) && !beam->conjugate)
    warn(w, card->pdf_place,
         "%s is the set of a meson of the other charge, and without bosons '%.80s' gets it as it stands; "
         "write "
         "`isospin: false` if this is meant",
         card->pdf, card->particle);
  else if (card->nucleus.a && !card->pdg && !baryon)
    warn(w, card->pdf_place,
         "%s has %.2f valence u and %.2f valence d quarks, which no nucleon has, and %s gets "
         "it as it stands; write `isospin: false` if this is meant",
         card->pdf, beam->valence.up, beam->valence.down, card->particle);
  else if (card->nucleus.a && !card->pdg && mixture &&
           fabs(share - (double)card->nucleus.z / card->nucleus.a) > share_tolerance)
    warn(w, card->pdf_place,
         "%s is the set of a nucleus with Z/A = %.2f, and %s, with %d/%d, gets it as it "
         "stands; write `isospin: false` if this is meant",
         card->pdf, share, card->particle, card->nucleus.z, card->nucleus.a);
}

bool fks_is_nuclear(const fks_beam *beam) {
  return beam->card->kind == FKS_BEAM_HADRON && (beam->card->nucleus.a > 1 || fks_is_mixture(beam->valence));
}

/* How many of the card's processes have either key set. */
typedef struct {
  int per_nucleus, both_directions;
} choices;

static choices count_choices(const fks_card *card) {
  choices count = {0};
  for (int k = 0; k < card->n_processes; k++) {
    count.per_nucleus += card->processes[k]->per_nucleus;
    count.both_directions += card->processes[k]->both_directions;
  }
  return count;
}

static void note_nucleons(writer *w, int side) {
  const fks_beam *beam = &w->beams->beam[side];
  const fks_beam_card *card = beam->card;
  if (!fks_is_nuclear(beam))
    return;
  int whole = count_choices(w->card).per_nucleus;
  if (card->nucleus.a > 1 && whole)
    note(w, "Cross sections are for all %d nucleons of beam %d (%s)%s.", card->nucleus.a, side + 1,
         card->particle, whole < w->card->n_processes ? " where the process says so, and else for one" : "");
  else if (card->nucleus.a > 1)
    note(w, "Cross sections are per nucleon of beam %d (%s): multiply by %d for the whole nucleus.", side + 1,
         card->particle, card->nucleus.a);
  else
    note(w, "Cross sections are per nucleon of beam %d (%s), whose set %s is a nucleus's.", side + 1,
         card->particle, card->pdf);
  if (card->nucleus.a <= 1 && (whole || w->card->beams[!side].flux.woods_saxon))
    warn(w, card->pdf_place,
         "%s is a nucleus's set, but '%.80s' counts as one nucleon, and has that size; name the nucleus",
         card->pdf, card->particle);
  if (card->nucleus.a > 1 && whole < w->card->n_processes && w->card->luminosity > 0)
    note(w, "Where cross sections are per nucleon, so is the luminosity: %d times that of beam %d's nuclei.",
         card->nucleus.a, side + 1);
}

static bool is_radiating_hadron(const fks_beam_card *beam) {
  return beam->kind == FKS_BEAM_PHOTON && beam->flux.kind != FKS_FLUX_NONE && (beam->nucleus.a || !beam->pdg);
}

static void note_direction(writer *w, int side) {
  const fks_beam_card *source = &w->card->beams[side], *target = &w->card->beams[!side];
  bool photon = is_radiating_hadron(source) && target->kind == FKS_BEAM_HADRON;
  if (!photon && !(source->flux.kind == FKS_FLUX_POMERON && fks_breaks_up(target)))
    return;
  const char *exchange = photon ? "photon" : "pomeron";
  int both = count_choices(w->card).both_directions;
  if (both)
    note(w, "Cross sections are for both directions%s: the %s comes from either beam.",
         both < w->card->n_processes ? " where the process says so" : "", exchange);
  else
    note(w,
         "Cross sections are for one direction: the %s comes from beam %d (%s), and not from beam %d (%s).",
         exchange, side + 1, source->particle, !side + 1, target->particle);
}

static void note_neutrons(writer *w, int side) {
  const fks_beam_card *source = &w->card->beams[side], *other = &w->card->beams[!side];
  if (source->flux.neutrons == FKS_NEUTRONS_ANY || (side && other->flux.neutrons != FKS_NEUTRONS_ANY))
    return;
  note(w, "Cross sections are for the class %s of forward neutrons%s.",
       fks_name_of_neutrons(source->flux.neutrons),
       fks_breaks_up(other) ? "; the nucleus whose parton is struck always emits some" : "");
}

static void check_diffraction(writer *w, int side) {
  const fks_beam_card *beam = &w->card->beams[side];
  if (beam->flux.kind != FKS_FLUX_POMERON)
    return;
  if (beam->flux.regge.assumed && !fks_after_prefix(beam->pdf, "H1_2006B"))
    warn(w, beam->place,
         "the flux has the parameters of H1's fit B of 2006, and %s may have been fitted with others; give "
         "the "
         "set's intercept, alpha_prime, slope and norm",
         beam->pdf);
  for (int k = 0; k < w->card->n_processes && fks_breaks_up(&w->card->beams[!side]); k++)
    if (!w->card->processes[k]->gap.stated) {
      warn(w, w->card->processes[k]->place, "%s",
           "between two hadrons, further collisions fill about nine gaps in ten, and here all survive; give "
           "gap_survival");
      return;
    }
}

static void check_b_min(writer *w, int side) {
  const fks_beam_card *source = &w->card->beams[side], *target = &w->card->beams[!side];
  const fks_flux *flux = &source->flux;
  if (!flux->b_min_guessed || target->kind != FKS_BEAM_HADRON || fks_is_nuclear(&w->beams->beam[!side]))
    return;
  warn(w, source->place,
       "b_min defaults to %.3g fm, as if '%.80s' stood in for a second such nucleus; a nucleon "
       "comes as near as %.3g fm, and meets many more hard photons. Give the flux its b_min, or name the "
       "target "
       "nucleus",
       flux->b_min, target->particle, flux->radius + fks_nucleon_radius());
}

static void describe_two_photons(writer *w) {
  const fks_beam_card *beams = w->card->beams;
  int side = beams[0].flux.kind != FKS_FLUX_NUCLEUS;
  if (beams[side].flux.kind != FKS_FLUX_NUCLEUS || !is_radiating_hadron(&beams[!side]))
    return;
  double other = beams[!side].flux.kind == FKS_FLUX_PROTON ? fks_nucleon_radius() : beams[!side].flux.radius;
  if (beams[side].flux.woods_saxon)
    note(w,
         "Cross sections are for the whole of %s and %s, with the two-photon luminosity of beams that miss "
         "each other.",
         beams[0].particle, beams[1].particle);
  else if (w->card->two_photon_geometry)
    note(w,
         "Cross sections are for the whole of %s and %s, with the two-photon luminosity of beams that pass "
         "more "
         "than %.3g fm apart.",
         beams[0].particle, beams[1].particle, beams[side].flux.radius + other);
  else
    warn(
        w, beams[side].place,
        "the two fluxes are just multiplied, with photons from beyond %.3g fm of this "
        "nucleus, and nothing keeps the beams apart; that can be wrong by a large factor. For the two-photon "
        "luminosity give fluxes of the type nucleus or proton, with a or radius and no b_min",
        beams[side].flux.b_min);
}

fksjet_status fks_beams_describe(const fks_card *card, fks_beams *beams, fks_arena *arena,
                                 fksjet_error *error) {
  beams->remarks = fks_new(arena, fks_beam_remarks, 1);
  if (!beams->remarks)
    return fks_out_of_memory(error);
  writer w = {card, beams, arena, false};
  for (int side = 0; side < 2; side++) {
    note_rest(&w, side);
    note_direction(&w, side);
    note_nucleons(&w, side);
    note_isospin(&w, side);
    check_set(&w, &beams->beam[side]);
    check_b_min(&w, side);
    note_neutrons(&w, side);
    check_diffraction(&w, side);
  }
  describe_two_photons(&w);
  w.out_of_memory |= !fks_describe_spin(card, beams, arena);
  return w.out_of_memory ? fks_out_of_memory(error) : FKSJET_OK;
}

fks_beam_remarks fks_beams_remarks(const fks_beams *beams) {
  return beams->remarks ? *beams->remarks : (fks_beam_remarks){0};
}
