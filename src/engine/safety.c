#include "engine/safety.h"

#include "card/shape_rules.h"
#include "phasespace/resolution.h"

typedef enum { SOFT, COLLINEAR } limit_kind;

/* How unresolved the parton is: its energy fraction, or u = sin^2(theta / 2). A change also happens where an
 * event lies that near an edge; it counts only if it is found all around, within `distance` in the cube. */
typedef struct {
  double fraction, u_from_beam, u_from_parton, distance;
} depth;

/* The first is still beyond the analysis's allowances for rounding. The second is for narrow regions. */
static const depth DEPTHS[] = {{1e-8, 1e-24, 1e-19, 3e-3}, {1e-13, 1e-30, 1e-27, 1e-5}};

/* Where rounding breaks a tie, half of the points change. */
static const double SHARE_AROUND = 0.2;

/* Of an entry. A weighted one counts as at least LEAST_WEIGHT of the largest, for a safe weight may be slow
 * to vanish. */
static const double TOLERANCE = 1e-3, LEAST_WEIGHT = 0.1;

/* Below this relative resolution, rounding in a damped Born could pass for a change. */
static const double SOUND_BORN = 1e-5;

typedef struct {
  fks_view *view;
  limit_kind limit;
  depth depth;
} probe;

/* `size` and `sized_scales` add the weights without their signs. */
typedef struct {
  vreal weight, scales, size, sized_scales;
} bin_content;

static bin_content content_of(const fks_reading *reading, vreal bin) {
  bin_content sum = {0};
  for (int slot = 0; slot < reading->layout.n_slots; slot++) {
    const vreal *mu = reading->scales + 2 * reading->layout.slots[slot].scale;
    vreal weight = v_where(reading->bins[slot] == bin, fks_entry_weight(reading, slot));
    vreal scales = v_where(weight != 0, weight * (mu[0] + mu[1]));
    sum = (bin_content){sum.weight + weight, sum.scales + scales, sum.size + v_abs(weight),
                        sum.sized_scales + v_abs(scales)};
  }
  return sum;
}

typedef struct {
  vmask weights, scales;
} changes;

static changes compare_readings(const fks_view *view) {
  const fks_reading *readings = view->readings;
  bool weighted = view->histogram->entries.weight.n_nodes;
  changes found = {0};
  for (const fks_reading *own = readings; own < readings + 2; own++)
    for (int slot = 0; slot < own->layout.n_slots; slot++) {
      if (!v_any(own->bins[slot] >= 0))
        continue;
      bin_content born = content_of(readings, own->bins[slot]),
                  real = content_of(readings + 1, own->bins[slot]);
      vreal allowed = TOLERANCE * (weighted ? born.size + LEAST_WEIGHT * view->largest_weight : v_splat(1));
      found.weights |= v_abs(born.weight - real.weight) > allowed;
      found.scales |= v_abs(born.scales - real.scales) > allowed * (born.sized_scales / born.size);
    }
  return found;
}

/* The emission keeps its other variables. It must be small beside the Born's own resolution too. */
static void take_limit(const probe *p) {
  fks_view *view = p->view;
  fks_sample *sample = &view->sample;
  fks_resolution resolution = fks_resolution_of(view->term.process, &view->term.space.legs, &sample->born);
  vreal fine = v_square(v_min(10 * v_min(resolution.ht, resolution.kt) / sample->frame.mass, v_splat(1)));
  /* A damped Born in DIS may have a mass far below Q, which the softest emission from the beam would
   * outweigh. */
  if (fks_has_born_cut(&view->term) && view->term.process->map == FKS_MAP_DIS)
    fine /= 1 + sample->frame.q2 / v_square(sample->frame.mass);
  vreal fraction =
      p->limit == SOFT ? fine * p->depth.fraction : v_clamp(sample->radiation.fraction, 1e-4, 0.999);
  vreal u = p->limit == SOFT
                ? v_min(sample->radiation.u, v_splat(0.99))
                : fine * (fks_is_beam_sector(&view->term) ? p->depth.u_from_beam : p->depth.u_from_parton);
  fks_sample_radiate(&view->term, fraction, u, view->random[fks_emission_azimuth_axis(&view->term)], sample);
}

/* A smooth cone is safe, but with a high power it vetoes even the probe's soft parton in a patch that is wide
 * enough to be found. */
