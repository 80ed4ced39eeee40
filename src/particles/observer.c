#include "particles/observer.h"

#include <string.h>

#include "card/variables.h"

static bool is_of_whole_event(fks_variable variable) {
  return variable.kind == FKS_VAR_HT || variable.kind == FKS_VAR_THRUST_T;
}

static bool is_shape(fks_variable variable) {
  return fks_is_of_current(variable.kind) || variable.kind >= FKS_VAR_THRUST;
}

static bool looks_inside_jets(const fks_expression *expression) {
  for (const fks_node *node = expression->nodes; node < expression->nodes + expression->n_nodes; node++)
    if (node->operation == FKS_OP_SUM_CONSTITUENTS ||
        (node->operation == FKS_OP_VARIABLE && fks_is_groomed(node->variable.kind)))
      return true;
  return false;
}

static fksjet_status refuse(const char *place, const char *reason, fksjet_error *error) {
  return fks_fail(error, FKSJET_BAD_INPUT, "%s: %s", place, reason);
}

static const char inside_jets[] = "the insides of jets are not available for particles; analyse the showered "
                                  "events with a program of your own";

/* A scale does not matter here, but for the jets that it names. */
static fksjet_status check_expression(fks_particle_observer *observer, const fks_expression *expression,
                                      bool is_scale, fksjet_error *error) {
  observer->needs_shapes |= fks_has_variable(expression, is_shape);
  if (!is_scale && fks_has_variable(expression, is_of_whole_event))
    return refuse(expression->place,
                  "ht and thrust_t are of the few hard partons, and of particles they would count the beams' "
                  "remnants too; use jets, as in sum_jets(pt)",
                  error);
  return looks_inside_jets(expression) ? refuse(expression->place, inside_jets, error) : FKSJET_OK;
}

static fksjet_status check_definition(fks_particle_observer *observer, const fks_jet_card *definition,
                                      fksjet_error *error) {
  if (!fks_clusters_particles(definition))
    return refuse(definition->place,
                  "the cones are written for a few partons; particles need an algorithm that merges pairs, "
                  "such as antikt",
                  error);
  FKS_TRY(check_expression(observer, &definition->keep, false, error));
  return check_expression(observer, &definition->rank, false, error);
}

static fksjet_status check_point(fks_particle_observer *observer, fks_histogram_card point,
                                 fksjet_error *error) {
  const fks_calculation *calculation = observer->calculation;
  if (point.entries.constituents || point.entries.pairs == FKS_PAIRS_OF_CONSTITUENTS)
    return refuse(point.place, inside_jets, error);
  if (point.entries.pairs == FKS_PAIRS_OF_PARTONS &&
      calculation->processes->frame != FKS_FRAME_CENTRE_OF_MASS)
    return refuse(point.place, "pairs of all particles would include the beams' remnants; use pairs of jets",
                  error);
  fks_expression_list list = fks_expressions_of(&point);
  for (const fks_expression **e = list.items; *e; e++)
    FKS_TRY(check_expression(observer, *e, *e == &point.scale.mu_r || *e == &point.scale.mu_f, error));
  return point.jets < 0 ? FKSJET_OK : check_definition(observer, &calculation->card->jets[point.jets], error);
}

static fksjet_status check_process(const fks_calculation *calculation, fksjet_error *error) {
  const fks_process *process = calculation->processes;
  if (calculation->card->n_processes > 1)
    return refuse(calculation->place, "particles come from one process, and this card has several", error);
  for (int side = 0; side < 2; side++)
    if (process->sources[side].is_photon || process->sources[side].has_flux)
      return refuse(calculation->place, "particles do not tell the energy of a photon or pomeron in a beam",
                    error);
  return process->legs.photons
             ? refuse(calculation->place, "the isolation of photons is not available for particles", error)
             : FKSJET_OK;
}

fksjet_status fks_particle_observer_init(fks_particle_observer *observer, const fks_card *card,
                                         const fks_filler_methods *methods, fks_arena *arena,
                                         fksjet_error *error) {
  fks_calculations calculations;
  FKS_TRY(fks_list_calculations(card, arena, &calculations, error));
  const fks_calculation *calculation = calculations.items;
  *observer = (fks_particle_observer){calculation, methods, .arena = arena};
  FKS_TRY(check_process(calculation, error));
  for (int h = 0; h < calculation->n_histograms; h++)
    for (int p = 0; p < fks_count_points(&calculation->histograms[h]); p++)
      FKS_TRY(check_point(observer, fks_point_of(&calculation->histograms[h], p), error));
  observer->filler = methods->new_filler(calculation, arena);
  return observer->filler ? FKSJET_OK : fks_out_of_memory(error);
}

