/* fksjet cite */
#include <limits.h>
#include <stdio.h>

#include "base/utf8.h"
#include "cli/cli.h"
#include "result/citations.h"
#include "store/stored.h"

static fksjet_status cite(int argc, char **argv, fksjet_error *error) {
  if (argc != 1 || *argv[0] == '-')
    return fks_fail(error, FKSJET_BAD_INPUT, "the folder of one run is needed; see fksjet cite --help");
  fks_stored stored;
  FKS_TRY(fks_stored_read(argv[0], false, &stored, error));
  for (int k = 0; k < stored.result->n_citations; k++) {
    fks_put_clipped(stdout, stored.result->citations[k].reference, INT_MAX);
    fputs("\n    for ", stdout);
    fks_put_clipped(stdout, stored.result->citations[k].uses, INT_MAX);
    putchar('\n');
  }
  fks_result_free(stored.result);
  return FKSJET_OK;
}

const cli_verb cli_cite = {"cite", "cite DIR", "list the papers to cite for a result",
                           "DIR is a run, a merger, a derived result, or the result.json of one.\n", cite};
