/* SU(3) tensors as sums of colour flows (Maltoni, Paul, Stelzer, Willenbrock, hep-ph/0209271).
 *
 * A flow is a product of Kronecker deltas. Each leads from a quark or a gluon to the next gluon or
 * an antiquark, so that q -> 1 -> 2 -> qbar stands for (T^1 T^2)_{q qbar}, with Tr T^a T^b = 1/2.
 * The colour of an off-shell current is a row, a column or a matrix, whose free indices are the
 * leg FKS_OPEN_LEG. */
#pragma once

#include <stdint.h>

#include "amplitude/recursion/content.h"

enum {
  FKS_NO_LEG = -1,
  FKS_OPEN_LEG = FKS_MAX_LEGS,
  FKS_MAX_FLOWS = 120, /* enough for any diagram of eight legs, and for any current of five */
};
_Static_assert(FKS_MAX_FLOWS >= 1 << (FKS_MAX_LEGS - 2), "each vertex of a diagram may double its flows");
_Static_assert(FKS_MAX_FLOWS >= FKS_FACTORIAL(FKS_MAX_LEGS / 2 + 1),
               "a current has a flow for each ordering");
_Static_assert(FKS_OPEN_LEG < 15, "a flow has four bits for each leg");

/* Coefficients are small integers over powers of N, so that anything below this is a cancellation. */
#define FKS_COLOUR_ROUNDING 1e-10

/* Four bits for each leg. Starts as 0, with no links. */
typedef uint64_t fks_flow;

static inline int fks_flow_next(fks_flow flow, int leg) {
  return (int)(flow >> 4 * leg & 15) - 1;
}

/* The flow with the link from `leg` led to `next` instead. */
static inline fks_flow fks_flow_linked(fks_flow flow, int leg, int next) {
  return (flow & ~((fks_flow)15 << 4 * leg)) | (fks_flow)(next + 1) << 4 * leg;
}

/* The flow of a closed tensor with each leg i renamed to names[i]. */
fks_flow fks_flow_renamed(fks_flow flow, const int *names);

typedef struct {
  int n_terms; /* each with its own flow, and a coefficient that is not 0 */
  fks_flow flows[FKS_MAX_FLOWS];
  double coefficients[FKS_MAX_FLOWS];
} fks_colour;

/* The colour of one external leg as a current; the unit matrix for a boson. */
fks_colour fks_colour_of_leg(const fks_content *content, int leg);

double fks_colour_coefficient(const fks_colour *colour, fks_flow flow);

/* sum += factor * term */
void fks_colour_add(fks_colour *sum, double factor, const fks_colour *term);

/* The matrix product a b. */
fks_colour fks_colour_product(const fks_colour *a, const fks_colour *b);

fks_colour fks_colour_commutator(const fks_colour *a, const fks_colour *b);

/* The traceless matrix that a quark and an antiquark current make. */
fks_colour fks_colour_of_pair(const fks_colour *quark, const fks_colour *antiquark);

/* Closes a matrix. A tensor that is closed already stays as it is. */
fks_colour fks_colour_trace(const fks_colour *matrix);

/* Remembers its overlaps with single flows, which the tensors of many gluons ask for again and again.
 * Too large for the stack. */
enum { FKS_BRA_HASH_BITS = 16 };
typedef struct {
  fks_colour colour;
  struct fks_known_overlap {
    fks_flow flow;
    double value;
  } known[1 << FKS_BRA_HASH_BITS];
} fks_bra;

/* The bra of a closed tensor: its gluons summed with T^a_ij T^a_kl = (d_il d_kj - d_ij d_kl / N) / 2. */
void fks_bra_init(fks_bra *bra, const fks_content *content, const fks_colour *ket);

/* <bra|ket>, summed over all colours. */
double fks_colour_overlap(fks_bra *bra, const fks_colour *ket);

/* <bra| T_i.T_j |ket> for two different coloured legs. */
double fks_colour_correlation(const fks_content *content, fks_bra *bra, int i, int j, const fks_colour *ket);
