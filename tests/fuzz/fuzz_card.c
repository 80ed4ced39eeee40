/* A card, and its settings, which follow a form feed each. */
#include "card/card.h"
#include "fuzzing.h"

static void check_bins(const fks_card *card) {
  int bins = 0;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++) {
    insist(h->first_bin == bins && h->jets < card->n_jets, "a histogram is out of place");
    insist(h->n_bins == (h->n_edges ? h->n_edges - 1 : 1) * fks_count_slices(h), "bins and edges differ");
    for (int i = 1; i < h->n_edges; i++)
      insist(h->edges[i - 1] < h->edges[i], "edges do not ascend");
    bins += h->n_bins;
  }
  insist(bins == card->n_bins, "bins are miscounted");
}

/* The files that a card names lie in a folder that does not exist, as long as no path is absolute. */
static bool could_name_a_file(const char *text) {
  return strchr(text, '\\') || (strchr(text, '/') && (strcasestr(text, "file") || strcasestr(text, "data")));
}

static void read_card(char *text) {
  enum { MAX_SETTINGS = 8 };
  if (could_name_a_file(text))
    return;
  const char *card_text = strsep(&text, "\f"), *settings[MAX_SETTINGS];
  int n = 0;
  while (text && n < MAX_SETTINGS)
    settings[n++] = strsep(&text, "\f");
  fks_card *card;
  fksjet_error error;
  if (accepted(fks_card_read_text(card_text, "no-such-folder/card.yaml", settings, n, &card, &error), &error))
    check_bins(card);
  fks_card_free(card);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  with_decoded_text(data, size, read_card);
  return 0;
}
