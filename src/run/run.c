#include "run/run.h"

#include <stdarg.h>

#include "base/parallel.h"
#include "run/earlier.h"

fks_run_description fks_run_for_sinks(fksjet_run *run) {
  const fks_earlier *earlier = run->integration.earlier;
  return (fks_run_description){
      &run->integration.generator,      &run->folder, run->rank, run->n_ranks, run->resumed,
      earlier ? &earlier->points : NULL};
}

double fks_run_cpu_seconds(const fksjet_run *run) {
  return run->other_cpu_seconds + fks_thread_cpu_seconds() - run->start_cpu;
}

fksjet_status fks_run_note(fksjet_run *run, fksjet_error *error, const char *format, ...) {
  char text[2 * PATH_MAX];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  run->notice =
      fks_arena_printf(&run->arena, "%s%s%s", run->notice ? run->notice : "", run->notice ? "; " : "", text);
  return run->notice ? FKSJET_OK : fks_out_of_memory(error);
}

double fks_run_wall_seconds(const fksjet_run *run) {
  return run->earlier_wall_seconds + fks_wall_seconds() - run->integration.start;
}
