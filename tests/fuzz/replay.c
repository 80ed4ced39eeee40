/* Stands in for libFuzzer: gives the target each file that is named. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "fuzzing.h"

/* The buffer has the file's exact size, for the address sanitizer to guard. */
static bool replay(const char *path) {
  FILE *file = fopen(path, "rbe");
  if (!file)
    return false;
  struct stat facts;
  size_t size = fstat(fileno(file), &facts) == 0 ? (size_t)facts.st_size : 0;
  uint8_t *bytes = malloc(size ? size : 1);
  bool read = bytes && fread(bytes, 1, size, file) == size;
  fclose(file);
  if (read)
    LLVMFuzzerTestOneInput(bytes, size);
  free(bytes);
  return read;
}

int main(int n_arguments, char **arguments) {
  if (n_arguments < 2) {
    fprintf(stderr, "%s: no seeds\n", arguments[0]);
    return EXIT_FAILURE;
  }
  for (int i = 1; i < n_arguments; i++) {
    fprintf(stderr, "%s\n", arguments[i]);
    if (!replay(arguments[i])) {
      perror("cannot be read");
      return EXIT_FAILURE;
    }
  }
  return EXIT_SUCCESS;
}
