#include "amplitude/recursion/bcfw/group.h"

#include "amplitude/recursion/bcfw/grams.h"

/* The nearness to a spurious pole (grams.h) up to which double precision is trusted. */
static vreal precise_limit(vreal tolerance) {
  return 1e8 + 1e16 * tolerance;
}

/* The relative error of single precision is hardly ever above ROUGH_ERROR + a sqrt(n) + b n, at a nearness n.
 * The last term is from the error of the chain itself. */
static const double ROUGH_ERROR = 1e-6;

static vreal rough_limit(vreal tolerance) {
  const double a = 3e-7, b = 2e-9, shift = a / (2 * b);
  return v_square(v_sqrt((tolerance - ROUGH_ERROR) * (1 / b) + shift * shift) - shift);
}

/* With chi the Z's or the W's propagator over the photon's, an entry G of the matrices adds
 * (constant + re_chi Re chi + chi2 |chi|^2) Re G + im_chi Im chi Im G to a member. */
typedef struct {
  int entry;
  double constant, re_chi, chi2, im_chi;
} entry_weight;

typedef struct {
  int subprocess, n_weights;
  entry_weight *weights;
} member;

struct fks_bcfw_group {
  const fks_bcfw_formula *formula;
  int legs[FKS_BCFW_MAX_LEGS]; /* in fks_kinematics */
  double mirror_sign;
  int n_members, n_weights;
  member *members;
};

/* Of a part: photon + heavy chi. */
typedef struct {
  double photon, heavy;
} coupling;

static coupling coupling_of(const fks_recursion_list *list, const fks_content *content,
                            const fks_bg_group_member *flavours, const fks_bcfw_part *part,
                            fks_leg_set negative) {
  const fks_fermion_couplings *quark = &flavours->quarks[part->line_with_boson];
  if (!fks_has_leg(flavours->carriers[part->line_with_boson], part->pairing))
    return (coupling){0};
  if (!content->n_lepton_currents)
    return (coupling){content->n_photons ? quark->charge : 1, 0};
  return (coupling){list->lepton.charge * quark->charge,
                    list->lepton.heavy[fks_has_leg(negative, fks_coloured_legs(content))] *
                        quark->heavy[fks_has_leg(negative, part->line_with_boson)]};
}

/* Re(a* b G). The mirror image has the conjugate G. */
static void add_couplings(entry_weight *weight, double factor, coupling a, coupling b, bool mirrored) {
  weight->constant += factor * a.photon * b.photon;
  weight->re_chi += factor * (a.photon * b.heavy + a.heavy * b.photon);
  weight->chi2 += factor * a.heavy * b.heavy;
  weight->im_chi += (mirrored ? factor : -factor) * (a.photon * b.heavy - a.heavy * b.photon);
}

static void weigh_sector(const fks_recursion_list *list, const fks_bcfw_formula *formula,
                         const fks_bg_group_member *flavours, fks_polarised polarised, double norm,
                         int sector, member *m) {
  const fks_content *content = &formula->process->basis.content;
  for (int b = 0; b < formula->n_parts; b++)
    for (int a = 0; a <= b; a++) {
      entry_weight weight = {.entry = fks_gram_entry(formula, sector, a, b)};
      for (int mirrored = 0; mirrored < 2; mirrored++) {
        fks_leg_set negative = mirrored ? ~formula->sectors[sector] : formula->sectors[sector];
        add_couplings(&weight, fks_helicity_sign(polarised, negative) * (a == b ? norm : 2 * norm),
                      coupling_of(list, content, flavours, &formula->parts[a], negative),
                      coupling_of(list, content, flavours, &formula->parts[b], negative), mirrored);
      }
      if (weight.constant != 0 || weight.re_chi != 0 || weight.chi2 != 0 || weight.im_chi != 0)
        m->weights[m->n_weights++] = weight;
    }
}

/* An incoming leg has the spinors lambda and -lambda*, which changes the sign of a fermion's mirror image. */
static void place_legs(const fks_recursion_list *list, const fks_bg_group *of_list, fks_bcfw_group *group) {
  const fks_content *content = &of_list->process->basis.content;
  int n_legs = fks_bcfw_legs(content), n_coloured = fks_coloured_legs(content);
  group->mirror_sign = 1;
  for (int leg = 0; leg < n_legs; leg++) {
    bool is_lepton = content->n_lepton_currents && leg >= n_coloured;
    group->legs[leg] = is_lepton ? list->leptons[leg - n_coloured] : of_list->legs[leg];
    if (is_lepton || leg < fks_first_gluon(content))
      group->mirror_sign *= fks_is_incoming(group->legs[leg]) ? -1 : 1;
  }
}

