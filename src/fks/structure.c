/* Conventions:
 *   M_B        the Born of a parton f, in units of e^4: (even_f [1 + (1 - y)^2] + odd_f [1 - (1 - y)^2]) /
 * y^2. chi        the heavy boson's propagator over the photon's. even_f and odd_f are quadratic in it. The
 * struck parton has these couplings, and a kernel takes the incoming parton to it. */
#include "fks/structure.h"

#include "amplitude/electroweak.h"
#include "structure/table.h"

enum { EVEN, ODD, PARITIES };

/* The coefficients of 1, chi and chi^2. */
typedef struct {
  double of[PARITIES][3];
} strength;

struct fks_structure_functions {
  fks_structure_table table;
  strength strengths[FKS_MAX_CHANNELS][FKS_FLAVOUR_CLASSES];
};

/* ---- Couplings ---- */

/* A W takes charge from the lepton, and turns the quark into any massless partner. */
static double flavour_factor(const fks_process *process, int lepton, int quark) {
  if (!process->model.w_exchange)
    return 1;
  int own = abs(quark);
  double sum = 0;
  for (int partner = 1 + own % 2; partner <= process->model.flavours; partner += 2)
    sum += own % 2 ? process->ckm.squared[partner / 2 - 1][own / 2]
                   : process->ckm.squared[own / 2 - 1][partner / 2];
  return fks_charge(lepton) * fks_charge(quark) < 0 ? sum : 0;
}

static int helicity_weight(const fks_process *process, int side, int helicity) {
  return fks_has_leg(process->legs.polarised, side) ? helicity : 1;
}

/* Equal helicities have the Born 1 / y^2, and opposite ones (1 - y)^2 / y^2. */
static void add_struck(const fks_process *process, int pdg, double factor, strength *sum) {
  const fks_model *model = &process->model;
  int side = fks_hadron_side(process), lepton_pdg = process->legs.at[!side].pdg;
  factor *= flavour_factor(process, lepton_pdg, pdg) / 2;
  for (int k = 0; k < 4; k++) {
    fks_fermion quark = {pdg, k % 2 ? 1 : -1}, lepton = {lepton_pdg, k / 2 ? 1 : -1};
    double photon = fks_boson_exchange(model, FKS_BOSON_PHOTON, quark, lepton),
           heavy = fks_boson_exchange(model, fks_heavy_boson(model), quark, lepton);
    double weight = factor * helicity_weight(process, side, quark.helicity) *
                    helicity_weight(process, !side, lepton.helicity);
    double square[3] = {photon * photon, 2 * photon * heavy, heavy * heavy};
    for (int power = 0; power < 3; power++) {
      sum->of[EVEN][power] += weight * square[power];
      sum->of[ODD][power] += weight * square[power] * quark.helicity * lepton.helicity;
    }
  }
}

static void find_strengths(const fks_process *process, int incoming,
                           strength strengths[FKS_FLAVOUR_CLASSES]) {
  for (int struck = 1; struck <= process->model.flavours; struck++)
    for (int sign = -1; sign <= 1; sign += 2)
      add_struck(process, sign * struck, 1, &strengths[incoming == FKS_GLUON ? FKS_OF_GLUON : FKS_SINGLET]);
  for (int sign = -1; incoming != FKS_GLUON && sign <= 1; sign += 2) {
    add_struck(process, sign * incoming, 0.5, &strengths[FKS_PLUS]);
    add_struck(process, sign * incoming, 0.5 * sign, &strengths[FKS_MINUS]);
  }
}

const fks_structure_functions *fks_structure_functions_new(const fks_process *process, fks_arena *arena) {
  fks_structure_functions *made = fks_new(arena, fks_structure_functions, 1);
  int side = fks_hadron_side(process);
  double least_x = process->q2_min / (process->y_max * process->sqrt_s * process->sqrt_s);
  if (!made || !fks_structure_table_init(&made->table, fks_has_leg(process->legs.polarised, side),
                                         process->model.flavours, least_x, arena))
    return NULL;
  for (int c = 0; c < process->n_channels; c++)
    if (process->channels[c].n_states)
      find_strengths(process, process->channels[c].states[0].pdg[side], made->strengths[c]);
  return made;
}

/* ---- The convolution ---- */

/* Nearer to z = 1 the densities at x / z and at x differ by rounding alone. */
static const double LEAST_DEPTH = 1e-10;

/* `fraction` is ln(1 / z), and `d_xi` is dz / z. The cube tames the logarithms at z = 1. */
void fks_draw_convolution(const fks_term *term, vreal random, fks_sample *sample) {
  int side = fks_hadron_side(term->process);
  vreal range = -sample->born.log_x[side], square = random * random;
  sample->radiation.fraction = v_max(range * square * random, v_min(range, v_splat(LEAST_DEPTH)));
  sample->radiation.d_xi = 3 * range * square;
  sample->real.log_x[side] = sample->radiation.fraction - range;
  sample->real.log_x[!side] = sample->born.log_x[!side];
}

/* 1 - z from ln(1 / z). */
static vreal rest_of(vreal depth) {
  return v_select(depth < 1e-5, depth * (1 - 0.5 * depth), 1 - v_exp(-depth));
}

/* What all kernels share at a point. */
typedef struct {
  vindex first_node;
  vreal of_node[4];               /* Lagrange's cubic, times dz / z */
  vreal sampled[FKS_PLUS_POWERS]; /* ln^k(1 - z) dz / (1 - z) */
  vreal below_x[FKS_PLUS_POWERS]; /* minus the integral of that from 0 to x */
} measures;

