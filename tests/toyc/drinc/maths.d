#drinc:float.g

/* Each result is compared with one that was worked out elsewhere. */

proc near(*char name; float found, wanted) void:
    writeln(name, if |(found - wanted) <= |wanted * 1.0e-14 then " is near" else " is wrong" fi)
corp;

proc exact(*char name; float found, wanted) void:
    writeln(name, if found = wanted then " is exact" else " is wrong" fi)
corp;

proc special(*char name; float found) void:
    writeln(name, " is ",
        if found ~= found then "no number"
        elif found > 1.0e308 then "infinite"
        elif found < -1.0e308 then "infinite and negative"
        else "finite"
        fi)
corp;

proc main() void:
    exact("PI", PI, 3.141592653589793);
    exact("HALF_PI", HALF_PI, 1.5707963267948966);
    exact("TWO_PI", TWO_PI, 6.283185307179586);
    near("sin(1.0)", sin(1.0), 0.8414709848078965);
    near("cos(1.0)", cos(1.0), 0.5403023058681398);
    near("tan(-1.5)", tan(-1.5), -14.101419947171719);
    near("atan(2.0)", atan(2.0), 1.1071487177940904);
    near("exp(1.0)", exp(1.0), 2.718281828459045);
    near("log(10.0)", log(10.0), 2.302585092994046);
    near("sqrt(2.0)", sqrt(2.0), 1.4142135623730951);
    near("asin(1.0e-10)", asin(1.0e-10), 1.0e-10);
    near("asin(0.5)", asin(0.5), 0.5235987755982989);
    near("asin(-1.0)", asin(-1.0), -1.5707963267948966);
    near("acos(0.999999)", acos(0.999999), 0.0014142136802445852);
    near("acos(-0.5)", acos(-0.5), 2.0943951023931957);
    near("acos(-1.0)", acos(-1.0), 3.141592653589793);
    near("sinh(1.0e-10)", sinh(1.0e-10), 1.0e-10);
    near("sinh(-2.0)", sinh(-2.0), -3.626860407847019);
    near("sinh(710.0)", sinh(710.0), 1.1169973830808557e+308);
    near("cosh(0.5)", cosh(0.5), 1.1276259652063807);
    near("cosh(-30.0)", cosh(-30.0), 5343237290762.231);
    near("tanh(1.0e-10)", tanh(1.0e-10), 1.0e-10);
    near("tanh(-0.5)", tanh(-0.5), -0.46211715726000974);
    near("tanh(1000.0)", tanh(1000.0), 1.0);
    near("log10(2.0)", log10(2.0), 0.3010299956639812);
    near("log10(1.000001)", log10(1.000001), 4.342942647204277e-07);
    near("log10(5.0e-200)", log10(5.0e-200), -199.30102999566398);
    near("pow(2.3, 1.7)", pow(2.3, 1.7), 3.388695291147646);
    near("pow(-0.25, 10.0)", pow(-0.25, 10.0), 0.5623413251903491);
    near("pow(1000.0, 1.001)", pow(1000.0, 1.001), 2.7169239322355936);
    exact("log10(1.0)", log10(1.0), 0.0);
    exact("log10(1000.0)", log10(1000.0), 3.0);
    exact("log10(0.001)", log10(0.001), -3.0);
    exact("log10(1.0e+23)", log10(1.0e+23), 23.0);
    exact("log10(1.0e-300)", log10(1.0e-300), -300.0);
    exact("pow(2.0, 3.0)", pow(2.0, 3.0), 9.0);
    exact("pow(3.0, -2.0)", pow(3.0, -2.0), -8.0);
    exact("pow(-2.0, 4.0)", pow(-2.0, 4.0), 0.0625);
    exact("pow(22.0, 10.0)", pow(22.0, 10.0), 1.0e+22);
    exact("pow(100.0, 2.0)", pow(100.0, 2.0), 1.2676506002282294e+30);
    exact("pow(0.5, 49.0)", pow(0.5, 49.0), 7.0);
    exact("pow(0.0, 0.0)", pow(0.0, 0.0), 1.0);
    exact("pow(2.5, 0.0)", pow(2.5, 0.0), 0.0);
    special("sqrt(-1.0)", sqrt(-1.0));
    special("asin(2.0)", asin(2.0));
    special("acos(-2.0)", acos(-2.0));
    special("log10(-1.0)", log10(-1.0));
    special("pow(0.5, -4.0)", pow(0.5, -4.0));
    special("log10(0.0)", log10(0.0));
    special("sinh(-800.0)", sinh(-800.0));
    special("cosh(800.0)", cosh(800.0));
    special("pow(-1.0, 0.0)", pow(-1.0, 0.0));
    special("pow(401.0, -10.0)", pow(401.0, -10.0))
corp;
