#include "amplitude/closed/evaluate.h"

#include "support/testing.h"

#include <string.h>

const fks_model photon_model = {.flavours = 5};
const fks_model z_model = {
    .flavours = 5, .z_exchange = true, .z_mass = 91.1876, .z_width = 2.4952, .sin2_theta_w = 0.2312};
const fks_model w_model = {
    .flavours = 5, .w_exchange = true, .w_mass = 80.379, .w_width = 2.085, .sin2_theta_w = 0.2312};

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

static bool has_tree(const fks_flavours *flavours, int n_legs, const fks_colourless *colourless) {
  int balance[FKS_MAX_FLAVOURS + 1] = {0}, quarks = 0, partons = 0;
  for (int leg = 0; leg < n_legs + colourless->count; leg++) {
    int pdg = leg < n_legs ? flavours->pdg[leg] : colourless->pdg[leg - n_legs];
    int entering = (pdg > 0) == (leg < 2) ? 1 : -1;
    partons += fks_is_parton(pdg);
    quarks += fks_is_quark(pdg);
    if (fks_is_quark(pdg))
      balance[abs(pdg)] += entering;
    if (fks_is_neutrino(pdg)) {
      balance[FKS_UP] += entering;
      balance[FKS_DOWN] -= entering;
    }
  }
  for (int quark = 1; quark <= FKS_MAX_FLAVOURS; quark++)
    if (balance[quark])
      return false;
  return quarks > 0 || partons == n_legs + colourless->count;
}

static int list_subprocesses(const collision *kind, int n_legs, int flavours, fks_flavours *list) {
  const int beam0 = kind->beams[0], beam1 = kind->beams[1];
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
    if (has_tree(&next, n_legs, &kind->colourless)) {
      require(count < MAX_LIST, "too many subprocesses");
      list[count++] = next;
    }
  }
  return count;
}

int all_subprocesses(int beam0, int beam1, int n_legs, int flavours, fks_flavours *list) {
  return list_subprocesses(&(collision){.beams = {beam0, beam1}}, n_legs, flavours, list);
}

fks_amplitude_request collision_request(const collision *kind, bool real, int flavours, fks_flavours *list) {
  bool charged = fks_is_neutrino(kind->colourless.pdg[0]) || fks_is_neutrino(kind->colourless.pdg[1]);
  return (fks_amplitude_request){.model = charged ? w_model : z_model,
                                 .n_legs = kind->n_legs + real,
                                 .n_subprocesses =
                                     list_subprocesses(kind, kind->n_legs + real, flavours, list),
                                 .subprocesses = list,
                                 .need = real ? FKS_NEED_TREE : FKS_NEED_LOOP,
                                 .colourless = kind->colourless};
}

int find_subprocess(const fks_flavours *list, int count, const fks_flavours *flavours) {
  for (int n = 0; n < count; n++)
    if (memcmp(&list[n], flavours, sizeof *flavours) == 0)
      return n;
  return -1;
}

const collision collisions[N_COLLISIONS] = {{"parton parton", {0, 0}, 4, {0}},
                                            {"photon parton", {FKS_PHOTON, 0}, 4, {0}},
                                            {"parton photon", {0, FKS_PHOTON}, 4, {0}},
                                            {"photon photon", {FKS_PHOTON, FKS_PHOTON}, 4, {0}},
                                            {"e- e+", {FKS_ELECTRON, -FKS_ELECTRON}, 4, {0}},
                                            {"mu+ mu-", {-FKS_MUON, FKS_MUON}, 5, {0}},
                                            {"e- parton", {FKS_ELECTRON, 0}, 3, {1, {FKS_ELECTRON}}},
                                            {"parton e+", {0, -FKS_ELECTRON}, 3, {1, {-FKS_ELECTRON}}},
                                            {"e+ parton", {-FKS_ELECTRON, 0}, 4, {1, {-FKS_ELECTRON}}},
                                            {"parton e-", {0, FKS_ELECTRON}, 4, {1, {FKS_ELECTRON}}}};

const collision boson_collisions[N_BOSON_COLLISIONS] = {
    {"Z", {0, 0}, 2, {2, {11, -11}}},        {"Z + jet", {0, 0}, 3, {2, {13, -13}}},
    {"W+", {0, 0}, 2, {2, {14, -13}}},       {"W-", {0, 0}, 2, {2, {11, -12}}},
    {"W+ + jet", {0, 0}, 3, {2, {12, -11}}}, {"W- + jet", {0, 0}, 3, {2, {13, -14}}},
    {"mu- to nu", {13, 0}, 3, {1, {14}}},    {"e+ to nu", {0, -11}, 3, {1, {-12}}},
    {"e- to nu", {0, 11}, 4, {1, {12}}},     {"mu+ to nu", {-13, 0}, 4, {1, {-14}}},
    {"photon + jet", {0, 0}, 3, {1, {22}}},  {"two photons", {0, 0}, 2, {2, {22, 22}}},
    {"Compton", {22, 0}, 3, {1, {22}}},      {"Compton, turned", {0, 22}, 3, {1, {22}}}};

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
