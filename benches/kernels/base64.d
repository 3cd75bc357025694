/* Strings, bits and elif chains: Base64 encoding and decoding, round trip. */
[3000] byte Plain, Back;
[4001] char Coded;

proc letter(byte v) char:
    if v < 26 then 'A' + v
    elif v < 52 then 'a' + (v - 26)
    elif v < 62 then '0' + (v - 52)
    elif v = 62 then '+'
    else '/'
    fi
corp

proc worth(char c) byte:
    if c >= 'A' and c <= 'Z' then c - 'A'
    elif c >= 'a' and c <= 'z' then c - 'a' + 26
    elif c >= '0' and c <= '9' then c - '0' + 52
    elif c = '+' then 62
    else 63
    fi
corp

proc encode(word n; *char out) void:
    word i;
    byte a, b, c;
    for i from 0 by 3 upto n - 3 do
        a := Plain[i]; b := Plain[i + 1]; c := Plain[i + 2];
        out* := letter(a >> 2); out := out + 1;
        out* := letter(((a & 3) << 4) | (b >> 4)); out := out + 1;
        out* := letter(((b & 15) << 2) | (c >> 6)); out := out + 1;
        out* := letter(c & 63); out := out + 1
    od;
    out* := '\e'
corp

proc decode(*char s) word:
    word n, held;
    byte bits;
    n := 0; held := 0; bits := 0;
    while s* ~= '\e' do
        held := (held << 6) | worth(s*);
        bits := bits + 6;
        if bits >= 8 then
            bits := bits - 8;
            Back[n] := held >> bits;
            n := n + 1
        fi;
        s := s + 1
    od;
    n
corp

proc main() void:
    word n, i, hash;
    readln(n);
    for i from 0 upto n - 1 do Plain[i] := i * 37 + (i >> 3) od;
    encode(n, &Coded[0]);
    n := decode(&Coded[0]);
    hash := 0;
    for i from 0 upto n - 1 do hash := hash * 5 + Back[i] + (Coded[i] - '\e') od;
    writeln(hash)
corp
