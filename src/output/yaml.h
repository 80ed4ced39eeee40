/* Writing YAML that reads back as it was meant, in version 1.1 too. For writers run by emit.h. */
#pragma once

#include <jansson.h>
#include <stdio.h>

/* A part of a text in double quotes, all in printable ASCII. */
void fks_put_yaml_escaped(FILE *out, const char *text);

/* With the quotes. */
void fks_put_yaml_text(FILE *out, const char *text);

/* With 15 digits if those read back as the same double, else 17. Every NaN is "nan". */
void fks_put_exact(FILE *out, double number);

/* On one line. */
void fks_put_json_as_yaml(FILE *out, json_t *json);
