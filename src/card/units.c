#include "card/units.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/words.h"

/* A unit is factor 10^shift. The power is kept apart so that 0.0275 TeV is exactly 27.5 GeV.
 * A square stands before the unit that it starts with. */
static const struct {
  const char *name;
  fks_dimension dimension;
  int shift;
  double factor;
} units[] = {
    {"%", FKS_FRACTION, -2, 1},    {"k", FKS_COUNT, 3, 1},
    {"M", FKS_COUNT, 6, 1},        {"G", FKS_COUNT, 9, 1},
    {"GeV^2", FKS_ENERGY2, 0, 1},  {"GeV**2", FKS_ENERGY2, 0, 1},
    {"GeV2", FKS_ENERGY2, 0, 1},   {"TeV^2", FKS_ENERGY2, 6, 1},
    {"TeV**2", FKS_ENERGY2, 6, 1}, {"TeV2", FKS_ENERGY2, 6, 1},
    {"MeV", FKS_ENERGY, -3, 1},    {"GeV", FKS_ENERGY, 0, 1},
    {"TeV", FKS_ENERGY, 3, 1},     {"rad", FKS_ANGLE, 0, 1},
    {"mrad", FKS_ANGLE, -3, 1},    {"deg", FKS_ANGLE, 0, M_PI / 180},
    {"fm", FKS_LENGTH, 0, 1},      {"ms", FKS_TIME, -3, 1},
    {"s", FKS_TIME, 0, 1},         {"sec", FKS_TIME, 0, 1},
    {"second", FKS_TIME, 0, 1},    {"seconds", FKS_TIME, 0, 1},
    {"m", FKS_TIME, 0, 60},        {"min", FKS_TIME, 0, 60},
    {"minute", FKS_TIME, 0, 60},   {"minutes", FKS_TIME, 0, 60},
    {"h", FKS_TIME, 0, 3600},      {"hour", FKS_TIME, 0, 3600},
    {"hours", FKS_TIME, 0, 3600},  {"d", FKS_TIME, 0, 86400},
    {"day", FKS_TIME, 0, 86400},   {"days", FKS_TIME, 0, 86400},
    {"mb", FKS_MILLIBARN, 0, 1},
};

const char *fks_scan_quantity(const char *text, fks_dimension dimensions, fks_quantity *quantity) {
  *quantity = (fks_quantity){0};
  const char *end = quantity->number_end = fks_scan_number(text, 0, &quantity->number);
  if (!end)
    return NULL;
  quantity->value = quantity->number;
  const char *unit = end + strspn(end, " ");
  for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
    const char *after = units[i].dimension & dimensions ? fks_after_prefix(unit, units[i].name) : NULL;
    if (!after || fks_is_letter(*after) || fks_is_digit(*after) || *after == '_')
      continue;
    /* 1d12h is not Fortran's 1e12 hours. */
    if (units[i].dimension == FKS_TIME && text + strcspn(text, "dD") < end)
      return NULL;
    fks_scan_number(text, units[i].shift, &quantity->value);
    fks_scan_number("1", units[i].shift, &quantity->unit);
    quantity->value *= units[i].factor;
    quantity->unit *= units[i].factor;
    quantity->dimension = units[i].dimension;
    return after;
  }
  return end;
}

const char *fks_usual_units(fks_dimension dimensions) {
  switch (dimensions) {
  case FKS_FRACTION:
    return "%";
  case FKS_COUNT:
    return "k, M or G";
  case FKS_ENERGY:
    return "GeV, TeV or MeV";
  case FKS_ENERGY2:
    return "GeV^2";
  case FKS_ANGLE:
    return "rad, mrad or deg";
  case FKS_LENGTH:
    return "fm";
  case FKS_MILLIBARN:
    return "mb";
  case FKS_TIME:
    return "s, min, h or d";
  case FKS_OBSERVABLE:
    return "GeV, TeV, GeV^2, deg or %";
  default:
    return NULL;
  }
}

void fks_make_plain(const char *text, fks_plain_text *plain) {
  static const struct {
    const char *sign, *ascii;
  } signs[] = {
      {"\t", " "},       {"\n", " "},         {"\u2009", " "},   {"\u202F", " "},  {"\u200B", ""},
      {"\u2212", "-"},   {"\u2013", "-"},     {"\u2011", "-"},   {"\u207B", "-"},  {"\u207A", "+"},
      {"\u00D7", "*"},   {"\u00B7", "*"},     {"\u2264", "<="},  {"\u2265", ">="}, {"\u2260", "!="},
      {"\u00B2", "^2"},  {"\u03C0", "pi"},    {"\u03BC", "mu"},  {"\u00B5", "mu"}, {"\u03B7", "eta"},
      {"\u03C6", "phi"}, {"\u03B3", "gamma"}, {"\u00B0", "deg"},
  };
  enum { N_SIGNS = sizeof signs / sizeof *signs, LONGEST = sizeof "gamma" };
  char *out = plain->text;
  const char *end = text + strlen(text);
  while (*text) {
    size_t i = *text >= ' ' && *text <= '~' ? N_SIGNS : 0;
    while (i < N_SIGNS && strncmp(text, signs[i].sign, strlen(signs[i].sign)) != 0)
      i++;
    /* A sign that there is no room to spell out stays, and is refused as it stands. */
    if (i < N_SIGNS && (out - plain->text) + (end - text) + LONGEST <= FKS_MAX_VALUE_BYTES) {
      out = stpcpy(out, signs[i].ascii);
      text += strlen(signs[i].sign);
    } else {
      *out++ = *text++;
    }
  }
  *out = 0;
}
