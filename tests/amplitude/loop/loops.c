#include "amplitude/loop/loops.h"

typedef struct {
  harness base;
  fks_loop_cache *cache;
} loop_harness;

int loops_setup(void **state) {
  loop_harness *h = calloc(1, sizeof *h);
  *state = h;
  if (!h)
    return 1;
  h->base.cache = fks_recursion_cache_new(&h->base.arena);
  h->cache = fks_loop_cache_new(&h->base.arena);
  return !h->base.cache || !h->cache;
}

ready_list make_loops(harness *h, const fks_model *model, int n_subprocesses,
                      const fks_flavours *subprocesses) {
  fks_amplitude_request request = {*model, count_legs(subprocesses), n_subprocesses, subprocesses,
                                   FKS_NEED_LOOP};
  const fks_amplitudes *amplitudes;
  fksjet_error error;
  assert_true(fks_loops_cover(&request));
  require(fks_loops_new(&request, ((loop_harness *)h)->cache, h->cache, &h->arena, &amplitudes, &error) ==
              FKSJET_OK,
          "%s", error.message);
  return with_scratch(h, amplitudes);
}

vreal c0_of(const ready_list *list, const fks_kinematics *kinematics, vreal mu2) {
  fks_loop_counts counts = {0};
  vreal finite;
  list->amplitudes->methods.loop(list->amplitudes, kinematics, &(fks_loop_call){mu2, v_true(), 0, &counts},
                                 list->scratch, &finite);
  assert_int_equal(counts.unstable, 0);
  return finite / tree_of(list, kinematics);
}

laurent laurent_of(const ready_list *list, const fks_kinematics *kinematics, vreal mu2) {
  fks_loop_counts counts = {0};
  laurent c;
  fks_loops_laurent(list->amplitudes, kinematics, &(fks_loop_call){mu2, v_true(), 0, &counts}, list->scratch,
                    &c.c2, &c.c1, &c.c0);
  assert_int_equal(counts.unstable, 0);
  vreal tree = tree_of(list, kinematics);
  return (laurent){c.c2 / tree, c.c1 / tree, c.c0 / tree};
}

void assert_known_poles(harness *h, const fks_model *model, const fks_flavours *flavours,
                        const fks_kinematics *kinematics, vreal mu2) {
  double casimirs = 0, gammas = 0;
  pair_weights logs = {0};
  for (int j = 0; j < count_legs(flavours); j++) {
    int pdg = flavours->pdg[j];
    casimirs += fks_casimir(pdg);
    gammas += pdg == FKS_GLUON ? 5.5 - model->flavours / 3.0 : fks_is_quark(pdg) ? 2 : 0;
    for (int i = 0; i < j; i++)
      logs.of[i][j] = v_log(kinematics->s[i][j] / mu2);
  }
  ready_list list = make_loops(h, model, 1, flavours);
  correlated_trees trees = correlated_of(&list, kinematics, &logs, -1, (vmomentum){0});
  laurent c = laurent_of(&list, kinematics, mu2);
  assert_lanes_within(c.c2, v_splat(-casimirs), v_splat(1e-6));
  assert_lanes_within(c.c1, -gammas - 2 * trees.colour / trees.tree, v_splat(1e-6));
}
