/* Keeping the shape of a YODA table, so that an export can lay the theory over it. Private to data/. */
#pragma once

#include "data/data.h"
#include "data/table.h"

/* That of the table, which is added to `data` if it is new. Sets *overlay to NULL for a table that can have
 * none. False when memory runs out. */
bool fks_find_overlay(fks_data *data, const fks_table *table, fks_arena *arena, fks_overlay **overlay);

/* `factor` turns the row's value into the bin's. Of two bins for one row, the first stays. */
void fks_overlay_row(fks_overlay *overlay, const fks_table *table, const fks_row *row, int bin,
                     double factor);
