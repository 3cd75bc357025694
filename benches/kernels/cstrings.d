/* Strings: length, copy, append and compare, through pointers. */
[64] char Line, Best;

proc length(*char s) word:
    word n;
    n := 0;
    while s* ~= '\e' do n := n + 1; s := s + 1 od;
    n
corp

proc copy(*char dest, src) void:
    while src* ~= '\e' do dest* := src*; dest := dest + 1; src := src + 1 od;
    dest* := '\e'
corp

proc append(*char dest, src) void:
    copy(dest + length(dest), src)
corp

proc compare(*char a, b) int:
    while a* ~= '\e' and a* = b* do a := a + 1; b := b + 1 od;
    make(a* - '\e', int) - make(b* - '\e', int)
corp

proc main() void:
    word n, i, total, records;
    readln(n);
    total := 0;
    records := 0;
    for i from 1 upto n do
        copy(&Line[0], "the parcel for ");
        append(&Line[0], if i & 1 = 0 then "house number " else "flat " fi);
        append(&Line[0], "x, by the canal");
        Line[length(&Line[0]) - 15] := 'a' + i % 26;
        total := total + length(&Line[0]);
        if compare(&Line[0], &Best[0]) > 0 then
            copy(&Best[0], &Line[0]);
            records := records + 1
        fi
    od;
    writeln(total, " ", records)
corp
