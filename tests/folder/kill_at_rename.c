/* Preloaded, this kills the program before its renaming of the number KILL_AT_RENAME, counted from 0. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the library's names are reserved
int rename(const char *from, const char *to) {
  static long done;
  const char *number = getenv("KILL_AT_RENAME");
  if (number && done++ == strtol(number, NULL, 10))
    raise(SIGKILL);
  return renameat(AT_FDCWD, from, AT_FDCWD, to);
}
