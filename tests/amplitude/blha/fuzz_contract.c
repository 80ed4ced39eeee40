/* A libFuzzer target for the reader of contracts. */
#include <stdint.h>
#include <string.h>

#include "amplitude/blha/contract.h"
#include "base/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_contract(const char *text) {
  const fks_blha_legs ordered = {5, {2, 21, 2, 21, 21}};
  fks_blha_process process = {.legs = ordered};
  fksjet_error error;
  int order[FKS_BLHA_MAX_LEGS];
  fksjet_status status = fks_blha_read_contract(text, "contract", &process, &error);
  bool sound = status == FKSJET_OK ? process.n_labels >= 1 && process.n_labels <= FKS_BLHA_MAX_LABELS
                                   : status == FKSJET_BAD_INPUT && !strchr(error.message, '\n');
  if (!sound || !fks_blha_match(&ordered, &process.legs, order))
    abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fks_arena arena = {0};
  fks_decoded_text decoded;
  if (fks_decode_text((const char *)data, size, "input", &arena, &decoded, NULL) == FKSJET_OK)
    read_contract(decoded.text);
  fks_arena_release(&arena);
  return 0;
}
