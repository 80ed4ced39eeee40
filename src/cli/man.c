/* fksjet man */
#include <stdio.h>
#include <string.h>

#include "cli/help.h"
#include "fksjet/fksjet.h"

static void put_escaped(const char *text) {
  for (const char *at = text; *at; at++) {
    const char *escape = *at == '-'    ? "\\-"
                         : *at == '\\' ? "\\e"
                         : *at == '\'' ? "\\(aq"
                         : *at == '`'  ? "\\(ga"
                         : *at == '~'  ? "\\(ti"
                                       : NULL;
    if (escape)
      fputs(escape, stdout);
    else
      putchar(*at);
  }
}

static void put_in_font(const char *before, char font, const char *text) {
  printf("%s\\f%c", before, font);
  put_escaped(text);
  fputs("\\fR", stdout);
}

static void put_row(const cli_help_row *row, cli_row_kind before) {
  if (row->kind == CLI_PROSE) {
    fputs(before != CLI_PROSE ? ".PP\n" : "", stdout);
  } else {
    puts(".TP");
    if (row->letter)
      printf("\\fB\\-%c\\fR, ", row->letter);
    put_in_font("", 'B', row->name.text);
    if (*row->argument.text)
      put_in_font(" ", 'I', row->argument.text);
    putchar('\n');
  }
  fputs(*row->meaning.text == '.' ? "\\&" : "", stdout);
  put_escaped(row->meaning.text);
  putchar('\n');
}

static void put_verb(const cli_verb *verb) {
  fputs(".SS fksjet ", stdout);
  put_escaped(verb->usage);
  printf("\n%c", *verb->purpose - 'a' + 'A');
  put_escaped(verb->purpose + 1);
  puts(".");
  cli_help_row row;
  cli_row_kind before = CLI_PROSE;
  FOR_EACH_HELP_ROW (row, verb) {
    put_row(&row, before);
    before = row.kind;
  }
}

static const char description[] =
    ".SH DESCRIPTION\n"
    ".B fksjet\n"
    "predicts jet cross sections in QCD, for collisions of hadrons, photons and leptons.\n"
    "A card, which is a short YAML file, names the beams, the process, the jets and the histograms.\n"
    "One run gives every histogram, with its error.\n"
    ".SH COMMANDS\n";

static const char ending[] =
    ".SH ENVIRONMENT\n"
    ".TP\n.B LHAPDF_DATA_PATH\nFolders of PDF sets, parted by colons. They are searched first.\n"
    ".TP\n.B FKSJET_PDF_SERVER\nWhere PDF sets are fetched from.\n"
    ".TP\n.B FKSJET_ISA\nThe instruction set: avx512, avx2 or baseline. By default the widest that the CPU "
    "has.\n"
    ".TP\n.B FKSJET_MPI\n1 shares a run between the ranks of any launcher, and 0 never does.\n"
    ".SH EXIT STATUS\n"
    "0 if the command was done, 1 if it failed, and 2 for a bad card or bad arguments.\n"
    ".SH EXAMPLES\n"
    ".nf\nfksjet init dis\nfksjet run card.yaml \\-o out \\-\\-precision 1%\nfksjet check card.yaml\n.fi\n"
    ".SH SEE ALSO\n"
    "The manual, in\n.I share/doc/fksjet\nof the installation; its page\n.I card.md\nhas every key of a "
    "card.\n";

static fksjet_status print_page(int argc, char **argv, fksjet_error *error) {
  if (argc)
    return fks_fail(error, FKSJET_BAD_INPUT, "'%s' is not expected: one page has all commands", argv[0]);
  printf(
      ".TH FKSJET 1 \"\" \"fksjet %s\"\n.SH NAME\nfksjet \\- jet cross sections in QCD\n.SH SYNOPSIS\n.nf\n",
      fksjet_version());
  for (const cli_verb *const *verb = cli_verbs; *verb; verb++) {
    fputs("\\fBfksjet\\fR ", stdout);
    put_escaped((*verb)->usage);
    putchar('\n');
  }
  printf("\\fBfksjet\\fR \\-\\-version | \\-\\-help | COMMAND \\-\\-help\n.fi\n%s", description);
  for (const cli_verb *const *verb = cli_verbs; *verb; verb++)
    put_verb(*verb);
  fputs(ending, stdout);
  return FKSJET_OK;
}

const cli_verb cli_man = {"man", "man", "print the manual page, in the format of man",
                          "To read it where it is not installed: fksjet man | man -l -\n", print_page};
