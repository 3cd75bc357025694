/* Grids: two greedy players play Reversi on a board with a border. */
byte EMPTY = 0, BLACK = 1, WHITE = 2;
[10, 10] byte Board;
[8] int StepX = (-1, 0, 1, -1, 1, -1, 0, 1);
[8] int StepY = (-1, -1, -1, 0, 0, 1, 1, 1);

proc captures(int x, y, dx, dy; byte me) int:
    int n;
    n := 0;
    while x := x + dx; y := y + dy; Board[y, x] = 3 - me do n := n + 1 od;
    if Board[y, x] = me then n else 0 fi
corp

proc play(int x, y; byte me) void:
    int d, k;
    for d from 0 upto 7 do
        for k from captures(x, y, StepX[d], StepY[d], me) downto 1 do
            Board[y + k * StepY[d], x + k * StepX[d]] := me
        od
    od;
    Board[y, x] := me
corp

proc main() void:
    int turns, turn, x, y, d, gain, best, bestX, bestY, hash;
    byte me;
    readln(turns);
    Board[4, 4] := WHITE; Board[5, 5] := WHITE; Board[4, 5] := BLACK; Board[5, 4] := BLACK;
    me := BLACK; hash := 0; bestX := 0; bestY := 0;
    for turn from 1 upto turns do
        best := 0;
        for y from 1 upto 8 do
            for x from 1 upto 8 do
                if Board[y, x] = EMPTY then
                    gain := 0;
                    for d from 0 upto 7 do gain := gain + captures(x, y, StepX[d], StepY[d], me) od;
                    if gain > best then best := gain; bestX := x; bestY := y fi
                fi
            od
        od;
        if best > 0 then
            play(bestX, bestY, me);
            hash := hash * 7 + bestY * 8 + bestX + best
        fi;
        me := 3 - me
    od;
    writeln(hash)
corp
