/* The file of a photon flux's table, and the beam that is made of it. */
#include <math.h>

#include "beam/beams.h"
#include "fuzzing.h"

static const char card_text[] = "beams: [{particle: e-, energy: 90, flux: {type: table}},\n"
                                "  {particle: gamma, energy: 90}]\n"
                                "process: {jets: 2}\n"
                                "couplings: {alpha_s: 0.118}\n"
                                "histograms: {h: {cut: ht > 20}}\n";

static void use(fks_card *card) {
  const fks_flux *flux = &card->beams[0].flux;
  const double *y = flux->table_y, *f = flux->table_f;
  insist(flux->n_table >= 2, "a table has too few points");
  for (int i = 0; i < flux->n_table; i++)
    insist(y[i] >= 0 && y[i] <= 1 && (!i || y[i] > y[i - 1]) && f[i] >= 0 && isfinite(f[i]),
           "a point is out of range");
  fks_beams beams;
  fksjet_error error;
  accepted(fks_beams_load(card, &card->arena, &beams, &error), &error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  memory_file file = memory_file_of(data, size);
  char setting[64];
  snprintf(setting, sizeof setting, "beams.0.flux.file=%s", file.path);
  fks_card *card;
  fksjet_error error;
  if (accepted(fks_card_read_text(card_text, "card.yaml", &(const char *){setting}, 1, &card, &error),
               &error))
    use(card);
  fks_card_free(card);
  close(file.descriptor);
  return 0;
}
