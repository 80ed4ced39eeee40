/* The instructions for the variables of leptons and photons, and for the photons' isolation. */
#include <string.h>

#include "analysis/colourless.h"
#include "analysis/compiler.h"

static const fks_legs *legs_of(const fks_compiler *compiler) {
  return &compiler->calculation->processes[0].legs;
}

static bool is_dis(const fks_compiler *compiler) {
  return fks_frame_of(compiler) == FKS_FRAME_BREIT;
}

static fks_value emit_jet(fks_compiler *compiler, fks_request request) {
  request.size = sizeof(fks_jet);
  return fks_emit(&compiler->builder, request);
}

/* Some of the colourless outgoing legs, in their order. */
typedef struct {
  int count;
  fks_value at[FKS_MAX_COLOURLESS];
} selection;

typedef bool pdg_test(int pdg);

static bool is_anything(int pdg) {
  return pdg != 0;
}

static bool is_photon(int pdg) {
  return pdg == FKS_PHOTON;
}

static bool is_positive_lepton(int pdg) {
  return fks_is_lepton(pdg) && pdg < 0;
}

static bool is_negative_lepton(int pdg) {
  return fks_is_lepton(pdg) && pdg > 0;
}

static selection compile_those(fks_compiler *compiler, pdg_test *is_wanted) {
  const fks_legs *legs = legs_of(compiler);
  selection found = {0};
  FKS_FOR_EACH_LEG (leg, legs->colourless)
    if (is_wanted(legs->at[leg].pdg))
      found.at[found.count++] =
          is_dis(compiler) ? fks_compile_scattered_lepton(compiler)
                           : emit_jet(compiler, (fks_request){FKS_DO_COLOURLESS,
                                                              .parameter = leg - fks_end_of_partons(legs)});
  return found;
}

/* It has no count if the process lacks it. A rank of 0 stands for the sum. */
static selection compile_particle(fks_compiler *compiler, fks_particle_role particle) {
  static const struct {
    pdg_test *is_wanted;
    int rank;
  } rules[] = {[FKS_PARTICLE_BOSON] = {is_anything, 0},
               [FKS_PARTICLE_LEPTON_1] = {fks_is_lepton, 1},
               [FKS_PARTICLE_LEPTON_2] = {fks_is_lepton, 2},
               [FKS_PARTICLE_LEPTON_PLUS] = {is_positive_lepton, 1},
               [FKS_PARTICLE_LEPTON_MINUS] = {is_negative_lepton, 1},
               [FKS_PARTICLE_PHOTON_1] = {is_photon, 1},
               [FKS_PARTICLE_PHOTON_2] = {is_photon, 2},
               [FKS_PARTICLE_NEUTRINO] = {fks_is_neutrino, 1}};
  selection those = compile_those(compiler, rules[particle].is_wanted);
  int rank = rules[particle].rank;
  if (those.count < 2)
    return those;
  fks_request request = {rank ? FKS_DO_BY_RANK : FKS_DO_ADD_JETS, .parameter = rank, those.at[0],
                         those.at[1]};
  return (selection){1, {emit_jet(compiler, request)}};
}

static fks_value compile_of_particle(fks_compiler *compiler, fks_variable variable) {
  static const fks_variable_kind as_jet[] = {FKS_VAR_PT,  FKS_VAR_Y, FKS_VAR_ETA,
                                             FKS_VAR_PHI, FKS_VAR_M, FKS_VAR_E};
  selection particle = compile_particle(compiler, variable.particle);
  if (!particle.count) /* in a scale of the card that serves other processes */
    return fks_number(0);
  bool massless =
      variable.particle != FKS_PARTICLE_BOSON || fks_count_legs(legs_of(compiler)->colourless) == 1;
  return fks_compile_jet_variable(compiler, NULL, (fks_jets){particle.at[0], massless, false},
                                  as_jet[variable.kind - FKS_VAR_PARTICLE_PT]);
}

/* The one whose angles are meant comes first: the charged lepton, the negative of two, or the harder photon.
 */
static selection compile_pair(fks_compiler *compiler, bool in_order) {
  selection both = compile_those(compiler, is_anything);
  int first = legs_of(compiler)->at[fks_end_of_partons(legs_of(compiler))].pdg;
  if (in_order && is_photon(first))
    return (selection){2,
                       {compile_particle(compiler, FKS_PARTICLE_PHOTON_1).at[0],
                        compile_particle(compiler, FKS_PARTICLE_PHOTON_2).at[0]}};
  return in_order && fks_is_neutrino(first) ? (selection){2, {both.at[1], both.at[0]}} : both;
}

/* Equal beams have no direction of their own. */
static bool has_equal_beams(const fks_compiler *compiler) {
  const fks_beam_card *beams = compiler->calculation->card->beams;
  return beams[0].nucleus.a ? fks_same_nucleus(beams[0].nucleus, beams[1].nucleus)
                            : !strcmp(beams[0].particle, beams[1].particle);
}

