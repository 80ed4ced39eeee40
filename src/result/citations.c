#include "result/citations.h"

static const char frixione[] = "S. Frixione, Nucl. Phys. B507 (1997) 295, hep-ph/9706545";
static const char catani_kt[] =
    "S. Catani, Yu. L. Dokshitzer, M. H. Seymour and B. R. Webber, Nucl. Phys. B406 (1993) 187";
static const char cambridge[] =
    "Yu. L. Dokshitzer, G. D. Leder, S. Moretti and B. R. Webber, JHEP 08 (1997) 001, hep-ph/9707323";

static bool has_use(const char *uses, const char *use) {
  size_t length = strlen(use);
  for (const char *at = uses; at; at = strstr(at, "; "), at = at ? at + 2 : NULL)
    if (!strncmp(at, use, length) && (!at[length] || at[length] == ';'))
      return true;
  return false;
}

bool fks_cite(fks_result *result, const char *reference, const char *use) {
  for (fks_citation *known = result->citations; known && known < result->citations + result->n_citations;
       known++) {
    if (strcmp(known->reference, reference) != 0)
      continue;
    if (!has_use(known->uses, use))
      known->uses = fks_arena_printf(&result->arena, "%s; %s", known->uses, use);
    return known->uses;
  }
  fks_citation *more = fks_new(&result->arena, fks_citation, result->n_citations + 1),
               added = {fks_arena_printf(&result->arena, "%s", reference),
                        fks_arena_printf(&result->arena, "%s", use)};
  if (!more || !added.reference || !added.uses)
    return false;
  for (int k = 0; result->citations && k < result->n_citations; k++)
    more[k] = result->citations[k];
  more[result->n_citations++] = added;
  result->citations = more;
  return true;
}

typedef struct {
  bool applies;
  const char *reference, *use;
} rule;

static bool cite_by_rules(fks_result *result, const rule *rules, size_t count) {
  for (size_t k = 0; k < count; k++)
    if (rules[k].applies && !fks_cite(result, rules[k].reference, rules[k].use))
      return false;
  return true;
}

static bool cite_method(fks_result *result, const fks_process_card *process) {
  bool nnlo = process->order == FKS_NNLO;
  const rule rules[] = {
      {true, frixione, "the method"},
      {process->order > FKS_LO,
       "S. Frixione, Z. Kunszt and A. Signer, Nucl. Phys. B467 (1996) 399, hep-ph/9512328",
       "the subtraction"},
      {process->polarised && process->order > FKS_LO,
       "D. de Florian, S. Frixione, A. Signer and W. Vogelsang, hep-ph/9808262",
       "the subtraction with polarised beams"},
      {nnlo,
       "M. Cacciari, F. A. Dreyer, A. Karlberg, G. P. Salam and G. Zanderighi, Phys. Rev. Lett. 115 (2015) "
       "082002, arXiv:1506.02660",
       "the projection to Born"},
      {nnlo, "E. B. Zijlstra and W. L. van Neerven, Nucl. Phys. B383 (1992) 525", "F_2 and F_L at NNLO"},
      {nnlo, "E. B. Zijlstra and W. L. van Neerven, Phys. Lett. B297 (1992) 377", "F_3 at NNLO"},
      {nnlo, "W. L. van Neerven and A. Vogt, Nucl. Phys. B568 (2000) 263, hep-ph/9907472",
       "the non-singlet coefficient functions"},
      {nnlo, "W. L. van Neerven and A. Vogt, Nucl. Phys. B588 (2000) 345, hep-ph/0006154",
       "the singlet coefficient functions"},
      {nnlo && process->polarised,
       "E. B. Zijlstra and W. L. van Neerven, Nucl. Phys. B417 (1994) 61, and its errata", "g_1 at NNLO"},
      {nnlo && process->polarised, "R. Mertig and W. L. van Neerven, Z. Phys. C70 (1996) 637, hep-ph/9506451",
       "the polarised splitting functions"},
      {nnlo && process->polarised, "W. Vogelsang, Nucl. Phys. B475 (1996) 47, hep-ph/9603366",
       "the polarised splitting functions"},
  };
  return cite_by_rules(result, rules, sizeof rules / sizeof *rules);
}

