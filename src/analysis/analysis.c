#include "analysis/analysis.h"

#include "analysis/conditions.h"
#include "analysis/entries.h"
#include "analysis/inclusive.h"
#include "analysis/smearing.h"
#include "simd/packs.h"

typedef struct {
  int mu_r, mu_f;
} scale_registers;

/* A program, and the registers where it leaves its results. */
typedef struct {
  fks_program program;
  int *bins; /* of each slot, counted within its histogram; a smeared one's second slots have the value */
  int *weights;
  scale_registers *scales; /* of each slot while compiling, then of each scale */
} analysis_plan;

struct fks_analysis {
  fks_analysis_layout layout;
  double *first_bins; /* of each slot's histogram */
  int n_smeared;
  fks_smearing *smearings;
  analysis_plan general;
  /* Two partons are nearly always back to back. Then they are the jets of every definition, and one
   * short program serves all of those. */
  bool has_apart;
  double merging_cosine; /* of the largest azimuthal distance at which they could merge */
  analysis_plan apart;
};

static int count_slots(const fks_histogram_card *point, int n_partons) {
  return fks_count_entries(point, n_partons) * (point->smearing > 0 ? 2 : 1);
}

static int register_of(fks_compiler *compiler, const fks_expression *expression) {
  return fks_registers_of(&compiler->builder, fks_compile_expression(compiler, NULL, expression)).first;
}

/* Returns the slot after its own. */
static int compile_point(fks_compiler *compiler, fks_histogram_card point, int first_slot,
                         analysis_plan *plan) {
  fks_entry_registers entries[FKS_MAX_ENTRIES];
  int n_entries = fks_count_entries(&point, compiler->builder.n_partons),
      n_slots = count_slots(&point, compiler->builder.n_partons);
  fks_compile_entries(compiler, &point, entries);
  for (int k = 0; k < n_slots; k++) {
    const fks_entry_registers *entry = &entries[k % n_entries];
    plan->bins[first_slot + k] = k < n_entries ? entry->bin : entry->value;
    plan->weights[first_slot + k] = entry->weight;
    plan->scales[1 + first_slot + k] = (scale_registers){entry->mu_r, entry->mu_f};
  }
  return first_slot + n_slots;
}

/* The calculation's scale comes first, and that of slot k is at k + 1. */
static fksjet_status compile_plan(fks_compiler compiler, int n_slots, fks_arena *arena, analysis_plan *plan,
                                  fksjet_error *error) {
  const fks_calculation *calculation = compiler.calculation;
  plan->bins = fks_new(arena, int, n_slots);
  plan->weights = fks_new(arena, int, n_slots);
  plan->scales = fks_new(arena, scale_registers, 1 + n_slots);
  if (!plan->bins || !plan->weights || !plan->scales)
    return fks_out_of_memory(error);
  plan->scales[0].mu_r = register_of(&compiler, &calculation->scale.mu_r);
  plan->scales[0].mu_f = register_of(&compiler, &calculation->scale.mu_f);
  for (int h = 0, slot = 0; h < calculation->n_histograms; h++)
    for (int p = 0; p < fks_count_points(&calculation->histograms[h]); p++)
      slot = compile_point(&compiler, fks_point_of(&calculation->histograms[h], p), slot, plan);
  return fks_builder_finish(&compiler.builder, arena, &plan->program, error);
}

/* Scales that the general program leaves in the same registers are one. */
static void share_scales(fks_analysis *analysis, fks_slot *slots) {
  scale_registers *scales = analysis->general.scales;
  int n_scales = 1;
  for (int slot = 0; slot < analysis->layout.n_slots; slot++) {
    scale_registers own = scales[1 + slot];
    int scale = 0;
    while (scale < n_scales && (scales[scale].mu_r != own.mu_r || scales[scale].mu_f != own.mu_f))
      scale++;
    if (scale == n_scales) {
      scales[n_scales++] = own;
      if (analysis->has_apart)
        analysis->apart.scales[scale] = analysis->apart.scales[1 + slot];
    }
    slots[slot].scale = scale;
  }
  analysis->layout.n_scales = n_scales;
}

static int count_all_slots(const fks_histogram_card *histogram, int n_partons) {
  return fks_count_points(histogram) * count_slots(histogram, n_partons);
}

