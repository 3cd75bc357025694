/* Small helper procedures: a dog runs after thrown sticks, with sign, abs and distance. */
int Seed;

proc random(int limit)int:
    Seed := Seed * 25173 + 13849;
    Seed / 256 * limit / 128
corp;

proc sign(int v)int:
    if v > 0 then 1 elif v < 0 then -1 else 0 fi
corp;

proc abs(int v)int:
    if v < 0 then -v else v fi
corp;

proc distance(int ax, ay, bx, by)int:
    abs(ax - bx) + abs(ay - by)
corp;

proc main()void:
    int n, x, y, tx, ty, steps;
    readln(n, Seed);
    while n > 0 do
        tx := random(60);
        ty := random(40);
        while distance(x, y, tx, ty) > 1 do
            x := x + sign(tx - x);
            y := y + sign(ty - y);
            steps := steps + 1;
        od;
        n := n - 1;
    od;
    write(steps, " ", x, " ", y, "\n");
corp;
