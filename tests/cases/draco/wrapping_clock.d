/* A loop's count is not to be told from a value that wraps before the count does. */
proc main() void:
    ulong x, s;
    uint n;
    read(s);
    x := 0;
    n := 0;
    while s := s * 5 + 1 + x; s & 1023 ~= 0 do
        x := x + 0x1000000;
        n := n + 1
    od;
    writeln(n)
corp
