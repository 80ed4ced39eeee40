/* fksjet run */
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "api/ranks.h"
#include "beam/remarks.h"
#include "card/describe.h"
#include "cli/cli.h"
#include "cli/mpi.h"
#include "cli/progress.h"
#include "cli/run.h"
#include "output/output.h"
#include "store/store.h"

static volatile sig_atomic_t interrupted;

static void interrupt(int signal_number) {
  interrupted = signal_number;
}

/* A second signal of the first kind ends the program at once. SIGUSR1 is for mpirun, which passes it on and
 * kills nothing. The second kind come from the system, often more than once; nohup has one ignored. A reader
 * that leaves a pipe must not cost the run its work either. */
void cli_catch_signals(void) {
  struct sigaction action = {.sa_handler = interrupt, .sa_flags = (int)SA_RESETHAND | SA_RESTART}, before;
  for (const int *number = (const int[]){SIGINT, SIGTERM, SIGUSR1, SIGUSR2, 0}; *number; number++)
    sigaction(*number, &action, NULL);
  action.sa_flags = SA_RESTART;
  for (const int *number = (const int[]){SIGHUP, SIGXCPU, 0}; *number; number++)
    if (sigaction(*number, NULL, &before) == 0 && before.sa_handler != SIG_IGN)
      sigaction(*number, &action, NULL);
  signal(SIGPIPE, SIG_IGN);
}

bool cli_observe(const fksjet_progress *progress, void *display) {
  if (display)
    cli_progress_show(display, progress);
  return interrupted;
}

static void print_cut(const char *key, double used, double given) {
  if (used > 0)
    fprintf(stderr, "generation cut: %s = %g GeV (%s)\n", key, used,
            given > 0 ? "from the card" : "found from the analysis");
}

/* Several are named on lines of their own. */
static fks_phrase processes_in_short(const fks_card *card) {
  fks_phrase words = {0};
  if (card->n_processes == 1)
    fks_phrase_add(&words, "%s", fks_name_process(card, card->processes[0]).text);
  else
    fks_phrase_add(&words, "%d processes", card->n_processes);
  return words;
}

static void introduce(const fksjet_run *run) {
  const fks_generator *generator = &run->integration.generator;
  const fks_card *card = generator->card;
  fprintf(stderr, "fksjet %s: %s, sqrt(s) = %.6g GeV; %s, %d thread%s", fksjet_version(),
          processes_in_short(card).text, card->sqrt_s, generator->engine->instruction_set,
          generator->n_threads, generator->n_threads == 1 ? "" : "s");
  if (run->n_ranks > 1)
    fprintf(stderr, " on each of %d ranks", run->n_ranks);
  fputc('\n', stderr);
  for (int k = 0; card->n_processes > 1 && k < card->n_processes; k++)
    fprintf(stderr, "process %d: %s\n", k + 1, fks_name_process(card, card->processes[k]).text);
  for (int side = 0; side < 2; side++)
    if (generator->beams.nominal.beam[side].pdf_file)
      cli_say(side ? "PDF of beam 2: " : "PDF of beam 1: ", generator->beams.nominal.beam[side].pdf_file);
  if (generator->beams.nominal.beam[FKS_REGGEON].pdf_file)
    cli_say("PDF of the reggeon: ", generator->beams.nominal.beam[FKS_REGGEON].pdf_file);
  for (int side = 0; side < 2; side++)
    if (generator->beams.nominal.polarised[side].pdf_file)
      cli_say(side ? "Polarised PDF of beam 2: " : "Polarised PDF of beam 1: ",
              generator->beams.nominal.polarised[side].pdf_file);
  print_cut("ht_min", generator->generation.ht_min, card->generation.ht_min);
  print_cut("kt_min", generator->generation.kt_min, card->generation.kt_min);
}

static bool was_announced(fks_beam_remarks remarks, const char *warning) {
  for (int k = 0; k < remarks.n_warnings; k++)
    if (!strcmp(remarks.warnings[k], warning))
      return true;
  return false;
}

fksjet_status cli_deliver(const cli_arguments *arguments, fksjet_run *run, fks_folder *folder,
                          const fksjet_result *result, fksjet_error *error) {
  for (int k = result->card->n_warnings; k < result->n_warnings; k++)
    if (!was_announced(fks_beams_remarks(&run->integration.generator.beams.nominal), result->warnings[k]))
      cli_say("fksjet: warning: ", result->warnings[k]);
  /* The files come first, as a closed pipe may end the program; the table is printed even if they fail. */
  fksjet_status written = fks_store_result(folder, result, error);
  signal(SIGPIPE, SIG_DFL);
  cli_tell_of_folder(folder, arguments->quiet);
  if (arguments->quiet)
    return written;
  fksjet_status printed = fks_output_table(result, stdout, written == FKSJET_OK ? error : NULL);
  fflush(stdout);
  FKS_TRY(written);
  if (result->loops.evaluated)
    fprintf(stderr,
            "one-loop points: %" PRIu64 ", of which %" PRIu64 " were redone; %.0f%% of the CPU time\n",
            result->loops.evaluated, result->loops.rescued, 100 * result->loop_seconds / result->cpu_seconds);
  cli_say("result.json and report.html are in ", arguments->output);
  return printed;
}

