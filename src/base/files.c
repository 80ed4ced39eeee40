#include "base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Not mkstemp, whose files are private whatever the umask. */
int fks_stage_open(const char *folder, const char *name, fks_staged_file *file, FILE **out) {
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

int fks_stage_close(FILE *out) {
  errno = 0;
  int cause = fflush(out) != 0 || ferror(out) || fsync(fileno(out)) != 0 ? errno ? errno : EIO : 0;
  if (fclose(out) != 0 && !cause)
    cause = errno;
  return cause;
}

int fks_stage_publish(fks_staged_file *file) {
  if (rename(file->temporary, file->path) != 0)
    return errno;
  file->temporary[0] = '\0';
  return 0;
}

void fks_stage_discard(const fks_staged_file *file) {
  if (file->temporary[0])
    unlink(file->temporary);
}

void fks_sync_folder(const char *folder) {
  int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0)
    return;
  fsync(descriptor);
  close(descriptor);
}

bool fks_join_path(const char *folder, const char *name, char path[PATH_MAX]) {
  if (snprintf(path, PATH_MAX, "%s/%s", folder, name) < PATH_MAX)
    return true;
  errno = ENAMETOOLONG;
  return false;
}

int fks_open_for_long(const char *path, int flags) {
  int descriptor = open(path, flags | O_CLOEXEC, 0666);
  if (descriptor < 0 || descriptor > STDERR_FILENO)
    return descriptor;
  int higher = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), cause = errno;
  close(descriptor);
  errno = cause;
  return higher;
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

int fks_make_folder(const char *folder) {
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
