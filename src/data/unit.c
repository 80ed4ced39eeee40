#include "data/unit.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/words.h"
#include "data/heading.h"

enum { DEEPEST = 8, HIGHEST_POWER = 99 };

static const fks_table_unit one = {.known = true, .number = 1, .doubt = 1};

static bool take_word(const char **at, const char *word) {
  const char *end = fks_after_prefix(*at, word);
  bool found = end && !(fks_is_letter(*word) && fks_is_letter(*end));
  *at = found ? end : *at;
  return found;
}

static bool read_name(const char **at, fks_table_unit *unit) {
  static const struct {
    const char *name;
    fks_unit_part energy, angle;
  } names[] = {{"mev", .energy = {1, 1e-3}},
               {"gev", .energy = {1, 1}},
               {"tev", .energy = {1, 1e3}},
               {"rad", .angle = {1, 1}},
               {"deg", .angle = {1, M_PI / 180}},
               {"degree", .angle = {1, M_PI / 180}},
               {"degrees", .angle = {1, M_PI / 180}},
               {.name = "c"},
               {.name = "unit"},
               {.name = "bin"},
               {.name = "rapidity"},
               {.name = "nucleon"}};
  const char *end = fks_scan_barns(*at, &unit->area.size);
  if (end) {
    unit->area.power = 1;
    *at = end;
    return true;
  }
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    if (take_word(at, names[i].name)) {
      unit->energy = names[i].energy;
      unit->angle = names[i].angle;
      return true;
    }
  return false;
}

/* As in gev^-1, gev^(2), gev2 and gev-1; 1 if there is none. */
static bool read_power(const char **at, bool after_name, int *power) {
  *power = 1;
  bool marked = take_word(at, "^"), bracket = marked && take_word(at, "(");
  double number = 0;
  const char *end = marked || after_name ? fks_scan_number(*at, 0, &number) : NULL;
  if (!end || number != floor(number) || fabs(number) > HIGHEST_POWER)
    return !marked && !end;
  *power = (int)number;
  *at = end;
  return !bracket || take_word(at, ")");
}

/* Two units of one kind, as in pb/GeV/TeV, are not followed. */
static bool multiply_part(fks_unit_part *part, fks_unit_part factor, int power) {
  bool alike = part->size == 0 || factor.size == 0 || part->size == factor.size;
  *part = (fks_unit_part){part->power + factor.power * power, fmax(part->size, factor.size)};
  return alike && part->power >= -HIGHEST_POWER && part->power <= HIGHEST_POWER;
}

// NOLINTBEGIN(misc-no-recursion): to a depth of DEEPEST
static bool read_product(const char **at, int depth, fks_table_unit *unit);

static bool read_factor(const char **at, int depth, fks_table_unit *factor, int *power) {
  *factor = one;
  if (take_word(at, "("))
    return depth < DEEPEST && read_product(at, depth + 1, factor) && take_word(at, ")") &&
           read_power(at, false, power);
  if (take_word(at, "%")) {
    factor->number = 0.01;
    return read_power(at, false, power);
  }
  if (!fks_is_digit(**at))
    return read_name(at, factor) && read_power(at, true, power);
  *at = fks_scan_number(*at, 0, &factor->number);
  return read_power(at, false, power);
}

/* What stands side by side after a slash is all below it. */
static bool read_product(const char **at, int depth, fks_table_unit *unit) {
  *unit = one;
  for (int sign = 1, count = 0;; count++) {
    *at += strspn(*at, " ");
    if (!**at || **at == ')')
      return true;
    bool times = take_word(at, "*") || take_word(at, "x");
    bool over = !times && (take_word(at, "/") || take_word(at, "per"));
    sign = over ? -1 : times ? 1 : sign;
    *at += strspn(*at, " ");
    fks_table_unit factor;
    int power = 1;
    if (!read_factor(at, depth, &factor, &power) || !multiply_part(&unit->area, factor.area, sign * power) ||
        !multiply_part(&unit->energy, factor.energy, sign * power) ||
        !multiply_part(&unit->angle, factor.angle, sign * power))
      return false;
    *(count || times || over ? &unit->doubt : &unit->number) *= pow(factor.number, sign * power);
    unit->doubt *= pow(factor.doubt, sign * power);
  }
}
// NOLINTEND(misc-no-recursion)

fks_table_unit fks_parse_table_unit(const char *text) {
  fks_plain_text flat;
  fks_flatten_heading(text, &flat);
  char *out = flat.text;
  for (const char *c = flat.text; *c; c++)
    if (!strchr("{}", *c))
      *out++ = (char)(*c == '[' ? '(' : *c == ']' ? ')' : *c);
  *out = 0;
  const char *at = flat.text;
  fks_table_unit unit;
  bool known = read_product(&at, 0, &unit) && !*at && isnormal(unit.number) && isnormal(unit.doubt);
  return known ? unit : (fks_table_unit){0};
}
