#include "amplitude/recursion/square.h"

#include <string.h>

#include "amplitude/recursion/colour_sum.h"
#include "amplitude/recursion/interpreter.h"
#include "amplitude/recursion/parke_taylor.h"

enum { MAX_ATTACHMENTS = FKS_MAX_LINES * FKS_MAX_LINES };

/* The pairings that give the antiquarks the same helicities, and so interfere. The parts of their
 * amplitude are numbered by pairing, and then by attachment. */
typedef struct {
  fks_leg_set helicities;
  fks_leg_set flipped; /* the group's antiquarks whose helicity is not that of the program's in their place */
  int n_pairings, n_attachments;
  int pairings[FKS_MAX_PAIRINGS];
} coherent_pairings;

/* What multiplies an attachment, in the pairings that have it. */
typedef struct {
  vcomplex value;
  uint32_t pairings;
} coupling;

/* Where things are in the scratch, in vectors. */
typedef struct {
  int amplitudes, parts, gram, correlated_gram, correlations, end;
} scratch_layout;

static int count_of(uint32_t pairings) {
  return __builtin_popcount(pairings);
}

static scratch_layout layout_of(const fks_bg_group *group, const fks_bg_program *program, bool correlated) {
  const fks_colour_basis *basis = &group->process->basis;
  int n_parts = count_of(group->pairings) * group->process->graph->n_attachments;
  scratch_layout at = {.amplitudes = program->work_size};
  at.parts = at.amplitudes + 2 * count_of(group->pairings) * program->n_amplitudes;
  at.gram = at.parts + 2 * (n_parts + 1) * basis->size;
  at.correlated_gram = at.gram + 2 * n_parts * n_parts;
  at.correlations = at.correlated_gram + (correlated ? 2 * n_parts * n_parts : 0);
  at.end = at.correlations + (correlated ? fks_triangle(basis->size) : 0);
  return at;
}

int fks_bg_square_scratch(const fks_bg_group *group, const fks_bg_program *program, bool correlated) {
  return layout_of(group, program, correlated).end;
}

static void run_pairings(fks_bg_point *point, const fks_bg_squaring *squaring, vreal *work,
                         vcomplex *amplitudes) {
  const fks_bg_process *process = squaring->group->process;
  int n_lines = process->basis.content.n_lines, legs[FKS_MAX_LEGS];
  const vpropagator *propagators[FKS_LEG_SETS];
  memcpy(legs, squaring->legs, sizeof legs);
  for (uint32_t left = squaring->group->pairings; left; left &= left - 1) {
    const fks_pairing *pairing = &process->pairings[fks_set_first(left)];
    for (int line = 0; line < n_lines; line++)
      legs[n_lines + line] = squaring->legs[n_lines + pairing->antiquarks[line]];
    fks_bg_point_load_fermions(point, &process->basis.content, legs, work);
    fks_bg_point_find_propagators(point, squaring->program, legs, propagators);
    fks_bg_program_run(squaring->program, propagators, work, amplitudes);
    amplitudes += squaring->program->n_amplitudes;
  }
}

static fks_leg_set antiquark_helicities(const fks_bg_process *process, int pairing, fks_leg_set helicities) {
  fks_leg_set negative = 0;
  for (int line = 0; line < process->basis.content.n_lines; line++)
    negative |= (fks_leg_set)!fks_has_leg(helicities, line) << process->pairings[pairing].antiquarks[line];
  return negative;
}

/* Takes the first of the pairings that are left, and those that interfere with it. */
static void take_coherent(const fks_bg_process *process, uint32_t *left, coherent_pairings *coherent) {
  fks_leg_set wanted = antiquark_helicities(process, fks_set_first(*left), coherent->helicities);
  coherent->flipped = (wanted ^ antiquark_helicities(process, 0, coherent->helicities))
                      << process->basis.content.n_lines;
  coherent->n_pairings = 0;
  for (uint32_t rest = *left; rest; rest &= rest - 1) {
    int pairing = fks_set_first(rest);
    if (antiquark_helicities(process, pairing, coherent->helicities) == wanted) {
      coherent->pairings[coherent->n_pairings++] = pairing;
      *left ^= 1u << pairing;
    }
  }
}

