/* A libFuzzer target for the card, its expressions and its settings, which follow a form feed each. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "card/card.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_card(char *text) {
  enum { MAX_SETTINGS = 8 };
  const char *card_text = strsep(&text, "\f"), *settings[MAX_SETTINGS];
  int n = 0;
  while (text && n < MAX_SETTINGS)
    settings[n++] = strsep(&text, "\f");
  fks_card *card;
  fksjet_error error;
  fksjet_status status = fks_card_read_text(card_text, "card.yaml", settings, n, &card, &error);
  if (status != FKSJET_OK && (status != FKSJET_BAD_INPUT || strchr(error.message, '\n')))
    abort();
  fks_card_free(card);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fks_arena arena = {0};
  fks_decoded_text decoded;
  /* A flux table's `file` would open whatever path the input held. */
  if (fks_decode_text((const char *)data, size, "input", &arena, &decoded, NULL) == FKSJET_OK &&
      !strcasestr(decoded.text, "file"))
    read_card(decoded.text);
  fks_arena_release(&arena);
  return 0;
}