static vmask is_outside_cones(const fks_view *view) {
  const vmomentum *p = view->sample.real.p, parton = p[view->term.sector.i];
  double r = view->calculation->card->isolation.r;
  vmask outside = v_true();
  FKS_FOR_EACH_LEG (photon, view->term.real_legs.photons)
    outside &=
        p_dot(parton, p[photon]) > (cosh(r) - 1) * v_sqrt(p_transverse2(parton) * p_transverse2(p[photon]));
  return outside;
}

static changes probe_at(const probe *p, const fks_location *at, vmask *valid) {
  fks_view *view = p->view;
  *valid = fks_view_move(view, at);
  if (fks_has_born_cut(&view->term))
    *valid &= fks_is_born_resolved(&view->term, &view->sample, SOUND_BORN);
  take_limit(p);
  if (p->limit == SOFT)
    *valid &= is_outside_cones(view);
  fks_view_read(view, FKS_AT_BORN, &view->sample.born);
  fks_view_read(view, FKS_AT_REAL, &view->sample.real);
  return compare_readings(view);
}

static void look(void *context, const fks_location *at, fks_sighting *seen, fks_values *values) {
  const probe *p = context;
  for (int first = 0; first < FKS_WALKERS; first += FKS_LANES) {
    vmask valid;
    changes found = probe_at(p, at + first, &valid);
    fks_report_reading(&p->view->readings[FKS_AT_REAL], valid, found.weights | found.scales, first, seen,
                       values);
  }
}

static fks_window window_of(void *context, int condition, double choice) {
  return fks_window_in(&((const probe *)context)->view->readings[FKS_AT_REAL], condition, choice);
}

/* Of the first lane. It tells readings apart by their bins, whatever the order of the slots. */
static double digest_of_bins(const fks_reading *reading) {
  double sum = 0;
  for (int slot = 0; slot < reading->layout.n_slots; slot++)
    sum += pow(reading->bins[slot][0] + 1, 2);
  return sum;
}

/* Whether the recoil alone makes the change, with the soft parton itself left out. */
static bool is_by_recoil(fks_view *view) {
  fks_point recoiled = view->sample.real;
  FKS_FOR_EACH_LEG (leg, view->term.space.legs.colourless)
    recoiled.p[leg] = view->sample.real.p[fks_real_leg(&view->term.sector, leg)];
  double digests[2];
  for (int k = 0; k < 2; k++) {
    fks_view_read(view, FKS_AT_BORN, k ? &recoiled : &view->sample.born);
    digests[k] = digest_of_bins(&view->readings[FKS_AT_BORN]);
  }
  return digests[0] != digests[1];
}

/* With partons for entries, the weight alone makes a histogram safe. Otherwise it is to blame if the entries
 * stay. */
static bool has_unsafe_weight(const fks_view *view) {
  const fks_entries *entries = &view->histogram->entries;
  bool entries_stay =
      digest_of_bins(&view->readings[FKS_AT_BORN]) == digest_of_bins(&view->readings[FKS_AT_REAL]);
  return entries->weight.n_nodes &&
         (entries->constituents || entries->pairs > FKS_PAIRS_OF_JETS || entries_stay);
}

static const char *advice_on_weight(const probe *p) {
  const fks_entries *entries = &p->view->histogram->entries;
  if (p->limit == COLLINEAR && fks_is_beam_sector(&p->view->term))
    return "a weight must vanish for a parton along the beam, as its pt does and its energy does not";
  if (entries->pairs > FKS_PAIRS_OF_JETS && !entries->self_pairs)
    return "a bin that holds collinear pairs needs self: true, and no axis or condition may depend on a "
           "parton's energy";
  return entries->constituents || entries->pairs > FKS_PAIRS_OF_JETS
             ? "no axis or condition may depend on a parton's energy"
             : "a weight must be linear in each parton's momentum, or be made of jets with a lower cut";
}

