/* Searching: ternary search for the best meeting point of three walkers on a road. */
int First, Second, Third;

proc gap(int a, b)int:
    if a > b then a - b else b - a fi
corp;

proc cost(int place)int:
    2 * gap(place, First) + 3 * gap(place, Second) + 4 * gap(place, Third)
corp;

proc best(int low, high)int:
    int third, place;
    while high - low > 2 do
        third := (high - low) / 3;
        if cost(low + third) < cost(high - third) then high := high - third; else low := low + third; fi;
    od;
    place := low;
    while low < high do
        low := low + 1;
        if cost(low) < cost(place) then place := low; fi;
    od;
    place
corp;

proc advance(int place, step, length)int:
    place := place + step;
    if place >= length then place - length else place fi
corp;

proc main()void:
    int rounds, length, hash;
    readln(rounds, length);
    hash := 0;
    while rounds > 0 do
        First := advance(First, 317, length);
        Second := advance(Second, 1129, length);
        Third := advance(Third, 701, length);
        hash := hash * 3 + best(0, length);
        rounds := rounds - 1;
    od;
    write(hash, "\n");
corp;
