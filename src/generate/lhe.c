#include "generate/lhe.h"

#include "events/digits.h"

enum { FIRST_COLOUR = 500, ROOM_OF_PARTICLE = 48 + 5 * FKS_NUMBER_ROOM, Z_BOSON = 23, W_BOSON = 24 };

/* Of the pair of leptons that takes part in the recoil, or 0. */
static int boson_of(const fks_legs *legs) {
  double charge = 0;
  FKS_FOR_EACH_LEG (leg, legs->colourless & legs->recoiling)
    charge += fks_charge(legs->at[leg].pdg);
  return !(legs->colourless & legs->recoiling) ? 0 : charge == 0 ? Z_BOSON : charge > 0 ? W_BOSON : -W_BOSON;
}

static void put_number(FILE *out, const char *before, double value, int digits) {
  char text[FKS_NUMBER_ROOM];
  *fks_put_real(text, value, digits) = '\0';
  fprintf(out, "%s%s", before, text);
}

static void describe_matching(const fks_event_plan *plan, FILE *out) {
  const fks_process *process = plan->process;
  static const char *const collisions[] = {"hadrons", "dis", "annihilation"};
  int boson = boson_of(&process->legs);
  fprintf(out, "<fksjet_matching version=\"1\" collision=\"%s\" born_partons=\"%d\" bosons=\"%s\"",
          collisions[fks_count_incoming(&process->legs, FKS_LEG_LEPTON)], process->legs.n_partons,
          !boson             ? "none"
          : boson == Z_BOSON ? "z"
          : boson > 0        ? "w+"
                             : "w-");
  put_number(out, " cutoff=\"", FKS_EMISSION_CUTOFF, FKS_ERROR_DIGITS);
  put_number(out, "\" ht_min=\"", plan->cuts.ht_min, FKS_ERROR_DIGITS);
  put_number(out, "\" kt_min=\"", plan->cuts.kt_min, FKS_ERROR_DIGITS);
  fputs("\"/>\n", out);
}

void fks_write_lhe_header(const fks_event_plan *plan, FILE *out) {
  const fks_beam_card *beams = plan->generator->card->beams;
  const fks_variations *variations = &plan->generator->beams.variations;
  fputs("<LesHouchesEvents version=\"3.0\">\n<header>\n", out);
  describe_matching(plan, out);
  if (variations->count)
    fputs("<initrwgt>\n<weightgroup name=\"variations\" combine=\"none\">\n", out);
  for (const fks_variation *v = variations->items; v < variations->items + variations->count; v++)
    fprintf(out, "<weight id=\"%s\">%s</weight>\n", v->name, v->name);
  if (variations->count)
    fputs("</weightgroup>\n</initrwgt>\n", out);
  fprintf(out, "</header>\n<init>\n%d %d", beams[0].pdg, beams[1].pdg);
  for (int side = 0; side < 2; side++)
    put_number(out, " ", beams[side].energy, FKS_MOMENTUM_DIGITS);
  put_number(out, " -1 -1 -1 -1 -4 1\n", plan->cross_section, FKS_MOMENTUM_DIGITS);
  put_number(out, " ", plan->cross_section_error, FKS_ERROR_DIGITS);
  put_number(out, " ", plan->unit, FKS_ERROR_DIGITS);
  fputs(" 1\n", out);
  for (const fks_variation *v = variations->items; v < variations->items + variations->count; v++)
    fprintf(out, "<weightinfo name=\"%s\"/>\n", v->name);
  fputs("<generator name=\"fksjet\" version=\"" FKSJET_VERSION "\">matched</generator>\n</init>\n", out);
}

size_t fks_room_of_lhe_event(const fks_event_plan *plan) {
  const fks_variations *variations = &plan->generator->beams.variations;
  size_t room = (size_t)(plan->process->legs.count + 4) * ROOM_OF_PARTICLE;
  for (int k = 0; k < variations->count; k++)
    room += sizeof "<wgt id=\"\"></wgt>\n" + FKS_NUMBER_ROOM + strlen(variations->items[k].name);
  return room;
}

static char *add_colour(char *at, int tag) {
  return fks_add_integer(at, tag ? FIRST_COLOUR + tag : 0);
}

static char *add_momentum(char *at, const double p[4], double mass) {
  for (int k = 1; k <= 4; k++)
    at = fks_add_real(at, p[k % 4], FKS_MOMENTUM_DIGITS);
  return fks_put_text(fks_add_real(at, mass, FKS_MOMENTUM_DIGITS), " 0 9\n");
}

/* `role` has its status and its mothers. */
static char *put_leg(char *at, const fks_legs *legs, const fks_matched_event *event, int leg,
                     const char *role) {
  bool coloured = fks_has_leg(legs->coloured, leg);
  at = fks_put_text(fks_put_integer(at, coloured ? event->flavours.pdg[leg] : legs->at[leg].pdg), role);
  at = add_colour(add_colour(at, coloured ? event->colour[leg] : 0), coloured ? event->anticolour[leg] : 0);
  return add_momentum(at, event->lab[leg], 0);
}

/* It tells a shower to keep the mass of its leptons, which are the last two legs. */
static char *put_boson(char *at, const fks_legs *legs, const fks_matched_event *event, int boson) {
  double p[4];
  for (int k = 0; k < 4; k++)
    p[k] = event->lab[legs->count - 2][k] + event->lab[legs->count - 1][k];
  double mass2 = p[0] * p[0] - p[1] * p[1] - p[2] * p[2] - p[3] * p[3];
  return add_momentum(fks_put_text(fks_put_integer(at, boson), " 2 1 2 0 0"), p, sqrt(fmax(mass2, 0)));
}

static char *put_variations(char *at, const fks_variations *variations, const double *weights) {
  at = fks_put_text(at, "<rwgt>\n");
  for (int k = 0; k < variations->count; k++) {
    at = fks_put_text(fks_put_text(fks_put_text(at, "<wgt id=\""), variations->items[k].name), "\">");
    at = fks_put_text(fks_put_real(at, weights[1 + k], FKS_MOMENTUM_DIGITS), "</wgt>\n");
  }
  return fks_put_text(at, "</rwgt>\n");
}

/* The emitted parton comes last. */
char *fks_put_lhe_event(char *at, const fks_event_plan *plan, const fks_matched_event *event,
                        const double *weights) {
  fks_legs legs = event->emitted ? fks_legs_with_emission(&plan->process->legs) : plan->process->legs;
  int boson = boson_of(&legs);
  at = fks_put_text(fks_put_integer(fks_put_text(at, "<event>\n"), legs.count + (boson != 0)), " 1");
  at = fks_add_real(at, weights[0], FKS_MOMENTUM_DIGITS);
  at = fks_put_text(fks_add_real(at, exp(0.5 * event->log_hardness2), FKS_MOMENTUM_DIGITS), " -1 -1\n");
  for (int side = 0; side < 2; side++)
    at = put_leg(at, &legs, event, side, " -1 0 0");
  if (boson)
    at = put_boson(at, &legs, event, boson);
  FKS_FOR_EACH_LEG (leg, legs.colourless)
    at = put_leg(at, &legs, event, leg, boson ? " 1 3 3" : " 1 1 2");
  FKS_FOR_EACH_LEG (leg, legs.partons)
    at = put_leg(at, &legs, event, leg, " 1 1 2");
  if (plan->summary.n_weights > 1)
    at = put_variations(at, &plan->generator->beams.variations, weights);
  return fks_put_text(at, "</event>\n");
}
