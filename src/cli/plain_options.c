#include "cli/plain_options.h"

#include <string.h>

static bool is_called(const cli_plain_option *option, const char *word) {
  return !strcmp(word, option->name) || (option->short_name && !strcmp(word, option->short_name));
}

fksjet_status cli_take_options(int *argc, char **argv, const cli_plain_option *options, fksjet_error *error) {
  int n_words = 0;
  for (int k = 0; k < *argc; k++) {
    char *word = argv[k];
    if (word[0] != '-') {
      argv[n_words++] = word;
      continue;
    }
    char *value = strchr(word, '=');
    if (value)
      *value++ = '\0';
    const cli_plain_option *option = options;
    while (option->name && !is_called(option, word))
      option++;
    if (!option->name)
      return fks_fail(error, FKSJET_BAD_INPUT, "'%s' is not an option of this command; see its --help", word);
    if (option->value && !value && k + 1 < *argc)
      value = argv[++k];
    if (option->value ? !value || !*value : value != NULL)
      return fks_fail(error, FKSJET_BAD_INPUT, "%s %s value", word, option->value ? "needs a" : "takes no");
    if (option->value)
      *option->value = value;
    else
      *option->given = true;
  }
  *argc = n_words;
  return FKSJET_OK;
}