void cli_announce(const cli_arguments *arguments, const fksjet_run *run) {
  const fks_card *card = run->integration.generator.card;
  if (!arguments->quiet)
    introduce(run);
  for (int k = 0; k < card->n_warnings; k++)
    cli_say("fksjet: warning: ", card->warnings[k]);
  fks_beam_remarks remarks = fks_beams_remarks(&run->integration.generator.beams.nominal);
  for (int k = 0; k < remarks.n_warnings; k++)
    cli_say("fksjet: warning: ", remarks.warnings[k]);
  if (run->notice && (run->notice_warns || !arguments->quiet))
    cli_say(run->notice_warns ? "fksjet: warning: " : "", run->notice);
}

static fksjet_status lead(const cli_arguments *arguments, fksjet_run *run, fksjet_error *error) {
  FKS_TRY(fksjet_run_set_folder(run, arguments->output, arguments->resume, error));
  cli_announce(arguments, run);
  cli_progress display = cli_progress_start(), *shown = arguments->quiet ? NULL : &display;
  fksjet_result *result = NULL;
  fksjet_status status = arguments->warm_up_only
                             ? fksjet_run_warm_up(run, cli_observe, shown, error)
                             : fksjet_run_integrate(run, cli_observe, shown, &result, error);
  cli_progress_end(&display);
  cli_tell_of_folder(&run->folder, arguments->quiet);
  if (status == FKSJET_OK && result)
    status = cli_deliver(arguments, run, &run->folder, result, error);
  else if (status == FKSJET_OK && !arguments->quiet)
    cli_say("the warm-up is in ", arguments->output);
  fksjet_result_free(result);
  return status;
}

typedef struct {
  fks_team team; /* zeros in a plain run */
  cli_arguments arguments;
  fks_card *card;
  fksjet_run *run;
} job;

static fksjet_status prepare(int argc, char **argv, job *j, fksjet_error *error) {
  static const char *const options[] = {"--output",  "--precision",    "--time",  "--points", "--seed",
                                        "--threads", "--set",          "--quiet", "--resume", "--checkpoint",
                                        "--warm-up", "--warm-up-only", NULL};
  FKS_TRY(cli_parse(argc, argv, options, &j->arguments, error));
  FKS_TRY(cli_read_card(&j->arguments, &j->card, error));
  if (j->arguments.warm_up_only && j->arguments.warm_up)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "--warm-up-only makes a warm-up and --warm-up takes one; give one of them");
  if (j->arguments.warm_up_only)
    j->card->run.warm_up = NULL;
  FKS_TRY(cli_choose_threads(&j->team, &j->card->run.threads, error));
  FKS_TRY(fksjet_run_new(j->card, &j->run, error));
  return j->team.n_ranks > 1 ? fks_run_join(j->run, &j->team, error) : FKSJET_OK;
}

/* Only rank 0 speaks, and its exit status is that of the run. */
static fksjet_status run_card(int argc, char **argv, fksjet_error *error) {
  job j = {0};
  signal(SIGXFSZ, SIG_IGN); /* a file beyond its limit is then an error like a full disk */
  FKS_TRY(cli_join_ranks(&j.team, error));
  fksjet_status status = prepare(argc, argv, &j, error);
  if (j.team.n_ranks > 1)
    status = fks_team_agree(&j.team, status, error);
  if (status == FKSJET_OK) {
    cli_catch_signals();
    if (j.team.rank) {
      fks_run_assist(j.run);
    } else {
      status = lead(&j.arguments, j.run, error);
      fks_ranks_dismiss(j.run);
    }
  }
  fksjet_run_free(j.run);
  fks_card_free(j.card);
  if (j.team.leave)
    j.team.leave();
  return j.team.rank ? FKSJET_OK : status;
}

const cli_verb cli_run = {
    "run", "run CARD [options]", "integrate the card's histograms",
    CLI_CARD_OPTIONS
    "  -o, --output DIR      where result.json and report.html go (default: fksjet-output)\n"
    "  --precision X         stop when every bin has this relative error, such as 0.01 or 1%\n"
    "  --time SECONDS        stop after this wall time, warm-up included\n"
    "  --points N            stop after about this many points\n"
    "  --resume              go on from the checkpoint in DIR, or extend the run that ended there\n"
    "  --checkpoint SECONDS  the time between checkpoints, or off (default: 60)\n"
    "  --warm-up-only        save the warm-up in DIR, and stop\n"
    "  --warm-up FOLDER      take over the warm-up that is saved there\n"
    "  -q, --quiet           print only warnings and errors\n"
    "A run ends at the first of its limits; one given here replaces all of the card's.\n"
    "Ctrl-C ends it early, with a valid result and a checkpoint. Under mpirun, the ranks share the run.\n",
    run_card};
