#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "card/flux_heading.h"
#include "card/sections.h"

typedef struct {
  int n;
  double *y, *f;
} table;

/* Returns what is wrong with the point, or NULL. */
static const char *add_point(table *t, double y, double f) {
  if (t->n == FKS_MAX_FLUX_POINTS)
    return "the table has more points than the limit";
  if (!(y >= 0 && y <= 1))
    return "y must be from 0 to 1";
  if (t->n && !(y > t->y[t->n - 1]))
    return "y must ascend";
  if (!(f >= 0 && isfinite(f)))
    return "f must be finite and not negative";
  t->y[t->n] = y;
  t->f[t->n++] = f;
  return NULL;
}

static fksjet_status reserve(fks_reader *reader, table *t, size_t count) {
  count = count < FKS_MAX_FLUX_POINTS ? count : FKS_MAX_FLUX_POINTS;
  t->y = fks_new(&reader->card->arena, double, count);
  t->f = fks_new(&reader->card->arena, double, count);
  return t->y && t->f ? FKSJET_OK : fks_out_of_memory(reader->error);
}

static fksjet_status read_points(fks_reader *reader, const fks_yaml *list, table *t) {
  if (list->kind != FKS_YAML_LIST)
    return fks_refuse(reader, list, "expected a list of pairs, [[y, f], [y, f], ...]");
  FKS_TRY(reserve(reader, t, (size_t)list->n_children));
  for (const fks_yaml *pair = list->first; pair; pair = pair->next) {
    if (pair->kind != FKS_YAML_LIST || pair->n_children != 2)
      return fks_refuse(reader, pair, "expected a pair of numbers, [y, f]");
    double y = 0, f = 0;
    FKS_TRY(fks_read_number(reader, pair->first, FKS_FINITE(FKS_PURE), &y));
    FKS_TRY(fks_read_number(reader, pair->last, FKS_FINITE(FKS_PURE), &f));
    const char *fault = add_point(t, y, f);
    if (fault)
      return fks_refuse(reader, pair, "%s", fault);
  }
  return FKSJET_OK;
}

/* Returns what is wrong with the line, or NULL. Lines of words may stand above the first point. */
static const char *read_line(char *line, table *t, fks_line_kind *kind) {
  static const char separators[] = " \t,;\"";
  if (fks_starts_with_missing_value(line, separators))
    return "expected two numbers, but the row lacks its y";
  line[strncmp(line, "```", 3) ? strcspn(line, "#") : 0] = 0;
  if (strlen(line) > FKS_MAX_VALUE_BYTES)
    return "the line is longer than the limit";
  fks_plain_text plain;
  fks_make_plain(line, &plain);
  const char *at = plain.text + strspn(plain.text, separators);
  double columns[2];
  if (!*at)
    return NULL;
  if (t->n == 0 && !fks_scan_number(at, 0, columns)) {
    *kind = fks_classify_line(at, separators);
    return *kind == FKS_LINE_ROW ? "expected two numbers, y and f; if this is a heading, start it with #"
                                 : NULL;
  }
  for (int i = 0; i < 2 && at; i++) {
    const char *end = fks_scan_number(at, 0, &columns[i]);
    at = end && strchr(separators, *end) ? end + strspn(end, separators) : NULL;
  }
  if (!at || *at)
    return "expected two numbers, y and f, with no decimal comma";
  return add_point(t, columns[0], columns[1]);
}

static fksjet_status warn_of_heading(fks_reader *reader, const fks_yaml *node, const char *path, int number,
                                     const char *line) {
  const char *place;
  FKS_TRY(fks_place_of(reader, node, &place));
  return fks_warn(reader, place, "%s:%d: '%.80s' is taken for a heading; start it with # if it is one", path,
                  number, line);
}

static fksjet_status read_file(fks_reader *reader, const fks_yaml *node, table *t) {
  fks_card *card = reader->card;
  FKS_TRY(fks_check_scalar(reader, node, "a file's name"));
  const char *path = fks_card_path(card, node->text, &card->arena);
  if (!path)
    return fks_out_of_memory(reader->error);
  fks_decoded_text file;
  fksjet_error cause;
  fksjet_status status = fks_read_text_file(path, FKS_MAX_CARD_BYTES, &card->arena, &file, &cause);
  if (status != FKSJET_OK)
    return status == FKSJET_BAD_INPUT ? fks_refuse(reader, node, "%s", cause.message)
                                      : fks_out_of_memory(reader->error);
  FKS_TRY(reserve(reader, t, strlen(file.text)));
  bool warned = false;
  for (int number = 1; file.text; number++) {
    char *line = strsep(&file.text, "\n");
    fks_line_kind kind = FKS_LINE_ROW;
    const char *fault = read_line(line, t, &kind);
    if (fault)
      return fks_refuse(reader, node, "%s:%d: %s", path, number, fault);
    if (kind == FKS_LINE_DOUBTFUL && !warned)
      FKS_TRY(warn_of_heading(reader, node, path, number, line));
    warned |= kind == FKS_LINE_DOUBTFUL;
  }
  return FKSJET_OK;
}

fksjet_status fks_read_flux_table(fks_reader *reader, const fks_yaml *node, fks_flux *flux) {
  const fks_yaml *source;
  FKS_TRY(fks_get_either(reader, node, "file", "points", &source));
  if (!source)
    FKS_TRY(fks_require(reader, node, "file", "a file with the columns y and f, or points", &source));
  table t = {0};
  FKS_TRY(source == fks_yaml_get(node, "file") ? read_file(reader, source, &t)
                                               : read_points(reader, source, &t));
  if (t.n < 2)
    return fks_refuse(reader, source, "a table needs at least two points");
  flux->n_table = t.n;
  flux->table_y = t.y;
  flux->table_f = t.f;
  flux->y_min = t.y[0];
  flux->y_max = t.y[t.n - 1];
  return FKSJET_OK;
}
