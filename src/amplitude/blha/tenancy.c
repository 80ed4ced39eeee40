#include "amplitude/blha/tenancy.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct tenancy {
  char *path;
  struct stat file; /* zeros for a name that the loader has searched for */
  fks_blha_library library;
  char *terms, *answer; /* NULL unless it has been started */
  char *own_parameters;
  int runs;
  struct tenancy *next;
} tenancy;

/* Process-wide, like the libraries. */
static tenancy *tenancies;
static pthread_mutex_t tenancy_lock = PTHREAD_MUTEX_INITIALIZER;

static void *handle_if_loaded(const char *path) {
  return dlopen(path, RTLD_NOW | RTLD_NOLOAD);
}

static tenancy *find(const char *path) {
  void *handle = handle_if_loaded(path);
  if (!handle)
    return NULL;
  dlclose(handle);
  tenancy *found = tenancies;
  while (found && found->library.handle != handle)
    found = found->next;
  return found;
}

static void forget_terms(tenancy *t) {
  free(t->terms);
  free(t->answer);
  t->terms = t->answer = NULL;
}

static void discard(tenancy *t) {
  forget_terms(t);
  free(t->path);
  free(t->own_parameters);
  free(t);
}

/* All of them, as providers may share libraries. The loader keeps one that something else still needs. */
static void unload_idle(void) {
  for (tenancy **link = &tenancies, *t; (t = *link);) {
    if (!t->runs) {
      forget_terms(t);
      dlclose(t->library.handle);
      t->library.handle = handle_if_loaded(t->path);
    }
    if (t->library.handle) {
      link = &t->next;
    } else {
      *link = t->next;
      discard(t);
    }
  }
}

static struct stat file_at(const char *path) {
  struct stat file;
  return strchr(path, '/') && stat(path, &file) == 0 ? file : (struct stat){0};
}

static bool is_same_file(const tenancy *t) {
  struct stat now = file_at(t->path);
  return now.st_ino == t->file.st_ino && now.st_size == t->file.st_size &&
         now.st_mtim.tv_sec == t->file.st_mtim.tv_sec && now.st_mtim.tv_nsec == t->file.st_mtim.tv_nsec;
}

static fksjet_status load(const char *path, tenancy **made, fksjet_error *error) {
  tenancy *t = calloc(1, sizeof *t);
  if (!t)
    return fks_out_of_memory(error);
  *t =
      (tenancy){.path = strdup(path), .file = file_at(path), .own_parameters = strdup(""), .next = tenancies};
  fksjet_status status =
      t->path && t->own_parameters ? fks_blha_load(path, &t->library, error) : fks_out_of_memory(error);
  if (status == FKSJET_OK)
    *made = tenancies = t;
  else
    discard(t);
  return status;
}

static fksjet_status start_anew(const fks_blha_request *request, const char *path, tenancy **started,
                                fksjet_error *error) {
  unload_idle();
  tenancy *t = find(path);
  if (!t)
    FKS_TRY(load(path, &t, error));
  if (!is_same_file(t) || (*t->own_parameters && strcmp(t->own_parameters, request->own_parameters) != 0))
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s cannot be unloaded, and an earlier run had %s; make this run in a new process", path,
                    is_same_file(t) ? "other loops.parameters" : "another version of that file");
  char *names = strdup(request->own_parameters);
  if (!names)
    return fks_out_of_memory(error);
  free(t->own_parameters);
  t->own_parameters = names;
  const char *answer;
  FKS_TRY(request->start(request->context, &t->library, &answer));
  t->answer = strdup(answer);
  t->terms = t->answer ? strdup(request->terms) : NULL;
  *started = t;
  return t->terms ? FKSJET_OK : fks_out_of_memory(error);
}

static void leave(void *held) {
  pthread_mutex_lock(&tenancy_lock);
  ((tenancy *)held)->runs--;
  pthread_mutex_unlock(&tenancy_lock);
}

static fksjet_status hold(const fks_blha_request *request, fks_arena *arena, tenancy **held,
                          fksjet_error *error) {
  /* The loader would take a relative path for the one that it has met in another working folder. */
  char real[PATH_MAX];
  const char *path = strchr(request->path, '/') && realpath(request->path, real) ? real : request->path;
  tenancy *t = find(path);
  bool serves = t && t->terms && !strcmp(t->terms, request->terms) && is_same_file(t);
  if (!serves && t && t->runs)
    return fks_fail(
        error, FKSJET_BAD_INPUT,
        "%s serves another run of this process, with other processes or parameters; finish or free "
        "that run first, or make this one in a new process",
        request->path);
  if (!serves)
    FKS_TRY(start_anew(request, path, &t, error));
  if (!fks_arena_defer(arena, leave, t))
    return fks_out_of_memory(error);
  t->runs++;
  *held = t;
  return FKSJET_OK;
}

fksjet_status fks_blha_hold(const fks_blha_request *request, fks_arena *arena, fks_blha_library *library,
                            const char **answer, fksjet_error *error) {
  tenancy *held = NULL;
  pthread_mutex_lock(&tenancy_lock);
  fksjet_status status = hold(request, arena, &held, error);
  if (status == FKSJET_OK) {
    *library = held->library;
    *answer = held->answer;
  }
  pthread_mutex_unlock(&tenancy_lock);
  return status;
}
