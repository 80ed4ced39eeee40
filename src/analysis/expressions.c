/* The instructions for an expression and each of its variables. */
#include "analysis/constituents.h"
#include "analysis/exclusive.h"
#include "analysis/shapes.h"

fks_value fks_compile_kept(fks_compiler *compiler, const fks_jet_card *definition) {
  fks_value exist = fks_compile_jets_exist(compiler, definition);
  return fks_apply(&compiler->builder, FKS_OP_AND, exist,
                   fks_compile_expression(compiler, definition, &definition->keep));
}

static fks_value compile_jet_count(fks_compiler *compiler, const fks_jet_card *definition) {
  return fks_emit(&compiler->builder,
                  (fks_request){FKS_DO_COUNT, .a = fks_compile_kept(compiler, definition)});
}

/* Where each jet stands among the kept ones. */
static fks_value compile_places(fks_compiler *compiler, const fks_jet_card *definition) {
  fks_value keys = definition->rank.n_nodes ? fks_compile_expression(compiler, definition, &definition->rank)
                                            : fks_number(0);
  return fks_emit(&compiler->builder,
                  (fks_request){FKS_DO_FIND_PLACES, .a = keys, .b = fks_compile_kept(compiler, definition),
                                .gives_row = true});
}

fks_jets fks_compile_ranked(fks_compiler *compiler, const fks_jet_card *definition) {
  fks_jets jets = fks_compile_jets(compiler, definition);
  if (definition->rank.n_nodes > 0)
    jets.value = fks_emit(&compiler->builder, (fks_request){FKS_DO_ORDER_BY_PLACE, .a = jets.value,
                                                            .b = compile_places(compiler, definition),
                                                            .size = sizeof(fks_jet), .gives_row = true});
  else if (definition->keep.n_nodes > 0)
    jets.value = fks_emit(&compiler->builder, (fks_request){FKS_DO_KEEP, .a = jets.value,
                                                            .b = fks_compile_kept(compiler, definition),
                                                            .size = sizeof(fks_jet), .gives_row = true});
  return jets;
}

fks_value fks_compile_has_jets(fks_compiler *compiler, const fks_jet_card *definition, int count) {
  fks_builder *builder = &compiler->builder;
  if (count == 0)
    return fks_truth(true);
  if (fks_clusters_by_angle(definition))
    return fks_apply(builder, FKS_OP_GREATER_EQUAL, compile_jet_count(compiler, definition),
                     fks_number(count));
  fks_value last = fks_element(fks_compile_ranked(compiler, definition).value, count - 1);
  return fks_apply(builder, FKS_OP_GREATER, fks_member_at(last, offsetof(fks_jet, pt)), fks_number(0));
}

fks_value fks_read_event(fks_compiler *compiler, size_t offset) {
  return fks_emit(&compiler->builder, (fks_request){FKS_DO_READ_EVENT, .parameter = (int)offset});
}

/* The share of two jets, or of the boson and a jet, in the photon's large light-cone component. */
static fks_value compile_x_gamma(fks_compiler *compiler, fks_value ranked, fks_variable_kind kind) {
  fks_builder *builder = &compiler->builder;
  const fks_leg_source *sources = compiler->calculation->processes[0].sources;
  int side = kind == FKS_VAR_X_GAMMA_B || !sources[0].is_photon;
  fks_value other = kind == FKS_VAR_X_GAMMA_BOSON ? fks_compile_boson(compiler) : fks_element(ranked, 1);
  fks_value of_jets = fks_compile_along_beam(compiler, fks_element(ranked, 0), other, side);
  size_t share =
      side == 1 && sources[0].is_photon ? offsetof(fks_event, y_second_beam) : offsetof(fks_event, y_photon);
  fks_value of_photon = fks_apply(builder, FKS_OP_MULTIPLY, fks_number(2 * sources[side].energy),
                                  fks_read_event(compiler, share));
  return fks_apply(builder, FKS_DO_ROUND_TO_ONE, fks_apply(builder, FKS_OP_DIVIDE, of_jets, of_photon),
                   (fks_value){0});
}

static fks_value compile_four_jet_angle(fks_compiler *compiler, fks_value ranked, fks_variable_kind kind) {
  static const size_t offsets[] = {
      offsetof(fks_four_jet_angles, chi_bz), offsetof(fks_four_jet_angles, theta_nr),
      offsetof(fks_four_jet_angles, phi_ksw), offsetof(fks_four_jet_angles, alpha_34)};
  fks_request request = {FKS_DO_FOUR_JET_ANGLES, .a = ranked, .size = sizeof(fks_four_jet_angles)};
  return fks_member_at(fks_emit(&compiler->builder, request), offsets[kind - FKS_VAR_CHI_BZ]);
}

