#pragma once

#include <stdio.h>

#include "process/process.h"

/* What Pythia 8 needs to shower those events, after the file's first line. */
void fks_write_pythia_settings(const fks_process *process, const char *events_file, FILE *out);
