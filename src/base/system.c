#include "base/system.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#else
#include <fcntl.h>
#include <link.h>
#include <sched.h>
#endif

static const char own_datum = 0;

static bool find_folder_of(const char *file, char folder[PATH_MAX]) {
  char *last_slash = realpath(file, folder) ? strrchr(folder, '/') : NULL;
  if (last_slash)
    *last_slash = '\0';
  return last_slash;
}

static double peak_in_systems_unit(void) {
  struct rusage usage = {0};
  getrusage(RUSAGE_SELF, &usage);
  return (double)usage.ru_maxrss;
}

#ifdef __APPLE__

bool fks_find_program_folder(char folder[PATH_MAX]) {
  char file[PATH_MAX];
  return _NSGetExecutablePath(file, &(uint32_t){sizeof file}) == 0 && find_folder_of(file, folder);
}

bool fks_find_own_folder(char folder[PATH_MAX]) {
  Dl_info place;
  return dladdr(&own_datum, &place) && find_folder_of(place.dli_fname, folder);
}

int fks_count_allowed_cores(void) {
  return 0;
}

double fks_peak_memory(void) {
  return peak_in_systems_unit();
}

bool fks_exchange_paths(const char *one, const char *other) {
  return renamex_np(one, other, RENAME_SWAP) == 0;
}

#else

bool fks_find_program_folder(char folder[PATH_MAX]) {
  return find_folder_of("/proc/self/exe", folder);
}

bool fks_find_own_folder(char folder[PATH_MAX]) {
  Dl_info place;
  struct link_map *object = NULL;
  bool in_library = dladdr1(&own_datum, &place, (void **)&object, RTLD_DL_LINKMAP) && object->l_name[0];
  return in_library ? find_folder_of(object->l_name, folder) : fks_find_program_folder(folder);
}

int fks_count_allowed_cores(void) {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 0;
}

double fks_peak_memory(void) {
  return 1024 * peak_in_systems_unit();
}

bool fks_exchange_paths(const char *one, const char *other) {
  return renameat2(AT_FDCWD, one, AT_FDCWD, other, RENAME_EXCHANGE) == 0;
}

#endif
