#include "card/card.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "card/sections.h"
#include "card/settings.h"
#include "card/shape_rules.h"
#include "card/warnings.h"

fksjet_status fks_read_title_section(fks_reader *reader, const fks_yaml *node) {
  reader->card->title = "";
  return node->kind == FKS_YAML_NULL ? FKSJET_OK : fks_read_string(reader, node, &reader->card->title);
}

static fksjet_status read_sections(fks_reader *reader, const fks_yaml *root) {
  FKS_TRY(fks_check_keys(reader, root, fks_card_form.keys));
  for (const fks_key *key = fks_card_form.keys; key->name; key++) {
    fks_yaml section = fks_yaml_entry(root, key->name);
    FKS_TRY(key->read(reader, &section));
  }
  return FKSJET_OK;
}

/* Without `text`, the card's file is read. */
static fksjet_status decode(fks_reader *reader, const char *text, fks_decoded_text *decoded) {
  fks_card *card = reader->card;
  size_t limit = fks_size_limit(reader, FKS_MAX_CARD_BYTES);
  if (!text)
    FKS_TRY(fks_read_text_file(card->file, limit, &card->arena, decoded, reader->error));
  else if (strnlen(text, limit + 1) <= limit)
    FKS_TRY(fks_decode_text(text, strlen(text), card->file, &card->arena, decoded, reader->error));
  else
    return fks_fail(reader->error, FKSJET_BAD_INPUT, "%s: is larger than the limit of %zu bytes", card->file,
                    limit);
  if (!decoded->guessed_line)
    return FKSJET_OK;
  const char *place;
  FKS_TRY(fks_place_of(reader, &(fks_yaml){.line = decoded->guessed_line}, &place));
  return fks_warn(reader, place, "this text is not UTF-8, and was read as Windows-1252 (Latin-1)");
}

static fksjet_status fill(fks_reader *reader, const char *text, const char *name, const char *const *settings,
                          int n_settings) {
  fks_card *card = reader->card;
  fks_yaml *root = fks_reader_take(reader, sizeof *root);
  card->file = fks_reader_copy(reader, name, strlen(name));
  if (!root || !card->file)
    return fks_out_of_memory(reader->error);
  card->tree = root;
  root->line = 1;
  fks_decoded_text decoded;
  FKS_TRY(decode(reader, text, &decoded));
  fks_start_tree(reader);
  FKS_TRY(fks_yaml_load(&reader->tree, decoded.text, root));
  if (root->kind == FKS_YAML_NULL ? n_settings == 0 : root->kind != FKS_YAML_MAPPING)
    return fks_refuse(reader, root, "%s; a card has the keys beams, process and histograms",
                      root->kind == FKS_YAML_NULL ? "empty" : "not a card");
  for (int i = 0; i < n_settings; i++)
    FKS_TRY(fks_apply_setting(reader, root, settings[i]));
  FKS_TRY(read_sections(reader, root));
  fks_settle_running(card);
  FKS_TRY(fks_check_weak_couplings(reader));
  FKS_TRY(fks_check_shapes(reader));
  return fks_add_warnings(reader);
}

static fksjet_status read_card(fks_reader reader, const char *text, const char *name,
                               const char *const *settings, int n_settings, fks_card **card) {
  reader.card = *card = calloc(1, sizeof **card);
  if (!*card)
    return fks_out_of_memory(reader.error);
  fksjet_status status = fill(&reader, text, name, settings, n_settings);
  if (status != FKSJET_OK) {
    fks_card_free(*card);
    *card = NULL;
  }
  return status;
}

fksjet_status fks_card_read_with(struct fks_edge_source *edge_source, const char *text, const char *name,
                                 const char *const *settings, int n_settings, fks_card **card,
                                 fksjet_error *error) {
  return read_card((fks_reader){.error = error, .edge_source = edge_source}, text, name, settings, n_settings,
                   card);
}

fksjet_status fks_card_read_file(const char *path, const char *const *settings, int n_settings,
                                 fks_card **card, fksjet_error *error) {
  return fks_card_read_with(NULL, NULL, path, settings, n_settings, card, error);
}

fksjet_status fks_card_read_text(const char *text, const char *name, const char *const *settings,
                                 int n_settings, fks_card **card, fksjet_error *error) {
  return fks_card_read_with(NULL, text ? text : "", name, settings, n_settings, card, error);
}

fksjet_status fks_card_read_stored(const char *text, const char *name, fks_card **card, fksjet_error *error) {
  return read_card((fks_reader){.error = error, .stored = true}, text, name, NULL, 0, card);
}

void fks_card_free(fks_card *card) {
  if (!card)
    return;
  fks_arena_release(&card->arena);
  free(card);
}

const char *fks_card_path(const fks_card *card, const char *path, fks_arena *arena) {
  const char *slash = path[0] == '/' ? NULL : strrchr(card->file, '/');
  return fks_arena_printf(arena, "%.*s%s", slash ? (int)(slash + 1 - card->file) : 0, card->file, path);
}
