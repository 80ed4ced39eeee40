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

/* Arrays with a value for each Born, or for each sum of them. */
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
  for (int k = 0; k < group->n_born_sums; k++) {
    const fks_subprocess_sum *sum = &group->born_sums[k];
    vreal plain = {0}, eikonal = {0}, polarised = {0};
    for (const struct fks_sum_part *share = sum->shares; share < sum->shares + sum->n_shares; share++) {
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
  borns sums = borns_in(scratch, group->n_born_sums);
  borns found = group->by_limit ? sums : borns_in(sums.polarised + group->n_born_sums, list->n_subprocesses);
  list->methods.correlated(list, &geometry->born, geometry->eikonal, isotropic ? -1 : term->sector.j,
                           &sample->radiation.emission.transverse, found.polarised + list->n_subprocesses,
                           found.plain, found.eikonal, found.polarised);
  if (!group->by_limit)
    sum_borns(group, found, sums);
  if (isotropic)
    sums.polarised = NULL;
  return sums;
}

/* What the pieces of all channels are made from. */
typedef struct {
  const fks_kernels *kernels;
  const fks_limit *limits, *end_of_limits;
  borns born;
  vreal of_real, of_soft, of_collinear; /* P_ij; the first with the phase space of eq. (A.4) or (A.13) */
} ingredients;

FKS_INLINE ingredients evaluate(const fks_term *term, const fks_subprocess_group *group,
                                const fks_sample *sample, const fks_real_geometry *geometry, bool with_real,
                                vreal *scratch, fks_by_channel *reals) {
  if (with_real)
    sum_reals(term, group, geometry, scratch, reals);
  else
    fks_clear_channels(term, reals);
  borns born = group->borns ? borns_of_limits(term, group, sample, geometry, scratch) : borns_in(scratch, 0);
  vreal zero = {0};
  return (ingredients){&geometry->kernels,
                       group->limits,
                       group->limits + group->n_limits,
                       born,
                       with_real ? geometry->partition * sample->radiation.emission.jacobian : zero,
                       group->borns ? geometry->soft_partition : zero,
                       group->borns ? geometry->collinear_partition : zero};
}

/* One channel of fks_real_pieces. */
typedef struct {
  vreal real, soft, collinear, soft_collinear, kernel, finite;
} channel_pieces;

/* Takes the channel's limits from `*next` on:
 *   xi -> 0, where parton i is a gluon, gives the eikonal sum;
 *   y -> 1 the Altarelli-Parisi kernel times M_B, and a term that vanishes in the mean over the azimuth;
 *   both give xi P(1 - xi) -> 2 C, with the emitter's Casimir of eq. (A.19). */
FKS_INLINE channel_pieces pieces_of(const ingredients *from, long channel, vreal real,
                                    const fks_limit **next) {
  const fks_kernels *kernels = from->kernels;
  vreal soft = {0}, azimuthal = {0}, soft_collinear = {0}, kernel = {0}, finite = {0};
  const fks_limit *limit = *next;
  for (; limit != from->end_of_limits && limit->channel == channel; limit++) {
    long k = limit->sum;
    vreal plain = limit->factor * from->born.plain[k];
    kernel += kernels->average[limit->splitting] * plain;
    finite += kernels->finite[limit->splitting] * plain;
    if (from->born.polarised)
      azimuthal += kernels->spin[limit->splitting] * (limit->factor * from->born.polarised[k] - 0.5 * plain);
    if (limit->twice_casimir > 0) {
      soft += limit->factor * from->born.eikonal[k];
      soft_collinear += limit->twice_casimir * plain;
    }
  }
  *next = limit;
  return (channel_pieces){from->of_real * real,
                          from->of_soft * soft,
                          from->of_collinear * (kernel + azimuthal),
                          soft_collinear,
                          kernel,
                          finite};
}

void fks_real_evaluate(const fks_term *term, const fks_subprocess_group *group, const fks_sample *sample,
                       const fks_real_geometry *geometry, bool with_real, vreal *scratch,
                       fks_real_pieces *pieces) {
  const ingredients from = evaluate(term, group, sample, geometry, with_real, scratch, &pieces->real);
  const fks_limit *next = from.limits;
  for (long c = 0; c < term->process->n_channels; c++) {
    channel_pieces own = pieces_of(&from, c, pieces->real.of[c], &next);
    pieces->real.of[c] = own.real;
    pieces->soft.of[c] = own.soft;
    pieces->collinear.of[c] = own.collinear;
    pieces->soft_collinear.of[c] = own.soft_collinear;
    pieces->kernel.of[c] = own.kernel;
    pieces->finite.of[c] = own.finite;
  }
}

/* ---- The weights of one channel ---- */

FKS_INLINE void weigh_channel(bool from_beam, const fks_real_measures *measures, channel_pieces own, long c,
                              fks_addition addition, fks_weights *restrict weights) {
  vreal soft = measures->soft * own.soft + measures->soft_collinear * own.soft_collinear;
  vreal collinear = measures->collinear * own.collinear;
  fks_add_weight(&weights->real.of[c], addition, measures->real * own.real);
  /* Eq. (A.11): all counter-events have the Born's momenta and x. */
  if (!from_beam) {
    fks_add_weight(&weights->born.of[c], addition, soft + collinear);
    return;
  }
  /* In eq. (A.3) the collinear one has the x of the emission. Eq. (A.26) has the same two x. */
  fks_add_weight(&weights->born.of[c], addition, soft + measures->remainder_soft * own.soft_collinear);
  fks_add_weight(&weights->born_log_mu_f.of[c], addition,
                 measures->remainder_soft_log_mu_f * own.soft_collinear);
  fks_add_weight(&weights->collinear.of[c], addition,
                 collinear + measures->kernel * own.kernel + measures->finite * own.finite);
  fks_add_weight(&weights->collinear_log_mu_f.of[c], addition, measures->kernel_log_mu_f * own.kernel);
}

void fks_real_weights(const fks_term *term, const fks_real_measures *measures, const fks_real_pieces *pieces,
                      fks_weights *weights) {
  for (int c = 0; c < term->process->n_channels; c++) {
    channel_pieces own = {pieces->real.of[c],           pieces->soft.of[c],   pieces->collinear.of[c],
                          pieces->soft_collinear.of[c], pieces->kernel.of[c], pieces->finite.of[c]};
    weigh_channel(fks_is_beam_sector(term), measures, own, c, FKS_ALONE, weights);
  }
}

FKS_INLINE void weigh_channels(bool from_beam, const fks_real_measures *measures, const ingredients *from,
                               const fks_by_channel *reals, uint64_t channels, fks_addition addition,
                               fks_weights *weights) {
  for (const fks_limit *next = from->limits; channels; channels &= channels - 1) {
    long c = __builtin_ctzll(channels);
    weigh_channel(from_beam, measures, pieces_of(from, c, reals->of[c], &next), c, addition, weights);
  }
}

void fks_add_real_group(const fks_term *term, const fks_subprocess_group *group, const fks_sample *sample,
                        const fks_real_geometry *geometry, const fks_real_measures *measures, bool with_real,
                        vreal *scratch, fks_addition addition, fks_weights *weights) {
  fks_by_channel reals;
  const ingredients from = evaluate(term, group, sample, geometry, with_real, scratch, &reals);
  bool from_beam = fks_is_beam_sector(term);
  uint64_t channels = fks_channels_of_addition(term, group, addition);
  if (!addition.first || addition.factor != 1)
    weigh_channels(from_beam, measures, &from, &reals, channels, addition, weights);
  else if (from_beam)
    weigh_channels(true, measures, &from, &reals, channels, FKS_ALONE, weights);
  else
    weigh_channels(false, measures, &from, &reals, channels, FKS_ALONE, weights);
}
