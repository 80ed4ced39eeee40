#include "analysis/program.h"

#include "analysis/angular.h"
#include "analysis/binning.h"
#include "analysis/colourless.h"
#include "analysis/dis.h"
#include "analysis/exclusive.h"
#include "analysis/inclusive.h"
#include "analysis/shapes.h"
#include "analysis/substructure.h"
#include "analysis/two_jets.h"

/* A NaN in either operand is the result, as in arithmetic. */
static inline vreal keeping_nan(vreal first, vreal result) {
  return v_select(first == first, result, first); // NOLINT(misc-redundant-expression)
}

static void find_partons(int n, const fks_event *event, int flags, fks_jet *jets) {
  vmomentum in_lab[FKS_MAX_PARTONS];
  const vmomentum *partons = event->partons;
  if (flags & FKS_PARTONS_IN_LAB) {
    for (int k = 0; k < n; k++)
      in_lab[k] = fks_change_frame(partons[k], event->to_lab);
    partons = in_lab;
  }
  if (flags & FKS_PARTONS_ABSENT)
    *jets = (fks_jet){0};
  else if (flags & FKS_PARTONS_UNSORTED)
    fks_partons_in_order(n, partons, jets);
  else
    fks_partons_as_jets(n, partons, jets);
}

FKS_INLINE vreal row_sum(int n, const vreal *row, int stride, bool of_masks) {
  vreal sum = {0};
  FKS_UNROLLED
  for (int k = 0; k < n; k++, row = fks_register_at(row, stride))
    sum += of_masks ? v_where((vmask)*row, v_splat(1)) : *row;
  return sum;
}

static void find_places(int n, const fks_instruction *step, const vreal *a, const vreal *b, vreal *places) {
  vreal keys[FKS_MAX_PARTONS], keep[FKS_MAX_PARTONS];
  for (ptrdiff_t k = 0; k < n; k++) {
    keys[k] = *fks_register_at(a, k * step->a.stride);
    keep[k] = *fks_register_at(b, k * step->b.stride);
  }
  fks_find_places(n, keys, keep, places);
}

static vreal element_at(int n, const vreal *row, int stride, const vreal *places, int place) {
  vreal found = {0};
  for (int k = 0; k < n; k++, row = fks_register_at(row, stride))
    found = v_select(places[k] == (double)place, *row, found);
  return found;
}

static fks_jet by_rank(const fks_jet *a, const fks_jet *b, int rank) {
  vmask swap = b->pt > a->pt;
  return fks_jet_select(rank == 1 ? swap : ~swap, *b, *a);
}

static inline vmask within(vreal x, const double range[2]) {
  return (x >= range[0]) & (x <= range[1]);
}

typedef struct {
  const fks_event *events;
  int count;
  vreal *scratch;
  ptrdiff_t stride; /* between their scratches */
} packs;

/* A statement for each pack, on its `event`, its operands a and b and its result `out`. */
#define FOR_PACKS(statement)                                                                                 \
  for (ptrdiff_t pack = 0, shift = 0; pack == 0 || pack < all.count; pack++, shift += all.stride) {          \
    const fks_event *event = all.events + pack;                                                              \
    const vreal *a = fks_register_at(first_a, shift), *b = fks_register_at(first_b, shift);                  \
    vreal *out = (vreal *)fks_register_at(first_out, shift);                                                 \
    (void)event, (void)a, (void)b;                                                                           \
    statement;                                                                                               \
  }
#define ONCE(statement)                                                                                      \
  FOR_PACKS(statement)                                                                                       \
  return true

/* Sets each element of the result to an expression of the operands' elements *a and *b. */
#define EACH(type, expression)                                                                               \
  ONCE(FKS_UNROLLED for (int k = 0; k < n; k++) {                                                            \
    ((type *)out)[k] = (expression);                                                                         \
    if (k == 0 && !gives_row)                                                                                \
      break;                                                                                                 \
    a = fks_register_at(a, a_stride);                                                                        \
    b = fks_register_at(b, b_stride);                                                                        \
  })
