#include "amplitude/closed/evaluate.h"

#include "support/testing.h"

#include <string.h>

const fks_model photon_model = {.flavours = 5};
const fks_model z_model = {
    .flavours = 5, .z_exchange = true, .z_mass = 91.1876, .z_width = 2.4952, .sin2_theta_w = 0.2312};

static vreal *poisoned(fks_arena *arena, int count) {
  vreal *array = fks_new(arena, vreal, count);
  require(array, "out of memory");
  for (int n = 0; n < count; n++)
    array[n] = v_splat(NAN);
  return array;
}

test_list list_of(const fks_amplitude_request *request) {
  test_list list = {0};
  int count = request->n_subprocesses;
  fksjet_error error;
  require(fks_closed_forms_new(request, &list.arena, &list.amplitudes, &error) == FKSJET_OK, "%s",
          error.message);
  list.scratch = poisoned(&list.arena, list.amplitudes->scratch_size);
  list.tree = poisoned(&list.arena, count);
  list.colour = poisoned(&list.arena, count);
  list.spin = poisoned(&list.arena, count);
  list.loop = poisoned(&list.arena, count);
  return list;
}

test_list list_new(fks_model model, int n_legs, int count, const fks_flavours *flavours,
                   fks_amplitude_need need) {
  fks_amplitude_request request = {
      .model = model, .n_legs = n_legs, .n_subprocesses = count, .subprocesses = flavours, .need = need};
  const int *beams = flavours->pdg;
  if (count_momenta(beams, n_legs) > n_legs)
    request.colourless = (fks_colourless){1, {beams[fks_is_lepton(beams[1])]}};
  return list_of(&request);
}

void list_free(test_list *list) {
  fks_arena_release(&list->arena);
}

void list_tree(test_list *list, const fks_kinematics *kinematics) {
  list->amplitudes->methods.tree(list->amplitudes, kinematics, list->scratch, list->tree);
}

void list_loop(test_list *list, const fks_kinematics *kinematics, vreal mu2) {
  fks_loop_call call = {.mu2 = mu2, .lanes = v_true()};
  list->amplitudes->methods.loop(list->amplitudes, kinematics, &call, list->scratch, list->loop);
}

void list_colour(test_list *list, const fks_flavours *flavours, int n_legs, const fks_kinematics *kinematics,
                 int i, int j) {
  vreal weights[FKS_MAX_LEGS][FKS_MAX_LEGS];
  for (int a = 0; a < FKS_MAX_LEGS; a++)
    for (int b = 0; b < FKS_MAX_LEGS; b++) {
      bool coloured =
          a < b && b < n_legs && fks_is_parton(flavours->pdg[a]) && fks_is_parton(flavours->pdg[b]);
      weights[a][b] = v_splat(coloured ? (double)(a == i && b == j) : NAN);
    }
  list->amplitudes->methods.correlated(list->amplitudes, kinematics, weights, -1, NULL, list->scratch,
                                       list->tree, list->colour, NULL);
}

void list_spin(test_list *list, const fks_kinematics *kinematics, int leg, vmomentum polarisation) {
  const vreal weights[FKS_MAX_LEGS][FKS_MAX_LEGS] = {0};
  list->amplitudes->methods.correlated(list->amplitudes, kinematics, weights, leg, &polarisation,
                                       list->scratch, list->tree, list->colour, list->spin);
}

static bool has_tree(const fks_flavours *flavours, int n_legs) {
  int balance[FKS_MAX_FLAVOURS + 1] = {0}, quarks = 0, partons = 0;
  for (int leg = 0; leg < n_legs; leg++) {
    int pdg = flavours->pdg[leg];
    partons += fks_is_parton(pdg);
    quarks += fks_is_quark(pdg);
    if (fks_is_quark(pdg))
      balance[abs(pdg)] += (pdg > 0) == (leg < 2) ? 1 : -1;
  }
  for (int quark = 1; quark <= FKS_MAX_FLAVOURS; quark++)
    if (balance[quark])
      return false;
  return quarks > 0 || partons == n_legs;
}

int all_subprocesses(int beam0, int beam1, int n_legs, int flavours, fks_flavours *list) {
  const int kinds = 2 * flavours + 1;
  int count = 0, choices = 1;
  for (int leg = !!beam0 + !!beam1; leg < n_legs; leg++)
    choices *= kinds;
  for (int choice = 0; choice < choices; choice++) {
    fks_flavours next = {{beam0, beam1}};
    for (int leg = 0, rest = choice; leg < n_legs; leg++)
      if (!next.pdg[leg]) {
        next.pdg[leg] = rest % kinds == flavours ? FKS_GLUON : rest % kinds - flavours;
        rest /= kinds;
      }
    if (has_tree(&next, n_legs)) {
      require(count < MAX_LIST, "too many subprocesses");
      list[count++] = next;
    }
  }
  return count;
}

int find_subprocess(const fks_flavours *list, int count, const fks_flavours *flavours) {
  for (int n = 0; n < count; n++)
    if (memcmp(&list[n], flavours, sizeof *flavours) == 0)
      return n;
  return -1;
}

const collision collisions[N_COLLISIONS] = {{"parton parton", {0, 0}, 4},
                                            {"photon parton", {FKS_PHOTON, 0}, 4},
                                            {"parton photon", {0, FKS_PHOTON}, 4},
                                            {"photon photon", {FKS_PHOTON, FKS_PHOTON}, 4},
                                            {"e- e+", {FKS_ELECTRON, -FKS_ELECTRON}, 4},
                                            {"mu+ mu-", {-FKS_MUON, FKS_MUON}, 5},
                                            {"e- parton", {FKS_ELECTRON, 0}, 3},
                                            {"parton e+", {0, -FKS_ELECTRON}, 3},
                                            {"e+ parton", {-FKS_ELECTRON, 0}, 4},
                                            {"parton e-", {0, FKS_ELECTRON}, 4}};

int count_momenta(const int *beams, int n_legs) {
  return n_legs + (fks_is_lepton(beams[0]) != fks_is_lepton(beams[1]));
}

vmomentum massless(vreal x, vreal y, vreal z) {
  return (vmomentum){v_sqrt(x * x + y * y + z * z), x, y, z};
}

static vreal random_component(uint64_t *seed) {
  vreal x = {0};
  for (int lane = 0; lane < FKS_LANES; lane++)
    x[lane] = 100 * test_uniform(seed) - 50;
  return x;
}

fks_kinematics random_kinematics(int n_momenta, uint64_t *seed) {
  fks_kinematics kinematics = {.n_momenta = n_momenta};
  const vreal zero = {0};
  vmomentum total = kinematics.p[2] = massless(zero, zero, -10 - v_abs(random_component(seed)));
  for (int i = 3; i < n_momenta; i++) {
    vreal x = random_component(seed), y = random_component(seed), z = random_component(seed);
    kinematics.p[i] = massless(x, y, z);
    total = p_add(total, kinematics.p[i]);
  }
  kinematics.p[0] = massless(zero, zero, p_dot(total, total) / (2 * (total.e - total.z)));
  kinematics.p[1] = p_subtract(total, kinematics.p[0]);
  fks_kinematics_complete(&kinematics);
  return kinematics;
}
