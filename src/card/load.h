/* From YAML text to the tree. */
#pragma once

#include "card/reader.h"

/* Fills `node`, which has its parent and key already, with the one document of `text`: UTF-8 with LF line
 * ends, which is changed. A node of line 0 takes a setting's value, and then all of it has line 0. */
fksjet_status fks_yaml_load(fks_reader *reader, char *text, fks_yaml *node);

/* Appends a null of the parent's line, within the limits. `key` is NULL in a list, and is not copied. */
fksjet_status fks_yaml_add(fks_reader *reader, fks_yaml *parent, const char *key, fks_yaml **child);

/* Applies "KEY.PATH=VALUE". */
fksjet_status fks_apply_setting(fks_reader *reader, fks_yaml *root, const char *setting);