static fks_value compile_groomed(fks_compiler *compiler, const fks_jet_card *definition,
                                 fks_variable variable) {
  fks_value row = fks_compile_groomed(compiler, definition, variable.kind);
  if (variable.rank == 0)
    return row;
  return fks_emit(&compiler->builder, (fks_request){FKS_DO_AT_PLACE, .parameter = variable.rank - 1, .a = row,
                                                    .b = compile_places(compiler, definition)});
}

static fks_value compile_of_jets(fks_compiler *compiler, const fks_jet_card *definition,
                                 fks_variable variable) {
  if (variable.kind == FKS_VAR_NJETS)
    return compile_jet_count(compiler, definition);
  if (fks_is_groomed(variable.kind))
    return compile_groomed(compiler, definition, variable);
  if (fks_scope_of(variable) == FKS_SCOPE_ONE_JET)
    return fks_compile_jet_variable(compiler, definition, fks_compile_jets(compiler, definition),
                                    variable.kind);
  fks_jets jets = fks_compile_ranked(compiler, definition);
  if (variable.kind == FKS_VAR_Z_POM)
    return fks_compile_z_pom(compiler, jets.value);
  if (fks_is_x_gamma(variable.kind))
    return compile_x_gamma(compiler, jets.value, variable.kind);
  if (fks_is_four_jet_angle(variable.kind))
    return compile_four_jet_angle(compiler, jets.value, variable.kind);
  switch (variable.kind) {
  case FKS_VAR_MASS_OF:
    return fks_emit(&compiler->builder,
                    (fks_request){FKS_DO_MASS_OF, .parameter = (int)variable.ranks, .a = jets.value});
  case FKS_VAR_DPHI_OF:
    return fks_emit(&compiler->builder,
                    (fks_request){FKS_DO_AZIMUTH_BETWEEN,
                                  .a = fks_element(jets.value, __builtin_ctz(variable.ranks)),
                                  .b = fks_element(jets.value, fks_softest_rank(variable) - 1)});
  default:
    jets.value = fks_element(jets.value, variable.rank - 1);
    return fks_compile_jet_variable(compiler, definition, jets, variable.kind);
  }
}

static fks_value compile_ht(fks_compiler *compiler) {
  fks_value pt = fks_member_at(fks_compile_partons(compiler, false).value, offsetof(fks_jet, pt));
  return fks_emit(&compiler->builder, (fks_request){FKS_DO_SUM, .a = pt});
}

static fks_value compile_thrust(fks_compiler *compiler) {
  return fks_emit(&compiler->builder, (fks_request){FKS_DO_THRUST, .size = sizeof(fks_thrust)});
}

static fks_value compile_hemisphere(fks_compiler *compiler, fks_analysis_opcode shape, bool larger) {
  fks_request request = {(int)shape, .a = compile_thrust(compiler), .size = sizeof(fks_hemispheres)};
  return fks_member_at(fks_emit(&compiler->builder, request),
                       larger ? offsetof(fks_hemispheres, larger) : offsetof(fks_hemispheres, smaller));
}

static bool is_of_all_partons(fks_variable_kind kind) {
  return kind == FKS_VAR_HT || kind == FKS_VAR_THRUST_T || fks_is_of_current(kind) || kind >= FKS_VAR_THRUST;
}

