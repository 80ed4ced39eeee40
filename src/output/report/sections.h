/* The parts of report.html. */
#pragma once

#include <stdio.h>

#include "output/report/panel.h"
#include "output/result.h"

/* A panel with its heading, legend and caption. */
void fks_put_figure(FILE *out, const fks_card *card, const fks_panel *panel,
                    const fks_prediction *prediction);

/* The plain cross sections; nothing if there are none. */
void fks_put_cross_sections(FILE *out, const fks_card *card, const fks_prediction *prediction);

/* Every histogram's bins, folded away. */
void fks_put_bin_tables(FILE *out, const fks_result *result);

/* The card in words. False when memory runs out. */
bool fks_put_setup(FILE *out, const fks_card *card, fks_arena *arena);

/* A component's name as a heading. */
void fks_put_component_name(FILE *out, const char *name);

/* `text` escaped, between two pieces of markup. */
void fks_put_between(FILE *out, const char *before, const char *text, const char *after);
