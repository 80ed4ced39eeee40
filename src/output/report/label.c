#include "output/report/label.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/utf8.h"
#include "card/definitions.h"
#include "card/derived.h"
#include "card/dimensions.h"
#include "output/numbers.h"
#include "output/report/sections.h"

/* In characters: what fits along the horizontal axis, and after the "dσ/d" of the vertical one. */
enum { LONGEST_SYMBOL = 40, LONGEST_DIFFERENTIAL = 14, LONGEST_UNIT = 12 };

/* Scripts move by dy, as not every browser knows baseline-shift; a space of no width carries the way back. */
void fks_put_notation(FILE *out, const char *notation) {
  bool italic = false;
  int shift = 0;
  for (const char *c = notation; *c; c++) {
    if (*c == '*') {
      italic = !italic;
      fputs(italic ? "<tspan class=\"i\">" : "</tspan>", out);
    } else if (*c == '_' || *c == '^') {
      shift = *c++ == '_' ? 4 : -6;
      fprintf(out, "<tspan class=\"s\" dy=\"%d\">", shift);
    } else if (*c == '}') {
      fprintf(out, "</tspan><tspan dy=\"%d\">&#8203;</tspan>", -shift);
    } else {
      fputc(*c, out);
    }
  }
}

static int symbol_width(const fks_plotted_quantity *q) {
  int width = fks_text_width(q->symbol.text);
  for (const char *c = q->symbol.text; *c && !q->literal_symbol; c++)
    width -= strchr("*_^{}", *c) != NULL;
  return width;
}

static void make_anonymous(fks_plotted_quantity *q) {
  q->symbol = (fks_formula){"*x*", false};
  q->literal_symbol = false;
  q->anonymous = true;
}

static void set_literal_symbol(fks_plotted_quantity *q, const char *text, size_t length) {
  while (length && text[length - 1] == ' ')
    length--;
  snprintf(q->symbol.text, sizeof q->symbol.text, "%.*s", (int)length, text);
  q->symbol.compound = strpbrk(q->symbol.text, " +-*/^") != NULL;
  q->literal_symbol = true;
  if (length == 0 || length >= sizeof q->symbol.text || symbol_width(q) > LONGEST_SYMBOL)
    make_anonymous(q);
}

static void derive_unit(fks_plotted_quantity *q, const fks_expression *expression) {
  double power = fks_known_energy_power(expression);
  q->unit_unknown = !isfinite(power);
  if (q->unit_unknown)
    return;
  const fks_node *root = &expression->nodes[expression->n_nodes - 1];
  if (root->operation == FKS_OP_VARIABLE && fks_is_angle(root->variable.kind))
    snprintf(q->unit, sizeof q->unit, "rad");
  else if (power == 1)
    snprintf(q->unit, sizeof q->unit, "GeV");
  else if (power != 0)
    snprintf(q->unit, sizeof q->unit, "GeV^{%s%.3g}", power < 0 ? "−" : "", fabs(power));
}

static void forget_unit(fks_plotted_quantity *q) {
  q->unit[0] = '\0';
  q->unit_unknown = true;
}

/* A letter with a subscript, as y_cut, is set as one. */
static void set_named_symbol(fks_plotted_quantity *q, const char *name) {
  q->symbol.compound = false;
  if (name[1] == '_' && name[2] && !strchr(name + 2, '_') && strlen(name) <= LONGEST_SYMBOL)
    snprintf(q->symbol.text, sizeof q->symbol.text, "*%c*_{%s}", name[0], name + 2);
  else
    set_literal_symbol(q, name, strlen(name));
}

static bool is_defined(const fks_card *card, const char *name) {
  for (int k = 0; k < card->n_definitions; k++)
    if (!strcmp(card->definitions[k].name, name))
      return true;
  return false;
}

/* Of a derived histogram, the kind that all its operands have, if there is one. */
// NOLINTNEXTLINE(misc-no-recursion): an operand is derived only in another result, which is not nested deeply
static fks_boson_set bosons_of(const fks_histogram_card *histogram) {
  if (!histogram->derived)
    return histogram->process->bosons;
  fks_boson_set common = FKS_BOSONS_NONE;
  FKS_FOR_EACH_STEP (step, histogram->derived) {
    fks_boson_set own = step->operand ? bosons_of(step->operand) : FKS_BOSONS_NONE;
    if (own && common && own != common && !(fks_is_w(own) && fks_is_w(common)))
      return FKS_BOSONS_NONE;
    common = own ? own : common;
  }
  return common;
}

