#include "amplitude/recursion/harness.h"

const fks_model PHOTON_ONLY = {.flavours = 5};
const fks_model WITH_Z = {
    .flavours = 5, .z_exchange = true, .z_mass = 91.1876, .z_width = 2.4952, .sin2_theta_w = 0.2312};
const fks_model WITH_W = {
    .flavours = 5, .sin2_theta_w = 0.2312, .w_exchange = true, .w_mass = 80.379, .w_width = 2.085};

int harness_setup(void **state) {
  harness *h = calloc(1, sizeof *h);
  *state = h;
  return !h || !(h->cache = fks_recursion_cache_new(&h->arena));
}

int harness_setup_with_currents(void **state) {
  if (harness_setup(state))
    return 1;
  fks_recursion_use_currents(((harness *)*state)->cache);
  return 0;
}

int harness_teardown(void **state) {
  harness *h = *state;
  fks_arena_release(&h->arena);
  free(h);
  return 0;
}

int count_legs(const fks_flavours *flavours) {
  int count = 0;
  while (count < FKS_MAX_LEGS && flavours->pdg[count])
    count++;
  return count;
}

ready_list with_scratch(harness *h, const fks_amplitudes *amplitudes) {
  vreal *scratch = fks_new(&h->arena, vreal, amplitudes->scratch_size);
  require(scratch, "out of memory");
  for (int i = 0; i < amplitudes->scratch_size; i++)
    scratch[i] = v_splat(NAN);
  return (ready_list){amplitudes, scratch};
}

ready_list make_list(harness *h, const fks_model *model, fks_amplitude_need need, int n_subprocesses,
                     const fks_flavours *subprocesses) {
  fks_amplitude_request request = {.model = *model,
                                   .n_legs = count_legs(subprocesses),
                                   .n_subprocesses = n_subprocesses,
                                   .subprocesses = subprocesses,
                                   .need = need};
  return list_for(h, &request);
}

int count_particles(const reaction *r) {
  int count = 0;
  while (r->pdg[count])
    count++;
  return count;
}

int legs_of(const reaction *r) {
  int count = FKS_FIRST_OUTGOING;
  while (fks_is_parton(r->pdg[count]))
    count++;
  return count;
}

fks_amplitude_request request_for(harness *h, fks_amplitude_need need, int count, const reaction *reactions) {
  fks_flavours *subprocesses = fks_new(&h->arena, fks_flavours, count);
  require(subprocesses, "out of memory");
  fks_amplitude_request request = {
      WITH_Z, legs_of(reactions), count, subprocesses, need, .polarised = reactions->polarised};
  for (int i = 0; i < count; i++)
    for (int leg = 0; leg < request.n_legs; leg++)
      subprocesses[i].pdg[leg] = reactions[i].pdg[leg];
  for (const int *pdg = reactions->pdg + request.n_legs; *pdg; pdg++) {
    request.colourless.pdg[request.colourless.count++] = *pdg;
    if (fks_is_neutrino(*pdg))
      request.model = WITH_W;
  }
  return request;
}

ready_list reaction_list(harness *h, fks_amplitude_need need, const reaction *r) {
  fks_amplitude_request request = request_for(h, need, 1, r);
  return list_for(h, &request);
}

ready_list list_for(harness *h, const fks_amplitude_request *request) {
  const fks_amplitudes *amplitudes;
  fksjet_error error;
  require(fks_recursion_new(request, h->cache, &h->arena, &amplitudes, &error) == FKSJET_OK, "%s",
          error.message);
  return with_scratch(h, amplitudes);
}

vreal tree_of(const ready_list *list, const fks_kinematics *kinematics) {
  vreal tree;
  list->amplitudes->methods.tree(list->amplitudes, kinematics, list->scratch, &tree);
  return tree;
}

correlated_trees correlated_of(const ready_list *list, const fks_kinematics *kinematics,
                               const pair_weights *weights, int spin_leg, vmomentum polarisation) {
  static const pair_weights NONE;
  correlated_trees trees = {v_splat(NAN), v_splat(NAN), v_splat(NAN)};
  list->amplitudes->methods.correlated(list->amplitudes, kinematics, (weights ? weights : &NONE)->of,
                                       spin_leg, &polarisation, list->scratch, &trees.tree, &trees.colour,
                                       &trees.spin);
  return trees;
}

vreal random_lanes(harness *h) {
  vreal uniform = {0};
  for (int lane = 0; lane < FKS_LANES; lane++)
    uniform[lane] = test_uniform(&h->random);
  return uniform;
}

static vmomentum random_direction(harness *h) {
  vreal z = 2 * random_lanes(h) - 1, radius = v_sqrt(1 - z * z), sine, cosine;
  v_sincos_pi(2 * random_lanes(h), &sine, &cosine);
  return (vmomentum){v_splat(1), radius * cosine, radius * sine, z};
}

