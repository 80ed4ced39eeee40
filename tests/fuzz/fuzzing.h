/* What the fuzz targets share. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void insist(bool holds, const char *complaint) {
  if (holds)
    return;
  fprintf(stderr, "%s\n", complaint);
  abort();
}

/* Whether the input was accepted. A refusal must blame it, in one line. */
static inline bool accepted(fksjet_status status, const fksjet_error *error) {
  if (status != FKSJET_OK)
    insist(status == FKSJET_BAD_INPUT && error->message[0] && !strchr(error->message, '\n'), error->message);
  return status == FKSJET_OK;
}

/* For a reader that takes a path. The caller closes it. */
typedef struct {
  int descriptor;
  char path[32];
} memory_file;

static inline memory_file memory_file_of(const void *bytes, size_t size) {
  memory_file file = {.descriptor = memfd_create("input", MFD_CLOEXEC)};
  insist(file.descriptor >= 0 && write(file.descriptor, bytes, size) == (ssize_t)size, "no file in memory");
  snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
  return file;
}

static inline void with_decoded_text(const uint8_t *data, size_t size, void (*read)(char *text)) {
  fks_arena arena = {0};
  fks_decoded_text decoded;
  fksjet_error error;
  if (accepted(fks_decode_text((const char *)data, size, "input", &arena, &decoded, &error), &error))
    read(decoded.text);
  fks_arena_release(&arena);
}
