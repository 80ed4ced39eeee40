#include "amplitude/recursion/colour_basis.h"

#include <math.h>

/* The gluons that take any place in an element. */
static int first_free_gluon(const fks_content *content) {
  return content->n_lines ? fks_first_gluon(content) : 1;
}

static int end_of_free_gluons(const fks_content *content) {
  return fks_coloured_legs(content) - (content->n_lines ? 0 : 1);
}

static void keep_names(int *names) {
  for (int leg = 0; leg < FKS_MAX_LEGS; leg++)
    names[leg] = leg;
}

/* Lists, or with no list only counts, the flows that come of placing `leg` and those after it. Each
 * antiquark takes a quark that is still alone, and each gluon steps into a link. */
static int list_flows(const fks_content *content, fks_flow flow, int leg, fks_flow *flows, int count) {
  if (leg == end_of_free_gluons(content)) {
    if (flows)
      flows[count] = flow;
    return count + 1;
  }
  for (int before = 0; before < leg; before++) {
    int after = fks_flow_next(flow, before);
    bool fits = leg < fks_first_gluon(content) ? before < content->n_lines && after == FKS_NO_LEG
                                               : after != FKS_NO_LEG;
    if (fits)
      count = list_flows(content, fks_flow_linked(fks_flow_linked(flow, before, leg), leg, after), leg + 1,
                         flows, count);
  }
  return count;
}

static int list_basis(const fks_content *content, fks_flow *flows) {
  if (content->n_lines)
    return list_flows(content, 0, content->n_lines, flows, 0);
  int last = content->n_gluons - 1;
  return list_flows(content, fks_flow_linked(fks_flow_linked(0, 0, last), last, 0), 1, flows, 0);
}

static fks_flow in_block(const fks_content *content, fks_flow flow, int block) {
  int names[FKS_MAX_LEGS];
  keep_names(names);
  for (int leg = first_free_gluon(content); block; leg += 2, block >>= 1)
    if (block & 1) {
      names[leg] = leg + 1;
      names[leg + 1] = leg;
    }
  return fks_flow_renamed(flow, names);
}

static bool leads_its_orbit(const fks_colour_basis *basis, fks_flow flow) {
  for (int block = 1; block < basis->n_blocks; block++)
    if (in_block(&basis->content, flow, block) < flow)
      return false;
  return true;
}

static int compare_flows(const void *a, const void *b) {
  fks_flow first = ((const fks_indexed_flow *)a)->flow, second = ((const fks_indexed_flow *)b)->flow;
  return (first > second) - (first < second);
}

bool fks_colour_basis_init(fks_colour_basis *basis, const fks_content *content, fks_arena *arena) {
  int size = list_basis(content, NULL);
  int n_blocks = 1;
  for (int leg = first_free_gluon(content); leg + 1 < end_of_free_gluons(content); leg += 2)
    n_blocks *= 2;
  fks_flow *flows = fks_new(arena, fks_flow, size);
  fks_indexed_flow *sorted = fks_new(arena, fks_indexed_flow, size);
  if (!flows || !sorted)
    return false;
  *basis = (fks_colour_basis){*content, size, n_blocks, size / n_blocks, flows, sorted};

  list_basis(content, flows);
  for (int i = 0, n_leaders = 0; i < size; i++)
    if (leads_its_orbit(basis, flows[i]))
      flows[n_leaders++] = flows[i];
  for (int i = 0; i < size; i++) {
    flows[i] = in_block(content, flows[i % basis->block_size], i / basis->block_size);
    sorted[i] = (fks_indexed_flow){flows[i], i};
  }
  qsort(sorted, (size_t)size, sizeof *sorted, compare_flows);
  return true;
}

int fks_colour_basis_find(const fks_colour_basis *basis, fks_flow flow) {
  const fks_indexed_flow *found = bsearch(&(fks_indexed_flow){.flow = flow}, basis->sorted,
                                          (size_t)basis->size, sizeof *found, compare_flows);
  return found ? found->index : -1;
}

fks_colour fks_colour_basis_element(const fks_colour_basis *basis, int index) {
  const fks_content *content = &basis->content;
  fks_flow flow = basis->flows[index];
  if (content->n_lines)
    return (fks_colour){1, {flow}, {1}};
  fks_colour nested = fks_colour_of_leg(content, 0);
  for (int leg = fks_flow_next(flow, 0); leg != 0; leg = fks_flow_next(flow, leg)) {
    fks_colour gluon = fks_colour_of_leg(content, leg);
    nested = leg == content->n_gluons - 1 ? fks_colour_product(&nested, &gluon)
                                          : fks_colour_commutator(&nested, &gluon);
  }
  return fks_colour_trace(&nested);
}

/* Finds the names under which the gluons of an element stand in rising order, and returns the
 * element that it then is. Only the rows of such ordered elements have to be computed. */
static int put_in_order(const fks_colour_basis *basis, int index, int *names) {
  const fks_content *content = &basis->content;
  fks_flow flow = basis->flows[index];
  int first = first_free_gluon(content), name = first;
  keep_names(names);
  for (int start = 0; start < (content->n_lines ? content->n_lines : 1); start++)
    for (int leg = fks_flow_next(flow, start); leg >= first && leg < end_of_free_gluons(content);
         leg = fks_flow_next(flow, leg))
      names[leg] = name++;
  return fks_colour_basis_find(basis, fks_flow_renamed(flow, names));
}

static int renamed_element(const fks_colour_basis *basis, int index, const int *names) {
  return fks_colour_basis_find(basis, fks_flow_renamed(basis->flows[index], names));
}

