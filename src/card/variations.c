#include "card/mapping.h"
#include "card/sections.h"

enum { MAX_SCALE_VARIATIONS = 100, MAX_MEMBER = 9999 };

/* The first two make the 3-point variation, the first six the 7-point one. */
static const fks_scale_factors usual_factors[] = {{0.5, 0.5}, {2, 2}, {1, 0.5}, {0.5, 1},
                                                  {2, 1},     {1, 2}, {2, 0.5}, {0.5, 2}};

const fks_name fks_varied_set_names[] = {{"members", FKS_VARY_ALL},
                                         {"none", 0},
                                         {"polarised", FKS_VARY_POLARISED},
                                         {"unpolarised", FKS_VARY_UNPOLARISED},
                                         {"all", FKS_VARY_ALL},
                                         {0}};

static fksjet_status read_pair(const fks_reader *reader, const fks_yaml *node, fks_scale_factors *factors) {
  const fks_range range = FKS_RANGE('[', 1e-3, 1e3, ']', FKS_OBSERVABLE);
  if (node->kind != FKS_YAML_LIST || node->n_children != 2)
    return fks_refuse(reader, node, "expected the factors of mu_r and mu_f, as in [2, 1]");
  FKS_TRY(fks_read_number(reader, node->first, range, &factors->mu_r));
  return fks_read_number(reader, node->last, range, &factors->mu_f);
}

/* Numbers are told apart as their variations' names are, by six digits. */
static bool have_one_name(double a, double b) {
  return fabs(a / b - 1) < 2e-5;
}

static bool are_alike(fks_scale_factors a, fks_scale_factors b) {
  return have_one_name(a.mu_r, b.mu_r) && have_one_name(a.mu_f, b.mu_f);
}

static fksjet_status read_pairs(fks_reader *reader, const fks_yaml *list, fks_variations_card *variations) {
  if (list->n_children > MAX_SCALE_VARIATIONS)
    return fks_refuse(reader, list, "more than the limit of %d scale variations", MAX_SCALE_VARIATIONS);
  fks_scale_factors *factors = fks_new(&reader->card->arena, fks_scale_factors, list->n_children);
  if (!factors)
    return fks_out_of_memory(reader->error);
  variations->scales = factors;
  for (const fks_yaml *item = list->first; item; item = item->next) {
    fks_scale_factors *next = &factors[variations->n_scales];
    FKS_TRY(read_pair(reader, item, next));
    for (const fks_scale_factors *earlier = factors; earlier < next; earlier++)
      if (are_alike(*earlier, *next))
        return fks_refuse(reader, item, "[%g, %g] is in the list twice", next->mu_r, next->mu_f);
    variations->n_scales += !are_alike(*next, (fks_scale_factors){1, 1});
  }
  return FKSJET_OK;
}

const fks_name fks_scale_count_names[] = {{"3", 3},       {"7", 7},       {"9", 9},       {"1", 1},
                                          {"3-point", 3}, {"7-point", 7}, {"9-point", 9}, {0}};

static fksjet_status read_scales(fks_reader *reader, const fks_yaml *node, fks_variations_card *variations) {
  if (node && node->kind == FKS_YAML_LIST)
    return read_pairs(reader, node, variations);
  int points = 1;
  if (node && node->kind == FKS_YAML_SCALAR && node->text[0] &&
      !fks_find_name(fks_scale_count_names, node->text)) {
    FKS_TRY(fks_read_int(reader, node, 1, 9, &points));
    if (points != 1 && points != 3 && points != 7 && points != 9)
      return fks_refuse(reader, node,
                        "expected 3, 7 or 9 points, or pairs of factors such as [[2, 1], [1, 2]]");
  } else {
    FKS_TRY(fks_read_choice(reader, node, fks_scale_count_names, &points));
  }
  variations->scales = usual_factors;
  variations->n_scales = points - 1;
  return FKSJET_OK;
}

static fksjet_status read_correlation(const fks_reader *reader, const fks_yaml *node,
                                      fks_variations_card *variations) {
  variations->correlation_stated = node;
  variations->member_offset = -1;
  if (!node || node->kind != FKS_YAML_MAPPING)
    return fks_read_switch(reader, node, fks_boolean_names, &variations->correlated_beams);
  const fks_yaml *offset;
  FKS_TRY(fks_check_keys(reader, node, fks_offset_keys));
  FKS_TRY(fks_require(reader, node, "offset",
                      "how many members of the larger set come before the shared ones", &offset));
  variations->correlated_beams = true;
  return fks_read_int(reader, offset, 0, MAX_MEMBER, &variations->member_offset);
}

/* A single item may stand without a list. */
static int count_items(const fks_yaml *node) {
  return !node ? 0 : node->kind == FKS_YAML_LIST ? node->n_children : 1;
}

static const fks_yaml *first_item(const fks_yaml *node) {
  return node && node->kind == FKS_YAML_LIST ? node->first : node;
}

static fksjet_status read_couplings(fks_reader *reader, const fks_yaml *node,
                                    fks_variations_card *variations) {
  double *values = fks_new(&reader->card->arena, double, variations->n_alpha_s);
  if (!values)
    return fks_out_of_memory(reader->error);
  variations->alpha_s = values;
  const fks_yaml *item = first_item(node);
  for (int k = 0; k < variations->n_alpha_s; k++, item = item->next) {
    FKS_TRY(fks_read_number(reader, item, FKS_RANGE('[', 1e-3, 1, ')', FKS_PURE), &values[k]));
    for (int earlier = 0; earlier < k; earlier++)
      if (have_one_name(values[earlier], values[k]))
        return fks_refuse(reader, item, "%g is in the list twice", values[k]);
  }
  return FKSJET_OK;
}

