#include "beam/variations.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "beam/alternatives.h"
#include "beam/members.h"
#include "beam/pdf_set.h"
#include "beam/remarks.h"

/* In percent: what LHAPDF assumes of a set that is silent. */
static const double ONE_SIGMA = 68.268949;

typedef struct varied_set {
  fks_member_set about;
  int first_number; /* LHAPDF's, of member 0; 0 if it has none */
  bool sides[2], polarised;
  const struct varied_set *partner; /* the other beam's, if that is varied with this one */
  int offset;                       /* member k of the partner goes with k + offset */
} varied_set;

static fksjet_status read_error_type(const fks_metadata *metadata, fks_arena *arena, fks_member_set *set,
                                     fksjet_error *error) {
  const fks_metadata_entry *entry = fks_metadata_find(metadata, "ErrorType");
  if (!entry)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: has no ErrorType, which says how its members combine",
                    metadata->path);
  const char *text = fks_arena_printf(arena, "%s", entry->values->text);
  if (!text)
    return fks_out_of_memory(error);
  int length = (int)strcspn(text, "+");
  if (!fks_find_error_type(text, length, &set->error_type))
    return fks_entry_fail(entry, error,
                          "'%.80s' is not hessian, symmhessian or replicas, with or without +as", text);
  if (!fks_parse_parameters(text + length, &set->parameters))
    return fks_entry_fail(entry, error, "'%.80s' gives its parameters more than the limit of %d members",
                          text, FKS_MAX_PARAMETER_MEMBERS);
  if (!fks_core_fits(set->error_type, fks_count_core_members(set)))
    return fks_entry_fail(entry, error, "%d members do not fit '%.80s'", set->n_members, text);
  return FKSJET_OK;
}

/* The number only names weights, so one that cannot be read is no fault. */
static int first_number_of(const fks_metadata *metadata) {
  int number = 0;
  fksjet_error ignored;
  return fks_metadata_integer(metadata, "SetIndex", 0, INT_MAX / 2, &number, &ignored) == FKSJET_OK ? number
                                                                                                    : 0;
}

static fksjet_status describe(const char *request, fks_arena *scratch, fks_arena *arena, varied_set *set,
                              fksjet_error *error) {
  fks_pdf_set opened;
  FKS_TRY(fks_pdf_set_open(request, scratch, &opened, error));
  const fks_metadata *metadata = &opened.metadata;
  *set = (varied_set){.about = {.name = fks_arena_printf(arena, "%s", opened.name), .confidence = ONE_SIGMA}};
  if (!set->about.name)
    return fks_out_of_memory(error);
  FKS_TRY(fks_metadata_integer(metadata, "NumMembers", 1, INT_MAX, &set->about.n_members, error));
  if (set->about.n_members == 1)
    return FKSJET_OK;
  set->first_number = first_number_of(metadata);
  FKS_TRY(read_error_type(metadata, arena, &set->about, error));
  if (set->about.error_type != FKS_ERRORS_REPLICAS && fks_metadata_find(metadata, "ErrorConfLevel"))
    FKS_TRY(fks_metadata_number(metadata, "ErrorConfLevel", 1, 99.9999, &set->about.confidence, error));
  return FKSJET_OK;
}

bool fks_varies_members(const fks_card *card, const fks_beam *beam, int side) {
  bool only_gives_coupling = !fks_uses_partons(card, side, false) && fks_uses_partons(card, side, true);
  return card->variations.pdf_members && beam->pdf_file &&
         card->variations.varied_sets != (beam->polarised ? FKS_VARY_UNPOLARISED : FKS_VARY_POLARISED) &&
         (beam->polarised || !only_gives_coupling || card->variations.varied_sets == FKS_VARY_UNPOLARISED);
}

