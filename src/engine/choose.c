#include "engine/engine.h"

#include <stdlib.h>
#include <string.h>

/* The build defines HAVE_<isa> for each copy of the lane code. */
extern const fks_engine fks_engine_avx512, fks_engine_avx2, fks_engine_baseline;

fksjet_status fks_engine_choose(const fks_engine **engine, fksjet_error *error) {
  const fks_engine *usable[4] = {NULL}, **next = usable;
#ifdef HAVE_avx512
  if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
    *next++ = &fks_engine_avx512;
#endif
#ifdef HAVE_avx2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    *next++ = &fks_engine_avx2;
#endif
#ifdef HAVE_baseline
  *next++ = &fks_engine_baseline;
#endif
  const char *wanted = getenv("FKSJET_ISA");
  for (const fks_engine **candidate = usable; candidate < next; candidate++)
    if (!wanted || !*wanted || !strcmp(wanted, (*candidate)->instruction_set)) {
      *engine = *candidate;
      return FKSJET_OK;
    }
  if (next == usable)
    return fks_fail(error, FKSJET_FAILED, "this build has no instruction set that this CPU runs");
  return fks_fail(error, FKSJET_BAD_INPUT,
                  "FKSJET_ISA: '%s' is not avx512, avx2 or baseline, or this CPU or build lacks it; the "
                  "widest here is %s",
                  wanted, usable[0]->instruction_set);
}
