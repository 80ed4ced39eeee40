#include "amplitude/recursion/bcfw/formula.h"

#include <assert.h>

enum { HELICITIES = 1 << FKS_BCFW_MAX_LEGS };

enum { ROOM_OF_BATCH = 256 }; /* for its numerators and vectors */

/* NMHV helicities with the same parts. */
typedef struct {
  int count, batch;
  unsigned parts;
  fks_leg_set negative[FKS_TWINS];
} twin_helicities;

typedef struct {
  fks_bcfw_formula *formula;
  const fks_bcfw_request *request;
  const fks_colour_basis *basis;
  fks_algebra *algebra;
  fks_arena *arena, *temporary;
  fks_part lines[FKS_MAX_PARTS];
  fks_cells *cells[FKS_MAX_PARTS];
  fks_ordering orderings[FKS_MAX_ORDERINGS]; /* of the part at hand */
  fks_bcfw_amplitude amplitudes[HELICITIES][FKS_MAX_PARTS];
  int n_twins;
  twin_helicities twins[FKS_MAX_TRIPLES];
} builder;

bool fks_bcfw_covers(const fks_content *content) {
  int n_legs = fks_bcfw_legs(content);
  return n_legs >= 5 && n_legs <= FKS_BCFW_MAX_LEGS && content->n_lines <= 2 && fks_bosons(content) <= 1;
}

/* Without the rough ones if there are no precise ones, or when memory runs out. */
static fks_both_precisions in_both_precisions(const double *precise, int count, fks_arena *arena) {
  float *rough = precise ? fks_new(arena, float, count) : NULL;
  for (int i = 0; rough && i < count; i++)
    rough[i] = (float)precise[i];
  return (fks_both_precisions){precise, rough};
}

static bool add_shares(builder *b, fks_bcfw_part *part) {
  int total = 0;
  for (int i = 0; i < part->n_orderings; i++)
    total += b->orderings[i].n_shares;
  uint8_t *n_shares = fks_new(b->arena, uint8_t, b->basis->size),
          *orderings = fks_new(b->arena, uint8_t, total);
  double *factors = fks_new(b->arena, double, total);
  double *matrix = fks_new(b->arena, double, b->basis->size * part->n_orderings);
  if (!n_shares || !orderings || !factors || !matrix)
    return false;
  for (int element = 0, share = 0; element < b->basis->size; element++)
    for (int i = 0; i < part->n_orderings; i++)
      for (int k = 0; k < b->orderings[i].n_shares; k++)
        if (b->orderings[i].shares[k].element == element) {
          orderings[share] = (uint8_t)i;
          factors[share++] = matrix[element * part->n_orderings + i] = b->orderings[i].shares[k].factor;
          n_shares[element]++;
        }
  part->n_shares = n_shares;
  part->orderings = orderings;
  part->factors = in_both_precisions(factors, total, b->arena);
  part->matrix = in_both_precisions(matrix, b->basis->size * part->n_orderings, b->arena);
  return part->factors.rough && part->matrix.rough;
}

static bool add_part(builder *b, int index) {
  fks_bcfw_part *part = &b->formula->parts[index];
  const fks_content *content = &b->basis->content;
  int n_legs = b->formula->n_legs;
  b->lines[index] =
      fks_part_of(content, b->formula->process->pairings[part->pairing].antiquarks, part->line_with_boson);
  b->cells[index] = fks_cells_new(b->algebra, content, b->temporary);
  part->n_orderings = fks_orderings(b->basis, &b->lines[index], b->orderings);
  part->parke_taylor = fks_new(b->arena, uint16_t, part->n_orderings);
  if (!b->cells[index] || !part->parke_taylor || (content->n_lines > 1 && !add_shares(b, part)))
    return false;
  for (int i = 0; i < part->n_orderings; i++) {
    const fks_ordering *ordering = &b->orderings[i];
    int place = part->n_shares ? i : ordering->shares->element;
    part->parke_taylor[place] =
        (uint16_t)fks_value_of(b->algebra, fks_parke_taylor_weight(n_legs, ordering->order));
    fks_add_ordering(b->cells[index], place, ordering->order);
  }
  return true;
}

