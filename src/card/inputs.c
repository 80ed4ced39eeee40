#include "card/inputs.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "card/derived.h"
#include "card/derived_section.h"
#include "card/fields.h"

static void free_card(void *card) {
  fks_card_free(card);
}

/* Frees those that it cannot take over. */
static bool adopt(fks_card_inputs inputs, fks_card *card) {
  fks_card_inputs *own = card ? fks_new(&card->arena, fks_card_inputs, 1) : NULL;
  fks_card_input *items = own ? fks_new(&card->arena, fks_card_input, inputs.count) : NULL;
  bool complete = items;
  for (int k = 0; k < inputs.count; k++) {
    const char *name = complete ? fks_arena_printf(&card->arena, "%s", inputs.items[k].name) : NULL;
    complete = name && fks_arena_defer(&card->arena, free_card, inputs.items[k].card);
    if (complete)
      items[k] = (fks_card_input){name, inputs.items[k].card};
    else
      fks_card_free(inputs.items[k].card);
  }
  if (complete) {
    *own = (fks_card_inputs){inputs.count, items};
    card->inputs = own;
  }
  return complete;
}

static void borrow_sections(const fks_card *first, fks_card *card) {
  *card = *first;
  card->arena = (fks_arena){0};
  card->file = NULL;
  card->title = "";
  card->n_histograms = card->n_filled = card->n_bins = card->n_filled_bins = card->n_warnings = 0;
  card->formats = 0;
  card->events = NULL;
  card->grids = NULL;
}

static fksjet_status load(fks_reader *reader, fks_derivation derivation, fks_yaml *root) {
  fks_arena *arena = &reader->card->arena;
  fks_decoded_text decoded;
  FKS_TRY(derivation.text
              ? fks_decode_text(derivation.text, strlen(derivation.text), "derived", arena, &decoded,
                                reader->error)
              : fks_read_text_file(derivation.file, FKS_MAX_CARD_BYTES, arena, &decoded, reader->error));
  fks_start_tree(reader);
  fks_yaml *node = root;
  root->line = 1;
  if (derivation.is_section) {
    root->kind = FKS_YAML_MAPPING;
    FKS_TRY(fks_yaml_add(&reader->tree, root, "derived", &node));
  }
  return fks_yaml_load(&reader->tree, decoded.text, node);
}

static void settle_order(fks_card *card) {
  card->order = FKS_LO;
  FKS_FOR_EACH_DERIVED (h, card)
    if (h->process->order > card->order)
      card->order = h->process->order;
  card->process.order = card->order;
  card->n_processes = 1;
  card->processes[0] = &card->process;
}

static fksjet_status read_sections(fks_reader *reader, const fks_yaml *root) {
  fks_card *card = reader->card;
  FKS_TRY(fks_check_keys(reader, root, fks_derive_card_keys));
  FKS_TRY(fks_read_string(reader, fks_yaml_get(root, "title"), &card->title));
  fks_yaml section = fks_yaml_entry(root, "derived");
  FKS_TRY(fks_read_derived_section(reader, &section));
  if (!card->n_histograms)
    return fks_refuse(reader, &section, "missing; give at least one, such as ratio: a.pt / b.pt");
  settle_order(card);
  return FKSJET_OK;
}

static fksjet_status fill(fks_reader *reader, fks_derivation derivation) {
  fks_card *card = reader->card;
  fks_yaml *root = fks_reader_take(reader, sizeof *root);
  card->tree = root;
  card->file = derivation.file ? fks_arena_printf(&card->arena, "%s", derivation.file) : NULL;
  if (!root || (derivation.file && !card->file))
    return fks_out_of_memory(reader->error);
  FKS_TRY(load(reader, derivation, root));
  FKS_TRY(read_sections(reader, root));
  card->file = card->file ? card->file : "derived histograms";
  return FKSJET_OK;
}

fksjet_status fks_card_of_inputs(fks_derivation derivation, fks_card_inputs inputs, fks_card **card,
                                 fksjet_error *error) {
  fks_card *made = malloc(sizeof *made);
  if (made)
    borrow_sections(inputs.items[0].card, made);
  fks_reader reader = {.card = made, .error = error, .stored = derivation.stored};
  fksjet_status status = adopt(inputs, made) && made ? fill(&reader, derivation) : fks_out_of_memory(error);
  if (status == FKSJET_OK)
    *card = made;
  else
    fks_card_free(made);
  return status;
}