fks_value fks_compile_of_bosons(fks_compiler *compiler, fks_variable variable) {
  static const int opcodes[] = {
      [FKS_VAR_MT_LEPTON] = FKS_DO_TRANSVERSE_MASS, [FKS_VAR_DPHI_LEPTONS] = FKS_DO_AZIMUTH_BETWEEN,
      [FKS_VAR_DR_LEPTONS] = FKS_DO_DISTANCE,       [FKS_VAR_DPHI_PHOTONS] = FKS_DO_AZIMUTH_BETWEEN,
      [FKS_VAR_DR_PHOTONS] = FKS_DO_DISTANCE,       [FKS_VAR_PHI_STAR] = FKS_DO_PHI_STAR,
      [FKS_VAR_COS_THETA_CS] = FKS_DO_COS_THETA_CS, [FKS_VAR_PHI_CS] = FKS_DO_PHI_CS};
  if (fks_is_of_particle(variable.kind))
    return compile_of_particle(compiler, variable);
  bool oriented = variable.kind == FKS_VAR_COS_THETA_CS || variable.kind == FKS_VAR_PHI_CS;
  selection pair = compile_pair(compiler, oriented);
  if (pair.count < 2)
    return fks_number(0);
  return fks_emit(&compiler->builder,
                  (fks_request){opcodes[variable.kind], .parameter = oriented && has_equal_beams(compiler),
                                .a = pair.at[0], .b = pair.at[1]});
}

static fks_value compile_to_nearest(fks_compiler *compiler, fks_value jets, pdg_test *is_wanted) {
  selection those = compile_those(compiler, is_wanted);
  fks_value nearest = fks_number(INFINITY);
  for (int k = 0; k < those.count; k++) {
    fks_value distance = fks_apply(&compiler->builder, FKS_DO_DISTANCE, jets, those.at[k]);
    nearest = k ? fks_apply(&compiler->builder, FKS_OP_MIN, nearest, distance) : distance;
  }
  return nearest;
}

fks_value fks_compile_boson(fks_compiler *compiler) {
  return compile_particle(compiler, FKS_PARTICLE_BOSON).at[0];
}

fks_value fks_compile_with_particle(fks_compiler *compiler, fks_value jets_in_lab, fks_variable_kind kind) {
  static const struct {
    int opcode;
    fks_particle_role particle;
  } rules[] = {[FKS_VAR_DPHI_LEPTON] = {FKS_DO_AZIMUTH_BETWEEN, FKS_PARTICLE_LEPTON_1},
               [FKS_VAR_QT_LEPTON] = {FKS_DO_PAIR_PT, FKS_PARTICLE_LEPTON_1},
               [FKS_VAR_DPHI_MISS] = {FKS_DO_AZIMUTH_BETWEEN, FKS_PARTICLE_NEUTRINO},
               [FKS_VAR_DPHI_PHOTON] = {FKS_DO_AZIMUTH_BETWEEN, FKS_PARTICLE_PHOTON_1},
               [FKS_VAR_DPHI_BOSON] = {FKS_DO_AZIMUTH_BETWEEN, FKS_PARTICLE_BOSON},
               [FKS_VAR_DR_BOSON] = {FKS_DO_DISTANCE, FKS_PARTICLE_BOSON},
               [FKS_VAR_QT_BOSON] = {FKS_DO_PAIR_PT, FKS_PARTICLE_BOSON},
               [FKS_VAR_M_WITH_BOSON] = {FKS_DO_PAIR_MASS, FKS_PARTICLE_BOSON}};
  if (kind == FKS_VAR_DR_LEPTON || kind == FKS_VAR_DR_PHOTON)
    return compile_to_nearest(compiler, jets_in_lab, kind == FKS_VAR_DR_LEPTON ? fks_is_lepton : is_photon);
  return fks_apply(&compiler->builder, rules[kind].opcode, jets_in_lab,
                   compile_particle(compiler, rules[kind].particle).at[0]);
}

static fks_value compile_within_fixed_cone(fks_compiler *compiler, fks_value photon, fks_value et) {
  compiler->isolated = &photon;
  fks_value limit = fks_compile_expression(compiler, NULL, &compiler->calculation->card->isolation.et_max);
  compiler->isolated = NULL;
  return fks_apply(&compiler->builder, FKS_OP_LESS_EQUAL, et, limit);
}

fks_value fks_compile_isolation(fks_compiler *compiler) {
  fks_builder *builder = &compiler->builder;
  const fks_isolation_card *card = &compiler->calculation->card->isolation;
  fks_cones cones = fks_cones_of(card->r, card->epsilon, card->n, card->fixed_r);
  selection photons = compile_those(compiler, is_photon);
  fks_value passed = fks_truth(true);
  for (int k = 0; k < photons.count; k++) {
    fks_value found =
        fks_emit(builder, (fks_request){FKS_DO_ISOLATE, .a = fks_compile_partons(compiler, false).value,
                                        .b = photons.at[k], .data = &cones, .data_size = sizeof cones,
                                        .size = sizeof(fks_isolation)});
    fks_value excess = fks_member_at(found, offsetof(fks_isolation, excess)),
              et = fks_member_at(found, offsetof(fks_isolation, fixed_et));
    passed =
        fks_apply(builder, FKS_OP_AND, passed, fks_apply(builder, FKS_OP_LESS_EQUAL, excess, fks_number(0)));
    if (card->fixed_r > 0)
      passed = fks_apply(builder, FKS_OP_AND, passed, compile_within_fixed_cone(compiler, photons.at[k], et));
  }
  return passed;
}
