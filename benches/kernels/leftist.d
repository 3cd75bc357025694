/* Linked structures and recursion: an event queue kept in a leftist heap. */
type Event = struct { *Event left, right; int time, rank };
[200] Event Events;

proc rankOf(*Event e) int:
    if e = nil then 0 else e*.rank fi
corp

proc meld(*Event a, b) *Event:
    *Event t;
    if a = nil then b
    elif b = nil then a
    else
        if b*.time < a*.time then t := a; a := b; b := t fi;
        a*.right := meld(a*.right, b);
        if rankOf(a*.left) < rankOf(a*.right) then
            t := a*.left; a*.left := a*.right; a*.right := t
        fi;
        a*.rank := rankOf(a*.right) + 1;
        a
    fi
corp

proc schedule(*Event queue, e; int when) *Event:
    e*.left := nil;
    e*.right := nil;
    e*.rank := 1;
    e*.time := when;
    meld(queue, e)
corp

proc main() void:
    *Event queue, first;
    int n, steps, i, hash;
    word seed;
    readln(n, steps);
    queue := nil; seed := 9; hash := 0;
    for i from 0 upto n - 1 do
        seed := seed * 3121 + 77;
        queue := schedule(queue, &Events[i], seed >> 8)
    od;
    for i from 1 upto steps do
        first := queue;
        queue := meld(first*.left, first*.right);
        hash := hash * 3 + first*.time;
        seed := seed * 3121 + 77;
        queue := schedule(queue, first, first*.time + (seed >> 8))
    od;
    writeln(hash)
corp
