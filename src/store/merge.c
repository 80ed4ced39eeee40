#include "store/merge.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "card/difference.h"
#include "card/resolved.h"
#include "grids/grids.h"
#include "result/bin_warnings.h"
#include "result/covariance.h"
#include "result/derived.h"
#include "result/matched.h"
#include "result/merge.h"
#include "result/merger_warnings.h"
#include "result/outliers.h"
#include "store/stored.h"

/* A run, and the input that brought it. */
typedef struct {
  fks_merged_run run;
  int input;
} listed_run;

/* Grows by doubling. Starts as {0}. */
typedef struct {
  void *items;
  int count, room;
} list;

typedef struct {
  const char *const *paths;
  int count;
  fksjet_error *error;
  fks_arena scratch;
  fks_result *sum; /* the first input, into which the others go */
  fks_merger *merger;
  json_t *card;
  fks_grids *grids; /* times the points */
  fks_merge_findings found;
  fks_outlier_search *search;
  list runs, outliers; /* of listed_run and fks_outlier, with their texts in the sum's arena */
} merging;

static bool append(list *to, const void *item, size_t size) {
  if (to->count == to->room) {
    int room = 2 * to->room + 16;
    void *items = realloc(to->items, (size_t)room * size);
    if (!items)
      return false;
    *to = (list){items, to->count, room};
  }
  memcpy((char *)to->items + (size_t)to->count++ * size, item, size);
  return true;
}

static bool keep_text(merging *m, const char **text) {
  *text = fks_arena_printf(&m->sum->arena, "%s", *text);
  return *text;
}

static bool list_run(merging *m, fks_merged_run run, int input) {
  return keep_text(m, &run.source) && keep_text(m, &run.version) &&
         append(&m->runs, &(listed_run){run, input}, sizeof(listed_run));
}

static bool list_outliers(merging *m, const fks_outlier *outliers, int count) {
  bool complete = true;
  for (int k = 0; complete && k < count; k++) {
    fks_outlier outlier = outliers[k];
    complete = keep_text(m, &outlier.source) && append(&m->outliers, &outlier, sizeof outlier);
  }
  return complete;
}

static bool list_contents(merging *m, const fks_stored *stored, int input) {
  const fks_result *result = stored->result;
  const fks_merger *inner = result->merger;
  if (!inner)
    return list_run(m,
                    (fks_merged_run){m->paths[input], result->version, result->card->run.seed,
                                     result->production_points, result->n_warnings},
                    input);
  bool complete = list_outliers(m, inner->outliers, inner->n_outliers);
  for (int k = 0; complete && k < inner->n_runs; k++)
    complete = list_run(m, inner->runs[k], input);
  return complete;
}

static fksjet_status check_settings(const merging *m, const fks_result *more, int beam, const char *path) {
  const char **known = &m->sum->pdf_settings[beam], *own = more->pdf_settings[beam];
  if (fks_pdf_settings_differ(*known, own))
    return fks_fail(m->error, FKSJET_BAD_INPUT,
                    "lhapdf.conf gave the PDF set of beam %d the settings {%s} in %s, but {%s} before it",
                    beam + 1, own, path, *known);
  if (own && !*known)
    *known = fks_arena_printf(&m->sum->arena, "%s", own);
  return own && !*known ? fks_out_of_memory(m->error) : FKSJET_OK;
}