/* docs/closed-forms.md and docs/recursion.md say which processes each method serves. */
static bool cite_amplitudes(fks_result *result, const fks_process_card *process) {
  const fks_card *card = result->card;
  int leptons = fks_count_lepton_beams(card), photons = fks_count_photons(process->bosons);
  bool current = leptons || fks_gives_leptons(process->bosons), loops = process->order > FKS_LO;
  int particles = 2 + process->jets + photons + (leptons == 1) + 2 * fks_gives_leptons(process->bosons);
  bool closed = particles <= (current ? 5 : 4);
  bool provided = loops && card->loops.blha && fks_same_process(process, &card->process);
  const rule rules[] = {
      {closed && !current && loops && !provided, "R. K. Ellis and J. C. Sexton, Nucl. Phys. B269 (1986) 445",
       "the matrix elements at NLO"},
      {closed && current && (loops || particles == 5),
       "Z. Bern, L. J. Dixon and D. A. Kosower, Nucl. Phys. B513 (1998) 3, hep-ph/9708239",
       "the amplitudes with a pair of leptons"},
      {!closed, "F. A. Berends and W. T. Giele, Nucl. Phys. B306 (1988) 759", "tree amplitudes by recursion"},
      {!closed && particles <= 7 && photons < 2, "J. M. Drummond and J. M. Henn, arXiv:0808.2475",
       "tree amplitudes by on-shell formulas"},
      {!closed && loops && !provided, "F. Cascioli, P. Maierhoefer and S. Pozzorini, arXiv:1111.5206",
       "one-loop amplitudes by open loops"},
      {provided, "S. Alioli et al., Comput. Phys. Commun. 185 (2014) 560, arXiv:1308.3462",
       "the interface to the program that gave the loops, which has papers of its own"},
  };
  return cite_by_rules(result, rules, sizeof rules / sizeof *rules);
}

static bool cite_flux(fks_result *result, const fks_flux *flux) {
  const rule rules[] = {
      {flux->kind == FKS_FLUX_WW || flux->kind == FKS_FLUX_WW_ANGLE,
       "S. Frixione, M. L. Mangano, P. Nason and G. Ridolfi, Phys. Lett. B319 (1993) 339",
       "a lepton's photons"},
      {flux->kind == FKS_FLUX_PROTON, "M. Drees and D. Zeppenfeld, Phys. Rev. D39 (1989) 2536",
       "a proton's photons"},
      {flux->kind == FKS_FLUX_NUCLEUS, "A. J. Baltz et al., Phys. Rept. 458 (2008) 1, arXiv:0706.3356",
       "a nucleus's photons"},
      {flux->woods_saxon && !result->card->two_photon_geometry,
       "K. J. Eskola, V. Guzey, I. Helenius, P. Paakkinen and H. Paukkunen, Phys. Rev. C110 (2024) 054906, "
       "arXiv:2404.09731",
       "the effective flux of an extended nucleus"},
      {flux->neutrons != FKS_NEUTRONS_ANY || flux->wounded,
       "A. J. Baltz, C. Chasman and S. N. White, Nucl. Instrum. Meth. A417 (1998) 1",
       "the break-up of nuclei"},
      {flux->kind == FKS_FLUX_POMERON,
       "H1 Collaboration, A. Aktas et al., Eur. Phys. J. C48 (2006) 715, hep-ex/0606004",
       "the pomeron's flux"},
  };
  return cite_by_rules(result, rules, sizeof rules / sizeof *rules);
}

