/* fksjet pdf install. A set is unpacked and loaded in a hidden folder beside its place, and then renamed. */
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/files.h"
#include "base/system.h"
#include "beam/alpha_s.h"
#include "beam/pdf.h"
#include "beam/pdf_search.h"
#include "beam/tar.h"
#include "cli/pdf.h"

typedef struct {
  const cli_pdf_order *order;
  const char *origin; /* the archive's address or path, for messages */
  bool from_server;
  const char *name; /* NULL until the archive has shown it */
  char folder[PATH_MAX], archive[PATH_MAX];
  char *workshop; /* the hidden folder, which is the current one while it exists */
  int number;     /* LHAPDF's, or 0 */
  fks_arena *arena;
  fksjet_error *error;
} installation;

static volatile sig_atomic_t interrupted;

static void interrupt(int signal_number) {
  interrupted = signal_number;
}

/* Without SA_RESTART, so that a signal ends the wait for a slow server. */
static void catch_signals(void) {
  static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
  struct sigaction before, action = {.sa_handler = interrupt, .sa_flags = (int)SA_RESETHAND};
  for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
    if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
      sigaction(signals[i], &action, NULL);
}

fksjet_status cli_pdf_go_on(fksjet_error *error) {
  return interrupted ? fks_fail(error, FKSJET_FAILED, "interrupted") : FKSJET_OK;
}

static fksjet_status cannot_write(const installation *job, int cause) {
  return fks_fail(job->error, FKSJET_FAILED, "cannot write in %s: %s", job->folder, strerror(cause));
}

static fksjet_status choose_origin(installation *job) {
  const char *source = job->order->source, *server = job->order->server;
  const char *ending = strrchr(source, '.');
  struct stat facts;
  job->from_server =
      fks_pdf_is_set_name(source) && !(stat(source, &facts) == 0 && S_ISREG(facts.st_mode)) &&
      !(ending && (!strcmp(ending, ".gz") || !strcmp(ending, ".tgz") || !strcmp(ending, ".tar")));
  job->origin = source;
  if (!job->from_server)
    return realpath(source, job->archive)
               ? FKSJET_OK
               : fks_fail(job->error, FKSJET_BAD_INPUT,
                          "'%.200s' is neither a file nor the name of a whole set, such as CT18NLO", source);
  server = server ? server : getenv("FKSJET_PDF_SERVER");
  server = server && *server ? server : CLI_PDF_SERVER;
  if (strstr(server, "http://") != server && strstr(server, "https://") != server)
    return fks_fail(job->error, FKSJET_BAD_INPUT,
                    "the server '%.200s' does not start with https:// or http://", server);
  job->name = source;
  job->origin = fks_arena_printf(job->arena, "%s%s%s.tar.gz", server,
                                 server[strlen(server) - 1] == '/' ? "" : "/", source);
  strcpy(job->archive, ".download");
  return job->origin ? FKSJET_OK : fks_out_of_memory(job->error);
}

static fksjet_status choose_folder(installation *job) {
  const char *folder = job->order->folder, *home = getenv("HOME");
  if (!folder && (!home || !*home))
    return fks_fail(job->error, FKSJET_BAD_INPUT, "HOME is not set; name a folder with --to");
  folder = folder ? folder : fks_arena_printf(job->arena, "%s/" FKS_PDF_HOME_FOLDER, home);
  if (!folder)
    return fks_out_of_memory(job->error);
  int cause = fks_make_folder(folder);
  if (cause || !realpath(folder, job->folder))
    return fks_fail(job->error, FKSJET_FAILED, "cannot make the folder %s: %s; --to names another", folder,
                    strerror(cause ? cause : errno));
  return FKSJET_OK;
}

static fksjet_status take_name(installation *job, const char *path) {
  const char *name = fks_arena_printf(job->arena, "%.*s", (int)strcspn(path, "/"), path);
  if (!name)
    return fks_out_of_memory(job->error);
  if (!fks_pdf_is_set_name(name))
    return fks_fail(job->error, FKSJET_BAD_INPUT, "holds the folder '%.200s', which cannot name a set", name);
  job->name = name;
  return FKSJET_OK;
}

static fksjet_status copy_file(const installation *job, fks_tar *tar, FILE *out) {
  char bytes[1 << 16];
  for (unsigned size = sizeof bytes; tar->left;) {
    FKS_TRY(cli_pdf_go_on(job->error));
    FKS_TRY(fks_tar_read(tar, bytes, &size, job->error));
    if (!fwrite(bytes, size, 1, out))
      return cannot_write(job, errno);
  }
  return FKSJET_OK;
}

