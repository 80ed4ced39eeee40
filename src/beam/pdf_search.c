#include "beam/pdf_search.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/system.h"
#include "base/words.h"
#include "beam/lines.h"

enum { N_OWN_FOLDERS = 6 };

static const char bundled_sets[] = "share/fksjet/pdfs";

/* Takes a path that was just allocated. */
static bool add_folder(fks_pdf_folders *folders, const char *path) {
  folders->paths[folders->count++] = path;
  return path != NULL;
}

static bool add_listed(fks_pdf_folders *folders, const char *list, fks_arena *arena) {
  for (list += strspn(list, ":"); *list; list += strspn(list, ":")) {
    int length = (int)strcspn(list, ":");
    if (!add_folder(folders, fks_arena_printf(arena, "%.*s", length, list)))
      return false;
    list += length;
  }
  return true;
}

static bool add_under_variable(fks_pdf_folders *folders, const char *variable, const char *folder,
                               fks_arena *arena) {
  const char *prefix = getenv(variable);
  return !prefix || !*prefix || add_folder(folders, fks_arena_printf(arena, "%s/%s", prefix, folder));
}

static bool add_prefixes(fks_pdf_folders *folders, fks_arena *arena) {
  return add_under_variable(folders, "CONDA_PREFIX", "share/LHAPDF", arena) &&
         add_under_variable(folders, "HOME", FKS_PDF_HOME_FOLDER, arena) &&
         add_folder(folders, "/usr/local/share/LHAPDF") && add_folder(folders, "/usr/share/LHAPDF");
}

/* An installation has them beside bin and lib, where the library may lie one folder deeper. Only a build
 * that is not installed turns to the source tree. */
static bool add_bundled(fks_pdf_folders *folders, fks_arena *arena) {
  char own[PATH_MAX], installed[PATH_MAX];
  if (!fks_find_own_folder(own))
    return add_folder(folders, FKSJET_BUNDLED_PDFS);
  const char *places[] = {fks_arena_printf(arena, "%s/../%s", own, bundled_sets),
                          fks_arena_printf(arena, "%s/../../%s", own, bundled_sets)};
  for (int i = 0; i < 2; i++)
    if (places[i] && realpath(places[i], installed))
      return add_folder(folders, fks_arena_printf(arena, "%s", installed));
  return add_folder(folders, places[0]) && add_folder(folders, FKSJET_BUNDLED_PDFS);
}

fksjet_status fks_pdf_list_folders(fks_arena *arena, fks_pdf_folders *folders, fksjet_error *error) {
  const char *list = getenv("LHAPDF_DATA_PATH");
  list = list ? list : getenv("LHAPATH");
  list = list ? list : "";
  size_t length = strlen(list);
  bool without_prefixes = length >= 2 && strcmp(list + length - 2, "::") == 0;
  *folders = (fks_pdf_folders){.paths = fks_new(arena, const char *, length / 2 + 1 + N_OWN_FOLDERS)};
  bool made = folders->paths && add_listed(folders, list, arena) &&
              (without_prefixes || add_prefixes(folders, arena)) && add_bundled(folders, arena);
  return made ? FKSJET_OK : fks_out_of_memory(error);
}

fksjet_status fks_pdf_find_file(const fks_pdf_folders *folders, const char *file, fks_arena *arena,
                                const char **path, fksjet_error *error) {
  for (int i = 0; i < folders->count; i++) {
    *path = fks_arena_printf(arena, "%s/%s", folders->paths[i], file);
    if (!*path)
      return fks_out_of_memory(error);
    if (access(*path, F_OK) == 0)
      return FKSJET_OK;
  }
  *path = NULL;
  return FKSJET_OK;
}

bool fks_pdf_is_set_name(const char *name) {
  size_t length = 0;
  while (fks_is_letter(name[length]) || (name[length] && strchr("0123456789_-+.", name[length])))
    length++;
  return !name[length] && length <= FKS_PDF_MAX_NAME && !strchr("-.", name[0]) &&
         strspn(name, "0123456789") < length;
}

bool fks_pdf_folder_has_set(const char *folder, const char *name) {
  char info[PATH_MAX];
  return snprintf(info, sizeof info, "%s/%s/%s.info", folder, name, name) < PATH_MAX &&
         access(info, F_OK) == 0;
}