static bool add_parts(builder *b) {
  fks_bcfw_formula *formula = b->formula;
  for (int pairing = 0; pairing < formula->process->n_pairings; pairing++)
    for (int line = 0; line < fks_attachments(&b->basis->content); line++) {
      if (!fks_has_leg(b->request->carriers[line], pairing))
        continue;
      formula->parts[formula->n_parts] = (fks_bcfw_part){.pairing = pairing, .line_with_boson = line};
      formula->batches->parts[formula->n_parts] = (uint8_t)formula->n_parts;
      if (!add_part(b, formula->n_parts++))
        return false;
    }
  formula->n_batches = 1;
  formula->n_vectors = formula->most_vectors = formula->batches->n_vectors = formula->n_parts;
  return true;
}

/* Of a helicity and its mirror image, the one with fewer negative legs is computed. */
static bool is_computed(const builder *b, fks_leg_set negative, int n_negative) {
  return fks_count_legs(negative) == n_negative &&
         2 * n_negative + fks_has_leg(negative, 0) <= b->formula->n_legs;
}

static bool couples(const builder *b, int part, fks_leg_set negative) {
  const struct fks_fermion_line *lines = b->lines[part].lines;
  return !b->request->left_handed ||
         fks_has_leg(negative, lines[0].fermion) == fks_has_leg(negative, lines[1].fermion);
}

/* A bit for each part that has this helicity. */
static unsigned parts_with(const builder *b, fks_leg_set negative) {
  unsigned parts = 0;
  for (int part = 0; part < b->formula->n_parts; part++)
    parts |= (unsigned)(fks_eta_legs_of(&b->lines[part], negative).sign != 0 && couples(b, part, negative))
             << part;
  return parts;
}

static void note_amplitude(builder *b, fks_leg_set negative, int part, fks_bcfw_amplitude amplitude) {
  b->amplitudes[negative][part] = amplitude;
  amplitude.conjugated = true;
  b->amplitudes[negative ^ fks_set_range(0, b->formula->n_legs)][part] = amplitude;
}

static fks_product mhv_numerator(const fks_eta_legs *legs) {
  fks_product numerator =
      fks_times_power((fks_product){.sign = legs->sign}, fks_angle(legs->plain[0], legs->plain[1]), 2);
  for (int i = 0; i < 2; i++)
    numerator = fks_times(numerator, fks_angle(legs->flavoured[i][0], legs->flavoured[i][1]));
  return numerator;
}

static void add_mhv(builder *b) {
  for (fks_leg_set negative = 0; negative < 1u << b->formula->n_legs; negative++)
    for (unsigned parts = is_computed(b, negative, 2) ? parts_with(b, negative) : 0; parts;
         parts &= parts - 1) {
      int part = fks_set_first(parts);
      fks_eta_legs legs = fks_eta_legs_of(&b->lines[part], negative);
      uint16_t value = (uint16_t)fks_value_of(b->algebra, mhv_numerator(&legs));
      note_amplitude(b, negative, part, (fks_bcfw_amplitude){.vector = (int16_t)part, .value = value});
    }
}

/* Those with room for a helicity of these parts. */
static twin_helicities *twins_for(builder *b, unsigned parts) {
  twin_helicities *twins = b->twins, *end = twins + b->n_twins;
  while (twins < end && (twins->count == FKS_TWINS || twins->parts != parts))
    twins++;
  b->n_twins += twins == end;
  twins->parts = parts;
  return twins;
}

static fks_twins add_twins(builder *b, const twin_helicities *helicities, int part, fks_bcfw_batch *batch) {
  fks_twins twins = {.cells = b->cells[part]};
  for (int i = 0; i < helicities->count; i++) {
    twins.helicities[i] = fks_eta_legs_of(&b->lines[part], helicities->negative[i]);
    note_amplitude(b, helicities->negative[i], part,
                   (fks_bcfw_amplitude){.vector = (int16_t)(batch->first_vector + batch->n_vectors + i),
                                        .value = FKS_BCFW_ONE,
                                        .negated = twins.helicities[i].sign < 0});
  }
  batch->parts[batch->n_vectors / FKS_TWINS] = (uint8_t)part;
  batch->n_vectors += FKS_TWINS;
  return twins;
}

static bool has_room(const builder *b, const fks_bcfw_batch *batch, const twin_helicities *helicities) {
  int n_vectors = batch->n_vectors + FKS_TWINS * __builtin_popcount(helicities->parts);
  return !batch->n_vectors || (n_vectors <= FKS_MOST_VECTORS &&
                               n_vectors * (fks_count_cells(b->cells[0]) + b->basis->size) <= ROOM_OF_BATCH);
}

