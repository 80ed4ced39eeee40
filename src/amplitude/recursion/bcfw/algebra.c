#include "amplitude/recursion/bcfw/algebra.h"

#include <assert.h>
#include <string.h>

#include "amplitude/recursion/colour_basis.h"

enum { MAX_VALUES = 8192, MAX_OPERANDS = 11, MAX_RUNS = 48, HASH_BITS = 14, HASH_SIZE = 1 << HASH_BITS };

_Static_assert((MAX_VALUES - 1) * FKS_BCFW_STRIDE <= UINT16_MAX, "tables hold a value in 16 bits");

/* Without padding, so that it can be compared and hashed as bytes. */
typedef struct {
  int16_t kind, n_operands, operands[MAX_OPERANDS];
} step;

typedef struct {
  step step;
  int depth; /* 0 for a bracket */
  bool needed;
  int scheduled;
} node;

struct fks_algebra {
  fks_leg_set legs;
  int n_values;
  node nodes[MAX_VALUES];
  int16_t by_hash[HASH_SIZE];
};

fks_algebra *fks_algebra_new(int n_legs, fks_arena *arena) {
  fks_algebra *algebra = fks_new(arena, fks_algebra, 1);
  if (!algebra)
    return NULL;
  algebra->legs = fks_set_range(0, n_legs);
  algebra->n_values = FKS_BCFW_BRACKETS;
  for (int value = 0; value < FKS_BCFW_BRACKETS; value++)
    algebra->nodes[value].scheduled = FKS_BCFW_STRIDE * value;
  return algebra;
}

static void append(fks_product *product, int value, int power) {
  assert(product->count < FKS_BCFW_MAX_FACTORS);
  if (power)
    product->factors[product->count++] = (struct fks_power){(int16_t)value, (int16_t)power};
}

static int value_at(const fks_product *product, int index) {
  return index < product->count ? product->factors[index].value : MAX_VALUES;
}

fks_product fks_times_power(fks_product a, fks_product b, int power) {
  fks_product product = {.sign = a.sign * (power % 2 ? b.sign : b.sign * b.sign)};
  for (int i = 0, j = 0; i < a.count || j < b.count;) {
    int value = value_at(&a, i) < value_at(&b, j) ? value_at(&a, i) : value_at(&b, j);
    int in_a = value_at(&a, i) == value ? a.factors[i++].power : 0;
    int in_b = value_at(&b, j) == value ? b.factors[j++].power : 0;
    append(&product, value, in_a + power * in_b);
  }
  return product;
}

fks_product fks_times(fks_product a, fks_product b) {
  return fks_times_power(a, b, 1);
}

fks_product fks_negated(fks_product a) {
  a.sign = -a.sign;
  return a;
}

/* The factors whose powers have this sign, with positive powers. */
static fks_product side_of(fks_product product, int sign) {
  fks_product side = {.sign = 1};
  for (int i = 0; i < product.count; i++)
    if (sign * product.factors[i].power > 0)
      append(&side, product.factors[i].value, sign * product.factors[i].power);
  return side;
}

fks_product fks_common_divisor(fks_product a, fks_product b) {
  if (!a.sign || !b.sign)
    return a.sign ? a : b;
  return fks_times_power(a, side_of(fks_times_power(a, b, -1), 1), -1);
}

bool fks_equal_up_to_sign(const fks_product *a, const fks_product *b) {
  if (!a->sign || !b->sign)
    return a->sign == b->sign;
  return a->count == b->count && !memcmp(a->factors, b->factors, (size_t)a->count * sizeof *a->factors);
}

static fks_product single(int sign, int value) {
  return (fks_product){sign, 1, {{(int16_t)value, 1}}};
}

fks_product fks_angle(int i, int j) {
  return i < j ? single(1, fks_angle_value(i, j)) : single(i == j ? 0 : -1, fks_angle_value(j, i));
}

fks_product fks_square(int i, int j) {
  return i < j ? single(1, fks_square_value(i, j)) : single(i == j ? 0 : -1, fks_square_value(j, i));
}

static unsigned hash_of(const step *s) {
  unsigned hash = (unsigned)s->kind;
  for (int i = 0; i < s->n_operands; i++)
    hash = (hash + (unsigned)s->operands[i]) * 2654435761u;
  return hash >> (32 - HASH_BITS);
}

static int count_inputs(const step *s) {
  return s->kind == FKS_STEP_INVARIANT ? 0 : s->n_operands;
}