static fksjet_status check_fit(const merging *m, const fks_result *more, const char *path) {
  json_t *card = fks_resolved_card(more->card);
  if (!card)
    return fks_out_of_memory(m->error);
  fks_difference difference;
  bool differs = fks_card_difference(m->card, card, &difference);
  json_decref(card);
  if (differs)
    return fks_fail(m->error, FKSJET_BAD_INPUT, "the cards differ: %s is %s in %s, but %s in %s",
                    difference.key, difference.values[0], m->paths[0], difference.values[1], path);
  for (int beam = 0; beam < 2; beam++) {
    uint64_t *known = &m->sum->pdf_checksums[beam], own = more->pdf_checksums[beam];
    if (*known && own && *known != own)
      return fks_fail(m->error, FKSJET_BAD_INPUT,
                      "%s and %s were made with different files of the PDF set %s%s%s", m->paths[0], path,
                      more->card->beams[beam].pdf ? more->card->beams[beam].pdf : "",
                      more->polarised_pdf_files[beam] ? ", or of that beam's polarised set" : "",
                      more->card->variations.n_pdf_sets ? ", or of one in variations.pdf_sets" : "");
    *known = own ? own : *known;
    FKS_TRY(check_settings(m, more, beam, path));
  }
  const char *unlike = fks_unlike_parts(m->sum, more);
  if (unlike)
    return fks_fail(m->error, FKSJET_BAD_INPUT, "%s and %s have one card, but different %s", m->paths[0],
                    path, unlike);
  if (!more->matched != !m->sum->matched)
    return fks_fail(m->error, FKSJET_BAD_INPUT, "%s is of events for a shower, but %s is of a run alone",
                    more->matched ? path : m->paths[0], more->matched ? m->paths[0] : path);
  if (!more->grids != !m->grids)
    return fks_fail(m->error, FKSJET_BAD_INPUT, "%s has its " FKS_GRIDS_FILE ", but %s has none",
                    m->grids ? m->paths[0] : path, m->grids ? path : m->paths[0]);
  if (more->points > UINT64_MAX - m->sum->points ||
      more->production_points > UINT64_MAX - m->sum->production_points)
    return fks_fail(m->error, FKSJET_BAD_INPUT, "%s: has too many points to count", path);
  return FKSJET_OK;
}

static bool merge_notes(merging *m, const fks_result *more, const char *path) {
  int before = m->sum->n_notes;
  for (int k = 0; k < more->n_notes; k++)
    if (!fks_result_note(m->sum, more->notes[k]))
      return false;
  if (!m->found.unlike_notes && (m->sum->n_notes != before || more->n_notes != before))
    m->found.unlike_notes = path;
  return true;
}

/* What is done alike for the first input and the later ones. */
static fksjet_status take_note(merging *m, const fks_stored *stored, int input) {
  const fks_result *result = stored->result;
  const char *path = m->paths[input];
  if (result->card->inputs)
    return fks_fail(m->error, FKSJET_BAD_INPUT,
                    "%s: is derived from other results; merge their runs, and derive it from the mergers",
                    path);
  if (!result->production_points)
    return fks_fail(m->error, FKSJET_BAD_INPUT, "%s: has no points in its values yet", path);
  fks_drop_bin_warnings(stored->result);
  if (!list_contents(m, stored, input) || !merge_notes(m, result, path) ||
      !fks_keep_shared_warnings(m->sum, result))
    return fks_out_of_memory(m->error);
  fks_outlier_search_add(m->search, path, result);
  if (fks_has_replicas(result))
    m->found.any_replicas = true;
  else if (!m->found.without_replicas)
    m->found.without_replicas = path;
  if (!result->grids)
    return FKSJET_OK;
  return fks_at_place(
      path, fks_grids_add(&m->grids, result->grids, (double)result->production_points, &m->scratch, m->error),
      m->error);
}

static fksjet_status start(merging *m) {
  fks_stored first;
  FKS_TRY(fks_stored_read(m->paths[0], true, &first, m->error));
  fks_result *sum = m->sum = first.result;
  const fks_merger *inner = sum->merger;
  m->found.lost_grids = first.has_grids && !sum->grids;
  m->card = fks_resolved_card(sum->card);
  m->search = fks_outlier_search_new(sum->card, m->count, &m->scratch);
  m->merger = fks_new(&sum->arena, fks_merger, 1);
  if (!m->card || !m->search || !m->merger)
    return fks_out_of_memory(m->error);
  int n_bins = sum->card->n_bins;
  m->merger->scatter = inner ? inner->scatter : fks_new(&sum->arena, double, n_bins);
  m->merger->expected_scatter = inner ? inner->expected_scatter : fks_new(&sum->arena, double, n_bins);
  if (!m->merger->scatter || !m->merger->expected_scatter)
    return fks_out_of_memory(m->error);
  return take_note(m, &first, 0);
}

static fksjet_status add(merging *m, int input) {
  fks_stored next;
  FKS_TRY(fks_stored_read(m->paths[input], true, &next, m->error));
  fksjet_status status = check_fit(m, next.result, m->paths[input]);
  if (status == FKSJET_OK)
    status = take_note(m, &next, input);
  if (status == FKSJET_OK && !fks_merge_numbers(m->sum, m->merger, next.result))
    status = fks_out_of_memory(m->error);
  if (status == FKSJET_OK && m->sum->matched && !fks_merge_matched(m->sum, next.result))
    status = fks_out_of_memory(m->error);
  fks_result_free(next.result);
  return status;
}

