/* A strict reader of tar archives, gzipped or not (POSIX ustar and pax, and GNU's long names).
 * It yields plain files with paths that stay inside the archive's folder, and refuses all else. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <zlib.h>

#include "base/error.h"

enum { FKS_TAR_MAX_PATH = 1024, FKS_TAR_MAX_ENTRIES = 30000, FKS_TAR_MAX_FILE_BYTES = 1 << 27 };

typedef struct {
  char path[FKS_TAR_MAX_PATH]; /* of the current file: no part is empty, "." or ".." */
  uint64_t left;               /* its bytes that have not been read */
  gzFile stream;
  uint64_t position, max_bytes; /* unpacked */
  int n_entries;
} fks_tar;

/* Close it even if this fails. The messages of all these functions leave out the archive's name. */
fksjet_status fks_tar_open(const char *path, fks_tar *tar, fksjet_error *error);
void fks_tar_close(fks_tar *tar);

/* Moves to the next file. *found is false at the end, and only then is the checksum of gzip verified. */
fksjet_status fks_tar_next(fks_tar *tar, bool *found, fksjet_error *error);

/* The next `*size` bytes of the current file, or all that are left if they are fewer. */
fksjet_status fks_tar_read(fks_tar *tar, char *bytes, unsigned *size, fksjet_error *error);
