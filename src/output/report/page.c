/* report.html: the page as a whole. */
#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "base/utf8.h"
#include "base/words.h"
#include "output/formats.h"
#include "output/matched.h"
#include "output/numbers.h"
#include "output/report/alternatives.h"
#include "output/report/sections.h"
#include "result/citations.h"

static const char page_style[] =
    "body{max-width:62rem;margin:0 auto;padding:1.5rem 1rem 3rem;background:#fff;color:#1b1f24;"
    "font:16px/1.5 system-ui,Helvetica,Arial,sans-serif;overflow-wrap:break-word}\n"
    "h1{font-size:1.7rem;line-height:1.25;margin:0 0 .4rem}\n"
    "h2{font-size:1.25rem;margin:2.4rem 0 .8rem;padding-bottom:.25rem;border-bottom:1px solid #d0d5dc}\n"
    "h3{font-size:1rem;margin:1.2rem 0 .4rem}\n"
    "dl+h3{font-size:.8rem;letter-spacing:.06em;text-transform:uppercase;color:#59616c}\n"
    "p{margin:.4rem 0}sub,sup{line-height:0}\n"
    "code{font:.88em ui-monospace,Menlo,Consolas,monospace;background:#f2f4f7;padding:.05em .3em;"
    "border-radius:3px}\n"
    ".note,figcaption,summary span,td.e{color:#59616c}\n"
    ".warnings{margin:1.2rem 0;padding:.1rem 1rem .5rem;background:#fff7e3;border-left:4px solid #d99a00}\n"
    ".warnings h2{font-size:1rem;margin:.5rem 0 0;border:0}.warnings ul{margin:0;padding-left:1.1rem}\n"
    "dl{display:grid;grid-template-columns:11rem minmax(0,1fr);gap:.3rem 1rem;margin:0}\n"
    "dt{font-weight:600}dd{margin:0}dd b{font-weight:600}\n"
    ".scroll{overflow-x:auto;margin:.5rem 0 1rem}\n"
    "table{border-collapse:collapse;font-size:.9rem;font-variant-numeric:tabular-nums;white-space:nowrap}\n"
    "th,td{padding:.15rem 0 .15rem 1rem;text-align:right}th[colspan]{text-align:center}\n"
    "th{font-weight:600;border-bottom:1px solid #9aa2ad}tr:nth-child(even) td{background:#f6f7f9}\n"
    "td.e{text-align:left;padding-left:.3em}th.t,td.t{text-align:left}th.part{padding-top:.7rem}tr>:first-"
    "child{padding-left:.4rem}"
    "tr>:last-child{padding-right:.4rem}\n"
    "summary{cursor:pointer;padding:.15rem 0}\n"
    ".panels{display:grid;grid-template-columns:repeat(2,minmax(0,1fr));gap:0 2rem}\n"
    "figure{margin:0 0 1rem;display:grid;grid-template-columns:minmax(0,1fr);grid-row:span 4;"
    "grid-template-rows:subgrid;align-content:start;break-inside:avoid}\n"
    "figure h3,.legend,figcaption{margin:0 0 0 15.6%}figure h3{margin-top:.6rem}\n"
    "figcaption{font-size:.8rem;line-height:1.35}figcaption b{display:block}\n"
    ".legend{list-style:none;padding:0;font-size:.85rem;place-self:end start;display:table}\n"
    ".legend li{display:table-row}.legend span{display:table-cell;overflow-wrap:anywhere}"
    ".lines{white-space:nowrap}span+.lines{padding-left:.9em}\n"
    ".sample{width:30px;height:8px;margin-right:.35em;vertical-align:.1em}.sample+.sample{margin-left:.8em}\n"
    ".states{display:flex;flex-wrap:wrap;gap:0 .8em}.states li{display:block;white-space:nowrap}\n"
    "td.w{white-space:normal;min-width:12rem}td.flag{color:#a33c00;font-weight:600}\n"
    "@media screen and (max-width:44rem){.panels,dl{grid-template-columns:minmax(0,1fr)}dl{gap:0}"
    "dd{margin-bottom:.5rem}h1{font-size:1.35rem}"
    "table{font-size:.75rem}th,td{padding-left:.5rem}.t{white-space:normal}"
    "figure h3,.legend,figcaption{margin-left:0}}\n"
    "@media print{h2{break-after:avoid}.figure+.figure{break-before:page}}\n";

