/* The small things of glibc's that the sources use and macOS lacks. There, and only there, the build puts
 * this header before every source (cmake/platform.cmake). */
#pragma once

#include <fcntl.h>
#include <libkern/OSByteOrder.h>
#include <locale.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xlocale.h>

#define st_mtim st_mtimespec
#define fdatasync fsync
#define le64toh OSSwapLittleToHostInt64

static inline void *macos_mempcpy(void *to, const void *from, size_t size) {
  return (char *)memcpy(to, from, size) + size;
}
#define mempcpy macos_mempcpy

/* The system has its own only from version 15.4. */
static inline char *macos_strchrnul(const char *text, int wanted) {
  return (char *)text + strcspn(text, (char[]){(char)wanted, '\0'});
}
#define strchrnul macos_strchrnul

static inline int macos_pipe2(int ends[2], int flags) {
  int failed = pipe(ends);
  for (int k = 0; k < 2 && !failed && flags & O_CLOEXEC; k++)
    fcntl(ends[k], F_SETFD, FD_CLOEXEC);
  return failed;
}
#define pipe2 macos_pipe2

#include <crt_externs.h>
#define environ (*_NSGetEnviron())
