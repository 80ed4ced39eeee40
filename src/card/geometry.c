/* How near a nucleus's photons are taken, which depends on what they meet. */
#include "card/sections.h"

/* 0 where it is not known. */
static double radius_of(const fks_beam_card *beam) {
  if (beam->flux.radius > 0)
    return beam->flux.radius;
  return beam->nucleus.a == 1 ? fks_nucleon_radius() : fks_nuclear_radius(beam->nucleus.a);
}

static bool lacks_b_min(const fks_beam_card *beam) {
  return beam->flux.kind == FKS_FLUX_NUCLEUS && beam->flux.b_min == 0;
}

static bool leaves_geometry_open(const fks_beam_card *beam) {
  return lacks_b_min(beam) || beam->flux.kind == FKS_FLUX_PROTON;
}

static void choose_b_min(fks_flux *flux, const fks_beam_card *other) {
  if (other->pdg && !other->nucleus.a) { /* a lepton or a photon, which breaks no nucleus up */
    flux->b_min = flux->radius;
    return;
  }
  /* A `p` often stands in for a second nucleus, so its own radius cannot be trusted. */
  flux->b_min_guessed = other->kind != FKS_BEAM_HADRON || !other->nucleus.a || other->pdg > 0;
  flux->b_min = flux->radius + (flux->b_min_guessed ? flux->radius : radius_of(other));
}

void fks_settle_geometry(fks_card *card) {
  fks_beam_card *beams = card->beams;
  card->two_photon_geometry = leaves_geometry_open(&beams[0]) && leaves_geometry_open(&beams[1]) &&
                              (lacks_b_min(&beams[0]) || lacks_b_min(&beams[1]));
  for (int side = 0; side < 2; side++) {
    if (beams[side].flux.woods_saxon)
      continue;
    if (lacks_b_min(&beams[side]) && card->two_photon_geometry)
      beams[side].flux.b_min = beams[side].flux.radius;
    else if (lacks_b_min(&beams[side]))
      choose_b_min(&beams[side].flux, &beams[!side]);
  }
}
