#include "engine/luminosity.h"

#include "beam/beam_lanes.h"

static void of_two_partons(const vreal *first, const vreal *second, int flavours, vreal *luminosity) {
  const vreal *a = first + fks_density_index(FKS_GLUON), *b = second + fks_density_index(FKS_GLUON);
  vreal quarks_a = {0}, antiquarks_a = {0}, quarks_b = {0}, antiquarks_b = {0}, same = {0}, opposite = {0};
#pragma GCC unroll 6
  for (int f = 1; f <= FKS_MAX_FLAVOURS; f++) {
    if (f > flavours)
      break;
    quarks_a += a[f];
    antiquarks_a += a[-f];
    quarks_b += b[f];
    antiquarks_b += b[-f];
    same += a[f] * b[f] + a[-f] * b[-f];
    opposite += a[f] * b[-f] + a[-f] * b[f];
  }
  luminosity[FKS_CHANNEL_GG] = a[0] * b[0];
  luminosity[FKS_CHANNEL_GQ] = a[0] * (quarks_b + antiquarks_b);
  luminosity[FKS_CHANNEL_QG] = (quarks_a + antiquarks_a) * b[0];
  luminosity[FKS_CHANNEL_QQ] = same;
  luminosity[FKS_CHANNEL_QQBAR] = opposite;
  luminosity[FKS_CHANNEL_QR] = quarks_a * quarks_b + antiquarks_a * antiquarks_b - same;
  luminosity[FKS_CHANNEL_QRBAR] = quarks_a * antiquarks_b + antiquarks_a * quarks_b - opposite;
}

static void of_one_parton(const fks_model *model, const vreal *xf, vreal *luminosity) {
  const vreal *of = xf + fks_density_index(FKS_GLUON);
  vreal quarks[2] = {0}, antiquarks[2] = {0};
#pragma GCC unroll 6
  for (int f = 1; f <= FKS_MAX_FLAVOURS; f++) {
    if (f > model->flavours)
      break;
    quarks[(f - 1) % 2] += of[f];
    antiquarks[(f - 1) % 2] += of[-f];
  }
  luminosity[0] = of[0];
#pragma GCC unroll 2
  for (int type = 0; type < 2; type++) {
    luminosity[1 + type] = model->z_exchange ? quarks[type] : quarks[type] + antiquarks[type];
    luminosity[3 + type] = antiquarks[type];
  }
}

static void by_types(const fks_process *process, const vreal *first, const vreal *second, vreal *luminosity) {
  const vreal *a = first + fks_density_index(FKS_GLUON), *b = second + fks_density_index(FKS_GLUON);
  vreal cells[FKS_TYPE_CELLS], of_a[FKS_PARTON_TYPES] = {a[0]}, of_b[FKS_PARTON_TYPES] = {b[0]};
  vreal same[FKS_PARTON_TYPES][2] = {0}; /* by the first type, and by whether the second is an antiquark */
#pragma GCC unroll 6
  for (int f = 1; f <= FKS_MAX_FLAVOURS; f++) {
    if (f > process->model.flavours)
      break;
#pragma GCC unroll 2
    for (int anti = 0; anti < 2; anti++) {
      int type = fks_parton_type(f, anti), pdg = anti ? -f : f;
      of_a[type] += a[pdg];
      of_b[type] += b[pdg];
      same[type][0] += a[pdg] * b[f];
      same[type][1] += a[pdg] * b[-f];
    }
  }
  cells[0] = v_splat(0);
#pragma GCC unroll 25
  for (int n = 0; n < FKS_PARTON_TYPES * FKS_PARTON_TYPES; n++) {
    int i = n / FKS_PARTON_TYPES, j = n % FKS_PARTON_TYPES;
    vreal all = of_a[i] * of_b[j];
    if (i && j && (i - 1) / 2 == (j - 1) / 2)
      all -= cells[fks_type_cell(i, j, true)] = same[i][(j - 1) % 2];
    cells[fks_type_cell(i, j, false)] = all;
  }
  const fks_channel *channels = process->channels;
  for (long c = 0, count = process->n_channels; c < count; c++)
    luminosity[c] = cells[channels[c].cells[0]] + cells[channels[c].cells[1]];
}

/* Codes from antineutrinos to the photon. */
enum { LOWEST_PDG = -16, PDGS = FKS_PHOTON + 1 - LOWEST_PDG };

/* Returns the place of code 0. What is no parton has the density 1. */
static const vreal *by_pdg(const fks_process *process, int side, const vreal *xf, vreal table[PDGS]) {
  vreal *of = table - LOWEST_PDG;
  if (!xf) {
    of[process->legs.at[side].pdg] = v_splat(1);
    return of;
  }
#pragma GCC unroll 13
  for (int parton = -FKS_MAX_FLAVOURS; parton <= FKS_MAX_FLAVOURS; parton++)
    of[parton ? parton : FKS_GLUON] = xf[fks_density_index(parton)];
  return of;
}

static void by_states(const fks_process *process, const vreal *const xf[2], vreal *luminosity) {
  vreal tables[2][PDGS];
  const vreal *a = by_pdg(process, 0, xf[0], tables[0]), *b = by_pdg(process, 1, xf[1], tables[1]);
  for (const fks_channel *channel = process->channels, *end = channel + process->n_channels; channel < end;
       channel++) {
    vreal sum = {0};
    for (const fks_initial_state *s = channel->states, *last = s + channel->n_states; s < last; s++)
      sum += s->factor * a[s->pdg[0]] * b[s->pdg[1]];
    *luminosity++ = sum;
  }
}

void fks_luminosity_from(const fks_process *process, const vreal *const xf[2], fks_by_channel *luminosity) {
  if (process->luminosity == FKS_LUMINOSITY_OF_TWO_PARTONS && xf[0] && xf[1])
    of_two_partons(xf[0], xf[1], process->model.flavours, luminosity->of);
  else if (process->luminosity == FKS_LUMINOSITY_OF_ONE_PARTON && (xf[0] || xf[1]))
    of_one_parton(&process->model, xf[0] ? xf[0] : xf[1], luminosity->of);
  else if (process->luminosity == FKS_LUMINOSITY_BY_TYPES && xf[0] && xf[1])
    by_types(process, xf[0], xf[1], luminosity->of);
  else
    by_states(process, xf, luminosity->of);
}