/* Only the visible files directly in the set's folder are kept. */
static fksjet_status unpack_file(installation *job, fks_tar *tar) {
  const char *path = tar->path, *slash = strchr(path, '/');
  if (path[0] == '.' || strstr(path, "/.") || slash != strrchr(path, '/'))
    return FKSJET_OK;
  if (slash && !job->name)
    FKS_TRY(take_name(job, path));
  if (!slash || strlen(job->name) != (size_t)(slash - path) || strstr(path, job->name) != path)
    return fks_fail(job->error, FKSJET_BAD_INPUT, "holds '%.200s', which is not in the set's folder %s", path,
                    job->name ? job->name : "NAME/");
  FILE *out = mkdir(job->name, 0777) == 0 || errno == EEXIST ? fopen(path, "wxe") : NULL;
  if (!out)
    return errno == EEXIST ? fks_fail(job->error, FKSJET_BAD_INPUT, "holds '%.200s' twice", path)
                           : cannot_write(job, errno);
  fksjet_status status = copy_file(job, tar, out);
  int cause = fks_stage_close(out);
  FKS_TRY(status);
  return cause ? cannot_write(job, cause) : FKSJET_OK;
}

static fksjet_status unpack_files(installation *job, fks_tar *tar) {
  FKS_TRY(fks_tar_open(job->archive, tar, job->error));
  for (bool found = true; found;) {
    FKS_TRY(cli_pdf_go_on(job->error));
    FKS_TRY(fks_tar_next(tar, &found, job->error));
    if (found)
      FKS_TRY(unpack_file(job, tar));
  }
  if (job->name && fks_pdf_folder_has_set(".", job->name))
    return FKSJET_OK;
  const char *name = job->name ? job->name : "NAME";
  return fks_fail(job->error, FKSJET_BAD_INPUT, "is no LHAPDF6 set: it lacks %s/%s.info", name, name);
}

/* A set without a usable coupling still serves a card that gives its own. */
static fksjet_status note_central_member(installation *job, const fks_pdf_set *set, fks_arena *scratch) {
  const char *missing = cli_pdf_missing_members(set, scratch);
  if (!missing)
    return fks_out_of_memory(job->error);
  if (*missing)
    cli_say("fksjet: warning: the archive lacks these members: ", missing);
  fks_alpha_s alpha_s;
  fksjet_error fault;
  if (fks_alpha_s_of_set(&set->metadata, scratch, &alpha_s, &fault) != FKSJET_OK)
    cli_say("fksjet: warning: the set gives no alpha_s: ", fault.message);
  if (fks_metadata_integer(&set->metadata, "SetIndex", 1, INT_MAX, &job->number, NULL) != FKSJET_OK)
    job->number = 0;
  return FKSJET_OK;
}

static fksjet_status load_member(installation *job, int member, int *n_members, fks_arena *scratch) {
  char request[FKS_PDF_MAX_NAME + 16];
  snprintf(request, sizeof request, "%s/%d", job->name, member);
  fks_pdf_set set;
  fks_pdf *pdf;
  FKS_TRY(fks_pdf_set_open(request, scratch, &set, job->error));
  *n_members = cli_pdf_n_members(&set);
  if (member > 0 && access(set.member_path, F_OK) != 0)
    return FKSJET_OK;
  fks_pdf_set about = set;
  FKS_TRY(fks_pdf_set_read_member(&set, scratch, job->error));
  FKS_TRY(fks_pdf_load(&set, scratch, &pdf, job->error));
  return member ? FKSJET_OK : note_central_member(job, &about, scratch);
}

/* As a run would, with the search led to the current folder. */
static fksjet_status load_members(installation *job) {
  if (setenv("LHAPDF_DATA_PATH", ".::", 1) != 0)
    return fks_out_of_memory(job->error);
  for (int member = 0, n_members = 1; member < n_members; member++) {
    FKS_TRY(cli_pdf_go_on(job->error));
    fks_arena scratch = {0};
    fksjet_status status = load_member(job, member, &n_members, &scratch);
    fks_arena_release(&scratch);
    FKS_TRY(status);
  }
  return FKSJET_OK;
}

static fksjet_status prepare_set(installation *job) {
  if (job->from_server) {
    cli_say("fetching ", job->origin);
    FKS_TRY(cli_pdf_download(job->origin, job->archive, job->error));
  }
  fks_tar tar;
  fksjet_status status = unpack_files(job, &tar);
  fks_tar_close(&tar);
  FKS_TRY(status);
  return load_members(job);
}

static fksjet_status refuse_to_replace(const installation *job) {
  return fks_fail(job->error, FKSJET_BAD_INPUT, "%s/%s exists already; --force replaces it", job->folder,
                  job->name);
}

