#include "data/heading.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/words.h"
#include "data/unit.h"

typedef struct {
  const char *from, *to;
} spelling;

/* Writes at most three bytes and a NUL. */
static const char *respell(const char *at, char **out) {
  static const spelling spellings[] = {
      {"\\sigma", "sig"}, {"sigma", "sig"}, {"\u03C3", "sig"}, {"\\mu ", "mu"},  {"\\mu", "mu"},
      {"\u03BC", "mu"},   {"\u00B5", "mu"}, {"\\times", "*"},  {"\\cdot", "*"},  {"\u00D7", "*"},
      {"\u00B7", "*"},    {"**", "^"},      {"\u207B", "^-"},  {"\u00B9", "1"},  {"\\mathrm", ""},
      {"\\textrm", ""},   {"\\text", ""},   {"\\mathit", ""},  {"\\mathbf", ""}, {"\\operatorname", ""},
      {"\\rm", ""},       {"\\left", ""},   {"\\right", ""},   {"\\,", " "},     {"\\;", " "},
      {"\\!", ""},        {"~", " "},       {"$", ""},         {"\\ast", "*"},   {"\\star", "*"},
      {"\\", ""}};
  for (const spelling *s = spellings; s < spellings + sizeof spellings / sizeof *spellings; s++) {
    const char *end = fks_after_prefix(at, s->from);
    if (end) {
      *out = stpcpy(*out, s->to);
      return end;
    }
  }
  *(*out)++ = fks_lower(*at);
  return at + 1;
}

/* What follows the bracket that closes the one at `at`, or else the end of the text. */
static const char *after_group(const char *at) {
  int depth = 0;
  do
    depth += (*at == '(' || *at == '{') - (*at == ')' || *at == '}');
  while (*++at && depth > 0);
  return at;
}

void fks_flatten_heading(const char *text, fks_plain_text *flat) {
  fks_plain_text plain;
  fks_make_plain(text, &plain);
  const char *slash = NULL; /* where the numerator of a \frac ends */
  char *out = flat->text;
  for (const char *at = plain.text; *at && out < flat->text + FKS_MAX_VALUE_BYTES - sizeof "/sig";) {
    if (at == slash)
      *out++ = '/';
    const char *numerator = !slash || at >= slash ? fks_after_prefix(at, "\\frac{") : NULL;
    if (numerator) {
      at = numerator - 1;
      slash = after_group(at);
    }
    at = respell(at, &out);
  }
  *out = 0;
}

static bool ends_with(const char *start, const char *end, const char *word) {
  size_t length = strlen(word);
  return (size_t)(end - start) >= length && memcmp(end - length, word, length) == 0;
}

/* Whether a bracket after this text holds an argument that matters, as in d(pt) and log(pt). */
static bool takes_argument(const char *start, const char *end) {
  static const char *const functions[] = {"d",   "log", "log10", "ln",  "abs",
                                          "cos", "sin", "tan",   "exp", "sqrt"};
  for (size_t i = 0; i < sizeof functions / sizeof *functions; i++)
    if (ends_with(start, end, functions[i]))
      return true;
  return false;
}

/* Of an index or an exponent, which starts at `at`. Without brackets a "d" ends it, as in dp_Tdy. */
static const char *after_script(const char *at) {
  if (*at == '{' || *at == '(')
    return after_group(at);
  at += *at != 0;
  while ((fks_is_letter(*at) && *at != 'd') || fks_is_digit(*at) || *at == '.')
    at++;
  return at;
}

/* Of the indices only a transverse "t" counts, and of the exponents powers and a star. */
static const char *reduce_script(const char *at, char **out) {
  const char *end = after_script(at + 1), *first = at + 1 + strspn(at + 1, "{( ");
  if (*at == '_' && *first == 't' && (first + 1 == end || !fks_is_letter(first[1])))
    *(*out)++ = 't';
  if (*at == '^' && *first && strchr("0123456789-*.", *first))
    for (; at < end; at++)
      if (!strchr("{}() ", *at))
        *(*out)++ = *at;
  return end;
}

/* Without brackets, blanks, signs of a product, and the labels of a quantity: d(sig)/dp_{t}^{jet} is
 * dsig/dpt. */
