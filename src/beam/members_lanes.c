#include "beam/members_lanes.h"

#include "beam/pdf_lanes.h"
#include "beam/stencil_lanes.h"

typedef float full_floats __attribute__((vector_size(sizeof(vreal))));
typedef float lane_floats __attribute__((vector_size(sizeof(vreal) / 2)));

enum { FLOATS = 2 * FKS_LANES, CHAINS = 4 };
_Static_assert(FKS_MEMBER_RUN % (CHAINS * FLOATS) == 0 && FKS_MEMBER_GROUP % FKS_LANES == 0, "whole vectors");

static bool is_on_grid(const fks_pdf *pdf, double log_x, double log_mu2) {
  return log_x >= pdf->log_x.low && log_x <= pdf->log_x.high && log_mu2 >= pdf->log_q2.low &&
         log_mu2 <= pdf->log_q2.high;
}

/* A beam that follows itself is not looked up again. */
static void look_up_each(const fks_members *members, int side, double log_x, double log_mu2,
                         fks_member_densities *densities) {
  const fks_pdf *last = NULL;
  vreal xf[FKS_DENSITIES] = {0};
  for (int k = 0; k < members->padded; k++) {
    const fks_beam *beam = &fks_beams_of_member(members, k)->beam[side];
    if (beam->pdf != last)
      fks_beam_densities(beam, v_splat(log_x), v_splat(log_mu2), xf);
    last = beam->pdf;
    for (int parton = 0; parton < FKS_DENSITIES; parton++)
      densities[k / FKS_LANES].xf[parton][k % FKS_LANES] = xf[parton][0];
  }
}

FKS_INLINE void sum_rows(int n_rows, const float *const *rows, const float *weights, int size, float *sums) {
  for (int at = 0; at < size; at += CHAINS * FLOATS) {
    full_floats sum[CHAINS] = {0};
#pragma GCC unroll 16
    for (int k = 0; k < n_rows; k++)
#pragma GCC unroll 4
      for (int chain = 0; chain < CHAINS; chain++)
        sum[chain] += weights[k] * ((const full_floats *)(rows[k] + at))[chain];
#pragma GCC unroll 4
    for (int chain = 0; chain < CHAINS; chain++)
      ((full_floats *)(sums + at))[chain] = sum[chain];
  }
}

static void interpolate_table(const fks_member_table *table, long n_x, const fks_stencil *s, float *sums) {
  const float *rows[16];
  float weights[16];
  for (int k = 0; k < 16; k++) {
    rows[k] =
        table->differences + ((s->q.cell[0] - 1 + k / 4) * n_x + s->x.cell[0] - 1 + k % 4) * table->knot_size;
    weights[k] = (float)(s->q.weights[k / 4][0] * s->x.weights[k % 4][0]);
  }
  sum_rows(16, rows, weights, table->knot_size, sums);
}

static void interpolate_slice(const fks_member_table *table, const fks_stencil *s, float *sums) {
  const float *rows[4];
  float weights[4];
  for (int k = 0; k < 4; k++) {
    rows[k] = table->slice + (s->x.cell[0] - 1L + k) * table->knot_size;
    weights[k] = (float)s->x.weights[k][0];
  }
  sum_rows(4, rows, weights, table->knot_size, sums);
}

FKS_INLINE vreal widen(const float *values) {
#if FKS_LANES == 8 /* GCC 12 would convert each half by itself */
  return _mm512_cvtps_pd(*(const lane_floats *)values);
#elif FKS_LANES == 4
  return _mm256_cvtps_pd(*(const lane_floats *)values);
#else
  return __builtin_convertvector(*(const lane_floats *)values, vreal);
#endif
}

static void add_up(const fks_members *members, int side, const double *nominal, const float *differences,
                   fks_member_densities *densities) {
  const fks_member_table *table = &members->tables[side];
  const fks_beam *beam = &members->nominal->beam[side];
  int n_groups = members->padded / FKS_LANES, first = table->first / FKS_LANES, end = table->end / FKS_LANES;
  for (int index = 0; index < FKS_DENSITIES; index++) {
    int parton = beam->conjugate ? FKS_DENSITIES - 1 - index : index, column = table->column[parton],
        group = 0;
    vreal base = v_splat(nominal[beam->pdf->column[parton]]), least = v_splat(beam->pdf->floor);
    vreal unvaried = column == FKS_PDF_ABSENT ? base : v_max(least, base);
    if (column != FKS_PDF_ABSENT) {
      const float *difference = differences + (long)column * (table->end - table->first);
      for (; group < first; group++)
        densities[group].xf[index] = unvaried;
      for (; group < end; group++, difference += FKS_LANES)
        densities[group].xf[index] = v_max(least, base + widen(difference));
    }
    for (; group < n_groups; group++)
      densities[group].xf[index] = unvaried;
  }
  for (int group = 0; beam->exchanged_share != 0 && group < n_groups; group++)
    fks_exchange_isospin(beam->exchanged_share, densities[group].xf);
}

void fks_members_densities(const fks_members *members, int side, double log_x, double log_mu2, float *scratch,
                           fks_member_densities *densities) {
  const fks_pdf *pdf = members->nominal->beam[side].pdf;
  const fks_member_table *table = &members->tables[side];
  if (!table->differences || !is_on_grid(pdf, log_x, log_mu2)) {
    look_up_each(members, side, log_x, log_mu2, densities);
    return;
  }
  fks_stencil stencil;
  fks_stencil_at(pdf, v_splat(log_x), v_splat(log_mu2), &stencil);
  double nominal[FKS_PDF_MAX_COLUMNS + 1] = {0};
  for (int first = 0; first < pdf->n_columns; first += FKS_LANES) {
    vreal columns = fks_sum_stencil(pdf->blocks[first / FKS_PDF_ROW] + first % FKS_PDF_ROW, pdf, &stencil.x,
                                    &stencil.q, 0);
    memcpy(nominal + first, &columns, sizeof columns);
  }
  if (table->slice && fabs(log_mu2 - table->log_mu2_of_slice) <= FKS_KNOT_ROUNDING)
    interpolate_slice(table, &stencil, scratch);
  else
    interpolate_table(table, pdf->log_x.n_cells + 1L, &stencil, scratch);
  add_up(members, side, nominal, scratch, densities);
}