/* The colours are Okabe and Ito's, which colour-blind readers can tell apart; so do the dashes. */
static const char plot_style[] =
    ".plot{width:100%;font:14px Helvetica,Arial,sans-serif}.plot text{fill:#1b1f24}\n"
    ".title{font-size:16px;text-anchor:middle}.i{font-style:italic}.s{font-size:72%}\n"
    ".frame{fill:none;stroke:#1b1f24;stroke-width:.9}.guide{stroke:#7d8590;stroke-width:.8}\n"
    ".band{fill:#c9ced6}.no-ratio{fill:#f0ece2}\n"
    ".scales{fill:currentColor;fill-opacity:.24}.faint .scales{fill:#8a929c}\n"
    ".pdf{fill:none;stroke:currentColor;stroke-width:1.2;stroke-dasharray:2 1.5}\n"
    ".data{color:#000}.point{fill:currentColor}.doubtful{stroke:#c00000;stroke-width:1.6}\n"
    ".steps,.bars,.negative,.zero{fill:none;stroke:currentColor;stroke-width:1.3}\n"
    ".negative,.zero{fill:#fff}.beyond{fill:currentColor}.steps{stroke-width:2.1}\n"
    ".faint{opacity:.65}.faint .steps{stroke-width:1}\n"
    ".c0{color:#0072b2}.c1{color:#d55e00}.c2{color:#009e73}.c3{color:#cc79a7}.c4{color:#000}"
    ".c5{color:#e69f00}.c6{color:#56b4e9}.c7{color:#777}.c8{color:#009e73}.c9{color:#d55e00}\n"
    ".c1 .steps{stroke-dasharray:6 3}.c2 .steps{stroke-dasharray:2 2}.c3 .steps{stroke-dasharray:8 2 2 2}\n"
    ".c4 .steps{stroke-dasharray:12 4}.c5 .steps{stroke-dasharray:8 2 2 2 2 2}\n"
    ".c7 .steps{stroke-dasharray:4 4}.c9 .steps{stroke-dasharray:1 3}\n";

void fks_put_between(FILE *out, const char *before, const char *text, const char *after) {
  fputs(before, out);
  fks_put_escaped(out, text);
  fputs(after, out);
}

void fks_put_component_name(FILE *out, const char *name) {
  for (const char *c = name; *c; c++) /* a stored result could hold any name */
    fputc(!fks_is_letter(*c) ? '-' : c == name ? toupper(*c) : *c, out);
  fputs(strcmp(name, "pointlike") == 0 || strcmp(name, "hadronic") == 0 ? " photon" : " photons", out);
}

void fks_put_state_name(FILE *out, const char *name) {
  static const char *const symbols[][2] = {{"gamma", "<i>γ</i>"}, {"qbar", "<i>q̄</i>"}, {"q", "<i>q</i>"},
                                           {"g", "<i>g</i>"},     {"l", "<i>ℓ</i>"},    {"_", " "}};
  enum { N_SYMBOLS = sizeof symbols / sizeof *symbols };
  while (*name) {
    int k = 0;
    while (k < N_SYMBOLS && strncmp(name, symbols[k][0], strlen(symbols[k][0])) != 0)
      k++;
    if (k == N_SYMBOLS)
      break;
    fputs(symbols[k][1], out);
    name += strlen(symbols[k][0]);
  }
  fks_put_escaped(out, name);
}

/* Those of the histograms, as an adjective: "leading-order and next-to-leading-order". */
static void put_orders(FILE *out, const fks_card *card) {
  bool used[FKS_ORDERS] = {0};
  for (int k = 0; k < card->n_processes; k++)
    used[card->processes[k]->order] = true;
  int count = 0;
  for (fks_order order = FKS_LO; order < FKS_ORDERS; order++) {
    if (!used[order])
      continue;
    fputs(!count++ ? "" : order == card->order ? " and " : ", ", out);
    for (const char *c = fks_names_of_order(order).in_words; *c; c++)
      fputc(*c == ' ' ? '-' : *c, out);
  }
}

static void put_head(FILE *out, const fks_card *card) {
  const char *title = *card->title ? card->title : card->file;
  fputs("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"/>\n"
        "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\"/>\n",
        out);
  fks_put_between(out, "<title>", title, "</title>\n");
  fprintf(out, "<style>\n%s%s</style></head><body>\n", page_style, plot_style);
  fks_put_between(out, "<h1>", title, "</h1>\n");
  fks_put_between(out, "<p class=\"note\">", card->beams[0].particle, " on ");
  fks_put_escaped(out, card->beams[1].particle);
  fprintf(out, " at √<i>s</i> = %.5g GeV, in ", card->sqrt_s);
  put_orders(out, card);
  fputs(" QCD. Errors are those of the integration, one standard deviation.</p>\n", out);
}

static int count_doubtful(const fks_result *result, const fks_histogram_card *histogram) {
  int count = 0;
  for (int i = 0; result->doubtful && i < histogram->n_bins; i++)
    count += result->doubtful[histogram->first_bin + i];
  return count;
}

