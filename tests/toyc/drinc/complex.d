#drinc:complex.g

/* Parts are written in millionths, so that the last digits of a result do not matter. */

proc millionths(float x) long:
    fix(x * 1000000.0 + if x < 0.0 then -0.5 else 0.5 fi)
corp;

proc show(*char name; complex z) void:
    writeln(name, ": ", millionths(cmplRe(z)), ' ', millionths(cmplIm(z)))
corp;

proc main() void:
    complex a, b;
    a := cmpl(3.0, -4.0);
    b := complex(-0.5, 0.25);
    show("a + b", a + b);
    show("a - b", a - b);
    show("a * b", a * b);
    show("a / b", a / b);
    show("b / a", b / a);
    show("-a", -a);
    show("cmplConj(a)", cmplConj(a));
    show("cmpl(cmplAbs(a), cmplNorm(a))", cmpl(cmplAbs(a), cmplNorm(a)));
    show("cmpl(cmplArg(a), cmplArg(b))", cmpl(cmplArg(a), cmplArg(b)));
    show("cmplSqrt(a)", cmplSqrt(a));
    show("cmplSqrt(b)", cmplSqrt(b));
    show("cmplExp(a)", cmplExp(a));
    show("cmplExp(b)", cmplExp(b));
    show("cmplLog(a)", cmplLog(a));
    show("cmplLog(b)", cmplLog(b));
    show("cmplSin(a)", cmplSin(a));
    show("cmplSin(b)", cmplSin(b));
    show("cmplCos(a)", cmplCos(a));
    show("cmplCos(b)", cmplCos(b));
    show("cmplTan(a)", cmplTan(a));
    show("cmplTan(b)", cmplTan(b));
    show("cmplAtan(a)", cmplAtan(a));
    show("cmplAtan(b)", cmplAtan(b));
    show("cmplSqrt(cmpl(-4.0, 0.0))", cmplSqrt(cmpl(-4.0, 0.0)));
    show("cmplSqrt(a - a)", cmplSqrt(a - a));
    show("cmplLog(cmpl(-1.0, 0.0))", cmplLog(cmpl(-1.0, 0.0)));
    show("cmplLog(cmpl(3.0e200, 4.0e200))", cmplLog(cmpl(3.0e200, 4.0e200)));
    show("cmplTan(cmpl(1.0, 1000.0))", cmplTan(cmpl(1.0, 1000.0)));
    if a = a and a ~= b and a ~= cmplConj(a) then writeln("only the same numbers are equal") fi
corp;
