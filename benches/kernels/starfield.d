/* Fixed-point graphics: a rolling star field projected into a one-bit-deep screen. */
type Star = struct { int sx, sy, sz };
[100] Star Stars;
[64 * 16] byte Screen;
word Seed;

proc scatter() int:
    Seed := Seed * 12345 + 6789;
    make(Seed >> 7, int) - 256
corp

proc plot(int x, y) void:
    word at;
    if x >= 0 and x < 128 and y >= 0 and y < 64 then
        at := y * 16 + (make(x, word) >> 3);
        Screen[at] := Screen[at] >< (make(0x80, byte) >> (x & 7))
    fi
corp

proc move(Star s; int speed) void:
    s.sz := s.sz - speed;
    if s.sz < 16 then
        s.sx := scatter(); s.sy := scatter(); s.sz := s.sz + 400
    fi;
    s.sx := s.sx - s.sy / 16;
    s.sy := s.sy + s.sx / 16
corp

proc main() void:
    int n, frames, frame, i;
    word hash;
    readln(n, frames);
    for i from 0 upto n - 1 do
        Stars[i].sx := scatter(); Stars[i].sy := scatter(); Stars[i].sz := 300 + scatter()
    od;
    for frame from 1 upto frames do
        for i from 0 upto n - 1 do
            move(Stars[i], 9);
            plot(64 + Stars[i].sx * 48 / Stars[i].sz, 32 + Stars[i].sy * 24 / Stars[i].sz)
        od
    od;
    hash := 0;
    for i from 0 upto 64 * 16 - 1 do hash := hash * 3 + Screen[i] od;
    writeln(hash)
corp
