/* The one place where a type of collision becomes physics. */
#include "card/build_process.h"

#include "card/diffraction.h"
#include "card/nuclei.h"

#include "card/weak_couplings.h"

static const struct {
  fks_born_map map;
  fks_analysis_frame frame;
} collisions[] = {
    [FKS_COLLISION_PARTONS] = {FKS_MAP_HEAD_ON, FKS_FRAME_LABORATORY},
    [FKS_COLLISION_DIS] = {FKS_MAP_DIS, FKS_FRAME_BREIT},
    [FKS_COLLISION_ANNIHILATION] = {FKS_MAP_HEAD_ON, FKS_FRAME_CENTRE_OF_MASS},
};

static fks_leg incoming_leg(const fks_beam_card *beam, bool pointlike) {
  if (beam->kind == FKS_BEAM_LEPTON)
    return (fks_leg){.kind = FKS_LEG_LEPTON, .pdg = beam->pdg};
  return pointlike ? (fks_leg){.kind = FKS_LEG_PHOTON, .pdg = FKS_PHOTON} : (fks_leg){.kind = FKS_LEG_PARTON};
}

static fks_legs legs_of(const fks_card *card, const fks_process_card *section, const fks_component *component,
                        bool mirrored) {
  fks_legs legs = {0};
  for (int side = 0; side < 2; side++) {
    fks_leg leg = incoming_leg(&card->beams[side ^ mirrored], component->pointlike[side ^ mirrored]);
    leg.polarised = fks_has_leg(section->polarised, side);
    fks_add_leg(&legs, leg);
  }
  for (int k = 0; k < section->jets; k++)
    fks_add_leg(&legs, (fks_leg){.kind = FKS_LEG_PARTON});
  if (card->collision == FKS_COLLISION_DIS) {
    int lepton = legs.at[legs.at[1].kind == FKS_LEG_LEPTON].pdg;
    fks_add_leg(&legs, (fks_leg){.kind = FKS_LEG_LEPTON,
                                 .pdg = section->w_exchange ? fks_neutrino_of(lepton) : lepton,
                                 .spectator = true});
  }
  fks_colourless made = fks_colourless_of(section->bosons);
  for (int k = 0; k < made.count; k++)
    fks_add_leg(&legs, (fks_leg){.kind = made.pdg[k] == FKS_PHOTON ? FKS_LEG_PHOTON : FKS_LEG_LEPTON,
                                 .pdg = made.pdg[k]});
  return legs;
}

static fks_leg_source source_of(const fks_card *card, int side, bool reggeon) {
  const fks_beam_card *beam = &card->beams[side];
  return (fks_leg_source){.beam = reggeon && side == fks_pomeron_side(card) ? FKS_REGGEON : side,
                          .energy = beam->energy,
                          .is_photon = beam->kind == FKS_BEAM_PHOTON,
                          .has_flux = beam->flux.kind != FKS_FLUX_NONE,
                          .y_min = beam->flux.y_min,
                          .y_max = beam->flux.y_max};
}

static int count_exchanges(const fks_card *card) {
  return card->beams[FKS_REGGEON].pdf ? 2 : 1;
}

int fks_count_processes(const fks_card *card, const fks_process_card *section) {
  return section->n_components * count_exchanges(card) * (1 + section->both_directions);
}

bool fks_build_process(const fks_card *card, const fks_process_card *section, int index, fks_arena *arena,
                       fks_process *process) {
  const fks_component *component = &section->components[index % section->n_components];
  int copy = index / section->n_components;
  bool reggeon = copy % count_exchanges(card), mirrored = copy >= count_exchanges(card);
  const fks_couplings_card *couplings = &card->couplings;
  fks_weak_couplings weak = fks_weak_couplings_of(couplings, section);
  *process =
      (fks_process){.name = component->name,
                    .legs = legs_of(card, section, component, mirrored),
                    .mirrored = mirrored,
                    .weight = fks_count_nucleons(card, section) * fks_gap_survival_of(section, component),
                    .model = {.flavours = couplings->flavours,
                              .z_exchange = section->z_exchange,
                              .z_mass = couplings->z_mass,
                              .z_width = couplings->z_width,
                              .sin2_theta_w = weak.sin2_theta_w,
                              .w_exchange = section->w_exchange,
                              .w_mass = couplings->w_mass,
                              .w_width = couplings->w_width},
                    .alpha_em = weak.alpha_em,
                    .map = collisions[card->collision].map,
                    .frame = collisions[card->collision].frame,
                    .sqrt_s = card->sqrt_s,
                    .sources = {source_of(card, mirrored, reggeon), source_of(card, !mirrored, reggeon)},
                    .q2_min = section->q2_min,
                    .q2_max = section->q2_max,
                    .y_min = section->y_min,
                    .y_max = section->y_max,
                    .mass_min = section->mass_min,
                    .mass_max = section->mass_max};
  for (int up = 0; up < 3; up++)
    for (int down = 0; down < 3; down++)
      process->ckm.squared[up][down] = couplings->ckm[up][down] * couplings->ckm[up][down];
  bool may_lie_along_z = card->collision == FKS_COLLISION_ANNIHILATION || fks_recoils_alone(&process->legs);
  process->metric = may_lie_along_z ? FKS_METRIC_ENERGY : FKS_METRIC_PT;
  return fks_process_complete(process, arena);
}

int fks_born_alpha_s_power(const fks_card *card, const fks_process_card *section) {
  const fks_component *most_resolved = &section->components[section->n_components - 1];
  fks_legs legs = legs_of(card, section, most_resolved, false);
  return fks_alpha_s_power_of(&legs);
}
