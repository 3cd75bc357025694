#drinc:opdef.g

/* Complex numbers. One is written as (1.5,-2.5), and may be read without the brackets or the comma.
   They are ordered by their real parts, and then by their imaginary ones. */

type
    ComplexBase_t = struct { float cmpl_real, cmpl_imag },
    complex = ("_cmpl", ComplexBase_t,
        OP_ADD | OP_SUB | OP_MUL | OP_DIV | OP_NEG | OP_CPR | OP_PUT | OP_GET);

extern
    /* Empties the package's stack. A program need not call it. */
    cmplInitialize() void,
    cmpl(float re, im) complex,
    cmplRe(complex z) float,
    cmplIm(complex z) float,
    cmplAbs(complex z) float,
    /* The angle, from -PI to PI. */
    cmplArg(complex z) float,
    /* The square of the absolute value. */
    cmplNorm(complex z) float,
    cmplConj(complex z) complex,
    cmplSqrt(complex z) complex,
    cmplExp(complex z) complex,
    cmplLog(complex z) complex,
    cmplSin(complex z) complex,
    cmplCos(complex z) complex,
    cmplTan(complex z) complex,
    cmplAtan(complex z) complex;
