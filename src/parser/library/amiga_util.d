/* What amiga_util.g declares, and what Gray's start-up code gave to programs. */

extern
    read_date() ulong,
    read_time() ulong,
    flush_output() void,
    Rename(*char old_name, new_name) ulong;

long FROM_START = -1, FROM_HERE = 0, FROM_END = 1;
ulong DAY = 86400;

proc GetCurrentTime() ulong:
    ulong days, ticks;
    /* Midnight may come between the two. */
    while
        days := read_date();
        ticks := read_time();
        days ~= read_date()
    do od;
    days * DAY + ticks / 50
corp

proc _put_two_digits(*char text; word number) void:
    text* := '0' + number / 10;
    (text + 1)* := '0' + number % 10
corp

proc ConvTime(ulong seconds; *char text) void:
    word days, year, month, length;
    days := seconds / DAY;
    seconds := seconds % DAY;
    CharsCopy(text, "Sun Jan 01 00:00:00 1978");
    BlockCopy(text, "SunMonTueWedThuFriSat" + days % 7 * 3, 3);
    year := 1978;
    while
        length :=
            if month ~= 1 then 31 - month % 7 % 2
            elif year % 4 = 0 and year ~= 2100 then 29
            else 28 fi;
        days >= length
    do
        days := days - length;
        month := (month + 1) % 12;
        if month = 0 then year := year + 1 fi
    od;
    BlockCopy(text + 4, "JanFebMarAprMayJunJulAugSepOctNovDec" + month * 3, 3);
    _put_two_digits(text + 8, days + 1);
    _put_two_digits(text + 11, seconds / 3600);
    _put_two_digits(text + 14, seconds / 60 % 60);
    _put_two_digits(text + 17, seconds % 60);
    _put_two_digits(text + 20, year / 100);
    _put_two_digits(text + 22, year % 100)
corp

proc LineFlush() void:
    flush_output()
corp

proc MerrorGet() bool:
    GivesNil
corp

proc BlockCopyB(*byte last_to, last_src; ulong n) void:
    while n > 0 do
        last_to* := last_src*;
        last_to := last_to - 1;
        last_src := last_src - 1;
        n := n - 1
    od
corp

proc FileRename(*char old_name, new_name) bool:
    Rename(old_name, new_name) ~= 0
corp

proc RawRead(*Channel source; *byte buffer; ulong n) ulong:
    ulong done;
    while done < n and _read_bytes(buffer + done, 1, source) do done := done + 1 od;
    done
corp

proc RawWrite(*Channel sink; *char buffer; ulong n) ulong:
    ulong done;
    while done < n and _write_char((buffer + done)*, sink) do done := done + 1 od;
    done
corp

proc LineRead(*Channel source; *byte line; ulong n) ulong:
    ulong length;
    int c;
    source := _input(source);
    while
        c := _peek(source);
        source*.has_ahead := false;
        c ~= NEWLINE
    do
        if c = END then return 0xffffffff fi;
        if length < n then (line + length)* := c fi;
        length := length + 1
    od;
    length
corp

proc LineWrite(*Channel sink; *char line; ulong n) ulong:
    n := RawWrite(sink, line, n);
    ignore _write_char('\n', sink);
    n
corp

/* Empties the buffer, so that the system's place in the file is the program's. */
proc _settle(*File file) bool:
    long unread;
    if file*.is_output then return _flush(file) fi;
    unread := file*.filled - file*.used;
    file*.used := 0;
    file*.filled := 0;
    unread <= 0 or seek_file(file*.handle, -unread, FROM_HERE) >= 0
corp

/* A file that two channels share has one buffer, which serves each in turn. */
proc _turn(*File file; bool is_output) void:
    if file*.is_output ~= is_output then
        ignore _settle(file);
        file*.is_output := is_output
    fi
corp

proc _get_from_shared(*Channel channel; char c) int:
    _turn(channel*.peer, false);
    _get_from_file(channel, c)
corp

/* The channel's file, if it has one that is still open. */
proc _file_of(*Channel channel) *File:
    *File file;
    file := Files;
    while file ~= nil and file ~= channel*.peer do file := file*.next od;
    file
corp

/* The file may have been closed by its other channel, and its record used again. */
proc _put_to_shared(*Channel channel; char c) int:
    if _file_of(channel) = nil or not _file_of(channel)*.is_shared then return _move_nothing(channel, c) fi;
    _turn(channel*.peer, true);
    _put_to_file(channel, c)
corp

proc _finish_shared(*Channel channel) bool:
    _file_of(channel) = nil or _settle(channel*.peer)
corp

proc ReOpen(*Channel source, sink) void:
    if _file_of(source) = nil then
        ignore _connect(sink, _move_nothing, nil)
    else
        _file_of(source)*.is_shared := true;
        source*.move := _get_from_shared;
        ignore _connect(sink, _put_to_shared, source*.peer);
        sink*.finish := _finish_shared
    fi
corp

/* Gives the place that the file had before, or -1. */
proc _seek(*Channel channel; long offset, origin) long:
    *File file;
    long before;
    file := _file_of(channel);
    before := if file ~= nil and _settle(file) then seek_file(file*.handle, offset, origin) else -1 fi;
    if before < 0 then channel*.failure := CH_BADSEEK fi;
    before
corp

proc SeekIn(*Channel source; ulong position) bool:
    _seek(source, position, FROM_START) >= 0
corp

proc GetIn(*Channel source) ulong:
    _seek(source, 0, FROM_HERE)
corp

proc GetInMax(*Channel source) ulong:
    _seek(source, _seek(source, 0, FROM_END), FROM_START)
corp

/* AmigaDOS goes no further than the end, so the gap is filled with zeros. */
proc SeekOut(*Channel sink; ulong position) bool:
    ulong size;
    size := GetInMax(sink);
    if position <= size then return SeekIn(sink, position) fi;
    ignore _seek(sink, 0, FROM_END);
    while size < position and _write_char('\e', sink) do size := size + 1 od;
    size = position
corp

proc GetOut(*Channel sink) ulong:
    GetIn(sink)
corp

proc GetOutMax(*Channel sink) ulong:
    GetInMax(sink)
corp

proc FlushOut(*Channel sink) void:
    if sink*.move = nil then
        flush_output()
    elif _file_of(sink) ~= nil and not _settle(sink*.peer) then
        sink*.failure := CH_DISKFULL
    fi
corp

/* Every file can seek already, but this one is to keep what it held. */
proc RandomOut(*Channel sink) void:
    if _file_of(sink) ~= nil then _file_of(sink)*.is_stale := false fi
corp

proc TextAppend(*Channel sink) bool:
    RandomOut(sink);
    _seek(sink, 0, FROM_END) >= 0
corp

/* The run-time needs no starting. */
proc _d_IO_initialize() void:
corp

proc _d_pars_initialize() void:
corp

proc GetPars(*ulong length; **char text) void:
    *char end;
    text* := command_line();
    if text* = nil then text* := "\n" fi;
    end := text*;
    while end* ~= '\n' and end* ~= '\e' do end := end + 1 od;
    length* := end - text* + 1
corp

/* That of dos.library would not find its way back from the run-time's stack. */
proc Exit(long status) void:
    exit_program(status)
corp
