#include "run/total.h"

/* The total is so quick to integrate that this keeps its error out of sight. */
static const double PRECISION = 1e-4, SHARE_OF_LIMITS = 0.1;
static const uint64_t MOST_POINTS = 2000000;

bool fks_needs_total(const fks_card *card) {
  for (int h = 0; h < card->n_histograms; h++)
    if (card->histograms[h].normalise)
      return true;
  return false;
}

static bool is_of_beams_alone(const fks_expression *expression) {
  for (int k = 0; k < expression->n_nodes; k++) {
    fks_variable_kind kind = expression->nodes[k].variable.kind;
    if (expression->nodes[k].operation == FKS_OP_VARIABLE && (kind < FKS_VAR_SQRT_S || kind > FKS_VAR_Y_BJ))
      return false;
  }
  return true;
}

void fks_total_card_init(fks_total_card *total, const fks_card *card) {
  bool dis = card->collision == FKS_COLLISION_DIS;
  fks_card *own = &total->card;
  *own = *card;
  own->process.jets = dis ? 1 : 2;
  own->generation.ht_min = own->generation.kt_min = 0;
  own->subtraction.slicing = false;
  own->loops.blha = false; /* a BLHA library holds one contract at a time */
  own->variations.initial_states = false;
  own->events = NULL;
  own->grids = NULL;
  own->n_jets = 0;
  own->n_histograms = own->n_bins = 1;
  own->histograms = &total->histogram;
  total->histogram =
      (fks_histogram_card){.name = "total", .place = card->process.place, .jets = -1, .n_bins = 1};

  /* A scale made of the partons may vanish here, and gives way to Q or sqrt(s). */
  total->scale[0] =
      (fks_node){.operation = FKS_OP_VARIABLE, .variable = {.kind = dis ? FKS_VAR_Q2 : FKS_VAR_SQRT_S}};
  total->scale[1] = (fks_node){.operation = FKS_OP_SQRT};
  if (!is_of_beams_alone(&card->scale.mu_r) || !is_of_beams_alone(&card->scale.mu_f))
    own->scale.mu_r = own->scale.mu_f =
        (fks_expression){dis ? "sqrt(q2)" : "sqrt_s", card->scale.mu_r.place, total->scale, dis ? 2 : 1};

  own->run.seed = ~card->run.seed;
  own->run.aim = FKS_AIM_TYPICAL;
  own->run.precision = PRECISION;
  own->run.seconds *= SHARE_OF_LIMITS;
  own->run.points = MOST_POINTS;
}
