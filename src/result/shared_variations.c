#include "result/shared_variations.h"

#include "card/inputs.h"
#include "result/derived.h"

typedef struct {
  const fks_result *const *inputs;
  int count;
  fks_result *result;
  int **rows;
} sharing;

#define FOR_EACH_INPUT(k, s)                                                                                 \
  for (int(k) = 0; (k) < (s)->count; (k)++)                                                                  \
    if ((s)->inputs[k])

static const char *name_of(const sharing *s, int input) {
  return s->result->card->inputs->items[input].name;
}

/* Its rows have been set. */
static bool add_variation(const sharing *s, const fks_variation *like) {
  fks_result *result = s->result;
  int k = result->variations.count++;
  if (!fks_prediction_init(result, like->name, &result->varied[k]))
    return false;
  result->variations.items[k] = (fks_variation){result->varied[k].name, like->factors};
  return true;
}

static int find_variation(const fks_variations *variations, const char *name) {
  for (int k = 0; k < variations->count; k++)
    if (!strcmp(variations->items[k].name, name))
      return k;
  return FKS_NOMINAL;
}

/* Sets the rows of the next variation. */
static bool all_have(const sharing *s, const char *name) {
  bool all = true;
  FOR_EACH_INPUT (k, s) {
    int own = s->rows[k][s->result->variations.count] = find_variation(&s->inputs[k]->variations, name);
    all &= own != FKS_NOMINAL;
  }
  return all;
}

static bool share_scales(const sharing *s, const fks_variations *first) {
  fks_result *result = s->result;
  for (const fks_variation *v = first->items; v < first->items + first->n_scales; v++)
    if (all_have(s, v->name) && !add_variation(s, v))
      return false;
  result->variations.n_scales = result->variations.count;
  FOR_EACH_INPUT (k, s)
    if (s->inputs[k]->variations.n_scales > result->variations.n_scales)
      return fks_result_warn(
          result,
          fks_arena_printf(
              &result->arena, "the other results have %d of the %d scale variations of '%s', so %s",
              result->variations.n_scales, s->inputs[k]->variations.n_scales, name_of(s, k),
              result->variations.n_scales ? "the scale band is of those alone" : "there is no scale band"));
  return true;
}

/* A set counts as changed for a beam if it is so in any of the inputs. */
static fks_alternative join_alternatives(const sharing *s, fks_alternative joint) {
  FOR_EACH_INPUT (k, s) {
    const fks_variations *own = &s->inputs[k]->variations;
    int index = s->rows[k][s->result->variations.count] - own->n_scales;
    for (int side = 0; side < 2 && index >= 0 && index < own->n_alternatives; side++)
      joint.changes_set[side] |= own->alternatives[index].changes_set[side];
  }
  return joint;
}

static bool share_alternatives(const sharing *s, const fks_variations *first) {
  fks_variations *shared = &s->result->variations;
  shared->alpha_s = first->alpha_s;
  for (int k = 0; k < first->n_alternatives; k++) {
    const fks_variation *v = &first->items[first->n_scales + k];
    if (!all_have(s, v->name))
      continue;
    shared->alternatives[shared->n_alternatives++] = join_alternatives(s, first->alternatives[k]);
    if (!add_variation(s, v))
      return false;
  }
  FOR_EACH_INPUT (k, s)
    if (s->inputs[k]->variations.n_alternatives > shared->n_alternatives)
      return fks_result_warn(
          s->result,
          fks_arena_printf(&s->result->arena,
                           "the other results have %d of the %d other couplings and sets of '%s', so the "
                           "rest are left out",
                           shared->n_alternatives, s->inputs[k]->variations.n_alternatives, name_of(s, k)));
  return true;
}

static const fks_member_set *find_set(const fks_variations *variations, const char *name) {
  for (int k = 0; k < variations->n_sets; k++)
    if (!strcmp(variations->sets[k].name, name))
      return &variations->sets[k];
  return NULL;
}

static bool is_file_of(const char *file, const char *set) {
  const char *slash = file ? strrchr(file, '/') : NULL, *base = slash ? slash + 1 : file;
  return base && strlen(base) == strlen(set) + strlen("_0000.dat") && !strncmp(base, set, strlen(set));
}

static bool is_of_a_beam(const char *const files[2], const char *set) {
  return is_file_of(files[0], set) || is_file_of(files[1], set);
}

/* The run that varies the set `name` with its one listed set, by `correlated_beams`; or NULL. */
static const fks_result *find_host(const sharing *s, const char *name) {
  FOR_EACH_INPUT (k, s) {
    const fks_result *input = s->inputs[k];
    if (!input->card->inputs && input->variations.n_sets == 1 && !find_set(&input->variations, name) &&
        input->card->variations.correlated_beams &&
        (is_of_a_beam(input->pdf_files, name) || is_of_a_beam(input->polarised_pdf_files, name)))
      return input;
  }
  return NULL;
}

static int row_of_member(const sharing *s, const fks_result *input, const fks_member_set *set, int member) {
  const fks_member_set *own = find_set(&input->variations, set->name);
  if (own)
    return own->first + member;
  for (own = input->variations.sets; own < input->variations.sets + input->variations.n_sets; own++) {
    const fks_result *host = find_host(s, own->name);
    if (!host || !find_set(&host->variations, set->name))
      continue;
    int offset = host->card->variations.member_offset, shared = member - (offset < 0 ? 0 : offset);
    return own->first + (shared > 0 && shared < own->n_members ? shared : 0);
  }
  return FKS_NOMINAL;
}

