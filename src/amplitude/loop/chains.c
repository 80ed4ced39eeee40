/* The loop diagrams. In the background-field gauge a vector meets the loop's particle with a form
 * (q + r).A, which ignores its spin, plus a spin term, which ignores q. So a chain is a sum over the choices
 * of one or the other: the forms contract the tensor integral, and the spin terms multiply one another. */
#include "amplitude/loop/evaluation.h"

enum {
  MOST_LEAVES = 1 << (FKS_LOOP_MAX_LEGS - 1),
  MOST_CONTRACTED = 126, /* monomials of rank five */
};

/* A linear form in q, or a tensor of rank one: the constant, then the four components. */
typedef struct {
  vcomplex c[5];
} linear;

/* The loop's particle, for each state that it may have where the loop is cut. */
typedef union {
  vvector gluon[4];
  vspinor quark[2];
} spin_state;

typedef struct {
  const fks_loop_evaluation *e;
  const fks_chain *chain;
  int last; /* the place of the closing vertex */
  linear *next_leaf;
  vreal direction;
  linear forms[FKS_LOOP_MAX_LEGS - 1];
  vbispinor quark_spins[FKS_LOOP_MAX_LEGS - 1];
  linear leaves[MOST_LEAVES]; /* the integral after each choice */

  /* What the last vertex multiplies, summed over the choices. In a closed loop that is its form and its
   * field strength; in an open one its fermion, or the fermion and the vector of a contact term. */
  linear by_form;
  vstrength by_strength;
  vspinor by_fermion;
  vvector by_contact[2];
} chain_run;

static linear form_of(const chain_run *run, const fks_loop_vertex *vertex) {
  const vvector *a = &run->e->currents[vertex->first].vector;
  linear form = {{c_scale(run->direction, f_real_dot(run->e->momenta->momenta[vertex->offset], a))}};
#pragma GCC unroll 6
  for (int mu = 0; mu < 4; mu++)
    form.c[1 + mu] = c_scale(mu ? -run->direction : run->direction, a->c[mu]);
  return form;
}

/* The integrals are real until a form has met them. */
typedef struct {
  union {
    const vreal *real;
    const vcomplex *complex;
  };
  bool is_complex;
} tensor;

FKS_INLINE vcomplex component(tensor t, int m) {
  return t.is_complex ? t.complex[m] : (vcomplex){.re = t.real[m]};
}

FKS_INLINE void contract(const chain_run *run, linear form, tensor t, int count, vcomplex *result) {
  const uint8_t(*raised)[4] = run->e->program->topologies.monomials.times[1];
  for (int m = 0; m < count && !t.is_complex; m++) {
    vcomplex sum = c_scale(t.real[m], form.c[0]);
#pragma GCC unroll 6
    for (int mu = 0; mu < 4; mu++)
      sum = c_add_scaled(sum, t.real[raised[m][mu]], form.c[1 + mu]);
    result[m] = sum;
  }
  for (int m = 0; m < count && t.is_complex; m++) {
    vcomplex sum = c_multiply(t.complex[m], form.c[0]);
#pragma GCC unroll 6
    for (int mu = 0; mu < 4; mu++)
      sum = c_add_product(sum, t.complex[raised[m][mu]], form.c[1 + mu]);
    result[m] = sum;
  }
}

static void find_leaves(chain_run *run, int place, tensor t, int rank) {
  vcomplex contracted[MOST_CONTRACTED];
  for (; place < run->last; place++) {
    const fks_loop_vertex *vertex = &run->chain->vertices[place];
    if (vertex->kind == FKS_VERTEX_VECTOR) {
      rank--;
      bool is_leaf = place + 1 == run->last;
      contract(run, run->forms[place], t, fks_monomials_up_to(rank),
               is_leaf ? run->next_leaf++->c : contracted);
      if (!is_leaf)
        find_leaves(run, place + 1, (tensor){.complex = contracted, .is_complex = true}, rank);
    } else if (vertex->kind == FKS_VERTEX_START) {
      const uint8_t(*raised)[4] = run->e->program->topologies.monomials.times[1];
      const vreal *r = run->e->momenta->momenta[vertex->offset];
      for (int mu = 0; mu < 4; mu++) {
        for (int m = 0; m < fks_monomials_up_to(rank - 1); m++)
          contracted[m] =
              c_scale(run->direction, c_add_scaled(component(t, raised[m][mu]), r[mu], component(t, m)));
        find_leaves(run, place + 1, (tensor){.complex = contracted, .is_complex = true}, rank - 1);
      }
      return;
    }
  }
#pragma GCC unroll 6
  for (int m = 0; m < 5; m++)
    run->next_leaf->c[m] = component(t, m);
  run->next_leaf++;
}

