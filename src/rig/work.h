// Bounds what one pose of a rig can cost. A small file can ask for a great deal: many slots that show one large mesh,
// or many constraints that each move every bone.
#ifndef DOLL_RIG_WORK_H
#define DOLL_RIG_WORK_H

#include "base/context.h"
#include "rig/rig.h"

// Checks a valid rig against limits.vertices and limits.pose_work.
bool doll_rig_check_work(doll_context *context, const doll_rig *rig);

#endif
