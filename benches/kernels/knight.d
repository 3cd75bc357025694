/* Backtracking: every path of a knight from the corner of a small board, and the longest of them. */
[8] short Across = (1, 2, 2, 1, -1, -2, -2, -1), Down = (-2, -1, 1, 2, 2, 1, -1, -2);
[8][8] bool Visited;
int Width, Height, Longest, Ties;
long Paths;

proc vacant(int x, y) bool:
    x >= 0 and x < Width and y >= 0 and y < Height and not Visited[y][x]
corp

proc visit(int x, y, length) void:
    int k;
    Paths := Paths + 1;
    if length > Longest then
        Longest := length;
        Ties := 1
    elif length = Longest then
        Ties := Ties + 1
    fi;
    Visited[y][x] := true;
    for k from 0 upto 7 do
        if vacant(x + Across[k], y + Down[k]) then
            visit(x + Across[k], y + Down[k], length + 1)
        fi
    od;
    Visited[y][x] := false
corp

proc main() void:
    readln(Width, Height);
    visit(0, 0, 1);
    writeln(Paths, " ", Longest, " ", Ties)
corp
