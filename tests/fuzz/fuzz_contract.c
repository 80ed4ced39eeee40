/* A BLHA contract. */
#include "amplitude/blha/contract.h"
#include "fuzzing.h"

static void read_contract(char *text) {
  const fks_blha_legs ordered = {5, {2, 21, 2, 21, 21}};
  fks_blha_process process = {.legs = ordered};
  fksjet_error error;
  int order[FKS_BLHA_MAX_LEGS];
  if (accepted(fks_blha_read_contract(text, "contract", &process, &error), &error))
    insist(process.n_labels >= 1 && process.n_labels <= FKS_BLHA_MAX_LABELS, "the labels do not fit");
  insist(fks_blha_match(&ordered, &process.legs, order), "the process has changed");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  with_decoded_text(data, size, read_contract);
  return 0;
}
