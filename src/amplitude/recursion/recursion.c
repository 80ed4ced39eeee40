#include "amplitude/recursion/recursion.h"

#include <Random123/threefry.h>
#include <string.h>

#include "amplitude/recursion/bcfw/group.h"
#include "amplitude/recursion/square.h"

/* Of one operation on a vector, with its share of loads and stores, on a 2 GHz Skylake. */
#define NANOSECONDS_PER_OPERATION 0.5

enum { MAX_PAIRS = FKS_MAX_LEGS * (FKS_MAX_LEGS - 1) / 2 };

static const fks_content *content_of(const fks_bg_group *group) {
  return &group->process->basis.content;
}

static void clear(const fks_amplitudes *amplitudes, vreal *values) {
  for (int i = 0; i < amplitudes->n_subprocesses; i++)
    values[i] = v_splat(0);
}

static void tree_by_currents(fks_bg_point *point, const fks_bg_group *group, vreal *work, vreal *tree) {
  fks_bg_squaring squaring = {group,       &group->process->tree,
                              group->legs, fks_polarised_legs(point->list, content_of(group), group->legs),
                              .weight = 1, .tree = tree};
  if (squaring.program->n_steps) {
    fks_bg_point_load_vectors(point, content_of(group), group->legs, work);
    fks_bg_square(point, &squaring, work);
  }
  if (group->process->has_mhv)
    fks_bg_square_mhv(point, &squaring, work);
}

/* Returns the lanes that the on-shell formulas cannot do. */
static vmask find_trees(fks_bg_point *point, bool on_shell, vreal *work, vreal *tree) {
  const fks_recursion_list *list = point->list;
  vmask unsafe = {0};
  clear(&list->base, tree);
  for (const fks_bg_group *group = list->groups; group < list->groups + list->n_groups; group++)
    if (on_shell && group->on_shell)
      unsafe |= fks_bcfw_evaluate(group->on_shell, point, &(fks_bcfw_call){.tree = tree}, work);
    else
      tree_by_currents(point, group, work, tree);
  return unsafe;
}

static void replace_lanes(const fks_amplitudes *amplitudes, vmask lanes, const vreal *safe, vreal *values) {
  for (int i = 0; i < amplitudes->n_subprocesses; i++)
    values[i] = v_select(lanes, safe[i], values[i]);
}

static void summed_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, vreal *scratch,
                        vreal *tree) {
  vreal *work = scratch + FKS_BG_POINT_SCRATCH;
  fks_bg_point point;
  fks_bg_point_init(&point, (const fks_recursion_list *)amplitudes, kinematics, scratch);
  vmask unsafe = find_trees(&point, true, work, tree);
  if (!v_any(unsafe))
    return;
  find_trees(&point, false, work + amplitudes->n_subprocesses, work);
  replace_lanes(amplitudes, unsafe, work, tree);
}

/* A drawn sign would add the noise of the unpolarised tree, so an estimate sums the helicities of polarised
 * legs. */
typedef struct {
  fks_polarised polarised;
  fks_leg_set vectors; /* but leg 0, whose other helicity is the mirror image */
  bool quarks;
} summed_helicities;

static fks_leg_set vectors_of(const fks_content *content) {
  return fks_set_range(fks_first_gluon(content), fks_coloured_legs(content) + content->n_photons);
}

static summed_helicities summed_in(const fks_recursion_list *list, const fks_bg_group *group) {
  const fks_content *content = content_of(group);
  fks_polarised polarised = fks_polarised_legs(list, content, group->legs);
  return (summed_helicities){polarised, polarised.legs & vectors_of(content) & ~1u,
                             polarised.legs & fks_set_range(0, fks_first_gluon(content))};
}

/* The second state of each of these legs becomes a sum of its helicities. Four angles between them
 * average the interference away, and give the variance that all angles would. */
static void mix_helicities(fks_leg_set legs, uint64_t random_bits, vreal *work) {
  static const double PHASES[4][2] = {{1, 0}, {M_SQRT1_2, M_SQRT1_2}, {0, 1}, {-M_SQRT1_2, M_SQRT1_2}};
  FKS_FOR_EACH_LEG (leg, legs) {
    const double *phase = PHASES[random_bits >> 2 * leg & 3];
    vgluon_states *states = fks_states_in(work, leg);
    states->negative = fks_linear_state(states, (vcomplex){v_splat(phase[0]), v_splat(phase[1])});
  }
}