static void put_doubts(FILE *out, const fks_result *result, int n_doubtful) {
  enum { LISTED = 10 };
  fprintf(out,
          "<li>In %d of the %d bins the error cannot be trusted, as it rests on too few points or there are "
          "signs of a missed region",
          n_doubtful, result->card->n_bins);
  for (int h = 0, n_listed = 0; h < result->card->n_histograms; h++) {
    const fks_histogram_card *histogram = &result->card->histograms[h];
    int count = count_doubtful(result, histogram);
    if (!count)
      continue;
    if (n_listed == LISTED) {
      fputs(", and more", out);
      break;
    }
    fprintf(out, "%s%d in ", n_listed++ ? ", " : ": ", count);
    fks_put_escaped(out, histogram->name);
  }
  fputs(".</li>\n", out);
}

static void put_warnings(FILE *out, const fks_result *result) {
  int n_doubtful = 0;
  for (int h = 0; h < result->card->n_histograms; h++)
    n_doubtful += count_doubtful(result, &result->card->histograms[h]);
  fks_band_state bands = fks_state_of_bands(result);
  if (!result->n_warnings && !n_doubtful && !bands.n_doubtful && !bands.lack_errors)
    return;
  fputs("<section class=\"warnings\"><h2>Warnings</h2><ul>\n", out);
  if (n_doubtful)
    put_doubts(out, result, n_doubtful);
  if (bands.n_doubtful)
    fprintf(out,
            "<li>Of the bins’ scale and PDF bands, %d ha%s not converged to %g%% of the band. The tables "
            "mark them with ?.</li>\n",
            bands.n_doubtful, bands.n_doubtful == 1 ? "s" : "ve", 100 * FKS_BAND_TOLERANCE);
  if (bands.lack_errors)
    fputs("<li>The bands’ own errors are missing, as a run was stored without them.</li>\n", out);
  for (int i = 0; i < result->n_warnings; i++)
    fks_put_between(out, "<li>", result->warnings[i], "</li>\n");
  fputs("</ul></section>\n", out);
}

/* `part` is the index of a component, or -1 for the total. */
static void put_figure_heading(FILE *out, const fks_result *result, int part) {
  fputs("<h2>", out);
  if (part >= 0 || result->n_components == 1)
    fks_put_component_name(out, result->components[part >= 0 ? part : 0].name);
  else
    fputs(result->n_components ? "Sum of the components" : "Results", out);
  fputs("</h2>\n", out);
  if (part >= 0)
    fputs("<p class=\"note\">A component depends on the factorisation scheme and scale; only the sum can be "
          "measured.</p>\n",
          out);
}

static void put_component_figure(FILE *out, const fks_card *card, const fks_panel *panel,
                                 const fks_theory *theory) {
  fks_panel own = fks_panel_of_component(card, panel, theory->prediction.name);
  if (own.n_curves)
    fks_put_figure(out, card, &own, own.n_curves == 1 && panel->n_curves > 1, theory);
}

/* A single component is the total. */
static void put_figures(FILE *out, const fks_result *result, const fks_panel *panels, int n_panels) {
  int n_shown = result->n_components > 1 ? result->n_components : 0;
  for (int part = -1; part < n_shown; part++) {
    fks_theory theory =
        part < 0 ? fks_total_theory(result) : (fks_theory){.prediction = result->components[part]};
    fks_put_between(out, "<section class=\"figure\" id=\"", part < 0 ? "total" : theory.prediction.name,
                    "\">");
    put_figure_heading(out, result, part);
    fks_put_cross_sections(out, result, part < 0 ? &result->total : &result->components[part]);
    fputs("<div class=\"panels\">\n", out);
    for (int i = 0; i < n_panels; i++)
      if (part < 0)
        fks_put_figure(out, result->card, &panels[i], false, &theory);
      else
        put_component_figure(out, result->card, &panels[i], &theory);
    fputs("</div></section>\n", out);
  }
}

static void put_initial_states(FILE *out, const fks_result *result) {
  const fks_card *card = result->card;
  fputs("<section class=\"figure\" id=\"initial-states\"><h2>Initial states</h2>\n<p class=\"note\">The "
        "first beam’s "
        "parton stands first. Beyond LO a share depends on the factorisation scheme and scale, and can be "
        "negative.</p>\n",
        out);
  fks_put_state_shares(out, result);
  fputs("<div class=\"panels\">\n", out);
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++)
    for (int k = 0; h->n_edges && k < fks_count_slices(h); k++) {
      fks_histogram_card slice = fks_slice_of(h, k);
      if (slice.n_bins && !h->derived)
        fks_put_share_figures(out, result, &slice);
    }
  fputs("</div></section>\n", out);
}

