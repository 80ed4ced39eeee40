/* The state of one reading of a card, and its messages. Private to card/. */
#pragma once

#include "card/card.h"
#include "card/card_limits.h"
#include "card/tree.h"

typedef struct {
  fks_card *card;
  fksjet_error *error;
  bool stored; /* the card is a result's, with its ranges, tables and defaults written out */
  char *pool;  /* the unused rest of an allocation of the card's arena */
  size_t pool_size;
  fks_node *parser_nodes; /* room for the longest expression, once one has been read */
  size_t n_values, n_value_bytes, n_expression_nodes; /* so far, to hold against the limits */
} fks_reader;

/* FKS_MAX_CARD_BYTES or FKS_MAX_CARD_VALUES, as it holds for this reader. */
static inline size_t fks_size_limit(const fks_reader *reader, size_t limit) {
  return reader->stored ? FKS_STORED_CARD_GROWTH * limit : limit;
}

/* Zeroed memory of the card's, packed more tightly than its arena does. NULL when memory runs out. */
void *fks_reader_take(fks_reader *reader, size_t size);
char *fks_reader_copy(fks_reader *reader, const char *text, size_t length);

/* "FILE:LINE: KEY.PATH". A card without a file gives the path alone. */
fksjet_status fks_place_of(fks_reader *reader, const fks_yaml *node, const char **place);

__attribute__((format(printf, 3, 4))) void fks_blame(const fks_reader *reader, const fks_yaml *node,
                                                     const char *format, ...);

/* Records "FILE:LINE: KEY.PATH: cause" and yields FKSJET_BAD_INPUT. */
#define fks_refuse(reader, node, ...) (fks_blame(reader, node, __VA_ARGS__), FKSJET_BAD_INPUT)

/* Adds "PLACE: text" to the card's warnings. */
__attribute__((format(printf, 3, 4))) fksjet_status fks_warn(fks_reader *reader, const char *place,
                                                             const char *format, ...);

/* A part of a message. What does not fit is left off. Starts as {0}. */
typedef struct {
  char text[1024];
} fks_phrase;

__attribute__((format(printf, 2, 3))) void fks_phrase_add(fks_phrase *phrase, const char *format, ...);
