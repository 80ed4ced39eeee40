#include "fks/virtual.h"

#include "fks/splitting.h"
#include "simd/dilog.h"

static const int PARTON_OF_TYPE[2] = {1, FKS_GLUON};

void fks_born_weights(const fks_term *term, const fks_subprocess_group *group, const fks_kinematics *born,
                      uint64_t seed, vreal *scratch, fks_weights *weights) {
  if (group->by_channel) {
    group->by_channel->methods.tree(group->by_channel, born, scratch, weights->born.of);
    return;
  }
  const fks_amplitudes *amplitudes = group->amplitudes;
  vreal *tree = scratch, *rest = tree + group->n_subprocesses;
  if (seed && amplitudes->methods.sampled_tree)
    amplitudes->methods.sampled_tree(amplitudes, born, seed, rest, tree);
  else
    amplitudes->methods.tree(amplitudes, born, rest, tree);
  fks_sum_by_channel(term, group, tree, &weights->born);
}

static bool is_coloured(const fks_term *term, int leg) {
  return fks_has_leg(term->process->legs.coloured, leg);
}

/* -16 pi^2 times eq. (A.17), whose logarithms make one square, with x = k_i.k_j / (2 E_i E_j). */
static vreal integrated_eikonal(vreal log_cut_over_q2, vreal x, vreal log_x) {
  return M_PI * M_PI / 3 - v_square(log_cut_over_q2 + log_x) - 2 * v_dilog(1 - x);
}

/* The logarithms that come with a loop's poles (Catani, Phys. Lett. B427 (1998) 161), with the
 * quark's gamma / C for every leg. */
static vreal approximate_loop(vreal log_q2_over_s, bool timelike) {
  return log_q2_over_s * (log_q2_over_s + 3) - (timelike ? M_PI * M_PI : 0);
}

/* Eq. (A.18). `log_energy` is ln(2 E / sqrt(S)); for an incoming leg it differs from 0 in DIS, where
 * the cut on the energy is another share of the leg's own. */
static void leg_terms(const fks_term *term, const fks_subtraction *subtraction, int leg, vreal log_energy,
                      vreal log_s_over_q2, fks_virtual_geometry *geometry) {
  double log_cut = log(subtraction->xi_cut);
  vreal log_reach = log_s_over_q2 + log(0.5 * subtraction->delta_o);
  for (int type = 0; type < 2; type++) {
    int pdg = PARTON_OF_TYPE[type];
    double casimir = fks_casimir(pdg), gamma = fks_gamma(pdg, term->process->model.flavours);
    vreal collinear = gamma - 2 * casimir * (log_energy - log_cut);
    if (fks_is_incoming(leg))
      geometry->incoming[leg][type] = collinear;
    else
      geometry->outgoing[leg][type] =
          fks_gamma_prime(pdg, term->process->model.flavours) - log_reach * collinear +
          2 * casimir * (log_energy * log_energy - log_cut * log_cut) - 2 * gamma * log_energy;
  }
}

