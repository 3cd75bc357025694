/* Small helpers: a producer and a consumer share a circular buffer. */
word SIZE = 32;
type Queue = struct { word head, tail, count; [SIZE] byte data };
Queue Buffer;

proc empty(*Queue q) bool: q*.count = 0 corp
proc full(*Queue q) bool: q*.count = SIZE corp
proc advance(word i) word: (i + 1) % SIZE corp

proc put(*Queue q; byte b) void:
    q*.data[q*.tail] := b;
    q*.tail := advance(q*.tail);
    q*.count := q*.count + 1
corp

proc get(*Queue q) byte:
    byte b;
    b := q*.data[q*.head];
    q*.head := advance(q*.head);
    q*.count := q*.count - 1;
    b
corp

proc main() void:
    word n, seed, i, k, lost, hash;
    readln(n, seed);
    lost := 0;
    hash := 0;
    for i from 1 upto n do
        seed := seed * 25173 + 13849;
        for k from 0 upto seed >> 13 do
            if full(&Buffer) then lost := lost + 1 else put(&Buffer, i + k) fi
        od;
        for k from 1 upto 4 do
            if not empty(&Buffer) then hash := hash * 3 + get(&Buffer) fi
        od
    od;
    writeln(hash, " ", lost)
corp
