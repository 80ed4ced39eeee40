/* Orders in alpha_s, counted from a process's own Born. A prediction at an order includes all lower ones. */
#pragma once

/* The value is the most partons that an event has beyond the Born's. */
typedef enum { FKS_LO, FKS_NLO, FKS_NNLO, FKS_ORDERS } fks_order;

typedef struct {
  const char *key;      /* in cards and results */
  const char *label;    /* in tables and figures */
  const char *in_words; /* in a sentence */
} fks_order_names;

static inline fks_order_names fks_names_of_order(fks_order order) {
  static const fks_order_names names[FKS_ORDERS] = {{"lo", "LO", "leading order"},
                                                    {"nlo", "NLO", "next-to-leading order"},
                                                    {"nnlo", "NNLO", "next-to-next-to-leading order"}};
  return names[order];
}
