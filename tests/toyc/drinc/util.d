#drinc:util.g

proc main() void:
    file() f;
    channel input binary source;
    channel output binary sink;
    channel input text lines;
    channel output text log;
    [30] char s;
    ConvTime(0, &s[0]);
    writeln(&s[0]);
    ConvTime(699494399, &s[0]);
    writeln(&s[0]);

    open(log, f, "util.tmp");
    writeln(log; "a line that the next opening does away with");
    close(log);
    open(sink, f, "util.tmp");
    writeln(RawWrite(sink, "first line\nsecond\n", 18), ' ', GetOut(sink));
    close(sink);
    open(log, f, "util.tmp");
    if TextAppend(log) then ignore LineWrite(log, "third", 5) fi;
    close(log);

    open(source, f, "util.tmp");
    ReOpen(source, sink);
    writeln(RawRead(source, &s[0], 6), ' ', GetIn(source), ' ', GetInMax(source));
    ignore RawWrite(sink, "LINE", 4);
    if SeekIn(source, 99) then writeln("past the end") fi;
    if SeekOut(sink, 11) then ignore RawWrite(sink, "S", 1) fi;
    close(source);
    if RawWrite(sink, "late", 4) ~= 0 then writeln("written after the close") fi;
    close(sink);

    if open(lines, f, "util.tmp") then
        BlockFill(&s[0], 30, 0);
        writeln(LineRead(lines, &s[0], 7), ' ', &s[0]);
        writeln(LineRead(lines, &s[0], 7), ' ', &s[0]);
        writeln(LineRead(lines, &s[0], 7), ' ', &s[0]);
        if LineRead(lines, &s[0], 7) = LINE_EOF then writeln("ended") fi;
        close(lines)
    fi;
    FileDestroy("util.tmp");
    BlockCopyB(&s[5], &s[4], 5);
    writeln(&s[0])
corp
