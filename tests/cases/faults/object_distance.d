/* The distance between two arrays is found by stepping from one to the other. */
[4] int First, Second;

proc main() void:
    *int p;
    int distance;
    p := &First[0];
    while p ~= &Second[0] do
        p := p + (if p < &Second[0] then 2 else -2 fi);
        distance := distance + (if &First[0] < &Second[0] then 2 else -2 fi)
    od;
    p := &First[0] + distance;
    Second[0] := 1;
    p* := 2;
    writeln(Second[0])
corp
