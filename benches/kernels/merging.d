/* Sorting: bottom-up merge sort between two arrays. */
[1000] int Items, Spare;

proc smaller(int a, b) int:
    if a < b then a else b fi
corp

proc merge([*] int source, target; int low, middle, high) void:
    int i, j, k;
    i := low;
    j := middle;
    for k from low upto high - 1 do
        if i < middle and (j >= high or source[i] <= source[j]) then
            target[k] := source[i]; i := i + 1
        else
            target[k] := source[j]; j := j + 1
        fi
    od
corp

proc pass([*] int source, target; int n, width) void:
    int low;
    low := 0;
    while low < n do
        merge(source, target, low, smaller(low + width, n), smaller(low + 2 * width, n));
        low := low + 2 * width
    od
corp

proc main() void:
    int n, seed, i, width, hash;
    readln(n, seed);
    for i from 0 upto n - 1 do seed := seed * 10421 + 331; Items[i] := seed od;
    width := 1;
    while width < n do
        pass(Items, Spare, n, width);
        pass(Spare, Items, n, width * 2);
        width := width * 4
    od;
    hash := 0;
    for i from 0 upto n - 1 do hash := hash * 3 + Items[i] od;
    writeln(hash)
corp