static bool add_set(const sharing *s, const fks_variations *owner, const fks_member_set *set) {
  fks_variations *variations = &s->result->variations;
  fks_member_set *copy = &variations->sets[variations->n_sets++];
  *copy = *set;
  copy->first = variations->count;
  copy->name = fks_arena_printf(&s->result->arena, "%s", set->name);
  copy->parameters.text = fks_arena_printf(&s->result->arena, "%s", set->parameters.text);
  bool complete = copy->name && copy->parameters.text;
  for (int member = 0; complete && member < set->n_members; member++) {
    FOR_EACH_INPUT (k, s)
      s->rows[k][variations->count] = row_of_member(s, s->inputs[k], set, member);
    complete = add_variation(s, &owner->items[set->first + member]);
  }
  return complete;
}

// NOLINTNEXTLINE(misc-no-recursion): inputs are nested no deeper than the JSON that they were read from
static bool correlates_beams(const fks_card *card) {
  bool any = card->variations.correlated_beams;
  for (int k = 0; card->inputs && k < card->inputs->count; k++)
    any |= correlates_beams(card->inputs->items[k].card);
  return any;
}

typedef struct {
  int count;
  const fks_variations *owners[2];
  const fks_member_set *sets[2];
} set_list;

/* These four give the reason why there can be no PDF band, or NULL. */
static const char *compare_sets(const fks_variations *owner, const fks_member_set *a,
                                const fks_variations *other, const fks_member_set *b) {
  if (!strcmp(a->name, b->name))
    return a->n_members == b->n_members && a->error_type == b->error_type && a->confidence == b->confidence &&
                   fks_same_parameters(&a->parameters, &b->parameters)
               ? NULL
               : "has other members of a set than the results before it";
  for (int k = 0; k < b->n_members; k++)
    if (find_variation(owner, other->items[b->first + k].name) != FKS_NOMINAL && owner != other &&
        !find_set(owner, b->name))
      return "numbers the members of a set as another result does those of another set";
  return NULL;
}

static const char *list_set(const sharing *s, const fks_result *input, const fks_member_set *set,
                            set_list *list) {
  const fks_result *host = find_host(s, set->name);
  if (host)
    return find_set(&input->variations, host->variations.sets->name)
               ? "varies two sets one at a time that another result varies together"
               : NULL;
  for (int k = 0; k < list->count; k++) {
    const char *fault = compare_sets(list->owners[k], list->sets[k], &input->variations, set);
    if (fault || !strcmp(list->sets[k]->name, set->name))
      return fault;
  }
  if (list->count == 2)
    return "brings a third set with members";
  list->owners[list->count] = &input->variations;
  list->sets[list->count++] = set;
  return NULL;
}

static const char *list_sets(const sharing *s, const fks_result *input, set_list *list) {
  const fks_variations *own = &input->variations;
  if (!own->n_sets && (input->pdf_files[0] || input->pdf_files[1] || input->card->inputs))
    return "has no PDF members";
  const char *fault = NULL;
  for (int k = 0; !fault && k < own->n_sets; k++)
    fault = list_set(s, input, &own->sets[k], list);
  return fault;
}

/* Such a set holds variations of another, which the second set of the list may share or be. */
static const char *check_hosts(const fks_result *input, const set_list *list) {
  return list->count > input->variations.n_sets && input->variations.n_sets && correlates_beams(input->card)
             ? "varies its beams together, and another result has a set that cannot be paired with them"
             : NULL;
}

static bool share_members(const sharing *s) {
  set_list list = {0};
  bool any = false;
  FOR_EACH_INPUT (k, s)
    any |= s->inputs[k]->variations.n_sets > 0;
  for (int pass = 0; any && pass < 2; pass++)
    FOR_EACH_INPUT (k, s) {
      const char *fault = pass ? check_hosts(s->inputs[k], &list) : list_sets(s, s->inputs[k], &list);
      if (fault)
        return fks_result_warn(
            s->result,
            fks_arena_printf(&s->result->arena, "'%s' %s, so there is no PDF band", name_of(s, k), fault));
    }
  bool complete = true;
  for (int k = 0; complete && k < list.count; k++)
    complete = add_set(s, list.owners[k], list.sets[k]);
  return complete;
}

bool fks_share_variations(const fks_result *const *inputs, fks_result *result, fks_arena *arena,
                          const int *const **rows) {
  int count = result->card->inputs->count, most = 1;
  sharing s = {inputs, count, result, fks_new(arena, int *, count)};
  const fks_variations *first = NULL;
  FOR_EACH_INPUT (k, &s) {
    most += inputs[k]->variations.count;
    first = first ? first : &inputs[k]->variations;
  }
  result->variations.items = fks_new(&result->arena, fks_variation, most);
  result->varied = fks_new(&result->arena, fks_prediction, most);
  bool complete = first && s.rows && result->variations.items && result->varied;
  for (int k = 0; complete && k < count; k++)
    complete = (s.rows[k] = fks_new(arena, int, most));
  *rows = (const int *const *)s.rows;
  return complete && share_scales(&s, first) && share_alternatives(&s, first) && share_members(&s);
}
