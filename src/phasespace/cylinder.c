#include "phasespace/cylinder.h"

void fks_swap_into(fks_point *point, int place, vreal chosen) {
  vmomentum *p = point->p + FKS_FIRST_OUTGOING, leaving = p[place], coming = leaving;
  for (int k = 0; k < place; k++) {
    vmask swap = chosen == (double)k;
    coming = p_select(swap, p[k], coming);
    p[k] = p_select(swap, leaving, p[k]);
  }
  p[place] = coming;
}

void fks_shuffle(const fks_space *space, int count, fks_draft *d) {
  for (int place = space->legs.n_partons - 1; place > 0; place--)
    FKS_FOR_EACH_PACK (k, count) {
      vreal random = *d[k].draws.next++;
      if (!space->unshuffled)
        fks_swap_into(d[k].point, place, fks_choose(&random, place + 1));
    }
}

/* 2 (2 pi)^(3 + n) / (16 pi^3)^n. */
double fks_cylinder_factor(int n, int n_partons) {
  double factor = 16 * M_PI * M_PI * M_PI;
  for (int k = 1; k <= n; k++)
    factor *= (k <= n_partons ? k : 1) * (1 / (8 * M_PI * M_PI));
  return factor;
}

void fks_start_cylinders(bool falling, int count, const fks_draft *d, fks_cylinder *c) {
  FKS_FOR_EACH_PACK (k, count) {
    c[k].falling = falling;
    c[k].max_mass = d[k].max_mass;
    c[k].y[0] = v_splat(0);
    c[k].phi[0] = 2 * d[k].azimuth;
  }
}

/* Before any adaptation, partons mostly lie this near each other in rapidity and in ln pT. With many of
 * them, even maps would hardly ever meet the cuts. */
static const double RAPIDITY_KNEE = 1, LOG_PT_KNEE = 0.1;

/* From each draw's random number, which gives the side too. Leaves the Jacobian there. */
static void place_in_rapidity(int leg, int count, fks_knee_draw *draws, fks_cylinder *c) {
  vreal centred[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    centred[k] = 2 * draws[k].random - 1;
    draws[k].random = v_abs(centred[k]);
    draws[k].knee = v_splat(RAPIDITY_KNEE);
    draws[k].high = v_log(2 + v_square(c[k].max_mass) / (c[k].pt[0] * c[k].pt[leg]));
  }
  fks_draw_above_knees(count, draws);
  FKS_FOR_EACH_PACK (k, count) {
    vreal sum = {0};
    for (int j = 1; j < leg && !c->falling; j++)
      sum += c[k].y[j];
    c[k].y[leg] = sum * (1.0 / leg) + v_flip_sign(draws[k].value, centred[k]);
    draws[k].jacobian *= 2;
  }
}

void fks_draw_rapidity(int leg, int count, fks_draft *d, fks_cylinder *c) {
  fks_knee_draw distance[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count)
    distance[k].random = *d[k].draws.next++;
  place_in_rapidity(leg, count, distance, c);
  FKS_FOR_EACH_PACK (k, count)
    d[k].draws.weight *= distance[k].jacobian;
}

/* The nearest of the partons before k if it is within R = 1, and otherwise -1. */
static vreal neighbour_of(const fks_cylinder *c, int k) {
  vreal nearest = v_splat(1), neighbour = v_splat(-1);
  for (int j = 0; j < k; j++) {
    vreal turns = c->phi[k] - c->phi[j];
    turns -= 2 * (0.5 * turns + FKS_ROUNDER - FKS_ROUNDER);
    vreal distance2 = v_square(c->y[k] - c->y[j]) + v_square(M_PI * turns);
    neighbour = v_select(distance2 < nearest, v_splat(j), neighbour);
    nearest = v_min(distance2, nearest);
  }
  return neighbour;
}

/* Either apart from all the earlier partons, or round one of them evenly in ln R. The choice shares a
 * random number with the distance, so that one adapted map serves them all. */
