/* What Linux and macOS do differently. See also base/macos.h. */
#pragma once

#include <limits.h>
#include <stdbool.h>

/* These two give a path without links, or false. */
bool fks_find_program_folder(char folder[PATH_MAX]);

/* That of the shared library, or of the program if this code is linked into that. */
bool fks_find_own_folder(char folder[PATH_MAX]);

/* Those that the process is bound to. 0 where the system does not tell. */
int fks_count_allowed_cores(void);

/* The most memory that the process has held, in bytes. */
double fks_peak_memory(void);

/* Swaps two paths in one step. False where the file system cannot. */
bool fks_exchange_paths(const char *one, const char *other);