static fksjet_status read_set(const fks_reader *reader, const fks_yaml *node, fks_other_set *set) {
  const fks_beam_card *beams = reader->card->beams;
  if (!beams[0].pdf && !beams[1].pdf)
    return fks_refuse(reader, node, "no beam has a PDF; `alpha_s` lists other couplings");
  if (node->kind != FKS_YAML_LIST)
    return fks_read_string(reader, node, &set->request);
  if (node->n_children != 2 || (node->first->kind == FKS_YAML_NULL && node->last->kind == FKS_YAML_NULL))
    return fks_refuse(reader, node,
                      "expected a set, or one for each beam with null for a beam that keeps its own");
  for (int side = 0; side < 2; side++) {
    const fks_yaml *item = side ? node->last : node->first;
    if (item->kind == FKS_YAML_NULL)
      continue;
    if (!beams[side].pdf)
      return fks_refuse(reader, item, "beam %d has no PDF", side + 1);
    FKS_TRY(fks_read_string(reader, item, &set->of_beam[side]));
  }
  return FKSJET_OK;
}

static fksjet_status read_alternatives(fks_reader *reader, const fks_yaml *node,
                                       fks_variations_card *variations) {
  const fks_yaml *couplings = fks_yaml_get(node, "alpha_s"), *list = fks_yaml_get(node, "pdf_sets");
  variations->n_alpha_s = count_items(couplings);
  variations->n_pdf_sets = count_items(list);
  if (variations->n_alpha_s + variations->n_pdf_sets > FKS_MAX_ALTERNATIVES)
    return fks_refuse(reader, node, "alpha_s and pdf_sets have more than the limit of %d items together",
                      FKS_MAX_ALTERNATIVES);
  FKS_TRY(read_couplings(reader, couplings, variations));
  fks_other_set *sets = fks_new(&reader->card->arena, fks_other_set, variations->n_pdf_sets);
  if (!sets)
    return fks_out_of_memory(reader->error);
  variations->pdf_sets = sets;
  const fks_yaml *item = first_item(list);
  for (int k = 0; k < variations->n_pdf_sets; k++, item = item->next)
    FKS_TRY(read_set(reader, item, &sets[k]));
  return FKSJET_OK;
}

fksjet_status fks_read_variations_section(fks_reader *reader, const fks_yaml *node) {
  fks_card *card = reader->card;
  FKS_TRY(fks_check_keys(reader, node, fks_variations_keys));
  FKS_TRY(fks_place_of(reader, node, &card->variations.place));
  FKS_TRY(read_scales(reader, fks_yaml_get(node, "scales"), &card->variations));
  FKS_TRY(read_alternatives(reader, node, &card->variations));
  const fks_yaml *pdf = fks_yaml_get(node, "pdf");
  int sets = 0;
  FKS_TRY(fks_read_choice(reader, pdf, fks_varied_set_names, &sets));
  card->variations.pdf_members = sets;
  card->variations.varied_sets = (fks_varied_sets)sets;
  if (card->variations.pdf_members && !card->beams[0].pdf && !card->beams[1].pdf)
    return fks_refuse(reader, pdf, "no beam has a PDF");
  return read_correlation(reader, fks_yaml_get(node, "correlated_beams"), &card->variations);
}

const fks_name fks_split_names[] = {{"initial_state", true}, {"none", false}, {"initial_states", true}, {0}};

fksjet_status fks_read_split_section(fks_reader *reader, const fks_yaml *node) {
  return fks_read_switch(reader, node->kind == FKS_YAML_NULL ? NULL : node, fks_split_names,
                         &reader->card->variations.initial_states);
}

static void put_alternatives(fks_mapping m, const fks_variations_card *variations) {
  if (variations->n_alpha_s)
    fks_put(m, "alpha_s", fks_json_numbers(variations->alpha_s, variations->n_alpha_s));
  json_t *sets = variations->n_pdf_sets ? fks_put(m, "pdf_sets", json_array()) : NULL;
  for (int k = 0; k < variations->n_pdf_sets; k++) {
    const fks_other_set *set = &variations->pdf_sets[k];
    fks_tree_append(m.tree, sets,
                    set->request
                        ? fks_json_text(set->request)
                        : json_pack("[oo]", fks_json_text(set->of_beam[0]), fks_json_text(set->of_beam[1])));
  }
}

void fks_put_variations(fks_mapping parent, const fks_variations_card *variations) {
  if (variations->initial_states)
    fks_put_string(parent, "split", "initial_state");
  if (!variations->n_scales && !variations->pdf_members && !variations->n_alpha_s && !variations->n_pdf_sets)
    return;
  fks_mapping m = fks_put_mapping(parent, "variations");
  json_t *scales = fks_put(m, "scales", json_array());
  for (const fks_scale_factors *f = variations->scales; f < variations->scales + variations->n_scales; f++)
    fks_tree_append(m.tree, scales, fks_json_numbers((double[]){f->mu_r, f->mu_f}, 2));
  fks_put_string(m, "pdf", fks_name_of(fks_varied_set_names, (int)variations->varied_sets));
  put_alternatives(m, variations);
  if (!variations->pdf_members || !variations->correlated_beams)
    return;
  if (variations->member_offset < 0)
    fks_put(m, "correlated_beams", json_true());
  else
    fks_put(fks_put_mapping(m, "correlated_beams"), "offset", json_integer(variations->member_offset));
}
