#include "card/sections.h"

fksjet_status fks_read_generation_section(fks_reader *reader, const fks_yaml *node) {
  fks_card *card = reader->card;
  fks_generation_card *generation = &card->generation;
  FKS_TRY(fks_check_keys(reader, node, fks_generation_keys));
  FKS_TRY(fks_place_of(reader, node, &generation->place));
  const fks_range reachable = FKS_RANGE('(', 0, card->sqrt_s, ')', FKS_ENERGY);
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "ht_min"), reachable, &generation->ht_min));
  if (card->process.bosons)
    FKS_TRY(fks_forbid(reader, node, "ht_min",
                       "has no meaning beside bosons; kt_min bounds the pT of partons and photons"));
  if (card->collision != FKS_COLLISION_ANNIHILATION)
    FKS_TRY(fks_forbid(reader, node, "y_min", "only annihilation has this cut; give kt_min in GeV"));
  const fks_yaml *distance;
  FKS_TRY(fks_get_either(reader, node, "kt_min", "y_min", &distance));
  if (distance == fks_yaml_get(node, "kt_min"))
    return fks_read_number(reader, distance, reachable, &generation->kt_min);
  double y_min = 0;
  FKS_TRY(fks_read_number(reader, distance, FKS_RANGE('(', 0, 1, ')', FKS_FRACTION), &y_min));
  generation->kt_min = sqrt(y_min) * card->sqrt_s;
  return FKSJET_OK;
}
