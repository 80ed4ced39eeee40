#include "store/stored.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "card/derived.h"
#include "data/data.h"
#include "grids/grids.h"
#include "output/json_merger.h"
#include "output/output.h"
#include "result/citations.h"
#include "store/cards.h"

static fksjet_status check_format(fks_json_field root) {
  const fks_json_source *source = root.source;
  fks_json_field field = fks_field_at(root, "format");
  uint64_t format = 0;
  if (!field.json)
    return fks_fail(source->error, FKSJET_BAD_INPUT, "%s: not a result of fksjet, as it has no key 'format'",
                    source->file);
  FKS_TRY(fks_field_count(field, &format));
  if (format != FKS_RESULT_FORMAT)
    return fks_fail(source->error, FKSJET_BAD_INPUT,
                    "%s: has format %" PRIu64 ", but fksjet " FKSJET_VERSION " reads format %d", source->file,
                    format, FKS_RESULT_FORMAT);
  return FKSJET_OK;
}

static fksjet_status read_card(fks_json_field field, fks_result *result) {
  const fks_json_source *source = field.source;
  if (!json_is_object(field.json))
    return fks_field_refuse(field, "the run's card");
  const char *name = fks_arena_printf(source->arena, "%s (card)", source->file);
  if (!name)
    return fks_out_of_memory(source->error);
  fksjet_status status = fks_card_from_json(field.json, name, &result->own_card, source->error);
  result->card = result->own_card;
  return status;
}

static fksjet_status read_counts(fks_json_field root, fks_result *result) {
  fks_json_field production = fks_field_at(root, "production_points"), loops = fks_field_at(root, "loops");
  FKS_TRY(fks_field_count(fks_field_at(root, "points"), &result->points));
  result->production_points = result->points;
  if (production.json)
    FKS_TRY(fks_field_count(production, &result->production_points));
  FKS_TRY(fks_field_count(fks_field_at(root, "non_finite_points"), &result->non_finite_points));
  FKS_TRY(fks_field_count(fks_field_at(loops, "evaluated"), &result->loops.evaluated));
  FKS_TRY(fks_field_count(fks_field_at(loops, "rescued"), &result->loops.rescued));
  return fks_field_count(fks_field_at(loops, "unstable"), &result->loops.unstable);
}

static fksjet_status read_cost(fks_json_field root, fks_result *result) {
  double loop_share = 0;
  FKS_TRY(fks_field_number(fks_field_at(root, "cpu_seconds"), &result->cpu_seconds));
  FKS_TRY(fks_field_number(fks_field_at(root, "wall_seconds"), &result->wall_seconds));
  FKS_TRY(fks_field_number(fks_field_at(fks_field_at(root, "loops"), "cpu_share"), &loop_share));
  result->loop_seconds = loop_share * result->cpu_seconds;
  return fks_field_int(fks_field_at(root, "threads"), INT32_MAX, &result->threads);
}

static fksjet_status read_cut(fks_json_field generation, const char *key, double *cut) {
  fks_json_field field = fks_field_at(generation, key);
  return field.json ? fks_field_number(field, cut) : FKSJET_OK;
}

