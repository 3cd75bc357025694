/* What complex.g declares. Complex arguments and results travel on the stack that is kept here, so they
   are missing from the headings. */

type Complex = struct { float re, im };

/* A recursive procedure can leave an operand here at each level. */
word COMPLEX_ROOM = 256;
float RIGHT_ANGLE = 1.57079632679489661923;

[COMPLEX_ROOM] Complex ComplexStack;
word ComplexCount;

proc cmplInitialize() void:
    ComplexCount := 0
corp

proc cmpl(float re, im) void:
    if ComplexCount = COMPLEX_ROOM then fail("the stack of complex numbers is full") fi;
    ComplexStack[ComplexCount].re := re;
    ComplexStack[ComplexCount].im := im;
    ComplexCount := ComplexCount + 1
corp

proc _cmplpsh(*Complex z) void:
    cmpl(z*.re, z*.im)
corp

proc _cmplpop(*Complex z) void:
    if ComplexCount = 0 then fail("the stack of complex numbers is empty") fi;
    ComplexCount := ComplexCount - 1;
    z* := ComplexStack[ComplexCount]
corp

proc _pop_operands(*Complex left, right) void:
    _cmplpop(right);
    _cmplpop(left)
corp

proc _cmpladd() void:
    Complex a, b;
    _pop_operands(&a, &b);
    cmpl(a.re + b.re, a.im + b.im)
corp

proc _cmplsub() void:
    Complex a, b;
    _pop_operands(&a, &b);
    cmpl(a.re - b.re, a.im - b.im)
corp

proc _cmplmul() void:
    Complex a, b;
    _pop_operands(&a, &b);
    cmpl(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re)
corp

/* Smith's method, which squares nothing and so does not overflow early. */
proc _cmpldiv() void:
    Complex a, b;
    float ratio, divisor;
    _pop_operands(&a, &b);
    if |b.re >= |b.im then
        ratio := b.im / b.re;
        divisor := b.re + b.im * ratio;
        cmpl((a.re + a.im * ratio) / divisor, (a.im - a.re * ratio) / divisor)
    else
        ratio := b.re / b.im;
        divisor := b.re * ratio + b.im;
        cmpl((a.re * ratio + a.im) / divisor, (a.im * ratio - a.re) / divisor)
    fi
corp

/* Subtracting from zero makes no -0.0, which would be written with its sign. */
proc _cmplneg() void:
    Complex z;
    _cmplpop(&z);
    cmpl(0.0 - z.re, 0.0 - z.im)
corp

/* The real parts decide, and then the imaginary ones, so that only equal numbers give 0. */
proc _cmplcpr() short:
    Complex a, b;
    _pop_operands(&a, &b);
    if a.re = b.re and a.im = b.im then 0 elif a.re < b.re or a.re = b.re and a.im < b.im then -1 else 1 fi
corp

proc _write_part(char before; float part) bool:
    _write_char(before, InProgress) and _write_float(part, 0, -1, 'g', InProgress)
corp

proc _cmplput() void:
    Complex z;
    _cmplpop(&z);
    ignore _write_part('(', z.re) and _write_part(',', z.im) and _write_char(')', InProgress)
corp

/* Passes a bracket or the comma, if that is what comes next. */
proc _skip_mark(char mark) bool:
    _d_channelSkip();
    if _peek(InProgress) ~= mark - '\e' then return false fi;
    ignore _d_channelGetChar();
    true
corp

proc _read_part(*float part) bool:
    if not _read_float(InProgress) then return false fi;
    part* := _found_float();
    true
corp

/* A number is pushed even if the reading fails, since the caller pops one. */
proc _cmplget() void:
    Complex z;
    bool is_bracketed;
    z.re := 0.0;
    z.im := 0.0;
    is_bracketed := _skip_mark('(');
    if _read_part(&z.re) then
        ignore _skip_mark(',');
        if _read_part(&z.im) and is_bracketed and not _skip_mark(')') then _d_channelError(CH_BADCHAR) fi
    fi;
    _cmplpsh(&z)