static bool cite_jets(fks_result *result, const fks_jet_card *jets) {
  fks_jet_algorithm is = jets->algorithm;
  const rule rules[] = {
      {is == FKS_JETS_KT || is == FKS_JETS_EXCLUSIVE_KT, catani_kt, "kt jets"},
      {is == FKS_JETS_KT, "S. D. Ellis and D. E. Soper, Phys. Rev. D48 (1993) 3160, hep-ph/9305266",
       "kt jets"},
      {is == FKS_JETS_ANTIKT, "M. Cacciari, G. P. Salam and G. Soyez, JHEP 04 (2008) 063, arXiv:0802.1189",
       "anti-kt jets"},
      {is == FKS_JETS_CAMBRIDGE || is == FKS_JETS_EE_CAMBRIDGE, cambridge, "Cambridge jets"},
      {is == FKS_JETS_CAMBRIDGE, "M. Wobisch and T. Wengler, hep-ph/9907280", "Cambridge/Aachen jets"},
      {is == FKS_JETS_CONE, frixione, "the Snowmass cone for partons"},
      {is == FKS_JETS_SISCONE, "G. P. Salam and G. Soyez, JHEP 05 (2007) 086, arXiv:0704.0292",
       "SISCone jets"},
      {is == FKS_JETS_DURHAM,
       "S. Catani, Yu. L. Dokshitzer, M. Olsson, G. Turnock and B. R. Webber, Phys. Lett. B269 (1991) 432",
       "Durham jets"},
      {is == FKS_JETS_JADE, "JADE Collaboration, S. Bethke et al., Phys. Lett. B213 (1988) 235", "JADE jets"},
      {is == FKS_JETS_CENTAURO,
       "M. Arratia, Y. Makris, D. Neill, F. Ringer and N. Sato, Phys. Rev. D104 (2021) 034005, "
       "arXiv:2006.10751",
       "Centauro jets"},
      {jets->soft_drop.z_cut > 0, "A. J. Larkoski et al., JHEP 05 (2014) 146, arXiv:1402.2657", "soft drop"},
  };
  return cite_by_rules(result, rules, sizeof rules / sizeof *rules);
}

bool fks_cite_card(fks_result *result) {
  const fks_card *card = result->card;
  bool complete = true;
  for (int k = 0; k < card->n_processes; k++)
    complete =
        complete && cite_method(result, card->processes[k]) && cite_amplitudes(result, card->processes[k]);
  for (int side = 0; side < 2; side++)
    complete = complete && cite_flux(result, &card->beams[side].flux);
  for (int h = 0; h < card->n_filled; h++)
    if (card->histograms[h].jets >= 0)
      complete = complete && cite_jets(result, &card->jets[card->histograms[h].jets]);
  const rule rules[] = {
      {card->isolation.r > 0, "S. Frixione, Phys. Lett. B429 (1998) 369, hep-ph/9801442",
       "the photons' smooth isolation"},
      {card->isolation.fixed_r > 0, "F. Siegert, arXiv:1611.07226", "the hybrid isolation"},
      {card->grids, "S. Carrazza, E. R. Nocera, C. Schwan and M. Zaro, JHEP 12 (2020) 108, arXiv:2008.12789",
       "grids in PineAPPL's format"},
      {card->beams[0].pdf || card->beams[1].pdf,
       "A. Buckley et al., Eur. Phys. J. C75 (2015) 132, arXiv:1412.7420",
       "the format and the interpolation of PDF sets"},
  };
  return complete && cite_by_rules(result, rules, sizeof rules / sizeof *rules);
}

bool fks_cite_pdf_set(fks_result *result, const char *file, const char *reference) {
  if (!file)
    return true;
  const char *slash = strrchr(file, '/'), *name = slash ? slash + 1 : file, *number = strrchr(name, '_');
  const char *use =
      fks_arena_printf(&result->arena, "the PDF set %.*s", number ? (int)(number - name) : -1, name);
  return use && fks_cite(result, reference ? reference : "(the set's files name no paper)", use);
}

bool fks_cite_matching(fks_result *result) {
  const char use[] = "the matching to a shower";
  return fks_cite(result, "P. Nason, JHEP 11 (2004) 040, hep-ph/0409146", use) &&
         fks_cite(result, "S. Frixione, P. Nason and C. Oleari, JHEP 11 (2007) 070, arXiv:0709.2092", use);
}

bool fks_cite_all_of(fks_result *result, const fks_result *input) {
  for (int k = 0; input != result && k < input->n_citations; k++)
    if (!fks_cite(result, input->citations[k].reference, input->citations[k].uses))
      return false;
  return true;
}
