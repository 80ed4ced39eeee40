#include "amplitude/recursion/square.h"

#include "amplitude/recursion/colour_sum.h"
#include "amplitude/recursion/parke_taylor.h"
#include "amplitude/recursion/parts.h"

/* Where things are in the scratch, in vectors. */
typedef struct {
  int amplitudes, parts, gram, correlated_gram, correlations, end;
} scratch_layout;

static scratch_layout layout_of(const fks_bg_group *group, const fks_bg_program *program, bool correlated) {
  const fks_colour_basis *basis = &group->process->basis;
  int n_parts = fks_count_pairings(group->pairings) * group->process->graph->n_attachments;
  scratch_layout at = {.amplitudes = program->work_size};
  at.parts = at.amplitudes + 2 * fks_count_pairings(group->pairings) * program->n_amplitudes;
  at.gram = at.parts + 2 * (n_parts + 1) * basis->size;
  at.correlated_gram = at.gram + 2 * n_parts * n_parts;
  at.correlations = at.correlated_gram + (correlated ? 2 * n_parts * n_parts : 0);
  at.end = at.correlations + (correlated ? fks_triangle(basis->size) : 0);
  return at;
}

int fks_bg_square_scratch(const fks_bg_group *group, const fks_bg_program *program, bool correlated) {
  return layout_of(group, program, correlated).end;
}

/* Re(c_a* gram_ab c_b) over the parts that a member has. */
static vreal contract(const fks_coherent_pairings *coherent, const fks_part_coupling *couplings,
                      const vcomplex *gram) {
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
                           const fks_coherent_pairings *coherent, const vcomplex *gram,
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
      fks_part_coupling couplings[FKS_MAX_ATTACHMENTS];
      fks_find_couplings(point, group->process, member, coherent, image, couplings);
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
                            const fks_bg_sector *sector, const fks_coherent_pairings *coherent, vreal *work,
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
    fks_gather_parts(squaring->group, squaring->program, coherent,
                     (vcomplex *)(work + at->amplitudes) + first, parts);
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
  fks_run_pairings(point, squaring->group, program, squaring->legs, work, (vcomplex *)(work + at.amplitudes));
  if (squaring->colour)
    fks_weigh_correlations(&process->basis, process->colour_correlations, squaring->pair_weights,
                           work + at.correlations);
  fks_coherent_pairings coherent = {.n_attachments = process->graph->n_attachments};
  for (const fks_bg_sector *sector = program->sectors; sector < program->sectors + program->n_sectors;
       sector++) {
    coherent.helicities = sector->helicities;
    for (uint32_t left = squaring->group->pairings; left;) {
      fks_take_coherent(process, &left, &coherent);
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
  add_to_members(point, squaring, &(fks_coherent_pairings){.n_pairings = 1, .n_attachments = 1}, &gram, NULL);
}

/* For one element of one part. */
static double colour_operations(const fks_colour_basis *basis, int n_parts) {
  return 12 + 2 * fks_set_first((unsigned)basis->n_blocks) + basis->block_size + 4 * n_parts;
}

double fks_bg_square_operations(const fks_bg_group *group, const fks_bg_program *program) {
  const fks_colour_basis *basis = &group->process->basis;
  int n_pairings = fks_count_pairings(group->pairings), n_attachments = group->process->graph->n_attachments;
  double of_pairing = program->operations + 40.0 * program->n_propagators +
                      program->n_amplitudes * colour_operations(basis, n_attachments * (n_pairings + 1) / 2);
  return n_pairings * (of_pairing + 40.0 * program->n_sectors * group->n_members * n_attachments);
}

double fks_bg_square_mhv_operations(const fks_bg_group *group) {
  const fks_colour_basis *basis = &group->process->basis;
  int n_legs = fks_content_legs(&basis->content);
  return 30.0 * fks_pairs(n_legs) + basis->size * (6 * n_legs + colour_operations(basis, 1));
}
