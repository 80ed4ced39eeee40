#include "amplitude/loop/builder.h"

static fks_class linked(fks_class class, int leg, int to) {
  return (class & ~((fks_class)15 << 4 * leg)) | (fks_class)(to + 1) << 4 * leg;
}

fks_class fks_class_attached(const fks_loop_builder *builder, fks_class class, int current, int line) {
  return builder->program->lines.items[current] == FKS_BOSON_LINE ? linked(class, current, line) : class;
}

fks_class fks_class_joined(const fks_content *content, fks_class class, int a, int b) {
  int quark = a < b ? a : b, antiquark = a < b ? b : a;
  for (int boson = fks_coloured_legs(content); boson < fks_content_legs(content); boson++)
    if (fks_class_link(class, boson) == antiquark)
      class = linked(class, boson, quark);
  return linked(class, quark, antiquark);
}

int fks_class_index(fks_loop_program *program, fks_class class) {
  int index = 0;
  while (index < program->n_classes && program->classes[index] != class)
    index++;
  if (index == program->n_classes)
    program->classes[program->n_classes++] = class;
  return index;
}

static bool build_colour_matrices(fks_loop_builder *builder) {
  fks_loop_program *program = builder->program;
  int size = program->n_colours, n_legs = fks_coloured_legs(&program->content);
  int n_pairs = n_legs * (n_legs - 1) / 2;
  double *overlaps = fks_new(builder->arena, double, size *size);
  double *correlations = fks_new(builder->arena, double, size *size *n_pairs);
  builder->bras = fks_new(&builder->temporary, fks_bra, size);
  if (!overlaps || !correlations || !builder->bras)
    return false;
  for (int a = 0; a < size; a++) {
    fks_bra *bra = &builder->bras[a];
    fks_bra_init(bra, &program->content, &builder->tree_colours.items[a].colour);
    for (int b = 0; b <= a; b++) {
      const fks_colour *ket = &builder->tree_colours.items[b].colour;
      overlaps[a * size + b] = overlaps[b * size + a] = fks_colour_overlap(bra, ket);
      for (int j = 0, pair = 0; j < n_legs; j++)
        for (int i = 0; i < j; i++, pair++)
          correlations[(a * size + b) * n_pairs + pair] = correlations[(b * size + a) * n_pairs + pair] =
              fks_colour_correlation(&program->content, bra, i, j, ket);
    }
  }
  program->overlaps = overlaps;
  program->correlations = correlations;
  return true;
}

bool fks_class_conserves_helicity(const fks_content *content, fks_class class, fks_leg_set negative) {
  for (int quark = 0; quark < content->n_lines; quark++)
    if (fks_has_leg(negative, quark) == fks_has_leg(negative, fks_class_link(class, quark)))
      return false;
  return true;
}

/* With all legs on shell, a tree needs two of each helicity. */
static bool has_tree(const fks_loop_program *program, fks_leg_set negative) {
  const fks_content *content = &program->content;
  int n_negative = fks_count_legs(negative);
  if (!content->n_lepton_currents && (n_negative < 2 || n_negative > fks_content_legs(content) - 2))
    return false;
  for (int i = 0; i < program->n_tree_classes; i++)
    if (fks_class_conserves_helicity(content, program->classes[i], negative))
      return true;
  return false;
}

/* In the order of a Gray code, in which neighbours share most of their currents. */
static void list_helicities(fks_loop_program *program) {
  for (unsigned i = 0; i < 1u << (fks_content_legs(&program->content) - 1); i++) {
    fks_leg_set negative = (i ^ i >> 1) << 1;
    if (has_tree(program, negative))
      program->helicities[program->n_helicities++] = negative;
  }
}

const fks_loop_program *fks_loop_program_new(const fks_content *content, unsigned joinable,
                                             fks_arena *arena) {
  fks_loop_builder builder = {.program = fks_new(arena, fks_loop_program, 1), .arena = arena};
  if (!builder.program)
    return NULL;
  builder.program->content = *content;
  builder.program->joinable = joinable;
  bool built = fks_build_currents(&builder) && build_colour_matrices(&builder) &&
               fks_build_diagrams(&builder) && fks_build_rings(&builder);
  fks_arena_release(&builder.temporary);
  if (!built)
    return NULL;
  list_helicities(builder.program);
  return builder.program;
}