/* NULL when memory runs out. */
static fks_slot *lay_out_slots(const fks_calculation *calculation, int n_partons, fks_arena *arena,
                               fks_analysis *analysis) {
  int n_slots = 0;
  for (int h = 0; h < calculation->n_histograms; h++)
    n_slots += count_all_slots(&calculation->histograms[h], n_partons);
  fks_slot *slots = fks_new(arena, fks_slot, n_slots);
  analysis->first_bins = fks_new(arena, double, n_slots);
  if (!slots || !analysis->first_bins)
    return NULL;
  analysis->layout = (fks_analysis_layout){.n_slots = n_slots, .slots = slots};
  for (int h = 0, slot = 0; h < calculation->n_histograms; h++) {
    const fks_histogram_card *histogram = &calculation->histograms[h];
    for (int k = 0; k < count_all_slots(histogram, n_partons); k++, slot++) {
      slots[slot] = (fks_slot){h, .first_bin = histogram->first_bin + k / count_slots(histogram, n_partons),
                               .n_bins = histogram->n_bins / fks_count_points(histogram)};
      analysis->first_bins[slot] = slots[slot].first_bin;
    }
    analysis->layout.has_shares |=
        histogram->smearing > 0 || histogram->entries.pairs || histogram->entries.weight.n_nodes;
  }
  return slots;
}

static bool prepare_smearing(const fks_calculation *calculation, int n_partons, fks_arena *arena,
                             fks_analysis *analysis) {
  analysis->smearings = fks_new(arena, fks_smearing, calculation->n_histograms);
  for (int h = 0, slot = 0; analysis->smearings && h < calculation->n_histograms; h++) {
    const fks_histogram_card *histogram = &calculation->histograms[h];
    if (histogram->smearing > 0 && !fks_smearing_init(&analysis->smearings[analysis->n_smeared++], histogram,
                                                      slot, fks_count_entries(histogram, n_partons), arena))
      return false;
    slot += count_all_slots(histogram, n_partons);
  }
  return analysis->smearings;
}

static const bool *find_used_definitions(const fks_calculation *calculation, fks_arena *arena) {
  bool *is_used = fks_new(arena, bool, calculation->card->n_jets);
  for (int h = 0; is_used && h < calculation->n_histograms; h++)
    if (calculation->histograms[h].jets >= 0)
      is_used[calculation->histograms[h].jets] = true;
  return is_used;
}

typedef enum { PLAIN, WITH_APART, WITH_APART_BY_HALVES } variant;

static fksjet_status compile(const fks_calculation *calculation, int n_partons, variant kind,
                             fks_arena *arena, fks_analysis **analysis, fksjet_error *error) {
  if (n_partons < 0 || n_partons > FKS_MAX_PARTONS)
    return fks_fail(error, FKSJET_BAD_INPUT, "the analysis takes 0 to %d partons, not %d", FKS_MAX_PARTONS,
                    n_partons);
  bool no_partons = n_partons == 0;
  n_partons += no_partons;
  fks_analysis *made = fks_new(arena, fks_analysis, 1);
  fks_slot *slots = made ? lay_out_slots(calculation, n_partons, arena, made) : NULL;
  fks_compiler compiler = {{.n_partons = n_partons},
                           calculation,
                           .is_used = find_used_definitions(calculation, arena),
                           .no_partons = no_partons,
                           .by_halves = kind == WITH_APART_BY_HALVES};
  if (!slots || !compiler.is_used || !prepare_smearing(calculation, n_partons, arena, made))
    return fks_out_of_memory(error);
  made->layout.has_shares |= compiler.by_halves;
  FKS_TRY(compile_plan(compiler, made->layout.n_slots, arena, &made->general, error));
  double merging_azimuth = fks_merging_azimuth(&compiler);
  if (kind != PLAIN && n_partons == 2 && merging_azimuth > 0 && merging_azimuth < M_PI) {
    made->has_apart = compiler.partons_apart = true;
    made->merging_cosine = fks_reach_of(merging_azimuth, 0).cos_r;
    FKS_TRY(compile_plan(compiler, made->layout.n_slots, arena, &made->apart, error));
  }
  share_scales(made, slots);
  *analysis = made;
  return FKSJET_OK;
}

fksjet_status fks_analysis_by_halves(const fks_calculation *calculation, int n_partons, bool by_halves,
                                     fks_arena *arena, const fks_analysis **analysis, fksjet_error *error) {
  fks_analysis *made = NULL;
  fksjet_status status =
      compile(calculation, n_partons, by_halves ? WITH_APART_BY_HALVES : WITH_APART, arena, &made, error);
  *analysis = made;
  return status;
}

fksjet_status fks_analysis_new(const fks_calculation *calculation, int n_partons, fks_arena *arena,
                               const fks_analysis **analysis, fksjet_error *error) {
  return fks_analysis_by_halves(calculation, n_partons, false, arena, analysis, error);
}

fksjet_status fks_analysis_of_histogram(const fks_calculation *calculation, int histogram, int n_partons,
                                        fks_arena *arena, const fks_analysis **analysis,
                                        fks_conditions *conditions, fksjet_error *error) {
  fks_calculation alone = *calculation;
  alone.histograms += histogram;
  alone.n_histograms = 1;
  fks_analysis *made;
  FKS_TRY(compile(&alone, n_partons, PLAIN, arena, &made, error));
  *analysis = made;
  return fks_list_conditions(&made->general.program, arena, conditions) ? FKSJET_OK
                                                                        : fks_out_of_memory(error);
}

