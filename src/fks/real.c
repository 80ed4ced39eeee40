/* Conventions:
 *   M          a squared amplitude, as amplitude/amplitudes.h has it; M_B is the Born's.
 *   P_ij       the sector's function, of fks/partition.h.
 *   xi, u      parton i's energy fraction, and (1 - y) / 2 (phasespace/emission.h).
 * All is in units of alpha_s / 2 pi times the Born's couplings and phase space. The paper multiplies M by
 * xi^2 (1 - y) and leaves the limits of that to its ref. [10]; here they are written out. */
#include "fks/real.h"

#include "fks/partition.h"

/* A soft gluon k multiplies <T_a.T_b> by -2 p_a.p_b / (p_a.k p_b.k), and has the phase space 2 E dE du. */
static void eikonal_factors(const fks_legs *legs, int probe, fks_real_geometry *geometry) {
  const fks_kinematics *born = &geometry->born;
  vreal inverse[FKS_MAX_LEGS];
  for (long b = 0, end = fks_end_of_partons(legs); b < end; b++) {
    inverse[b] = fks_has_leg(legs->coloured, (int)b) ? 1 / born->s[probe][b] : v_splat(0);
    vreal of_b = -8 * inverse[b];
    for (long a = 0; a < b; a++)
      geometry->eikonal[a][b] = born->s[b][a] * inverse[a] * of_b;
  }
}

void fks_real_prepare(const fks_term *term, const fks_subtraction *subtraction, const fks_sample *sample,
                      fks_real_geometry *geometry) {
  fks_partitioning sector = {subtraction, term->process, term->sector.j};
  fks_kinematics_of(sample->real.p, term->real_legs.count, NULL, &geometry->real);
  if (term->real_legs.photons)
    geometry->partition = fks_find_pulls(term->sector.j, &term->real_legs, &geometry->real, &geometry->pulls);
  if (fks_is_cone_sector(&term->sector))
    return;
  int probe = term->space.legs.count;
  fks_kinematics_of(sample->born.p, probe, &sample->radiation.emission.soft_direction, &geometry->born);
  eikonal_factors(&term->process->legs, probe, geometry);
  geometry->partition = fks_partition(&sector, &geometry->real);
  geometry->soft_partition =
      fks_emits_from_photon(term) ? v_splat(0) : fks_partition_soft(&sector, &geometry->born, probe);
  geometry->collinear_partition = fks_partition_collinear(&sector, sample->radiation.xi);
  if (fks_has_leg(term->real_legs.polarised, term->sector.j))
    fks_polarised_kernels_at(sample->radiation.xi, term->scheme, &geometry->kernels);
  else
    fks_kernels_at(sample->radiation.xi, fks_is_beam_sector(term), term->scheme, &geometry->kernels);
}

/* ---- The integrand of eqs. (A.3) and (A.11), and its limits ---- */

/* The sum over flavours of M. */
static void sum_reals(const fks_term *term, const fks_subprocess_group *group,
                      const fks_real_geometry *geometry, vreal *scratch, fks_by_channel *real) {
  if (group->by_channel) {
    group->by_channel->methods.tree(group->by_channel, &geometry->real, scratch, real->of);
    return;
  }
  group->amplitudes->methods.tree(group->amplitudes, &geometry->real, scratch + group->n_subprocesses,
                                  scratch);
  for (int k = 0; term->real_legs.photons && k < group->n_subprocesses; k++)
    scratch[k] /= fks_sum_of_parts(&term->real_legs, &geometry->pulls, &group->subprocesses[k].flavours);
  fks_sum_by_channel(term, group, scratch, real);
}

/* Arrays with a value for each Born, or for each limit. */
typedef struct {
  vreal *plain;     /* M_B, eq. (A.23) */
  vreal *eikonal;   /* the colour-linked ones of eq. (A.24), summed with the eikonal factors */
  vreal *polarised; /* with the emitter, if that is a gluon, polarised along the emission's kT */
} borns;

static borns borns_in(vreal *scratch, long count) {
  return (borns){scratch, scratch + count, scratch + 2 * count};
}

/* Over the Borns that each limit's real subprocesses leave. */
static void sum_borns(const fks_subprocess_group *group, borns each, borns sums) {
  for (int k = 0; k < group->n_limits; k++) {
    const fks_limit *limit = &group->limits[k];
    vreal plain = {0}, eikonal = {0}, polarised = {0};
    for (const struct fks_sum_part *share = limit->borns; share < limit->borns + limit->n_borns; share++) {
      plain += share->weight * each.plain[share->index];
      eikonal += share->weight * each.eikonal[share->index];
      polarised += share->weight * each.polarised[share->index];
    }
    sums.plain[k] = plain;
    sums.eikonal[k] = eikonal;
    sums.polarised[k] = polarised;
  }
}

/* `polarised` is NULL where the azimuth does not matter. */
static borns borns_of_limits(const fks_term *term, const fks_subprocess_group *group,
                             const fks_sample *sample, const fks_real_geometry *geometry, vreal *scratch) {
  const fks_amplitudes *list = group->by_limit ? group->by_limit : group->borns;
  bool isotropic = group->by_limit && list->isotropic;
  borns sums = borns_in(scratch, group->n_limits);
  borns found = group->by_limit ? sums : borns_in(sums.polarised + group->n_limits, list->n_subprocesses);
  list->methods.correlated(list, &geometry->born, geometry->eikonal, isotropic ? -1 : term->sector.j,
                           &sample->radiation.emission.transverse, found.polarised + list->n_subprocesses,
                           found.plain, found.eikonal, found.polarised);
  if (!group->by_limit)
    sum_borns(group, found, sums);
  if (isotropic)
    sums.polarised = NULL;
  return sums;
}