static void gather_parts(const fks_bg_squaring *squaring, const coherent_pairings *coherent,
                         const vcomplex *amplitudes, vcomplex *parts) {
  const fks_bg_process *process = squaring->group->process;
  int size = process->basis.size;
  for (int i = 0; i < coherent->n_pairings; i++) {
    const fks_pairing *pairing = &process->pairings[coherent->pairings[i]];
    int n_earlier = count_of(squaring->group->pairings & fks_set_range(0, coherent->pairings[i]));
    const vcomplex *from = amplitudes + n_earlier * squaring->program->n_amplitudes;
    for (int attachment = 0; attachment < coherent->n_attachments; attachment++, parts += size)
      for (int element = 0; element < size; element++)
        parts[pairing->elements[element]] = c_scale(v_splat(pairing->sign), *from++);
  }
}

static void find_photon_couplings(const fks_bg_process *process, const fks_bg_group_member *member,
                                  coupling *couplings) {
  const fks_content *content = &process->basis.content;
  for (int attachment = 0; attachment < process->graph->n_attachments; attachment++) {
    double charges = 1;
    for (int photon = 0, digits = attachment; photon < content->n_photons;
         photon++, digits /= content->n_lines)
      charges *= member->quarks[digits % content->n_lines].charge;
    couplings[attachment] = (coupling){{.re = v_splat(charges)}, member->pairings};
  }
}

/* The mirror image of a helicity has the conjugate amplitudes, so its couplings are conjugated instead. */
static void find_couplings(const fks_bg_point *point, const fks_bg_process *process,
                           const fks_bg_group_member *member, fks_leg_set helicities, bool mirrored,
                           coupling *couplings) {
  const fks_recursion_list *list = point->list;
  const fks_content *content = &process->basis.content;
  if (!content->n_lepton_currents) {
    find_photon_couplings(process, member, couplings);
    return;
  }
  FKS_FOR_EACH_LEG (line, process->w.lines ? process->w.lines : fks_set_range(0, content->n_lines)) {
    const fks_fermion_couplings *quark = &member->quarks[line];
    double charges = list->lepton.charge * quark->charge;
    double heavy = list->lepton.z[fks_has_leg(helicities, fks_coloured_legs(content)) != mirrored] *
                   quark->z[fks_has_leg(helicities, line) != mirrored];
    vcomplex value = {.re = v_splat(charges)};
    if (heavy != 0)
      value = c_add_scaled(value, v_splat(heavy),
                           mirrored ? c_conjugate(point->heavy_ratio) : point->heavy_ratio);
    *couplings++ = (coupling){value, charges == 0 && heavy == 0 ? 0 : member->carriers[line]};
  }
}

/* Re(c_a* gram_ab c_b) over the parts that a member has. */
static vreal contract(const coherent_pairings *coherent, const coupling *couplings, const vcomplex *gram) {
  int n = coherent->n_attachments;
  vreal sum = {0};
  for (int i = 0; i < coherent->n_pairings; i++)
    for (int a = 0; a < n; a++) {
      if (!fks_has_leg(couplings[a].pairings, coherent->pairings[i]))
        continue;
      const vcomplex *row = gram + (i * n + a) * coherent->n_pairings * n;
      vcomplex image = {0};
      for (int j = 0; j < coherent->n_pairings; j++)
        for (int b = 0; b < n; b++)
          if (fks_has_leg(couplings[b].pairings, coherent->pairings[j]))
            image = c_add_product(image, row[j * n + b], couplings[b].value);
      sum += couplings[a].value.re * image.re + couplings[a].value.im * image.im;
    }
  return sum;
}

static void add_to_members(const fks_bg_point *point, const fks_bg_squaring *squaring,
                           const coherent_pairings *coherent, const vcomplex *gram,
                           const vcomplex *correlated_gram) {
  const fks_bg_group *group = squaring->group;
  const fks_content *content = &group->process->basis.content;
  bool chiral = fks_is_chiral(&point->list->model); /* or else the two images have the same square */
  int mirror_sign = fks_mirror_sign(squaring->polarised);
  double weight = squaring->weight * group->average * (chiral ? 1 : 1 + mirror_sign);
  const double weights[] = {weight, mirror_sign * weight};
  bool along = squaring->spin && fks_has_leg(coherent->helicities, fks_coloured_legs(content) - 1);
  for (const fks_bg_group_member *member = group->members; member < group->members + group->n_members;
       member++)
    for (int image = 0; image <= chiral; image++) {
      coupling couplings[MAX_ATTACHMENTS];
      find_couplings(point, group->process, member, coherent->helicities, image, couplings);
      vreal tree = weights[image] * contract(coherent, couplings, gram);
      squaring->tree[member->subprocess] += tree;
      if (along)
        squaring->spin[member->subprocess] += tree;
      if (correlated_gram)
        squaring->colour[member->subprocess] +=
            weights[image] * contract(coherent, couplings, correlated_gram);
    }
}

