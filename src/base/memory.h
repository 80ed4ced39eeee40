/* The message of a run that has no more memory: for what, how much, and under which limit. */
#pragma once

#include <stddef.h>

#include "fksjet/status.h"

/* As errno does, keeps for this thread's next message the size that could not be had. */
void fks_note_failed_request(double bytes);

/* `file` is the source that asked, whose folder tells the purpose. */
void fks_report_no_memory(fksjet_error *error, const char *file);

__attribute__((format(printf, 2, 3))) void fks_report_no_memory_for(fksjet_error *error, const char *format,
                                                                    ...);
