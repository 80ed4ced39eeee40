#include "folder/manifest.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/files.h"

static const char NAME[] = FKS_MANIFEST_FILE;

enum { FORMAT = 1 };

static bool stays_inside(const char *name) {
  if (!name || !*name || *name == '/')
    return false;
  for (const char *dots = name; (dots = strstr(dots, "..")); dots++)
    if ((dots == name || dots[-1] == '/') && (!dots[2] || dots[2] == '/'))
      return false;
  return true;
}

static const char *text_at(const json_t *object, const char *key) {
  return json_string_value(json_object_get(object, key));
}

static bool is_list_of_files(json_t *files) {
  for (void *at = json_object_iter(files); at; at = json_object_iter_next(files, at))
    if (!stays_inside(json_object_iter_key(at)) || !json_is_string(json_object_iter_value(at)))
      return false;
  return json_is_object(files);
}

static bool is_list_of_moves(const json_t *moves) {
  for (size_t k = 0; k < json_array_size(moves); k++)
    if (!stays_inside(text_at(json_array_get(moves, k), "from")) ||
        !stays_inside(text_at(json_array_get(moves, k), "to")))
      return false;
  return json_is_array(moves);
}

/* Removes the subfolders on the way to `name` that are empty. */
static void prune_subfolders(const char *folder, const char *name) {
  char path[PATH_MAX];
  if (!fks_join_path(folder, name, path))
    return;
  for (char *slash; (slash = strrchr(path + strlen(folder) + 1, '/'));) {
    *slash = '\0';
    if (rmdir(path) != 0)
      return;
  }
}

/* Returns 0 or an errno: ESTALE if it has been made already, or its files are no longer those of the plan. */
static int make_move(const char *folder, const json_t *move) {
  char from[PATH_MAX], to[PATH_MAX];
  const char *over = text_at(move, "over");
  struct stat about;
  if (!fks_join_path(folder, text_at(move, "from"), from) || !fks_join_path(folder, text_at(move, "to"), to))
    return errno;
  if (lstat(from, &about) != 0 || about.st_size != json_integer_value(json_object_get(move, "size")) ||
      (lstat(to, &about) == 0 && (!over || strcmp(over, fks_fingerprint_of(to).text) != 0)))
    return ESTALE;
  char parent[PATH_MAX];
  snprintf(parent, sizeof parent, "%.*s", (int)(strrchr(to, '/') - to), to);
  int cause = fks_make_folder(parent);
  if (cause || rename(from, to) != 0)
    return cause ? cause : errno;
  if (text_at(move, "from")[0] != '.') /* the staging folder stays */
    prune_subfolders(folder, text_at(move, "from"));
  return 0;
}

static fksjet_status make_moves(const fks_manifest *manifest, const char *folder, bool again,
                                fksjet_error *error) {
  for (size_t k = 0; k < json_array_size(manifest->moves); k++) {
    const json_t *move = json_array_get(manifest->moves, k);
    int cause = make_move(folder, move);
    if (cause && !(again && cause == ESTALE))
      return fks_fail(error, FKSJET_FAILED, "in %s, cannot rename %s to %s: %s", folder,
                      text_at(move, "from"), text_at(move, "to"),
                      cause == ESTALE ? "another program has changed them" : strerror(cause));
  }
  return FKSJET_OK;
}

static fksjet_status save(const fks_manifest *manifest, const char *folder, const char *staging,
                          fksjet_error *error) {
  json_t *root = json_pack("{si sO sO sO}", "format", FORMAT, "files", manifest->files, "previous",
                           manifest->previous, "moves", manifest->moves);
  if (!root)
    return fks_out_of_memory(error);
  fks_staged_file file = {0};
  FILE *out = NULL;
  int cause = fks_make_folder(staging);
  cause = cause ? cause : fks_stage_open(staging, NAME, &file, &out);
  if (out) {
    bool whole = json_dumpf(root, out, JSON_INDENT(1)) == 0;
    cause = fks_stage_close(out);
    cause = cause || whole ? cause : ENOMEM;
  }
  json_decref(root);
  if (!cause)
    cause = fks_join_path(folder, NAME, file.path) ? fks_stage_publish(&file) : errno;
  fks_stage_discard(&file);
  fks_sync_folder(folder);
  return cause ? fks_fail(error, FKSJET_FAILED, "cannot write %s/%s: %s", folder, NAME, strerror(cause))
               : FKSJET_OK;
}

fksjet_status fks_manifest_stage(json_t *files, const char *staging, fksjet_error *error) {
  fks_manifest manifest = {json_incref(files), json_object(), json_array()};
  fksjet_status status = save(&manifest, staging, staging, error);
  fks_manifest_release(&manifest);
  return status;
}

fksjet_status fks_manifest_open(const char *folder, const char *staging, fks_manifest *manifest,
                                fksjet_error *error) {
  char path[PATH_MAX];
  json_t *root = fks_join_path(folder, NAME, path) ? json_load_file(path, 0, NULL) : NULL;
  json_int_t format = json_integer_value(json_object_get(root, "format"));
  fks_manifest found = {json_object_get(root, "files"), json_object_get(root, "previous"),
                        json_object_get(root, "moves")};
  if (format == FORMAT && is_list_of_files(found.files) && is_list_of_files(found.previous) &&
      is_list_of_moves(found.moves))
    *manifest =
        (fks_manifest){json_incref(found.files), json_incref(found.previous), json_incref(found.moves)};
  else
    *manifest = (fks_manifest){json_object(), json_object(), json_array()};
  json_decref(root);
  if (format > FORMAT)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s is of format %lld, and this version reads format %d", path,
                    (long long)format, FORMAT);
  if (!manifest->files || !manifest->previous || !manifest->moves)
    return fks_out_of_memory(error);
  if (!json_array_size(manifest->moves))
    return FKSJET_OK;
  FKS_TRY(make_moves(manifest, folder, true, error));
  json_array_clear(manifest->moves);
  return save(manifest, folder, staging, error);
}

void fks_manifest_release(fks_manifest *manifest) {
  json_decref(manifest->files);
  json_decref(manifest->previous);
  json_decref(manifest->moves);
  *manifest = (fks_manifest){0};
}

bool fks_manifest_plan(fks_manifest *manifest, const char *folder, const char *from, const char *to,
                       const char *over) {
  char path[PATH_MAX];
  struct stat about;
  json_int_t size = fks_join_path(folder, from, path) && lstat(path, &about) == 0 ? about.st_size : -1;
  json_t *move = json_pack("{ss sI ss ss*}", "from", from, "size", size, "to", to, "over", over);
  return json_array_append_new(manifest->moves, move) == 0;
}

fksjet_status fks_manifest_commit(fks_manifest *manifest, const char *folder, const char *staging,
                                  fksjet_error *error) {
  fksjet_status status = save(manifest, folder, staging, error);
  if (status != FKSJET_OK)
    json_array_clear(manifest->moves);
  FKS_TRY(status);
  FKS_TRY(make_moves(manifest, folder, false, error));
  json_array_clear(manifest->moves);
  return save(manifest, folder, staging, error);
}