/* Equal steps share their value. */
static int result_of(fks_algebra *algebra, const step *s) {
  unsigned place = hash_of(s);
  for (; algebra->by_hash[place]; place = (place + 1) % HASH_SIZE)
    if (!memcmp(&algebra->nodes[algebra->by_hash[place]].step, s, sizeof *s))
      return algebra->by_hash[place];
  assert(algebra->n_values < MAX_VALUES);
  node *added = &algebra->nodes[algebra->n_values];
  added->step = *s;
  for (int i = 0; i < count_inputs(s); i++)
    if (added->depth <= algebra->nodes[s->operands[i]].depth)
      added->depth = algebra->nodes[s->operands[i]].depth + 1;
  algebra->by_hash[place] = (int16_t)algebra->n_values;
  return algebra->n_values++;
}

static int reversed_bracket(int value) {
  assert(value < FKS_BCFW_BRACKETS);
  return fks_angle_value(value / 2 % FKS_BCFW_MAX_LEGS, value / 2 / FKS_BCFW_MAX_LEGS) + value % 2;
}

static void add_operand(step *s, int value) {
  assert(s->n_operands < MAX_OPERANDS);
  s->operands[s->n_operands++] = (int16_t)value;
}

static void add_operands(step *s, const fks_product *product) {
  int first = s->n_operands;
  for (int i = 0; i < product->count; i++)
    for (int power = 0; power < product->factors[i].power; power++)
      add_operand(s, product->factors[i].value);
  if (product->sign < 0)
    s->operands[first] = (int16_t)reversed_bracket(s->operands[first]);
}

/* Of one with positive powers. */
static int multiply_out(fks_algebra *algebra, fks_product product) {
  step s = {.kind = FKS_STEP_PRODUCT};
  add_operands(&s, &product);
  return s.n_operands == 0 ? FKS_BCFW_ONE : s.n_operands == 1 ? s.operands[0] : result_of(algebra, &s);
}

static int invert(fks_algebra *algebra, fks_product product) {
  assert(!side_of(product, 1).count);
  fks_product denominator = side_of(product, -1);
  step s = {.kind = FKS_STEP_QUOTIENT};
  add_operand(&s, product.sign < 0 ? FKS_BCFW_MINUS_ONE : FKS_BCFW_ONE);
  add_operands(&s, &denominator);
  return result_of(algebra, &s);
}

int fks_value_of(fks_algebra *algebra, fks_product product) {
  int value = side_of(product, -1).count ? invert(algebra, product) : multiply_out(algebra, product);
  algebra->nodes[value].needed = true;
  return value;
}

int fks_value_of_pair(fks_algebra *algebra, fks_product a, fks_product b) {
  bool negative = a.sign != b.sign;
  a.sign = b.sign = 1;
  int x = multiply_out(algebra, a), y = multiply_out(algebra, b);
  step s = {FKS_STEP_PRODUCT, 2, {(int16_t)(x < y ? x : y), (int16_t)(x < y ? y : x)}};
  if (negative && s.operands[0] < FKS_BCFW_BRACKETS)
    s.operands[0] =
        (int16_t)(s.operands[0] == FKS_BCFW_ONE ? FKS_BCFW_MINUS_ONE : reversed_bracket(s.operands[0]));
  else if (negative)
    add_operand(&s, FKS_BCFW_MINUS_ONE);
  int value = result_of(algebra, &s);
  algebra->nodes[value].needed = true;
  return value;
}

fks_product fks_sum_of(fks_algebra *algebra, const fks_product terms[2]) {
  step s = {.kind = FKS_STEP_SUM};
  for (int i = 0; i < 2; i++) {
    fks_product bracket = single(terms[i].sign * terms[0].sign, terms[i].factors[0].value);
    fks_product rest = side_of(fks_times_power(terms[i], bracket, -1), 1);
    add_operands(&s, &bracket);
    add_operand(&s, multiply_out(algebra, rest));
  }
  return single(terms[0].sign, result_of(algebra, &s));
}

static fks_product sum_or_single(fks_algebra *algebra, int n_terms, const fks_product *terms) {
  assert(n_terms <= 2);
  return n_terms == 0 ? (fks_product){0} : n_terms == 1 ? terms[0] : fks_sum_of(algebra, terms);
}

static bool is_simpler(fks_leg_set a, fks_leg_set b) {
  return fks_count_legs(a) == fks_count_legs(b) ? a < b : fks_count_legs(a) < fks_count_legs(b);
}