static fks_plotted_quantity unlabelled_quantity(const fks_card *card, const fks_histogram_card *histogram,
                                                bool generic) {
  const fks_expression *expression = fks_binned_expression(histogram);
  bool et = histogram->jets >= 0 && card->jets[histogram->jets].et_recombination;
  fks_plotted_quantity q = {0};
  derive_unit(&q, expression);
  fks_notation notation = {et && !generic, !generic,
                           histogram->process && !generic ? bosons_of(histogram) : FKS_BOSONS_NONE};
  bool typeset = !histogram->scan.points && fks_typeset(expression, notation, &q.symbol);
  bool named = histogram->scan.points || is_defined(card, expression->text);
  if (named && (!typeset || symbol_width(&q) > LONGEST_DIFFERENTIAL))
    set_named_symbol(&q, expression->text);
  else if (!typeset || symbol_width(&q) > LONGEST_SYMBOL)
    set_literal_symbol(&q, expression->text, strlen(expression->text));
  return q;
}

/* The opening bracket of a final "[unit]" or "(GeV)", or NULL. */
static const char *find_unit(const char *label) {
  const char *square = strrchr(label, '['), *round = strrchr(label, '(');
  const char *open = NULL;
  if (square && strcmp(square + strcspn(square, "]"), "]") == 0)
    open = square;
  else if (round && round > label && round[-1] == ' ' && strcmp(round + strcspn(round, ")"), ")") == 0 &&
           (strstr(round, "eV") || strcmp(round, "(rad)") == 0))
    open = round;
  return open && open > label && fks_text_width(open) <= LONGEST_UNIT + 2 && strlen(open) < 48 ? open : NULL;
}

/* A label without a unit gets that of a lone variable. A compound may have been rescaled, as pt / 91.2. */
static fks_plotted_quantity labelled_quantity(const fks_histogram_card *histogram) {
  const fks_expression *expression = fks_binned_expression(histogram);
  const char *label = histogram->label, *unit = find_unit(label);
  fks_plotted_quantity q = {0};
  set_literal_symbol(&q, label, unit ? (size_t)(unit - label) : strlen(label));
  if (unit) {
    snprintf(q.unit, sizeof q.unit, "%.*s", (int)strlen(unit) - 2, unit + 1);
    q.literal_unit = true;
    return q;
  }
  derive_unit(&q, expression);
  if (*q.unit && (expression->n_nodes > 1 || strstr(label, "eV")))
    forget_unit(&q);
  return q;
}

static fks_plotted_quantity common_quantity(const fks_card *card, const fks_panel *panel, bool generic) {
  fks_plotted_quantity common = unlabelled_quantity(card, panel->curves[0], generic);
  for (int i = 1; i < panel->n_curves; i++) {
    fks_plotted_quantity other = unlabelled_quantity(card, panel->curves[i], generic);
    if (strcmp(common.symbol.text, other.symbol.text) != 0)
      make_anonymous(&common);
    if (other.unit_unknown || strcmp(common.unit, other.unit) != 0)
      forget_unit(&common);
  }
  return common;
}

fks_plotted_quantity fks_panel_quantity(const fks_card *card, const fks_panel *panel) {
  for (int i = 0; i < panel->n_curves; i++)
    if (panel->curves[i]->label)
      return labelled_quantity(panel->curves[i]);
  fks_plotted_quantity exact = common_quantity(card, panel, false);
  return exact.anonymous && panel->n_curves > 1 ? common_quantity(card, panel, true) : exact;
}

fks_plotted_quantity fks_axis_quantity(const fks_card *card, const fks_histogram_card *histogram, int axis) {
  fks_histogram_axis own = fks_axis_of(histogram, axis);
  const fks_histogram_card alone = {.process = histogram->process,
                                    .derived = histogram->derived,
                                    .jets = histogram->jets,
                                    .value = *own.expression,
                                    .label = own.label};
  return fks_panel_quantity(card, &(fks_panel){1, {axis ? &alone : histogram}});
}

static void put_part(FILE *out, const char *text, bool literal) {
  if (literal)
    fks_put_escaped(out, text);
  else
    fks_put_notation(out, text);
}

static void open_unit(FILE *out, int power, bool more_follows) {
  char factor[32];
  snprintf(factor, sizeof factor, "10^{%s%d}%s", power < 0 ? "−" : "", abs(power), more_follows ? " " : "");
  fputs(" [", out);
  if (power)
    fks_put_notation(out, factor);
}

static bool is_abbreviated(const fks_plotted_quantity *q) {
  return symbol_width(q) > LONGEST_DIFFERENTIAL;
}

void fks_put_quantity_title(FILE *out, const fks_plotted_quantity *quantity, int power) {
  if (is_abbreviated(quantity))
    fks_put_notation(out, "*x* = ");
  put_part(out, quantity->symbol.text, quantity->literal_symbol);
  if (!power && !*quantity->unit)
    return;
  open_unit(out, power, *quantity->unit);
  put_part(out, quantity->unit, quantity->literal_unit);
  fputc(']', out);
}

