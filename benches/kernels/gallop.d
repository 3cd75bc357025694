/* Searching: intersecting two sorted lists by galloping through the longer one. */
[2000] word Many;
[200] word Few;
word Seed;

proc fill([*] word a; word n, spread) void:
    word i, value;
    value := 0;
    for i from 0 upto n - 1 do
        Seed := Seed * 2053 + 13849;
        value := value + 1 + (Seed >> 8) % spread;
        a[i] := value
    od
corp

proc gallop(word low, n, key) word:
    word step, high, middle;
    step := 1;
    high := low;
    while high < n and Many[high] < key do
        low := high + 1;
        high := high + step;
        step := step * 2
    od;
    if high > n then high := n fi;
    while low < high do
        middle := (low + high) / 2;
        if Many[middle] < key then low := middle + 1 else high := middle fi
    od;
    low
corp

proc main() void:
    word n, m, rounds, round, i, at, hash;
    readln(n, m, rounds);
    fill(Many, n, 6);
    hash := 0;
    for round from 1 upto rounds do
        fill(Few, m, 90);
        at := 0;
        for i from 0 upto m - 1 do
            at := gallop(at, n, Few[i]);
            if at < n and Many[at] = Few[i] then hash := hash * 3 + at fi
        od
    od;
    writeln(hash)
corp
