#include "amplitude/closed/closed.h"

#include "amplitude/closed/formula_sets.h"

static const fks_formula_set *const formula_sets[] = {
    &fks_four_partons,        &fks_photon_three_partons,  &fks_photons_two_partons,
    &fks_five_partons,        &fks_photon_four_partons,   &fks_photons_three_partons,
    &fks_current_two_partons, &fks_current_three_partons, &fks_current_four_partons};

static bool meets(const fks_amplitude_methods *methods, fks_amplitude_need need) {
  return need == FKS_NEED_TREE || (methods->correlated && (need == FKS_NEED_CORRELATED || methods->loop));
}

static const fks_formula_set *find_formulas(const fks_amplitude_request *request, fks_slots *slots) {
  if (request->n_subprocesses < 1 || !fks_find_slots(request, slots))
    return NULL;
  fks_crossed crossed;
  for (int n = 0; n < request->n_subprocesses; n++)
    if (!fks_cross(slots, &request->subprocesses[n], &crossed))
      return NULL;
  for (size_t n = 0; n < sizeof formula_sets / sizeof formula_sets[0]; n++) {
    const fks_formula_set *formulas = formula_sets[n];
    if (formulas->n_partons == slots->n_partons && formulas->n_photons == slots->n_photons &&
        formulas->n_leptons == slots->n_leptons)
      return meets(&formulas->methods, request->need) ? formulas : NULL;
  }
  return NULL;
}

bool fks_closed_forms_cover(const fks_amplitude_request *request) {
  fks_slots slots;
  return find_formulas(request, &slots) != NULL;
}

static fks_plan *new_plan(int n_subprocesses, fks_arena *arena) {
  fks_plan *plan = fks_new(arena, fks_plan, 1);
  if (!plan)
    return NULL;
  plan->subprocesses = fks_new(arena, fks_crossed, n_subprocesses);
  plan->runs = fks_new(arena, fks_summand_run, n_subprocesses);
  plan->terms = fks_new(arena, fks_summand, FKS_MAX_TERMS * n_subprocesses);
  plan->weights = fks_new(arena, fks_weight, FKS_MAX_TERMS * n_subprocesses);
  return plan->subprocesses && plan->runs && plan->terms && plan->weights ? plan : NULL;
}

static void add_subprocess(fks_plan *plan, const fks_formula_set *formulas, const fks_crossed *crossed) {
  int first = plan->n_terms;
  if (plan->slots.n_leptons || !__builtin_parity(plan->slots.polarised)) /* or the mirror images cancel */
    formulas->add_terms(plan, crossed);
  int length = plan->n_terms - first;
  if (plan->n_runs == 0 || plan->runs[plan->n_runs - 1].length != length)
    plan->runs[plan->n_runs++].length = length;
  plan->runs[plan->n_runs - 1].count++;
}

static fks_amplitudes describe(const fks_plan *plan, const fks_formula_set *formulas, int n_subprocesses) {
  const double term_cost = 0.3;
  fks_amplitudes amplitudes = {.methods = formulas->methods,
                               .n_subprocesses = n_subprocesses,
                               .scratch_size = fks_is_chiral(&plan->model) ? plan->n_weights : 0,
                               .tree_cost = formulas->tree_cost + term_cost * plan->n_terms};
  if (plan->need == FKS_NEED_LOOP)
    amplitudes.loop_cost = formulas->loop_cost + term_cost * plan->n_terms;
  else
    amplitudes.methods.loop = NULL;
  return amplitudes;
}

fksjet_status fks_closed_forms_new(const fks_amplitude_request *request, fks_arena *arena,
                                   const fks_amplitudes **amplitudes, fksjet_error *error) {
  fks_slots slots;
  const fks_formula_set *formulas = find_formulas(request, &slots);
  if (!formulas)
    return fks_fail(error, FKSJET_BAD_INPUT, "these amplitudes with %d legs have no closed form",
                    request->n_legs);
  fks_plan *plan = new_plan(request->n_subprocesses, arena);
  if (!plan)
    return fks_out_of_memory(error);
  plan->model = request->model;
  plan->model.z_exchange &= slots.n_leptons > 0;
  plan->model.w_exchange = slots.charged;
  plan->need = request->need;
  plan->slots = slots;
  fks_plan_find_signs(plan);
  for (int n = 0; n < request->n_subprocesses; n++) {
    fks_cross(&slots, &request->subprocesses[n], &plan->subprocesses[n]);
    add_subprocess(plan, formulas, &plan->subprocesses[n]);
  }
  plan->constants = fks_new(arena, vreal, plan->n_weights);
  if (!plan->constants)
    return fks_out_of_memory(error);
  for (int n = 0; n < plan->n_weights; n++)
    plan->constants[n] = v_splat(plan->weights[n].of[FKS_CONSTANT]);
  plan->amplitudes = describe(plan, formulas, request->n_subprocesses);
  *amplitudes = &plan->amplitudes;
  return FKSJET_OK;
}
