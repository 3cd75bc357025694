/* Grids: Conway's Life on a board with a dead border. */
[26, 26] byte Board, Next;

proc neighbours(int y, x) int:
    int dy, dx, count;
    count := 0;
    for dy from -1 upto 1 do
        for dx from -1 upto 1 do count := count + Board[y + dy, x + dx] od
    od;
    count - Board[y, x]
corp

proc main() void:
    int generations, n, g, y, x, count;
    word seed, hash;
    readln(generations, n);
    seed := 1; hash := 0;
    for y from 1 upto n do
        for x from 1 upto n do seed := seed * 25173 + 13849; Board[y, x] := seed >> 15 od
    od;
    for g from 1 upto generations do
        for y from 1 upto n do
            for x from 1 upto n do
                count := neighbours(y, x);
                if count = 3 or count = 2 and Board[y, x] = 1 then Next[y, x] := 1 else Next[y, x] := 0 fi
            od
        od;
        for y from 1 upto n do
            for x from 1 upto n do Board[y, x] := Next[y, x]; hash := hash * 3 + Board[y, x] od
        od
    od;
    writeln(hash)
corp