static fksjet_status add_set(const fks_beam *beam, int side, fks_arena *arena, varied_set sets[2], int *count,
                             fksjet_error *error) {
  fks_arena scratch = {0};
  varied_set set;
  fksjet_status status = describe(fks_set_of(beam), &scratch, arena, &set, error);
  fks_arena_release(&scratch);
  if (status != FKSJET_OK || set.about.n_members == 1)
    return status;
  set.polarised = beam->polarised;
  if (!*count || sets[*count - 1].polarised != set.polarised ||
      strcmp(sets[*count - 1].about.name, set.about.name) != 0) {
    if (*count == 2)
      return fks_fail(
          error, FKSJET_BAD_INPUT,
          "%s, %s and %s all have members, and a run varies at most two sets; choose `pdf: polarised` "
          "or `pdf: unpolarised`",
          sets[0].about.name, sets[1].about.name, set.about.name);
    sets[(*count)++] = set;
  }
  sets[*count - 1].sides[side] = true;
  return FKSJET_OK;
}

static fksjet_status find_sets(const fks_card *card, const fks_beams *beams, fks_arena *arena,
                               varied_set sets[2], int *count, fksjet_error *error) {
  *count = 0;
  for (int k = 0; k < 4; k++) {
    const fks_beam *beam = k < 2 ? &beams->beam[k] : &beams->polarised[k - 2];
    if (fks_varies_members(card, beam, k % 2))
      FKS_TRY(add_set(beam, k % 2, arena, sets, count, error));
  }
  fks_varied_sets kinds = card->variations.varied_sets;
  if (!*count)
    return fks_fail(error, FKSJET_BAD_INPUT, "no %s set of this run has more than one member",
                    kinds == FKS_VARY_POLARISED     ? "polarised"
                    : kinds == FKS_VARY_UNPOLARISED ? "unpolarised"
                                                    : "PDF");
  return FKSJET_OK;
}

/* With polarised beams there are two kinds of set, and a band does not show whose it is. */
static bool note_varied_sets(const varied_set *sets, int count, const fks_beams *nominal, fks_arena *arena) {
  if (!count || (!nominal->polarised[0].pdf && !nominal->polarised[1].pdf))
    return true;
  const varied_set *other = count == 2 ? &sets[1] : sets->partner;
  const char *text =
      other ? fks_arena_printf(arena, "The PDF band is from the members of %s and of %s, varied %s.",
                               sets->about.name, other->about.name,
                               count == 2 ? "one at a time and added in quadrature" : "together")
            : fks_arena_printf(arena, "The PDF band is from the members of the %s set %s alone.",
                               sets->polarised ? "polarised" : "unpolarised", sets->about.name);
  return fks_beams_note(nominal, text, arena);
}

/* Makes the smaller of the two sets the partner of the larger, which comes first. */
static fksjet_status correlate(varied_set sets[2], int offset, fksjet_error *error) {
  if (sets[0].about.n_members < sets[1].about.n_members) {
    varied_set smaller = sets[0];
    sets[0] = sets[1];
    sets[1] = smaller;
  }
  const fks_member_set *a = &sets[0].about, *b = &sets[1].about;
  int surplus = a->n_members - b->n_members;
  /* One set's 68% is another's 68.27%. */
  if (a->error_type != b->error_type || fabs(a->confidence - b->confidence) > 0.5 ||
      !fks_same_parameters(&a->parameters, &b->parameters))
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "correlated_beams: %s and %s differ in ErrorType or ErrorConfLevel, so their members are "
                    "not the same variations",
                    a->name, b->name);
  if (offset < 0 && surplus)
    return fks_fail(
        error, FKSJET_BAD_INPUT,
        "correlated_beams: %s has %d members and %s has %d; if the larger set ends with the other's "
        "variations, write `correlated_beams: {offset: %d}`",
        a->name, a->n_members, b->name, b->n_members, surplus);
  sets[0].partner = &sets[1];
  sets[0].offset = offset = offset < 0 ? 0 : offset;
  if (offset > surplus || (a->parameters.n_members && offset != surplus) ||
      (a->error_type == FKS_ERRORS_HESSIAN && offset % 2))
    return fks_fail(
        error, FKSJET_BAD_INPUT,
        "correlated_beams: with an offset of %d, the %d members of %s do not pair with the %d of %s", offset,
        b->n_members, b->name, a->n_members, a->name);
  return FKSJET_OK;
}

