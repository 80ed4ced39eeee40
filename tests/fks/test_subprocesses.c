/* The lists' weights must add up to the paper's plain sum over the flavours of all final partons. */
#include "process/subprocess.h"
#include "support/testing.h"

static bool is_allowed(const int *pdg, int n_legs) {
  int net[FKS_MAX_FLAVOURS + 1] = {0}, quarks = 0;
  for (int leg = 0; leg < n_legs; leg++)
    if (fks_is_quark(pdg[leg])) {
      net[abs(pdg[leg])] += (pdg[leg] > 0) == (leg < 2) ? 1 : -1;
      quarks++;
    }
  for (int f = 1; f <= FKS_MAX_FLAVOURS; f++)
    if (net[f])
      return false;
  return quarks || (pdg[0] == FKS_GLUON && pdg[1] == FKS_GLUON);
}

/* Stands for a squared amplitude: it has just the symmetries that the lists may use. */
static double mock_amplitude(const fks_process *process, const int *pdg, int n_legs) {
  double value = 1;
  for (int i = 2; i < n_legs; i++) {
    value += pdg[i] == FKS_GLUON ? 0.37 : 0;
    if (process->alpha_power)
      value += pow(fks_charge(pdg[i]), 2);
    for (int j = 0; j < i; j++)
      value += fks_is_quark(pdg[i]) && pdg[i] == pdg[j] ? (j < 2 ? 0.11 : 0.71) : 0;
    if (process->model.z_exchange && fks_is_quark(pdg[i]))
      value += pdg[i] > 0 ? 0.23 : 0;
  }
  return value;
}

static double plain_sum(const fks_process *process, int *pdg, int leg, int n_legs) {
  if (leg == n_legs)
    return is_allowed(pdg, n_legs) ? mock_amplitude(process, pdg, n_legs) / tgamma(n_legs - 1) : 0;
  double sum = 0;
  for (int f = -process->model.flavours; f <= process->model.flavours; f++) {
    pdg[leg] = f ? f : FKS_GLUON;
    sum += plain_sum(process, pdg, leg + 1, n_legs);
  }
  return sum;
}

enum { NO_EMITTER = -1 };

typedef struct {
  fks_leg legs[2];
  int flavours;
  bool z_exchange;
} beginning;

/* `n` counts an emitted parton too. */
static void compare(beginning initial, int n, int emitter) {
  fks_arena arena = {0};
  fks_process process = {.model = {.flavours = initial.flavours, .z_exchange = initial.z_exchange}};
  for (int leg = 0; leg < 2 + n - (emitter != NO_EMITTER); leg++)
    fks_add_leg(&process.legs, leg < 2 ? initial.legs[leg] : (fks_leg){.kind = FKS_LEG_PARTON});
  require(fks_process_complete(&process, &arena), "out of memory");
  const fks_sector sector = {.i = n + 1, .j = emitter};
  const fks_subprocess *list = NULL;
  int count = 0;
  require(fks_subprocesses(&process, emitter == NO_EMITTER ? NULL : &sector, &arena, &list, &count, NULL) ==
              FKSJET_OK,
          "no list");
  double sums[FKS_MAX_CHANNELS] = {0};
  for (int k = 0; k < count; k++)
    sums[list[k].channel] += list[k].weight * mock_amplitude(&process, list[k].flavours.pdg, n + 2);

  /* One sector stands for each choice of parton i, or of i and j. */
  int sectors = emitter == NO_EMITTER ? 1 : emitter < 2 ? n : n * (n - 1);
  for (int a = -initial.flavours; a <= initial.flavours; a++)
    for (int b = -initial.flavours; b <= initial.flavours; b++) {
      int pdg[FKS_MAX_LEGS] = {a ? a : FKS_GLUON, b ? b : FKS_GLUON};
      for (int side = 0; side < 2; side++)
        if (initial.legs[side].kind != FKS_LEG_PARTON)
          pdg[side] = initial.legs[side].pdg;
      if (a >= -2 && a <= 3 && b >= -3 && b <= 2)
        assert_relative(sums[fks_channel_of(&process, pdg[0], pdg[1])],
                        sectors * plain_sum(&process, pdg, 2, n + 2), 1e-12);
    }
  fks_arena_release(&arena);
}

static void weights_equal_the_plain_sum(void **state) {
  (void)state;
  const fks_leg parton = {.kind = FKS_LEG_PARTON}, photon = {.kind = FKS_LEG_PHOTON, .pdg = FKS_PHOTON};
  const beginning states[] = {
      {{parton, parton}, 5, false},
      {{parton, parton}, 1, false},
      {{photon, parton}, 5, false},
      {{photon, photon}, 6, false},
      {{parton, {.kind = FKS_LEG_LEPTON, .pdg = FKS_ELECTRON}}, 4, true},
      {{{.kind = FKS_LEG_LEPTON, .pdg = FKS_MUON}, {.kind = FKS_LEG_LEPTON, .pdg = -FKS_MUON}}, 3, true},
  };
  for (size_t k = 0; k < sizeof states / sizeof states[0]; k++)
    for (int n = 2; n <= 4; n++) {
      compare(states[k], n, NO_EMITTER);
      compare(states[k], n, n);
      if (states[k].legs[0].kind != FKS_LEG_LEPTON)
        compare(states[k], n, 0);
    }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(weights_equal_the_plain_sum)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