fks_product fks_invariant(fks_algebra *algebra, fks_leg_set k) {
  if (is_simpler(algebra->legs ^ k, k))
    k ^= algebra->legs;
  step s = {.kind = FKS_STEP_INVARIANT};
  fks_product of_pair = {0};
  FKS_FOR_EACH_LEG (j, k)
    FKS_FOR_EACH_LEG (i, k & fks_set_range(0, j)) {
      add_operand(&s, fks_pairs(j) + i);
      of_pair = fks_times(fks_angle(i, j), fks_square(j, i));
    }
  assert(s.n_operands <= 3);
  return s.n_operands == 3 ? single(1, result_of(algebra, &s)) : of_pair;
}

fks_product fks_short_chain(fks_algebra *algebra, int i, fks_leg_set k, int j) {
  fks_leg_set others = algebra->legs & ~(1u << i | 1u << j);
  k &= others;
  bool reversed = is_simpler(others ^ k, k);
  fks_product terms[FKS_BCFW_MAX_LEGS] = {0};
  int n_terms = 0;
  for (fks_leg_set left = reversed ? others ^ k : k; left; left &= left - 1)
    terms[n_terms++] = fks_times(fks_angle(i, fks_set_first(left)), fks_square(fks_set_first(left), j));
  fks_product sum = sum_or_single(algebra, n_terms, terms);
  return reversed ? fks_negated(sum) : sum;
}

fks_product fks_long_chain(fks_algebra *algebra, int i, fks_leg_set k, fks_leg_set l, int j) {
  k &= ~(1u << i);
  l &= ~(1u << j);
  if (fks_count_legs(k) == 1)
    return fks_times(fks_angle(i, fks_set_first(k)), fks_short_chain(algebra, j, l, fks_set_first(k)));
  if ((k ^ l ^ 1u << i ^ 1u << j) == algebra->legs)
    return fks_times(fks_angle(j, i), fks_invariant(algebra, k | 1u << i));
  fks_product terms[FKS_BCFW_MAX_LEGS] = {0};
  int n_terms = 0;
  for (; l; l &= l - 1)
    terms[n_terms++] =
        fks_times(fks_short_chain(algebra, i, k, fks_set_first(l)), fks_angle(fks_set_first(l), j));
  return sum_or_single(algebra, n_terms, terms);
}

/* Also tells the sums that stand in a denominator from the others. */
static void mark_needed(fks_algebra *algebra) {
  for (node *n = algebra->nodes + algebra->n_values; n-- > algebra->nodes;)
    for (int i = 0; n->needed && i < count_inputs(&n->step); i++) {
      node *input = &algebra->nodes[n->step.operands[i]];
      input->needed = true;
      if (n->step.kind == FKS_STEP_QUOTIENT && input >= algebra->nodes + FKS_BCFW_BRACKETS &&
          input->step.kind == FKS_STEP_SUM)
        input->step.kind = FKS_STEP_DIVISOR;
    }
}

/* ---- Pairs of factors that several denominators have are multiplied once ---- */

enum { LEAST_HOLDERS = 3 }; /* with two, storing a pair costs what it saves */

typedef struct {
  fks_algebra *algebra;
  int n_quotients, n_words;
  step **quotients;
  uint64_t *holders; /* for each value, a bit for each quotient that has it in its denominator */
} denominators;

static void mark_holder(const denominators *all, int quotient, bool holds) {
  const step *s = all->quotients[quotient];
  uint64_t bit = UINT64_C(1) << quotient % 64;
  for (int i = 1; i < s->n_operands; i++) {
    uint64_t *word = &all->holders[s->operands[i] * all->n_words + quotient / 64];
    *word = holds ? *word | bit : *word & ~bit;
  }
}

static uint64_t holding_both(const denominators *all, int a, int b, int word) {
  return a == b ? 0 : all->holders[a * all->n_words + word] & all->holders[b * all->n_words + word];
}

static int count_holders(const denominators *all, int a, int b) {
  int count = 0;
  for (int word = 0; word < all->n_words; word++)
    for (uint64_t left = holding_both(all, a, b, word); left; left &= left - 1)
      count++;
  return count;
}

static int16_t *factor_in(step *s, int value) {
  int16_t *factor = s->operands + 1;
  while (*factor != value)
    factor++;
  return factor;
}

static void merge_pair(const denominators *all, int a, int b) {
  int pair = result_of(all->algebra,
                       &(step){FKS_STEP_PRODUCT, 2, {(int16_t)(a < b ? a : b), (int16_t)(a < b ? b : a)}});
  all->algebra->nodes[pair].needed = true;
  for (int word = 0; word < all->n_words; word++)
    for (uint64_t left = holding_both(all, a, b, word); left; left &= left - 1) {
      int quotient = 64 * word + __builtin_ctzll(left);
      step *s = all->quotients[quotient];
      mark_holder(all, quotient, false);
      *factor_in(s, a) = (int16_t)pair;
      int16_t *gap = factor_in(s, b);
      *gap = s->operands[--s->n_operands];
      mark_holder(all, quotient, true);
    }
}