static fksjet_status read_provenance(fks_json_field root, fks_result *result) {
  uint64_t seed = 0;
  FKS_TRY(fks_field_count(fks_field_at(root, "seed"), &seed));
  if (seed != result->card->run.seed)
    return fks_field_refuse(fks_field_at(root, "seed"), "the card's seed, %" PRIu64, result->card->run.seed);
  FKS_TRY(fks_field_text_or_null(fks_field_at(root, "stopped_by"), &result->stopped_by));
  FKS_TRY(fks_field_text_or_null(fks_field_at(root, "instruction_set"), &result->instruction_set));
  for (int beam = 0; beam < 2; beam++)
    FKS_TRY(fks_field_text_or_null(fks_field_item(fks_field_at(root, "pdf_files"), beam),
                                   &result->pdf_files[beam]));
  fks_json_field polarised = fks_field_at(root, "polarised_pdf_files");
  for (int beam = 0; polarised.json && beam < 2; beam++)
    FKS_TRY(fks_field_text_or_null(fks_field_item(polarised, beam), &result->polarised_pdf_files[beam]));
  fks_json_field checksums = fks_field_at(root, "pdf_checksums");
  for (int beam = 0; checksums.json && beam < 2; beam++)
    FKS_TRY(fks_field_count(fks_field_item(checksums, beam), &result->pdf_checksums[beam]));
  fks_json_field settings = fks_field_at(root, "pdf_settings");
  for (int beam = 0; settings.json && beam < 2; beam++)
    FKS_TRY(fks_field_text_or_null(fks_field_item(settings, beam), &result->pdf_settings[beam]));
  result->shared_warm_up = json_is_true(fks_field_at(root, "shared_warm_up").json);
  FKS_TRY(read_cut(fks_field_at(root, "generation"), "ht_min", &result->generation.ht_min));
  return read_cut(fks_field_at(root, "generation"), "kt_min", &result->generation.kt_min);
}

static fksjet_status read_sentences(fks_json_field list, int *count, const char ***sentences) {
  FKS_TRY(fks_field_list(list, count));
  *sentences = fks_new(list.source->arena, const char *, *count);
  if (!*sentences)
    return fks_out_of_memory(list.source->error);
  for (int k = 0; k < *count; k++)
    FKS_TRY(fks_field_text(fks_field_item(list, k), &(*sentences)[k]));
  return FKSJET_OK;
}

/* An older result has none, and gets those that its card tells. */
static fksjet_status read_citations(fks_json_field list, fks_result *result) {
  bool complete = list.json || fks_cite_card(result);
  int count = 0;
  if (list.json)
    FKS_TRY(fks_field_list(list, &count));
  if (count > FKS_MAX_CITATIONS)
    return fks_field_refuse(list, "at most %d citations", FKS_MAX_CITATIONS);
  for (int k = 0; complete && k < count; k++) {
    const char *reference, *uses;
    FKS_TRY(fks_field_text(fks_field_at(fks_field_item(list, k), "reference"), &reference));
    FKS_TRY(fks_field_text(fks_field_at(fks_field_item(list, k), "for"), &uses));
    complete = fks_cite(result, reference, uses);
  }
  return complete ? FKSJET_OK : fks_out_of_memory(list.source->error);
}

/* Other bands are found anew from the variations. */
static fksjet_status read_uncorrelated_bands(fks_json_field histograms, fks_result *result) {
  FKS_FOR_EACH_DERIVED (h, result->card) {
    if (!h->derived->uncorrelated_scales || !result->variations.n_scales)
      continue;
    if (!result->uncorrelated_bands->low && !fks_result_reserve_uncorrelated_bands(result))
      return fks_out_of_memory(histograms.source->error);
    for (fks_order order = FKS_LO; order <= h->process->order; order++) {
      fks_json_field band = fks_field_at(
          fks_field_at(fks_field_at(histograms, h->name), fks_names_of_order(order).key), "scale_band");
      const fks_band *ends = &result->uncorrelated_bands[order];
      FKS_TRY(fks_field_numbers(fks_field_at(band, "low"), h->n_bins, ends->low + h->first_bin));
      FKS_TRY(fks_field_numbers(fks_field_at(band, "high"), h->n_bins, ends->high + h->first_bin));
    }
  }
  return FKSJET_OK;
}

