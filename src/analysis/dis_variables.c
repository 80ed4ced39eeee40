/* The instructions for the variables that only DIS has. */
#include "analysis/compiler.h"
#include "analysis/jet.h"

static int hadron_side(const fks_compiler *compiler) {
  return fks_hadron_side(compiler->calculation->processes);
}

static fks_value hadron_sign(const fks_compiler *compiler) {
  return fks_number(hadron_side(compiler) ? -1 : 1);
}

fks_value fks_compile_scattered_lepton(fks_compiler *compiler) {
  return fks_emit(&compiler->builder,
                  (fks_request){FKS_DO_LEPTON, .a = hadron_sign(compiler), .size = sizeof(fks_jet)});
}

fks_value fks_compile_of_dis(fks_compiler *compiler, fks_variable_kind kind) {
  static const fks_variable_kind as_jet[] = {FKS_VAR_E, FKS_VAR_PT, FKS_VAR_ETA, FKS_VAR_PHI};
  if (fks_is_of_current(kind))
    return fks_emit(&compiler->builder,
                    (fks_request){FKS_DO_CURRENT_SHAPE, .parameter = (int)kind, .a = hadron_sign(compiler)});
  return fks_compile_jet_variable(compiler, NULL,
                                  (fks_jets){fks_compile_scattered_lepton(compiler), true, false},
                                  as_jet[kind - FKS_VAR_E_LEPTON]);
}

/* P.p / P.q is a ratio of the light-cone components against the hadron. That of q is Q in the Breit frame,
 * and y times the lepton beam's in the laboratory. */
fks_value fks_compile_z(fks_compiler *compiler, const fks_jet_card *definition, fks_value jets) {
  fks_builder *builder = &compiler->builder;
  const fks_value none = {0};
  int side = hadron_side(compiler);
  fks_value of_jet = fks_member_at(jets, side ? offsetof(fks_jet, p.plus) : offsetof(fks_jet, p.minus));
  fks_value of_photon =
      definition->breit_frame
          ? fks_apply(builder, FKS_OP_SQRT, fks_read_event(compiler, offsetof(fks_event, q2)), none)
          : fks_apply(builder, FKS_OP_MULTIPLY, fks_read_event(compiler, offsetof(fks_event, y_bj)),
                      fks_number(2 * compiler->calculation->processes[0].sources[!side].energy));
  return fks_apply(builder, FKS_DO_ROUND_TO_ONE, fks_apply(builder, FKS_OP_DIVIDE, of_jet, of_photon), none);
}