static int common_start(const char *a, const char *b) {
  int length = 0;
  while (a[length] && fks_lower(a[length]) == fks_lower(b[length]))
    length++;
  return length;
}

/* The set that the name is a slip for, or else the one that begins most like it. May be NULL. */
static const char *nearest_set(const fks_pdf_folders *folders, const char *name, fks_arena *arena) {
  fks_suggestion slip = {.word = name};
  const char *relative = NULL;
  for (int i = 0; i < folders->count; i++) {
    DIR *folder = opendir(folders->paths[i]);
    if (!folder)
      continue;
    for (const struct dirent *entry; (entry = readdir(folder));) {
      const char *set = fks_pdf_folder_has_set(folders->paths[i], entry->d_name)
                            ? fks_arena_printf(arena, "%s", entry->d_name)
                            : NULL;
      if (!set)
        continue;
      fks_suggest(&slip, set);
      if (common_start(name, set) > (relative ? common_start(name, relative) : 1))
        relative = set;
    }
    closedir(folder);
  }
  return slip.nearest ? slip.nearest : relative;
}

/* Completes the message of a search that found nothing. */
static fksjet_status name_the_folders(const fks_pdf_folders *folders, fksjet_error *error) {
  for (int i = 0; error && i < folders->count; i++) {
    size_t used = strlen(error->message);
    snprintf(error->message + used, sizeof error->message - used, "%s%s",
             i ? ", " : "; LHAPDF_DATA_PATH adds to the folders searched: ", folders->paths[i]);
  }
  return FKSJET_BAD_INPUT;
}

fksjet_status fks_pdf_find_set(const fks_pdf_folders *folders, const char *name, fks_arena *arena,
                               const char **info_path, fksjet_error *error) {
  const char *info = fks_arena_printf(arena, "%s/%s.info", name, name);
  if (!info)
    return fks_out_of_memory(error);
  FKS_TRY(fks_pdf_find_file(folders, info, arena, info_path, error));
  if (*info_path)
    return FKSJET_OK;
  const char *nearest = nearest_set(folders, name, arena);
  if (nearest)
    fks_error_set(error, FKSJET_BAD_INPUT, "there is no PDF set '%.200s' (the nearest is '%s')", name,
                  nearest);
  else
    fks_error_set(error, FKSJET_BAD_INPUT, "there is no PDF set '%.200s'", name);
  if (error && fks_pdf_is_set_name(name)) {
    size_t used = strlen(error->message);
    snprintf(error->message + used, sizeof error->message - used,
             "; if LHAPDF has it, `fksjet pdf install %s` fetches it", name);
  }
  return name_the_folders(folders, error);
}

typedef struct {
  double first_number; /* -1 while there is none */
  fks_line name;
} index_entry;

/* Keeps the entry with the largest first number that is not above `number`. */
static fksjet_status search_index(fks_text text, int number, index_entry *best, fksjet_error *error) {
  for (fks_line line; fks_text_next_line(&text, &line);) {
    double first;
    if (!fks_line_next_number(&line, &first) || line.next == line.end)
      return fks_text_fail(&text, error, "expected a number and the name of a set");
    if (first <= number && first > best->first_number)
      *best = (index_entry){first, fks_line_next_word(&line)};
  }
  return FKSJET_OK;
}

fksjet_status fks_pdf_find_number(const fks_pdf_folders *folders, int number, fks_arena *arena,
                                  const char **name, int *member, fksjet_error *error) {
  index_entry best = {.first_number = -1};
  for (int i = 0; i < folders->count; i++) {
    const char *path;
    fks_text text;
    FKS_TRY(
        fks_pdf_find_file(&(fks_pdf_folders){1, folders->paths + i}, "pdfsets.index", arena, &path, error));
    if (!path)
      continue;
    FKS_TRY(fks_text_read(path, arena, &text, error));
    FKS_TRY(search_index(text, number, &best, error));
  }
  if (!best.name.next) {
    fks_error_set(error, FKSJET_BAD_INPUT, "no pdfsets.index has the LHAPDF number %d", number);
    return name_the_folders(folders, error);
  }
  *member = number - (int)best.first_number;
  *name = fks_arena_printf(arena, "%.*s", (int)(best.name.end - best.name.next), best.name.next);
  return *name ? FKSJET_OK : fks_out_of_memory(error);
}
