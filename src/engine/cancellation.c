#include "engine/cancellation.h"

static vmask are_alike(const fks_integrand *integrand, const fks_tally *tally, const fks_pack *pack, int one,
                       int other) {
  const vreal *scales = pack->found + integrand->scales_at[0], *shares = fks_shares_of(integrand, pack, 0);
  const vreal *a = scales + 2 * tally->scale_of[one], *b = scales + 2 * tally->scale_of[other];
  vmask alike = (pack->found[one] == pack->found[other]) & (a[0] == b[0]) & (a[1] == b[1]);
  return shares ? alike & (shares[one] == shares[other]) : alike;
}

/* The projection's slots come first. Each of its entries can cancel one of each other event. */
vmask fks_uncancelled_lanes(const fks_integrand *integrand, const fks_term *term, const fks_pack *pack,
                            vmask *scratch) {
  const fks_tally *tally = fks_tally_of(integrand, term);
  int n_projected = integrand->layout[0].n_slots, n_open = tally->n_slots;
  vmask *open = scratch, *against_real = open + n_open, left = {0};
  for (int slot = 0; slot < tally->n_slots; slot++)
    open[slot] = pack->found[slot] >= 0;
  for (int slot = 0; term->kind == FKS_TERM_REAL && slot < n_projected; slot++)
    open[n_open++] = open[slot];
  for (int k = 0; k < tally->n_pairs; k++) {
    int own = tally->pairs[k][0], other = tally->pairs[k][1];
    if (own >= n_projected || other < n_projected)
      continue;
    vmask *twin = other < integrand->bins_at[2] ? &open[own] : &against_real[own];
    vmask both = *twin & open[other] & are_alike(integrand, tally, pack, own, other);
    *twin &= ~both;
    open[other] &= ~both;
  }
  for (int slot = 0; slot < n_open; slot++)
    left |= open[slot];
  return left;
}
