/* Downloads are left to curl or wget, which know the site's proxies and certificates, and cost a run that
 * needs none nothing. No shell is involved. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/pdf.h"

static const long long max_bytes = 8LL << 30;

typedef struct {
  const char *const *command; /* writes the file to its standard output */
  int refusal;                /* its exit status after an HTTP error */
} fetcher;

/* Returns 0 or an errno. */
static int start(const fetcher *program, int output, pid_t *child) {
  posix_spawn_file_actions_t actions;
  int cause = posix_spawn_file_actions_init(&actions);
  if (cause)
    return cause;
  cause = posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  if (!cause)
    cause =
        posix_spawnp(child, program->command[0], &actions, NULL, (char *const *)program->command, environ);
  posix_spawn_file_actions_destroy(&actions);
  return cause;
}

static fksjet_status copy(int input, FILE *out, fksjet_error *error) {
  char bytes[1 << 16];
  for (long long total = 0; total <= max_bytes;) {
    FKS_TRY(cli_pdf_go_on(error));
    ssize_t count = read(input, bytes, sizeof bytes);
    if (count < 0 && errno == EINTR)
      continue;
    if (count < 0 || (count ? !fwrite(bytes, (size_t)count, 1, out) : fflush(out) != 0))
      return fks_fail(error, FKSJET_FAILED, "cannot be saved: %s", strerror(errno));
    if (!count)
      return FKSJET_OK;
    total += count;
  }
  return fks_fail(error, FKSJET_BAD_INPUT, "is past the limit of %lld GiB", max_bytes >> 30);
}

static fksjet_status receive(const fetcher *program, pid_t child, int input, FILE *out, fksjet_error *error) {
  fksjet_status status = copy(input, out, error);
  if (status != FKSJET_OK)
    kill(child, SIGKILL);
  int ending = 0;
  while (waitpid(child, &ending, 0) < 0 && errno == EINTR)
    continue;
  FKS_TRY(status);
  if (WIFEXITED(ending) && WEXITSTATUS(ending) == program->refusal)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "the server has no such set, or does not give it out; names are case-sensitive");
  if (ending)
    return fks_fail(error, FKSJET_FAILED,
                    "%s could not fetch it; a copy fetched elsewhere can be installed by its path",
                    program->command[0]);
  return FKSJET_OK;
}

static fksjet_status fetch(const char *address, FILE *out, fksjet_error *error) {
  bool watched = isatty(STDERR_FILENO);
  const char *protocols = strncmp(address, "https:", strlen("https:")) ? "=http,https" : "=https";
  const char *const curl[] = {"curl",
                              "--fail",
                              "--location",
                              "--globoff",
                              watched ? "-#S" : "-sS",
                              "--proto",
                              protocols,
                              "--connect-timeout",
                              "60",
                              "--speed-time",
                              "60",
                              address,
                              NULL};
  const char *const wget[] = {"wget",
                              "--no-verbose",
                              "--tries=1",
                              "--no-http-keep-alive",
                              "--timeout=60",
                              "-O-",
                              watched ? "--show-progress" : "--",
                              address,
                              NULL};
  const fetcher programs[] = {{curl, 22}, {wget, 8}}, *program = programs;
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0)
    return fks_fail(error, FKSJET_FAILED, "cannot make a pipe: %s", strerror(errno));
  pid_t child = 0;
  int cause = start(program, ends[1], &child);
  if (cause == ENOENT)
    cause = start(++program, ends[1], &child);
  close(ends[1]);
  fksjet_status status =
      cause ? fks_fail(error, FKSJET_FAILED, "a download needs curl or wget: %s", strerror(cause))
            : receive(program, child, ends[0], out, error);
  close(ends[0]);
  return status;
}

fksjet_status cli_pdf_download(const char *address, const char *path, fksjet_error *error) {
  FILE *out = fopen(path, "wxe");
  if (!out)
    return fks_fail(error, FKSJET_FAILED, "cannot be saved: %s", strerror(errno));
  fksjet_status status = fetch(address, out, error);
  fclose(out);
  return status;
}
