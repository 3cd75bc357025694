/* Fixed-point graphics: Floyd-Steinberg dithering of a gradient to four grey levels. */
[82] int This, Below;
[80] byte Row;

proc nearest(int grey) byte:
    if grey < 43 then 0 elif grey < 128 then 85 elif grey < 213 then 170 else 255 fi
corp

proc ditherRow(int width) void:
    int x, grey, slip;
    for x from 0 upto width + 1 do This[x] := Below[x]; Below[x] := 0 od;
    for x from 1 upto width do
        grey := Row[x - 1] + This[x] / 16;
        Row[x - 1] := nearest(grey);
        slip := grey - Row[x - 1];
        This[x + 1] := This[x + 1] + slip * 7;
        Below[x - 1] := Below[x - 1] + slip * 3;
        Below[x] := Below[x] + slip * 5;
        Below[x + 1] := Below[x + 1] + slip
    od
corp

proc main() void:
    int width, height, x, y;
    word shade, hash;
    readln(width, height);
    hash := 0;
    for y from 0 upto height - 1 do
        shade := y * 300;
        for x from 0 upto width - 1 do Row[x] := shade >> 8; shade := shade + 610 od;
        ditherRow(width);
        for x from 0 upto width - 1 do hash := hash * 3 + Row[x] od
    od;
    writeln(hash)
corp
