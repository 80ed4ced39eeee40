#pragma once

#include <jansson.h>

/* The card's JSON Schema, of draft 7, which editors know best. NULL when memory runs out. */
json_t *fks_card_schema(void);