static bool make_room(fks_particle_observer *o, int count) {
  if (count <= o->capacity)
    return true;
  o->in_laboratory = fks_new(o->arena, fks_four_vector, 2 * count);
  o->in_frame = fks_new(o->arena, fks_four_vector, 2 * count);
  o->jets = fks_new(o->arena, fks_four_vector, 2 * count);
  o->protojets = fks_new(o->arena, fks_protojet, 2 * count);
  o->keys = fks_new(o->arena, double, 2 * count);
  o->capacity = o->in_laboratory && o->in_frame && o->jets && o->protojets && o->keys ? 2 * count : 0;
  return o->capacity > 0;
}

static void find_shapes(const fks_particle_observer *o, fks_particle_event *event) {
  if (o->calculation->processes->frame != FKS_FRAME_BREIT) {
    fks_find_annihilation_shapes(event->particles, o->protojets, event->shapes);
    return;
  }
  fks_particles current = {0, o->jets};
  for (int k = 0; k < event->particles.count; k++)
    if (event->setting.hadron_sign * event->particles.at[k].z < 0)
      current.at[current.count++] = event->particles.at[k];
  fks_find_current_shapes(current, sqrt(event->setting.q2), event->shapes);
}

static fksjet_status find_kept_jets(const fks_particle_observer *o, int d, const fks_particle_event *event,
                                    fks_particles *kept, fksjet_error *error) {
  const fks_jet_card *definition = &o->calculation->card->jets[d];
  const fks_process *process = o->calculation->processes;
  fks_particles particles = event->particles;
  if (process->frame == FKS_FRAME_BREIT && !definition->breit_frame)
    particles.at = o->in_laboratory + fks_count_leptons(process);
  *kept = (fks_particles){
      fks_cluster_particles(definition, event->setting.hadron_sign, particles, o->protojets, o->jets),
      o->jets};
  return o->methods->select(o->filler, d, event, kept, o->keys, error);
}

/* The histograms of one jet definition, or with -1 those that have none. */
static fksjet_status fill_histograms(const fks_particle_observer *o, int d, const fks_particle_event *event,
                                     double *bins, fksjet_error *error) {
  fks_particles kept = {0};
  for (int h = 0; h < o->calculation->n_histograms; h++) {
    if (o->calculation->histograms[h].jets != d)
      continue;
    if (d >= 0 && !kept.at)
      FKS_TRY(find_kept_jets(o, d, event, &kept, error));
    FKS_TRY(o->methods->fill(o->filler, h, event, kept, bins, error));
  }
  return FKSJET_OK;
}

static fksjet_status take_momenta(fks_particle_observer *o, const double *momenta, int count,
                                  fksjet_error *error) {
  if (!make_room(o, count + 1))
    return fks_out_of_memory(error);
  for (int k = 0; k < count; k++, momenta += 4) {
    fks_four_vector p = o->in_laboratory[k] =
        (fks_four_vector){momenta[0], momenta[1], momenta[2], momenta[3]};
    if (!(p.e > 0 && isfinite(p.e) && fks_space_length(p) < 1.001 * p.e))
      return fks_fail(error, FKSJET_BAD_INPUT,
                      "particle %d: (%g, %g, %g, %g) is not a particle's E, px, py, pz", k, p.e, p.x, p.y,
                      p.z);
  }
  return FKSJET_OK;
}

fksjet_status fks_observe_particles(fks_particle_observer *observer, const double *momenta, int count,
                                    double *bins, fksjet_error *error) {
  const fks_calculation *calculation = observer->calculation;
  int n_leptons = fks_count_leptons(calculation->processes);
  if (count < n_leptons)
    return fks_fail(error, FKSJET_BAD_INPUT, "an event of this process starts with its %d leptons",
                    n_leptons);
  FKS_TRY(take_momenta(observer, momenta, count, error));
  fks_particle_event event = {.particles = {count - n_leptons, observer->in_frame}};
  if (!fks_find_setting(calculation->processes, observer->in_laboratory, &event.setting))
    return fks_fail(error, FKSJET_BAD_INPUT, "particle 0 is not a scattered lepton of these beams");
  for (int k = 0; k < event.particles.count; k++)
    event.particles.at[k] = fks_seen_in(&event.setting, observer->in_laboratory[n_leptons + k]);
  if (observer->needs_shapes)
    find_shapes(observer, &event);
  memset(bins, 0, (size_t)calculation->n_bins * sizeof *bins);
  for (int d = -1; d < calculation->card->n_jets; d++)
    FKS_TRY(fill_histograms(observer, d, &event, bins, error));
  return FKSJET_OK;
}
