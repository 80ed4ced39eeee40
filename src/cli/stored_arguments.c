#include "cli/stored_arguments.h"

#include <getopt.h>
#include <stddef.h>

#include "card/formats.h"

fksjet_status cli_parse_stored(int argc, char **argv, cli_stored_arguments *arguments, fksjet_error *error) {
  static const struct option options[] = {{"output", required_argument, NULL, 'o'},
                                          {"format", required_argument, NULL, 'f'},
                                          {"quiet", no_argument, NULL, 'q'},
                                          {0}};
  *arguments = (cli_stored_arguments){.paths = (const char *const *)argv};
  char **words = argv - 1; /* getopt skips the first word, which is the verb */
  for (int option, at = 1; (option = getopt_long(argc + 1, words, "-:o:q", options, NULL)) != -1; at = optind)
    switch (option) {
    case 1:
      argv[arguments->n_paths++] = optarg;
      break;
    case 'o':
      arguments->output = optarg + (optarg == words[at] + 2 && *optarg == '=');
      break;
    case 'f':
      FKS_TRY(fks_read_formats_option("--format", optarg, &arguments->formats, error));
      break;
    case 'q':
      arguments->quiet = true;
      break;
    case ':':
      return fks_fail(error, FKSJET_BAD_INPUT, "%s needs a value", words[at]);
    default:
      return fks_fail(error, FKSJET_BAD_INPUT,
                      "'%s' is not an option of this command, which has --output, --format and --quiet",
                      words[at]);
    }
  while (optind <= argc) /* after "--" */
    argv[arguments->n_paths++] = words[optind++];
  return arguments->n_paths
             ? FKSJET_OK
             : fks_fail(error, FKSJET_BAD_INPUT, "the folder of a run is needed; see fksjet --help");
}