static void reduce(const char *text, fks_plain_text *core) {
  fks_plain_text flat;
  fks_flatten_heading(text, &flat);
  char *out = core->text;
  for (const char *at = flat.text; *at;) {
    bool labels = *at == '(' && at > flat.text && fks_is_letter(at[-1]) && !takes_argument(flat.text, at);
    if (labels)
      at = after_group(at);
    else if (*at == '_' || *at == '^')
      at = reduce_script(at, &out);
    else if (strchr("{}() *", *at))
      at++;
    else
      *out++ = *at++;
  }
  *out = 0;
}

bool fks_same_quantity(const char *one, const char *other) {
  fks_plain_text a, b;
  reduce(one, &a);
  reduce(other, &b);
  return *a.text && strcmp(a.text, b.text) == 0;
}

/* Those that are one thing for massless jets have one number. 0 for any other name. */
static int known_energy(const char *core) {
  static const struct {
    const char *name;
    int number;
  } names[] = {{"pt", 1}, {"et", 1}, {"ptjet", 1}, {"etjet", 1}, {"m", 2}, {"mjj", 2},
               {"ht", 3}, {"q", 4},  {"q^2", 5},   {"q2", 5},    {"e", 6}, {"w", 7}};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    if (strcmp(core, names[i].name) == 0)
      return names[i].number;
  return 0;
}

/* Whether `variable` is `before`, the axis and `after`, in a unit with that power of the axis's. An axis that
 * has another name, as "Jet momentum" for PT, is still that energy if the units agree. */
static bool is_of_axis(const char *variable, const char *before, const char *after, int power,
                       fks_table_unit unit, fks_heading axis) {
  fks_plain_text name, inner;
  const char *start = fks_after_prefix(variable, before), *end = strchr(variable, 0);
  if (!start || !ends_with(start, end, after))
    return false;
  snprintf(inner.text, sizeof inner.text, "%.*s", (int)(end - start) - (int)strlen(after), start);
  reduce(axis.name, &name);
  fks_table_unit of_axis = fks_parse_table_unit(axis.units);
  bool comparable = unit.energy.power && of_axis.energy.power;
  if (comparable && unit.energy.power != -power * of_axis.energy.power)
    return false;
  if (*inner.text && strcmp(inner.text, name.text) == 0)
    return true;
  int number = known_energy(inner.text), axis_number = known_energy(name.text);
  return number && (axis_number ? number == axis_number : comparable && !strpbrk(name.text, "^/"));
}

static fks_values_kind values_of_derivative(const char *variable, fks_table_unit unit, fks_heading axis) {
  return is_of_axis(variable, "", "", 1, unit, axis)        ? FKS_VALUES_DENSITY
         : is_of_axis(variable, "ln", "", 0, unit, axis)    ? FKS_VALUES_PER_LN
         : is_of_axis(variable, "log10", "", 0, unit, axis) ? FKS_VALUES_PER_LOG10
         : is_of_axis(variable, "", "^2", 2, unit, axis)    ? FKS_VALUES_PER_SQUARE
                                                            : FKS_VALUES_UNSTATED;
}

fks_values_kind fks_values_of_heading(fks_heading column, fks_heading axis, bool normalised) {
  static const char *const derivatives[] = {"dsig/d", "1/sigdsig/d", "1/ndn/d", "dn/d"};
  fks_plain_text flat, core;
  fks_flatten_heading(column.name, &flat);
  reduce(column.name, &core);
  fks_table_unit unit = fks_parse_table_unit(column.units);
  if (strstr(flat.text, "10^"))
    return FKS_VALUES_UNSTATED;
  if (strcmp(flat.text, "sig") == 0)
    return strchr(column.units, '/') || unit.energy.power ? FKS_VALUES_UNSTATED : FKS_VALUES_PER_BIN;
  for (size_t i = 0; i < (normalised ? sizeof derivatives / sizeof *derivatives : 1); i++) {
    const char *variable = fks_after_prefix(core.text, derivatives[i]);
    if (variable)
      return values_of_derivative(variable, unit, axis);
  }
  return FKS_VALUES_UNSTATED;
}