#define EACH_NUMBER(expression) EACH(vreal, expression)
#define EACH_MASK(expression) EACH(vreal, (vreal)(expression))
#define JET(operand) ((const fks_jet *)(operand))

/* False at the end of the program. */
FKS_INLINE bool execute(int n, const fks_instruction *step, packs all) {
  const vreal *first_a = fks_register_at(all.scratch, step->a.first);
  const vreal *first_b = fks_register_at(all.scratch, step->b.first);
  vreal *first_out = (vreal *)fks_register_at(all.scratch, step->target);
  const ptrdiff_t a_stride = step->a.stride, b_stride = step->b.stride;
  const bool gives_row = step->gives_row;
  // clang-format off
  switch (step->opcode) {
  case FKS_OP_NEGATE: EACH_NUMBER(-*a);
  case FKS_OP_NOT: EACH_MASK(~(vmask)*a);
  case FKS_OP_ABS: EACH_NUMBER(v_abs(*a));
  case FKS_OP_SQRT: EACH_NUMBER(v_sqrt(*a));
  case FKS_OP_EXP: EACH_NUMBER(v_exp(*a));
  case FKS_OP_LOG: EACH_NUMBER(v_log(*a));
  case FKS_OP_LOG10: EACH_NUMBER(FKS_SLEEF(log10, u10)(*a));
  case FKS_OP_SIN: EACH_NUMBER(FKS_SLEEF(sin, u10)(*a));
  case FKS_OP_COS: EACH_NUMBER(FKS_SLEEF(cos, u10)(*a));
  case FKS_OP_SINH: EACH_NUMBER(FKS_SLEEF(sinh, u35)(*a));
  case FKS_OP_COSH: EACH_NUMBER(FKS_SLEEF(cosh, u35)(*a));
  case FKS_OP_TANH: EACH_NUMBER(FKS_SLEEF(tanh, u35)(*a));
  case FKS_OP_ACOS: EACH_NUMBER(FKS_SLEEF(acos, u10)(*a));
  case FKS_OP_ATAN: EACH_NUMBER(FKS_SLEEF(atan, u10)(*a));
  case FKS_OP_ADD: EACH_NUMBER(*a + *b);
  case FKS_OP_SUBTRACT: EACH_NUMBER(*a - *b);
  case FKS_OP_MULTIPLY: EACH_NUMBER(*a * *b);
  case FKS_OP_DIVIDE: EACH_NUMBER(*a / *b);
  case FKS_OP_POWER: EACH_NUMBER(v_pow(*a, *b));
  case FKS_OP_MIN: EACH_NUMBER(keeping_nan(*a, v_min(*a, *b)));
  case FKS_OP_MAX: EACH_NUMBER(keeping_nan(*a, v_max(*a, *b)));
  case FKS_OP_WHERE: EACH_NUMBER(v_where((vmask)*a, *b));
  case FKS_OP_LESS: EACH_MASK(*a < *b);
  case FKS_OP_LESS_EQUAL: EACH_MASK(*a <= *b);
  case FKS_OP_EQUAL: EACH_MASK(*a == *b);
  case FKS_OP_NOT_EQUAL: EACH_MASK(*a != *b);
  case FKS_OP_AND: EACH_MASK((vmask)*a & (vmask)*b);
  case FKS_OP_OR: EACH_MASK((vmask)*a | (vmask)*b);

  case FKS_DO_RAPIDITY: EACH_NUMBER(fks_rapidity(JET(a)->p));
  case FKS_DO_PSEUDORAPIDITY: EACH_NUMBER(fks_pseudorapidity(JET(a)));
  case FKS_DO_AZIMUTH: EACH_NUMBER(v_atan2(JET(a)->p.y, JET(a)->p.x));
  case FKS_DO_JET_MASS: EACH_NUMBER(fks_mass_of(JET(a), 1));
  case FKS_DO_TRANSVERSE_ENERGY: EACH_NUMBER(fks_transverse_energy(JET(a)));
  case FKS_DO_AZIMUTH_BETWEEN: EACH_NUMBER(v_abs(fks_azimuth_between(JET(a)->p, JET(b)->p)));
  case FKS_DO_COS_ANGLE: EACH_NUMBER(fks_cos_angle(JET(a), JET(b)));
  case FKS_DO_PAIR_MASS: EACH_NUMBER(fks_pair_mass(JET(a), JET(b)));
  case FKS_DO_PAIR_PT: EACH_NUMBER(fks_jet_of(fks_lightcone_add(JET(a)->p, JET(b)->p)).pt);
  case FKS_DO_DISTANCE: EACH_NUMBER(fks_distance_between(JET(a), JET(b)));
  case FKS_DO_JET_TO_LAB: EACH(fks_jet, fks_jet_in_frame(JET(a), step->data ? step->data : event->to_lab));
  case FKS_DO_ONLY_BIN: EACH_NUMBER(v_where(~(vmask)*a, v_splat(FKS_NO_BIN)));
  case FKS_DO_FEW_BINS: EACH_NUMBER(fks_find_among_few_bins(step->data, *a, (vmask)*b));
  case FKS_DO_MANY_BINS: EACH_NUMBER(fks_find_among_many_bins(step->parameter, step->data, *a, (vmask)*b));
  case FKS_DO_WITHIN: EACH_MASK((vmask)*b & within(*a, step->data));
  case FKS_DO_ROUND_TO_ONE: EACH_NUMBER(fks_round_to_one(*a));
  case FKS_DO_ONE_PLUS_SIGN: EACH_NUMBER(v_where(*a > -*b, v_splat(1)) + v_where(*a >= -*b, v_splat(1)));
  case FKS_DO_HOLDS: EACH_MASK(fks_contains(fks_members_of(JET(a)), step->parameter));

  case FKS_DO_READ_EVENT: ONCE(*out = *fks_register_at(event, step->parameter));
  case FKS_DO_PARTONS:
    FOR_PACKS(find_partons(n, event, step->parameter, (fks_jet *)out))
    if (step->parameter & FKS_PARTONS_WITH_RAPIDITY)
      FOR_PACKS(fks_set_rapidities(n, (fks_jet *)out))
    return true;
  case FKS_DO_FIND_PAIRS:
    FOR_PACKS(fks_find_near_pairs(n, JET(a), step->data, (fks_pair_table *)out))
    ONCE(fks_measure_pairs(JET(a), step->data, (fks_pair_table *)out));
  case FKS_DO_CLUSTER: ONCE(fks_cluster_pairwise(n, JET(a), (const fks_pair_table *)b, step->data, (fks_jet *)out));
  case FKS_DO_SISCONE: ONCE(fks_cluster_siscone(n, JET(a), step->data, (fks_jet *)out));
  case FKS_DO_ORDER_BY_ENERGY: ONCE(fks_order_by_energy(n, JET(a), (fks_jet *)out));
  case FKS_DO_MERGE_ALL:
    fks_merge_all(n, all.count, all.events, step->parameter == FKS_JETS_JADE, (fks_merge_history *)first_out, all.stride);
    return true;
  case FKS_DO_FIND_STAGES: ONCE(fks_find_stages(n, event->partons, (const fks_merge_history *)a, (fks_merge_stages *)out));
  case FKS_DO_EXCLUSIVE_JETS: ONCE(fks_exclusive_jets(n, (const fks_merge_stages *)a, *b, (fks_jet *)out));
  case FKS_DO_EXCLUSIVE_MEMBERS: ONCE(fks_exclusive_members(n, (const fks_merge_stages *)a, *b, (fks_jet *)out));
  case FKS_DO_EE_CAMBRIDGE: ONCE(fks_cluster_ee_cambridge(n, JET(a), *b, (fks_jet *)out));
  case FKS_DO_CENTAURO: ONCE(fks_cluster_centauro(n, JET(a), *b, step->parameter, (fks_jet *)out));
  case FKS_DO_OWN_MEMBERS: ONCE(fks_own_members(n, JET(a), (fks_jet *)out));
  case FKS_DO_AXIS_DISTANCES: ONCE(fks_axis_distances(n, JET(a), JET(b), step->data, out));
  case FKS_DO_SOFT_DROP: ONCE(fks_groom(n, JET(a), JET(b), step->data, (fks_groomed *)out));
  case FKS_DO_FIND_PLACES: ONCE(find_places(n, step, a, b, out));
  case FKS_DO_ORDER_BY_PLACE: ONCE(fks_order_by_place(n, JET(a), b, (fks_jet *)out));
  case FKS_DO_AT_PLACE: ONCE(*out = element_at(n, a, step->a.stride, b, step->parameter));
  case FKS_DO_KEEP: ONCE(fks_keep_jets(n, JET(a), b, (fks_jet *)out));
  case FKS_DO_SUM: ONCE(*out = row_sum(n, a, step->a.stride, false));
  case FKS_DO_COUNT: ONCE(*out = row_sum(n, a, step->a.stride, true));
  case FKS_DO_MASS_OF: ONCE(*out = fks_mass_of(JET(a), (unsigned)step->parameter));
  case FKS_DO_THRUST_T: ONCE(*out = fks_transverse_thrust(n, event->partons, *a));
  case FKS_DO_THRUST: ONCE(fks_find_thrust(n, event->partons, (fks_thrust *)out));
  case FKS_DO_JET_MASSES: ONCE(*(fks_hemispheres *)out = fks_jet_masses(n, event->partons, (const fks_thrust *)a));
  case FKS_DO_BROADENINGS: ONCE(*(fks_hemispheres *)out = fks_broadenings(n, event->partons, (const fks_thrust *)a));
  case FKS_DO_C_PARAMETER: ONCE(*out = fks_c_parameter(n, event->partons));
  case FKS_DO_D_PARAMETER: ONCE(*out = fks_d_parameter(n, event->partons));
  case FKS_DO_FOUR_JET_ANGLES: ONCE(fks_find_four_jet_angles(JET(a), (fks_four_jet_angles *)out));
  case FKS_DO_CURRENT_SHAPE: ONCE(*out = fks_shape_of_current(n, event, *a, (fks_variable_kind)step->parameter));
  case FKS_DO_LEPTON: ONCE(*(fks_jet *)out = fks_scattered_lepton(event, *a));
  case FKS_DO_COLOURLESS: ONCE(fks_partons_in_order(1, &event->colourless[step->parameter], (fks_jet *)out));
  case FKS_DO_ADD_JETS: ONCE(*(fks_jet *)out = fks_jet_of(fks_lightcone_add(JET(a)->p, JET(b)->p)));
  case FKS_DO_BY_RANK: ONCE(*(fks_jet *)out = by_rank(JET(a), JET(b), step->parameter));
  case FKS_DO_TRANSVERSE_MASS: ONCE(*out = fks_transverse_mass(JET(a), JET(b)));
  case FKS_DO_PHI_STAR: ONCE(*out = fks_phi_star(JET(a), JET(b)));
  case FKS_DO_COS_THETA_CS: ONCE(*out = fks_cos_theta_cs(JET(a), JET(b), step->parameter));
  case FKS_DO_PHI_CS: ONCE(*out = fks_phi_cs(JET(a), JET(b), step->parameter));
  case FKS_DO_ISOLATE: ONCE(*(fks_isolation *)out = fks_isolate(n, JET(a), JET(b), step->data));
  case FKS_DO_STOP: return false;
  default: __builtin_unreachable();
  }
  // clang-format on
}

FKS_INLINE void execute_all(int n, const fks_instruction *step, packs all) {
  while (execute(n, step, all))
    step++;
}

void fks_program_run_packs(const fks_program *program, int count, const fks_event *events, vreal *scratch) {
  const packs all = {events, count, scratch, program->scratch_size};
  const fks_constant *constant = program->constants, *end = constant + program->n_constants;
  for (; constant < end; constant++)
    for (int k = 0; k < count; k++)
      *(vreal *)fks_register_at(scratch, k * all.stride + constant->target) =
          (vreal)((vmask){0} + constant->bits);
  FKS_SPECIALISE(execute_all, program->n_partons, program->instructions, all);
}