/* Takes the twins from `next` on. */
static bool add_batch(builder *b, int *next) {
  fks_bcfw_formula *formula = b->formula;
  fks_bcfw_batch *batch = &formula->batches[formula->n_batches];
  fks_twins twins[FKS_MOST_VECTORS / FKS_TWINS];
  int count = 0;
  batch->first_vector = formula->n_vectors;
  for (; *next < b->n_twins && has_room(b, batch, &b->twins[*next]); ++*next) {
    b->twins[*next].batch = formula->n_batches;
    for (unsigned parts = b->twins[*next].parts; parts; parts &= parts - 1)
      twins[count++] = add_twins(b, &b->twins[*next], fks_set_first(parts), batch);
  }
  if (!fks_find_sums(count, twins, &batch->sums, b->arena))
    return false;
  formula->n_batches++;
  formula->n_vectors += batch->n_vectors;
  if (batch->n_vectors > formula->most_vectors)
    formula->most_vectors = batch->n_vectors;
  if (batch->sums.n_numerators > formula->most_numerators)
    formula->most_numerators = batch->sums.n_numerators;
  return true;
}

static bool add_nmhv(builder *b) {
  for (fks_leg_set negative = 0; negative < 1u << b->formula->n_legs; negative++)
    if (is_computed(b, negative, 3) && parts_with(b, negative)) {
      twin_helicities *twins = twins_for(b, parts_with(b, negative));
      twins->negative[twins->count++] = negative;
    }
  for (int next = 0; next < b->n_twins;)
    if (!add_batch(b, &next))
      return false;
  return true;
}

static void renumber(const builder *b, uint16_t *value) {
  *value = (uint16_t)fks_scheduled_value(b->algebra, *value);
}

static void renumber_sums(const builder *b, const fks_bcfw_sums *sums) {
  for (fks_bcfw_numerator *n = sums->numerators; n < sums->numerators + sums->n_numerators; n++) {
    renumber(b, &n->plain);
    renumber(b, &n->flavoured);
  }
  for (int i = 0; i < sums->n_terms; i++)
    renumber(b, &sums->terms[i].weight);
}

static void renumber_values(builder *b) {
  fks_bcfw_formula *formula = b->formula;
  for (int part = 0; part < formula->n_parts; part++) {
    for (int i = 0; i < formula->parts[part].n_orderings; i++)
      renumber(b, &formula->parts[part].parke_taylor[i]);
    for (int negative = 0; negative < HELICITIES; negative++)
      renumber(b, &b->amplitudes[negative][part].value);
  }
  for (const fks_bcfw_batch *batch = formula->batches + 1; batch < formula->batches + formula->n_batches;
       batch++)
    renumber_sums(b, &batch->sums);
}

static int sector_of(builder *b, fks_leg_set negative) {
  fks_bcfw_formula *formula = b->formula;
  const fks_content *content = &b->basis->content;
  fks_leg_set gluons = fks_set_range(fks_first_gluon(content), fks_coloured_legs(content));
  fks_leg_set fermions = formula->chiral ? fks_set_range(0, b->formula->n_legs) ^ gluons : 0;
  fks_leg_set polarised = b->request->polarised, wanted = fks_has_leg(negative, 0) ? ~negative : negative;
  int sector = 0;
  while (sector < formula->n_sectors && ((formula->sectors[sector] ^ wanted) & fermions ||
                                         fks_parity_of(polarised, formula->sectors[sector] ^ wanted) < 0))
    sector++;
  assert(sector < FKS_MAX_SECTORS);
  formula->n_sectors += sector == formula->n_sectors;
  formula->sectors[sector] = wanted;
  return sector;
}

/* Between the parts of two helicities. Where those are the same, half of them are the others' conjugates. */
static void add_overlaps(builder *b, fks_leg_set left, fks_leg_set right, fks_bcfw_overlaps *list) {
  for (int j = 0; j < b->formula->n_parts; j++)
    for (int i = 0; i < (left == right ? j + 1 : b->formula->n_parts); i++) {
      if (b->amplitudes[left][i].vector < 0 || b->amplitudes[right][j].vector < 0)
        continue;
      int entry = fks_gram_entry(b->formula, sector_of(b, left), i < j ? i : j, i < j ? j : i);
      int place = list->count++;
      for (; place && list->items[place - 1].entry > entry; place--)
        list->items[place] = list->items[place - 1];
      list->items[place] = (fks_bcfw_overlap){b->amplitudes[left][i], b->amplitudes[right][j], (uint8_t)entry,
                                              fks_has_leg(left, 0) != (i > j), i == j};
    }
}