static fksjet_status change_member(const fks_card *card, const varied_set *set, int member, fks_arena *arena,
                                   fks_beams *beams, fksjet_error *error) {
  const char *request = fks_arena_printf(arena, "%s/%d", set->about.name, member);
  if (!request)
    return fks_out_of_memory(error);
  return fks_at_place(request,
                      fks_beams_change_member(card, request, set->sides, set->polarised, arena, beams, error),
                      error);
}

/* Where the partner has no variation to go with this one, it has its central member. */
static fksjet_status change_members(const fks_card *card, const varied_set *set, int member, fks_arena *arena,
                                    fks_beams *beams, fksjet_error *error) {
  FKS_TRY(change_member(card, set, member, arena, beams, error));
  if (!set->partner)
    return FKSJET_OK;
  int shared = member - set->offset;
  return change_member(card, set->partner, shared > 0 && shared < set->partner->about.n_members ? shared : 0,
                       arena, beams, error);
}

static bool share_a_member(const varied_set sets[2], const fks_beams *beams) {
  for (int i = 1; i < sets[0].about.n_members; i++)
    for (int j = 1; j < sets[1].about.n_members; j++)
      if (fks_pdf_equal(beams[sets[0].about.first + i].beam[0].pdf,
                        beams[sets[1].about.first + j].beam[1].pdf))
        return true;
  return false;
}

static fksjet_status offer_correlation(const fks_card *card, const varied_set sets[2],
                                       const fks_beams *nominal, const fks_beams *varied, fks_arena *arena,
                                       fksjet_error *error) {
  if (card->variations.correlation_stated || sets[0].polarised || sets[1].polarised ||
      card->beams[0].kind != card->beams[1].kind || !nominal->beam[0].pdf || !nominal->beam[1].pdf)
    return FKSJET_OK;
  bool nuclear = fks_is_nuclear(&nominal->beam[0]) || fks_is_nuclear(&nominal->beam[1]);
  if (!nuclear && !share_a_member(sets, varied))
    return FKSJET_OK;
  const char *text =
      fks_arena_printf(arena,
                       "%s: the errors of %s and %s are added in quadrature, %s; `correlated_beams: true` "
                       "varies them together, "
                       "and `false` says that they are independent",
                       card->variations.place, sets[0].about.name, sets[1].about.name,
                       nuclear ? "which is wrong if the nuclear set holds its baseline's errors"
                               : "though they share members");
  return fks_beams_warn(nominal, text, arena) ? FKSJET_OK : fks_out_of_memory(error);
}

char *fks_weight_name(char *text) {
  for (char *c = text; c && *c; c++)
    if (!(isascii(*c) && isalnum(*c)) && !strchr("_.+-", *c))
      *c = strchr(",/", *c) ? '.' : '_';
  return text;
}

static const char *member_name(const varied_set *set, bool numbered, int member, fks_arena *arena) {
  if (numbered)
    return fks_arena_printf(arena, "MUR1_MUF1_PDF%d", set->first_number + member);
  return fks_weight_name(fks_arena_printf(arena, "MUR1_MUF1_PDF%s.%d", set->about.name, member));
}

/* A copy of a set may have kept the numbers of the original. */
static bool numbers_overlap(const varied_set *a, const varied_set *b) {
  return a->first_number < b->first_number + b->about.n_members &&
         b->first_number < a->first_number + a->about.n_members;
}

static const char *scale_name(fks_scale_factors factors, fks_arena *arena) {
  return fks_weight_name(fks_arena_printf(arena, "MUR%g_MUF%g", factors.mu_r, factors.mu_f));
}

static int by_factors(const void *one, const void *other) {
  const fks_scale_factors *a = &((const fks_variation *)one)->factors,
                          *b = &((const fks_variation *)other)->factors;
  return a->mu_f != b->mu_f ? (a->mu_f > b->mu_f) - (a->mu_f < b->mu_f)
                            : (a->mu_r > b->mu_r) - (a->mu_r < b->mu_r);
}