FKS_INLINE void add_trace(chain_run *run, const linear *leaf, vcomplex trace) {
#pragma GCC unroll 6
  for (int m = 0; m < 5; m++)
    run->by_form.c[m] = c_add_product(run->by_form.c[m], trace, leaf->c[m]);
}

/* The traces of the state, and of each spin term times it. */
FKS_INLINE void close_gluon(chain_run *run, const linear *leaf, const vvector *s) {
  add_trace(run, leaf, c_add(c_add(s[0].c[0], s[1].c[1]), c_add(s[2].c[2], s[3].c[3])));
  vstrength *by = &run->by_strength;
#pragma GCC unroll 6
  for (int i = 0; i < 3; i++) {
    int j = 1 + (i + 1) % 3, k = 1 + (i + 2) % 3;
    by->e[i] = c_add_product(by->e[i], leaf->c[0], c_add(s[0].c[1 + i], s[1 + i].c[0]));
    by->b[i] = c_add_product(by->b[i], leaf->c[0], c_subtract(s[k].c[j], s[j].c[k]));
  }
}

/* Chirality 1 will do, as the two have the same determinant. */
FKS_INLINE void close_quark(chain_run *run, const linear *leaf, const vspinor *s) {
  add_trace(run, leaf, c_add(s[0].c[0], s[1].c[1]));
  vcomplex traces[3] = {c_add(s[0].c[1], s[1].c[0]), c_times_i(c_subtract(s[1].c[0], s[0].c[1])),
                        c_subtract(s[0].c[0], s[1].c[1])};
  vcomplex half = c_scale(v_splat(0.5), leaf->c[0]);
  vstrength *by = &run->by_strength;
#pragma GCC unroll 6
  for (int i = 0; i < 3; i++) {
    vcomplex term = c_multiply(half, traces[i]);
    by->e[i] = c_add(by->e[i], term);
    by->b[i] = c_subtract(by->b[i], c_times_i(term));
  }
}

/* row += the trace, over the cut's two states, of k-slash gluon-slash, with the fermion's index open. */
FKS_INLINE void add_start(const vvector *k, const vvector *gluons, vreal chirality, vspinor *row) {
  vbispinor outer = f_slash(k, -chirality);
#pragma GCC unroll 6
  for (int state = 0; state < 2; state++) {
    vbispinor inner = f_slash(&gluons[state], chirality);
#pragma GCC unroll 6
    for (int i = 0; i < 2; i++)
      row->c[i] = c_add_product(c_add_product(row->c[i], outer.c[state][0], inner.c[0][i]), outer.c[state][1],
                                inner.c[1][i]);
  }
}

static void close_open(chain_run *run, const linear *leaf, const vvector *gluons) {
  const fks_loop_vertex *start = &run->e->program->closings.items[run->chain->first_closing].vertex;
  const vreal *r = run->e->momenta->momenta[start->offset];
  vvector k;
#pragma GCC unroll 6
  for (int mu = 0; mu < 4; mu++) {
    k.c[mu] = c_scale(run->direction, c_add_scaled(leaf->c[1 + mu], r[mu], leaf->c[0]));
    run->by_contact[0].c[mu] = c_add_product(run->by_contact[0].c[mu], leaf->c[0], gluons[0].c[mu]);
    run->by_contact[1].c[mu] = c_add_product(run->by_contact[1].c[mu], leaf->c[0], gluons[1].c[mu]);
  }
  add_start(&k, gluons, run->e->chiralities.of[start->line], &run->by_fermion);
}

/* The columns of G^mu_nu. */
FKS_INLINE void first_gluon_spin(const vstrength *g, vvector *s) {
  s[0] = (vvector){{{{0}, {0}}, g->e[0], g->e[1], g->e[2]}};
  s[1] = (vvector){{g->e[0], {{0}, {0}}, g->b[2], c_negative(g->b[1])}};
  s[2] = (vvector){{g->e[1], c_negative(g->b[2]), {{0}, {0}}, g->b[0]}};
  s[3] = (vvector){{g->e[2], g->b[1], c_negative(g->b[0]), {{0}, {0}}}};
}

/* These three take the leaves in the order in which they were found. NULL is the unit state, whose trace
 * is 2 for a gluon too, once the ghosts are subtracted. */
