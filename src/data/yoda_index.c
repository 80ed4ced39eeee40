/* The blocks of a YODA file, and the one that a name means. */
#include <string.h>

#include "data/yoda.h"

/* What follows "BEGIN YODA_" or "END YODA_" on this line, or NULL. The oldest files put a # before them. */
static char *after_keyword(char *line, const char *keyword) {
  line += strspn(line, "# \t");
  size_t length = strlen(keyword);
  if (strncmp(line, keyword, length) != 0)
    return NULL;
  line += length + strspn(line + length, " \t");
  return strncmp(line, "YODA_", strlen("YODA_")) == 0 ? line + strlen("YODA_") : NULL;
}

static char *next_line(char *line) {
  char *end = strchrnul(line, '\n');
  return end + (*end != 0);
}

static fks_yoda_block open_block(char *type, const char *body, int line) {
  char *type_end = type + strcspn(type, " \t\n"), *path = type_end + strspn(type_end, " \t");
  char *path_end = strchrnul(path, '\n');
  while (path_end > path && (path_end[-1] == ' ' || path_end[-1] == '\t'))
    path_end--;
  *type_end = *path_end = 0;
  return (fks_yoda_block){type, path, body, line};
}

fksjet_status fks_index_yoda(char *text, fks_arena *arena, fks_data_file *file, fksjet_error *error) {
  int count = 0;
  for (char *line = text; *line; line = next_line(line))
    count += after_keyword(line, "BEGIN") != NULL;
  if (!count)
    return FKSJET_OK;
  if (count > FKS_MAX_YODA_TABLES)
    return fks_refuse_line(error, file->path, 0, "has more than the limit of %d tables", FKS_MAX_YODA_TABLES);
  fks_yoda_block *blocks = fks_new(arena, fks_yoda_block, count), *open = NULL;
  if (!blocks)
    return fks_out_of_memory(error);
  file->blocks = blocks;
  int number = 1;
  for (char *line = text, *next; *line; line = next, number++) {
    next = next_line(line);
    char *type = after_keyword(line, "BEGIN");
    if (type && open)
      break;
    if (type) {
      open = &blocks[file->n_blocks++];
      *open = open_block(type, next, number);
    } else if (after_keyword(line, "END")) {
      *line = 0;
      open = NULL;
    }
  }
  if (open)
    return fks_refuse_line(error, file->path, open->line,
                           "the table %.200s has no END; is the file cut short?", open->path);
  return FKSJET_OK;
}

/* How well a path fits: 3 whole, 2 by its last parts, 1 likewise but as Rivet's unscaled copy, 0 not at all.
 */
static int fit_of(const char *path, const char *name) {
  if (!name)
    return 1;
  size_t length = strlen(path), wanted = strlen(name);
  if (wanted > length || strcmp(path + length - wanted, name) != 0)
    return 0;
  if (wanted == length)
    return 3;
  if (*name != '/' && path[length - wanted - 1] != '/')
    return 0;
  return strncmp(path, "/RAW/", strlen("/RAW/")) == 0 ? 1 : 2;
}

static fksjet_status refuse_name(const fks_data_file *file, const char *name, fksjet_error *error) {
  enum { LISTED = 4 };
  fks_phrase paths = {0};
  for (int i = 0; i < file->n_blocks && i < LISTED; i++)
    fks_phrase_add(&paths, "%s%.100s", i ? ", " : "", file->blocks[i].path);
  const char *more = file->n_blocks > LISTED ? ", ..." : "";
  if (!name)
    return fks_refuse_line(error, file->path, 0, "has %d tables; name one with table: %s%s", file->n_blocks,
                           paths.text, more);
  return fks_refuse_line(error, file->path, 0, "has no table '%.200s' among its %d: %s%s", name,
                         file->n_blocks, paths.text, more);
}

fksjet_status fks_take_yoda(const fks_data_file *file, const fks_table_name *name, fks_arena *arena,
                            fks_table *table, fksjet_error *error) {
  if (name->column || name->qualifiers)
    return fks_refuse_line(error, file->path, 0,
                           "a YODA file has no columns or qualifiers; give table alone");
  const fks_yoda_block *best = NULL, *rival = NULL;
  int best_fit = 0;
  for (const fks_yoda_block *block = file->blocks; block < file->blocks + file->n_blocks; block++) {
    int fit = fit_of(block->path, name->table);
    if (fit > best_fit) {
      best = block;
      best_fit = fit;
      rival = NULL;
    } else if (fit && fit == best_fit) {
      rival = block;
    }
  }
  if (!best || (rival && !name->table))
    return refuse_name(file, name->table, error);
  if (rival)
    return fks_refuse_line(error, file->path, rival->line, "'%.100s' fits %.200s here and %.200s on line %d",
                           name->table, rival->path, best->path, best->line);
  table->name = best->path;
  return fks_read_yoda_block(best, arena, table, error);
}
