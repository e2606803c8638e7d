#include "base/number.h"

#include "base/letters.h"

#include <float.h>
#include <stddef.h>
#include <stdint.h>

enum {
    EXACT_POWER = 22,
    HUGE_EXPONENT = 400
};

// digits * 10^exponent
typedef struct decimal {
    uint64_t digits;
    int64_t exponent;
} decimal;

static const char *skip_spaces(const char *text) {
    while (*text == ' ' || (*text >= '\t' && *text <= '\r'))
        text++;
    return text;
}

// Digits past the 19th are beyond a double's precision, and only move the exponent.
static const char *scan_digits(const char *text, decimal *value, bool fraction) {
    for (; doll_is_digit(*text); text++) {
        if (value->digits < 1000000000000000000U) {
            value->digits = value->digits * 10 + (uint64_t)(*text - '0');
            value->exponent -= fraction;
        } else {
            value->exponent += !fraction;
        }
    }
    return text;
}

static const char *scan_exponent(const char *text, decimal *value) {
    if (*text != 'e' && *text != 'E')
        return text;
    const char *next = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!doll_is_digit(*next))
        return text;
    int64_t exponent = 0;
    for (; doll_is_digit(*next); next++)
        if (exponent < INT32_MAX)
            exponent = exponent * 10 + (*next - '0');
    value->exponent += text[1] == '-' ? -exponent : exponent;
    return next;
}

// Correctly rounded for up to 15 digits and 22 places, where both factors are exact; else off by a few last bits.
static double to_double(decimal value) {
    static const double powers[EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    while (value.digits >> 53 && value.digits % 10 == 0) {
        value.digits /= 10;
        value.exponent++;
    }
    double number = (double)value.digits;
    int64_t places = value.exponent < 0 ? -value.exponent : value.exponent;
    for (places = places > HUGE_EXPONENT ? HUGE_EXPONENT : places; places > 0; places -= EXACT_POWER) {
        double power = powers[places > EXACT_POWER ? EXACT_POWER : places];
        number = value.exponent < 0 ? number / power : number * power;
    }
    return number;
}

const char *doll_scan_number(const char *text, double *number) {
    text = skip_spaces(text);
    bool negative = *text == '-';
    text += negative || *text == '+';
    if (!doll_is_digit(text[0]) && !(text[0] == '.' && doll_is_digit(text[1])))
        return NULL;
    decimal value = {0};
    text = scan_digits(text, &value, false);
    if (*text == '.')
        text = scan_digits(text + 1, &value, true);
    text = scan_exponent(text, &value);
    double magnitude = to_double(value);
    if (magnitude > DBL_MAX)
        return NULL;
    *number = negative ? -magnitude : magnitude;
    return text;
}

bool doll_parse_number(const char *text, double *number) {
    double value;
    const char *end = doll_scan_number(text, &value);
    if (!end || *skip_spaces(end))
        return false;
    *number = value;
    return true;
}
