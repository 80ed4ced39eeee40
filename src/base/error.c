#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/text.h"

void fks_error_set(fksjet_error *error, fksjet_status status, const char *format, ...) {
  if (!error)
    return;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
  fks_make_printable(error->message);
  error->status = status;
}

fksjet_status fks_at_place(const char *place, fksjet_status status, fksjet_error *error) {
  if (status == FKSJET_OK || !error || !place)
    return status;
  fksjet_error cause = *error;
  return fks_fail(error, status, "%s: %s", place, cause.message);
}
