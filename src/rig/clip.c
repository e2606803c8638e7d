#include "rig/clip.h"

#include "base/maths.h"

float doll_clip_bend(const doll_clip *clip, float time) {
    const doll_bend *bend = clip->bends;
    for (int count = clip->bend_count; count > 1; count -= count / 2) {
        bend += bend[count / 2].start <= time ? count / 2 : 0;
    }
    // A bend that ends with the clip still holds there: an instant last key must not jump at the very end.
    bool inside = time >= bend->start && (time < bend->end || (time == bend->end && time >= clip->duration));
    if (!inside) {
        return time;
    }
    float length = bend->end - bend->start;
    return bend->start + length * doll_curve_value(&bend->curve, (time - bend->start) / length);
}
