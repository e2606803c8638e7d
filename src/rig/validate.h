// The one check between importers and kernels: no bad index, cycle or non-finite number gets past it.
#ifndef DOLL_RIG_VALIDATE_H
#define DOLL_RIG_VALIDATE_H

#include "base/context.h"
#include "rig/rig.h"

bool doll_rig_validate(doll_context *context, const doll_rig *rig);

#endif
