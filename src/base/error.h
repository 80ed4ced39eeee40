#pragma once

#include "fksjet/status.h"

__attribute__((format(printf, 3, 4))) void fks_error_set(fksjet_error *error, fksjet_status status,
                                                         const char *format, ...);

/* Records the message and yields `status`: `return fks_fail(error, FKSJET_BAD_INPUT, ...)`. */
#define fks_fail(error, status, ...) (fks_error_set(error, status, __VA_ARGS__), (status))

#define fks_out_of_memory(error) fks_fail(error, FKSJET_FAILED, "out of memory")

/* Passes a failure on to the caller. */
#define FKS_TRY(call)                                                                                        \
  do {                                                                                                       \
    fksjet_status status_ = (call);                                                                          \
    if (status_ != FKSJET_OK)                                                                                \
      return status_;                                                                                        \
  } while (0)

/* Puts a place before the message of a failure, and returns the status. */
fksjet_status fks_at_place(const char *place, fksjet_status status, fksjet_error *error);
