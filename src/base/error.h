#pragma once

#include "base/memory.h"
#include "fksjet/status.h"

__attribute__((format(printf, 3, 4))) void fks_error_set(fksjet_error *error, fksjet_status status,
                                                         const char *format, ...);

/* Records the message and yields `status`: `return fks_fail(error, FKSJET_BAD_INPUT, ...)`. */
#define fks_fail(error, status, ...) (fks_error_set(error, status, __VA_ARGS__), (status))

#define fks_out_of_memory(error) (fks_report_no_memory(error, __FILE__), FKSJET_FAILED)

/* For what a card can make large: says what it is, and of which sizes. */
#define fks_out_of_memory_for(error, ...) (fks_report_no_memory_for(error, __VA_ARGS__), FKSJET_FAILED)

/* Passes a failure on to the caller. */
#define FKS_TRY(call)                                                                                        \
  do {                                                                                                       \
    fksjet_status status_ = (call);                                                                          \
    if (status_ != FKSJET_OK)                                                                                \
      return status_;                                                                                        \
  } while (0)

/* Puts a place before the message of a failure, and returns the status. */
fksjet_status fks_at_place(const char *place, fksjet_status status, fksjet_error *error);
