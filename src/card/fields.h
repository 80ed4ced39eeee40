/* Typed values out of the tree. Given a NULL node, each reader leaves its result as it was: the default. */
#pragma once

#include <math.h>

#include "card/keys.h"
#include "card/units.h"

/* Refuses all but a mapping, or a null, of `keys`. Keys are matched as by
 * fks_same_word and respelt in the tree, so that fks_yaml_get finds them. */
fksjet_status fks_check_keys(const fks_reader *reader, const fks_yaml *node, const fks_key *keys);

/* The same, with only those keys that a mapping of this kind has. */
fksjet_status fks_check_keys_of_kind(const fks_reader *reader, const fks_yaml *node, const fks_key *keys,
                                     int kind);

#define FKS_KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Refuses all but a mapping, or a null, of at most `limit` names of the user's. */
fksjet_status fks_check_names(const fks_reader *reader, const fks_yaml *node, int limit);

/* `advice` says what to give. */
fksjet_status fks_require(const fks_reader *reader, const fks_yaml *mapping, const char *key,
                          const char *advice, const fks_yaml **value);

/* Refuses the key, if it is there, with this reason. */
fksjet_status fks_forbid(const fks_reader *reader, const fks_yaml *mapping, const char *key,
                         const char *reason);

/* The value of whichever key is there, or NULL; both are refused. */
fksjet_status fks_get_either(const fks_reader *reader, const fks_yaml *mapping, const char *key,
                             const char *other_key, const fks_yaml **value);

/* Refuses anything but a scalar. `what` names it: "a number". */
fksjet_status fks_check_scalar(const fks_reader *reader, const fks_yaml *node, const char *what);

fksjet_status fks_read_string(const fks_reader *reader, const fks_yaml *node, const char **text);

/* The entry that `word` names, or NULL. */
const fks_name *fks_find_name(const fks_name *names, const char *word);

fksjet_status fks_read_choice(const fks_reader *reader, const fks_yaml *node, const fks_name *names,
                              int *value);

/* A choice between names of value 0 and 1. */
fksjet_status fks_read_switch(const fks_reader *reader, const fks_yaml *node, const fks_name *names,
                              bool *value);

/* As in mathematics: {'(', 0, 1, ']'}. Only a closed end can be infinite. */
typedef struct {
  char opening;
  double low, high;
  char closing;
  fks_dimension dimension;
} fks_range;

#define FKS_RANGE(opening, low, high, closing, dimension)                                                    \
  ((fks_range){opening, low, high, closing, dimension})
#define FKS_FINITE(dimension) FKS_RANGE('(', -INFINITY, INFINITY, ')', dimension)
#define FKS_POSITIVE(dimension) FKS_RANGE('(', 0, INFINITY, ')', dimension)

/* A number with an optional unit, or a product or ratio of numbers and pi, such as 1/137 or 2*pi/3.
 * A unit is that of the whole ratio. */
fksjet_status fks_read_number(const fks_reader *reader, const fks_yaml *node, fks_range range, double *value);

typedef struct {
  double unit; /* in the card's own; 0 for none */
  fks_dimension dimension;
  bool after_fraction; /* as in 1/4 TeV */
} fks_written_unit;

/* Of a node that has been read as a number. */
fks_written_unit fks_unit_of(const fks_yaml *node, fks_dimension dimension);

/* [low, high], both in the range, with low < high. */
fksjet_status fks_read_interval(const fks_reader *reader, const fks_yaml *node, fks_range range, double *low,
                                double *high);

/* A whole number in any of the forms of a number. */
fksjet_status fks_read_count(const fks_reader *reader, const fks_yaml *node, uint64_t low, uint64_t high,
                             uint64_t *value);
fksjet_status fks_read_int(const fks_reader *reader, const fks_yaml *node, int low, int high, int *value);