fks_analysis_layout fks_analysis_layout_of(const fks_analysis *analysis) {
  return analysis->layout;
}

int fks_analysis_scratch_size(const fks_analysis *analysis) {
  int general = analysis->general.program.scratch_size, apart = analysis->apart.program.scratch_size;
  return (general > apart ? general : apart) / (int)sizeof(vreal);
}

/* Fewer where their registers would leave the cache. */
static int packs_at_once(const fks_analysis *analysis) {
  const int most_registers = 4096;
  int size = fks_analysis_scratch_size(analysis);
  return size * FKS_PACKS_AT_ONCE <= most_registers ? FKS_PACKS_AT_ONCE : 1 + most_registers / (size + 1);
}

int fks_analysis_scratch_size_of_packs(const fks_analysis *analysis) {
  return packs_at_once(analysis) * fks_analysis_scratch_size(analysis);
}

/* Compares signed squares, to spare the roots. */
static bool are_apart(int count, const fks_event *events, double cosine) {
  vmask near = {0};
  for (const fks_event *event = events; event < events + count; event++) {
    vmomentum a = event->partons[0], b = event->partons[1];
    vreal dot = a.x * b.x + a.y * b.y;
    near |= dot * v_abs(dot) > cosine * fabs(cosine) * p_transverse2(a) * p_transverse2(b);
  }
  return !v_any(near);
}

/* An entry of weight 0 is none. */
static void find_shares(const fks_analysis *analysis, const analysis_plan *plan, const vreal *scratch,
                        vreal *bins, vreal *shares) {
  for (int slot = 0; slot < analysis->layout.n_slots; slot++) {
    shares[slot] = v_where(bins[slot] >= 0, *fks_register_at(scratch, plan->weights[slot]));
    bins[slot] = v_select(shares[slot] != 0, bins[slot], v_splat(-1));
  }
  for (const fks_smearing *s = analysis->smearings; s < analysis->smearings + analysis->n_smeared; s++)
    for (int own = s->first_slot, other = own + s->n_entries; own < s->first_slot + s->n_entries;
         own++, other++) {
      vreal part = fks_smear(s, bins[own], *fks_register_at(scratch, plan->bins[other]), &bins[other]);
      shares[other] = v_where(bins[other] >= 0, shares[own] * part);
      shares[own] -= shares[other];
    }
}

static vmask read_results(const fks_analysis *analysis, const analysis_plan *plan, const vreal *scratch,
                          const fks_analysis_output *output) {
  vreal *bins = output->bins, *scales = output->scales;
  vreal highest = v_splat(-1);
  const int *registers = plan->bins, n_slots = analysis->layout.n_slots;
  const double *first_bins = analysis->first_bins;
#pragma GCC unroll 4
  for (int slot = 0; slot < n_slots; slot++) {
    bins[slot] = v_max(*fks_register_at(scratch, registers[slot]) + first_bins[slot], v_splat(-1));
    highest = v_max(highest, bins[slot]);
  }
  if (analysis->layout.has_shares) {
    find_shares(analysis, plan, scratch, bins, output->shares);
    highest = v_splat(-1);
    for (int slot = 0; slot < n_slots; slot++)
      highest = v_max(highest, bins[slot]);
  }
  for (int scale = 0; scale < analysis->layout.n_scales; scale++) {
    scales[2 * scale] = *fks_register_at(scratch, plan->scales[scale].mu_r);
    scales[2 * scale + 1] = *fks_register_at(scratch, plan->scales[scale].mu_f);
  }
  return highest >= 0;
}

void fks_analyse_packs(const fks_analysis *analysis, int count, const fks_event *events, vreal *scratch,
                       const fks_analysis_output *outputs, vmask *entered) {
  bool apart = analysis->has_apart && are_apart(count, events, analysis->merging_cosine);
  const analysis_plan *plan = apart ? &analysis->apart : &analysis->general;
  for (int first = 0, most = packs_at_once(analysis); first < count; first += most) {
    int now = count - first < most ? count - first : most;
    fks_program_run_packs(&plan->program, now, events + first, scratch);
    for (ptrdiff_t k = 0; k < now; k++)
      entered[first + k] |= read_results(
          analysis, plan, fks_register_at(scratch, k * plan->program.scratch_size), &outputs[first + k]);
  }
}

vmask fks_analyse(const fks_analysis *analysis, const fks_event *event, vreal *scratch, vreal *bins,
                  vreal *scales, vreal *shares) {
  vmask entered = {0};
  fks_analyse_packs(analysis, 1, event, scratch, &(fks_analysis_output){bins, scales, shares}, &entered);
  return entered;
}
