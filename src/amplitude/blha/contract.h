/* The contract file (arXiv:1308.3462): the lines of the order, each with "| answer". */
#pragma once

#include "amplitude/blha/process.h"
#include "base/error.h"

enum { FKS_BLHA_MAX_CONTRACT_BYTES = 4 << 20 };

/* Gives each process its labels, and the contract's order of its legs. `text` is as from fks_decode_text,
 * and `name` stands for it in messages. Lines without an answer are passed over. FKSJET_BAD_INPUT for a
 * refused line, a missing process, and a process in a scheme other than CDR or tHV. */
fksjet_status fks_blha_read_contract(const char *text, const char *name, fks_blha_process *processes,
                                     fksjet_error *error);