static void turn_gluon(chain_run *run, int place, const vvector *state) {
  while (place < run->last && run->chain->vertices[place].kind == FKS_VERTEX_SEAGULL)
    place++;
  if (place == run->last) {
    if (state)
      close_gluon(run, run->next_leaf++, state);
    else
      add_trace(run, run->next_leaf++, (vcomplex){.re = v_splat(2)});
    return;
  }
  turn_gluon(run, place + 1, state);
  const vstrength *g = &run->e->currents[run->chain->vertices[place].first].strength;
  vvector next[4];
  if (!state)
    first_gluon_spin(g, next);
  for (int i = 0; i < 4 && state; i++)
    next[i] = f_turned(g, &state[i]);
  turn_gluon(run, place + 1, next);
}

static void turn_quark(chain_run *run, int place, const vspinor *state) {
  while (place < run->last && run->chain->vertices[place].kind == FKS_VERTEX_SEAGULL)
    place++;
  if (place == run->last) {
    close_quark(run, run->next_leaf++, state);
    return;
  }
  turn_quark(run, place + 1, state);
  vspinor next[2] = {f_applied(&run->quark_spins[place], &state[0]),
                     f_applied(&run->quark_spins[place], &state[1])};
  turn_quark(run, place + 1, next);
}

static void turn_open(chain_run *run, int place, const spin_state *state);

static void start_quark(chain_run *run, int place, const spin_state *state) {
  const fks_loop_vertex *vertex = &run->chain->vertices[place];
  const vspinor *fermion = &run->e->currents[vertex->first].spinor;
  vreal chirality = run->e->chiralities.of[vertex->line];
  vspinor sources[2] = {f_slashed(&state->gluon[0], chirality, fermion),
                        f_slashed(&state->gluon[1], chirality, fermion)};
  bool is_contact = vertex->kind == FKS_VERTEX_CONTACT;
  for (int mu = 0; mu < (is_contact ? 1 : 4); mu++) {
    vvector unit = {0};
    unit.c[mu].re = v_splat(1);
    vbispinor slash = f_slash(is_contact ? &run->e->currents[vertex->second].vector : &unit, -chirality);
    spin_state next;
    for (int i = 0; i < 2; i++)
      next.quark[i] = f_applied(&slash, &sources[i]);
    turn_open(run, place + 1, &next);
  }
}

static void turn_open(chain_run *run, int place, const spin_state *state) {
  if (place == run->last) {
    close_open(run, run->next_leaf++, state->gluon);
    return;
  }
  const fks_loop_vertex *vertex = &run->chain->vertices[place];
  const vfield *field = &run->e->currents[vertex->first];
  spin_state next;
  switch (vertex->kind) {
  case FKS_VERTEX_SEAGULL:
    turn_open(run, place + 1, state);
    return;
  case FKS_VERTEX_VECTOR:
    turn_open(run, place + 1, state);
    for (int i = 0; i < 2; i++)
      if (vertex->line == FKS_GLUON_LINE)
        next.gluon[i] = f_turned(&field->strength, &state->gluon[i]);
      else
        next.quark[i] = f_applied(&run->quark_spins[place], &state->quark[i]);
    break;
  case FKS_VERTEX_END:
    for (int i = 0; i < 2; i++)
      next.gluon[i] =
          f_pair(&state->quark[i], run->e->chiralities.of[place ? vertex[-1].line : run->chain->line],
                 &field->spinor);
    break;
  default:
    start_quark(run, place, state);
    return;
  }
  turn_open(run, place + 1, &next);
}

static vcomplex seagull_of(const chain_run *run, const fks_loop_vertex *vertex) {
  return f_dot(&run->e->currents[vertex->first].vector, &run->e->currents[vertex->second].vector);
}

static vcomplex closed_by(const chain_run *run, const fks_loop_vertex *vertex) {
  const vfield *field = &run->e->currents[vertex->first];
  if (vertex->kind == FKS_VERTEX_SEAGULL)
    return c_multiply(seagull_of(run, vertex), run->by_form.c[0]);
  if (vertex->kind == FKS_VERTEX_VECTOR) {
    linear form = form_of(run, vertex);
    vcomplex of_form = {0}, of_strength = {0};
#pragma GCC unroll 6
    for (int m = 0; m < 5; m++)
      of_form = c_add_product(of_form, form.c[m], run->by_form.c[m]);
#pragma GCC unroll 6
    for (int i = 0; i < 3; i++)
      of_strength = c_add_product(c_add_product(of_strength, field->strength.e[i], run->by_strength.e[i]),
                                  field->strength.b[i], run->by_strength.b[i]);
    return c_add(of_form, of_strength);
  }
  vspinor row = vertex->kind == FKS_VERTEX_START ? run->by_fermion : (vspinor){0};
  if (vertex->kind == FKS_VERTEX_CONTACT)
    add_start(&run->e->currents[vertex->second].vector, run->by_contact, run->e->chiralities.of[vertex->line],
              &row);
  return c_add_product(c_multiply(row.c[0], field->spinor.c[0]), row.c[1], field->spinor.c[1]);
}

