/* The archive of `fksjet pdf install`. Whatever it yields must stay inside the folder. */
#include "beam/tar.h"
#include "fuzzing.h"

enum { BLOCK = 512, CHECKSUM = 148, CHECKSUM_WIDTH = 8, MAGIC = 257 };

/* Few mutations would get past the headers' sums. */
static void mend_checksums(unsigned char *bytes, size_t size) {
  for (unsigned char *block = bytes; size >= BLOCK; block += BLOCK, size -= BLOCK) {
    if (block[MAGIC] != 'u')
      continue;
    memset(block + CHECKSUM, ' ', CHECKSUM_WIDTH);
    unsigned sum = 0;
    for (int i = 0; i < BLOCK; i++)
      sum += block[i];
    snprintf((char *)block + CHECKSUM, CHECKSUM_WIDTH, "%06o", sum);
  }
}

static fksjet_status walk(const char *path, fks_tar *tar, fksjet_error *error) {
  FKS_TRY(fks_tar_open(path, tar, error));
  for (bool found = true; found;) {
    FKS_TRY(fks_tar_next(tar, &found, error));
    char framed[FKS_TAR_MAX_PATH + 2], start[100];
    snprintf(framed, sizeof framed, "/%s/", tar->path);
    insist(!found || (tar->path[0] != '/' && !strstr(framed, "/../")), "a path leads out of the folder");
    unsigned size = sizeof start;
    FKS_TRY(fks_tar_read(tar, start, &size, error));
  }
  return FKSJET_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  unsigned char *bytes = malloc(size + 1);
  insist(bytes, "no room for the archive");
  mend_checksums(memcpy(bytes, data, size), size);
  memory_file file = memory_file_of(bytes, size);
  fks_tar tar;
  fksjet_error error;
  insist(walk(file.path, &tar, &error) != FKSJET_FAILED, "a refusal does not blame the archive");
  fks_tar_close(&tar);
  free(bytes);
  close(file.descriptor);
  return 0;
}
