/* The lists' weights must add up to the paper's plain sum over the flavours of all final partons. */
#include "process/subprocess.h"
#include "support/testing.h"

/* Far from unitary, so that no sum over it can be mistaken for 1. */
static const fks_ckm CKM = {{{0.9, 0.13, 0.017}, {0.21, 0.7, 0.05}, {0.03, 0.11, 0.5}}};

/* The two flavours that a W joins, or 0. */
typedef struct {
  int up, down;
} w_pair;

/* The squared CKM element, 1 without a W, or 0 if there is no amplitude. `charge` is what the quarks gain. */
static double coupling_of(const fks_process *process, int charge, const int *pdg, int n_legs, w_pair *pair) {
  int net[FKS_MAX_FLAVOURS + 1] = {0}, quarks = 0, changed = 0;
  for (int leg = 0; leg < n_legs; leg++)
    if (fks_is_quark(pdg[leg])) {
      net[abs(pdg[leg])] += (pdg[leg] > 0) == (leg < 2) ? -1 : 1;
      quarks++;
    }
  *pair = (w_pair){0, 0};
  for (int f = 1; f <= FKS_MAX_FLAVOURS; f++) {
    changed += net[f] != 0;
    if (net[f] && net[f] == (f % 2 ? -charge : charge))
      *(f % 2 ? &pair->down : &pair->up) = f;
  }
  if (charge)
    return changed == 2 && pair->up && pair->down ? CKM.squared[pair->up / 2 - 1][pair->down / 2] : 0;
  return !changed && (quarks || !process->alpha_power);
}

/* Stands for a squared amplitude: it has just the symmetries that the lists may use. */
static double mock_amplitude(const fks_process *process, w_pair pair, const int *pdg, int n_legs) {
  double value = 1;
  for (int i = 0; i < n_legs; i++) {
    double own = pdg[i] == FKS_GLUON ? 0.37 : 0;
    if (pair.up)
      own += abs(pdg[i]) == pair.up ? 0.53 : abs(pdg[i]) == pair.down ? 0.19 : 0;
    else if (process->alpha_power)
      own += pow(fks_charge(pdg[i]), 2);
    for (int j = 0; j < i; j++)
      value += fks_is_quark(pdg[i]) && pdg[i] == pdg[j] ? (i < 2 ? 0.43 : j < 2 ? 0.11 + j : 0.71) : 0;
    if (fks_is_chiral(&process->model) && fks_is_quark(pdg[i]))
      own += pdg[i] > 0 ? 0.23 : 0;
    value += own * (i < 2 ? 2 + i : 1);
  }
  return value;
}

static double plain_sum(const fks_process *process, int charge, int *pdg, int leg, int n_legs) {
  if (leg == n_legs) {
    w_pair pair;
    double coupling = coupling_of(process, charge, pdg, n_legs, &pair);
    return coupling > 0 ? coupling * mock_amplitude(process, pair, pdg, n_legs) / tgamma(n_legs - 1) : 0;
  }
  double sum = 0;
  for (int f = -process->model.flavours; f <= process->model.flavours; f++) {
    pdg[leg] = f ? f : FKS_GLUON;
    sum += plain_sum(process, charge, pdg, leg + 1, n_legs);
  }
  return sum;
}

enum { NO_EMITTER = -1 };

typedef struct {
  int incoming[2]; /* 0 for a parton */
  int flavours;
  bool z_exchange;
  int outgoing[FKS_MAX_COLOURLESS];
  int charge; /* that the quarks gain */
} beginning;

static fks_leg leg_of(int pdg) {
  return (fks_leg){.kind = !pdg                ? FKS_LEG_PARTON
                           : pdg == FKS_PHOTON ? FKS_LEG_PHOTON
                                               : FKS_LEG_LEPTON,
                   .pdg = pdg};
}

static fks_process process_of(beginning initial, int n_partons, fks_arena *arena) {
  fks_process process = {
      .model = {.flavours = initial.flavours, .z_exchange = initial.z_exchange, .w_exchange = initial.charge},
      .ckm = CKM};
  for (int leg = 0; leg < 2 + n_partons; leg++)
    fks_add_leg(&process.legs, leg_of(leg < 2 ? initial.incoming[leg] : 0));
  for (int k = 0; k < FKS_MAX_COLOURLESS && initial.outgoing[k]; k++)
    fks_add_leg(&process.legs, leg_of(initial.outgoing[k]));
  require(fks_process_complete(&process, arena), "out of memory");
  return process;
}

/* Over the channels that have these incoming particles. */
static double sum_for(const fks_process *process, const double *sums, const int pdg[2]) {
  double sum = 0;
  for (int c = 0; c < process->n_channels; c++)
    for (int k = 0; k < process->channels[c].n_states; k++) {
      const fks_initial_state *state = &process->channels[c].states[k];
      sum += state->pdg[0] == pdg[0] && state->pdg[1] == pdg[1] ? state->factor * sums[c] : 0;
    }
  return sum;
}

