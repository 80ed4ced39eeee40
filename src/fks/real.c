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
  for (int b = 0; b < fks_end_of_partons(legs); b++) {
    inverse[b] = fks_has_leg(legs->coloured, b) ? 1 / born->s[b][probe] : v_splat(0);
    for (int a = 0; a < b; a++)
      geometry->eikonal[a][b] = -8 * born->s[a][b] * inverse[a] * inverse[b];
  }
}

void fks_real_prepare(const fks_term *term, const fks_subtraction *subtraction, const fks_sample *sample,
                      fks_real_geometry *geometry) {
  fks_partitioning sector = {subtraction, term->process, term->sector.j};
  fks_point_kinematics(&term->real_legs, &sample->real, &geometry->real);
  if (term->real_legs.photons)
    geometry->partition = fks_find_pulls(term->sector.j, &term->real_legs, &geometry->real, &geometry->pulls);
  if (fks_is_cone_sector(&term->sector))
    return;
  fks_point_kinematics(&term->space.legs, &sample->born, &geometry->born);
  int probe = fks_kinematics_add_probe(&geometry->born, sample->radiation.emission.soft_direction);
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

/* The sum over flavours of M P_ij, with the phase space of eq. (A.4) or (A.13). */
static void real_emission(const fks_term *term, const fks_subprocess_group *group, const fks_sample *sample,
                          const fks_real_geometry *geometry, vreal *scratch, fks_by_channel *real) {
  group->amplitudes->methods.tree(group->amplitudes, &geometry->real, scratch + group->n_subprocesses,
                                  scratch);
  for (int k = 0; term->real_legs.photons && k < group->n_subprocesses; k++)
    scratch[k] /= fks_sum_of_parts(&term->real_legs, &geometry->pulls, &group->subprocesses[k].flavours);
  fks_sum_by_channel(group, scratch, geometry->partition * sample->radiation.emission.jacobian, real);
}

typedef struct {
  vreal plain;     /* M_B, eq. (A.23) */
  vreal eikonal;   /* the colour-linked ones of eq. (A.24), summed with the eikonal factors */
  vreal polarised; /* with the emitter, if that is a gluon, polarised along the emission's kT */
} borns;

/* xi -> 0, where parton i is a gluon. */
static vreal soft_limit(const fks_real_geometry *geometry, borns born) {
  return geometry->soft_partition * born.eikonal;
}

/* y -> 1: the Altarelli-Parisi kernel times M_B, and a term that vanishes in the mean over the azimuth. */
static vreal collinear_limit(const fks_real_geometry *geometry, fks_splitting splitting, borns born) {
  const fks_kernels *kernels = &geometry->kernels;
  return geometry->collinear_partition * (kernels->average[splitting] * born.plain +
                                          kernels->spin[splitting] * (born.polarised - 0.5 * born.plain));
}

/* Both: xi P(1 - xi) -> 2 C, with the emitter's Casimir of eq. (A.19). */
static vreal soft_collinear_limit(const fks_limit *limit, borns born) {
  return limit->twice_casimir * born.plain;
}

/* Over the Borns that the limit's real subprocesses leave. Each array has a value for all of the group's. */
static borns sum_borns(const fks_limit *limit, const vreal *plain, const vreal *eikonal,
                       const vreal *polarised) {
  borns sum = {0};
  for (const struct fks_born_share *share = limit->borns; share < limit->borns + limit->n_borns; share++) {
    sum.plain += share->weight * plain[share->index];
    sum.eikonal += share->weight * eikonal[share->index];
    sum.polarised += share->weight * polarised[share->index];
  }
  return sum;
}

static void add_limits(const fks_term *term, const fks_subprocess_group *group, const fks_sample *sample,
                       const fks_real_geometry *geometry, vreal *scratch, fks_real_pieces *pieces) {
  int n_borns = group->borns->n_subprocesses;
  vreal *plain = scratch, *eikonal = plain + n_borns, *polarised = eikonal + n_borns;
  group->borns->methods.correlated(group->borns, &geometry->born, geometry->eikonal, term->sector.j,
                                   &sample->radiation.emission.transverse, polarised + n_borns, plain,
                                   eikonal, polarised);
  for (const fks_limit *limit = group->limits; limit < group->limits + group->n_limits; limit++) {
    borns born = sum_borns(limit, plain, eikonal, polarised);
    int c = limit->channel;
    pieces->kernel.of[c] += geometry->kernels.average[limit->splitting] * born.plain;
    pieces->finite.of[c] += geometry->kernels.finite[limit->splitting] * born.plain;
    pieces->collinear.of[c] += collinear_limit(geometry, limit->splitting, born);
    if (limit->twice_casimir > 0) {
      pieces->soft.of[c] += soft_limit(geometry, born);
      pieces->soft_collinear.of[c] += soft_collinear_limit(limit, born);
    }
  }
}

void fks_real_evaluate(const fks_term *term, const fks_subprocess_group *group, const fks_sample *sample,
                       const fks_real_geometry *geometry, bool with_real, vreal *scratch,
                       fks_real_pieces *pieces) {
  vreal zero = {0};
  __asm__("" : "+m"(zero)); /* or the compiler calls memset six times */
  for (int c = 0; c < term->process->n_channels; c++)
    pieces->real.of[c] = pieces->soft.of[c] = pieces->collinear.of[c] = pieces->soft_collinear.of[c] =
        pieces->kernel.of[c] = pieces->finite.of[c] = zero;
  if (with_real)
    real_emission(term, group, sample, geometry, scratch, &pieces->real);
  if (group->borns)
    add_limits(term, group, sample, geometry, scratch, pieces);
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
