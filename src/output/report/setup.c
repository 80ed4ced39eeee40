/* The card in words. */
#include <string.h>

#include "card/definitions.h"
#include "card/derived.h"
#include "card/describe.h"
#include "card/names.h"
#include "card/nuclei.h"
#include "card/spin.h"
#include "card/weak_couplings.h"
#include "output/numbers.h"
#include "output/report/sections.h"

static void put_number(FILE *out, const char *before, double number, const char *after) {
  fprintf(out, "%s%s%s", before, fks_plain_digits(number).text, after);
}

static void put_expression(FILE *out, const char *before, const fks_expression *expression) {
  if (!expression->n_nodes)
    return;
  fputs(before, out);
  fks_put_between(out, "<code>", expression->text, "</code>");
}

static void put_nuclear_flux(FILE *out, const fks_flux *flux) {
  put_number(out, ", as the photons of a charge <i>Z</i> = ", flux->charge, "");
  if (flux->woods_saxon) {
    put_number(out, " with a Woods–Saxon radius of ", flux->radius, " fm");
    put_number(out, " and skin of ", flux->skin, " fm");
    put_number(out, ", and <i>σ</i><sub>NN</sub> = ", flux->sigma_nn, " mb");
  } else {
    put_number(out, " beyond an impact parameter of ", flux->b_min, " fm");
  }
  if (flux->neutrons != FKS_NEUTRONS_ANY)
    fprintf(out, ", with the neutrons %s", fks_name_of_neutrons(flux->neutrons));
}

static void put_pomeron_flux(FILE *out, const fks_flux *flux) {
  put_number(out, ", as pomerons of intercept ", flux->regge.intercept, "");
  put_number(out, ", for ", flux->y_min, " &lt; <i>x</i><sub>ℙ</sub> &lt; ");
  put_number(out, "", flux->y_max, "");
  put_number(out, " and ", flux->regge.t_min, " &lt; <i>t</i> &lt; ");
  put_number(out, "", flux->regge.t_max, " GeV<sup>2</sup>");
}

static void put_flux(FILE *out, const fks_flux *flux) {
  switch (flux->kind) {
  case FKS_FLUX_NONE:
    return;
  case FKS_FLUX_WW:
    put_number(out, ", as Weizsäcker–Williams photons with <i>Q</i><sup>2</sup> &lt; ", flux->q2_max,
               " GeV<sup>2</sup>");
    break;
  case FKS_FLUX_WW_ANGLE:
    put_number(out, ", as Weizsäcker–Williams photons with a scattering angle below ", flux->theta_max,
               " rad");
    break;
  case FKS_FLUX_PROTON:
    fputs(", as the photons of an elastically scattered proton", out);
    break;
  case FKS_FLUX_POMERON:
    put_pomeron_flux(out, flux);
    return;
  case FKS_FLUX_NUCLEUS:
    put_nuclear_flux(out, flux);
    break;
  case FKS_FLUX_TABLE:
    fprintf(out, ", as photons with a flux tabulated at %d points", flux->n_table);
    break;
  }
  put_number(out, ", for ", flux->y_min, " &lt; <i>y</i> &lt; ");
  put_number(out, "", flux->y_max, "");
}

static void put_beam(FILE *out, const fks_card *card, const fks_beam_card *beam, const char *direction) {
  fprintf(out, "<dt>Beam along %s<i>z</i></dt>", direction);
  fks_put_between(out, "<dd>", beam->particle, "");
  if (beam->at_rest)
    fputs(" at rest", out);
  else
    put_number(out, " at ", beam->energy, " GeV");
  put_flux(out, &beam->flux);
  if (beam->pdf)
    fks_put_between(out, beam->kind == FKS_BEAM_PHOTON ? "; the photon’s partons from " : "; partons from ",
                    beam->pdf, "");
  else if (beam->kind == FKS_BEAM_PHOTON)
    fputs("; pointlike only", out);
  if (beam->polarised_pdf)
    fks_put_between(out, ", and their helicities from ", beam->polarised_pdf, "");
  if (beam->flux.kind == FKS_FLUX_POMERON && card->beams[FKS_REGGEON].pdf)
    fks_put_between(out, ", and a reggeon’s from ", card->beams[FKS_REGGEON].pdf, "");
  if (beam->kind == FKS_BEAM_PHOTON && beam->scheme != FKS_SCHEME_UNSTATED)
    fprintf(out, ", in the %s scheme", beam->scheme == FKS_SCHEME_MSBAR ? "MS-bar" : "DIS<sub>γ</sub>");
  fputs(".</dd>\n", out);
}