static void sample_group(fks_bg_point *point, const fks_bg_group *group, threefry2x64_ctr_t draw, vreal *work,
                         vreal *tree) {
  const fks_content *content = content_of(group);
  summed_helicities summed = summed_in(point->list, group);
  int n_programs = group->process->n_sampled, n_run = summed.quarks ? n_programs : 1;
  const fks_bg_program *first =
      &group->process->sampled[summed.quarks ? 0 : draw.v[1] % (uint64_t)n_programs];
  fks_leg_set positive = 0;
  do {
    fks_bg_point_load_vectors(point, content, group->legs, work);
    mix_helicities(vectors_of(content) ^ summed.vectors, draw.v[0], work);
    FKS_FOR_EACH_LEG (leg, positive)
      fks_states_in(work, leg)->negative = fks_states_in(work, leg)->positive;
    double weight = fks_parity_of(positive, positive) * (double)n_programs / n_run;
    for (const fks_bg_program *program = first; program < first + n_run; program++)
      fks_bg_square(point,
                    &(fks_bg_squaring){group, program, group->legs, summed.polarised, weight, .tree = tree},
                    work);
    positive = (positive - summed.vectors) & summed.vectors; /* the next subset */
  } while (positive);
}

static void sampled_tree(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics, uint64_t seed,
                         vreal *scratch, vreal *tree) {
  const fks_recursion_list *list = (const fks_recursion_list *)amplitudes;
  fks_bg_point point;
  fks_bg_point_init(&point, list, kinematics, scratch);
  clear(amplitudes, tree);
  for (int i = 0; i < list->n_groups; i++) {
    threefry2x64_ctr_t draw = threefry2x64((threefry2x64_ctr_t){{(uint64_t)i}}, (threefry2x64_key_t){{seed}});
    sample_group(&point, &list->groups[i], draw, scratch + FKS_BG_POINT_SCRATCH, tree);
  }
}

/* Makes the gluon on `spin_leg` the last one; false if there is none. */
static bool put_last(const fks_content *content, int spin_leg, int *legs) {
  int last = fks_coloured_legs(content) - 1;
  for (int leg = fks_first_gluon(content); leg <= last; leg++)
    if (legs[leg] == spin_leg) {
      legs[leg] = legs[last];
      legs[last] = spin_leg;
      return true;
    }
  return false;
}

/* The second state becomes `polarisation`, and the first the one across it. */
static void polarise(vgluon_states *states, vmomentum polarisation) {
  vcomplex phase = fks_phase_of_polarisation(states, polarisation);
  vgluon across = fks_linear_state(states, (vcomplex){-phase.im, phase.re});
  states->negative = fks_linear_state(states, phase);
  states->positive = across;
}

static void weigh_pairs(const vreal (*pair_weights)[FKS_MAX_LEGS], int n_coloured, const int *legs,
                        vreal *weights) {
  for (int j = 0; j < n_coloured; j++)
    for (int i = 0; i < j; i++)
      *weights++ = legs[i] < legs[j] ? pair_weights[legs[i]][legs[j]] : pair_weights[legs[j]][legs[i]];
}

typedef struct {
  const vreal (*pair_weights)[FKS_MAX_LEGS];
  int spin_leg;
  const vmomentum *polarisation;
  vreal *tree, *colour, *spin;
} correlated_call;

static void correlated_by_currents(fks_bg_point *point, const fks_bg_group *group,
                                   const correlated_call *call, vreal *work) {
  const fks_content *content = content_of(group);
  int legs[FKS_MAX_LEGS], n_coloured = fks_coloured_legs(content);
  memcpy(legs, group->legs, sizeof legs);
  bool linear = put_last(content, call->spin_leg, legs);
  fks_bg_point_load_vectors(point, content, legs, work);
  if (linear)
    polarise(fks_states_in(work, n_coloured - 1), *call->polarisation);
  vreal weights[MAX_PAIRS];
  weigh_pairs(call->pair_weights, n_coloured, legs, weights);
  fks_bg_squaring squaring = {group,
                              &group->process->correlated,
                              legs,
                              fks_polarised_legs(point->list, content, legs),
                              .weight = 1,
                              .tree = call->tree,
                              .pair_weights = weights,
                              .colour = call->colour,
                              .spin = linear ? call->spin : NULL};
  fks_bg_square(point, &squaring, work);
}

static vmask correlated_on_shell(const fks_bg_point *point, const fks_bg_group *group,
                                 const correlated_call *call, vreal *work) {
  vreal weights[MAX_PAIRS];
  weigh_pairs(call->pair_weights, fks_coloured_legs(content_of(group)), group->legs, weights);
  return fks_bcfw_evaluate(
      group->on_shell, point,
      &(fks_bcfw_call){weights, call->spin_leg, call->polarisation, call->tree, call->colour, call->spin},
      work);
}

static vmask find_correlated(fks_bg_point *point, bool on_shell, const correlated_call *call, vreal *work) {
  const fks_recursion_list *list = point->list;
  vmask unsafe = {0};
  clear(&list->base, call->tree);
  clear(&list->base, call->colour);
  if (call->spin_leg >= 0)
    clear(&list->base, call->spin);
  for (const fks_bg_group *group = list->groups; group < list->groups + list->n_groups; group++)
    if (on_shell && group->on_shell)
      unsafe |= correlated_on_shell(point, group, call, work);
    else
      correlated_by_currents(point, group, call, work);
  return unsafe;
}

