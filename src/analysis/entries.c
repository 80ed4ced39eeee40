#include "analysis/entries.h"

#include "analysis/axes.h"
#include "analysis/binning.h"
#include "analysis/constituents.h"
#include "analysis/jet.h"

typedef struct {
  fks_value bin, value, weight, mu_r, mu_f;
} entry;

typedef struct {
  fks_compiler *compiler;
  const fks_histogram_card *histogram;
  const fks_jet_card *jets;
} context;

static bool is_a_or_b(fks_variable variable) {
  return variable.subject == FKS_OF_A || variable.subject == FKS_OF_B;
}

/* Both orders of a pair differ in their weights at most, and share an entry. */
static bool is_symmetric(const fks_histogram_card *histogram) {
  fks_expression_list list = fks_expressions_of(histogram);
  for (const fks_expression **e = list.items; *e; e++)
    if (*e != &histogram->entries.weight && fks_has_variable(*e, is_a_or_b))
      return false;
  return true;
}

static bool has_entry(const fks_histogram_card *histogram, int a, int b) {
  return a == b ? histogram->entries.self_pairs : a < b || !is_symmetric(histogram);
}

int fks_count_entries(const fks_histogram_card *histogram, int n_partons) {
  if (!histogram->entries.pairs)
    return histogram->each_jet.n_nodes || histogram->entries.constituents ? n_partons : 1;
  int count = 0;
  for (int a = 0; a < n_partons; a++)
    for (int b = 0; b < n_partons; b++)
      count += has_entry(histogram, a, b);
  return count;
}

static int jets_needed(const fks_histogram_card *histogram) {
  fks_expression_list list = fks_expressions_of(histogram);
  int most = 0;
  for (const fks_expression **e = list.items; *e; e++)
    if (fks_jets_needed(*e) > most)
      most = fks_jets_needed(*e);
  return most;
}

static fks_value compile(context c, const fks_expression *expression) {
  return fks_compile_expression(c.compiler, c.jets, expression);
}

static fks_value both(context c, fks_value a, fks_value b) {
  return fks_apply(&c.compiler->builder, FKS_OP_AND, a, b);
}

static fks_value compile_is_given(context c, int parton) {
  fks_jets one = {.value = fks_element(c.compiler->given.partons, parton)};
  return fks_apply(&c.compiler->builder, FKS_OP_GREATER,
                   fks_compile_jet_variable(c.compiler, NULL, one, FKS_VAR_E), fks_number(0));
}

/* Whether the subjects are there. For those within a jet, a row that says which kept jet holds them. */
static fks_value compile_subjects_exist(context c) {
  const fks_histogram_card *h = c.histogram;
  const int *subjects = c.compiler->subjects;
  if (h->entries.pairs == FKS_PAIRS_OF_PARTONS && c.compiler->given.are_there)
    return both(c, compile_is_given(c, subjects[FKS_OF_A]), compile_is_given(c, subjects[FKS_OF_B]));
  if (h->entries.pairs == FKS_PAIRS_OF_PARTONS ||
      (!h->entries.pairs && !h->entries.constituents && !h->each_jet.n_nodes))
    return fks_truth(true);
  fks_value kept = fks_compile_kept(c.compiler, c.jets);
  if (h->entries.pairs == FKS_PAIRS_OF_JETS)
    return both(c, fks_element(kept, subjects[FKS_OF_A]), fks_element(kept, subjects[FKS_OF_B]));
  if (h->entries.constituents)
    return both(c, kept, fks_compile_holds(c.compiler, c.jets, subjects[FKS_OF_CONSTITUENT]));
  for (int member = FKS_OF_A; h->entries.pairs && member <= FKS_OF_B; member++)
    kept = both(c, kept, fks_compile_holds(c.compiler, c.jets, subjects[member]));
  return kept;
}

static fks_value compile_counted(context c) {
  fks_value counted = fks_compile_has_jets(c.compiler, c.jets, jets_needed(c.histogram));
  counted = both(c, counted, fks_compile_isolation(c.compiler));
  counted = both(c, counted, compile(c, &c.histogram->cut));
  counted = both(c, counted, compile_subjects_exist(c));
  return both(c, counted, compile(c, &c.histogram->where));
}

static fks_value compile_weight(context c) {
  const fks_expression *weight = &c.histogram->entries.weight;
  int *subjects = c.compiler->subjects, a = subjects[FKS_OF_A], b = subjects[FKS_OF_B];
  fks_value own = weight->n_nodes ? compile(c, weight) : fks_number(1);
  if (!c.histogram->entries.pairs || a == b || !is_symmetric(c.histogram))
    return own;
  subjects[FKS_OF_A] = b;
  subjects[FKS_OF_B] = a;
  fks_value reversed = weight->n_nodes ? compile(c, weight) : own;
  subjects[FKS_OF_A] = a;
  subjects[FKS_OF_B] = b;
  return fks_apply(&c.compiler->builder, FKS_OP_ADD, own, reversed);
}

