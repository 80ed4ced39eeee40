/* fksjet schema */
#include <stdio.h>

#include "card/schema.h"
#include "cli/cli.h"

static fksjet_status print_schema(int argc, char **argv, fksjet_error *error) {
  if (argc)
    return fks_fail(error, FKSJET_BAD_INPUT, "'%s' is not expected: the schema goes to the standard output",
                    argv[0]);
  json_t *schema = fks_card_schema();
  if (!schema)
    return fks_out_of_memory(error);
  int failed = json_dumpf(schema, stdout, JSON_INDENT(1));
  json_decref(schema);
  putchar('\n');
  return failed ? fks_fail(error, FKSJET_FAILED, "cannot write to standard output") : FKSJET_OK;
}

const cli_verb cli_schema = {
    "schema", "schema", "print the card's JSON Schema, for editors",
    "Save it as card.schema.json. An editor then completes and checks a card that starts with the line\n"
    "  # yaml-language-server: $schema=card.schema.json\n",
    print_schema};
