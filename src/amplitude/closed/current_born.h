/* What the trees and the loops of a lepton current with two or three partons share. */
#pragma once

#include "amplitude/closed/couplings.h"

/* Three partons have two even values for each slot of the gluon, and in the loop two odd ones. */
enum { FKS_CURRENT_ODD = 6, FKS_CURRENT_VALUES = 2 * FKS_CURRENT_ODD };

void fks_current_three_loop(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                            const fks_loop_call *call, vreal *scratch, vreal *finite);
