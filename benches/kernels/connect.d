/* A grid: random games of four-in-a-row, the lines through each new counter checked for a win. */
int ROWS = 6, COLS = 7;
[ROWS][COLS] byte Board;
[COLS] byte Height;
word Seed;

proc run(int r, c, dr, dc; byte player) int:
    int n;
    n := 0;
    while
        r := r + dr; c := c + dc;
        r >= 0 and r < ROWS and c >= 0 and c < COLS and Board[r][c] = player
    do n := n + 1 od;
    n
corp

proc line(int r, c, dr, dc; byte player) bool:
    run(r, c, dr, dc, player) + run(r, c, -dr, -dc, player) >= 3
corp

proc play() byte:
    int r, c, moves;
    byte player, winner;
    for c from 0 upto COLS - 1 do
        Height[c] := 0;
        for r from 0 upto ROWS - 1 do Board[r][c] := 0 od
    od;
    player := 1; winner := 0; moves := 0;
    while winner = 0 and moves < ROWS * COLS do
        while Seed := Seed * 6221 + 3; c := Seed >> 13; c = COLS or Height[c] = ROWS do od;
        r := Height[c];
        Height[c] := r + 1;
        Board[r][c] := player;
        if line(r, c, 0, 1, player) or line(r, c, 1, 0, player)
            or line(r, c, 1, 1, player) or line(r, c, 1, -1, player) then winner := player fi;
        player := 3 - player;
        moves := moves + 1
    od;
    winner
corp

proc main() void:
    [3] word results;
    word games, g;
    byte who;
    readln(games, Seed);
    for g from 0 upto 2 do results[g] := 0 od;
    for g from 1 upto games do who := play(); results[who] := results[who] + 1 od;
    writeln(results[0], " ", results[1], " ", results[2], " ", Seed)
corp
