/* The mathematical functions. Angles are in radians, and `log` is the natural logarithm. */

float
    PI = 3.14159265358979323846,
    HALF_PI = 1.57079632679489661923,
    TWO_PI = 6.28318530717958647693;

extern
    sin(float angle) float,
    cos(float angle) float,
    tan(float angle) float,
    asin(float x) float,
    acos(float x) float,
    atan(float x) float,
    sinh(float x) float,
    cosh(float x) float,
    tanh(float x) float,
    exp(float x) float,
    log(float x) float,
    log10(float x) float,
    sqrt(float x) float,
    /* The exponent comes first, as it does in the Amiga's own library. */
    pow(float exponent, base) float;