static void put_dis_ranges(FILE *out, const fks_process_card *process) {
  put_number(out, " at ", process->q2_min, " &lt; <i>Q</i><sup>2</sup> &lt; ");
  put_number(out, "", process->q2_max, " GeV<sup>2</sup>");
  put_number(out, " and ", process->y_min, " &lt; <i>y</i> &lt; ");
  put_number(out, "", process->y_max, "");
}

static void put_histograms_of(FILE *out, const fks_card *card, const fks_process_card *process) {
  int count = 0;
  for (const fks_histogram_card *h = card->histograms; h < card->histograms + card->n_histograms; h++)
    if (h->process == process)
      fks_put_between(out, count++ ? ", <b>" : "; for <b>", h->name, "</b>");
}

static void put_process(FILE *out, const fks_card *card, const fks_process_card *process) {
  const char *collision = fks_collision_in_words(card), *exchange = fks_exchange_in_words(card, process);
  fks_process_name components = fks_name_own_components(card, process);
  fprintf(out, "<dt>Process</dt><dd>%s at %s, with %d massless flavours", fks_name_final_state(process).text,
          fks_names_of_order(process->order).in_words, card->couplings.flavours);
  if (process->polarised)
    fprintf(out, ", with spin: %s", fks_name_of_spin(process));
  if (*components.text)
    fprintf(out, ", %s", components.text);
  if (collision)
    fprintf(out, ", in %s", collision);
  if (fks_has_dis_ranges(process))
    put_dis_ranges(out, process);
  if (fks_gives_leptons(process->bosons)) {
    put_number(out, ", for one flavour of leptons with a mass from ", process->mass_min, "");
    put_number(out, " to ", process->mass_max, " GeV");
  }
  if (exchange)
    fprintf(out, ", through %s", exchange);
  fputs(process->per_nucleus ? ", per nucleus" : "", out);
  fputs(process->both_directions ? ", in both directions" : "", out);
  if (process->gap.hadronic > 0)
    put_number(out, ", with a gap survival of ", process->gap.hadronic, "");
  if (process->gap.pointlike != process->gap.hadronic)
    put_number(out, ", and of ", process->gap.pointlike, " for a pointlike photon");
  if (card->n_processes > 1)
    put_histograms_of(out, card, process);
  fputs(".</dd>\n", out);
}

static bool has_z(const fks_process_card *process) {
  return process->z_exchange;
}

static void put_electroweak(FILE *out, const fks_card *card) {
  const fks_couplings_card *couplings = &card->couplings;
  bool hadrons = card->beams[0].kind == FKS_BEAM_HADRON && card->beams[1].kind == FKS_BEAM_HADRON;
  bool uses_alpha = false, uses_angle = false, by_fermi = false;
  for (int k = 0; k < card->n_processes; k++) {
    const fks_process_card *process = card->processes[k];
    bool own_by_fermi = couplings->g_fermi > 0 && fks_is_weak(process);
    by_fermi |= own_by_fermi;
    uses_alpha |= !own_by_fermi && (!hadrons || process->bosons);
    uses_angle |= !own_by_fermi && (process->z_exchange || process->w_exchange);
  }
  if (uses_alpha)
    fprintf(out, "; <i>α</i> = 1/%.6g", 1 / couplings->alpha_em);
  if (by_fermi || fks_any_process(card, has_z))
    put_number(out, "; <i>m</i><sub>Z</sub> = ", couplings->z_mass, " GeV");
  if (fks_any_process(card, has_z))
    put_number(out, ", Γ<sub>Z</sub> = ", couplings->z_width, " GeV");
  if (by_fermi || fks_any_process(card, fks_has_w))
    put_number(out, "; <i>m</i><sub>W</sub> = ", couplings->w_mass, " GeV");
  if (fks_any_process(card, fks_has_w)) {
    put_number(out, ", Γ<sub>W</sub> = ", couplings->w_width, " GeV");
    put_number(out, ", |<i>V</i><sub>us</sub>| = ", couplings->ckm[0][1], "");
  }
  if (uses_angle)
    put_number(out, ", sin<sup>2</sup><i>θ</i><sub>W</sub> = ", couplings->sin2_theta_w, "");
  if (by_fermi)
    fprintf(out, "; the weak couplings from these masses and <i>G</i><sub>F</sub> = %.8g GeV<sup>−2</sup>",
            couplings->g_fermi);
}

