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

fks_amplitude_request loop_request(const fks_model *model, fks_leg_set polarised, int n_subprocesses,
                                   const fks_flavours *subprocesses) {
  fks_amplitude_request request = {.model = *model,
                                   .n_legs = 2,
                                   .n_subprocesses = n_subprocesses,
                                   .subprocesses = subprocesses,
                                   .need = FKS_NEED_LOOP,
                                   .polarised = polarised};
  const int *pdg = subprocesses->pdg;
  for (int leg = 2; leg < count_legs(subprocesses); leg++)
    if (fks_is_parton(pdg[leg]))
      request.n_legs++;
    else
      request.colourless.pdg[request.colourless.count++] = pdg[leg];
  if (fks_is_lepton(pdg[0]) != fks_is_lepton(pdg[1])) {
    int lepton = pdg[fks_is_lepton(pdg[1])];
    request.colourless = (fks_colourless){1, {model->w_exchange ? fks_neutrino_of(lepton) : lepton}};
  }
  return request;
}

const fks_model *model_for(const fks_flavours *flavours) {
  for (int leg = 0; leg < count_legs(flavours); leg++)
    if (fks_is_neutrino(flavours->pdg[leg]))
      return &WITH_W;
  return &WITH_Z;
}

ready_list make_polarised_loops(harness *h, const fks_model *model, fks_leg_set polarised, int n_subprocesses,
                                const fks_flavours *subprocesses) {
  fks_amplitude_request request = loop_request(model, polarised, n_subprocesses, subprocesses);
  const fks_amplitudes *amplitudes;
  fksjet_error error;
  assert_true(fks_loops_cover(&request));
  require(fks_loops_new(&request, ((loop_harness *)h)->cache, h->cache, &h->arena, &amplitudes, &error) ==
              FKSJET_OK,
          "%s", error.message);
  return with_scratch(h, amplitudes);
}

static vreal loop_of(const ready_list *list, const fks_kinematics *kinematics, vreal mu2) {
  fks_loop_counts counts = {0};
  vreal finite;
  list->amplitudes->methods.loop(list->amplitudes, kinematics, &(fks_loop_call){mu2, v_true(), 0, &counts},
                                 list->scratch, &finite);
  assert_int_equal(counts.unstable, 0);
  return finite;
}

vreal c0_of(const ready_list *list, const fks_kinematics *kinematics, vreal mu2) {
  return loop_of(list, kinematics, mu2) / tree_of(list, kinematics);
}

even_parts even_parts_of(const ready_list *list, const fks_kinematics *kinematics, vreal mu2) {
  fks_kinematics image = *kinematics;
  for (int i = 0; i < image.n_momenta; i++)
    image.p[i].y = -image.p[i].y;
  fks_kinematics_complete(&image);
  return (even_parts){tree_of(list, kinematics) + tree_of(list, &image),
                      loop_of(list, kinematics, mu2) + loop_of(list, &image, mu2)};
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

void assert_known_poles(harness *h, const fks_model *model, fks_leg_set polarised,
                        const fks_flavours *flavours, const fks_kinematics *kinematics, vreal mu2) {
  double casimirs = 0, gammas = 0;
  pair_weights logs = {0};
  for (int j = 0; j < count_legs(flavours); j++) {
    int pdg = flavours->pdg[j];
    casimirs += fks_casimir(pdg);
    gammas += pdg == FKS_GLUON ? 5.5 - model->flavours / 3.0 : fks_is_quark(pdg) ? 2 : 0;
    for (int i = 0; i < j; i++)
      logs.of[i][j] = v_log(kinematics->s[i][j] / mu2);
  }
  ready_list list = make_polarised_loops(h, model, polarised, 1, flavours),
             plain = make_loops(h, model, 1, flavours);
  correlated_trees trees = correlated_of(&list, kinematics, &logs, -1, (vmomentum){0});
  laurent c = laurent_of(&list, kinematics, mu2);
  vreal tolerance = 1e-6 * v_abs(tree_of(&plain, kinematics) / trees.tree);
  assert_lanes_within(c.c2, v_splat(-casimirs), tolerance);
  assert_lanes_within(c.c1, -gammas - 2 * trees.colour / trees.tree, tolerance);
}

/* Durham's y > 0.005 in annihilation. Otherwise pT > 2% of the collision's energy and, nearly, R > 0.4. */
static vmask passes_cuts(const fks_kinematics *kinematics, const fks_flavours *flavours) {
  const vmomentum *p = kinematics->p;
  vreal s = kinematics->s[0][1];
  vmask passes = v_true();
  for (int i = 2; i < count_legs(flavours); i++)
    for (int j = 2; j < count_legs(flavours); j++) {
      vreal pair = kinematics->s[i][j];
      if (i != j && fks_is_lepton(flavours->pdg[1]))
        passes &= pair * (kinematics->s[0][i] + kinematics->s[1][i]) >
                  0.005 * s * (kinematics->s[0][j] + kinematics->s[1][j]);
      else if (i != j)
        passes &= (p_transverse2(p[i]) > 4e-4 * s) &
                  (pair > 0.16 * v_sqrt(p_transverse2(p[i]) * p_transverse2(p[j])));
    }
  return passes;
}

fks_kinematics jet_event(harness *h, const fks_flavours *flavours) {
  fks_kinematics kept = random_event(h, flavours);
  for (vmask done = {0}; !v_all(done);) {
    fks_kinematics drawn = kept;
    for (int i = 2; i < drawn.n_momenta; i++) {
      vreal pt = 3 * v_exp(3 * random_lanes(h)), growth = v_exp(6 * random_lanes(h) - 3), sine, cosine;
      v_sincos_pi(2 * random_lanes(h), &sine, &cosine);
      drawn.p[i] =
          p_scale(pt, (vmomentum){(growth + 1 / growth) / 2, cosine, sine, (growth - 1 / growth) / 2});
    }
    balance(&drawn, 2);
    vmask passes = passes_cuts(&drawn, flavours);
    for (int i = 0; i < drawn.n_momenta; i++)
      kept.p[i] = p_select(passes, drawn.p[i], kept.p[i]);
    done |= passes;
  }
  fks_kinematics_complete(&kept);
  return kept;
}
