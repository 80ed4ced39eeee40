#include "amplitude/blha/harness.h"

#include "amplitude/closed/closed.h"
#include "card/weak_couplings.h"

const fks_flavours dijets[3] = {{{2, 1, 2, 1}}, {{2, 21, 21, 2}}, {{21, 21, 21, 21}}};

trial *trial_of(fks_card *card) {
  trial *t = calloc(1, sizeof *t);
  require(t, "out of memory");
  t->card = card;
  require(fks_blha_new(card, &t->arena, &t->blha, &t->error) == FKSJET_OK, "%s", t->error.message);
  return t;
}

trial *trial_new(const char *text, const char *settings) {
  fks_card *card;
  fksjet_error error;
  require(try_card(text, settings, &card, &error) == FKSJET_OK, "%s", error.message);
  return trial_of(card);
}

fks_colourless colourless_of(const fks_process_card *process, const fks_flavours *flavours) {
  const int *pdg = flavours->pdg;
  if (fks_is_lepton(pdg[0]) == fks_is_lepton(pdg[1]))
    return fks_colourless_of(process->bosons);
  int lepton = pdg[fks_is_lepton(pdg[1])];
  return (fks_colourless){1, {process->w_exchange ? fks_neutrino_of(lepton) : lepton}};
}

void trial_add(trial *t, int n_legs, int count, const fks_flavours *subprocesses) {
  const fks_couplings_card *c = &t->card->couplings;
  const fks_process_card *process = &t->card->process;
  fks_model model = {.flavours = c->flavours,
                     .z_exchange = process->z_exchange,
                     .z_mass = c->z_mass,
                     .z_width = c->z_width,
                     .sin2_theta_w = fks_weak_couplings_of(c, process).sin2_theta_w,
                     .w_exchange = process->w_exchange,
                     .w_mass = c->w_mass,
                     .w_width = c->w_width};
  fks_amplitude_request request = {.model = model,
                                   .n_legs = n_legs,
                                   .n_subprocesses = count,
                                   .subprocesses = subprocesses,
                                   .need = FKS_NEED_LOOP,
                                   .colourless = colourless_of(process, subprocesses)};
  require(fks_closed_forms_new(&request, &t->arena, &t->own, &t->error) == FKSJET_OK &&
              fks_blha_add(t->blha, &request, t->own, &t->list, &t->error) == FKSJET_OK,
          "%s", t->error.message);
}

void trial_start(trial *t) {
  require(fks_blha_start(t->blha, &t->error) == FKSJET_OK, "%s", t->error.message);
}

void trial_free(trial *t) {
  fks_arena_release(&t->arena);
  fks_card_free(t->card);
  free(t);
}

void assert_start_refused(trial *t, const char *message) {
  require(fks_blha_start(t->blha, &t->error) == FKSJET_BAD_INPUT, "not refused with \"%s\"", message);
  assert_holds(t->error.message, message);
  assert_holds(t->error.message, t->card->loops.place);
  trial_free(t);
}

trial *dijet_trial(const char *settings) {
  trial *t = trial_new(PP LOOPS, settings);
  trial_add(t, 4, 3, dijets);
  return t;
}

loops loops_of(const fks_amplitudes *list, const fks_kinematics *kinematics, fks_loop_call call) {
  fks_arena arena = {0};
  vreal *scratch = fks_new(&arena, vreal, list->scratch_size);
  require(scratch, "out of memory");
  loops result = {0};
  list->methods.loop(list, kinematics, &call, scratch, result.of);
  fks_arena_release(&arena);
  return result;
}