/* Leaves the old set in the workshop. Returns 0 or an errno. Network file systems cannot exchange. */
static int replace(const char *name, const char *place) {
  if (fks_exchange_paths(name, place))
    return 0;
  if (rename(place, ".old") != 0)
    return errno;
  int cause = rename(name, place) == 0 ? 0 : errno;
  if (cause)
    rename(".old", place);
  return cause;
}

static fksjet_status publish(const installation *job) {
  char place[FKS_PDF_MAX_NAME + sizeof "../"];
  snprintf(place, sizeof place, "../%s", job->name);
  FKS_TRY(cli_pdf_go_on(job->error));
  fks_sync_folder(job->name);
  int cause = rename(job->name, place) == 0 ? 0 : errno;
  if (cause == ENOTEMPTY || cause == EEXIST || cause == ENOTDIR) {
    if (!fks_pdf_folder_has_set("..", job->name))
      return fks_fail(job->error, FKSJET_BAD_INPUT, "%s/%s is in the way, and is not a PDF set", job->folder,
                      job->name);
    if (!job->order->replace)
      return refuse_to_replace(job);
    cause = replace(job->name, place);
  }
  fks_sync_folder(job->folder);
  return cause ? cannot_write(job, cause) : FKSJET_OK;
}

/* Lets a card name the set by its number, unless the folder's index knows that one. */
static void add_to_index(const installation *job) {
  const char *parent = "..", *known;
  int member;
  if (!job->number || (fks_pdf_find_number(&(fks_pdf_folders){1, &parent}, job->number, job->arena, &known,
                                           &member, NULL) == FKSJET_OK &&
                       member == 0))
    return;
  FILE *index = fopen("../pdfsets.index", "a+e");
  if (index) {
    bool ends_line = fseek(index, -1, SEEK_END) != 0 || fgetc(index) == '\n';
    fseek(index, 0, SEEK_END);
    fprintf(index, "%s%d %s 1\n", ends_line ? "" : "\n", job->number, job->name);
  }
  if (!index || fks_stage_close(index))
    cli_say("fksjet: warning: cannot add the set's number to pdfsets.index in ", job->folder);
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
  (void)facts;
  (void)kind;
  (void)place;
  return remove(path);
}

static fksjet_status install_through_workshop(installation *job) {
  job->workshop = fks_arena_printf(job->arena, "%s/.fksjet-install-XXXXXX", job->folder);
  if (!job->workshop)
    return fks_out_of_memory(job->error);
  catch_signals();
  if (!mkdtemp(job->workshop))
    return cannot_write(job, errno);
  fksjet_status status = chdir(job->workshop) == 0 ? fks_at_place(job->origin, prepare_set(job), job->error)
                                                   : cannot_write(job, errno);
  if (status == FKSJET_OK)
    status = publish(job);
  if (status == FKSJET_OK)
    add_to_index(job);
  if (chdir(job->folder) != 0 || nftw(job->workshop, remove_entry, 8, FTW_DEPTH | FTW_PHYS) != 0)
    cli_say("fksjet: warning: cannot remove ", job->workshop);
  if (interrupted)
    raise(interrupted);
  return status;
}

/* The folders of the search by their real paths, which outlast a change of the current folder. */
static fksjet_status list_real_folders(fks_arena *arena, fks_pdf_folders *folders, fksjet_error *error) {
  FKS_TRY(fks_pdf_list_folders(arena, folders, error));
  int count = 0;
  for (int i = 0; i < folders->count; i++) {
    char *real = fks_new(arena, char, PATH_MAX);
    if (!real)
      return fks_out_of_memory(error);
    if (realpath(folders->paths[i], real))
      folders->paths[count++] = real;
  }
  folders->count = count;
  return FKSJET_OK;
}

static void report(const installation *job, const fks_pdf_folders *searched) {
  printf("installed %s in %s\n", job->name, job->folder);
  int first = 0;
  while (first < searched->count && !fks_pdf_folder_has_set(searched->paths[first], job->name))
    first++;
  if (first == searched->count)
    cli_say("fksjet: warning: runs will find the set only if LHAPDF_DATA_PATH has ", job->folder);
  else if (strcmp(searched->paths[first], job->folder) != 0)
    cli_say("fksjet: warning: runs will use the set of the same name in ", searched->paths[first]);
}

fksjet_status cli_pdf_install(const cli_pdf_order *order, fks_arena *arena, fksjet_error *error) {
  installation job = {.order = order, .arena = arena, .error = error};
  fks_pdf_folders searched;
  FKS_TRY(choose_origin(&job));
  FKS_TRY(choose_folder(&job));
  if (job.name && !order->replace && fks_pdf_folder_has_set(job.folder, job.name))
    return refuse_to_replace(&job);
  FKS_TRY(list_real_folders(arena, &searched, error));
  FKS_TRY(install_through_workshop(&job));
  report(&job, &searched);
  return FKSJET_OK;
}