static void correlated(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                       const vreal (*pair_weights)[FKS_MAX_LEGS], int spin_leg, const vmomentum *polarisation,
                       vreal *scratch, vreal *tree, vreal *colour, vreal *spin) {
  vreal *work = scratch + FKS_BG_POINT_SCRATCH;
  fks_bg_point point;
  fks_bg_point_init(&point, (const fks_recursion_list *)amplitudes, kinematics, scratch);
  if (spin_leg >= 0 && fks_has_leg(point.list->polarised, spin_leg)) {
    clear(amplitudes, spin); /* a linear polarisation has no helicity */
    spin_leg = -1;
  }
  vmask unsafe = find_correlated(
      &point, true, &(correlated_call){pair_weights, spin_leg, polarisation, tree, colour, spin}, work);
  if (!v_any(unsafe))
    return;
  int count = amplitudes->n_subprocesses;
  correlated_call safe = {pair_weights, spin_leg, polarisation, work, work + count, work + 2 * count};
  find_correlated(&point, false, &safe, work + 3 * count);
  replace_lanes(amplitudes, unsafe, safe.tree, tree);
  replace_lanes(amplitudes, unsafe, safe.colour, colour);
  if (spin_leg >= 0)
    replace_lanes(amplitudes, unsafe, safe.spin, spin);
}

static void make_room(fks_amplitudes *amplitudes, int of_group) {
  int size = FKS_BG_POINT_SCRATCH + 3 * amplitudes->n_subprocesses + of_group;
  if (size > amplitudes->scratch_size)
    amplitudes->scratch_size = size;
}

static double nanoseconds(double operations) {
  return NANOSECONDS_PER_OPERATION / FKS_LANES * operations;
}

static double cost_of_currents(const fks_bg_group *group, const fks_bg_program *program) {
  return nanoseconds(120.0 * fks_content_legs(content_of(group)) + fks_bg_square_operations(group, program));
}

static double cost_of_tree(const fks_bg_group *group) {
  if (group->on_shell)
    return nanoseconds(fks_bcfw_operations(group->on_shell));
  return cost_of_currents(group, &group->process->tree) +
         (group->process->has_mhv ? nanoseconds(fks_bg_square_mhv_operations(group)) : 0);
}

static void add_needs(fks_recursion_list *list, const fks_bg_group *group) {
  fks_amplitudes *amplitudes = &list->base;
  const fks_bg_process *process = group->process;
  summed_helicities summed = summed_in(list, group);
  int n_states = 1 << fks_count_legs(summed.vectors), n_drawn = summed.quarks ? 1 : process->n_sampled;
  for (int i = 0; i < process->n_sampled; i++) {
    make_room(amplitudes, fks_bg_square_scratch(group, &process->sampled[i], false));
    amplitudes->sampled_tree_cost += n_states * cost_of_currents(group, &process->sampled[i]) / n_drawn;
  }
  amplitudes->tree_cost += cost_of_tree(group);
  make_room(amplitudes, fks_bg_square_scratch(group, &process->tree, false));
  if (group->on_shell)
    make_room(amplitudes, fks_bcfw_scratch(group->on_shell, amplitudes->methods.correlated));
  if (amplitudes->methods.correlated)
    make_room(amplitudes, fks_bg_square_scratch(group, &process->correlated, true));
}

fksjet_status fks_recursion_new(const fks_amplitude_request *request, fks_recursion_cache *cache,
                                fks_arena *arena, const fks_amplitudes **amplitudes, fksjet_error *error) {
  if (request->need == FKS_NEED_LOOP)
    return fks_fail(error, FKSJET_BAD_INPUT, "the recursion has no one-loop amplitudes");
  if (request->n_legs < 2 || request->n_legs > FKS_MAX_LEGS)
    return fks_fail(error, FKSJET_BAD_INPUT, "the recursion takes 2 to %d legs, not %d", FKS_MAX_LEGS,
                    request->n_legs);
  if (request->polarised >> FKS_FIRST_OUTGOING)
    return fks_fail(error, FKSJET_BAD_INPUT, "only incoming legs can be polarised");
  if (request->n_subprocesses < 1)
    return fks_fail(error, FKSJET_BAD_INPUT, "a list of amplitudes needs a subprocess");
  fks_recursion_list *list = fks_new(arena, fks_recursion_list, 1);
  if (!cache)
    cache = fks_recursion_cache_new(arena);
  if (!list || !cache)
    return fks_out_of_memory(error);
  FKS_TRY(fks_recursion_list_init(list, request, cache, arena, error));

  list->base.methods =
      (fks_amplitude_methods){.tree = summed_tree,
                              .sampled_tree = list->groups->process->n_sampled ? sampled_tree : NULL,
                              .correlated = request->need == FKS_NEED_CORRELATED ? correlated : NULL};
  list->base.n_subprocesses = request->n_subprocesses;
  for (int i = 0; i < list->n_groups; i++)
    add_needs(list, &list->groups[i]);
  *amplitudes = &list->base;
  return FKSJET_OK;
}