static measures measures_at(const fks_structure_table *table, vreal depth, vreal jacobian, vreal range) {
  measures m;
  vreal place = (v_sqrt(v_sqrt(v_sqrt(depth))) - FKS_FIRST_ROOT) * (1 / FKS_ROOT_STEP);
  place = v_clamp(v_where(v_is_finite(place), place), 0, table->n_nodes - 1);
  m.first_node = v_to_index(v_clamp(place - 1, 0, table->n_nodes - 4));
  vreal t = place - v_from_index(m.first_node);
  m.of_node[0] = jacobian * (1 - t) * (t - 2) * (t - 3) * (1.0 / 6);
  m.of_node[1] = jacobian * t * (t - 2) * (t - 3) * 0.5;
  m.of_node[2] = jacobian * t * (1 - t) * (t - 3) * 0.5;
  m.of_node[3] = jacobian * t * (t - 1) * (t - 2) * (1.0 / 6);
  vreal rest = rest_of(depth), log_rest = v_log(rest), log_rest_of_x = v_log(rest_of(range));
  vreal sampled = jacobian * (1 - rest) / rest, power = log_rest_of_x;
  for (int k = 0; k < FKS_PLUS_POWERS; k++) {
    m.sampled[k] = sampled;
    m.below_x[k] = power * (1.0 / (k + 1));
    sampled *= log_rest;
    power *= log_rest_of_x;
  }
  return m;
}

/* The factors of the densities at x / z and at x, for each power of the logarithms of mu^2 / Q^2. */
typedef struct {
  vreal moved[FKS_SCALE_POWERS], local[FKS_SCALE_POWERS];
} by_power;

static void find_kernels(const fks_structure_table *table, const measures *m, int structure, int flavours,
                         by_power *kernels) {
  for (int power = 0; power < FKS_SCALE_POWERS; power++) {
    const double *values = table->regular[structure][flavours][power];
    const fks_endpoint *end = &table->ends[structure][flavours][power];
    vreal regular = {0}, singular = {0}, local = v_splat(end->delta);
    for (int k = 0; values && k < 4; k++)
      regular += m->of_node[k] * v_gather(values + k, m->first_node);
    for (int k = 0; k < FKS_PLUS_POWERS; k++) {
      singular += end->plus[k] * m->sampled[k];
      local += end->plus[k] * m->below_x[k];
    }
    kernels->moved[power] = regular + singular;
    kernels->local[power] = local - singular;
  }
}

static void add_kernels(vreal factor, const by_power *kernels, by_power *sum) {
  for (int power = 0; power < FKS_SCALE_POWERS; power++) {
    sum->moved[power] += factor * kernels->moved[power];
    sum->local[power] += factor * kernels->local[power];
  }
}

/* From the logarithms of mu^2 / Q^2 to those of mu^2. */
static void take_out_q2(vreal log_q2, vreal of[FKS_SCALE_POWERS]) {
  vreal squares = of[FKS_TIMES_FF] + of[FKS_TIMES_RF];
  of[FKS_TIMES_ONE] += log_q2 * (log_q2 * squares - of[FKS_TIMES_F] - of[FKS_TIMES_R]);
  of[FKS_TIMES_F] -= log_q2 * (squares + of[FKS_TIMES_FF]);
  of[FKS_TIMES_R] -= log_q2 * of[FKS_TIMES_RF];
}

static void set_channel(by_power *sum, vreal log_q2, int c, fks_weights *weights) {
  fks_by_channel *local[] = {&weights->born, &weights->born_log_mu_f, &weights->born_log_mu_r,
                             &weights->born_log_mu_f2, &weights->born_log_mu_r_mu_f};
  fks_by_channel *moved[] = {&weights->collinear, &weights->collinear_log_mu_f, &weights->collinear_log_mu_r,
                             &weights->collinear_log_mu_f2, &weights->collinear_log_mu_r_mu_f};
  take_out_q2(log_q2, sum->local);
  take_out_q2(log_q2, sum->moved);
  for (int power = 0; power < FKS_SCALE_POWERS; power++) {
    local[power]->of[c] = sum->local[power];
    moved[power]->of[c] = sum->moved[power];
  }
}

static vreal chi_at(const fks_model *model, vreal q2) {
  return fks_massive_propagator(model->w_exchange ? model->w_mass : model->z_mass, 0, -q2).chi.re;
}

void fks_structure_weights(const fks_term *term, const fks_sample *sample, fks_weights *weights) {
  const fks_structure_functions *functions = term->structure;
  measures m = measures_at(&functions->table, sample->radiation.fraction, sample->radiation.d_xi,
                           -sample->born.log_x[fks_hadron_side(term->process)]);
  by_power kernels[FKS_STRUCTURES][FKS_FLAVOUR_CLASSES];
  for (int s = 0; s < FKS_STRUCTURES; s++)
    for (int f = 0; f < FKS_FLAVOUR_CLASSES; f++)
      find_kernels(&functions->table, &m, s, f, &kernels[s][f]);

  vreal inverse = 1 / sample->frame.y_bj, difference = 2 * inverse - 1;
  vreal of_y[FKS_STRUCTURES] = {2 * inverse * inverse - difference, v_splat(-1), difference};
  vreal chi = chi_at(&term->process->model, sample->frame.q2), log_q2 = v_log(sample->frame.q2);
  for (int c = 0; c < term->process->n_channels; c++) {
    by_power sum = {0};
    for (int s = 0; s < FKS_STRUCTURES; s++)
      for (int f = 0; f < FKS_FLAVOUR_CLASSES; f++) {
        const double *of = functions->strengths[c][f].of[s == FKS_F3 ? ODD : EVEN];
        if (of[0] != 0 || of[2] != 0 || of[1] != 0)
          add_kernels(of_y[s] * (of[0] + chi * (of[1] + chi * of[2])), &kernels[s][f], &sum);
      }
    set_channel(&sum, log_q2, c, weights);
  }
}
