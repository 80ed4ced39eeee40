/* Complex arithmetic in lanes, of either precision. precise.h or rough.h has defined:
 *
 *   number, real_number   a value in each lane. The real ones have the operators of C.
 *   coefficient           a constant, which n_coefficients takes from fks_both_precisions and n_splat spreads
 *   N_SAFE_RANGE          a factor that does not lift the error of an underflow into the digits of 1
 *   n_of, n_real_of       from double precision; n_widened and n_real_widened go back
 *   n_join(x, a, b)       x a + i b, for a real x
 *   n_by_parts(a, b)      Re a Re b + i Im a Im b
 *   n_sum_of_parts(a)     Re a + Im a
 *   n_times_square(a, b)  a b^2
 *
 * and n_re, n_im, n_without_im, n_min, n_max and the likes of simd/complex.h. */
#pragma once

FKS_INLINE real_number n_norm(number a) {
  return n_sum_of_parts(n_by_parts(a, a));
}

/* A sum of products a b. Those with the two parts of a are kept apart, which halves the chains of additions.
 */
typedef struct {
  number by_re, by_im;
} n_products;

FKS_INLINE n_products n_first_product(number a, number b) {
  return (n_products){n_scale(n_re(a), b), n_scale(n_im(a), b)};
}

FKS_INLINE n_products n_next_product(n_products sum, number a, number b) {
  return (n_products){n_add_scaled(sum.by_re, n_re(a), b), n_add_scaled(sum.by_im, n_im(a), b)};
}

FKS_INLINE number n_total(n_products sum) {
  return n_join(n_splat(1), sum.by_re, sum.by_im);
}

/* The sum of a* b. */
FKS_INLINE number n_conjugate_total(n_products sum) {
  return n_join(n_splat(1), sum.by_re, n_negative(sum.by_im));
}
