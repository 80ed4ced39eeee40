#include "beam/variations.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "beam/pdf_set.h"

const char *const fks_error_type_names[] = {"hessian", "symmhessian", "replicas", NULL};

/* In percent: what LHAPDF assumes of a set that is silent. */
static const double ONE_SIGMA = 68.268949;

typedef struct {
  fks_member_set about;
  int first_number; /* LHAPDF's, of member 0; 0 if it has none */
  bool sides[2];
} varied_set;

/* ErrorType is a name, then "+as" or the like for each parameter that two more members vary. */
static fksjet_status read_error_type(const fks_metadata *metadata, fks_member_set *set, fksjet_error *error) {
  const fks_metadata_entry *entry = fks_metadata_find(metadata, "ErrorType");
  if (!entry)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: has no ErrorType, which says how its members combine",
                    metadata->path);
  const char *text = entry->values->text;
  size_t length = strcspn(text, "+");
  for (const char *plus = text; (plus = strchr(plus, '+')); plus++)
    set->n_parameter_pairs++;
  int type = 0;
  while (fks_error_type_names[type] && (strlen(fks_error_type_names[type]) != length ||
                                        strncasecmp(text, fks_error_type_names[type], length) != 0))
    type++;
  if (!fks_error_type_names[type] || strpbrk(text, ":$"))
    return fks_entry_fail(entry, error,
                          "'%.80s' is not hessian, symmhessian or replicas, with or without +as", text);
  set->error_type = (fks_error_type)type;
  int core = set->n_members - 1 - 2 * set->n_parameter_pairs;
  if (core < 1 || (set->error_type == FKS_ERRORS_HESSIAN && core % 2))
    return fks_entry_fail(entry, error, "%d members do not fit '%.80s'", set->n_members, text);
  return FKSJET_OK;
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
  if (fks_metadata_find(metadata, "SetIndex"))
    FKS_TRY(fks_metadata_integer(metadata, "SetIndex", INT_MIN, INT_MAX / 2, &set->first_number, error));
  FKS_TRY(read_error_type(metadata, &set->about, error));
  if (set->about.error_type != FKS_ERRORS_REPLICAS && fks_metadata_find(metadata, "ErrorConfLevel"))
    FKS_TRY(fks_metadata_number(metadata, "ErrorConfLevel", 1, 99.9999, &set->about.confidence, error));
  return FKSJET_OK;
}

static fksjet_status find_sets(const fks_beams *beams, fks_arena *arena, varied_set sets[2], int *count,
                               fksjet_error *error) {
  *count = 0;
  for (int side = 0; side < 2; side++) {
    if (!beams->beam[side].pdf_file)
      continue;
    fks_arena scratch = {0};
    varied_set set;
    fksjet_status status = describe(beams->beam[side].card->pdf, &scratch, arena, &set, error);
    fks_arena_release(&scratch);
    FKS_TRY(status);
    if (set.about.n_members == 1)
      continue;
    if (!*count || strcmp(sets[0].about.name, set.about.name) != 0)
      sets[(*count)++] = set;
    sets[*count - 1].sides[side] = true;
  }
  if (!*count)
    return fks_fail(error, FKSJET_BAD_INPUT, "no PDF set of this run has more than one member");
  return FKSJET_OK;
}

/* Names of weights have letters, digits and a few signs only. */
static const char *member_name(const varied_set *set, bool numbered, int member, fks_arena *arena) {
  if (numbered)
    return fks_arena_printf(arena, "MUR1_MUF1_PDF%d", set->first_number + member);
  char *name = fks_arena_printf(arena, "MUR1_MUF1_PDF%s.%d", set->about.name, member);
  for (char *c = name; c && *c; c++)
    if (!(isascii(*c) && isalnum(*c)) && !strchr("_.+-", *c))
      *c = '_';
  return name;
}

/* A copy of a set may have kept the numbers of the original. */
static bool numbers_overlap(const varied_set *a, const varied_set *b) {
  return a->first_number < b->first_number + b->about.n_members &&
         b->first_number < a->first_number + a->about.n_members;
}

/* Not by %g alone, whose decimal sign follows the locale. */
static const char *scale_name(fks_scale_factors factors, fks_arena *arena) {
  char *name = fks_arena_printf(arena, "MUR%g_MUF%g", factors.mu_r, factors.mu_f);
  for (char *c = name; c && (c = strchr(c, ','));)
    *c = '.';
  return name;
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
  *variations = (fks_variations){.count = card->variations.n_scales, .n_scales = card->variations.n_scales};
  if (card->variations.pdf_members)
    FKS_TRY(find_sets(nominal, arena, sets, &variations->n_sets, error));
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
  for (const varied_set *set = sets; set < sets + variations->n_sets; set++) {
    bool numbered = set->first_number > 0 && !(variations->n_sets == 2 && numbers_overlap(sets, sets + 1));
    for (int member = 0, k = set->about.first; member < set->about.n_members; member++, k++) {
      variations->items[k] = (fks_variation){member_name(set, numbered, member, arena), {1, 1}};
      const char *request = fks_arena_printf(arena, "%s/%d", set->about.name, member);
      if (!variations->items[k].name || !request)
        return fks_out_of_memory(error);
      beams[k] = *nominal;
      FKS_TRY(fks_at_place(
          request, fks_beams_change_member(card, request, set->sides, arena, &beams[k], error), error));
    }
  }
  return FKSJET_OK;
}

fksjet_status fks_variations_load(const fks_card *card, fks_beams *nominal, fks_arena *arena,
                                  fks_variations *variations, const fks_beams **beams_of,
                                  fksjet_error *error) {
  return fks_at_place(card->variations.place, load(card, nominal, arena, variations, beams_of, error), error);
}
