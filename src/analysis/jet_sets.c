/* The instructions that find a definition's jets, and those for the variables of one jet. */
#include "analysis/constituents.h"
#include "analysis/exclusive.h"
#include "analysis/inclusive.h"

bool fks_clusters_by_angle(const fks_jet_card *definition) {
  return fks_geometry_of(definition) != FKS_IN_RAPIDITY_AND_AZIMUTH;
}

static bool has_history(const fks_jet_card *definition) {
  return definition->algorithm == FKS_JETS_DURHAM || definition->algorithm == FKS_JETS_JADE;
}

static bool needs_boost_to_lab(const fks_compiler *compiler, const fks_jet_card *definition) {
  return fks_frame_of(compiler) == FKS_FRAME_BREIT && !definition->breit_frame;
}

static bool is_used(const fks_compiler *compiler, const fks_jet_card *definition) {
  return compiler->is_used[definition - compiler->calculation->card->jets];
}

/* As in fks_reach. */
static double growth_of(const fks_jet_card *definition) {
  return definition->algorithm == FKS_JETS_CONE || definition->algorithm == FKS_JETS_SISCONE ? 1 : 0;
}

static bool merges_by_azimuth(const fks_compiler *compiler, const fks_jet_card *definition) {
  return !fks_clusters_by_angle(definition) && !needs_boost_to_lab(compiler, definition);
}

double fks_merging_azimuth(const fks_compiler *compiler) {
  const fks_card *card = compiler->calculation->card;
  double widest = 0;
  for (const fks_jet_card *definition = card->jets; definition < card->jets + card->n_jets; definition++)
    if (merges_by_azimuth(compiler, definition) && is_used(compiler, definition))
      widest = fmax(widest, definition->r * (1 + growth_of(definition)));
  return widest;
}

/* Whether the definition's partons have to be clustered in rapidity and azimuth. */
static bool is_clustered(const fks_compiler *compiler, const fks_jet_card *definition) {
  return !fks_clusters_by_angle(definition) && compiler->builder.n_partons > 1 &&
         !(compiler->partons_apart && merges_by_azimuth(compiler, definition));
}

static bool clusters_in_frame(const fks_compiler *compiler, const fks_jet_card *definition, bool to_lab) {
  return is_clustered(compiler, definition) && needs_boost_to_lab(compiler, definition) == to_lab &&
         is_used(compiler, definition);
}

static fks_value emit_jets(fks_compiler *compiler, fks_request request) {
  request.size = sizeof(fks_jet);
  request.gives_row = true;
  return fks_emit(&compiler->builder, request);
}

fks_jets fks_compile_partons(fks_compiler *compiler, bool to_lab) {
  if (compiler->given.are_there)
    return (fks_jets){.value = compiler->given.partons};
  bool with_rapidity = false;
  for (int d = 0; d < compiler->calculation->card->n_jets && !with_rapidity; d++)
    with_rapidity = clusters_in_frame(compiler, &compiler->calculation->card->jets[d], to_lab);
  int flags = (to_lab ? FKS_PARTONS_IN_LAB : 0) | (with_rapidity ? FKS_PARTONS_WITH_RAPIDITY : 0) |
              (compiler->no_partons ? FKS_PARTONS_ABSENT : 0);
  return (fks_jets){emit_jets(compiler, (fks_request){FKS_DO_PARTONS, .parameter = flags}), true,
                    with_rapidity};
}

fks_value fks_compile_merge_history(fks_compiler *compiler, fks_jet_algorithm algorithm) {
  return fks_emit(&compiler->builder, (fks_request){FKS_DO_MERGE_ALL, .parameter = (int)algorithm,
                                                    .size = sizeof(fks_merge_history)});
}

static fks_value compile_stages(fks_compiler *compiler, const fks_jet_card *definition) {
  fks_value history = fks_compile_merge_history(compiler, definition->algorithm);
  return fks_emit(&compiler->builder,
                  (fks_request){FKS_DO_FIND_STAGES, .a = history, .size = sizeof(fks_merge_stages)});
}