static void put_isolation(FILE *out, const fks_card *card) {
  const fks_isolation_card *isolation = &card->isolation;
  if (isolation->r == 0)
    return;
  put_number(out, "<dt>Isolation</dt><dd>Frixione’s smooth cone with <i>R</i> = ", isolation->r, "");
  put_number(out, ", <i>ε</i> = ", isolation->epsilon, "");
  put_number(out, " and <i>n</i> = ", isolation->n, "");
  if (isolation->fixed_r > 0) {
    put_number(out, "; within <i>R</i> = ", isolation->fixed_r, "");
    put_expression(out, ", an <i>E</i><sub>T</sub> of at most ", &isolation->et_max);
  }
  fputs(". There is no fragmentation.</dd>\n", out);
}

static void put_couplings(FILE *out, const fks_card *card) {
  const fks_couplings_card *couplings = &card->couplings;
  double parameter = couplings->alpha_s_parameter;
  fputs("<dt>Couplings</dt><dd><i>α</i><sub>s</sub>", out);
  if (couplings->alpha_s_kind == FKS_ALPHA_S_PDF)
    fputs(" from the PDF set", out);
  else if (couplings->alpha_s_kind == FKS_ALPHA_S_FIXED)
    put_number(out, " = ", parameter, ", fixed");
  else if (couplings->alpha_s_kind == FKS_ALPHA_S_MZ)
    put_number(out, "(<i>m</i><sub>Z</sub>) = ", parameter, "");
  else
    put_number(out, " with Λ<sub>5</sub> = ", parameter, " GeV");
  static const char *const loops[] = {"one loop", "two loops", "three loops", "four loops", "five loops"};
  if (couplings->alpha_s_kind == FKS_ALPHA_S_MZ || couplings->alpha_s_kind == FKS_ALPHA_S_LAMBDA5)
    fprintf(out, ", running at %s", loops[couplings->alpha_s_loops - 1]);
  put_electroweak(out, card);
  fputs(".</dd>\n", out);
}

static void put_scales(FILE *out, const fks_scale_card *scale) {
  fputs("<i>μ</i><sub>R</sub> = ", out);
  if (strcmp(scale->mu_r.text, scale->mu_f.text) != 0)
    fks_put_between(out, "<code>", scale->mu_r.text, "</code>, ");
  put_expression(out, "<i>μ</i><sub>F</sub> = ", &scale->mu_f);
}

static void put_entries(FILE *out, const fks_histogram_card *h) {
  static const char *const owners[] = {[FKS_NO_PAIRS] = "each event’s ",
                                       [FKS_PAIRS_OF_JETS] = "for each ordered pair of jets, ",
                                       [FKS_PAIRS_OF_PARTONS] = "for each ordered pair of partons, ",
                                       [FKS_PAIRS_OF_CONSTITUENTS] = "for each ordered pair within a jet, "};
  if (!h->n_edges || h->scan.points)
    fputs("the cross section", out);
  if (h->scan.points)
    fks_put_between(out, " at each <code>", h->scan.variable.text, "</code>");
  put_expression(out, h->entries.constituents ? "for each parton of a jet, " : owners[h->entries.pairs],
                 &h->value);
  put_expression(out, "each jet’s ", &h->each_jet);
  put_expression(out, " in slices of ", &h->second);
  put_expression(out, " and ", &h->third);
  put_expression(out, " where ", &h->where);
  fputs(h->entries.self_pairs ? ", each also paired with itself" : "", out);
  put_expression(out, ", weighted by ", &h->entries.weight);
}

static void put_derivation(FILE *out, const fks_derived_card *derived) {
  fks_put_between(out, "<code>", derived->text, "</code>, bin by bin");
  fputs(derived->expanded ? ", as a series in <i>α</i><sub>s</sub>" : "", out);
  fputs(derived->uncorrelated_scales ? ", with uncorrelated scales.</dd>\n" : ".</dd>\n", out);
}

