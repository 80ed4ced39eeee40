/* Reads the tables by helicity in tests/data/amplitudes, word by word. A fault fails the running test. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

FILE *table_open(const char *name);

/* Takes the next word only if it is this one. */
bool table_has(FILE *table, const char *word);

double table_number(FILE *table);
void table_numbers(FILE *table, int count, double *numbers);

/* Nothing may be left. */
void table_close(FILE *table);