static bool merge_a_pair_of(const denominators *all, const step *s, int least_holders) {
  for (int j = 2; j < s->n_operands; j++)
    for (int i = 1; i < j; i++)
      if (count_holders(all, s->operands[i], s->operands[j]) >= least_holders) {
        merge_pair(all, s->operands[i], s->operands[j]);
        return true;
      }
  return false;
}

/* The most common pairs go first. */
static bool share_pairs(fks_algebra *algebra, fks_arena *temporary) {
  denominators all = {algebra, .quotients = fks_new(temporary, step *, algebra->n_values)};
  for (node *n = algebra->nodes; all.quotients && n < algebra->nodes + algebra->n_values; n++)
    if (n->needed && n->step.kind == FKS_STEP_QUOTIENT)
      all.quotients[all.n_quotients++] = &n->step;
  all.n_words = all.n_quotients / 64 + 1;
  all.holders = fks_new(temporary, uint64_t, MAX_VALUES * all.n_words);
  if (!all.quotients || !all.holders)
    return false;
  for (int i = 0; i < all.n_quotients; i++)
    mark_holder(&all, i, true);
  for (int least = all.n_quotients / 2; least >= LEAST_HOLDERS; least -= 1 + least / 5)
    for (int i = 0; i < all.n_quotients;)
      i += !merge_a_pair_of(&all, all.quotients[i], least);
  return true;
}

/* ---- The order of the steps ---- */

/* Steps run in the order of this number. No step needs a quotient, so those come last. */
static int shape_of(const node *n) {
  int depth = n->step.kind == FKS_STEP_QUOTIENT ? MAX_VALUES : n->depth;
  return (depth * (FKS_STEP_QUOTIENT + 1) + n->step.kind) * (MAX_OPERANDS + 1) + n->step.n_operands;
}

static int count_operands(const fks_algebra *algebra) {
  int count = 0;
  for (const node *n = algebra->nodes; n < algebra->nodes + algebra->n_values; n++)
    count += n->needed ? n->step.n_operands : 0;
  return count;
}

/* NULL when all are scheduled. */
static const node *first_unscheduled(const fks_algebra *algebra) {
  const node *first = NULL;
  for (const node *n = algebra->nodes + FKS_BCFW_BRACKETS; n < algebra->nodes + algebra->n_values; n++)
    if (n->needed && !n->scheduled && (!first || shape_of(n) < shape_of(first)))
      first = n;
  return first;
}

static double operations_of(const fks_step_run *run) {
  int beside_products = run->kind == FKS_STEP_QUOTIENT || run->kind == FKS_STEP_DIVISOR ? 6 : 0;
  return run->n_steps * ((run->kind < FKS_STEP_PRODUCT ? 2.5 : 3.5) * run->n_operands + beside_products);
}

bool fks_schedule_steps(fks_algebra *algebra, fks_steps *steps, fks_arena *arena) {
  mark_needed(algebra);
  fks_arena temporary = {0};
  bool shared = share_pairs(algebra, &temporary);
  fks_arena_release(&temporary);
  fks_step_run *runs = fks_new(arena, fks_step_run, MAX_RUNS);
  uint16_t *operands = fks_new(arena, uint16_t, count_operands(algebra));
  if (!shared || !runs || !operands)
    return false;
  *steps = (fks_steps){.n_values = FKS_BCFW_BRACKETS, .runs = runs, .operands = operands};
  for (const node *first; (first = first_unscheduled(algebra));) {
    assert(steps->n_runs < MAX_RUNS);
    fks_step_run *run = &runs[steps->n_runs++];
    *run = (fks_step_run){(fks_step_kind)first->step.kind, first->step.n_operands, 0};
    for (node *n = algebra->nodes + FKS_BCFW_BRACKETS; n < algebra->nodes + algebra->n_values; n++) {
      if (!n->needed || shape_of(n) != shape_of(first))
        continue;
      n->scheduled = FKS_BCFW_STRIDE * steps->n_values++;
      run->n_steps++;
      for (const int16_t *operand = n->step.operands; operand < n->step.operands + run->n_operands; operand++)
        *operands++ = (uint16_t)(count_inputs(&n->step) ? fks_scheduled_value(algebra, *operand) : *operand);
    }
    steps->operations += operations_of(run);
  }
  return true;
}

int fks_scheduled_value(const fks_algebra *algebra, int value) {
  return algebra->nodes[value].scheduled;
}
