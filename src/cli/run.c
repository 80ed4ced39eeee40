/* fksjet run */
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "cli/cli.h"
#include "cli/progress.h"
#include "output/output.h"
#include "run/run.h"

static volatile sig_atomic_t interrupted;

static void interrupt(int signal_number) {
  interrupted = signal_number;
}

/* A second signal ends the program at once. */
static void catch_signals(void) {
  struct sigaction action = {.sa_handler = interrupt, .sa_flags = (int)SA_RESETHAND | SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
}

static bool observe(const fksjet_progress *progress, void *display) {
  if (display)
    cli_progress_show(display, progress);
  return interrupted;
}

static void print_cut(const char *key, double used, double given) {
  if (used > 0)
    fprintf(stderr, "generation cut: %s = %g GeV (%s)\n", key, used,
            given > 0 ? "from the card" : "found from the analysis");
}

static void introduce(const fks_integrator *integrator) {
  const fks_card *card = integrator->card;
  fprintf(stderr, "fksjet %s: %d jet%s at %s, sqrt(s) = %.6g GeV; %s, %d thread%s\n", fksjet_version(),
          card->process.jets, card->process.jets == 1 ? "" : "s", card->process.nlo ? "NLO" : "LO",
          card->sqrt_s, integrator->engine->instruction_set, integrator->n_threads,
          integrator->n_threads == 1 ? "" : "s");
  for (int side = 0; side < 2; side++)
    if (integrator->beams.beam[side].pdf_file)
      cli_say(side ? "PDF of beam 2: " : "PDF of beam 1: ", integrator->beams.beam[side].pdf_file);
  print_cut("ht_min", integrator->summary.generation.ht_min, card->generation.ht_min);
  print_cut("kt_min", integrator->summary.generation.kt_min, card->generation.kt_min);
}

static fksjet_status deliver(const cli_arguments *arguments, const fksjet_result *result,
                             fksjet_error *error) {
  for (int k = result->card->n_warnings; k < result->n_warnings; k++)
    cli_say("fksjet: warning: ", result->warnings[k]);
  /* The files come first, as a closed pipe may end the program; the table is printed even if they fail. */
  fksjet_status written = fks_output_write(result, arguments->output, error);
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

static fksjet_status integrate(const cli_arguments *arguments, const fks_card *card, fksjet_run *run,
                               fksjet_error *error) {
  FKS_TRY(fksjet_run_set_folder(run, arguments->output, false, error));
  if (!arguments->quiet)
    introduce(&run->main.integrator);
  for (int k = 0; k < card->n_warnings; k++)
    cli_say("fksjet: warning: ", card->warnings[k]);
  catch_signals();
  cli_progress display = cli_progress_start();
  fksjet_result *result = NULL;
  fksjet_status status =
      fksjet_run_integrate(run, observe, arguments->quiet ? NULL : &display, &result, error);
  cli_progress_end(&display);
  if (status == FKSJET_OK)
    status = deliver(arguments, result, error);
  fksjet_result_free(result);
  return status;
}

static fksjet_status run_card(int argc, char **argv, fksjet_error *error) {
  static const char *const options[] = {"--output",  "--precision", "--time",  "--points", "--seed",
                                        "--threads", "--set",       "--quiet", NULL};
  cli_arguments arguments;
  fks_card *card;
  FKS_TRY(cli_parse(argc, argv, options, &arguments, error));
  FKS_TRY(cli_read_card(&arguments, &card, error));
  fksjet_run *run = NULL;
  fksjet_status status = fksjet_run_new(card, &run, error);
  if (status == FKSJET_OK)
    status = integrate(&arguments, card, run, error);
  fksjet_run_free(run);
  fks_card_free(card);
  return status;
}

const cli_verb cli_run = {
    "run", "run CARD [options]", "integrate the card's histograms",
    CLI_CARD_OPTIONS
    "  -o, --output DIR      where result.json and report.html go (default: fksjet-output)\n"
    "  --precision X         stop when every bin has this relative error, such as 0.01 or 1%\n"
    "  --time SECONDS        stop after this wall time, warm-up included\n"
    "  --points N            stop after about this many points\n"
    "  -q, --quiet           print only warnings and errors\n"
    "A run ends at the first of its limits; one given here replaces all of the card's.\n"
    "Ctrl-C ends it early, with a valid result.\n",
    run_card};
