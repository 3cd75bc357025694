/* Fixed-point graphics: turn the corners of a cube and project them on the screen. */
type Point = struct { int x, y, z };
[16] int Sine = (0, 49, 91, 118, 128, 118, 91, 49, 0, -49, -91, -118, -128, -118, -91, -49);
[8] Point Corner;

proc turn(Point p, q; word yaw, pitch) void:
    int s, c, depth;
    s := Sine[yaw & 15];
    c := Sine[(yaw + 4) & 15];
    q.x := (p.x * c - p.z * s) / 128;
    depth := (p.x * s + p.z * c) / 128;
    s := Sine[pitch & 15];
    c := Sine[(pitch + 4) & 15];
    q.y := (p.y * c - depth * s) / 128;
    q.z := (p.y * s + depth * c) / 128
corp

proc main() void:
    word frames, f, i;
    int sx, sy, hash;
    Point seen;
    readln(frames);
    for i from 0 upto 7 do
        Corner[i].x := if i & 1 = 0 then -60 else 60 fi;
        Corner[i].y := if i & 2 = 0 then -60 else 60 fi;
        Corner[i].z := if i & 4 = 0 then -60 else 60 fi
    od;
    hash := 0;
    for f from 1 upto frames do
        for i from 0 upto 7 do
            turn(Corner[i], seen, f, f / 3);
            sx := 160 + seen.x * 200 / (seen.z + 300);
            sy := 100 - seen.y * 200 / (seen.z + 300);
            hash := hash * 3 + sx + sy * 320
        od
    od;
    writeln(hash)
corp
