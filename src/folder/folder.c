#include "folder/folder.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define STAGING ".fksjet.staging"

/* An input by its identity, or a continued file by its name. */
typedef struct fks_spared_file {
  dev_t device;
  ino_t inode;
  const char *name;
  struct fks_spared_file *next;
} spared_file;

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place) {
  (void)about, (void)kind, (void)place;
  remove(path);
  return 0;
}

/* Unless renamings that failed still need it. */
static void remove_staging(const fks_folder *folder) {
  enum { OPEN_FOLDERS = 4 };
  if (folder->staging && !json_array_size(folder->manifest.moves))
    nftw(folder->staging, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

fksjet_status fks_folder_stage(fks_folder *folder, const char **staging, fksjet_error *error) {
  remove_staging(folder);
  *staging = folder->staging;
  if (mkdir(folder->staging, 0777) != 0)
    return fks_fail(error, FKSJET_FAILED, "cannot create %s: %s", folder->staging, strerror(errno));
  return FKSJET_OK;
}

/* An empty file would fit even on a full disk. Returns 0 or an errno. */
static int try_writing(const fks_folder *folder) {
  fks_staged_file probe = {0};
  FILE *out = NULL;
  remove_staging(folder);
  int cause = mkdir(folder->staging, 0777) ? errno : fks_stage_open(folder->staging, "probe", &probe, &out);
  if (out) {
    fputc('\n', out);
    cause = fks_stage_close(out);
  }
  fks_stage_discard(&probe);
  return cause;
}

fksjet_status fks_folder_open(fks_folder *folder, const char *path, uint64_t ticket, fksjet_error *error) {
  int cause = fks_make_folder(path);
  if (cause)
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot create the folder '%s': %s", path, strerror(cause));
  FKS_TRY(fks_folder_lock_take(path, ticket, &folder->lock, error));
  const char *staging = fks_arena_printf(&folder->arena, "%s/" STAGING, path),
             *copy = fks_arena_printf(&folder->arena, "%s", path);
  if (!staging || !copy)
    return fks_out_of_memory(error);
  FKS_TRY(fks_manifest_open(path, staging, &folder->manifest, error));
  folder->path = copy;
  folder->staging = staging;
  cause = try_writing(folder);
  return cause
             ? fks_fail(error, FKSJET_BAD_INPUT, "cannot write into the folder %s: %s", path, strerror(cause))
             : FKSJET_OK;
}

void fks_folder_close(fks_folder *folder) {
  remove_staging(folder);
  fks_manifest_release(&folder->manifest);
  fks_folder_lock_release(&folder->lock);
  fks_arena_release(&folder->arena);
  *folder = (fks_folder){0};
}

static bool spare(fks_folder *folder, spared_file **list, spared_file file) {
  spared_file *kept = fks_new(&folder->arena, spared_file, 1);
  if (!kept)
    return false;
  *kept = file;
  kept->next = *list;
  *list = kept;
  return true;
}

static bool spare_identity(fks_folder *folder, const char *path) {
  struct stat about;
  return stat(path, &about) != 0 ||
         spare(folder, &folder->inputs, (spared_file){.device = about.st_dev, .inode = about.st_ino});
}

bool fks_folder_spare_input(fks_folder *folder, const char *path) {
  char real[PATH_MAX];
  if (!realpath(path, real))
    return true;
  bool complete = spare_identity(folder, real);
  *strrchr(real, '/') = '\0';
  return complete && spare_identity(folder, real);
}

bool fks_folder_continue(fks_folder *folder, const char *name) {
  const char *copy = fks_arena_printf(&folder->arena, "%s", name);
  return copy && spare(folder, &folder->continued, (spared_file){.name = copy});
}

static bool has_identity_of_input(const fks_folder *folder, const char *path) {
  struct stat about;
  for (const spared_file *input = stat(path, &about) ? NULL : folder->inputs; input; input = input->next)
    if (input->device == about.st_dev && input->inode == about.st_ino)
      return true;
  return false;
}

static bool is_input(const fks_folder *folder, const char *name) {
  char path[PATH_MAX];
  if (!fks_join_path(folder->path, name, path))
    return false;
  bool itself = has_identity_of_input(folder, path);
  *strrchr(path, '/') = '\0';
  return itself || (strchr(name, '/') && has_identity_of_input(folder, path));
}

static const char *recorded(const json_t *files, const char *name) {
  return json_string_value(json_object_get(files, name));
}

static fks_proof proof_by(const fks_folder *folder, const json_t *files, const char *name) {
  char path[PATH_MAX];
  struct stat about;
  if (!fks_join_path(folder->path, name, path) || lstat(path, &about) != 0)
    return errno == ENOENT ? FKS_ABSENT : FKS_FOREIGN;
  if (!S_ISREG(about.st_mode) || is_input(folder, name))
    return FKS_FOREIGN;
  const char *print = recorded(files, name);
  if (print && *print && !strcmp(print, fks_fingerprint_of(path).text))
    return FKS_MADE;
  return fks_bears_mark(path, name) ? FKS_MARKED : FKS_FOREIGN;
}

fks_proof fks_folder_proof(const fks_folder *folder, const char *name) {
  return proof_by(folder, folder->manifest.files, name);
}

fksjet_status fks_folder_require(const fks_folder *folder, const char *name, fksjet_error *error) {
  if (fks_folder_proof(folder, name) != FKS_FOREIGN)
    return FKSJET_OK;
  return fks_fail(error, FKSJET_BAD_INPUT, "%s/%s is in the way, and %s; move it, or choose another folder",
                  folder->path, name,
                  is_input(folder, name) ? "is or lies beside a table that the card reads"
                                         : "is not a file as fksjet wrote it");
}

/* The keys of a JSON object serve as an ordered set of names. Returns whether there was memory. */
static bool add_entries(const char *root, const char *subfolder, bool (*wanted)(const char *),
                        json_t *names) {
  char path[PATH_MAX], name[PATH_MAX];
  struct dirent **entries = NULL;
  int count = fks_join_path(root, subfolder, path) ? scandir(path, &entries, NULL, alphasort) : -1;
  bool complete = count >= 0 || errno != ENOMEM;
  for (int k = 0; k < count; k++) {
    snprintf(name, sizeof name, "%s%s", subfolder, entries[k]->d_name);
    if (entries[k]->d_name[0] != '.' && (!wanted || wanted(name)))
      complete &= json_object_set_new_nocheck(names, name, json_null()) == 0;
    free(entries[k]);
  }
  free((void *)entries);
  return complete;
}

/* What may be ours: the manifest's names, and the known ones. NULL without memory. */
static json_t *list_candidates(const fks_folder *folder) {
  json_t *names = json_object();
  bool complete = json_object_update(names, folder->manifest.files) == 0;
  for (const char *const *subfolder = fks_known_subfolders; complete && *subfolder; subfolder++)
    complete = add_entries(folder->path, *subfolder, fks_is_known_name, names);
  if (complete)
    return names;
  json_decref(names);
  return NULL;
}

#define FOR_EACH_NAME(name, names)                                                                           \
  for (const char *(name) = json_object_iter_key(json_object_iter(names)); name;                             \
       (name) = json_object_iter_key(json_object_iter_next(names, json_object_key_to_iter(name))))

bool fks_folder_holds(const fks_folder *folder, unsigned roles) {
  json_t *names = list_candidates(folder);
  bool found = !names; /* the safer answer */
  FOR_EACH_NAME (name, names)
    found = found || ((fks_role_of(name) & roles) && fks_folder_proof(folder, name) >= FKS_MARKED);
  json_decref(names);
  return found;
}

/* A change in the making. */
typedef struct {
  json_t *staged, *subfolders; /* the second are the staged ones, with their slashes */
  json_t *leaving, *proven;    /* the second is their part of the manifest */
  unsigned roles;              /* of those that leave */
  bool for_good;
  char place[32]; /* the subfolder that takes them */
} plan;

static void release_plan(plan *p) {
  json_decref(p->staged);
  json_decref(p->subfolders);
  json_decref(p->leaving);
  json_decref(p->proven);
}

static bool list_staged(const fks_folder *folder, plan *p) {
  json_t *top = json_object();
  bool complete = top && add_entries(folder->staging, "", NULL, top);
  FOR_EACH_NAME (name, top) {
    char path[PATH_MAX], subfolder[PATH_MAX];
    struct stat about;
    snprintf(subfolder, sizeof subfolder, "%s/", name);
    if (fks_join_path(folder->staging, name, path) && stat(path, &about) == 0 && S_ISDIR(about.st_mode))
      complete &= json_object_set_new(p->subfolders, subfolder, json_null()) == 0 &&
                  add_entries(folder->staging, subfolder, NULL, p->staged);
    else
      complete &= json_object_set_new(p->staged, name, json_null()) == 0;
  }
  json_decref(top);
  return complete;
}

static bool is_continued(const fks_folder *folder, const char *name) {
  for (const spared_file *file = folder->continued; file; file = file->next)
    if (!strcmp(file->name, name))
      return true;
  return false;
}

static bool is_in_any(json_t *subfolders, const char *name) {
  FOR_EACH_NAME (subfolder, subfolders)
    if (!strncmp(name, subfolder, strlen(subfolder)))
      return true;
  return false;
}

/* A checkpoint has no fingerprint; the caller has read it, and says whether it is dear. */
static bool choose_leaving(const fks_folder *folder, fks_change change, plan *p) {
  json_t *names = list_candidates(folder);
  bool complete = names;
  p->for_good = change.dear;
  FOR_EACH_NAME (name, names) {
    fks_role role = fks_role_of(name);
    bool replaced = json_object_get(p->staged, name);
    bool concerned =
        replaced || (role & (change.leaving | change.outdated)) || is_in_any(p->subfolders, name);
    fks_proof proof = concerned && !is_continued(folder, name) ? fks_folder_proof(folder, name) : FKS_ABSENT;
    if (proof < FKS_MARKED || (proof == FKS_MADE && replaced && !(role & change.leaving)))
      continue;
    p->roles |= role;
    p->for_good |= proof == FKS_MARKED && role != FKS_ROLE_CHECKPOINT;
    complete &= json_object_set_new_nocheck(p->leaving, name, json_null()) == 0;
    if (proof == FKS_MADE)
      complete &= json_object_set(p->proven, name, json_object_get(folder->manifest.files, name)) == 0;
  }
  json_decref(names);
  return complete;
}

static bool exists(const fks_folder *folder, const char *name) {
  char path[PATH_MAX];
  struct stat about;
  return fks_join_path(folder->path, name, path) && lstat(path, &about) == 0;
}

static bool has_unrecorded_entries(const fks_folder *folder, const char *place) {
  char name[PATH_MAX];
  json_t *entries = json_object();
  bool found = !fks_join_path(place, ".fksjet.lock", name) || exists(folder, name);
  for (const char *const *subfolder = fks_known_subfolders; !found && *subfolder; subfolder++) {
    found = !fks_join_path(place, *subfolder, name) || !add_entries(folder->path, name, NULL, entries);
    name[strlen(name) - 1] = '\0';
    json_object_del(entries, name);
  }
  FOR_EACH_NAME (entry, entries)
    found = found || !recorded(folder->manifest.previous, entry);
  json_decref(entries);
  return found;
}

/* The subfolder of the last cheap run, if that is as it was left and nothing has been written there. */
static bool find_disposable(const fks_folder *folder, char place[static 32]) {
  json_t *files = folder->manifest.previous;
  const char *first = json_object_iter_key(json_object_iter(files));
  if (!first)
    return false;
  snprintf(place, 32, "%.*s", (int)strcspn(first, "/"), first);
  bool untouched = !has_unrecorded_entries(folder, place);
  FOR_EACH_NAME (name, files)
    untouched = untouched && proof_by(folder, files, name) == FKS_MADE;
  return untouched;
}

/* Its files go into the staging folder, which is emptied later, so that no kill leaves a part of them. */
static bool plan_disposal(fks_folder *folder, bool disposable) {
  char bin[PATH_MAX];
  json_t *files = disposable ? folder->manifest.previous : NULL;
  bool complete = true;
  FOR_EACH_NAME (name, files)
    complete = complete && fks_join_path(STAGING "/.discarded", name, bin) &&
               fks_manifest_plan(&folder->manifest, folder->path, name, bin, NULL);
  json_object_clear(folder->manifest.previous);
  return complete;
}

/* Returns whether the last cheap run makes way. */
static bool choose_place(const fks_folder *folder, plan *p) {
  if (!p->for_good && find_disposable(folder, p->place))
    return true;
  for (unsigned number = 1;; number++) {
    snprintf(p->place, sizeof p->place, "%s-%u", p->for_good ? "set-aside" : "previous", number);
    if (!p->for_good && number == 1)
      *strchr(p->place, '-') = '\0';
    if (!exists(folder, p->place))
      return false;
  }
}

static plan new_plan(void) {
  return (plan){.staged = json_object(),
                .subfolders = json_object(),
                .leaving = json_object(),
                .proven = json_object()};
}

fksjet_status fks_folder_announce(fks_folder *folder, fks_change change, fks_aside *aside,
                                  fksjet_error *error) {
  plan p = new_plan();
  bool complete = p.leaving && choose_leaving(folder, change, &p);
  release_plan(&p);
  *aside = (fks_aside){.for_good = p.for_good, .roles = p.roles};
  folder->pending = change;
  if (complete && p.roles) {
    choose_place(folder, &p);
    aside->path = folder->announced = fks_arena_printf(&folder->arena, "%s/%s", folder->path, p.place);
    complete = aside->path;
  }
  return complete ? FKSJET_OK : fks_out_of_memory(error);
}

static bool record(json_t *files, const char *name, const char *root, const char *file) {
  char path[PATH_MAX];
  return fks_join_path(root, file, path) &&
         json_object_set_new(files, name, json_string(fks_fingerprint_of(path).text)) == 0;
}

static bool plan_moves(fks_folder *folder, plan *p) {
  fks_manifest *manifest = &folder->manifest;
  char other[PATH_MAX];
  bool disposable = p->roles && choose_place(folder, p);
  bool complete = !p->roles || p->for_good || plan_disposal(folder, disposable);
  FOR_EACH_NAME (name, p->leaving) {
    complete = complete && fks_join_path(p->place, name, other) &&
               fks_manifest_plan(manifest, folder->path, name, other, NULL) &&
               (p->for_good || record(manifest->previous, other, folder->path, name));
    json_object_del(manifest->files, name);
  }
  if (json_object_size(p->proven))
    complete = complete && fks_join_path(p->place, FKS_MANIFEST_FILE, other) &&
               fks_manifest_plan(manifest, folder->path, STAGING "/" FKS_MANIFEST_FILE, other, NULL) &&
               (p->for_good || record(manifest->previous, other, folder->staging, FKS_MANIFEST_FILE));
  FOR_EACH_NAME (name, p->staged)
    complete = complete && fks_join_path(STAGING, name, other) &&
               fks_manifest_plan(manifest, folder->path, other, name, recorded(manifest->files, name)) &&
               record(manifest->files, name, folder->staging, name);
  if (!complete)
    json_array_clear(manifest->moves);
  return complete;
}

static bool tell(fks_folder *folder, const plan *p) {
  char path[PATH_MAX];
  if (fks_join_path(folder->path, p->place, path) && folder->announced && !strcmp(path, folder->announced))
    return true;
  folder->notice_warns = p->for_good;
  folder->notice = fks_arena_printf(&folder->arena, "the earlier %s in %s",
                                    p->roles == FKS_ROLE_EXPORT  ? "exports are now"
                                    : p->roles & FKS_ROLE_RESULT ? "result is now"
                                                                 : "files are now",
                                    path);
  return folder->notice;
}

static fksjet_status carry_out(fks_folder *folder, fks_change change, plan *p, fksjet_error *error) {
  if (!p->staged || !p->subfolders || !p->leaving || !list_staged(folder, p) ||
      !choose_leaving(folder, change, p))
    return fks_out_of_memory(error);
  FOR_EACH_NAME (name, p->staged)
    FKS_TRY(fks_folder_require(folder, name, error));
  if (!p->roles && !json_object_size(p->staged))
    return FKSJET_OK;
  if (json_object_size(p->proven))
    FKS_TRY(fks_manifest_stage(p->proven, folder->staging, error));
  if (!plan_moves(folder, p))
    return fks_out_of_memory(error);
  FKS_TRY(fks_manifest_commit(&folder->manifest, folder->path, folder->staging, error));
  return !p->roles || tell(folder, p) ? FKSJET_OK : fks_out_of_memory(error);
}

fksjet_status fks_folder_publish(fks_folder *folder, fks_change change, fksjet_error *error) {
  plan p = new_plan();
  fksjet_status status = carry_out(folder, change, &p, error);
  release_plan(&p);
  folder->announced = NULL;
  return status;
}

fksjet_status fks_folder_claim(fks_folder *folder, fksjet_error *error) {
  if (folder->pending.leaving)
    FKS_TRY(fks_folder_publish(folder, folder->pending, error));
  folder->pending = (fks_change){0};
  return FKSJET_OK;
}

fksjet_status fks_folder_replace(fks_folder *folder, const char *name, fks_staged_file *file,
                                 fksjet_error *error) {
  FKS_TRY(fks_folder_claim(folder, error));
  FKS_TRY(fks_folder_require(folder, name, error));
  int cause = fks_join_path(folder->path, name, file->path) ? fks_stage_publish(file) : errno;
  if (cause)
    return fks_fail(error, FKSJET_FAILED, "cannot replace %s: %s", file->path, strerror(cause));
  fks_sync_folder(folder->path);
  return FKSJET_OK;
}