/* Returns the product of the seagulls, which are mere numbers. */
static vcomplex prepare_vertices(chain_run *run) {
  vcomplex seagulls = {.re = v_splat(1)};
  for (int place = 0; place < run->last; place++) {
    const fks_loop_vertex *vertex = &run->chain->vertices[place];
    if (vertex->kind == FKS_VERTEX_SEAGULL)
      seagulls = c_multiply(seagulls, seagull_of(run, vertex));
    if (vertex->kind != FKS_VERTEX_VECTOR)
      continue;
    if (!run->chain->same_tensors)
      run->forms[place] = form_of(run, vertex);
    if (vertex->line != FKS_GLUON_LINE)
      run->quark_spins[place] = f_spin_term(
          &run->e->currents[vertex->first].strength,
          vertex->line == FKS_CLOSED_QUARK_LINE ? v_splat(1) : run->e->chiralities.of[vertex->line]);
  }
  return seagulls;
}

static void sum_choices(chain_run *run) {
  const vcomplex zero = {0}, one = {.re = v_splat(1)};
  spin_state unit;
  unit.quark[0] = (vspinor){{one, zero}};
  unit.quark[1] = (vspinor){{zero, one}};
  run->next_leaf = run->leaves;
  if (run->chain->line < FKS_CLOSED_QUARK_LINE) {
    run->by_fermion = (vspinor){{zero, zero}};
#pragma GCC unroll 6
    for (int mu = 0; mu < 4; mu++)
      run->by_contact[0].c[mu] = run->by_contact[1].c[mu] = zero;
    turn_open(run, 0, &unit);
    return;
  }
  run->by_form = (linear){{zero, zero, zero, zero, zero}};
  run->by_strength = (vstrength){{zero, zero, zero}, {zero, zero, zero}};
  if (run->chain->line == FKS_GLUON_LINE)
    turn_gluon(run, 0, NULL);
  else
    turn_quark(run, 0, unit.quark);
}

static void add_chain(chain_run *run, const fks_chain *chain, vcomplex *loop) {
  const fks_loop_program *program = run->e->program;
  const fks_topology *topology = &program->topologies.list.items[chain->topology];
  run->chain = chain;
  run->last = topology->size - 1;
  run->direction = v_splat(chain->reversed ? -1 : 1);
  vcomplex seagulls = prepare_vertices(run);
  run->next_leaf = run->leaves;
  if (!chain->same_tensors)
    find_leaves(run, 0, (tensor){.real = run->e->integrals + topology->offset}, chain->rank);
  sum_choices(run);
  for (int i = chain->first_closing; i < chain->end_closing; i++) {
    const fks_closing *closing = &program->closings.items[i];
    const double *overlaps = program->closing_colours.items + i * program->n_colours;
    vcomplex value = c_multiply(seagulls, closed_by(run, &closing->vertex));
    vcomplex *of_class = loop + closing->class * program->n_colours;
    for (int a = 0; a < program->n_colours; a++)
      of_class[a] = c_add_scaled(of_class[a], v_splat(overlaps[a]), value);
  }
}

void fks_evaluate_loop(const fks_loop_evaluation *e, vcomplex *loop) {
  const fks_loop_program *program = e->program;
  chain_run run;
  run.e = e;
  for (int i = 0; i < program->n_classes * program->n_colours; i++)
    loop[i] = (vcomplex){0};
  for (int i = 0; i < program->chains.count; i++)
    add_chain(&run, &program->chains.items[i], loop);
}

double fks_loop_operations(const fks_loop_program *program) {
  double operations = (80.0 + 2 * program->n_colours) * program->closings.count;
  for (int i = 0; i < program->chains.count; i++) {
    const fks_chain *chain = &program->chains.items[i];
    int n_choices = 1;
    for (int rank = chain->rank - 1; rank > 0; rank--, n_choices *= 2)
      operations += chain->same_tensors ? 0 : 20 * n_choices * fks_monomials_up_to(rank);
    operations += 100 + n_choices * (chain->line == FKS_CLOSED_QUARK_LINE ? 90 : 200);
  }
  return operations;
}
