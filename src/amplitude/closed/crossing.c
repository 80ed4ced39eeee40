#include "amplitude/closed/crossing.h"

static bool add_slot(fks_slots *slots, int leg, int pdg, fks_leg_set polarised) {
  int slot = slots->n_partons + slots->n_photons + slots->n_leptons;
  if (slot == FKS_MAX_SLOTS)
    return false;
  slots->leg[slot] = leg;
  slots->sign[slot] = fks_is_incoming(leg) ? -1 : 1;
  slots->pdg[slot] = pdg && fks_is_incoming(leg) ? fks_antiparticle(pdg) : pdg;
  slots->polarised |= (unsigned)fks_has_leg(polarised, leg) << slot;
  ++*(pdg == 0 ? &slots->n_partons : pdg == FKS_PHOTON ? &slots->n_photons : &slots->n_leptons);
  return true;
}

static bool is_current(const int *pdg, bool charged) {
  if (!charged)
    return fks_is_lepton(pdg[0]) && pdg[1] == -pdg[0];
  int lepton = fks_is_lepton(pdg[1]);
  return fks_is_lepton(pdg[lepton]) && pdg[1 - lepton] == -fks_neutrino_of(pdg[lepton]);
}

bool fks_find_slots(const fks_amplitude_request *request, fks_slots *slots) {
  const int *pdg = request->subprocesses[0].pdg, n_legs = request->n_legs;
  const fks_leg_set polarised = request->polarised;
  *slots = (fks_slots){0};
  bool fits = n_legs >= FKS_FIRST_OUTGOING && polarised >> FKS_FIRST_OUTGOING == 0;
  for (int leg = 0; leg < n_legs; leg++)
    if (!fks_is_incoming(leg) || fks_is_parton(pdg[leg]))
      fits &= add_slot(slots, leg, 0, polarised);
  for (int leg = 0; leg < FKS_FIRST_OUTGOING; leg++)
    if (!fks_is_parton(pdg[leg]))
      fits &= pdg[leg] != 0 && add_slot(slots, leg, pdg[leg], polarised);
  for (int n = 0; n < request->colourless.count; n++)
    fits &= add_slot(slots, n_legs + n, request->colourless.pdg[n], polarised);
  if (fits && slots->n_leptons == 1 && request->colourless.count == 0) /* the lepton of DIS, left unnamed */
    fits = add_slot(slots, n_legs, -slots->pdg[slots->n_partons], polarised);
  if (!fits || slots->n_leptons == 0)
    return fits;
  slots->charged = request->model.w_exchange;
  return slots->n_leptons == 2 && slots->n_photons == 0 &&
         is_current(slots->pdg + slots->n_partons, slots->charged);
}

static double states(int pdg) {
  return pdg == FKS_GLUON ? 2 * (FKS_NC * FKS_NC - 1) : fks_is_quark(pdg) ? 2 * FKS_NC : 2;
}

static bool sort_partons(int n_partons, fks_crossed *crossed) {
  const int *pdg = crossed->pdg;
  int n_antiquarks = 0;
  for (int slot = 0; slot < n_partons; slot++) {
    int *count = pdg[slot] > 0 ? &crossed->n_lines : &n_antiquarks;
    if (pdg[slot] == FKS_GLUON)
      crossed->gluon[crossed->n_gluons++] = slot;
    else if (fks_is_quark(pdg[slot]) && *count < 2)
      (pdg[slot] > 0 ? crossed->quark : crossed->antiquark)[(*count)++] = slot;
    else
      return false;
  }
  return n_antiquarks == crossed->n_lines;
}

static bool is_line(const fks_slots *slots, const fks_crossed *crossed, int line) {
  int quark = crossed->pdg[crossed->quark[line]], antiquark = crossed->pdg[crossed->antiquark[line]];
  if (!slots->charged || line > 0)
    return quark == -antiquark;
  const int *leptons = slots->pdg + slots->n_partons;
  bool negative_w = leptons[fks_is_lepton(leptons[1])] > 0;
  return negative_w ? quark == FKS_UP && antiquark == -FKS_DOWN : quark == FKS_DOWN && antiquark == -FKS_UP;
}

static void swap(int *pair) {
  int first = pair[0];
  pair[0] = pair[1];
  pair[1] = first;
}

static bool find_lines(const fks_slots *slots, fks_crossed *crossed) {
  if (crossed->n_lines == 0)
    return slots->n_photons + slots->n_leptons == 0;
  if (crossed->n_lines == 1)
    return is_line(slots, crossed, 0);
  const int *pdg = crossed->pdg;
  int *quark = crossed->quark, *antiquark = crossed->antiquark;
  crossed->identical = pdg[quark[0]] == pdg[quark[1]] || pdg[antiquark[0]] == pdg[antiquark[1]];
  for (int order = 0; order < 4; order++) {
    if (is_line(slots, crossed, 0) && is_line(slots, crossed, 1))
      return true;
    swap(order % 2 ? quark : antiquark);
  }
  return false;
}

bool fks_cross(const fks_slots *slots, const fks_flavours *flavours, fks_crossed *crossed) {
  *crossed = (fks_crossed){.average = 1 / (states(flavours->pdg[0]) * states(flavours->pdg[1]))};
  for (int slot = 0; slot < slots->n_partons + slots->n_photons + slots->n_leptons; slot++) {
    int leg = slots->leg[slot], shared = slots->pdg[slot];
    crossed->pdg[slot] = fks_is_incoming(leg) ? fks_antiparticle(flavours->pdg[leg])
                         : shared             ? shared
                                              : flavours->pdg[leg];
    if (shared && crossed->pdg[slot] != shared)
      return false;
  }
  return sort_partons(slots->n_partons, crossed) && find_lines(slots, crossed);
}

static int rank_among_quarks(const fks_crossed *crossed, int slot) {
  int rank = slot;
  for (int n = 0; n < crossed->n_gluons; n++)
    rank -= crossed->gluon[n] < slot;
  return rank;
}

int fks_quark_pairing(const fks_crossed *crossed, int i, int j) {
  return fks_pairing_index(rank_among_quarks(crossed, i), rank_among_quarks(crossed, j));
}
