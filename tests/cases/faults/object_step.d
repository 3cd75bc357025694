/* Once the distance between two arrays is known, a constant leads from one to the other. */
[4] int First, Second;

proc main() void:
    long gap;
    gap := pretend(&Second[0], long) - pretend(&First[0], long);
    Second[0] := 1;
    if gap = 8 then (&First[0] + 8)* := 2 elif gap = -8 then (&First[0] - 8)* := 2 fi;
    writeln(Second[0])
corp