static int by_seed_and_input(const void *a, const void *b) {
  const listed_run *one = a, *other = b;
  if (one->run.seed != other->run.seed)
    return one->run.seed < other->run.seed ? -1 : 1;
  return one->input - other->input;
}

static fksjet_status refuse_repeat(const merging *m, const listed_run *pair) {
  char names[2][900];
  for (int k = 0; k < 2; k++) {
    const char *path = m->paths[pair[k].input], *source = pair[k].run.source;
    if (strcmp(path, source) == 0)
      snprintf(names[k], sizeof names[k], "%.800s", path);
    else
      snprintf(names[k], sizeof names[k], "%.400s (from %.400s)", path, source);
  }
  return fks_fail(m->error, FKSJET_BAD_INPUT,
                  "the seed %" PRIu64 " is in both %s and %s, whose points are then the same; give each run "
                  "once, and its own --seed",
                  pair->run.seed, names[0], names[1]);
}

static fksjet_status gather_runs(merging *m) {
  listed_run *listed = m->runs.items;
  fks_merger *merger = m->merger;
  merger->n_runs = m->runs.count;
  merger->runs = fks_new(&m->sum->arena, fks_merged_run, merger->n_runs);
  if (!listed || !merger->runs)
    return fks_out_of_memory(m->error);
  qsort(listed, (size_t)merger->n_runs, sizeof *listed, by_seed_and_input);
  for (int k = 0; k < merger->n_runs; k++) {
    if (k && listed[k].run.seed == listed[k - 1].run.seed)
      return refuse_repeat(m, &listed[k - 1]);
    merger->runs[k] = listed[k].run;
  }
  return FKSJET_OK;
}

/* What is not a number was infinite before it was stored. */
static int worst_first(const void *a, const void *b) {
  const fks_outlier *one = a, *other = b;
  double first = fmin(one->deviations, INFINITY), second = fmin(other->deviations, INFINITY);
  return first != second ? (first < second) - (first > second) : strcmp(one->source, other->source);
}

static bool gather_outliers(merging *m) {
  const fks_outlier *found = NULL;
  int n_found = fks_outliers_found(m->search, &found);
  if (!list_outliers(m, found, n_found))
    return false;
  fks_merger *merger = m->merger;
  merger->n_outliers = m->outliers.count;
  merger->outliers = fks_new(&m->sum->arena, fks_outlier, merger->n_outliers);
  if (merger->outliers && m->outliers.items) {
    memcpy(merger->outliers, m->outliers.items, (size_t)merger->n_outliers * sizeof(fks_outlier));
    qsort(merger->outliers, (size_t)merger->n_outliers, sizeof(fks_outlier), worst_first);
  }
  return merger->outliers;
}

static fksjet_status finish(merging *m) {
  fks_result *sum = m->sum;
  FKS_TRY(gather_runs(m));
  sum->merger = m->merger;
  sum->grids = NULL;
  sum->n_parts = 0; /* they were the first input's */
  if (m->grids)
    FKS_TRY(fks_grids_add(&sum->grids, m->grids, 1 / (double)sum->production_points, &sum->arena, m->error));
  fks_card *card = sum->own_card;
  card->file =
      fks_arena_printf(&card->arena, "merger of %d run%s", m->runs.count, m->runs.count == 1 ? "" : "s");
  bool complete = card->file && gather_outliers(m) && fks_result_derive(sum) &&
                  fks_add_merger_warnings(sum, &m->found) && fks_add_bin_warnings(sum) &&
                  fks_fill_derived(&(fks_operand_source){.inputs = (const fks_result *[]){sum}}, sum);
  return complete ? FKSJET_OK : fks_out_of_memory(m->error);
}

static fksjet_status merge_all(merging *m) {
  FKS_TRY(start(m));
  for (int input = 1; input < m->count; input++)
    FKS_TRY(add(m, input));
  return finish(m);
}

fksjet_status fks_merge(const char *const *paths, int count, fks_result **result, fksjet_error *error) {
  if (count < 1)
    return fks_fail(error, FKSJET_BAD_INPUT, "there are no runs to merge");
  merging m = {.paths = paths, .count = count, .error = error};
  fksjet_status status = merge_all(&m);
  if (status == FKSJET_OK)
    *result = m.sum;
  else
    fks_result_free(m.sum);
  json_decref(m.card);
  free(m.runs.items);
  free(m.outliers.items);
  fks_arena_release(&m.scratch);
  return status;
}
