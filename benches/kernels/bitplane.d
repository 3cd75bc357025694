/* Graphics: Bresenham lines drawn into a one-bit bitmap. */
[100, 16] byte Plane;

proc plot(word x, y) void:
    Plane[y, x >> 3] := Plane[y, x >> 3] >< (make(0x80, byte) >> (x & 7))
corp

proc line(int x, y, x1, y1) void:
    int dx, dy, sx, sy, err, twice;
    dx := |(x1 - x);
    dy := |(y1 - y);
    sx := if x < x1 then 1 else -1 fi;
    sy := if y < y1 then 1 else -1 fi;
    err := dx - dy;
    while plot(x, y); x ~= x1 or y ~= y1 do
        twice := err * 2;
        if twice > -dy then err := err - dy; x := x + sx fi;
        if twice < dx then err := err + dx; y := y + sy fi
    od
corp

proc main() void:
    int n, i, j;
    word hash;
    readln(n);
    for i from 0 upto n - 1 do
        line(0, i, i * 2, 99);
        line(127, 99 - i, 127 - i * 2, 0)
    od;
    hash := 0;
    for i from 0 upto 99 do
        for j from 0 upto 15 do hash := hash * 3 + Plane[i, j] od
    od;
    writeln(hash)
corp
