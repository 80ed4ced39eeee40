/* The provider's numbers. Its poles come from the finite part's dependence on mu, and so owe nothing to
 * the formula that they are checked against. */
#include "amplitude/blha/provider.h"
#include "amplitude/closed/closed.h"

enum { Z = 23, W = 24 };

typedef struct {
  double c2, c1, c0, born, accuracy;
  int gluons, quarks, qcd_power;
} numbers;

static int count_flavours(const provider_state *state) {
  int flavours = 0;
  while (flavours < FKS_MAX_FLAVOURS && state->mass[flavours + 1] == 0)
    flavours++;
  return flavours;
}

/* The colourless outgoing legs go last, and keep their order. */
static void arrange(const provider_process *process, const double (*p)[5], fks_flavours *flavours,
                    fks_amplitude_request *request, fks_kinematics *kinematics) {
  fks_colourless *colourless = &request->colourless;
  kinematics->n_momenta = 0;
  for (int last = 0; last < 2; last++)
    for (int i = 0; i < process->count; i++) {
      if ((i >= 2 && !fks_is_parton(process->pdg[i])) != last)
        continue;
      kinematics->p[kinematics->n_momenta++] =
          (vmomentum){v_splat(p[i][0]), v_splat(p[i][1]), v_splat(p[i][2]), v_splat(p[i][3])};
      *(last ? &colourless->pdg[colourless->count++] : &flavours->pdg[request->n_legs++]) = process->pdg[i];
    }
  fks_kinematics_complete(kinematics);
}

static fks_model model_for(const provider_state *state, const provider_process *process) {
  int leptons = 0, neutrinos = 0;
  for (int i = 0; i < process->count; i++) {
    leptons += fks_is_lepton(process->pdg[i]);
    neutrinos += fks_is_neutrino(process->pdg[i]);
  }
  return (fks_model){.flavours = count_flavours(state),
                     .z_exchange = leptons == 2,
                     .z_mass = state->mass[Z],
                     .z_width = state->width[Z],
                     .sin2_theta_w = state->sin2_theta_w,
                     .w_exchange = neutrinos > 0,
                     .w_mass = state->mass[W],
                     .w_width = state->width[W]};
}

static numbers compute(provider_state *state, provider_process *process, const double (*p)[5], double mu) {
  fks_flavours flavours = {0};
  fks_kinematics kinematics;
  fks_model model = model_for(state, process);
  fks_amplitude_request request = {
      .model = model, .n_subprocesses = 1, .subprocesses = &flavours, .need = FKS_NEED_LOOP};
  arrange(process, p, &flavours, &request, &kinematics);
  if (!process->amplitudes && fks_closed_forms_new(&request, &state->arena, &process->amplitudes, NULL))
    abort();
  const fks_amplitudes *amplitudes = process->amplitudes;
  vreal scratch[64], tree, loop[3];
  amplitudes->methods.tree(amplitudes, &kinematics, scratch, &tree);
  for (int k = 0; k < 3; k++) {
    fks_loop_call call = {.mu2 = v_splat(mu * mu * exp(k - 1)), .lanes = v_true()};
    amplitudes->methods.loop(amplitudes, &kinematics, &call, scratch, &loop[k]);
    loop[k] /= tree;
  }
  numbers n = {.c2 = (loop[2] - 2 * loop[1] + loop[0])[0], .c0 = loop[1][0], .born = tree[0]};
  for (int i = 0; i < process->count; i++) {
    n.gluons += process->pdg[i] == FKS_GLUON;
    n.quarks += fks_is_quark(process->pdg[i]);
  }
  n.qcd_power = n.gluons + n.quarks - 2;
  n.c1 = (loop[2] - loop[0])[0] / 2 - n.qcd_power * (5.5 - model.flavours / 3.0);
  return n;
}

