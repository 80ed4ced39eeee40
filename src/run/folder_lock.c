#include "run/folder_lock.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

static const char LOCK_FILE[] = ".fksjet.lock";

/* Steps back over ".DIGITS"; NULL if `name` does not have that before `end`. */
static const char *before_number(const char *name, const char *end) {
  const char *at = end;
  while (at > name && at[-1] >= '0' && at[-1] <= '9')
    at--;
  return at < end && at > name && at[-1] == '.' ? at - 1 : NULL;
}

/* fks_stage_open names them ".NAME.PROCESS.ATTEMPT". All our names but the checkpoint's have an extension. */
static bool is_temporary(const char *name) {
  const char *attempt = before_number(name, name + strlen(name));
  const char *process = attempt ? before_number(name, attempt) : NULL;
  if (name[0] != '.' || !process || process == name)
    return false;
  return memchr(name + 1, '.', (size_t)(process - name - 1)) ||
         !strncmp(name, ".checkpoint.", strlen(".checkpoint."));
}

static void remove_temporaries(const char *folder) {
  DIR *listing = opendir(folder);
  if (!listing)
    return;
  for (const struct dirent *entry; (entry = readdir(listing));)
    if (is_temporary(entry->d_name))
      unlinkat(dirfd(listing), entry->d_name, 0);
  closedir(listing);
}

/* The lock is on a file, as NFS cannot lock a folder. The file stays: to remove it would let two writers
 * lock two files. */
fksjet_status fks_folder_lock_take(const char *folder, fks_folder_lock *lock, fksjet_error *error) {
  int parent = open(folder, O_PATH | O_DIRECTORY | O_CLOEXEC);
  int descriptor = parent < 0 ? -1 : openat(parent, LOCK_FILE, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  int cause = errno;
  if (parent >= 0)
    close(parent);
  if (descriptor < 0)
    return fks_fail(error, FKSJET_FAILED, "cannot lock the folder %s: %s", folder, strerror(cause));
  /* Any other failure means a file system without locks, which must not keep a run from starting. */
  if (flock(descriptor, LOCK_EX | LOCK_NB) == 0) {
    remove_temporaries(folder);
  } else if (errno == EWOULDBLOCK) {
    close(descriptor);
    return fks_fail(error, FKSJET_BAD_INPUT, "another run is writing to %s; give each run its own folder",
                    folder);
  }
  *lock = (fks_folder_lock){true, descriptor};
  return FKSJET_OK;
}

void fks_folder_lock_release(fks_folder_lock *lock) {
  if (lock->held)
    close(lock->descriptor);
  lock->held = false;
}
