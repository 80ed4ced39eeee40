/* The rule for each panel of the integrals over impact parameters. */
#pragma once

enum { FKS_PANEL_NODES = 8 };

/* Gauss-Legendre on (0, 1). */
typedef struct {
  double t[FKS_PANEL_NODES], weight[FKS_PANEL_NODES];
} fks_panel_rule;

fks_panel_rule fks_gauss_rule(void);

typedef struct {
  double at, weight;
} fks_panel_node;

static inline fks_panel_node fks_node_of_panel(const fks_panel_rule *rule, double start, double width,
                                               int i) {
  return (fks_panel_node){start + width * rule->t[i], width * rule->weight[i]};
}