static int pair_index(int i, int j) {
  return i < j ? fks_pairs(j) + i : fks_pairs(i) + j;
}

/* A way to fill a matrix: `compute` gives the `width` numbers of one entry in the row of an ordered
 * element, and `store` makes a row of the matrix from that row and the names that lead to it. */
typedef struct {
  int n_rows, width, size;
  void (*compute)(const fks_content *content, fks_bra *bra, const fks_colour *ket, double *entry);
  void (*store)(const fks_colour_basis *basis, int row, const int *names, const double *ordered,
                double *matrix);
} matrix_recipe;

static void compute_row(const fks_colour_basis *basis, const matrix_recipe *recipe, int row, fks_bra *bra,
                        double *entries) {
  fks_colour ket = fks_colour_basis_element(basis, row);
  fks_bra_init(bra, &basis->content, &ket);
  for (int column = 0; column < basis->size; column++) {
    ket = fks_colour_basis_element(basis, column);
    recipe->compute(&basis->content, bra, &ket, &entries[column * recipe->width]);
  }
}

static const double *matrix_new(const fks_colour_basis *basis, const matrix_recipe *recipe,
                                fks_arena *arena) {
  double *matrix = fks_new(arena, double, recipe->size);
  double *ordered_row = fks_new(arena, double, basis->size * recipe->width);
  fks_bra *bra = matrix && ordered_row ? malloc(sizeof *bra) : NULL;
  if (!bra)
    return NULL;
  int names[FKS_MAX_LEGS];
  for (int ordered = 0; ordered < basis->size; ordered++) {
    if (put_in_order(basis, ordered, names) != ordered)
      continue;
    compute_row(basis, recipe, ordered, bra, ordered_row);
    for (int row = 0; row < recipe->n_rows; row++)
      if (put_in_order(basis, row, names) == ordered)
        recipe->store(basis, row, names, ordered_row, matrix);
  }
  free(bra);
  return matrix;
}

static void compute_overlap(const fks_content *content, fks_bra *bra, const fks_colour *ket, double *entry) {
  (void)content;
  *entry = fks_colour_overlap(bra, ket);
}

static void store_blocks(const fks_colour_basis *basis, int row, const int *names, const double *ordered,
                         double *matrix) {
  for (int column = 0; column <= row; column++)
    for (int from = 0; from < basis->n_blocks; from++) {
      double entry = ordered[renamed_element(basis, from * basis->block_size + column, names)];
      entry *= (column < row ? 2.0 : 1.0) / basis->n_blocks;
      for (int to = 0; to < basis->n_blocks; to++)
        matrix[to * fks_triangle(basis->block_size) + fks_triangle(row) + column] +=
            __builtin_parity((unsigned)(from & to)) ? -entry : entry;
    }
}

const double *fks_colour_blocks_new(const fks_colour_basis *basis, fks_arena *arena) {
  matrix_recipe recipe = {basis->block_size, 1, basis->n_blocks * fks_triangle(basis->block_size),
                          compute_overlap, store_blocks};
  return matrix_new(basis, &recipe, arena);
}

static void compute_correlations(const fks_content *content, fks_bra *bra, const fks_colour *ket,
                                 double *entry) {
  for (int j = 0; j < fks_coloured_legs(content); j++)
    for (int i = 0; i < j; i++)
      entry[pair_index(i, j)] = fks_colour_correlation(content, bra, i, j, ket);
}

static void store_correlations(const fks_colour_basis *basis, int row, const int *names,
                               const double *ordered, double *matrix) {
  int n_legs = fks_coloured_legs(&basis->content), n_pairs = fks_pairs(n_legs);
  for (int column = 0; column <= row; column++) {
    const double *from = &ordered[renamed_element(basis, column, names) * n_pairs];
    double *to = &matrix[(fks_triangle(row) + column) * n_pairs];
    for (int j = 0; j < n_legs; j++)
      for (int i = 0; i < j; i++)
        to[pair_index(i, j)] = (column < row ? 2 : 1) * from[pair_index(names[i], names[j])];
  }
}

const double *fks_colour_correlations_new(const fks_colour_basis *basis, fks_arena *arena) {
  int n_pairs = fks_pairs(fks_coloured_legs(&basis->content));
  matrix_recipe recipe = {basis->size, n_pairs, fks_triangle(basis->size) * n_pairs, compute_correlations,
                          store_correlations};
  return matrix_new(basis, &recipe, arena);
}

/* `factor` is by columns. A pivot of 0 is a relation among the tensors that holds for SU(3) alone. */
static void factorise(int size, const double *triangle, double *factor) {
  for (int row = 0; row < size; row++) {
    double pivot = 0;
    for (int column = row; column < size; column++) {
      double entry = triangle[fks_triangle(column) + row] / (column == row ? 1 : 2);
      for (int k = 0; k < row; k++)
        entry -= factor[row * size + k] * factor[column * size + k];
      if (column == row && entry > FKS_COLOUR_ROUNDING * triangle[fks_triangle(row) + row])
        pivot = sqrt(entry);
      factor[column * size + row] = pivot > 0 ? entry / pivot : 0;
    }
  }
}

const double *fks_colour_cholesky_new(const fks_colour_basis *basis, const double *blocks, fks_arena *arena) {
  int size = basis->block_size;
  double *factors = fks_new(arena, double, basis->size *size);
  for (int block = 0; factors && block < basis->n_blocks; block++)
    factorise(size, blocks + block * fks_triangle(size), factors + block * size * size);
  return factors;
}