fks_bcfw_request fks_bcfw_request_for(const fks_recursion_list *list, const fks_bg_group *of_list) {
  fks_bcfw_request request = {
      .process = of_list->process,
      .chiral = fks_is_chiral(&list->model),
      .left_handed = of_list->left_handed,
      .polarised = fks_polarised_legs(list, &of_list->process->basis.content, of_list->legs).legs};
  for (int i = 0; i < of_list->n_members; i++)
    for (int line = 0; line < 2; line++)
      request.carriers[line] |= of_list->members[i].carriers[line];
  return request;
}

const fks_bcfw_group *fks_bcfw_group_new(const fks_recursion_list *list, const fks_bg_group *of_list,
                                         const fks_bcfw_formula *formula, fks_arena *arena) {
  const fks_content *content = &formula->process->basis.content;
  fks_bcfw_group *group = fks_new(arena, fks_bcfw_group, 1);
  member *members = fks_new(arena, member, of_list->n_members);
  if (!group || !members)
    return NULL;
  *group = (fks_bcfw_group){.formula = formula, .n_members = of_list->n_members, .members = members};
  place_legs(list, of_list, group);
  fks_polarised polarised = fks_polarised_legs(list, content, of_list->legs);
  /* The ordered amplitudes are those of generators with Tr T^a T^b = 1. */
  double norm = ldexp(of_list->average, fks_bcfw_legs(content) - (content->n_lines ? 2 : 0));
  for (int i = 0; i < group->n_members; i++) {
    members[i].subprocess = of_list->members[i].subprocess;
    members[i].weights = fks_new(arena, entry_weight, fks_gram_size(formula));
    if (!members[i].weights)
      return NULL;
    for (int sector = 0; sector < formula->n_sectors; sector++)
      weigh_sector(list, formula, &of_list->members[i], polarised, norm, sector, &members[i]);
    group->n_weights += members[i].n_weights;
  }
  return group;
}

/* Two sums hide each other's latency. */
static vreal without_heavy(const member *m, const vcomplex *gram) {
  const entry_weight *weight = m->weights, *end = weight + m->n_weights;
  vreal even = {0}, odd = {0};
  for (; weight + 1 < end; weight += 2) {
    even += weight[0].constant * gram[weight[0].entry].re;
    odd += weight[1].constant * gram[weight[1].entry].re;
  }
  return (weight < end ? even + weight->constant * gram[weight->entry].re : even) + odd;
}

static vreal with_heavy(const member *m, const vcomplex *gram, vcomplex chi) {
  vreal constant = {0}, re_chi = {0}, chi2 = {0}, im_chi = {0};
  for (const entry_weight *weight = m->weights; weight < m->weights + m->n_weights; weight++) {
    vcomplex entry = gram[weight->entry];
    constant += weight->constant * entry.re;
    re_chi += weight->re_chi * entry.re;
    chi2 += weight->chi2 * entry.re;
    im_chi += weight->im_chi * entry.im;
  }
  return constant + re_chi * chi.re + chi2 * c_norm(chi) + im_chi * chi.im;
}

static void write_members(const fks_bcfw_group *group, const fks_bg_point *point, const vcomplex *gram,
                          vreal *results) {
  for (const member *m = group->members; m < group->members + group->n_members; m++)
    results[m->subprocess] =
        group->formula->chiral ? with_heavy(m, gram, point->heavy_ratio) : without_heavy(m, gram);
}

/* The scratch starts with three matrices. */
int fks_bcfw_scratch(const fks_bcfw_group *group, bool correlated) {
  return 2 * (3 * fks_gram_size(group->formula) + fks_bcfw_layout_of(group->formula, correlated).end);
}

double fks_bcfw_operations(const fks_bcfw_group *group) {
  const fks_bcfw_formula *formula = group->formula;
  const double of_call = 300, in_single_precision = 0.55;
  return of_call +
         in_single_precision * (16 * fks_pairs(formula->n_legs) + fks_bcfw_formula_operations(formula)) +
         (formula->chiral ? 6 : 3) * group->n_weights;
}