static fksjet_status read_root(fks_json_field root, fks_stored *stored) {
  fks_result *result = stored->result;
  fksjet_error *error = root.source->error;
  FKS_TRY(check_format(root));
  FKS_TRY(fks_field_text(fks_field_at(root, "version"), &result->version));
  stored->has_grids = fks_field_at(root, "grids").json;
  FKS_TRY(read_card(fks_field_at(root, "card"), result));
  FKS_TRY(read_counts(root, result));
  FKS_TRY(read_cost(root, result));
  FKS_TRY(read_provenance(root, result));
  FKS_TRY(read_sentences(fks_field_at(root, "warnings"), &result->n_warnings, &result->warnings));
  if (fks_field_at(root, "notes").json)
    FKS_TRY(read_sentences(fks_field_at(root, "notes"), &result->n_notes, &result->notes));
  FKS_TRY(read_citations(fks_field_at(root, "citations"), result));
  FKS_TRY(fks_read_stored_bins(root, result));
  FKS_TRY(read_uncorrelated_bands(fks_field_at(root, "histograms"), result));
  FKS_TRY(fks_read_stored_matched(root, result));
  FKS_TRY(fks_read_merger(root, result));
  FKS_TRY(fks_data_from_json(root.json, root.source->file, result, error));
  return fks_result_derive(result) ? FKSJET_OK : fks_out_of_memory(error);
}

/* Quicker than json_loadf, which asks for one byte at a time. */
static size_t read_bytes(void *buffer, size_t size, void *stream) {
  return fread(buffer, 1, size, stream);
}

static fksjet_status parse(FILE *stream, const char *name, fks_stored *stored, fksjet_error *error) {
  json_error_t fault;
  json_t *root = json_load_callback(read_bytes, stream, JSON_REJECT_DUPLICATES, &fault);
  if (!root && ferror(stream))
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot read %s: %s", name, strerror(errno));
  if (!root)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s:%d: damaged, or not JSON: %s", name, fault.line, fault.text);
  fks_stored made = {.result = calloc(1, sizeof *made.result)};
  fksjet_status status;
  if (made.result)
    status =
        read_root((fks_json_field){&(fks_json_source){name, &made.result->arena, error}, root, ""}, &made);
  else
    status = fks_out_of_memory(error);
  json_decref(root);
  if (status == FKSJET_OK)
    *stored = made;
  else
    fks_result_free(made.result);
  return status;
}

/* A message may quote the file, and must stay one line. */
fksjet_status fks_stored_parse(FILE *stream, const char *name, fks_stored *stored, fksjet_error *error) {
  fksjet_status status = parse(stream, name, stored, error);
  for (char *c = status != FKSJET_OK && error ? error->message : NULL; c && (c = strpbrk(c, "\r\n"));)
    *c = ' ';
  return status;
}

fksjet_status fks_stored_locate(const char *path, fks_stored_place *place, fksjet_error *error) {
  struct stat about;
  if (stat(path, &about) != 0)
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
  int length = (int)strlen(path);
  if (!S_ISDIR(about.st_mode)) {
    const char *slash = strrchr(path, '/');
    snprintf(place->file, PATH_MAX, "%s", path);
    snprintf(place->folder, PATH_MAX, "%.*s", slash && slash > path ? (int)(slash - path) : 1,
             slash ? path : ".");
    return FKSJET_OK;
  }
  while (length > 1 && path[length - 1] == '/')
    length--;
  snprintf(place->folder, PATH_MAX, "%.*s", length, path);
  if (snprintf(place->file, PATH_MAX, "%.*s/" FKS_RESULT_FILE, length, path) >= PATH_MAX)
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot read %s: %s", path, strerror(ENAMETOOLONG));
  return FKSJET_OK;
}

fksjet_status fks_stored_read(const char *path, bool with_grids, fks_stored *stored, fksjet_error *error) {
  fks_stored_place place;
  FKS_TRY(fks_stored_locate(path, &place, error));
  FILE *stream = fopen(place.file, "re");
  if (!stream)
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot read %s: %s", place.file, strerror(errno));
  fks_stored made;
  fksjet_status status = fks_stored_parse(stream, place.file, &made, error);
  fclose(stream);
  FKS_TRY(status);
  if (with_grids && made.has_grids)
    status = fks_grids_read(place.folder, &made.result->arena, &made.result->grids, error);
  if (status == FKSJET_OK && made.result->grids)
    status = fks_at_place(place.file, fks_grids_check_owner(made.result->grids, made.result, error), error);
  if (status == FKSJET_OK)
    *stored = made;
  else
    fks_result_free(made.result);
  return status;
}
