/* Elif chains and bits: writing code points as UTF-8 and reading them back. */
[8000] byte Buffer;
word Put, Got;

proc emit(byte b) void:
    Buffer[Put] := b;
    Put := Put + 1
corp

proc encode(ulong c) void:
    if c < 0x80 then
        emit(c)
    elif c < 0x800 then
        emit(0xc0 | (c >> 6)); emit(0x80 | (c & 63))
    elif c < 0x10000 then
        emit(0xe0 | (c >> 12)); emit(0x80 | ((c >> 6) & 63)); emit(0x80 | (c & 63))
    else
        emit(0xf0 | (c >> 18)); emit(0x80 | ((c >> 12) & 63));
        emit(0x80 | ((c >> 6) & 63)); emit(0x80 | (c & 63))
    fi
corp

proc decode() ulong:
    byte lead, extra;
    ulong c;
    lead := Buffer[Got];
    Got := Got + 1;
    if lead < 0x80 then c := lead; extra := 0
    elif lead & 0xe0 = 0xc0 then c := lead & 31; extra := 1
    elif lead & 0xf0 = 0xe0 then c := lead & 15; extra := 2
    else c := lead & 7; extra := 3
    fi;
    while extra > 0 do
        c := (c << 6) | (Buffer[Got] & 63);
        Got := Got + 1;
        extra := extra - 1
    od;
    c
corp

proc main() void:
    word n, i;
    ulong state, sum;
    readln(n);
    state := 2463534242;
    for i from 1 upto n do
        state := state >< (state << 13);
        state := state >< (state >> 17);
        state := state >< (state << 5);
        encode((state & 0xfffff) >> (i & 15))
    od;
    sum := 0;
    while Got < Put do sum := (sum << 1) >< (sum >> 30) >< decode() od;
    writeln(sum >> 1, " ", Put)
corp
