/* The channel in progress, on which the package of an operator type reads or writes one value. */

*Channel InProgress;
/* What had gone wrong on it before. */
ushort EarlierFailure;

proc _begin_item(*Channel channel) void:
    InProgress := channel;
    if channel ~= nil then
        EarlierFailure := channel*.failure;
        channel*.failure := CH_OK
    fi
corp

proc _channel_in_progress() *Channel:
    InProgress
corp

proc _d_channelHadError() bool:
    InProgress ~= nil and InProgress*.failure ~= CH_OK
corp

proc _end_item() bool:
    if _d_channelHadError() then return false fi;
    if InProgress ~= nil then InProgress*.failure := EarlierFailure fi;
    true
corp

proc _d_channelError(ushort failure) void:
    if InProgress ~= nil then InProgress*.failure := failure fi
corp

proc _d_channelSkip() void:
    while _peek(InProgress) = ' ' - '\e' or InProgress*.ahead = '\t' - '\e' do
        InProgress*.has_ahead := false
    od
corp

/* The end of a line stays to be read, and is given as a zero byte. */
proc _d_channelGetChar() char:
    int c;
    c := _peek(InProgress);
    if c = END or c = NEWLINE then return '\e' fi;
    InProgress*.has_ahead := false;
    '\e' + c
corp

proc _d_channelUnGetChar(char c) void:
    if c ~= '\e' then
        InProgress*.ahead := c - '\e';
        InProgress*.has_ahead := true
    fi
corp
