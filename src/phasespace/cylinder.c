#include "phasespace/cylinder.h"

void fks_swap_into(fks_point *point, int place, vreal chosen) {
  vmomentum *p = point->p + FKS_FIRST_OUTGOING;
  for (int k = 0; k < place; k++) {
    vmask swap = chosen == (double)k;
    vmomentum last = p[place];
    p[place] = p_select(swap, p[k], last);
    p[k] = p_select(swap, last, p[k]);
  }
}

void fks_shuffle(const fks_space *space, fks_draws *draws, fks_point *point) {
  for (int place = space->legs.n_partons - 1; place > 0; place--) {
    vreal random = *draws->next++;
    if (!space->unshuffled)
      fks_swap_into(point, place, fks_choose(&random, place + 1));
  }
}

/* Before any adaptation, partons mostly lie this near each other in rapidity and in ln pT. With many of
 * them, even maps would hardly ever meet the cuts. */
static const double RAPIDITY_KNEE = 1, LOG_PT_KNEE = 0.1;

vreal fks_draw_rapidity(const fks_cylinder *c, int k, vreal max_mass, fks_draws *draws) {
  vreal mean = {0}, reach = v_log(2 + max_mass * max_mass / (c->pt[0] * c->pt[k]));
  for (int j = 0; j < k && !c->falling; j++)
    mean += c->y[j] * (1.0 / k);
  vreal centred = 2 * *draws->next++ - 1, magnitude = v_abs(centred);
  fks_draws side = {&magnitude, 2 * draws->weight};
  vreal distance = fks_draw_above_knee(&side, v_splat(RAPIDITY_KNEE), reach);
  draws->weight = side.weight;
  return mean + v_select(centred < 0, -distance, distance);
}

/* The nearest of the partons before k if it is within R = 1, and otherwise -1. */
static vreal neighbour_of(const fks_cylinder *c, int k) {
  vreal nearest = v_splat(1), neighbour = v_splat(-1);
  for (int j = 0; j < k; j++) {
    vreal turns = v_abs(c->phi[k] - c->phi[j]);
    turns -= 2 * v_from_index(v_to_index(0.5 * turns + 0.5));
    vreal distance2 = v_square(c->y[k] - c->y[j]) + v_square(M_PI * turns);
    neighbour = v_select(distance2 < nearest, v_splat(j), neighbour);
    nearest = v_min(distance2, nearest);
  }
  return neighbour;
}

/* Either apart from all the earlier partons, or round one of them evenly in ln R. The choice shares a
 * random number with the distance, so that one adapted map serves them all. */
void fks_draw_direction(const fks_space *space, fks_cylinder *c, int k, vreal max_mass, fks_draws *draws) {
  vreal random = *draws->next++, angle = 2 * *draws->next++, sine, cosine;
  vmask apart = fks_choose(&random, 2) == 0;
  fks_draws far = {&random, v_splat(2)};
  c->y[k] = fks_draw_rapidity(c, k, max_mass, &far);
  c->phi[k] = c->phi[k - 1] + angle - 1;

  vreal neighbour = v_select(apart, v_splat(-1), fks_choose(&random, k));
  fks_draws near = {&random, v_splat(2 * k)};
  vreal radius = fks_draw_above_knee(&near, space->kt_knee / c->pt[c->falling ? k : 0], v_splat(1));
  v_sincos_pi(angle, &sine, &cosine);
  for (int j = 0; j < k; j++) {
    c->y[k] = v_select(neighbour == (double)j, c->y[j] + radius * cosine, c->y[k]);
    c->phi[k] = v_select(neighbour == (double)j, c->phi[j] + radius * sine * M_1_PI, c->phi[k]);
  }
  draws->weight *=
      v_where(neighbour_of(c, k) == neighbour, v_select(apart, far.weight, near.weight * radius));
}

void fks_draw_ascending(const fks_space *space, int count, vreal max_mass, double factor, fks_draws *draws,
                        fks_cylinder *c) {
  int n = space->legs.n_partons;
  c->pt[0] = fks_draw_above_knee(draws, v_splat(space->kt_knee), max_mass * (1.0 / n));
  draws->weight *= c->pt[0] * factor;
  for (int k = 1; k < count; k++) {
    vreal max_log_ratio = v_log(max_mass / (c->pt[k - 1] * (double)(n - k)));
    c->pt[k] = c->pt[k - 1] * v_exp(fks_draw_above_knee(draws, v_splat(LOG_PT_KNEE), max_log_ratio));
    draws->weight *= v_square(c->pt[k]);
    fks_draw_direction(space, c, k, max_mass, draws);
  }
}

vreal fks_balance(const fks_cylinder *c, int last, fks_light_cone *legs) {
  legs[last].x = legs[last].y = v_splat(0);
  for (int k = 0; k < last; k++) {
    v_sincos_pi(c->phi[k], &legs[k].y, &legs[k].x);
    legs[last].x -= legs[k].x *= c->pt[k];
    legs[last].y -= legs[k].y *= c->pt[k];
  }
  return legs[last].x * legs[last].x + legs[last].y * legs[last].y;
}

fks_rest_frame fks_find_rest_frame(const fks_cylinder *c, int n, fks_light_cone *legs) {
  vreal all_plus = {0}, all_minus = {0};
  for (int k = 0; k < n; k++) {
    vreal forward = v_exp(c->y[k]);
    all_plus += legs[k].plus = c->pt[k] * forward;
    all_minus += legs[k].minus = c->pt[k] / forward;
  }
  vreal mass = v_sqrt(all_plus * all_minus);
  return (fks_rest_frame){mass, mass / all_plus, mass / all_minus};
}
