#include "data/file.h"

#include <dirent.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

#include "base/text.h"

#define PATH_VARIABLE "FKSJET_DATA_PATH"

/* Sets *found if there is a file at `path`, or a gzipped one. A NULL path is a failed allocation. */
static fksjet_status try_path(const char *path, fks_arena *arena, const char **found, fksjet_error *error) {
  const char *candidates[] = {path, path ? fks_arena_printf(arena, "%s.gz", path) : NULL};
  if (!candidates[1])
    return fks_out_of_memory(error);
  for (int i = 0; i < 2; i++) {
    struct stat about;
    if (stat(candidates[i], &about) != 0 || S_ISDIR(about.st_mode))
      continue;
    if (*found)
      return fks_refuse_line(error, *found, 0,
                             "%s has the same name; put its folder before the one that is meant",
                             candidates[i]);
    *found = candidates[i];
    break;
  }
  return FKSJET_OK;
}

/* In the folder, or else in one of those inside it. */
static fksjet_status search_folder(const char *folder, const char *name, fks_arena *arena, const char **found,
                                   fksjet_error *error) {
  FKS_TRY(try_path(fks_arena_printf(arena, "%s/%s", folder, name), arena, found, error));
  DIR *listing = *found ? NULL : opendir(folder);
  if (!listing)
    return FKSJET_OK;
  fksjet_status status = FKSJET_OK;
  for (const struct dirent *entry; status == FKSJET_OK && (entry = readdir(listing));)
    if (entry->d_name[0] != '.' && entry->d_type != DT_REG)
      status =
          try_path(fks_arena_printf(arena, "%s/%s/%s", folder, entry->d_name, name), arena, found, error);
  closedir(listing);
  return status;
}

static fksjet_status find_file(fks_data_shelf *shelf, fks_data_file *file, fksjet_error *error) {
  fks_arena *arena = &shelf->arena;
  const char *beside_card = fks_card_path(shelf->card, file->name, arena);
  FKS_TRY(try_path(beside_card, arena, &file->path, error));
  const char *folders = getenv(PATH_VARIABLE);
  for (const char *at = folders; !file->path && *file->name != '/' && at && *at; at += *at == ':') {
    size_t length = strcspn(at, ":");
    const char *folder = fks_arena_printf(arena, "%.*s", (int)length, at);
    if (!folder)
      return fks_out_of_memory(error);
    if (length)
      FKS_TRY(search_folder(folder, file->name, arena, &file->path, error));
    at += length;
  }
  if (file->path)
    return FKSJET_OK;
  if (*file->name == '/')
    return fks_refuse_line(error, beside_card, 0, "no such file");
  return fks_refuse_line(error, beside_card, 0,
                         "no such file, and none in the folders of " PATH_VARIABLE " (%s)",
                         folders && *folders ? folders : "not set");
}

/* To the end, or to one byte more than the limit. False when memory runs out. */
static bool read_stream(gzFile in, char **bytes, size_t *size) {
  for (size_t room = 1 << 20;; room *= 4) {
    char *larger = realloc(*bytes, room + 1);
    if (!larger)
      return false;
    *bytes = larger;
    int count = gzread(in, larger + *size, (unsigned)(room + 1 - *size));
    *size += count > 0 ? (size_t)count : 0;
    if (*size <= room || room >= FKS_MAX_DATA_BYTES)
      return true;
  }
}

/* zlib passes on a file that is not gzipped as it is. The caller frees *bytes. */
static fksjet_status read_bytes(const char *path, char **bytes, size_t *size, fksjet_error *error) {
  gzFile in = gzopen(path, "rbe");
  if (!in)
    return fks_refuse_line(error, path, 0, "cannot be read: %s", strerror(errno));
  bool enough = read_stream(in, bytes, size);
  int failure = errno, code;
  gzerror(in, &code);
  gzclose(in);
  if (!enough)
    return fks_out_of_memory(error);
  if (code != Z_OK)
    return fks_refuse_line(error, path, 0, "cannot be read: %s",
                           code == Z_ERRNO ? strerror(failure) : "the gzip stream is damaged or cut short");
  if (*size > FKS_MAX_DATA_BYTES)
    return fks_refuse_line(error, path, 0, "is larger than the limit of %d bytes", FKS_MAX_DATA_BYTES);
  return FKSJET_OK;
}

fksjet_status fks_parse_data_file(const char *bytes, size_t size, fks_arena *arena, fks_data_file *file,
                                  fksjet_error *error) {
  fks_decoded_text decoded;
  FKS_TRY(fks_decode_text(bytes, size, file->path, arena, &decoded, error));
  if (strstr(decoded.text, "\u00A0")) /* rare, and the search is much the quicker */
    fks_replace_unicode_blanks(decoded.text);
  FKS_TRY(fks_index_yoda(decoded.text, arena, file, error));
  return file->blocks ? FKSJET_OK : fks_load_hepdata(decoded.text, arena, file, error);
}

static fksjet_status check_finite(const fks_table *table, const fks_row *row, fksjet_error *error) {
  bool finite = isfinite(row->value);
  for (const fks_shift *shift = row->shifts; shift && shift < row->shifts + row->n_shifts; shift++)
    finite &= isfinite(shift->down) && isfinite(shift->up);
  return finite || isnan(row->value)
             ? FKSJET_OK
             : fks_refuse_line(error, table->file, row->line, "the value or its error is infinite");
}

fksjet_status fks_take_table(const fks_data_file *file, const fks_table_name *name, fks_arena *arena,
                             fks_table *table, fksjet_error *error) {
  *table = (fks_table){.file = file->path};
  FKS_TRY((file->blocks ? fks_take_yoda : fks_take_hepdata)(file, name, arena, table, error));
  for (fks_row *row = table->rows; row < table->rows + table->n_rows; row++) {
    FKS_TRY(fks_defer_fault(check_finite(table, row, error), row, arena, error));
    for (int axis = 0; axis < table->n_axes; axis++)
      if (row->spans[axis].low > row->spans[axis].high)
        return fks_refuse_line(error, file->path, row->line,
                               "the bin's lower edge, %g, is above its upper, %g", row->spans[axis].low,
                               row->spans[axis].high);
  }
  return FKSJET_OK;
}

static fksjet_status add_file(fks_data_shelf *shelf, const char *name, fksjet_error *error) {
  fks_data_file *file = fks_new(&shelf->arena, fks_data_file, 1);
  if (!file)
    return fks_out_of_memory(error);
  *file = (fks_data_file){.name = name, .next = shelf->files};
  shelf->files = file;
  FKS_TRY(find_file(shelf, file, error));
  char *bytes = NULL;
  size_t size = 0;
  fksjet_status status = read_bytes(file->path, &bytes, &size, error);
  if (status == FKSJET_OK)
    status = fks_parse_data_file(bytes, size, &shelf->arena, file, error);
  free(bytes);
  return status;
}

fksjet_status fks_open_table(fks_data_shelf *shelf, const fks_table_name *name, fks_arena *arena,
                             fks_table *table, fksjet_error *error) {
  const fks_data_file *file = shelf->files;
  while (file && strcmp(file->name, name->file) != 0)
    file = file->next;
  if (!file)
    FKS_TRY(add_file(shelf, name->file, error));
  return fks_take_table(file ? file : shelf->files, name, arena, table, error);
}
