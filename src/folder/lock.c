#include "folder/lock.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/file.h>
#include <sys/random.h>
#include <unistd.h>

#include "base/files.h"

/* The lock is on a file, as NFS cannot lock a folder. The file stays: to remove it would let two writers
 * lock two files. */
fksjet_status fks_folder_lock_take(const char *folder, uint64_t ticket, fks_folder_lock *lock,
                                   fksjet_error *error) {
  char path[PATH_MAX];
  int descriptor =
      fks_join_path(folder, ".fksjet.lock", path) ? fks_open_for_long(path, O_RDWR | O_CREAT) : -1;
  if (descriptor < 0)
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot write into the folder %s: %s", folder, strerror(errno));
  /* Any other failure means a file system without locks, which must not keep a run from starting. */
  bool busy = flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  *lock = (fks_folder_lock){.open = true, .descriptor = descriptor};
  if (pread(descriptor, &lock->ticket, sizeof lock->ticket, 0) != sizeof lock->ticket)
    lock->ticket = 0;
  if (!busy || (ticket && ticket == lock->ticket))
    return FKSJET_OK;
  fks_folder_lock_release(lock);
  return fks_fail(error, FKSJET_BAD_INPUT,
                  "another run is writing to %s; wait for it, or choose another folder", folder);
}

int fks_folder_lock_issue_ticket(fks_folder_lock *lock) {
  if (getentropy(&lock->ticket, sizeof lock->ticket) < 0)
    return errno;
  lock->ticket |= 1;
  return pwrite(lock->descriptor, &lock->ticket, sizeof lock->ticket, 0) < 0 ? errno : 0;
}

void fks_folder_lock_release(fks_folder_lock *lock) {
  if (lock->open)
    close(lock->descriptor);
  lock->open = false;
}
