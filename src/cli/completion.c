/* fksjet completion */
#include <stdio.h>
#include <string.h>

#include "base/words.h"
#include "cli/help.h"

/* A word in capitals stands for any. */
static bool is_literal(const cli_help_row *row) {
  return row->kind == CLI_WORD && fks_lower(*row->name.text) == *row->name.text;
}

static bool takes_path(const cli_help_row *row) {
  const char *argument = row->argument.text;
  return !strcmp(argument, "DIR") || !strcmp(argument, "FOLDER") || !strcmp(argument, "FILE");
}

/* Those that may follow the verb directly, each after a blank. */
static fks_phrase first_words(const cli_verb *verb) {
  fks_phrase words = {0};
  cli_help_row row;
  FOR_EACH_HELP_ROW (row, verb)
    if (is_literal(&row))
      fks_phrase_add(&words, " %s", row.name.text);
  return words;
}

/* Within single quotes. `special` are the characters that then need a backslash. */
static void put_quoted(const char *text, const char *special) {
  for (; *text; text++)
    if (*text == '\'')
      fputs("'\\''", stdout);
    else
      printf("%s%c", strchr(special, *text) ? "\\" : "", *text);
}

static void put_bash_options(const cli_verb *verb, const char *variable, bool with_plain_value) {
  printf(" %s='", variable);
  cli_help_row row;
  FOR_EACH_HELP_ROW (row, verb) {
    if (row.kind != CLI_OPTION || (with_plain_value && (!*row.argument.text || takes_path(&row))))
      continue;
    printf(" %s", row.name.text);
    if (row.letter)
      printf(" -%c", row.letter);
  }
  putchar('\'');
}

static void print_bash(void) {
  puts("_fksjet() {\n"
       "  local typed=${COMP_WORDS[COMP_CWORD]} words='' options='' without_path=''\n"
       "  case ${COMP_WORDS[1]} in");
  for (const cli_verb *const *verb = cli_verbs; *verb; verb++) {
    printf("  %s) words='%s'", (*verb)->name, first_words(*verb).text);
    put_bash_options(*verb, "options", false);
    put_bash_options(*verb, "without_path", true);
    puts(" ;;");
  }
  fputs("  esac\n  if ((COMP_CWORD == 1)); then\n    options=--version words='", stdout);
  for (const cli_verb *const *verb = cli_verbs; *verb; verb++)
    printf(" %s", (*verb)->name);
  puts("'\n"
       "  elif ((COMP_CWORD > 2)); then\n"
       "    words=''\n"
       "  fi\n"
       "  [[ $typed != -* ]] || words=\"$options --help\"\n"
       "  [[ \"$without_path \" != *\" ${COMP_WORDS[COMP_CWORD - 1]} \"* ]] || compopt +o default "
       "2>/dev/null\n"
       "  # shellcheck disable=SC2207 # the words have no blanks, and bash 3 has no mapfile\n"
       "  COMPREPLY=($(compgen -W \"$words\" -- \"$typed\"))\n"
       "}\n"
       "complete -o default -F _fksjet fksjet");
}

static void put_zsh_option(const char *name, const cli_help_row *row) {
  printf(" \\\n      '*%s[", name);
  put_quoted(row->meaning.text, "[]\\");
  if (*row->argument.text)
    printf("]:%s:%s'", row->argument.text, takes_path(row) ? "_files" : " ");
  else
    fputs("]'", stdout);
}

static void print_zsh(void) {
  puts("#compdef fksjet\n_fksjet() {\n  local -a commands=(");
  for (const cli_verb *const *verb = cli_verbs; *verb; verb++) {
    printf("    '%s:", (*verb)->name);
    put_quoted((*verb)->purpose, "\\");
    puts("'");
  }
  puts("  )\n"
       "  if ((CURRENT == 2)); then\n    _describe command commands\n    return\n  fi\n"
       "  shift words\n  ((CURRENT--))\n  case $words[1] in");
  for (const cli_verb *const *verb = cli_verbs; *verb; verb++) {
    printf("  %s)\n    _arguments '--help[show these options]'", (*verb)->name);
    cli_help_row row;
    FOR_EACH_HELP_ROW (row, *verb) {
      if (row.kind == CLI_OPTION)
        put_zsh_option(row.name.text, &row);
      if (row.letter)
        put_zsh_option((char[]){'-', row.letter, '\0'}, &row);
    }
    fks_phrase words = first_words(*verb);
    if (*words.text)
      printf(" \\\n      '1:word:(%s)'", words.text + 1);
    puts(" '*:file:_files' ;;");
  }
  /* The file may be found in $fpath, or sourced. */
  puts("  esac\n}\nif [[ $funcstack[1] == _fksjet ]]; then _fksjet \"$@\"; else compdef _fksjet fksjet; fi");
}

static void put_fish_meaning(const char *meaning) {
  fputs(" -d '", stdout);
  put_quoted(meaning, "\\");
  puts("'");
}

static void print_fish(void) {
  for (const cli_verb *const *verb = cli_verbs; *verb; verb++) {
    printf("complete -c fksjet -n __fish_use_subcommand -f -a %s", (*verb)->name);
    put_fish_meaning((*verb)->purpose);
    cli_help_row row;
    FOR_EACH_HELP_ROW (row, *verb) {
      if (row.kind != CLI_OPTION && !is_literal(&row))
        continue;
      printf("complete -c fksjet -n '__fish_seen_subcommand_from %s", (*verb)->name);
      if (row.kind == CLI_WORD)
        printf("; and not __fish_seen_subcommand_from%s' -f -a %s", first_words(*verb).text, row.name.text);
      else
        printf("' -l %s%s", row.name.text + 2, !*row.argument.text ? "" : takes_path(&row) ? " -r" : " -x");
      if (row.letter)
        printf(" -s %c", row.letter);
      put_fish_meaning(row.meaning.text);
    }
  }
}

static fksjet_status print_completion(int argc, char **argv, fksjet_error *error) {
  const char *shell = argc == 1 ? argv[0] : "";
  if (!strcmp(shell, "bash"))
    print_bash();
  else if (!strcmp(shell, "zsh"))
    print_zsh();
  else if (!strcmp(shell, "fish"))
    print_fish();
  else
    return fks_fail(error, FKSJET_BAD_INPUT, "one shell is needed: bash, zsh or fish");
  return FKSJET_OK;
}

const cli_verb cli_completion = {
    "completion", "completion SHELL", "print a script that completes commands and options",
    "  bash                  in ~/.bashrc: eval \"$(fksjet completion bash)\"\n"
    "  zsh                   in ~/.zshrc, after compinit: eval \"$(fksjet completion zsh)\"\n"
    "  fish                  in config.fish: fksjet completion fish | source\n",
    print_completion};