corp

proc cmplRe() float:
    Complex z;
    _cmplpop(&z);
    z.re
corp

proc cmplIm() float:
    Complex z;
    _cmplpop(&z);
    z.im
corp

proc cmplNorm() float:
    Complex z;
    _cmplpop(&z);
    z.re * z.re + z.im * z.im
corp

/* Scaling by a power of two is exact, and keeps the squares in range. */
proc _hypotenuse(float x, y) float:
    float size, scale;
    size := |x + |y;
    scale := if size > 1.0e150 or size < 1.0e-150 then _whole_power(600.0, 2.0) else 1.0 fi;
    if size > 1.0 then scale := 1.0 / scale fi;
    x := x * scale;
    y := y * scale;
    sqrt(x * x + y * y) / scale
corp

proc _angle_of(float x, y) float:
    if y = 0.0 then
        if x < 0.0 then 2.0 * RIGHT_ANGLE else 0.0 fi
    elif x < 0.0 then
        atan(y / x) + _signed_as(2.0 * RIGHT_ANGLE, y)
    else
        atan(y / |x)
    fi
corp

proc cmplAbs() float:
    Complex z;
    _cmplpop(&z);
    _hypotenuse(z.re, z.im)
corp

proc cmplArg() float:
    Complex z;
    _cmplpop(&z);
    _angle_of(z.re, z.im)
corp

proc cmplConj() void:
    Complex z;
    _cmplpop(&z);
    cmpl(z.re, 0.0 - z.im)
corp

/* The larger part is found first, since its formula has no subtraction to lose digits in. */
proc cmplSqrt() void:
    Complex z;
    float larger, smaller;
    _cmplpop(&z);
    larger := sqrt(|z.re / 2.0 + _hypotenuse(z.re, z.im) / 2.0);
    smaller := if larger = 0.0 then 0.0 else z.im / (2.0 * larger) fi;
    if z.re >= 0.0 then
        cmpl(larger, smaller)
    else
        cmpl(|smaller, if z.im < 0.0 then -larger else larger fi)
    fi
corp

proc cmplExp() void:
    Complex z;
    float size;
    _cmplpop(&z);
    size := exp(z.re);
    cmpl(size * cos(z.im), if z.im = 0.0 then 0.0 else size * sin(z.im) fi)
corp

proc cmplLog() void:
    Complex z;
    _cmplpop(&z);
    cmpl(log(_hypotenuse(z.re, z.im)), _angle_of(z.re, z.im))
corp

proc cmplSin() void:
    Complex z;
    _cmplpop(&z);
    cmpl(sin(z.re) * cosh(z.im), cos(z.re) * sinh(z.im))
corp

proc cmplCos() void:
    Complex z;
    _cmplpop(&z);
    cmpl(cos(z.re) * cosh(z.im), 0.0 - sin(z.re) * sinh(z.im))
corp

/* In terms of tan and tanh, which stay in range where the sine and cosine do not. */
proc cmplTan() void:
    Complex z;
    float t, h, c, divisor;
    _cmplpop(&z);
    t := tan(z.re);
    h := tanh(z.im);
    c := cosh(z.im);
    divisor := 1.0 + t * t * h * h;
    cmpl(t / c / c / divisor, h * (1.0 + t * t) / divisor)
corp

/* The quotient makes up for what was rounded away in the sum. */
proc _log_of_one_plus(float x) float:
    float sum;
    sum := 1.0 + x;
    if sum = 1.0 or sum > LARGEST_FLOAT then x else log(sum) * (x / (sum - 1.0)) fi
corp

proc cmplAtan() void:
    Complex z;
    float y, distance;
    _cmplpop(&z);
    y := |z.im;
    distance := _hypotenuse(z.re, 1.0 - y);
    cmpl(_angle_of((1.0 - y) * (1.0 + y) - z.re * z.re, 2.0 * z.re) / 2.0,
        _signed_as(_log_of_one_plus(y / distance / distance * 4.0) / 4.0, z.im))
corp
