#include "base/maths.h"

#include "base/wide.h"

doll_vec2 doll_direction(float degrees) {
    wide sine;
    wide cosine;
    w_sincos(w_set(degrees), &sine, &cosine);
    return (doll_vec2){w_lane(cosine, 0), w_lane(sine, 0)};
}

float doll_angle_of(doll_vec2 vector) {
    return w_lane(w_atan2(w_set(vector.y), w_set(vector.x)), 0);
}

float doll_wrap_angle(float degrees) {
    return w_lane(w_wrap(w_set(degrees)), 0);
}

#define LN2 0.6931471805599453

// By the series of 2 * atanh((m - 1) / (m + 1)) on the mantissa m. frexp is exact everywhere.
static double logarithm(double value) {
    int exponent;
    double mantissa = frexp(value, &exponent);
    double z = (mantissa - 1) / (mantissa + 1);
    double sum = 0;
    for (int n = 25; n > 0; n -= 2) {
        sum = sum * z * z + 1.0 / n;
    }
    return 2 * z * sum + exponent * LN2;
}

static double exponential(double value) {
    value = value < -700 ? -700 : value;
    value = value < 700 ? value : 700;
    double doublings = floor(value / LN2 + 0.5);
    double rest = value - doublings * LN2;
    double sum = 1;
    for (int n = 12; n > 0; n--) {
        sum = 1 + sum * rest / n;
    }
    return ldexp(sum, (int)doublings);
}

double doll_power(double base, double exponent) {
    if (exponent == 0 || base == 1) {
        return 1;
    }
    if (!(base > 0)) {
        return 0;
    }
    return exponent == 1 ? base : exponential(exponent * logarithm(base));
}

doll_affine doll_affine_make(doll_vec2 position, float degrees, doll_vec2 scale) {
    doll_vec2 axis = doll_direction(degrees);
    return (doll_affine){.a = axis.x * scale.x,
                         .c = axis.y * scale.x,
                         .b = -axis.y * scale.y,
                         .d = axis.x * scale.y,
                         .x = position.x,
                         .y = position.y};
}

bool doll_affine_invert(doll_affine m, doll_affine *inverse) {
    float determinant = m.a * m.d - m.b * m.c;
    if (determinant == 0) {
        return false;
    }
    doll_affine result = {
        .a = m.d / determinant, .b = -m.b / determinant, .c = -m.c / determinant, .d = m.a / determinant};
    doll_vec2 origin = doll_affine_vector(result, (doll_vec2){-m.x, -m.y});
    result.x = origin.x;
    result.y = origin.y;
    if (!isfinite(result.a + result.b + result.c + result.d + result.x + result.y)) {
        return false;
    }
    *inverse = result;
    return true;
}