static void put_integration(FILE *out, const fks_result *result) {
  fprintf(out, "<dt>Integration</dt><dd>%" PRIu64 " points", result->points);
  if (!result->merger)
    fprintf(out, " from the seed %" PRIu64, result->card->run.seed);
  if (result->non_finite_points)
    fprintf(out, ", of which %" PRIu64 " had no finite weight and count as 0", result->non_finite_points);
  else
    fputs(", all with finite weights", out);
  if (result->stopped_by)
    fks_put_between(out, "; stopped by ", result->stopped_by, "");
  fputs(".</dd>\n", out);
  fks_worst_error worst = fks_find_worst_error(result);
  if (worst.histogram) {
    fprintf(out, "<dt>Worst error</dt><dd>%s%%", worst.percent.text);
    fks_put_between(out, ", in ", worst.histogram->name, ".</dd>\n");
  }
  fprintf(out, "<dt>Cost</dt><dd>%.1f s on %d thread%s, %.1f s of CPU", result->wall_seconds, result->threads,
          result->threads == 1 ? "" : "s", result->cpu_seconds);
  if (result->instruction_set)
    fks_put_between(out, ", with the instruction set ", result->instruction_set, "");
  fputs(".</dd>\n", out);
}

static void put_citations(FILE *out, const fks_result *result) {
  fputs("<section><h2>Papers to cite</h2>\n<ul>\n", out);
  for (int k = 0; k < result->n_citations; k++) {
    fks_put_between(out, "<li>", result->citations[k].reference, ": for ");
    fks_put_between(out, "", result->citations[k].uses, ".</li>\n");
  }
  fputs("</ul></section>\n", out);
}

static void put_provenance(FILE *out, const fks_result *result) {
  const fks_subtraction *subtraction = &result->card->subtraction;
  fputs("<section><h2>Provenance</h2>\n<dl><dt>Program</dt><dd>fksjet " FKSJET_VERSION
        ", after S. Frixione, Nucl. Phys. B507 (1997) 295.</dd>\n",
        out);
  fks_put_between(out, "<dt>Card</dt><dd><code>", result->card->file, "</code></dd>\n");
  for (int beam = 0; beam < 2; beam++)
    if (result->pdf_files[beam]) {
      fprintf(out, "<dt>PDF along %s<i>z</i></dt>", beam ? "−" : "+");
      fks_put_between(out, "<dd><code>", result->pdf_files[beam], "</code>");
      if (result->polarised_pdf_files[beam])
        fks_put_between(out, "; polarised, <code>", result->polarised_pdf_files[beam], "</code>");
      fputs("</dd>\n", out);
    }
  if (result->generation.ht_min > 0)
    fprintf(out, "<dt>Generation cut</dt><dd><code>ht_min</code> = %.6g GeV.</dd>\n",
            result->generation.ht_min);
  if (result->generation.kt_min > 0)
    fprintf(out, "<dt>Generation cut</dt><dd><code>kt_min</code> = %.6g GeV.</dd>\n",
            result->generation.kt_min);
  if (result->card->order)
    fprintf(out,
            "<dt>%s</dt><dd><i>ξ</i><sub>cut</sub> = %g, <i>δ</i><sub>I</sub> = %g, <i>δ</i><sub>o</sub> = "
            "%g.</dd>\n",
            subtraction->slicing ? "Slicing" : "Subtraction", subtraction->xi_cut, subtraction->delta_i,
            subtraction->delta_o);
  put_integration(out, result);
  fputs("</dl></section>\n", out);
}

static void put_events(FILE *out, const fks_matched *matched) {
  fputs("<section><h2>Events for a shower</h2>\n<ul>", out);
  for (int line = 0; line < FKS_LINES_OF_EVENTS; line++)
    fks_put_between(out, "<li>", fks_describe_events(matched, line).text, "</li>");
  fputs(
      "</ul>\n<p class=\"note\">The tables have them as “Matched”, before any shower. The plots are of fixed "
      "order.</p></section>\n",
      out);
}

bool fks_write_report(const fks_result *result, FILE *out) {
  fks_arena arena = {0};
  int n_panels = 0;
  const fks_panel *panels = fks_find_panels(result->card, &arena, &n_panels);
  if (!panels)
    return false;
  put_head(out, result->card);
  for (int k = 0; k < result->n_notes; k++)
    fks_put_between(out, "<p><b>Note:</b> ", result->notes[k], "</p>\n");
  put_warnings(out, result);
  if (result->matched)
    put_events(out, result->matched);
  bool complete = !result->data || fks_put_comparison(out, result, &arena);
  put_figures(out, result, panels, n_panels);
  if (result->n_initial_states)
    put_initial_states(out, result);
  fks_put_alternatives(out, result);
  complete = complete && fks_put_setup(out, result, &arena);
  if (n_panels)
    fks_put_bin_tables(out, result);
  if (result->merger)
    fks_put_runs(out, result);
  if (result->n_citations)
    put_citations(out, result);
  put_provenance(out, result);
  fputs("</body></html>\n", out);
  fks_arena_release(&arena);
  return complete;
}
