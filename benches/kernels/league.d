/* Sorting: Shell sort of a league table of records, compared on three keys. */
type Team = struct { int points, margin, badge };
[400] Team Table;

proc ahead(Team a, b) bool:
    if a.points ~= b.points then a.points > b.points
    elif a.margin ~= b.margin then a.margin > b.margin
    else a.badge < b.badge
    fi
corp

proc rank(int n) void:
    Team held;
    int gap, i, j;
    gap := 1;
    while gap < n / 3 do gap := gap * 3 + 1 od;
    while gap > 0 do
        for i from gap upto n - 1 do
            held := Table[i];
            j := i;
            while j >= gap and ahead(held, Table[j - gap]) do
                Table[j] := Table[j - gap];
                j := j - gap
            od;
            Table[j] := held
        od;
        gap := gap / 3
    od
corp

proc main() void:
    int n, i, hash;
    word seed;
    readln(n, seed);
    for i from 0 upto n - 1 do
        seed := seed * 7621 + 1;
        Table[i].points := seed >> 11;
        Table[i].margin := make((seed >> 5) & 15, int) - 8;
        Table[i].badge := i
    od;
    rank(n);
    hash := 0;
    for i from 0 upto n - 1 do hash := hash * 3 + Table[i].badge od;
    writeln(hash)
corp
