#include "card/sections.h"

static const fks_subtraction defaults = {.xi_cut = 0.5,
                                         .delta_i = 1,
                                         .delta_o = 1,
                                         .technical_cut = 1e-7,
                                         .partition = FKS_PARTITION_SMOOTH,
                                         .partition_r = 1};

enum { FROM_JETS = -1 };

const fks_name fks_partition_choices[] = {{"smooth", FKS_PARTITION_SMOOTH},
                                          {"kt", FKS_PARTITION_KT},
                                          {"cone", FKS_PARTITION_CONE},
                                          {"jets", FROM_JETS},
                                          {0}};

/* The P functions sum to 1 only for D < 2 pi/3 (kt) and R < pi/3 (cone): hep-ph/9706545, section 3. */
static fksjet_status check_covering(const fks_reader *reader, const fks_yaml *blamed) {
  const fks_subtraction *s = &reader->card->subtraction;
  bool kt = s->partition == FKS_PARTITION_KT;
  double limit = (kt ? 2 : 1) * M_PI / 3;
  if (s->partition == FKS_PARTITION_SMOOTH || s->partition_r < limit)
    return FKSJET_OK;
  return fks_refuse(
      reader, blamed,
      "a %s partition needs r < %s = %.4f, not %g: beyond that its regions no longer cover phase "
      "space exactly once",
      kt ? "kt" : "cone", kt ? "2 pi/3" : "pi/3", limit, s->partition_r);
}

static fksjet_status read_jet_generator(const fks_reader *reader, const fks_yaml *node) {
  fks_subtraction *s = &reader->card->subtraction;
  const fks_yaml *name;
  int index;
  FKS_TRY(fks_require(reader, node, "jets", "the name of the jet definition that is the partition", &name));
  FKS_TRY(fks_read_jets_name(reader, name, &index));
  FKS_TRY(fks_forbid(reader, node, "r", "the jet definition gives the radius"));
  const fks_jet_card *jets = &reader->card->jets[index];
  bool cone = jets->algorithm == FKS_JETS_CONE || jets->algorithm == FKS_JETS_SISCONE;
  s->partition = cone ? FKS_PARTITION_CONE : FKS_PARTITION_KT;
  s->partition_jets = jets->name;
  if (jets->r > 0)
    s->partition_r = jets->r;
  return check_covering(reader, name);
}

static fksjet_status read_partition(const fks_reader *reader, const fks_yaml *node) {
  fks_subtraction *s = &reader->card->subtraction;
  bool short_form = node->kind == FKS_YAML_SCALAR;
  if (!short_form)
    FKS_TRY(fks_check_keys(reader, node, fks_partition_keys));
  int type = fks_yaml_get(node, "jets") ? FROM_JETS : (int)s->partition;
  FKS_TRY(
      fks_read_choice(reader, short_form ? node : fks_yaml_get(node, "type"), fks_partition_choices, &type));
  if (type == FROM_JETS)
    return read_jet_generator(reader, node);
  FKS_TRY(fks_forbid(reader, node, "jets", "a jet definition gives the partition's type; leave type out"));
  s->partition = (fks_partition_kind)type;
  const fks_yaml *r = fks_yaml_get(node, "r");
  FKS_TRY(fks_read_number(reader, r, FKS_POSITIVE(FKS_PURE), &s->partition_r));
  return check_covering(reader, r ? r : node);
}

const fks_name fks_method_names[] = {{"subtraction", false}, {"slicing", true}, {0}};

fksjet_status fks_read_subtraction_section(fks_reader *reader, const fks_yaml *node) {
  const fks_range xi = FKS_RANGE('(', 0, 1, ']', FKS_FRACTION),
                  delta = FKS_RANGE('(', 0, 2, ']', FKS_FRACTION);
  fks_subtraction *s = &reader->card->subtraction;
  *s = defaults;
  FKS_TRY(fks_check_keys(reader, node, fks_subtraction_keys));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "xi_cut"), xi, &s->xi_cut));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "delta_i"), delta, &s->delta_i));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "delta_o"), delta, &s->delta_o));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "technical_cut"),
                          FKS_RANGE('[', 1e-10, 1e-3, ']', FKS_FRACTION), &s->technical_cut));
  FKS_TRY(fks_read_switch(reader, fks_yaml_get(node, "method"), fks_method_names, &s->slicing));
  const fks_yaml *partition = fks_yaml_get(node, "partition");
  return partition ? read_partition(reader, partition) : FKSJET_OK;
}
