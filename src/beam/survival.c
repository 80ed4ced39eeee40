/* Lengths are in fm, and masses in 1 / fm. What is integrated is 1 - S, which converges at large b. */
#include "beam/survival.h"

#include <math.h>

#include "beam/bessel.h"
#include "beam/curve.h"

enum { KNOTS = FKS_SURVIVAL_KNOTS, PANEL_NODES = 8, RING_NODES = 40 };

/* Panels double in width from this one, which resolves the steepest field, exp(-m b). */
static const double first_panel = 0.05;

/* In units of R1 + R2. The share of the overlap beyond a distance falls as its inverse square. */
static const double farthest_overlap = 1e3;

/* Arguments of the Bessel functions. Beyond the largest, a field's square is taken for 0. */
static const double smallest_argument = 1e-25, largest_argument = 300;

typedef struct {
  int n;
  double t[RING_NODES], weight[RING_NODES];
} rule;

/* Gauss-Legendre on (0, 1), by Newton's method on the three-term recurrence. */
static rule gauss_rule(int n) {
  rule r = {.n = n};
  for (int i = 0; i < n; i++) {
    double x = cos(M_PI * (i + 0.75) / (n + 0.5)), slope = 0;
    for (int iteration = 0; iteration < 6; iteration++) {
      double p = x, before = 1;
      for (int k = 2; k <= n; k++) {
        double next = ((2 * k - 1) * x * p - (k - 1) * before) / k;
        before = p;
        p = next;
      }
      slope = n * (x * p - before) / (x * x - 1);
      x -= p / slope;
    }
    r.t[i] = (1 - x) / 2;
    r.weight[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return r;
}

typedef struct {
  bool proton;
  double radius, nearest; /* of the hadron, and of its photons */
  double omega[KNOTS];    /* y m: the inverse range of the field */
} source;

typedef struct {
  fks_curve k0, x_k1; /* e^x K0 and e^x x K1, against ln x */
  rule panel, ring;
  source outer, inner;
} geometry;

static source source_of(const fks_flux *flux) {
  bool proton = flux->kind == FKS_FLUX_PROTON;
  source s = {.proton = proton,
              .radius = proton ? fks_nucleon_radius() : flux->radius,
              .nearest = proton ? 0 : flux->radius};
  for (int k = 0; k < KNOTS; k++)
    s.omega[k] =
        exp(-expm1(k * FKS_SURVIVAL_STEP)) * (proton ? FKS_PROTON_MASS : FKS_ATOMIC_MASS_UNIT) / FKS_HBAR_C;
  return s;
}

static double scaled_k0(const void *context, int piece, double log_x) {
  (void)context, (void)piece;
  return fks_bessel_k(exp(log_x)).k0;
}

static double scaled_x_k1(const void *context, int piece, double log_x) {
  (void)context, (void)piece;
  fks_scaled_bessel k = fks_bessel_k(exp(log_x));
  return exp(log_x) * (k.k0 + k.k1_less_k0);
}

static fksjet_status fit_bessel(double (*scaled)(const void *, int, double), fks_arena *arena,
                                fks_curve *curve, fksjet_error *error) {
  const double range[] = {log(smallest_argument), log(largest_argument)};
  return fks_curve_fit(&(fks_piecewise){scaled, NULL, 1, range, "a Bessel function"}, 1e-8, 0, arena, curve,
                       error);
}

static double bessel(const fks_curve *scaled, double x) {
  return x < largest_argument ? exp(-x) * fks_curve_value(scaled, log(x)) : 0;
}

/* b n(y, b), up to a factor: n is the square of the field int dk k^2 J1(k b) F(t) / t, t = k^2 + omega^2.
 * For a dipole F / t = 1 / t - 1 / (t + L) - L / (t + L)^2, and a point charge has the first term alone. */
static double photons_at(const geometry *g, const source *s, int knot, double b) {
  double omega = s->omega[knot], b_field = bessel(&g->x_k1, omega * b);
  if (s->proton) {
    double dipole = FKS_DIPOLE_MASS2 / (FKS_HBAR_C * FKS_HBAR_C), x = b * sqrt(omega * omega + dipole);
    b_field -= bessel(&g->x_k1, x) + dipole * b * b / 2 * bessel(&g->k0, x);
  }
  return b_field * b_field / b;
}

typedef struct {
  double b, weight;
} node;

/* The i-th of the nodes that lead outward from a source. */
static node radial_node(const geometry *g, const source *s, int i) {
  double width = ldexp(first_panel, i / PANEL_NODES);
  return (node){s->nearest + width - first_panel + width * g->panel.t[i % PANEL_NODES],
                width * g->panel.weight[i % PANEL_NODES]};
}

static double all_photons(const geometry *g, const source *s, int knot) {
  double sum = 0;
  node at;
  for (int i = 0; (at = radial_node(g, s, i)).b * s->omega[knot] < largest_argument; i++)
    sum += at.weight * photons_at(g, s, knot, at.b);
  return sum;
}

/* Adds the inner source's photons from low to high, times the share of azimuths at which the hadrons touch.
 * That share has a square root at either end, which b = low + (high - low) sin^2 takes out. */
static void add_ring(const geometry *g, double outer_b, double low, double high, double touching[KNOTS]) {
  double reach = g->outer.radius + g->inner.radius;
  for (int i = 0; i < g->ring.n && low < high; i++) {
    double angle = M_PI * g->ring.t[i], b = low + (high - low) * (1 - cos(angle)) / 2;
    double cosine = (outer_b * outer_b + b * b - reach * reach) / (2 * outer_b * b);
    double weight = g->ring.weight[i] * (high - low) / 2 * sin(angle) * acos(fmax(-1, fmin(1, cosine)));
    for (int k = 0; k < KNOTS; k++)
      touching[k] += weight * photons_at(g, &g->inner, k, b);
  }
}

/* overlap[i][j] has the outer source at knot i, and the inner one at j. */
static void integrate_overlap(const geometry *g, double overlap[KNOTS][KNOTS]) {
  double reach = g->outer.radius + g->inner.radius;
  node at;
  for (int n = 0; (at = radial_node(g, &g->outer, n)).b < farthest_overlap * reach; n++) {
    double touching[KNOTS] = {0};
    add_ring(g, at.b, g->inner.nearest, reach - at.b, touching);
    add_ring(g, at.b, fmax(g->inner.nearest, fabs(reach - at.b)), reach + at.b, touching);
    for (int i = 0; i < KNOTS; i++) {
      double weight = at.weight * photons_at(g, &g->outer, i, at.b);
      for (int j = 0; j < KNOTS; j++)
        overlap[i][j] += weight * touching[j];
    }
  }
}

static fksjet_status tabulate(const fks_card *card, fks_arena *scratch, fks_survival *table,
                              fksjet_error *error) {
  /* The outer nodes are fine enough for a proton's core. */
  int outer_side = card->beams[1].flux.kind == FKS_FLUX_PROTON;
  geometry g = {.panel = gauss_rule(PANEL_NODES),
                .ring = gauss_rule(RING_NODES),
                .outer = source_of(&card->beams[outer_side].flux),
                .inner = source_of(&card->beams[!outer_side].flux)};
  FKS_TRY(fit_bessel(scaled_k0, scratch, &g.k0, error));
  FKS_TRY(fit_bessel(scaled_x_k1, scratch, &g.x_k1, error));
  fks_survival *overlap = fks_new(scratch, fks_survival, 1);
  if (!overlap)
    return fks_out_of_memory(error);
  integrate_overlap(&g, overlap->at);
  double inner[KNOTS];
  for (int j = 0; j < KNOTS; j++)
    inner[j] = all_photons(&g, &g.inner, j);
  for (int i = 0; i < KNOTS; i++) {
    double outer = all_photons(&g, &g.outer, i);
    for (int j = 0; j < KNOTS; j++)
      *(outer_side ? &table->at[j][i] : &table->at[i][j]) =
          outer * inner[j] > 0 ? 1 - overlap->at[i][j] / (outer * inner[j]) : 0;
  }
  return FKSJET_OK;
}

fksjet_status fks_survival_tabulate(const fks_card *card, fks_arena *arena, const fks_survival **survival,
                                    fksjet_error *error) {
  *survival = NULL;
  if (!card->two_photon_geometry)
    return FKSJET_OK;
  fks_survival *table = fks_new(arena, fks_survival, 1);
  if (!table)
    return fks_out_of_memory(error);
  *survival = table;
  fks_arena scratch = {0};
  fksjet_status status = tabulate(card, &scratch, table, error);
  fks_arena_release(&scratch);
  return status;
}