/* The limits of a channel, without the partition:
 *   xi -> 0, where parton i is a gluon, gives the eikonal sum;
 *   y -> 1 the Altarelli-Parisi kernel times M_B, and a term that vanishes in the mean over the azimuth;
 *   both give xi P(1 - xi) -> 2 C, with the emitter's Casimir of eq. (A.19). */
typedef struct {
  vreal soft, kernel, azimuthal, soft_collinear, finite;
} limits;

static void add_limit(const fks_limit *limit, const fks_kernels *kernels, borns born, long k, limits *sum) {
  vreal plain = born.plain[k];
  sum->kernel += kernels->average[limit->splitting] * plain;
  sum->finite += kernels->finite[limit->splitting] * plain;
  if (born.polarised)
    sum->azimuthal += kernels->spin[limit->splitting] * (born.polarised[k] - 0.5 * plain);
  if (limit->twice_casimir > 0) {
    sum->soft += born.eikonal[k];
    sum->soft_collinear += limit->twice_casimir * plain;
  }
}

void fks_real_evaluate(const fks_term *term, const fks_subprocess_group *group, const fks_sample *sample,
                       const fks_real_geometry *geometry, bool with_real, vreal *scratch,
                       fks_real_pieces *pieces) {
  /* P_ij, with the phase space of eq. (A.4) or (A.13). */
  vreal of_real = {0}, of_soft = {0}, of_collinear = {0};
  if (with_real) {
    sum_reals(term, group, geometry, scratch, &pieces->real);
    of_real = geometry->partition * sample->radiation.emission.jacobian;
  } else {
    fks_clear_channels(term, &pieces->real);
  }
  borns born = {0};
  if (group->borns) {
    born = borns_of_limits(term, group, sample, geometry, scratch);
    of_soft = geometry->soft_partition;
    of_collinear = geometry->collinear_partition;
  }
  const fks_limit *all = group->limits;
  for (long c = 0, k = 0, n_channels = term->process->n_channels, n_limits = group->n_limits; c < n_channels;
       c++) {
    limits sum = {0};
    for (; k < n_limits && all[k].channel == c; k++)
      add_limit(&all[k], &geometry->kernels, born, k, &sum);
    pieces->real.of[c] *= of_real;
    pieces->soft.of[c] = of_soft * sum.soft;
    pieces->collinear.of[c] = of_collinear * (sum.kernel + sum.azimuthal);
    pieces->soft_collinear.of[c] = sum.soft_collinear;
    pieces->kernel.of[c] = sum.kernel;
    pieces->finite.of[c] = sum.finite;
  }
}

/* ---- The weights of one channel ---- */

static vreal soft_counter_events(const fks_real_measures *measures, const fks_real_pieces *pieces, int c) {
  return measures->soft * pieces->soft.of[c] + measures->soft_collinear * pieces->soft_collinear.of[c];
}

/* Eq. (A.11). All counter-events have the Born's momenta and x. */
static void outgoing_sector(const fks_real_measures *measures, const fks_real_pieces *pieces, int c,
                            fks_weights *weights) {
  weights->real.of[c] = measures->real * pieces->real.of[c];
  weights->born.of[c] =
      soft_counter_events(measures, pieces, c) + measures->collinear * pieces->collinear.of[c];
}

/* Eq. (A.3). The collinear counter-event has the x of the real emission. */
static void beam_sector(const fks_real_measures *measures, const fks_real_pieces *pieces, int c,
                        fks_weights *weights) {
  weights->real.of[c] = measures->real * pieces->real.of[c];
  weights->born.of[c] = soft_counter_events(measures, pieces, c);
  weights->collinear.of[c] = measures->collinear * pieces->collinear.of[c];
}

/* Eq. (A.26), which has the same two x. */
static void add_collinear_remainder(const fks_real_measures *measures, const fks_real_pieces *pieces, int c,
                                    fks_weights *weights) {
  weights->collinear.of[c] += measures->kernel * pieces->kernel.of[c];
  weights->collinear.of[c] += measures->finite * pieces->finite.of[c];
  weights->collinear_log_mu_f.of[c] = measures->kernel_log_mu_f * pieces->kernel.of[c];
  weights->born.of[c] += measures->remainder_soft * pieces->soft_collinear.of[c];
  weights->born_log_mu_f.of[c] = measures->remainder_soft_log_mu_f * pieces->soft_collinear.of[c];
}

void fks_real_weights(const fks_term *term, const fks_real_measures *measures, const fks_real_pieces *pieces,
                      fks_weights *restrict weights) {
  bool from_beam = fks_is_beam_sector(term);
  for (int c = 0; c < term->process->n_channels; c++)
    if (from_beam) {
      beam_sector(measures, pieces, c, weights);
      add_collinear_remainder(measures, pieces, c, weights);
    } else {
      outgoing_sector(measures, pieces, c, weights);
    }
}