static void negate(int count, vcomplex *gram) {
  for (int i = 0; gram && i < count; i++)
    gram[i] = c_negative(gram[i]);
}

static void square_coherent(const fks_bg_point *point, const fks_bg_squaring *squaring,
                            const fks_bg_sector *sector, const coherent_pairings *coherent, vreal *work,
                            const scratch_layout *at) {
  const fks_bg_process *process = squaring->group->process;
  vcomplex *parts = (vcomplex *)(work + at->parts), *gram = (vcomplex *)(work + at->gram);
  vcomplex *correlated_gram = squaring->colour ? (vcomplex *)(work + at->correlated_gram) : NULL;
  int n_parts = coherent->n_pairings * coherent->n_attachments;
  for (int i = 0; i < n_parts * n_parts; i++) {
    gram[i] = (vcomplex){0};
    if (correlated_gram)
      correlated_gram[i] = (vcomplex){0};
  }
  for (int helicity = sector->first; helicity < sector->first + sector->count; helicity++) {
    fks_leg_set negative = squaring->program->helicities[helicity] ^ coherent->flipped;
    bool subtracts = fks_helicity_sign(squaring->polarised, negative) < 0;
    int n_negated = subtracts ? n_parts * n_parts : 0; /* a - b = -(-a + b) */
    int first = helicity * coherent->n_attachments * process->basis.size;
    gather_parts(squaring, coherent, (vcomplex *)(work + at->amplitudes) + first, parts);
    negate(n_negated, gram);
    negate(n_negated, correlated_gram);
    if (correlated_gram)
      fks_add_correlations(&process->basis, work + at->correlations, n_parts, parts, correlated_gram);
    fks_add_overlaps(&process->basis, process->colour_blocks, n_parts, parts, gram);
    negate(n_negated, gram);
    negate(n_negated, correlated_gram);
  }
  add_to_members(point, squaring, coherent, gram, correlated_gram);
}

void fks_bg_square(fks_bg_point *point, const fks_bg_squaring *squaring, vreal *work) {
  const fks_bg_program *program = squaring->program;
  const fks_bg_process *process = squaring->group->process;
  scratch_layout at = layout_of(squaring->group, program, squaring->colour);
  run_pairings(point, squaring, work, (vcomplex *)(work + at.amplitudes));
  if (squaring->colour)
    fks_weigh_correlations(&process->basis, process->colour_correlations, squaring->pair_weights,
                           work + at.correlations);
  coherent_pairings coherent = {.n_attachments = process->graph->n_attachments};
  for (const fks_bg_sector *sector = program->sectors; sector < program->sectors + program->n_sectors;
       sector++) {
    coherent.helicities = sector->helicities;
    for (uint32_t left = squaring->group->pairings; left;) {
      take_coherent(process, &left, &coherent);
      square_coherent(point, squaring, sector, &coherent, work, &at);
    }
  }
}

void fks_bg_square_mhv(const fks_bg_point *point, const fks_bg_squaring *squaring, vreal *work) {
  const fks_bg_process *process = squaring->group->process;
  vcomplex *part = (vcomplex *)(work + layout_of(squaring->group, squaring->program, false).parts),
           gram = {0};
  vreal factor = fks_parke_taylor(point, &process->basis, squaring->legs, squaring->polarised, part);
  fks_add_overlaps(&process->basis, process->colour_blocks, 1, part, &gram);
  gram = c_scale(factor, gram);
  add_to_members(point, squaring, &(coherent_pairings){.n_pairings = 1, .n_attachments = 1}, &gram, NULL);
}

/* For one element of one part. */
static double colour_operations(const fks_colour_basis *basis, int n_parts) {
  return 12 + 2 * fks_set_first((unsigned)basis->n_blocks) + basis->block_size + 4 * n_parts;
}

double fks_bg_square_operations(const fks_bg_group *group, const fks_bg_program *program) {
  const fks_colour_basis *basis = &group->process->basis;
  int n_pairings = count_of(group->pairings), n_attachments = group->process->graph->n_attachments;
  double of_pairing = program->operations + 40.0 * program->n_propagators +
                      program->n_amplitudes * colour_operations(basis, n_attachments * (n_pairings + 1) / 2);
  return n_pairings * (of_pairing + 40.0 * program->n_sectors * group->n_members * n_attachments);
}

double fks_bg_square_mhv_operations(const fks_bg_group *group) {
  const fks_colour_basis *basis = &group->process->basis;
  int n_legs = fks_content_legs(&basis->content);
  return 30.0 * fks_pairs(n_legs) + basis->size * (6 * n_legs + colour_operations(basis, 1));
}