static void spoil_everywhere(const provider_state *state, const double (*p)[5], double mu, numbers *n) {
  double s = 4 * p[0][0] * p[1][0], top = state->mass[6];
  n->born *= has_fault(state, "born_shape") ? 1 + 0.1 * p[2][3] / p[2][0] : 1;
  n->born *= has_fault(state, "born_factor") ? 3 : 1;
  n->c2 *= has_fault(state, "subtracted") ? 0 : 1;
  n->c1 += has_fault(state, "single_pole") ? 0.4 : 0;
  n->c1 += has_fault(state, "bare") ? n->qcd_power * (5.5 - count_flavours(state) / 3.0) : 0;
  n->c0 += has_fault(state, "dred") ? n->gluons / 2.0 + n->quarks * 2 / 3.0 : 0;
  n->c0 -= has_fault(state, "euler") ? n->c2 * M_PI * M_PI / 12 : 0;
  n->c0 -= has_fault(state, "gamma") ? n->c2 * M_PI * M_PI / 6 : 0;
  n->c0 += has_fault(state, "finite") ? 0.3 : 0;
  n->c0 += has_fault(state, "top") ? log1p(s / (top * top)) / 10 : 0;
  n->c0 += has_fault(state, "scale") ? log(mu * mu / s) / 10 : 0;
  n->c0 += has_fault(state, "absorptive") ? (p[2][1] * p[3][2] - p[2][2] * p[3][1]) * 100 / s : 0;
  n->accuracy = has_fault(state, "inaccurate") ? 0.05 : -1;
}

/* At points in the x-z plane, which a rotation mends, and at mu < 1 GeV, which it does not. */
static void spoil_some_points(const provider_state *state, const double (*p)[5], double mu, numbers *n) {
  if (p[2][2] != 0 && mu >= 1)
    return;
  if (has_fault(state, "flagged")) {
    n->accuracy = 1;
    n->c0 = 1e9;
  } else if (has_fault(state, "unflagged")) {
    n->c1 = n->c0 = 1e9;
  } else if (has_fault(state, "rough")) {
    n->accuracy = p[2][2] == 0 ? 0.05 : 0.01;
    n->c0 *= 1 + n->accuracy;
  } else if (has_fault(state, "nan")) {
    n->c0 = NAN;
  } else if (has_fault(state, "killed")) {
    n->c0 = 0;
  }
}

/* Some real providers rely on all of this. */
static bool is_in_centre_of_mass(const double (*p)[5], int count) {
  double faults = fabs(p[0][0] - p[0][3]) + fabs(p[0][0] + p[1][3]), sum[4] = {0};
  for (int i = 0; i < count; i++) {
    faults += fabs(p[i][0] - hypot(hypot(p[i][1], p[i][2]), p[i][3])) + fabs(p[i][4]);
    for (int k = 0; k < 4; k++)
      sum[k] += i < 2 ? p[i][k] : -p[i][k];
  }
  return faults + fabs(sum[0]) + fabs(sum[1]) + fabs(sum[2]) + fabs(sum[3]) < 1e-9 * p[0][0];
}

void provider_evaluate(provider_state *state, provider_process *process, const double (*p)[5], double mu,
                       double *result, double *accuracy) {
  if (!is_in_centre_of_mass(p, process->count))
    abort();
  numbers n = compute(state, process, p, mu);
  spoil_everywhere(state, p, mu, &n);
  spoil_some_points(state, p, mu, &n);
  double born = n.born, unit = 1;
  if (!has_fault(state, "stripped")) {
    bool identical = process->pdg[2] == process->pdg[3]; /* the closed forms have no other pair */
    born *= pow(4 * M_PI * state->alpha_s, n.qcd_power) *
            pow(4 * M_PI * state->alpha, process->count - n.gluons - n.quarks) / (identical ? 2 : 1);
    unit = state->alpha_s / (2 * M_PI);
  }
  result[0] = unit * born * n.c2;
  result[1] = unit * born * n.c1;
  result[2] = unit * born * n.c0;
  result[3] = born;
  *accuracy = n.accuracy;
}
