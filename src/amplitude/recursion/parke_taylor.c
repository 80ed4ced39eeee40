#include "amplitude/recursion/parke_taylor.h"

/* Of the helicity in which just these two legs are negative. */
static double sign_of(fks_polarised polarised, int i, int j) {
  return fks_helicity_sign(polarised, fks_only_leg(i) | fks_only_leg(j));
}

/* Each generator brings sqrt(2), as Tr T^a T^b = 1/2, and so does each photon. */
static vreal gluon_numerators(const fks_kinematics *kinematics, int n_gluons, const int *legs,
                              fks_polarised polarised) {
  vreal sum = {0};
  for (int j = 0; j < n_gluons; j++)
    for (int i = 0; i < j; i++) {
      vreal square = v_square(kinematics->s[legs[i]][legs[j]]);
      sum += sign_of(polarised, i, j) * square * square;
    }
  return sum * (double)(1 << n_gluons);
}

/* A photon's sum over its places among the gluons is an eikonal factor. */
static vreal quark_numerators(const fks_kinematics *kinematics, const fks_content *content, const int *legs,
                              fks_polarised polarised) {
  const vreal *quark = kinematics->s[legs[0]], *antiquark = kinematics->s[legs[1]];
  vreal sum = {0}, factor = 1 / quark[legs[1]];
  for (int leg = 2; leg < fks_content_legs(content); leg++) {
    vreal a = quark[legs[leg]], b = antiquark[legs[leg]];
    double with_quark = sign_of(polarised, 0, leg), with_antiquark = sign_of(polarised, 1, leg);
    sum += a * b * (a * (with_quark * a) + b * (with_antiquark * b));
    factor *= leg < fks_coloured_legs(content) ? v_splat(2) : 2 * quark[legs[1]] / (a * b);
  }
  return sum * factor;
}

vreal fks_parke_taylor(const fks_bg_point *point, const fks_colour_basis *basis, const int *legs,
                       fks_polarised polarised, vcomplex *amplitudes) {
  const fks_content *content = &basis->content;
  int n_coloured = fks_coloured_legs(content), n_links = n_coloured - content->n_lines;
  vcomplex inverse[FKS_MAX_LEGS][FKS_MAX_LEGS];
  for (int j = 0; j < n_coloured; j++)
    for (int i = 0; i < j; i++) {
      vcomplex bracket = w_bracket(&point->spinors[legs[i]], &point->spinors[legs[j]]);
      inverse[i][j] = c_scale(1 / point->kinematics->s[legs[i]][legs[j]], c_conjugate(bracket));
      inverse[j][i] = c_negative(inverse[i][j]);
    }
  for (int element = 0; element < basis->size; element++) {
    fks_flow flow = basis->flows[element];
    int leg = fks_flow_next(flow, 0);
    vcomplex product = inverse[0][leg];
    for (int link = 1; link < n_links; link++, leg = fks_flow_next(flow, leg))
      product = c_multiply(product, inverse[leg][fks_flow_next(flow, leg)]);
    amplitudes[element] = product;
  }
  return content->n_lines ? quark_numerators(point->kinematics, content, legs, polarised)
                          : gluon_numerators(point->kinematics, n_coloured, legs, polarised);
}
