#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

#include "base/error.h"
#include "base/system.h"

static _Thread_local double failed_request;

void fks_note_failed_request(double bytes) {
  failed_request = bytes;
}

typedef struct {
  char text[24];
} amount;

static amount amount_of(double bytes) {
  amount a;
  int step = (bytes >= 1e6) + (bytes >= 1e9);
  snprintf(a.text, sizeof a.text, "%.3g %cB", bytes / (step == 2 ? 1e9 : step ? 1e6 : 1e3), "kMG"[step]);
  return a;
}

void fks_report_no_memory_for(fksjet_error *error, const char *format, ...) {
  char purpose[400], request[64] = "", limit[64] = "";
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(purpose, sizeof purpose, format, arguments);
  va_end(arguments);
  if (failed_request > 0)
    snprintf(request, sizeof request, "%s more could not be had; ", amount_of(failed_request).text);
  failed_request = 0;
  struct rlimit allowed;
  if (getrlimit(RLIMIT_AS, &allowed) == 0 && allowed.rlim_cur != RLIM_INFINITY)
    snprintf(limit, sizeof limit, ", and ulimit -v allows %s", amount_of((double)allowed.rlim_cur).text);
  fks_error_set(error, FKSJET_FAILED, "out of memory for %s: %sthe process has used %s%s", purpose, request,
                amount_of(fks_peak_memory()).text, limit);
}

void fks_report_no_memory(fksjet_error *error, const char *file) {
  static const char *const purposes[][2] = {{"src/card/", "the card"},
                                            {"src/beam/", "the PDF sets"},
                                            {"src/amplitude/", "the amplitudes"},
                                            {"src/analysis/", "the analysis"},
                                            {"src/engine/", "the terms"},
                                            {"src/events/", "the events"},
                                            {"src/grids/", "the grids"},
                                            {"src/data/", "the data tables"},
                                            {"src/output/", "the result"},
                                            {"src/merge/", "the merger"},
                                            {"src/base/text", "a text file"},
                                            {"src/folder/", "the folder's list of files"}};
  const char *purpose = "the run";
  for (size_t k = 0; k < sizeof purposes / sizeof *purposes; k++)
    if (strstr(file, purposes[k][0]))
      purpose = purposes[k][1];
  fks_report_no_memory_for(error, "%s", purpose);
}
