#include "amplitude/blha/order.h"

#include <stdio.h>

#include "base/words.h"

/* No more than every provider knows: some stop the program at a keyword that they do not. */
static const struct {
  const char *keyword, *value;
} settings[] = {{"InterfaceVersion", "BLHA2"},
                {"Model", "SMdiag"},
                {"CorrectionType", "QCD"},
                {"IRregularisation", "CDR"},
                {"AmplitudeType", "Loop"}};
enum { N_SETTINGS = sizeof settings / sizeof *settings };

/* The index of the setting that the line replaces, or -1. */
static int replaced_setting(const char *line) {
  for (int i = 0; i < N_SETTINGS; i++) {
    const char *rest = fks_after_prefix(line, settings[i].keyword);
    if (rest && (*rest == ' ' || *rest == '\t'))
      return i;
  }
  return -1;
}

static void print_settings(FILE *out, const fks_loops_card *loops) {
  const char *replacements[N_SETTINGS] = {0};
  for (int n = 0; n < loops->n_order_lines; n++) {
    int i = replaced_setting(loops->order_lines[n]);
    if (i >= 0)
      replacements[i] = loops->order_lines[n];
  }
  for (int i = 0; i < N_SETTINGS; i++)
    if (replacements[i])
      fprintf(out, "%s\n", replacements[i]);
    else
      fprintf(out, "%s %s\n", settings[i].keyword, settings[i].value);
  for (int n = 0; n < loops->n_order_lines; n++)
    if (replaced_setting(loops->order_lines[n]) < 0)
      fprintf(out, "%s\n", loops->order_lines[n]);
}

static void print_processes(FILE *out, const fks_blha_process *processes) {
  int last_qcd = -1, last_qed = -1;
  for (const fks_blha_process *process = processes; process; process = process->next) {
    int qcd = fks_blha_qcd_power(&process->legs), qed = fks_blha_qed_power(&process->legs);
    if (qcd != last_qcd || qed != last_qed)
      fprintf(out, "\nCouplingPower QCD %d\nCouplingPower QED %d\n", qcd, qed);
    fprintf(out, "%s\n", fks_blha_name_of(&process->legs).text);
    last_qcd = qcd;
    last_qed = qed;
  }
}

const char *fks_blha_order_text(const fks_loops_card *loops, const fks_blha_process *processes,
                                fks_arena *arena) {
  char *buffer = NULL;
  size_t size = 0;
  FILE *out = open_memstream(&buffer, &size);
  if (!out)
    return NULL;
  fputs(FKS_BLHA_ORDER_HEADING, out);
  print_settings(out, loops);
  print_processes(out, processes);
  bool failed = ferror(out);
  failed |= fclose(out) != 0;
  const char *text = failed || !buffer ? NULL : fks_arena_printf(arena, "%s", buffer);
  free(buffer);
  return text;
}