static fks_value compile_variable(fks_compiler *compiler, const fks_jet_card *definition,
                                  fks_variable variable) {
  fks_builder *builder = &compiler->builder;
  if (fks_scope_of(variable) & (FKS_SCOPE_PAIR | FKS_SCOPE_CONSTITUENT))
    return fks_compile_of_subjects(compiler, definition, variable);
  if (compiler->isolated)
    return fks_member_at(*compiler->isolated, offsetof(fks_jet, pt));
  if (fks_is_of_colourless(variable.kind))
    return fks_compile_of_bosons(compiler, variable);
  if (compiler->given.are_there && is_of_all_partons(variable.kind))
    return fks_member_at(compiler->given.shapes, (variable.kind + variable.rank) * sizeof(vreal));
  if (fks_is_of_current(variable.kind) || fks_is_of_lepton(variable.kind))
    return fks_compile_of_dis(compiler, variable.kind);
  switch (variable.kind) {
  case FKS_VAR_HT:
    return compile_ht(compiler);
  case FKS_VAR_THRUST_T:
    return compiler->no_partons
               ? fks_number(NAN)
               : fks_emit(builder, (fks_request){FKS_DO_THRUST_T, .a = compile_ht(compiler)});
  case FKS_VAR_SQRT_S:
    return fks_number(compiler->calculation->card->sqrt_s);
  case FKS_VAR_Y_PHOTON:
    return fks_read_event(compiler, offsetof(fks_event, y_photon));
  case FKS_VAR_DIRECTION:
    return fks_read_event(compiler, offsetof(fks_event, direction));
  case FKS_VAR_X_POM:
  case FKS_VAR_M_X:
  case FKS_VAR_BETA:
    return fks_compile_of_pomeron(compiler, variable.kind);
  case FKS_VAR_Q2:
    return fks_read_event(compiler, offsetof(fks_event, q2));
  case FKS_VAR_X_BJ:
    return fks_read_event(compiler, offsetof(fks_event, x_bj));
  case FKS_VAR_Y_BJ:
    return fks_read_event(compiler, offsetof(fks_event, y_bj));
  case FKS_VAR_THRUST:
    return fks_member_at(compile_thrust(compiler), offsetof(fks_thrust, thrust));
  case FKS_VAR_C_PARAMETER:
    return fks_emit(builder, (fks_request){.opcode = FKS_DO_C_PARAMETER});
  case FKS_VAR_D_PARAMETER:
    return fks_emit(builder, (fks_request){.opcode = FKS_DO_D_PARAMETER});
  case FKS_VAR_HEAVY_JET_MASS:
  case FKS_VAR_LIGHT_JET_MASS:
    return compile_hemisphere(compiler, FKS_DO_JET_MASSES, variable.kind == FKS_VAR_HEAVY_JET_MASS);
  case FKS_VAR_BROADENING_WIDE:
    return compile_hemisphere(compiler, FKS_DO_BROADENINGS, true);
  case FKS_VAR_BROADENING_TOTAL:
    return fks_apply(builder, FKS_OP_ADD, compile_hemisphere(compiler, FKS_DO_BROADENINGS, true),
                     compile_hemisphere(compiler, FKS_DO_BROADENINGS, false));
  case FKS_VAR_DURHAM_Y:
    if (variable.rank >= builder->n_partons)
      return fks_number(0);
    return fks_member_at(fks_compile_merge_history(compiler, FKS_JETS_DURHAM),
                         offsetof(fks_merge_history, y) + variable.rank * sizeof(vreal));
  default:
    return compile_of_jets(compiler, definition, variable);
  }
}

/* Any but a sum over constituents. `values` are those of the earlier nodes. */
static fks_value compile_node(fks_compiler *compiler, const fks_jet_card *definition, const fks_node *node,
                              const fks_value *values) {
  if (node->operation == FKS_OP_NUMBER)
    return fks_number(node->number);
  if (node->operation == FKS_OP_VARIABLE)
    return compile_variable(compiler, definition, node->variable);
  if (fks_is_reduction(node->operation))
    return fks_compile_over_jets(compiler, definition, node->operation, values[node->left]);
  return fks_apply(&compiler->builder, (int)node->operation, values[node->left],
                   node->operation >= FKS_OP_ADD ? values[node->right] : (fks_value){0});
}

/* Its operand is the nodes from the leftmost leaf to `last`, which are compiled again for each parton. A sum
 * among them does not depend on that parton. */
static fks_value compile_sum_of_constituents(fks_compiler *compiler, const fks_jet_card *definition,
                                             const fks_node *nodes, int last, fks_value *values) {
  fks_builder *builder = &compiler->builder;
  int first = last, outer = compiler->subjects[FKS_OF_CONSTITUENT];
  while (nodes[first].operation > FKS_OP_VARIABLE)
    first = nodes[first].left;
  fks_value sum = {0};
  for (int parton = 0; parton < builder->n_partons; parton++) {
    compiler->subjects[FKS_OF_CONSTITUENT] = parton;
    for (int k = first; k <= last; k++)
      if (nodes[k].operation != FKS_OP_SUM_CONSTITUENTS)
        values[k] = compile_node(compiler, definition, &nodes[k], values);
    fks_value term =
        fks_apply(builder, FKS_OP_WHERE, fks_compile_holds(compiler, definition, parton), values[last]);
    sum = parton ? fks_apply(builder, FKS_OP_ADD, sum, term) : term;
  }
  compiler->subjects[FKS_OF_CONSTITUENT] = outer;
  return sum;
}

fks_value fks_compile_expression(fks_compiler *compiler, const fks_jet_card *definition,
                                 const fks_expression *expression) {
  if (expression->n_nodes == 0)
    return fks_truth(true);
  fks_value *values = fks_new(&compiler->builder.arena, fks_value, expression->n_nodes);
  if (!values) {
    compiler->builder.out_of_memory = true;
    return fks_truth(true);
  }
  for (int k = 0; k < expression->n_nodes; k++) {
    const fks_node *node = &expression->nodes[k];
    values[k] = node->operation == FKS_OP_SUM_CONSTITUENTS
                    ? compile_sum_of_constituents(compiler, definition, expression->nodes, node->left, values)
                    : compile_node(compiler, definition, node, values);
  }
  return values[expression->n_nodes - 1];
}
