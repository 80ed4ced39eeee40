#include "output/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <locale.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "output/formats.h"

/* In the order of renaming: the numbers are the last thing to be replaced. */
static const struct {
  const char *name;
  fks_format *format;
} files[] = {{"report.html", fks_write_report}, {"result.json", fks_write_json}};

enum { N_FILES = sizeof files / sizeof *files };

typedef struct {
  char path[PATH_MAX];
  char temporary[PATH_MAX]; /* empty unless that file exists and is ours */
} staged_file;

/* The static functions return 0 or an errno. */

static int emit(fks_format *format, const fks_result *result, FILE *out) {
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  if (!plain)
    return ENOMEM;
  locale_t callers = uselocale(plain);
  errno = 0;
  int cause = format(result, out) ? 0 : ENOMEM;
  if (fflush(out) != 0 || ferror(out))
    cause = errno ? errno : EIO;
  uselocale(callers);
  freelocale(plain);
  return cause;
}

/* Not mkstemp, whose files are private whatever the umask. */
static int open_temporary(const char *folder, const char *name, staged_file *file, FILE **out) {
  struct stat existing;
  snprintf(file->path, PATH_MAX, "%s/%s", folder, name);
  if (lstat(file->path, &existing) == 0 && S_ISDIR(existing.st_mode))
    return EISDIR;
  for (unsigned attempt = 0;; attempt++) {
    char path[PATH_MAX];
    if (snprintf(path, PATH_MAX, "%s/.%s.%ld.%u", folder, name, (long)getpid(), attempt) >= PATH_MAX)
      return ENAMETOOLONG;
    *out = fopen(path, "wxe");
    if (*out) {
      memcpy(file->temporary, path, PATH_MAX);
      return 0;
    }
    if (errno != EEXIST)
      return errno;
  }
}

static int stage(const char *folder, const char *name, fks_format *format, const fks_result *result,
                 staged_file *file) {
  FILE *out = NULL;
  int cause = open_temporary(folder, name, file, &out);
  if (!out)
    return cause;
  cause = emit(format, result, out);
  if (!cause && fsync(fileno(out)) != 0)
    cause = errno;
  if (fclose(out) != 0 && !cause)
    cause = errno;
  return cause;
}

static int publish(staged_file *file) {
  if (rename(file->temporary, file->path) != 0)
    return errno;
  file->temporary[0] = '\0';
  return 0;
}

static void discard(const staged_file *file) {
  if (file->temporary[0])
    unlink(file->temporary);
}

/* Makes the renaming durable where the file system can; the files are whole either way. */
static void sync_folder(const char *folder) {
  int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0)
    return;
  fsync(descriptor);
  close(descriptor);
}

static int make_folder(const char *path) {
  struct stat existing;
  if (mkdir(path, 0777) == 0)
    return 0;
  int cause = errno;
  if (stat(path, &existing) != 0)
    return cause;
  return S_ISDIR(existing.st_mode) ? 0 : ENOTDIR;
}

static int make_folder_and_parents(const char *folder) {
  char path[PATH_MAX];
  if (snprintf(path, PATH_MAX, "%s", folder) >= PATH_MAX)
    return ENAMETOOLONG;
  for (char *slash = strchr(path + strspn(path, "/"), '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    int cause = make_folder(path);
    if (cause)
      return cause;
    *slash = '/';
  }
  return make_folder(path);
}

/* An empty file would fit even on a full disk. */
static bool write_probe(const fks_result *result, FILE *out) {
  (void)result;
  fputc('\n', out);
  return true;
}

fksjet_status fks_output_prepare(const char *folder, fksjet_error *error) {
  int cause = make_folder_and_parents(folder);
  if (cause)
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot create the folder '%s': %s", folder, strerror(cause));
  for (int i = 0; i < N_FILES; i++) {
    staged_file probe = {0};
    cause = stage(folder, files[i].name, write_probe, NULL, &probe);
    discard(&probe);
    if (cause)
      return fks_fail(error, FKSJET_BAD_INPUT, "cannot write %s: %s", probe.path, strerror(cause));
  }
  return FKSJET_OK;
}

static fksjet_status stage_and_publish(const fks_result *result, const char *folder, staged_file *staged,
                                       fksjet_error *error) {
  for (int i = 0; i < N_FILES; i++) {
    int cause = stage(folder, files[i].name, files[i].format, result, &staged[i]);
    if (cause)
      return fks_fail(error, FKSJET_FAILED, "cannot write %s: %s", staged[i].path, strerror(cause));
  }
  for (int i = 0; i < N_FILES; i++) {
    int cause = publish(&staged[i]);
    if (cause)
      return fks_fail(error, FKSJET_FAILED, "cannot replace %s: %s", staged[i].path, strerror(cause));
  }
  sync_folder(folder);
  return FKSJET_OK;
}

fksjet_status fks_output_write(const fks_result *result, const char *folder, fksjet_error *error) {
  staged_file staged[N_FILES] = {0};
  fksjet_status status = stage_and_publish(result, folder, staged, error);
  for (int i = 0; i < N_FILES; i++)
    discard(&staged[i]);
  return status;
}

fksjet_status fks_output_table(const fks_result *result, FILE *stream, fksjet_error *error) {
  int cause = emit(fks_write_table, result, stream);
  return cause ? fks_fail(error, FKSJET_FAILED, "cannot print the table: %s", strerror(cause)) : FKSJET_OK;
}
