#include "data/table.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/words.h"
#include "card/units.h"

void fks_blame_line(fksjet_error *error, const char *file, int line, const char *format, ...) {
  fks_phrase cause, message = {0};
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(cause.text, sizeof cause.text, format, arguments);
  va_end(arguments);
  fks_phrase_add(&message, line ? "%s:%d" : "%s", file, line);
  fks_phrase_add(&message, ": %s", cause.text);
  fks_error_set(error, FKSJET_BAD_INPUT, "%s", message.text);
}

static const char *skip_spaces(const char *at) {
  return at + strspn(at, " ");
}

static bool is_one_of(const char *text, const char *const *words) {
  for (; *words; words++) {
    const char *end = fks_after_prefix(text, *words);
    if (end && !*end)
      return true;
  }
  return false;
}

static bool read_special(const char *text, double *value) {
  static const char *const missing[] = {"nan", ".nan", "n/a", "\u2014", NULL};
  static const char *const infinite[] = {"inf", ".inf", "infinity", NULL};
  const char *unsigned_text = text + (*text == '-' || *text == '+');
  if (!text[strspn(text, "-")] || is_one_of(unsigned_text, missing))
    *value = NAN;
  else if (is_one_of(unsigned_text, infinite))
    *value = *text == '-' ? -INFINITY : INFINITY;
  else
    return false;
  return true;
}

fksjet_status fks_read_cell(const char *text, const char *file, int line, double *value, bool *percent,
                            fksjet_error *error) {
  fks_plain_text plain;
  fks_make_plain(text, &plain);
  const char *start = skip_spaces(plain.text), *end = fks_scan_number(start, 0, value);
  end = end ? skip_spaces(end) : NULL;
  if (percent)
    *percent = end && *end == '%';
  if (end ? !end[percent && *percent] : read_special(start, value))
    return FKSJET_OK;
  if (end && *end == ',' && fks_is_digit(end[1]))
    return fks_refuse_line(
        error, file, line,
        "the comma in '%.80s' is ambiguous; write a decimal point, not a decimal comma, and "
        "blanks between numbers",
        text);
  return fks_refuse_line(error, file, line, "'%.80s' is not a number", text);
}

fks_span fks_span_of_label(const char *label) {
  fks_plain_text plain;
  fks_make_plain(label, &plain);
  fks_span span;
  const char *at = fks_scan_number(skip_spaces(plain.text), 0, &span.low);
  if (at && !*(at = skip_spaces(at)))
    return (fks_span){span.low, span.low};
  if (at)
    at = *at == '-' ? at + 1 : fks_after_prefix(at, "to");
  if (at)
    at = fks_scan_number(skip_spaces(at), 0, &span.high);
  return at && !*skip_spaces(at) ? span : (fks_span){NAN, NAN};
}

void fks_add_error(fks_error_sum *sum, bool is_total, double shift, double other_shift) {
  if (isnan(shift) && isnan(other_shift))
    return;
  if (is_total)
    *sum = (fks_error_sum){.has_total = true};
  else if (sum->has_total)
    return;
  sum->down = hypot(sum->down, fmin(0, fmin(shift, other_shift)));
  sum->up = hypot(sum->up, fmax(0, fmax(shift, other_shift)));
}

bool fks_is_total_label(const char *label) {
  return is_one_of(label, (const char *const[]){"total", "tot", "total error", "total uncertainty", NULL});
}