static fksjet_status refuse(const probe *p, const fks_location *at, fksjet_error *error) {
  fks_view *view = p->view;
  fks_location copies[FKS_LANES];
  for (int lane = 0; lane < FKS_LANES; lane++)
    copies[lane] = *at;
  vmask valid;
  const char *place = view->histogram->place, *order = fks_names_of_order(view->term.order).label;
  const char *when = p->limit == SOFT                   ? "an arbitrarily soft parton is added"
                     : !fks_is_beam_sector(&view->term) ? "a parton splits collinearly"
                                                        : "a parton is emitted collinearly to a beam";
  if (!probe_at(p, copies, &valid).weights[0])
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s: not infrared safe at %s: its scale changes when %s; build the scale from `ht`, or "
                    "from jets that have a lower cut on pT",
                    place, order, when);
  if (has_unsafe_weight(view))
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: not infrared safe at %s: its weights change when %s; %s",
                    place, order, when, advice_on_weight(p));
  if (p->limit == COLLINEAR && !fks_is_beam_sector(&view->term) &&
      fks_looks_inside_jets(view->calculation->card, view->histogram))
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s: not infrared safe at %s: its entries change when %s. A sum over constituents must "
                    "be linear in their momenta, soft drop with beta = 0 may drop a part of a splitting, and "
                    "no edge may lie where all jets of one parton do",
                    place, order, when);
  if (!view->term.space.legs.partons && is_by_recoil(view))
    return fks_fail(
        error, FKSJET_BAD_INPUT,
        "%s: not infrared safe at NLO: its entries change when %s, through the slightest recoil. Either an "
        "edge or a cut lies just where all lowest-order events do, or it tells two leptons or photons apart "
        "by "
        "their pT, which are equal at lowest order; treat both alike, or name a lepton by its charge, as in "
        "eta_lepton_plus",
        place, when);
  vmomentum extra = view->event.partons[view->term.space.legs.n_partons];
  double rapidity = asinh(extra.z[0] / sqrt(p_transverse2(extra)[0]));
  if (is_by_recoil(view) && (p->limit == SOFT || fks_is_beam_sector(&view->term)))
    return fks_fail(
        error, FKSJET_BAD_INPUT,
        "%s: not infrared safe at %s: its entries change when %s, through the slightest recoil. "
        "Either an edge or a cut lies just where all lowest-order events do, or it tells the first "
        "jet from the second where they are equally hard at lowest order",
        place, order, when);
  if (p->limit == SOFT)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "%s: not infrared safe at %s: its entries change when %s at a rapidity of %.2f%s. A jet "
                    "is counted or vetoed there with no lower cut on its pT, or an edge or a cut lies just "
                    "where all lowest-order events do",
                    place, order, when, rapidity,
                    view->term.process->frame == FKS_FRAME_BREIT ? " in the Breit frame" : "");
  return fks_fail(
      error, FKSJET_BAD_INPUT, "%s: not infrared safe at %s: its entries change when %s. %s", place, order,
      when,
      !fks_is_beam_sector(&view->term)
          ? "An edge or a cut lies just where all lowest-order events do, as at a jet mass of 0"
          : "A jet along the beam is counted or vetoed; it needs a lower cut on pT or a cut on rapidity");
}

static fksjet_status explore_limit(probe p, fks_explorer *explorer, long most_looks, uint64_t random,
                                   fksjet_error *error) {
  fks_terrain terrain = {fks_term_dimensions(&p.view->term).total,
                         p.view->readings[FKS_AT_REAL].conditions.count,
                         false,
                         &p,
                         look,
                         window_of};
  fks_explorer_start(explorer, &terrain, random);
  fks_explore(explorer, most_looks, false);
  fks_explore_thin_niches(explorer, most_looks / 2);
  for (const fks_niche *niche = explorer->niches; niche < explorer->niches + explorer->n_niches; niche++)
    for (size_t k = 0; niche->wanted && k < sizeof DEPTHS / sizeof *DEPTHS; k++) {
      p.depth = DEPTHS[k];
      if (fks_wanted_near(explorer, &niche->at, p.depth.distance) < SHARE_AROUND)
        continue;
      p.depth = DEPTHS[0];
      return refuse(&p, &niche->at, error);
    }
  return FKSJET_OK;
}

fksjet_status fks_require_safety(fks_view *view, fks_explorer *explorer, long most_looks, uint64_t random,
                                 fksjet_error *error) {
  if (fks_is_cone_sector(&view->term.sector))
    return FKSJET_OK;
  if (!fks_emits_from_photon(&view->term))
    FKS_TRY(explore_limit((probe){view, SOFT, DEPTHS[0]}, explorer, most_looks, random, error));
  return explore_limit((probe){view, COLLINEAR, DEPTHS[0]}, explorer, most_looks, ~random, error);
}
