/* The instructions for the variables of a pomeron, and for a collision that has two directions. */
#include "analysis/compiler.h"
#include "analysis/jet.h"

static fks_value sum_of_two(fks_compiler *compiler, fks_value one, fks_value other, bool backward) {
  size_t along = backward ? offsetof(fks_jet, p.minus) : offsetof(fks_jet, p.plus);
  return fks_apply(&compiler->builder, FKS_OP_ADD, fks_member_at(one, along), fks_member_at(other, along));
}

fks_value fks_compile_along_beam(fks_compiler *compiler, fks_value one, fks_value other, int beam) {
  const fks_calculation *calculation = compiler->calculation;
  fks_builder *builder = &compiler->builder;
  fks_value own = sum_of_two(compiler, one, other, beam);
  if (!calculation->processes[calculation->n_processes - 1].mirrored)
    return own;
  fks_value direction = fks_read_event(compiler, offsetof(fks_event, direction));
  fks_value as_written = fks_apply(builder, FKS_OP_GREATER, direction, fks_number(0)),
            mirrored = fks_apply(builder, FKS_OP_LESS, direction, fks_number(0));
  return fks_apply(builder, FKS_OP_ADD, fks_apply(builder, FKS_OP_WHERE, as_written, own),
                   fks_apply(builder, FKS_OP_WHERE, mirrored, sum_of_two(compiler, one, other, !beam)));
}

/* x_pom y s: the squared mass of the pomeron and the other beam's photon or hadron, plus Q^2 in DIS. */
static fks_value compile_energy2(fks_compiler *compiler) {
  const fks_process *process = compiler->calculation->processes;
  fks_builder *builder = &compiler->builder;
  fks_value y = process->map == FKS_MAP_DIS ? fks_read_event(compiler, offsetof(fks_event, y_bj))
                : process->sources[0].is_photon || process->sources[1].is_photon
                    ? fks_read_event(compiler, offsetof(fks_event, y_photon))
                    : fks_number(1);
  fks_value shares =
      fks_apply(builder, FKS_OP_MULTIPLY, fks_read_event(compiler, offsetof(fks_event, x_pom)), y);
  return fks_apply(builder, FKS_OP_MULTIPLY, shares, fks_number(process->sqrt_s * process->sqrt_s));
}

static fks_value compile_share(fks_compiler *compiler, fks_value part, fks_value whole) {
  fks_value share = fks_apply(&compiler->builder, FKS_OP_DIVIDE, part, whole);
  return fks_apply(&compiler->builder, FKS_DO_ROUND_TO_ONE, share, (fks_value){0});
}

fks_value fks_compile_z_pom(fks_compiler *compiler, fks_value ranked) {
  const fks_process *process = compiler->calculation->processes;
  fks_builder *builder = &compiler->builder;
  if (process->map == FKS_MAP_DIS) {
    fks_value mass = fks_emit(builder, (fks_request){FKS_DO_MASS_OF, .parameter = 3, .a = ranked});
    fks_value of_jets = fks_apply(builder, FKS_OP_ADD, fks_apply(builder, FKS_OP_MULTIPLY, mass, mass),
                                  fks_read_event(compiler, offsetof(fks_event, q2)));
    return compile_share(compiler, of_jets, compile_energy2(compiler));
  }
  int beam = fks_side_of_pomeron(process);
  fks_value of_pomeron = fks_apply(builder, FKS_OP_MULTIPLY, fks_number(2 * process->sources[beam].energy),
                                   fks_read_event(compiler, offsetof(fks_event, x_pom)));
  fks_value of_jets = fks_compile_along_beam(compiler, fks_element(ranked, 0), fks_element(ranked, 1), beam);
  return compile_share(compiler, of_jets, of_pomeron);
}

fks_value fks_compile_of_pomeron(fks_compiler *compiler, fks_variable_kind kind) {
  fks_builder *builder = &compiler->builder;
  if (kind == FKS_VAR_X_POM)
    return fks_read_event(compiler, offsetof(fks_event, x_pom));
  fks_value q2 = compiler->calculation->processes[0].map == FKS_MAP_DIS
                     ? fks_read_event(compiler, offsetof(fks_event, q2))
                     : fks_number(0);
  if (kind == FKS_VAR_BETA)
    return compile_share(compiler, q2, compile_energy2(compiler));
  fks_value mass2 = fks_apply(builder, FKS_OP_SUBTRACT, compile_energy2(compiler), q2);
  return fks_apply(builder, FKS_OP_SQRT, fks_apply(builder, FKS_OP_MAX, mass2, fks_number(0)),
                   (fks_value){0});
}