void balance(fks_kinematics *kinematics, int recoiler) {
  vmomentum *p = kinematics->p, others = {0};
  for (int i = 2; i < kinematics->n_momenta; i++)
    others = i == recoiler ? others : p_add(others, p[i]);
  p[recoiler].x = -others.x;
  p[recoiler].y = -others.y;
  p[recoiler].e = v_sqrt(p_dot3(p[recoiler], p[recoiler]));
  vmomentum total = p_add(others, p[recoiler]);
  p[0] = (vmomentum){.e = (total.e + total.z) / 2, .z = (total.e + total.z) / 2};
  p[1] = (vmomentum){.e = (total.e - total.z) / 2, .z = (total.z - total.e) / 2};
  fks_kinematics_complete(kinematics);
}

fks_kinematics random_event(harness *h, const fks_flavours *flavours) {
  bool is_dis = fks_is_lepton(flavours->pdg[0]) != fks_is_lepton(flavours->pdg[1]);
  return random_momenta(h, count_legs(flavours) + is_dis);
}

fks_kinematics random_momenta(harness *h, int n_momenta) {
  fks_kinematics kinematics = {.n_momenta = n_momenta};
  for (int i = 2; i < kinematics.n_momenta; i++) {
    vreal pt = 20 + 40 * random_lanes(h), growth = v_exp(4 * random_lanes(h) - 2), sine, cosine;
    v_sincos_pi(2 * random_lanes(h), &sine, &cosine);
    kinematics.p[i] =
        p_scale(pt, (vmomentum){(growth + 1 / growth) / 2, cosine, sine, (growth - 1 / growth) / 2});
  }
  balance(&kinematics, 2);
  return kinematics;
}

static vmomentum reflected(vmomentum p, vmomentum normal) {
  normal.e = v_splat(0);
  return p_subtract(p, p_scale(2 * p_dot3(p, normal), normal));
}

fks_kinematics in_another_frame(harness *h, const fks_kinematics *kinematics, double rapidity) {
  fks_kinematics moved = *kinematics;
  vmomentum first = random_direction(h), second = random_direction(h);
  for (int i = 0; i < moved.n_momenta; i++) {
    vmomentum p = reflected(reflected(moved.p[i], first), second);
    moved.p[i] = (vmomentum){cosh(rapidity) * p.e + sinh(rapidity) * p.z, p.x, p.y,
                             cosh(rapidity) * p.z + sinh(rapidity) * p.e};
  }
  fks_kinematics_complete(&moved);
  return moved;
}

vmomentum random_polarisation(harness *h, const fks_kinematics *kinematics, int leg) {
  vmomentum axis = p_direction(kinematics->p[leg]), across = random_direction(h);
  across = p_subtract(across, p_scale(p_dot3(across, axis), axis));
  across.e = v_splat(0);
  return p_scale(1 / v_sqrt(p_dot3(across, across)), across);
}

vmomentum tilted(const fks_kinematics *kinematics, int leg, vmomentum toward, double angle) {
  vmomentum direction = p_add(p_scale(v_splat(cos(angle)), p_direction(kinematics->p[leg])),
                              p_scale(v_splat(sin(angle)), toward));
  direction.e = v_splat(1);
  return direction;
}

fks_kinematics near_limit(harness *h, const fks_flavours *flavours, int emitted, int emitter, double fraction,
                          double angle) {
  fks_kinematics kinematics = random_event(h, flavours);
  move_near_limit(h, &kinematics, emitted, emitter, fraction, angle);
  return kinematics;
}

void move_near_limit(harness *h, fks_kinematics *kinematics, int emitted, int emitter, double fraction,
                     double angle) {
  vmomentum direction = tilted(kinematics, emitter, random_polarisation(h, kinematics, emitter), angle);
  kinematics->p[emitted] = p_scale(fraction * kinematics->p[emitter].e, direction);
  int recoiler = 2;
  while (recoiler == emitted || recoiler == emitter)
    recoiler++;
  balance(kinematics, recoiler);
}

double error_near_limits(harness *h, const reaction *r, double fraction, double angle) {
  ready_list list = reaction_list(h, FKS_NEED_TREE, r);
  double largest = 0;
  for (int emitted = 2; emitted < legs_of(r); emitted++)
    for (int emitter = 0; emitter < legs_of(r); emitter++) {
      if (emitter == emitted || fks_is_lepton(r->pdg[emitter]))
        continue;
      fks_kinematics kinematics = random_momenta(h, count_particles(r));
      move_near_limit(h, &kinematics, emitted, emitter, fraction, angle);
      fks_kinematics rotated = in_another_frame(h, &kinematics, 0);
      vreal difference = v_abs(tree_of(&list, &rotated) / tree_of(&list, &kinematics) - 1);
      for (int lane = 0; lane < FKS_LANES; lane++)
        largest = isnan(difference[lane]) ? INFINITY : fmax(largest, difference[lane]);
    }
  return largest;
}
