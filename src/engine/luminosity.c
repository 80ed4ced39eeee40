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

static void by_states(const fks_process *process, const vreal *const xf[2], vreal *luminosity) {
  for (int c = 0; c < process->n_channels; c++) {
    const fks_channel *channel = &process->channels[c];
    vreal sum = {0};
    for (const fks_initial_state *s = channel->states; s < channel->states + channel->n_states; s++)
      sum += s->factor * (xf[0] ? xf[0][fks_density_index(s->pdg[0])] : v_splat(1)) *
             (xf[1] ? xf[1][fks_density_index(s->pdg[1])] : v_splat(1));
    luminosity[c] = sum;
  }
}

void fks_luminosity_from(const fks_process *process, const vreal *const xf[2], fks_by_channel *luminosity) {
  if (process->luminosity == FKS_LUMINOSITY_OF_TWO_PARTONS && xf[0] && xf[1])
    of_two_partons(xf[0], xf[1], process->model.flavours, luminosity->of);
  else if (process->luminosity == FKS_LUMINOSITY_OF_ONE_PARTON && (xf[0] || xf[1]))
    of_one_parton(&process->model, xf[0] ? xf[0] : xf[1], luminosity->of);
  else
    by_states(process, xf, luminosity->of);
}
