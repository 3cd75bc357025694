/* Bit manipulation: a Hamming (15,11) code encodes words, suffers one flipped bit and repairs it. */
[4] word Checks = (0xaaaa, 0xcccc, 0xf0f0, 0xff00);

proc parity(word w) word:
    w := w >< (w >> 8);
    w := w >< (w >> 4);
    w := w >< (w >> 2);
    (w >< (w >> 1)) & 1
corp

proc syndrome(word w) word:
    word k, s;
    s := 0;
    for k from 0 upto 3 do s := s | (parity(w & Checks[k]) << k) od;
    s
corp

proc encode(word data) word:
    word w, s;
    w := ((data & 1) << 3) | ((data & 0xe) << 4) | ((data & 0x7f0) << 5);
    s := syndrome(w);
    w | ((s & 3) << 1) | ((s & 4) << 2) | ((s & 8) << 5)
corp

proc decode(word w) word:
    word s;
    s := syndrome(w);
    if s ~= 0 then w := w >< (make(1, word) << s) fi;
    ((w >> 3) & 1) | ((w >> 4) & 0xe) | ((w >> 5) & 0x7f0)
corp

proc main() void:
    word n, i, data, sent, repaired, hash;
    readln(n);
    repaired := 0; hash := 0;
    for i from 1 upto n do
        data := (i * 29) & 0x7ff;
        sent := encode(data) >< (make(1, word) << (i & 15));
        if decode(sent) = data then repaired := repaired + 1 fi;
        hash := ((hash << 1) | (hash >> 15)) + sent
    od;
    writeln(repaired, " ", hash)
corp
