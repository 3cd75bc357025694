/* Channels: one byte in or out at a time, and one byte of look-ahead. */

extern read_char() int, write_char(char c) void;

type Channel = struct {
    /* Moves one byte. It gives the byte or 0, or else END. It is nil for standard input. */
    proc(*Channel channel; char c) int move;
    /* What the channel is connected to. */
    arbptr peer;
    /* Ends the connection, if there is anything to do. */
    proc(*Channel channel) bool finish;
    int ahead;
    bool has_ahead, is_in_line, is_standard;
    ushort failure;
};

int END = -1, NEWLINE = 10, RETURN = 13;

Channel StandardInput;

proc _standard_input() *Channel:
    if sizeof(Channel) > 20 then error("the parser allows a channel 20 bytes") fi;
    &StandardInput
corp

/* All channels on standard input share its look-ahead. */
proc _input(*Channel channel) *Channel:
    if channel*.is_standard then &StandardInput else channel fi
corp

proc _failed(*Channel channel; ushort failure) bool:
    channel*.failure := failure;
    false
corp

proc _io_error(*Channel channel) ushort:
    ushort failure;
    failure := channel*.failure;
    channel*.failure := CH_OK;
    if failure = CH_DISKFULL then IsOutputLost := false fi;
    failure
corp

/* The next byte of text, which stays to be read. A last line is given its newline. */
proc _peek(*Channel channel) int:
    int c;
    if not channel*.has_ahead then
        while
            c := if channel*.move = nil then read_char() else channel*.move(channel, '\e') fi;
            c = RETURN
        do od;
        if c = END and channel*.is_in_line then c := NEWLINE fi;
        channel*.is_in_line := c ~= NEWLINE and c ~= END;
        channel*.has_ahead := c ~= END;
        channel*.ahead := c
    fi;
    channel*.ahead
corp

/* Standard output has no channel. */
proc _write_char(char c; *Channel channel) bool:
    if channel = nil or channel*.move = nil then
        write_char(c);
        true
    else
        channel*.move(channel, c) ~= END
    fi
corp

proc _write_bytes(*char bytes; ulong count; *Channel channel) bool:
    while count > 0 and _write_char(bytes*, channel) do
        bytes := bytes + 1;
        count := count - 1
    od;
    count = 0
corp

proc _read_bytes(*byte bytes; ulong count; *Channel channel) bool:
    int c;
    while count > 0 do
        c := if channel*.move = nil then END else channel*.move(channel, '\e') fi;
        if c = END then return _failed(channel, CH_EOF) fi;
        bytes* := c;
        bytes := bytes + 1;
        count := count - 1
    od;
    true
corp

proc _connect(*Channel channel; proc(*Channel channel; char c) int move; arbptr peer) bool:
    channel*.move := move;
    channel*.peer := peer;
    channel*.finish := nil;
    channel*.has_ahead := false;
    channel*.is_in_line := false;
    channel*.is_standard := move = nil;
    channel*.failure := CH_OK;
    true
corp

proc _move_nothing(*Channel channel; char c) int:
    channel*.failure := CH_CLOSED;
    END
corp

proc _close(*Channel channel) bool:
    bool is_flushed;
    is_flushed := channel*.finish = nil or channel*.finish(channel);
    ignore _connect(channel, _move_nothing, nil);
    is_flushed or _failed(channel, CH_DISKFULL)
corp

proc _open_standard(*Channel channel) bool:
    _connect(channel, nil, nil)
corp

proc _get_from_string(*Channel channel; char c) int:
    *byte next;
    next := channel*.peer;
    if next* = 0 then return END fi;
    channel*.peer := next + 1;
    next*
corp

proc _put_to_string(*Channel channel; char c) int:
    *char next;
    next := channel*.peer;
    next* := c;
    (next + 1)* := '\e';
    channel*.peer := next + 1;
    0
corp

proc _open_input_string(*Channel channel; *char text) bool:
    _connect(channel, _get_from_string, text)
corp

proc _open_output_string(*Channel channel; *char text) bool:
    text* := '\e';
    _connect(channel, _put_to_string, text)
corp

proc _get_from_procedure(*Channel channel; char c) int:
    pretend(channel*.peer, proc() byte)()
corp

/* A procedure that gives text says that there is no more as a string does. */
proc _get_text_from_procedure(*Channel channel; char c) int:
    int next;
    next := _get_from_procedure(channel, c);
    if next = 0 then END else next fi
corp

proc _put_to_procedure(*Channel channel; char c) int:
    pretend(channel*.peer, proc(char c) void)(c);
    0
corp

proc _open_input_procedure(*Channel channel; arbptr source; bool is_text) bool:
    _connect(channel, if is_text then _get_text_from_procedure else _get_from_procedure fi, source)
corp

proc _open_output_procedure(*Channel channel; arbptr sink) bool:
    _connect(channel, _put_to_procedure, sink)
corp
