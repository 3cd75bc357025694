/* Backtracking: Langford pairings, where the two copies of k have k numbers between them. */
[24] byte Slot;
word Size, Solutions, Hash;

proc record() void:
    word i;
    Solutions := Solutions + 1;
    for i from 0 upto Size - 1 do Hash := Hash * 3 + Slot[i] od
corp

proc place(word k) void:
    word i, j;
    if k = 0 then
        record()
    else
        for i from 0 upto Size - k - 2 do
            j := i + k + 1;
            if Slot[i] = 0 and Slot[j] = 0 then
                Slot[i] := k; Slot[j] := k;
                place(k - 1);
                Slot[i] := 0; Slot[j] := 0
            fi
        od
    fi
corp

proc main() void:
    word limit, n;
    readln(limit);
    for n from 3 upto limit do
        Size := 2 * n;
        place(n)
    od;
    writeln(Solutions, " ", Hash)
corp