/* 2, 0, or 1 without a direction. */
static fks_value compile_share_of_half(context c) {
  fks_builder *builder = &c.compiler->builder;
  fks_value jets = fks_compile_jets(c.compiler, c.jets).value;
  fks_value x = fks_apply(builder, FKS_OP_MULTIPLY, fks_member_at(jets, offsetof(fks_jet, p.x)),
                          fks_read_event(c.compiler, offsetof(fks_event, half_x)));
  fks_value y = fks_apply(builder, FKS_OP_MULTIPLY, fks_member_at(jets, offsetof(fks_jet, p.y)),
                          fks_read_event(c.compiler, offsetof(fks_event, half_y)));
  return fks_apply(builder, FKS_DO_ONE_PLUS_SIGN, x, y);
}

static void compile_scale(context c, const fks_scale_card *scale, entry *made) {
  made->mu_r = compile(c, &scale->mu_r);
  made->mu_f = compile(c, &scale->mu_f);
}

/* Of the one jet where `counted` holds. */
static fks_value pick(context c, fks_value row, fks_value counted) {
  return fks_is_row(row) ? fks_reduce(&c.compiler->builder, FKS_OP_ADD, row, counted) : row;
}

/* Of the compiler's subjects. With `each_jet` it is a row. */
static entry compile_entry(context c) {
  const fks_histogram_card *h = c.histogram;
  const fks_scale_card *common = &c.compiler->calculation->scale;
  entry made = {.bin = fks_number(FKS_NO_BIN), .value = fks_number(0), .weight = fks_number(0)};
  if (jets_needed(h) > c.compiler->builder.n_partons || (c.compiler->no_partons && h->entries.pairs)) {
    compile_scale(c, common, &made);
    return made;
  }
  fks_value counted = compile_counted(c);
  made.bin = fks_compile_bins(c.compiler, h, c.jets, counted, &made.value);
  made.weight = compile_weight(c);
  if (c.compiler->by_halves && h->each_jet.n_nodes)
    made.weight = fks_apply(&c.compiler->builder, FKS_OP_MULTIPLY, made.weight, compile_share_of_half(c));
  compile_scale(c, h->scale.mu_r.n_nodes ? &h->scale : common, &made);
  if (h->each_jet.n_nodes || !fks_is_row(counted))
    return made;
  return (entry){fks_reduce(&c.compiler->builder, FKS_OP_MAX, made.bin, fks_truth(true)),
                 pick(c, made.value, counted), pick(c, made.weight, counted), pick(c, made.mu_r, counted),
                 pick(c, made.mu_f, counted)};
}

static fks_entry_registers registers_of(context c, entry made, int element) {
  const fks_value values[] = {made.bin, made.value, made.weight, made.mu_r, made.mu_f};
  int at[5];
  for (int k = 0; k < 5; k++)
    at[k] = fks_registers_of(&c.compiler->builder, fks_element(values[k], element)).first;
  return (fks_entry_registers){at[0], at[1], at[2], at[3], at[4]};
}

void fks_compile_entries(fks_compiler *compiler, const fks_histogram_card *histogram,
                         fks_entry_registers *entries) {
  context c = {compiler, histogram,
               histogram->jets >= 0 ? &compiler->calculation->card->jets[histogram->jets] : NULL};
  int n = compiler->builder.n_partons, *subjects = compiler->subjects;
  compiler->pairs = histogram->entries.pairs;
  if (histogram->entries.pairs) {
    for (int k = 0; k < n * n; k++) {
      subjects[FKS_OF_A] = k / n;
      subjects[FKS_OF_B] = k % n;
      if (has_entry(histogram, k / n, k % n))
        *entries++ = registers_of(c, compile_entry(c), 0);
    }
  } else if (histogram->entries.constituents) {
    for (int k = 0; k < n; k++) {
      subjects[FKS_OF_CONSTITUENT] = k;
      entries[k] = registers_of(c, compile_entry(c), 0);
    }
  } else {
    entry row = compile_entry(c);
    for (int k = 0; k < fks_count_entries(histogram, n); k++)
      entries[k] = registers_of(c, row, k);
  }
  subjects[FKS_OF_A] = subjects[FKS_OF_B] = subjects[FKS_OF_CONSTITUENT] = 0;
}
