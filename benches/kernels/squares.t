/* Backtracking: the ways to write a number as a sum of different squares. */
int Ways, Longest;

proc extend(int rest, first, terms)void:
    int k;
    if rest = 0 then
        Ways := Ways + 1;
        if terms > Longest then Longest := terms; fi;
    else
        k := first;
        while k * k <= rest do
            extend(rest - k * k, k + 1, terms + 1);
            k := k + 1;
        od;
    fi;
corp;

proc main()void:
    int n;
    readln(n);
    extend(n, 1, 0);
    write(Ways, " ", Longest, "\n");
corp;
