/* What float.g declares. */

extern
    real_floor(float x) float,
    real_sqrt(float x) float,
    real_sin(float x) float,
    real_cos(float x) float,
    real_atan(float x) float,
    real_exp(float x) float,
    real_ln(float x) float;

/* Beyond this, exp(-x) is lost beside exp(x). */
float ONE_SIDED = 22.0;
float LARGEST_FLOAT = 1.7976931348623157e308, LOG10_OF_E = 0.43429448190325182765;

proc sqrt(float x) float:
    real_sqrt(x)
corp

proc sin(float angle) float:
    real_sin(angle)
corp

proc cos(float angle) float:
    real_cos(angle)
corp

proc atan(float x) float:
    real_atan(x)
corp

proc exp(float x) float:
    real_exp(x)
corp

proc log(float x) float:
    real_ln(x)
corp

proc tan(float angle) float:
    sin(angle) / cos(angle)
corp

/* The factors keep the digits that 1 - x * x would lose near 1. */
proc asin(float x) float:
    atan(x / sqrt((1.0 - x) * (1.0 + x)))
corp

proc acos(float x) float:
    2.0 * atan(sqrt((1.0 - x) / (1.0 + x)))
corp

/* Unlike a comparison, this tells -0.0 from 0.0. */
proc _has_minus(float x) bool:
    pretend(x, [2] ulong)[0] >> 31 ~= 0
corp

proc _signed_as(float size, model) float:
    if _has_minus(model) then -size else size fi
corp

/* Near zero the rounding of exp(x) would swamp the answer. Dividing by its logarithm cancels that. */
proc _exp_less_one(float x) float:
    float power;
    power := exp(x);
    if power = 1.0 then x elif |x < 1.0 then (power - 1.0) * (x / log(power)) else power - 1.0 fi
corp

/* In two steps, since exp(x) overflows before its half does. */
proc _half_exp(float x) float:
    float root;
    root := exp(x / 2.0);
    root / 2.0 * root
corp

proc sinh(float x) float:
    float excess;
    if |x > ONE_SIDED then return _signed_as(_half_exp(|x), x) fi;
    excess := _exp_less_one(|x);
    _signed_as((excess + excess / (excess + 1.0)) / 2.0, x)
corp

proc cosh(float x) float:
    float power;
    if |x > ONE_SIDED then return _half_exp(|x) fi;
    power := exp(|x);
    (power + 1.0 / power) / 2.0
corp

proc tanh(float x) float:
    float excess;
    if |x > ONE_SIDED then return _signed_as(1.0, x) fi;
    excess := _exp_less_one(2.0 * |x);
    _signed_as(excess / (excess + 2.0), x)
corp

proc _is_odd_float(float x) bool:
    x - 2.0 * real_floor(x / 2.0) = 1.0
corp

/* By squaring, so that it is exact if the answer fits. The count is whole and not negative. */
proc _whole_power(float count, base) float:
    float product;
    product := if _is_odd_float(count) then base else 1.0 fi;
    while count > 1.0 do
        count := real_floor(count / 2.0);
        base := base * base;
        if _is_odd_float(count) then product := product * base fi
    od;
    product
corp

/* The nearest power of ten is taken out first, so that it gives a whole number. */
proc log10(float x) float:
    float rough, whole, scale;
    rough := log(x) * LOG10_OF_E;
    if not (|rough < 308.4) then return rough fi;
    whole := real_floor(rough + 0.5);
    scale := _whole_power(|whole, 10.0);
    whole + log(if whole < 0.0 then x * scale else x / scale fi) * LOG10_OF_E
corp

/* The base is not negative. */
proc _power(float exponent, base) float:
    float whole, part, power;
    if base = 1.0 then return 1.0 fi;
    /* The error of squaring grows with the exponent, and that of exp with the answer's logarithm. */
    if |exponent <= 64.0 or |exponent < 1100.0 and |(base - 1.0) >= 0.5 then
        whole := real_floor(|exponent);
        part := |exponent - whole;
        power := _whole_power(whole, base);
        if part ~= 0.0 then power := power * if part = 0.5 then sqrt(base) else exp(part * log(base)) fi fi;
        if exponent > 0.0 then return power fi;
        if power <= LARGEST_FLOAT then return 1.0 / power fi
    fi;
    exp(exponent * log(base))
corp

proc pow(float exponent, base) float:
    if exponent = 0.0 then
        1.0
    elif _is_odd_float(|exponent) then
        _signed_as(_power(exponent, |base), base)
    elif base < 0.0 and real_floor(exponent) ~= exponent then
        /* There is no real answer, and this gives a NaN. */
        sqrt(base)
    else
        _power(exponent, |base)
    fi
corp