static fksjet_status add_scales(const fks_card *card, fks_beams *nominal, fks_arena *arena,
                                fks_variations *variations, fks_beams *beams, fksjet_error *error) {
  for (int k = 0; k < variations->n_scales; k++) {
    fks_scale_factors factors = card->variations.scales[k];
    variations->items[k] = (fks_variation){scale_name(factors, arena), factors};
    if (!variations->items[k].name)
      return fks_out_of_memory(error);
    FKS_TRY(fks_beams_expect_card_scale(card, factors.mu_f, nominal, arena, error));
    beams[k] = *nominal;
  }
  qsort(variations->items, (size_t)variations->n_scales, sizeof *variations->items, by_factors);
  return FKSJET_OK;
}

static fksjet_status load(const fks_card *card, fks_beams *nominal, fks_arena *arena,
                          fks_variations *variations, const fks_beams **beams_of, fksjet_error *error) {
  varied_set sets[2] = {0};
  *variations = (fks_variations){.n_scales = card->variations.n_scales,
                                 .n_alternatives = card->variations.n_alpha_s + card->variations.n_pdf_sets};
  int first_member = variations->count = fks_first_member(variations);
  if (card->variations.pdf_members)
    FKS_TRY(find_sets(card, nominal, arena, sets, &variations->n_sets, error));
  if (variations->n_sets == 2 && card->variations.correlated_beams) {
    FKS_TRY(correlate(sets, card->variations.member_offset, error));
    variations->n_sets = 1;
  }
  if (!note_varied_sets(sets, variations->n_sets, nominal, arena))
    return fks_out_of_memory(error);
  for (int s = 0; s < variations->n_sets; s++) {
    sets[s].about.first = variations->count;
    variations->count += sets[s].about.n_members;
    variations->sets[s] = sets[s].about;
  }
  fks_beams *beams = fks_new(arena, fks_beams, variations->count);
  variations->items = fks_new(arena, fks_variation, variations->count);
  if (!beams || !variations->items)
    return fks_out_of_memory(error);
  *beams_of = beams;
  FKS_TRY(add_scales(card, nominal, arena, variations, beams, error));
  FKS_TRY(fks_load_alternatives(card, nominal, arena, variations, beams, error));
  for (const varied_set *set = sets; set < sets + variations->n_sets; set++) {
    bool numbered = set->first_number > 0 && !(variations->n_sets == 2 && numbers_overlap(sets, sets + 1));
    for (int member = 0, k = set->about.first; member < set->about.n_members; member++, k++) {
      variations->items[k] = (fks_variation){member_name(set, numbered, member, arena), {1, 1}};
      if (!variations->items[k].name)
        return fks_out_of_memory(error);
      beams[k] = *nominal;
      FKS_TRY(change_members(card, set, member, arena, &beams[k], error));
    }
  }
  if (variations->n_sets)
    FKS_TRY(fks_members_tabulate(nominal, beams + first_member, variations->count - first_member, arena,
                                 &variations->members, error));
  return variations->n_sets == 2 ? offer_correlation(card, sets, nominal, beams, arena, error) : FKSJET_OK;
}

fksjet_status fks_variations_for(fks_leg_set polarised, const fks_beams *nominal, fks_arena *arena,
                                 fks_variations *variations, const fks_beams **beams_of,
                                 fksjet_error *error) {
  fks_beams *beams = fks_new(arena, fks_beams, variations->count);
  if (!beams)
    return fks_out_of_memory(error);
  for (int k = 0; k < variations->count; k++)
    beams[k] = fks_beams_for(&(*beams_of)[k], polarised);
  *beams_of = beams;
  int first = fks_first_member(variations);
  return variations->members ? fks_members_tabulate(nominal, beams + first, variations->count - first, arena,
                                                    &variations->members, error)
                             : FKSJET_OK;
}

fksjet_status fks_variations_load(const fks_card *card, fks_beams *nominal, fks_arena *arena,
                                  fks_variations *variations, const fks_beams **beams_of,
                                  fksjet_error *error) {
  return fks_at_place(card->variations.place, load(card, nominal, arena, variations, beams_of, error), error);
}
