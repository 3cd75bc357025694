/* Grids: count the lattice points in a ring and in the hole inside it. */
proc main()void:
    int outer, inner, x, y, d, ring, hole;
    readln(outer, inner);
    y := -outer;
    while y <= outer do
        x := -outer;
        while x <= outer do
            d := x * x + y * y;
            if d <= outer * outer then
                if d < inner * inner then hole := hole + 1; else ring := ring + 1; fi;
            fi;
            x := x + 1;
        od;
        y := y + 1;
    od;
    write(ring, " ", hole, "\n");
corp;
