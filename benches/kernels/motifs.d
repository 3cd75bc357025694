/* Searching: count the occurrences of short patterns in a DNA string, the plain way. */
[2001] char Strand;
[5] char Bases = "ACGT";

proc occurrences([*] char s; word n; [*] char pattern; word m) word:
    word i, j, count;
    count := 0;
    for i from 0 upto n - m do
        j := 0;
        while j < m and s[i + j] = pattern[j] do j := j + 1 od;
        if j = m then count := count + 1 fi
    od;
    count
corp

proc main() void:
    word n, rounds, seed, i, r, m, hash;
    [8] char motif;
    readln(n, rounds);
    seed := 1;
    for i from 0 upto n - 1 do seed := seed * 25173 + 13849; Strand[i] := Bases[seed >> 14] od;
    hash := 0;
    for r from 1 upto rounds do
        m := 3 + r % 4;
        for i from 0 upto m - 1 do motif[i] := Strand[r * 17 + i] od;
        hash := hash * 5 + occurrences(Strand, n, motif, m)
    od;
    writeln(hash)
corp