static void put_histogram(FILE *out, const fks_card *card, const fks_histogram_card *histogram) {
  fks_put_between(out, "<dt>", histogram->name, "</dt><dd>");
  if (histogram->title)
    fks_put_between(out, "", histogram->title, ": ");
  if (histogram->derived) {
    put_derivation(out, histogram->derived);
    return;
  }
  put_entries(out, histogram);
  put_expression(out, ", for events with ", &histogram->cut);
  if (card->n_processes > 1)
    fks_put_between(out, "; ", fks_name_process(card, histogram->process).text, "");
  if (histogram->jets >= 0)
    fks_put_between(out, "; jets <b>", card->jets[histogram->jets].name, "</b>");
  if (histogram->scale.mu_r.n_nodes) {
    fputs("; ", out);
    put_scales(out, &histogram->scale);
  }
  if (histogram->smearing > 0)
    put_number(out, "; entries at an inner edge are spread over ", 100 * histogram->smearing, "% of a bin");
  fputs(histogram->normalise ? "; divided by the total cross section.</dd>\n" : ".</dd>\n", out);
}

static void put_variations(FILE *out, const fks_variations *variations) {
  static const char *const kinds[] = {[FKS_ERRORS_HESSIAN] = "Hessian pairs",
                                      [FKS_ERRORS_SYMMETRIC] = "symmetric Hessian members",
                                      [FKS_ERRORS_REPLICAS] = "replicas"};
  for (int k = 0; k < variations->n_scales; k++) {
    fputs(k ? ", "
            : "<dt>Scale band</dt><dd>The envelope of the result and of (<i>μ</i><sub>R</sub>, "
              "<i>μ</i><sub>F</sub>) times ",
          out);
    put_number(out, "(", variations->items[k].factors.mu_r, ", ");
    put_number(out, "", variations->items[k].factors.mu_f, k + 1 < variations->n_scales ? ")" : ").</dd>\n");
  }
  for (int k = 0; k < variations->n_sets; k++) {
    const fks_member_set *set = &variations->sets[k];
    fputs(k ? "; in quadrature with " : "<dt>PDF band</dt><dd>68% confidence, from ", out);
    fprintf(out, "the %d members of ", set->n_members);
    fks_put_between(out, "", set->name, ", combined as ");
    fprintf(out, "%s%s", kinds[set->error_type], k + 1 < variations->n_sets ? "" : ".</dd>\n");
  }
}

static void put_definitions(FILE *out, const fks_card *card) {
  fputs(card->n_definitions ? "</dl>\n<h3>Definitions</h3>\n<dl>" : "", out);
  for (int k = 0; k < card->n_definitions; k++) {
    fks_put_between(out, "<dt>", card->definitions[k].name, "</dt>");
    fks_put_between(out, "<dd><code>", card->definitions[k].expression.text, "</code></dd>\n");
  }
}

bool fks_put_setup(FILE *out, const fks_result *result, fks_arena *arena) {
  const fks_card *card = result->card;
  fputs("<section><h2>Set-up</h2>\n<dl>", out);
  put_beam(out, card, &card->beams[0], "+");
  put_beam(out, card, &card->beams[1], "−");
  for (int k = 0; k < card->n_processes; k++)
    put_process(out, card, card->processes[k]);
  if (card->luminosity > 0)
    put_number(out, "<dt>Luminosity</dt><dd>", card->luminosity,
               " pb<sup>−1</sup>, for the expected counts and their statistical errors.</dd>\n");
  put_couplings(out, card);
  put_isolation(out, card);
  fputs("<dt>Scales</dt><dd>", out);
  put_scales(out, &card->scale);
  fputs(".</dd>\n", out);
  put_variations(out, &result->variations);
  fputs(card->n_jets ? "</dl>\n<h3>Jets</h3>\n<dl>" : "", out);
  for (int j = 0; j < card->n_jets; j++) {
    const char *sentence = fks_describe_jets(&card->jets[j], arena);
    if (!sentence)
      return false;
    fks_put_between(out, "<dt>", card->jets[j].name, "</dt>");
    fks_put_between(out, "<dd>", sentence, "</dd>\n");
  }
  put_definitions(out, card);
  fputs("</dl>\n<h3>Histograms</h3>\n<dl>", out);
  for (int h = 0; h < card->n_histograms; h++)
    put_histogram(out, card, &card->histograms[h]);
  fputs("</dl></section>\n", out);
  return true;
}