/* `n` counts an emitted parton too. */
static void compare(beginning initial, int n, int emitter) {
  fks_arena arena = {0};
  fks_process process = process_of(initial, n - (emitter != NO_EMITTER), &arena);
  const fks_sector sector = {.i = n + 1, .j = emitter};
  const fks_subprocess *list = NULL;
  int count = 0;
  require(fks_subprocesses(&process, emitter == NO_EMITTER ? NULL : &sector, &arena, &list, &count, NULL) ==
              FKSJET_OK,
          "no list");
  double sums[FKS_MAX_CHANNELS] = {0};
  w_pair pair = initial.charge ? (w_pair){FKS_UP, FKS_DOWN} : (w_pair){0, 0};
  for (int k = 0; k < count; k++)
    sums[list[k].channel] += list[k].weight * mock_amplitude(&process, pair, list[k].flavours.pdg, n + 2);

  /* One sector stands for each choice of parton i, or of i and j. */
  double sectors = emitter == NO_EMITTER ? 1 : emitter < 2 ? n : n * (n - 1);
  double of_photons = initial.outgoing[1] == FKS_PHOTON ? 0.5 : 1;
  for (int a = -initial.flavours; a <= initial.flavours; a++)
    for (int b = -initial.flavours; b <= initial.flavours; b++) {
      if ((initial.incoming[0] && a) || (initial.incoming[1] && b) ||
          (n > 3 && (abs(a + 1) > 2 || abs(b - 1) > 2)))
        continue;
      int pdg[FKS_MAX_LEGS] = {a ? a : FKS_GLUON, b ? b : FKS_GLUON};
      for (int side = 0; side < 2; side++)
        pdg[side] = initial.incoming[side] ? initial.incoming[side] : pdg[side];
      double plain = sectors * of_photons * plain_sum(&process, initial.charge, pdg, 2, n + 2);
      assert_relative(1 + sum_for(&process, sums, pdg), 1 + plain, 1e-12);
    }
  fks_arena_release(&arena);
}

enum { NEUTRINO = FKS_ELECTRON + 1 };

static void weights_equal_the_plain_sum(void **state) {
  (void)state;
  const beginning states[] = {
      {.flavours = 5},
      {.flavours = 1},
      {{FKS_PHOTON, 0}, .flavours = 5},
      {{FKS_PHOTON, FKS_PHOTON}, .flavours = 6},
      {{0, FKS_ELECTRON}, 4, .z_exchange = true},
      {{FKS_MUON, -FKS_MUON}, 3, .z_exchange = true},
      {{0, FKS_ELECTRON}, 5, .outgoing = {NEUTRINO}, .charge = -1},
      {{0, FKS_PHOTON}, 5, .outgoing = {FKS_PHOTON}},
  };
  for (size_t k = 0; k < sizeof states / sizeof states[0]; k++)
    for (int n = 2; n <= 4; n++) {
      compare(states[k], n, NO_EMITTER);
      compare(states[k], n, n);
      if (states[k].incoming[0] != FKS_MUON)
        compare(states[k], n, 0);
    }
}

static void so_do_those_with_bosons(void **state) {
  (void)state;
  const beginning states[] = {
      {.flavours = 5, .z_exchange = true, .outgoing = {FKS_ELECTRON, -FKS_ELECTRON}},
      {.flavours = 5, .outgoing = {NEUTRINO, -FKS_ELECTRON}, .charge = -1},
      {.flavours = 6, .outgoing = {FKS_ELECTRON, -NEUTRINO}, .charge = 1},
      {.flavours = 3, .outgoing = {FKS_ELECTRON, -NEUTRINO}, .charge = 1},
      {.flavours = 5, .outgoing = {FKS_PHOTON}},
      {.flavours = 4, .outgoing = {FKS_PHOTON, FKS_PHOTON}},
  };
  for (size_t k = 0; k < sizeof states / sizeof states[0]; k++)
    for (int n = 0; n <= 4; n++) {
      compare(states[k], n, NO_EMITTER);
      if (n > 0)
        compare(states[k], n, n % 2);
      if (n > 1)
        compare(states[k], n, n);
    }
}

static void a_w_has_the_most_channels(void **state) {
  (void)state;
  fks_arena arena = {0};
  beginning w = {.flavours = 6, .outgoing = {NEUTRINO, -FKS_ELECTRON}, .charge = -1};
  assert_int_equal(process_of(w, 4, &arena).n_channels, FKS_MAX_CHANNELS);
  assert_int_equal(process_of(w, 0, &arena).n_channels, 6);
  fks_arena_release(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(weights_equal_the_plain_sum),
                                     cmocka_unit_test(so_do_those_with_bosons),
                                     cmocka_unit_test(a_w_has_the_most_channels)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
