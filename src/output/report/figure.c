/* The words round a plot: heading, legend and caption. */
#include <string.h>

#include "output/numbers.h"
#include "output/report/plot.h"
#include "output/report/sections.h"
#include "output/text.h"

/* What a legend may tell curves apart by, best first. */
typedef enum { BY_TITLE, BY_JETS, BY_WHERE, BY_CUT, BY_VARIABLE, BY_NAME } trait;

static const char *trait_text(const fks_histogram_card *histogram, trait by) {
  switch (by) {
  case BY_TITLE:
    return histogram->title;
  case BY_WHERE:
    return histogram->where.n_nodes ? histogram->where.text : NULL;
  case BY_CUT:
    return histogram->cut.n_nodes ? histogram->cut.text : NULL;
  case BY_VARIABLE:
    return fks_binned_expression(histogram)->text;
  default:
    return histogram->name;
  }
}

static bool differ(const fks_card *card, const fks_histogram_card *a, const fks_histogram_card *b, trait by) {
  if (by != BY_JETS)
    return trait_text(a, by) && trait_text(b, by) && strcmp(trait_text(a, by), trait_text(b, by)) != 0;
  if (a->jets < 0 || b->jets < 0)
    return false;
  const fks_jet_card *x = &card->jets[a->jets], *y = &card->jets[b->jets];
  return x->algorithm != y->algorithm || x->r != y->r || x->y_cut != y->y_cut || x->r_sep != y->r_sep;
}

static bool tells_apart(const fks_card *card, const fks_panel *panel, trait by) {
  for (int i = 0; i < panel->n_curves; i++)
    for (int j = 0; j < i; j++)
      if (!differ(card, panel->curves[i], panel->curves[j], by))
        return false;
  return true;
}

/* The title that all curves have, or NULL. */
static const char *common_title(const fks_panel *panel) {
  const char *title = panel->curves[0]->title;
  for (int i = 1; title && i < panel->n_curves; i++)
    if (!panel->curves[i]->title || strcmp(title, panel->curves[i]->title) != 0)
      return NULL;
  return title;
}

/* With E_T recombination, kt is Ellis and Soper's algorithm, whose radius is called D. */
static void put_algorithm(FILE *out, const fks_jet_card *jets) {
  static const char *const names[] = {[FKS_JETS_KT] = "<i>k</i><sub>t</sub>",
                                      [FKS_JETS_ANTIKT] = "anti-<i>k</i><sub>t</sub>",
                                      [FKS_JETS_CAMBRIDGE] = "Cambridge/Aachen",
                                      [FKS_JETS_CONE] = "cone",
                                      [FKS_JETS_SISCONE] = "SISCone",
                                      [FKS_JETS_DURHAM] = "Durham",
                                      [FKS_JETS_JADE] = "JADE"};
  bool ellis_soper = jets->algorithm == FKS_JETS_KT && jets->et_recombination;
  fputs(names[jets->algorithm], out);
  if (jets->y_cut > 0)
    fprintf(out, ", <i>y</i><sub>cut</sub> = %g", jets->y_cut);
  else
    fprintf(out, ", <i>%c</i> = %g", ellis_soper ? 'D' : 'R', jets->r);
  if (jets->r_sep < 2)
    fprintf(out, ", <i>R</i><sub>sep</sub> = %g", jets->r_sep);
}

/* A curve's own title wins, even if others have none. */
static void put_curve_name(FILE *out, const fks_card *card, const fks_panel *panel, int curve) {
  const fks_histogram_card *histogram = panel->curves[curve];
  bool titled = histogram->title != NULL;
  for (int i = 0; titled && i < panel->n_curves; i++)
    titled = i == curve || !panel->curves[i]->title || differ(card, histogram, panel->curves[i], BY_TITLE);
  trait by = titled ? BY_TITLE : BY_JETS;
  while (!titled && by < BY_NAME && !tells_apart(card, panel, by))
    by++;
  if (by == BY_JETS)
    put_algorithm(out, &card->jets[histogram->jets]);
  else
    fks_put_escaped(out, trait_text(histogram, by));
}

static void put_legend(FILE *out, const fks_card *card, const fks_panel *panel, bool nlo) {
  fputs("<ul class=\"legend\">", out);
  for (int c = 0; c < panel->n_curves; c++) {
    fputs("<li>", out);
    if (panel->n_curves > 1) {
      fputs("<span>", out);
      put_curve_name(out, card, panel, c);
      fputs("</span>", out);
    }
    fputs("<span class=\"lines\">", out);
    if (nlo) {
      fks_put_line_sample(out, c, false);
      fputs("NLO", out);
    }
    fks_put_line_sample(out, c, nlo);
    fputs("LO</span></li>", out);
  }
  fputs("</ul>\n", out);
}

static void put_meaning_of_x(FILE *out, const fks_card *card, const fks_panel *panel) {
  fputs("<i>x</i> is ", out);
  for (int c = 0; c < panel->n_curves; c++) {
    const fks_histogram_card *histogram = panel->curves[c];
    fks_put_between(out, c ? "; <code>" : "<code>", fks_binned_expression(histogram)->text, "</code>");
    if (histogram->label)
      fks_put_between(out, " (", histogram->label, ")");
    if (panel->n_curves > 1) {
      fputs(" for ", out);
      put_curve_name(out, card, panel, c);
    }
  }
  fputs(". ", out);
}

static void put_notes(FILE *out, fks_plot_notes notes) {
  if (notes.negative)
    fputs("▽ A negative bin, at its absolute value. ", out);
  if (notes.zero_lo || notes.zero_nlo)
    fprintf(out, "○ Zero at %s. ", !notes.zero_nlo ? "LO" : notes.zero_lo ? "LO (faint) or NLO" : "NLO");
  if (notes.lo_empty)
    fputs("Shaded: LO is zero, so there is no ratio. ", out);
  if (notes.off_scale)
    fputs("▲▼ A ratio beyond the axis. ", out);
  if (notes.not_finite)
    fputs("A gap: the bin is not a finite number. ", out);
}

void fks_put_figure(FILE *out, const fks_card *card, const fks_panel *panel,
                    const fks_prediction *prediction) {
  const fks_histogram_card *first = panel->curves[0];
  const char *title = common_title(panel);
  fks_quantity quantity = fks_panel_quantity(card, panel);
  fks_put_between(out, "<figure><h3>", title ? title : first->plot ? first->plot : first->name, "</h3>\n");
  put_legend(out, card, panel, prediction->nlo.value != NULL);
  fks_plot_notes notes = fks_put_plot(out, panel, prediction, &quantity);
  fputs("<figcaption>", out);
  if (quantity.anonymous)
    put_meaning_of_x(out, card, panel);
  put_notes(out, notes);
  fputs("</figcaption></figure>\n", out);
}
