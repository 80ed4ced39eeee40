/* fksjet generate */
#include <signal.h>

#include "api/generate.h"
#include "base/number.h"
#include "cli/mpi.h"
#include "cli/progress.h"
#include "cli/run.h"

typedef struct {
  fks_team team; /* zeros in a plain run */
  cli_arguments arguments;
  fks_card *card;
  fks_generation generation;
} job;

static fksjet_status read_count(const char *text, uint64_t *count, fksjet_error *error) {
  if (!text)
    return fks_fail(error, FKSJET_BAD_INPUT, "the number of events is needed, as in -n 100000");
  double value = 0;
  const char *end = fks_scan_number(text, 0, &value);
  if (!end || *end || value < 1 || value > (double)FKS_MOST_MATCHED_EVENTS || value != floor(value))
    return fks_fail(error, FKSJET_BAD_INPUT, "-n: '%.80s' is not a whole number from 1 to %g", text,
                    (double)FKS_MOST_MATCHED_EVENTS);
  *count = (uint64_t)value;
  return FKSJET_OK;
}

static fksjet_status prepare(int argc, char **argv, job *j, fksjet_error *error) {
  static const char *const options[] = {"--events", "--output",     "--weighted", "--gzip",
                                        "--seed",   "--threads",    "--set",      "--quiet",
                                        "--resume", "--checkpoint", NULL};
  const cli_arguments *arguments = &j->arguments;
  FKS_TRY(cli_parse(argc, argv, options, &j->arguments, error));
  fksjet_generate_options wanted = {.size = sizeof wanted,
                                    .folder = arguments->output,
                                    .weighted = arguments->weighted,
                                    .gzip = arguments->gzip,
                                    .resume = arguments->resume};
  FKS_TRY(read_count(arguments->events, &wanted.n_events, error));
  FKS_TRY(cli_read_card(arguments, &j->card, error));
  FKS_TRY(cli_choose_threads(&j->team, &j->card->run.threads, error));
  return fks_generation_prepare(&j->generation, j->card, wanted, j->team.n_ranks > 1 ? &j->team : NULL,
                                error);
}

static fksjet_status generate(job *j, fksjet_error *error) {
  fks_generation *generation = &j->generation;
  bool leads = !j->team.rank;
  if (leads)
    cli_announce(&j->arguments, generation->run);
  cli_catch_signals();
  cli_progress display = cli_progress_start();
  display.unit = "events";
  fksjet_result *result = NULL;
  fksjet_status status = fks_generation_run(generation, cli_observe,
                                            leads && !j->arguments.quiet ? &display : NULL, &result, error);
  cli_progress_end(&display);
  if (status == FKSJET_OK && leads)
    status = cli_deliver(&j->arguments, generation->run, &generation->folder, result, error);
  if (status == FKSJET_OK && leads && !j->arguments.quiet)
    cli_say(j->team.n_ranks > 1 ? "the events of rank 0 are in " : "the events are in ",
            generation->output.path);
  fksjet_result_free(result);
  return status;
}

/* Only rank 0 speaks, and its exit status is that of all. */
static fksjet_status generate_card(int argc, char **argv, fksjet_error *error) {
  job j = {0};
  signal(SIGXFSZ, SIG_IGN);
  FKS_TRY(cli_join_ranks(&j.team, error));
  fksjet_status status = prepare(argc, argv, &j, error);
  if (j.team.n_ranks > 1)
    status = fks_team_agree(&j.team, status, error);
  if (status == FKSJET_OK)
    status = generate(&j, error);
  fks_generation_release(&j.generation);
  fks_card_free(j.card);
  if (j.team.leave)
    j.team.leave();
  return j.team.rank ? FKSJET_OK : status;
}

const cli_verb cli_generate = {
    "generate", "generate CARD -n N [options]", "make NLO events for a parton shower",
    "  -n, --events N        how many\n" CLI_CARD_OPTIONS
    "  -o, --output DIR      where events.lhe, pythia.cmnd and result.json go (default: fksjet-output)\n"
    "  --weighted            more events in the hard bins, with weights; otherwise all have one size\n"
    "  --gzip                write events.lhe.gz\n"
    "  --resume              go on with the events in DIR, until there are N\n"
    "  --checkpoint SECONDS  the time between checkpoints, or off (default: 60)\n"
    "  -q, --quiet           print only warnings and errors\n"
    "Ctrl-C ends it early, with a valid file. Under mpirun, each rank writes its share to events.RANK.lhe.\n",
    generate_card};
