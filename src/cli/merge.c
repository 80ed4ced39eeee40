/* fksjet merge */
#include "merge/merge.h"

#include "cli/cli.h"
#include "cli/stored_arguments.h"
#include "output/output.h"
#include "output/stored.h"
#include "run/folder_lock.h"

/* A merger may grow in its own folder, but a run's result could not be had back. */
static fksjet_status spare_a_run(const char *folder, fksjet_error *error) {
  fks_stored stored;
  if (fks_stored_read(folder, false, &stored, NULL) != FKSJET_OK)
    return FKSJET_OK;
  bool is_run = !stored.result->merger;
  fks_result_free(stored.result);
  return is_run ? fks_fail(error, FKSJET_BAD_INPUT,
                           "the merger would replace the run %s; give -o another folder", folder)
                : FKSJET_OK;
}

static fksjet_status deliver(const cli_stored_arguments *arguments, fks_result *result, fksjet_error *error) {
  result->own_card->formats |= arguments->formats;
  FKS_TRY(fks_output_write(result, arguments->output, error));
  fksjet_status printed = arguments->quiet ? FKSJET_OK : fks_output_table(result, stdout, error);
  for (int k = 0; k < result->n_warnings; k++)
    cli_say("fksjet: warning: ", result->warnings[k]);
  if (!arguments->quiet)
    cli_say("result.json and report.html are in ", arguments->output);
  return printed;
}

/* The lock comes before the reading, so that two mergers into one folder cannot lose each other's runs. */
static fksjet_status merge(int argc, char **argv, fksjet_error *error) {
  cli_stored_arguments arguments;
  FKS_TRY(cli_parse_stored(argc, argv, &arguments, error));
  if (!arguments.output)
    return fks_fail(error, FKSJET_BAD_INPUT, "say where the merger goes, with -o DIR");
  FKS_TRY(fks_output_prepare(arguments.output, error));
  fks_folder_lock lock = {0};
  FKS_TRY(fks_folder_lock_take(arguments.output, &lock, error));
  fks_result *result = NULL;
  fksjet_status status = spare_a_run(arguments.output, error);
  if (status == FKSJET_OK)
    status = fks_merge(arguments.paths, arguments.n_paths, &result, error);
  if (status == FKSJET_OK)
    status = deliver(&arguments, result, error);
  fks_result_free(result);
  fks_folder_lock_release(&lock);
  return status;
}

const cli_verb cli_merge = {
    "merge", "merge DIR... -o DIR", "combine independent runs of one card",
    "  -o, --output DIR      where the merged result.json and report.html go\n"
    "  --format LIST         export these too, beside the card's formats: yoda, yoda1, hepdata, csv\n"
    "  -q, --quiet           print only warnings and errors\n"
    "Each DIR is a run, an earlier merger, or the result.json of one. Runs count by their points, and\n"
    "need different seeds. Their scatter and any outlier are reported; nothing is left out.\n",
    merge};