/* Single terms also have poles where a parton lies along a lepton, or a gluon along a photon. The nearness is
 * the inverse square of their angle. */
static vmask is_along_colourless_leg(const fks_bcfw_group *group, const fks_kinematics *kinematics,
                                     vreal limit) {
  const fks_content *content = &group->formula->process->basis.content;
  int n_coloured = fks_coloured_legs(content), first = content->n_photons ? fks_first_gluon(content) : 0;
  vreal excess = {0};
  for (const int *i = group->legs + n_coloured; i < group->legs + group->formula->n_legs; i++) {
    vreal least = kinematics->p[*i].e / limit;
    for (const int *j = group->legs + first; j < group->legs + n_coloured; j++)
      excess = v_max(least * kinematics->p[*j].e - kinematics->s[*i][*j], excess);
  }
  return excess > 0;
}

/* For the polarisation e = a positive + a* negative, this is a*^2. It follows from <k| e-slash, which is [k|
 * times a phase. */
static vcomplex flip_phase(const fks_bg_point *point, int leg, vmomentum polarisation) {
  const vspinor *spinor = &point->spinors[leg];
  vlightcone e = w_lightcone(polarisation);
  vspinor slashed = w_real_slash(&e, spinor, false);
  vcomplex a = c_add_product(c_multiply(slashed.c[0], spinor->c[0]), slashed.c[1], spinor->c[1]);
  return c_scale(0.125 / v_square(point->kinematics->p[leg].e), c_conjugate(c_multiply(a, a)));
}

static int gluon_on(const fks_bcfw_group *group, int leg) {
  const fks_content *content = &group->formula->process->basis.content;
  for (int gluon = fks_first_gluon(content); gluon < fks_coloured_legs(content); gluon++)
    if (group->legs[gluon] == leg)
      return gluon;
  return -1;
}

/* An entry that has left the range of single precision spoils a sum of its real parts. */
static bool are_finite(int count, const vcomplex *grams) {
  vreal sum = {0};
  for (int i = 0; i < count; i++)
    sum += grams[i].re;
  return v_all(v_is_finite(sum));
}

/* In single precision if that meets the tolerance of all lanes. */
static vmask find_grams(const fks_bcfw_group *group, const fks_bcfw_grams *grams, vreal *scratch) {
  const fks_kinematics *kinematics = grams->point->kinematics;
  int n_entries = (grams->pair_weights ? 2 : 1) * fks_gram_size(group->formula);
  vreal limit = rough_limit(kinematics->tolerance);
  if (v_all(kinematics->tolerance > ROUGH_ERROR) &&
      !v_any(is_along_colourless_leg(group, kinematics, limit)) &&
      !v_any(fks_bcfw_rough_grams(grams, limit, scratch)) && are_finite(n_entries, grams->tree))
    return (vmask){0};
  limit = precise_limit(kinematics->tolerance);
  return is_along_colourless_leg(group, kinematics, limit) | fks_bcfw_precise_grams(grams, limit, scratch);
}

vmask fks_bcfw_evaluate(const fks_bcfw_group *group, const fks_bg_point *point, const fks_bcfw_call *call,
                        vreal *scratch) {
  int size = fks_gram_size(group->formula), gluon = call->pair_weights ? gluon_on(group, call->spin_leg) : -1;
  vcomplex *tree = (vcomplex *)scratch, *colour = tree + size, *flip = colour + size, phase;
  if (gluon >= 0)
    phase = flip_phase(point, call->spin_leg, *call->polarisation);
  fks_bcfw_grams grams = {group->formula, point,  group->legs,        tree, call->pair_weights, colour,
                          gluon,          &phase, group->mirror_sign, flip};
  vmask unsafe = find_grams(group, &grams, (vreal *)(flip + size));
  write_members(group, point, tree, call->tree);
  if (call->pair_weights)
    write_members(group, point, colour, call->colour);
  if (gluon < 0)
    return unsafe;
  write_members(group, point, flip, call->spin);
  for (const member *m = group->members; m < group->members + group->n_members; m++)
    call->spin[m->subprocess] += 0.5 * call->tree[m->subprocess];
  return unsafe;
}
