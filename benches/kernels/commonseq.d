/* Strings: length of the longest common subsequence, by table. */
[50] char A, B;
[51, 51] int Best;

proc common(int n) int:
    int i, j;
    for i from 1 upto n do
        for j from 1 upto n do
            if A[i - 1] = B[j - 1] then Best[i, j] := Best[i - 1, j - 1] + 1
            elif Best[i - 1, j] >= Best[i, j - 1] then Best[i, j] := Best[i - 1, j]
            else Best[i, j] := Best[i, j - 1]
            fi
        od
    od;
    Best[n, n]
corp

proc main() void:
    int rounds, n, r, i, sum;
    word seed;
    readln(rounds, n);
    seed := 3; sum := 0;
    for r from 1 upto rounds do
        for i from 0 upto n - 1 do
            seed := seed * 25173 + 13849;
            A[i] := 'a' + (seed >> 13);
            B[i] := 'a' + (seed >> 8 & 7)
        od;
        sum := sum * 3 + common(n)
    od;
    writeln(sum)
corp