/* One search serves all the definitions of a frame and a recombination scheme. */
static fks_value compile_pairs(fks_compiler *compiler, const fks_jet_card *definition, fks_value partons) {
  const fks_card *card = compiler->calculation->card;
  double r = 0, growth = 0;
  for (const fks_jet_card *other = card->jets; other < card->jets + card->n_jets; other++)
    if (other->algorithm != FKS_JETS_SISCONE && other->et_recombination == definition->et_recombination &&
        clusters_in_frame(compiler, other, needs_boost_to_lab(compiler, definition))) {
      r = fmax(r, other->r);
      growth = fmax(growth, growth_of(other));
    }
  fks_pair_search search = {fks_reach_of(r, growth), definition->et_recombination};
  return fks_emit(&compiler->builder,
                  (fks_request){FKS_DO_FIND_PAIRS, .a = partons, .data = &search, .data_size = sizeof search,
                                .size = sizeof(fks_pair_table)});
}

fks_jets fks_compile_constituents(fks_compiler *compiler, const fks_jet_card *definition) {
  if (has_history(definition))
    return (fks_jets){emit_jets(compiler, (fks_request){FKS_DO_PARTONS, .parameter = FKS_PARTONS_UNSORTED}),
                      true, false};
  return fks_compile_partons(compiler, needs_boost_to_lab(compiler, definition));
}

static fks_jets compile_inclusive_jets(fks_compiler *compiler, const fks_jet_card *definition,
                                       bool with_members) {
  fks_jets partons = fks_compile_constituents(compiler, definition);
  if (!is_clustered(compiler, definition))
    return with_members
               ? (fks_jets){.value =
                                emit_jets(compiler, (fks_request){FKS_DO_OWN_MEMBERS, .a = partons.value})}
               : partons;
  fks_clustering clustering = {
      {fks_reach_of(definition->r, growth_of(definition)), definition->et_recombination},
      definition->algorithm,
      definition->r_sep,
      definition->overlap,
      definition->d_cut,
      with_members};
  fks_request request = {FKS_DO_SISCONE, .a = partons.value, .data = &clustering,
                         .data_size = sizeof clustering};
  if (definition->algorithm != FKS_JETS_SISCONE) {
    request.opcode = FKS_DO_CLUSTER;
    request.b = compile_pairs(compiler, definition, partons.value);
  }
  return (fks_jets){emit_jets(compiler, request), definition->et_recombination, !with_members};
}

static fks_value compile_pt_above(fks_compiler *compiler, fks_value jets, double pt) {
  return fks_apply(&compiler->builder, FKS_OP_GREATER, fks_member_at(jets, offsetof(fks_jet, pt)),
                   fks_number(pt));
}

/* The algorithms whose jets may lie along a beam. */
static fks_request request_by_angles(fks_compiler *compiler, const fks_jet_card *definition,
                                     bool with_members) {
  if (has_history(definition))
    return (fks_request){with_members ? FKS_DO_EXCLUSIVE_MEMBERS : FKS_DO_EXCLUSIVE_JETS,
                         .a = compile_stages(compiler, definition), .b = fks_number(definition->y_cut)};
  fks_value partons = fks_compile_constituents(compiler, definition).value;
  if (definition->algorithm == FKS_JETS_EE_CAMBRIDGE)
    return (fks_request){FKS_DO_EE_CAMBRIDGE, .a = partons, .b = fks_number(definition->y_cut)};
  return (fks_request){FKS_DO_CENTAURO, .parameter = fks_hadron_side(compiler->calculation->processes),
                       .a = partons, .b = fks_number(definition->r)};
}

static fks_jets compile_jets(fks_compiler *compiler, const fks_jet_card *definition, bool with_members) {
  if (fks_clusters_by_angle(definition))
    return (fks_jets){.value = emit_jets(compiler, request_by_angles(compiler, definition, with_members))};
  fks_jets jets = compile_inclusive_jets(compiler, definition, with_members);
  if (definition->algorithm == FKS_JETS_EXCLUSIVE_KT)
    jets.value = emit_jets(
        compiler, (fks_request){FKS_DO_KEEP, .a = jets.value,
                                .b = compile_pt_above(compiler, jets.value, sqrt(definition->d_cut))});
  if (fks_frame_of(compiler) == FKS_FRAME_CENTRE_OF_MASS)
    jets.value = emit_jets(compiler, (fks_request){FKS_DO_ORDER_BY_ENERGY, .a = jets.value});
  return jets;
}

fks_jets fks_compile_jets(fks_compiler *compiler, const fks_jet_card *definition) {
  if (compiler->given.are_there)
    return (fks_jets){.value = compiler->given.jets, .massless = definition->et_recombination};
  return compile_jets(compiler, definition, false);
}