void fks_draw_direction(const fks_space *space, int leg, int count, fks_draft *d, fks_cylinder *c) {
  fks_knee_draw far[FKS_PACKS_AT_ONCE], near[FKS_PACKS_AT_ONCE];
  vreal neighbour[FKS_PACKS_AT_ONCE], angle[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    vreal random = *d[k].draws.next++;
    angle[k] = 2 * *d[k].draws.next++;
    vmask apart = fks_choose(&random, 2) == 0;
    far[k].random = random;
    neighbour[k] = v_select(apart, v_splat(-1), fks_choose(&random, leg));
    near[k] = (fks_knee_draw){random, space->kt_knee / c[k].pt[c->falling ? leg : 0], .high = v_splat(1)};
  }
  place_in_rapidity(leg, count, far, c);
  fks_draw_above_knees(count, near);
  FKS_FOR_EACH_PACK (k, count) {
    vreal radius = near[k].value, sine, cosine, y = c[k].y[leg], phi = c[k].phi[leg - 1] + angle[k] - 1;
    v_sincos_pi(angle[k], &sine, &cosine);
    for (int j = 0; j < leg; j++) {
      y = v_select(neighbour[k] == (double)j, c[k].y[j] + radius * cosine, y);
      phi = v_select(neighbour[k] == (double)j, c[k].phi[j] + radius * M_1_PI * sine, phi);
    }
    c[k].y[leg] = y;
    c[k].phi[leg] = phi;
  }
  FKS_FOR_EACH_PACK (k, count) {
    vreal jacobian =
        v_select(neighbour[k] < 0, far[k].jacobian, near[k].jacobian * near[k].value * (double)leg);
    d[k].draws.weight *= v_where(neighbour_of(&c[k], leg) == neighbour[k], 2 * jacobian);
  }
}

void fks_draw_ascending(const fks_space *space, int n, int count, fks_draft *d, fks_cylinder *c) {
  int n_partons = space->legs.n_partons;
  fks_knee_draw draws[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count)
    draws[k] = fks_next_above_knee(&d[k], v_splat(space->kt_knee), d[k].max_mass * (1.0 / n_partons));
  fks_draw_above_knees(count, draws);
  FKS_FOR_EACH_PACK (k, count) {
    c[k].pt[0] = draws[k].value;
    d[k].draws.weight *= draws[k].jacobian * c[k].pt[0];
  }
  for (int leg = 1; leg < n; leg++) {
    FKS_FOR_EACH_PACK (k, count) {
      vreal max_log_ratio = v_log(d[k].max_mass / (c[k].pt[leg - 1] * (double)(n_partons - leg)));
      draws[k] = fks_next_above_knee(&d[k], v_splat(LOG_PT_KNEE), max_log_ratio);
    }
    fks_draw_above_knees(count, draws);
    FKS_FOR_EACH_PACK (k, count) {
      c[k].pt[leg] = c[k].pt[leg - 1] * v_exp(draws[k].value);
      d[k].draws.weight *= draws[k].jacobian * v_square(c[k].pt[leg]);
    }
    fks_draw_direction(space, leg, count, d, c);
  }
}

void fks_balance(int last, int count, fks_cylinder *c) {
  FKS_FOR_EACH_PACK (k, count) {
    vreal x = {0}, y = {0}, sine, cosine;
    for (int leg = 0; leg < last; leg++) {
      v_sincos_pi(c[k].phi[leg], &sine, &cosine);
      x -= c[k].p[leg].x = cosine * c[k].pt[leg];
      y -= c[k].p[leg].y = sine * c[k].pt[leg];
    }
    c[k].p[last].x = x;
    c[k].p[last].y = y;
  }
  FKS_FOR_EACH_PACK (k, count)
    c[k].pt[last] = v_sqrt(v_square(c[k].p[last].x) + v_square(c[k].p[last].y));
}

/* The first leg's rapidity is 0. */
void fks_bring_to_rest(int n, int count, fks_draft *d, fks_cylinder *c) {
  FKS_FOR_EACH_PACK (k, count) {
    c[k].p[0].plus = c[k].p[0].minus = c[k].pt[0];
    for (int leg = 1; leg < n; leg++) {
      vreal forward = v_exp(c[k].y[leg]);
      c[k].p[leg].plus = c[k].pt[leg] * forward;
      c[k].p[leg].minus = c[k].pt[leg] / forward;
    }
  }
  FKS_FOR_EACH_PACK (k, count) {
    vreal plus = {0}, minus = {0};
    for (int leg = 0; leg < n; leg++) {
      plus += c[k].p[leg].plus;
      minus += c[k].p[leg].minus;
    }
    vreal mass = v_sqrt(plus * minus), inverse = 1 / (plus * minus);
    for (int leg = 0; leg < n; leg++) {
      c[k].p[leg].plus *= mass * (minus * inverse);
      c[k].p[leg].minus *= mass * (plus * inverse);
    }
    d[k].frame->mass = mass;
    d[k].draws.weight = v_where(mass < d[k].max_mass, d[k].draws.weight * inverse);
  }
}
