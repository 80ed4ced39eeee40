#include "events/format.h"

enum { PROTON = 2212 };

const fks_event_format *const fks_event_formats[] = {
    [FKS_HEPMC3] = &fks_hepmc3_format, [FKS_LHEF] = &fks_lhef_format};

fks_particle fks_along_beam(const fksjet_event_info *info, int side, int id, double share) {
  double energy = share * info->beam_energies[side];
  return (fks_particle){id, {energy, 0, 0, side ? -energy : energy}};
}

static int known_id(int id) {
  return id ? id : PROTON;
}

int fks_beam_id(const fksjet_event_info *info, int side) {
  return known_id(info->beam_ids[side]);
}

static fks_particle particle_of(int id, const double *p) {
  return (fks_particle){id, {p[0], p[1], p[2], p[3]}};
}

int fks_list_outgoing(const fks_event_source *source, size_t event, const bool wanted[2],
                      fks_particle particles[FKS_MAX_OUTGOING]) {
  const fksjet_event_batch *batch = source->batch;
  const fksjet_event_info *info = source->info;
  int count = 0;
  for (int i = 0; i < batch->n_partons[event]; i++)
    particles[count++] = particle_of(FKS_GLUON, batch->partons + 4 * (event * info->max_partons + i));
  for (int i = 0; i < info->n_colourless; i++)
    particles[count++] =
        particle_of(info->colourless_ids[i], batch->colourless + 4 * (event * info->n_colourless + i));
  for (int side = 0; side < 2; side++) {
    size_t beam = 2 * event + side;
    if (batch->scattered[4 * beam] > 0)
      particles[count++] = particle_of(known_id(info->scattered_ids[side]), batch->scattered + 4 * beam);
    if (wanted[side] && batch->x[beam] < 1)
      particles[count++] =
          fks_along_beam(info, side, FKS_REMNANT, batch->y_photon[beam] * (1 - batch->x[beam]));
  }
  return count;
}

char *fks_add_momentum(char *at, const fks_particle *particle) {
  for (int k = 1; k <= 4; k++)
    at = fks_add_real(at, particle->p[k % 4], FKS_MOMENTUM_DIGITS);
  return fks_put_text(at, " 0");
}

char *fks_put_note(char *at, const char *note) {
  for (const char *c = note; *c; c++)
    if (strchr("&<>\\", *c))
      at = fks_put_text(fks_put_integer(fks_put_text(at, "&#"), *c), ";");
    else
      *at++ = (char)((unsigned char)*c < ' ' ? ' ' : *c);
  return at;
}

const char *fks_component_of(const fks_event_source *source, size_t event) {
  const char *name = source->info->term_components[source->batch->term[event]];
  return strcmp(name, "total") == 0 ? NULL : name;
}
