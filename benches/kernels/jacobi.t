/* Number theory: Jacobi symbols by quadratic reciprocity, summed over odd moduli. */
proc mod(int a, m)int:
    a - a / m * m
corp;

proc jacobi(int a, n)int:
    int sign, r, t;
    sign := 1;
    a := mod(a, n);
    while a ~= 0 do
        while mod(a, 2) = 0 do
            a := a / 2;
            r := mod(n, 8);
            if r = 3 then sign := -sign; elif r = 5 then sign := -sign; fi;
        od;
        t := a; a := n; n := t;
        if mod(a, 4) = 3 then
            if mod(n, 4) = 3 then sign := -sign; fi;
        fi;
        a := mod(a, n);
    od;
    if n = 1 then sign else 0 fi
corp;

proc main()void:
    int limit, n, a, hash;
    readln(limit);
    hash := 0;
    n := 3;
    while n <= limit do
        a := 1;
        while a < n do
            hash := hash * 3 + jacobi(a, n);
            a := a + 1;
        od;
        n := n + 2;
    od;
    write(hash, "\n");
corp;