void fks_virtual_prepare(const fks_term *term, const fks_subtraction *subtraction, const fks_sample *sample,
                         fks_virtual_geometry *geometry) {
  const fks_kinematics *born = &geometry->born;
  int n_legs = fks_end_of_partons(&term->space.legs), n_pairs = 0;
  fks_point_kinematics(&term->space.legs, &sample->born, &geometry->born);

  /* Q^2 is the geometric mean of the invariants, which keeps the loop's logarithms small. */
  vreal log_s = 2 * v_log(sample->frame.mass), twice_inverse_mass = 2 / sample->frame.mass, sum = {0};
  vreal log_energy[FKS_MAX_LEGS], x[FKS_MAX_LEGS][FKS_MAX_LEGS], log_x[FKS_MAX_LEGS][FKS_MAX_LEGS];
  for (int j = 0; j < n_legs; j++) {
    log_energy[j] = v_log(born->p[j].e * twice_inverse_mass);
    for (int i = 0; i < j; i++)
      if (is_coloured(term, i) && is_coloured(term, j)) {
        x[i][j] = born->s[i][j] / (4 * born->p[i].e * born->p[j].e);
        log_x[i][j] = v_log(x[i][j]);
        sum += log_x[i][j] + log_energy[i] + log_energy[j];
        n_pairs++;
      }
  }
  vreal log_s_over_q2 = -sum / (double)n_pairs;
  geometry->log_q2 = log_s - log_s_over_q2;

  for (int j = 0; j < n_legs; j++) {
    leg_terms(term, subtraction, j, log_energy[j], log_s_over_q2, geometry);
    for (int i = 0; i < j; i++) {
      vreal *weight = &geometry->pair_weights[i][j];
      *weight = v_splat(0);
      if (!is_coloured(term, i) || !is_coloured(term, j))
        continue;
      if (term->loop_apart)
        *weight = approximate_loop(-(log_s_over_q2 + log_x[i][j] + log_energy[i] + log_energy[j]),
                                   fks_is_incoming(i) == fks_is_incoming(j));
      if (term->kind == FKS_TERM_VIRTUAL)
        *weight += integrated_eikonal(log_s_over_q2 + 2 * log(subtraction->xi_cut), x[i][j], log_x[i][j]);
    }
  }
}

/* The loop is taken at mu = Q, and the Born's coupling runs from there to muR. */
static void add_leg_terms(const fks_term *term, const fks_subprocess *subprocess,
                          const fks_virtual_geometry *geometry, vreal born, fks_weights *weights) {
  vreal outgoing = {0}, incoming = {0};
  FKS_FOR_EACH_LEG (leg, term->process->legs.coloured) {
    int type = subprocess->flavours.pdg[leg] == FKS_GLUON;
    if (fks_is_incoming(leg))
      incoming += geometry->incoming[leg][type];
    else
      outgoing += geometry->outgoing[leg][type];
  }
  double running = (term->alpha_s_power - 1) * fks_gamma(FKS_GLUON, term->process->model.flavours);
  int channel = subprocess->channel;
  weights->born.of[channel] += born * (outgoing + (incoming - running) * geometry->log_q2);
  weights->born_log_mu_f.of[channel] -= born * incoming;
  weights->born_log_mu_r.of[channel] += born * running;
}

void fks_virtual_weights(const fks_term *term, const fks_subprocess_group *group,
                         const fks_virtual_geometry *geometry, double loop_offset, fks_loop_call call,
                         vreal *scratch, fks_weights *weights) {
  const fks_amplitudes *amplitudes = group->amplitudes;
  int count = group->n_subprocesses;
  vreal *tree = scratch, *colour = tree + count, *loop = colour + count, *rest = loop + count;
  bool loop_term = term->kind == FKS_TERM_LOOP, with_loop = loop_term || !term->loop_apart;
  amplitudes->methods.correlated(amplitudes, &geometry->born, geometry->pair_weights, -1, NULL, rest, tree,
                                 colour, NULL);
  call.mu2 = v_exp(geometry->log_q2);
  if (with_loop)
    amplitudes->methods.loop(amplitudes, &geometry->born, &call, rest, loop);

  for (int c = 0; c < term->process->n_channels; c++)
    weights->born.of[c] = weights->born_log_mu_f.of[c] = weights->born_log_mu_r.of[c] = v_splat(0);
  for (int k = 0; k < count; k++) {
    const fks_subprocess *subprocess = &group->subprocesses[k];
    vreal value = colour[k] + loop_offset * tree[k];
    if (with_loop)
      value = loop_term ? loop[k] - value : loop[k] + value;
    weights->born.of[subprocess->channel] += subprocess->weight * value;
    if (!loop_term)
      add_leg_terms(term, subprocess, geometry, subprocess->weight * tree[k], weights);
  }
}
