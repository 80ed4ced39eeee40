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

static void add_subprocess(fks_plan *plan, const fks_formula_set *formulas, const fks_flavours *flavours) {
  fks_crossed crossed;
  fks_cross(&plan->slots, flavours, &crossed);
  if (plan->slots.n_leptons || !__builtin_parity(plan->slots.polarised)) /* or the mirror images cancel */
    formulas->add_terms(plan, &crossed);
  fks_plan_end_subprocess(plan);
}

static fks_amplitudes describe(const fks_plan *plan, const fks_formula_set *formulas, int n_subprocesses) {
  const double term_cost = 0.3;
  fks_amplitudes amplitudes = {.methods = formulas->methods,
                               .n_subprocesses = n_subprocesses,
                               .isotropic = formulas->isotropic,
                               .tree_cost = formulas->tree_cost + term_cost * plan->n_terms};
  amplitudes.methods.sum_up = fks_plan_sum_up;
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
  fks_plan *plan = fks_plan_new(&(fks_plan){.model = request->model, .need = request->need, .slots = slots},
                                request->n_subprocesses, FKS_MAX_TERMS * request->n_subprocesses, arena);
  if (!plan)
    return fks_out_of_memory(error);
  plan->model.z_exchange &= slots.n_leptons > 0;
  plan->model.w_exchange = slots.charged;
  fks_plan_find_signs(plan);
  for (int n = 0; n < request->n_subprocesses; n++)
    add_subprocess(plan, formulas, &request->subprocesses[n]);
  plan->amplitudes = describe(plan, formulas, request->n_subprocesses);
  *amplitudes = &plan->amplitudes;
  return FKSJET_OK;
}
