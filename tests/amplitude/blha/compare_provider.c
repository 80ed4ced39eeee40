/* compare_provider CARD [SETTING...]: the card's provider at the reference points of tests/data/amplitudes
 * that belong to the card's beams and number of jets. Prints the largest difference of c0 for each. */
#include "amplitude/blha/harness.h"
#include "amplitude/provider.h"

enum { MAX_PROCESSES = 64 };

static bool has_beam(const fks_card *card, int pdg) {
  fks_beam_kind kind = fks_is_parton(pdg)   ? FKS_BEAM_HADRON
                       : fks_is_lepton(pdg) ? FKS_BEAM_LEPTON
                                            : FKS_BEAM_PHOTON;
  return card->beams[0].kind == kind || card->beams[1].kind == kind;
}

static bool belongs_to(const fks_card *card, const reference_process *process) {
  const int *pdg = process->flavours.pdg;
  int leptons = fks_is_lepton(pdg[0]) + fks_is_lepton(pdg[1]);
  fks_collision collision = leptons == 2   ? FKS_COLLISION_ANNIHILATION
                            : leptons == 1 ? FKS_COLLISION_DIS
                                           : FKS_COLLISION_PARTONS;
  return process->has_loop && process->n_legs == card->process.jets + 2 && collision == card->collision &&
         has_beam(card, pdg[0]) && has_beam(card, pdg[1]);
}

static void print_difference(const fks_amplitudes *list, const reference_process *process, int flavours) {
  double worst = 0;
  fks_loop_counts counts = {0};
  for (int k = 0; k < REFERENCE_POINTS; k++) {
    fks_kinematics kinematics = reference_kinematics(process, k);
    fks_loop_call call = {.mu2 = reference_mu2(process, k), .lanes = {-1}, .counts = &counts};
    double c0 = loops_of(list, &kinematics, call).of[0][0] / process->points[k].tree;
    worst = fmax(worst, fabs(c0 - reference_c0(&process->points[k], flavours)));
  }
  printf("%-28s %8.1e%s\n", process->name, worst, counts.unstable ? "  unstable" : "");
}

static fksjet_status compare(const fks_card *card, fks_arena *arena, fksjet_error *error) {
  if (!card->loops.blha || card->process.z_exchange || card->process.w_exchange || card->process.bosons)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "the card must have a BLHA provider, and no Z, W or outgoing photon");
  reference_process *processes;
  const fks_amplitudes *lists[MAX_PROCESSES] = {0};
  int count = reference_read_all(arena, &processes), flavours = card->couplings.flavours;
  require(count <= MAX_PROCESSES, "too many processes");
  fks_provider *provider;
  FKS_TRY(fks_provider_new(&(fks_calculation){.card = card, .blha = true}, arena, &provider, error));
  for (int n = 0; n < count; n++) {
    fks_amplitude_request request = {.model = {.flavours = flavours},
                                     .n_legs = processes[n].n_legs,
                                     .n_subprocesses = 1,
                                     .subprocesses = &processes[n].flavours,
                                     .need = FKS_NEED_LOOP,
                                     .colourless = colourless_of(&card->process, &processes[n].flavours)};
    if (belongs_to(card, &processes[n]))
      FKS_TRY(fks_provide(provider, &request, &lists[n], error));
  }
  FKS_TRY(fks_provider_start(provider, error));
  for (int n = 0; n < count; n++)
    if (lists[n])
      print_difference(lists[n], &processes[n], flavours);
  return FKSJET_OK;
}

int main(int argc, char **argv) {
  if (argc < 2) {
    fputs("usage: compare_provider CARD [KEY.PATH=VALUE...]\n", stderr);
    return FKSJET_BAD_INPUT;
  }
  fks_card *card;
  fks_arena arena = {0};
  fksjet_error error;
  fksjet_status status = fks_card_read_file(argv[1], (const char *const *)argv + 2, argc - 2, &card, &error);
  if (status == FKSJET_OK)
    status = compare(card, &arena, &error);
  if (status != FKSJET_OK)
    fprintf(stderr, "%s\n", error.message);
  fks_arena_release(&arena);
  fks_card_free(card);
  return (int)status;
}