static bool make_room(builder *b, int n_helicities, fks_bcfw_overlaps *list) {
  list->items = fks_new(b->arena, fks_bcfw_overlap, n_helicities * b->formula->n_parts * b->formula->n_parts);
  return list->items;
}

static bool add_squares(builder *b) {
  fks_bcfw_formula *formula = b->formula;
  for (int i = 0; i < formula->n_batches; i++)
    if (!make_room(b, i ? formula->batches[i].n_vectors : fks_pairs(formula->n_legs),
                   &formula->batches[i].overlaps))
      return false;
  for (fks_leg_set negative = 0; negative < 1u << formula->n_legs; negative++)
    if (is_computed(b, negative, 2))
      add_overlaps(b, negative, negative, &formula->batches->overlaps);
  for (const twin_helicities *twins = b->twins; twins < b->twins + b->n_twins; twins++)
    for (int i = 0; i < twins->count; i++)
      add_overlaps(b, twins->negative[i], twins->negative[i], &formula->batches[twins->batch].overlaps);
  return true;
}

/* A pair of helicities stands for its mirror image too, so one more leg is kept positive. */
static bool add_flips(builder *b) {
  const fks_content *content = &b->basis->content;
  for (int gluon = fks_first_gluon(content); gluon < fks_coloured_legs(content); gluon++) {
    if (!make_room(b, 1 << (b->formula->n_legs - 2), &b->formula->flips[gluon]))
      return false;
    for (fks_leg_set negative = 0; negative < 1u << b->formula->n_legs; negative++)
      if (!fks_has_leg(negative, gluon) && !fks_has_leg(negative, gluon == 0))
        add_overlaps(b, negative, negative | 1u << gluon, &b->formula->flips[gluon]);
  }
  return true;
}

static bool build(builder *b) {
  for (int negative = 0; negative < HELICITIES; negative++)
    for (int part = 0; part < FKS_MAX_PARTS; part++)
      b->amplitudes[negative][part].vector = -1;
  if (!add_parts(b))
    return false;
  add_mhv(b);
  if (!add_nmhv(b) || !fks_schedule_steps(b->algebra, &b->formula->steps, b->arena))
    return false;
  renumber_values(b);
  return add_squares(b) && add_flips(b);
}

const fks_bcfw_formula *fks_bcfw_formula_new(const fks_bcfw_request *request, fks_arena *arena) {
  const fks_bg_process *process = request->process;
  fks_bcfw_formula *formula = fks_new(arena, fks_bcfw_formula, 1);
  if (!formula)
    return NULL;
  const fks_colour_basis *basis = &process->basis;
  *formula = (fks_bcfw_formula){
      .process = process,
      .chiral = request->chiral,
      .n_legs = fks_bcfw_legs(&basis->content),
      .batches = fks_new(arena, fks_bcfw_batch, FKS_MAX_TRIPLES),
      .cholesky = in_both_precisions(fks_colour_cholesky_new(basis, process->colour_blocks, arena),
                                     basis->size * basis->block_size, arena)};
  fks_arena temporary = {0};
  builder b = {formula,         request,
               &process->basis, fks_algebra_new(formula->n_legs, &temporary),
               arena,           .temporary = &temporary};
  bool complete = formula->batches && formula->cholesky.rough && b.algebra && build(&b);
  fks_arena_release(&temporary);
  return complete ? formula : NULL;
}

/* From the ordered amplitudes to the vector's norm. */
static double colour_operations(const fks_colour_basis *basis, const fks_bcfw_part *part) {
  double sum = basis->size * (basis->block_size + 8);
  for (int i = 0; part->n_shares && i < basis->size; i++)
    sum += 4 * part->n_shares[i];
  return sum;
}

double fks_bcfw_formula_operations(const fks_bcfw_formula *formula) {
  const fks_colour_basis *basis = &formula->process->basis;
  double sum = formula->steps.operations + formula->n_vectors * colour_operations(basis, formula->parts);
  for (const fks_bcfw_batch *batch = formula->batches; batch < formula->batches + formula->n_batches; batch++)
    sum += (batch == formula->batches ? 16 : 4 * basis->size) * batch->overlaps.count +
           9 * batch->sums.n_numerators + 4 * FKS_TWINS * batch->sums.n_terms;
  return sum;
}