/* A sum of weights is called Σ, and what is derived goes by its name. */
static void put_numerator(FILE *out, const fks_histogram_card *h, bool density) {
  bool normalised = h->normalise && !h->derived;
  fks_put_notation(out, !density                ? ""
                        : !normalised           ? "d"
                        : h->process->polarised ? "(1/Δ*σ*) d"
                                                : "(1/*σ*) d");
  if (!h->derived) {
    fks_put_notation(out, h->process->polarised ? "Δ" : "");
    fks_put_notation(out, h->entries.weight.n_nodes ? "Σ" : "*σ*");
    fks_put_notation(out, normalised && !density ? "/*σ*_{tot}" : "");
    return;
  }
  const char *name = h->plot && !h->n_second_edges ? h->plot : h->name;
  fks_put_between(out, density ? "(" : "", fks_text_width(name) <= LONGEST_DIFFERENTIAL ? name : "value",
                  density ? ")" : "");
}

static void put_differential(FILE *out, const fks_plotted_quantity *quantity) {
  fputs("/d", out);
  if (is_abbreviated(quantity)) {
    fks_put_notation(out, "*x*");
  } else {
    fputs(quantity->symbol.compound ? "(" : "", out);
    put_part(out, quantity->symbol.text, quantity->literal_symbol);
    fputs(quantity->symbol.compound ? ")" : "", out);
  }
}

static void put_power(FILE *out, const char *before, const char *base, double power) {
  char text[48];
  snprintf(text, sizeof text, power == 1 ? "%s%s" : "%s%s^{%s%.3g}", before, base, power < 0 ? "−" : "",
           fabs(power));
  fks_put_notation(out, power == 0 ? "" : text);
}

void fks_put_density_title(FILE *out, const fks_plotted_quantity *quantity,
                           const fks_histogram_card *histogram, int power) {
  fks_value_kind kind = fks_kind_of_values(histogram);
  bool density = kind.densities & 1, known = isfinite(kind.pb + kind.gev);
  put_numerator(out, histogram, density);
  if (density)
    put_differential(out, quantity);
  bool has_unit = known && (kind.pb != 0 || kind.gev != 0), brackets = strpbrk(quantity->unit, " /") != NULL;
  bool divided = known && density && (*quantity->unit || quantity->unit_unknown);
  if (!has_unit && !divided && !power)
    return;
  open_unit(out, power, has_unit);
  if (has_unit) {
    put_power(out, "", "pb", kind.pb);
    put_power(out, kind.pb != 0 ? " " : "", "GeV", kind.gev);
  }
  fputs(has_unit || power ? "" : "1", out);
  if (divided) {
    fputs(brackets ? "/(" : "/", out);
    put_part(out, quantity->unit_unknown ? "unit" : quantity->unit, quantity->literal_unit);
    fputs(brackets ? ")" : "", out);
  }
  fputc(']', out);
}

void fks_put_ratio_title(FILE *out, const char *title, int power) {
  fputs(title, out);
  if (power) {
    open_unit(out, power, false);
    fputc(']', out);
  }
}

static void put_html_part(FILE *out, const char *text, bool literal) {
  if (literal) {
    fks_put_escaped(out, text);
    return;
  }
  bool italic = false, lowered = false;
  for (const char *c = text; *c; c++) {
    if (*c == '*') {
      italic = !italic;
      fputs(italic ? "<i>" : "</i>", out);
    } else if (*c == '_' || *c == '^') {
      lowered = *c++ == '_';
      fputs(lowered ? "<sub>" : "<sup>", out);
    } else if (*c == '}') {
      fputs(lowered ? "</sub>" : "</sup>", out);
    } else {
      fputc(*c, out);
    }
  }
}

static void put_range(FILE *out, const fks_card *card, const fks_histogram_card *slice, int index) {
  fks_histogram_axis axis = fks_axis_of(slice, index);
  fks_plotted_quantity q = fks_axis_quantity(card, slice, index);
  bool open = isinf(axis.edges[1]);
  if (!open) {
    fks_put_digits(out, fks_plain_digits(axis.edges[0]));
    fputs(" &lt; ", out);
  }
  if (q.anonymous)
    fks_put_escaped(out, axis.expression->text);
  else
    put_html_part(out, q.symbol.text, q.literal_symbol);
  fputs(open ? " &gt; " : " &lt; ", out);
  fks_put_digits(out, fks_plain_digits(axis.edges[!open]));
  fputs(*q.unit ? " " : "", out);
  put_html_part(out, q.unit, q.literal_unit);
}

void fks_put_slice_name(FILE *out, const fks_card *card, const fks_histogram_card *slice) {
  for (int axis = 1; axis < fks_count_axes(slice); axis++) {
    fputs(axis > 1 ? ", " : "", out);
    put_range(out, card, slice, axis);
  }
}
