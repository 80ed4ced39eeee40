#include "amplitude/loop/interference.h"

void fks_project_tree(const fks_loop_program *program, const vcomplex *tree, vcomplex *projected) {
  int size = program->n_colours;
  for (int class = 0; class < program->n_tree_classes; class ++)
    for (int a = 0; a < size; a++) {
      vcomplex sum = {0};
      for (int b = 0; b < size; b++)
        sum = c_add_scaled(sum, v_splat(program->overlaps[a * size + b]), tree[class * size + b]);
      projected[class * size + a] = sum;
    }
}

void fks_project_correlated(const fks_loop_program *program, const vreal *weights, const vcomplex *tree,
                            vcomplex *projected) {
  int size = program->n_colours, n_legs = fks_coloured_legs(&program->content);
  const double *correlation = program->correlations;
  for (int i = 0; i < program->n_tree_classes * size; i++)
    projected[i] = (vcomplex){0};
  for (int a = 0; a < size; a++)
    for (int b = 0; b < size; b++) {
      vreal entry = {0};
      for (int pair = 0; pair < n_legs * (n_legs - 1) / 2; pair++)
        entry += *correlation++ * weights[pair];
      for (int i = 0; i < program->n_tree_classes * size; i += size)
        projected[i + a] = c_add_scaled(projected[i + a], entry, tree[i + b]);
    }
}

typedef struct {
  int n_tree_classes, n_classes;
  vcomplex of[FKS_LOOP_MAX_TREE_CLASSES][FKS_LOOP_MAX_CLASSES];
} class_products;

static vmask conserves_helicity(const fks_interference *interference, fks_class class) {
  const vreal *chiralities = interference->chiralities->of;
  vmask conserves = v_true();
  for (int quark = 0; quark < interference->group->program->content.n_lines; quark++)
    conserves &= chiralities[quark] != chiralities[fks_class_link(class, quark)];
  return conserves;
}

static void multiply_classes(const fks_interference *interference, const vcomplex *tree,
                             const vcomplex *projected, class_products *products) {
  const fks_loop_program *program = interference->group->program;
  int size = program->n_colours;
  vmask allowed[FKS_LOOP_MAX_CLASSES];
  for (int j = 0; j < products->n_classes; j++)
    allowed[j] = conserves_helicity(interference, program->classes[j]);
  for (int i = 0; i < products->n_tree_classes; i++)
    for (int j = 0; j < products->n_classes; j++) {
      vcomplex sum = {0};
      for (int a = 0; a < size; a++)
        sum = c_add_product(sum, c_conjugate(tree[i * size + a]), projected[j * size + a]);
      vmask both = allowed[i] & allowed[j];
      products->of[i][j] = (vcomplex){v_where(both, sum.re), v_where(both, sum.im)};
    }
}

static vreal with_vector_couplings(const class_products *products, const fks_class_coupling *couplings) {
  vreal sum = {0};
  for (int i = 0; i < products->n_tree_classes; i++) {
    vreal row = {0};
    for (int j = 0; j < products->n_classes; j++)
      row += couplings[j].photon * products->of[i][j].re;
    sum += couplings[i].photon * row;
  }
  return sum;
}

/* The mirror image has the conjugate amplitudes, which is the same as the conjugate couplings. */
static vreal with_chiral_couplings(const fks_interference *interference, const class_products *products,
                                   const fks_class_coupling *couplings, bool mirrored) {
  const fks_loop_program *program = interference->group->program;
  const vreal *chiralities = interference->chiralities->of;
  const double *lepton_heavy = interference->list->lepton_heavy;
  int current = fks_coloured_legs(&program->content);
  vcomplex heavy = c_scale(
      v_select(chiralities[current] > 0, v_splat(lepton_heavy[!mirrored]), v_splat(lepton_heavy[mirrored])),
      mirrored ? c_conjugate(interference->heavy_ratio) : interference->heavy_ratio);
  vcomplex full[FKS_LOOP_MAX_CLASSES];
  for (int j = 0; j < products->n_classes; j++) {
    int line = fks_class_link(program->classes[j], current);
    vmask negative = chiralities[line == FKS_CLOSED_QUARK_LINE ? 0 : line] > 0;
    full[j] = c_scale(
        v_select(negative, v_splat(couplings[j].heavy[!mirrored]), v_splat(couplings[j].heavy[mirrored])),
        heavy);
    full[j].re += couplings[j].photon;
  }
  vreal sum = {0};
  for (int i = 0; i < products->n_tree_classes; i++) {
    vcomplex row = {0};
    for (int j = 0; j < products->n_classes; j++)
      row = c_add_product(row, full[j], products->of[i][j]);
    sum += full[i].re * row.re + full[i].im * row.im;
  }
  return sum;
}

/* The product of h over the polarised legs. */
static vreal helicity_factor(const fks_interference *interference) {
  fks_polarised polarised = interference->group->polarised;
  vreal factor = v_splat(fks_helicity_sign(polarised, 0));
  FKS_FOR_EACH_LEG (leg, polarised.legs)
    factor *= -interference->chiralities->of[leg];
  return factor;
}

void fks_add_interference(const fks_interference *interference, const vcomplex *tree,
                          const vcomplex *projected, int n_classes, vreal *sums) {
  const fks_loop_list *list = interference->list;
  const fks_loop_group *group = interference->group;
  class_products products;
  products.n_tree_classes = group->program->n_tree_classes;
  products.n_classes = n_classes;
  multiply_classes(interference, tree, projected, &products);
  bool is_chiral = fks_is_chiral(&list->model);
  for (int i = 0; i < group->n_members; i++) {
    const fks_class_coupling *couplings = group->members[i].couplings;
    vreal own = is_chiral ? with_chiral_couplings(interference, &products, couplings, false)
                          : with_vector_couplings(&products, couplings);
    vreal image = is_chiral ? with_chiral_couplings(interference, &products, couplings, true) : own;
    sums[i] += group->average * (own + image);
    if (list->is_polarised)
      sums[group->n_members + i] +=
          group->average * helicity_factor(interference) * (own + fks_mirror_sign(group->polarised) * image);
  }
}