fks_value fks_compile_members(fks_compiler *compiler, const fks_jet_card *definition) {
  return compile_jets(compiler, definition, true).value;
}

fks_value fks_compile_jets_exist(fks_compiler *compiler, const fks_jet_card *definition) {
  if (has_history(definition) && !compiler->given.are_there) {
    fks_value y = fks_member_at(fks_compile_merge_history(compiler, definition->algorithm),
                                offsetof(fks_merge_history, y));
    y.registers.stride = sizeof(vreal);
    return fks_apply(&compiler->builder, FKS_OP_GREATER, y, fks_number(definition->y_cut));
  }
  fks_jets jets = fks_compile_jets(compiler, definition);
  if (!fks_clusters_by_angle(definition))
    return compile_pt_above(compiler, jets.value, 0);
  return fks_apply(&compiler->builder, FKS_OP_GREATER,
                   fks_compile_jet_variable(compiler, definition, jets, FKS_VAR_E), fks_number(0));
}

static fks_jets compile_jets_in_lab(fks_compiler *compiler, const fks_jet_card *definition, fks_jets jets) {
  const fks_card *card = compiler->calculation->card;
  fks_request request = {FKS_DO_JET_TO_LAB, .a = jets.value, .size = sizeof(fks_jet),
                         .gives_row = fks_is_row(jets.value)};
  double first = card->beams[0].energy, second = card->beams[1].energy, sqrt_s = 2 * sqrt(first * second);
  vreal gamma = v_splat((first + second) / sqrt_s), beta_gamma = v_splat((first - second) / sqrt_s);
  const vmomentum along_z[4] = {
      {.e = gamma, .z = beta_gamma}, {.x = v_splat(1)}, {.y = v_splat(1)}, {.e = beta_gamma, .z = gamma}};
  if (fks_frame_of(compiler) == FKS_FRAME_CENTRE_OF_MASS && first != second) {
    request.data = along_z;
    request.data_size = sizeof along_z;
  } else if (fks_frame_of(compiler) != FKS_FRAME_BREIT || !definition->breit_frame) {
    return jets;
  }
  return (fks_jets){fks_emit(&compiler->builder, request), jets.massless, false};
}

fks_value fks_compile_jet_variable(fks_compiler *compiler, const fks_jet_card *definition, fks_jets jets,
                                   fks_variable_kind kind) {
  fks_builder *builder = &compiler->builder;
  const fks_value none = {0};
  if (kind == FKS_VAR_PT_LAB || kind == FKS_VAR_Y_LAB || kind == FKS_VAR_ETA_LAB ||
      fks_is_with_particle(kind))
    jets = compile_jets_in_lab(compiler, definition, jets);
  if (fks_is_with_particle(kind))
    return fks_compile_with_particle(compiler, jets.value, kind);
  switch (kind) {
  case FKS_VAR_PT:
  case FKS_VAR_PT_LAB:
    return fks_member_at(jets.value, offsetof(fks_jet, pt));
  case FKS_VAR_ET:
    return jets.massless ? fks_member_at(jets.value, offsetof(fks_jet, pt))
                         : fks_apply(builder, FKS_DO_TRANSVERSE_ENERGY, jets.value, none);
  case FKS_VAR_Z:
    return fks_compile_z(compiler, definition, jets.value);
  case FKS_VAR_PHI:
    return fks_apply(builder, FKS_DO_AZIMUTH, jets.value, none);
  case FKS_VAR_M:
    return jets.massless ? fks_number(0) : fks_apply(builder, FKS_DO_JET_MASS, jets.value, none);
  case FKS_VAR_E:
    return fks_apply(builder, FKS_OP_MULTIPLY, fks_number(0.5),
                     fks_apply(builder, FKS_OP_ADD, fks_member_at(jets.value, offsetof(fks_jet, p.plus)),
                               fks_member_at(jets.value, offsetof(fks_jet, p.minus))));
  default:
    if ((kind == FKS_VAR_ETA || kind == FKS_VAR_ETA_LAB) && !jets.massless)
      return fks_apply(builder, FKS_DO_PSEUDORAPIDITY, jets.value, none);
    return jets.has_rapidity ? fks_member_at(jets.value, offsetof(fks_jet, rapidity))
                             : fks_apply(builder, FKS_DO_RAPIDITY, jets.value, none);
  }
}
