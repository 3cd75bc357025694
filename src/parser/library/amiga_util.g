/* What the Amiga's util.g has beyond CP/M's. */

ulong LINE_EOF = 0xffffffff;

extern
    GetCurrentTime() ulong,
    ConvTime(ulong seconds; *char date) void,
    LineFlush() void,
    MerrorGet() bool,
    BlockCopyB(arbptr last_to, last_src; ulong n) void,
    FileRename(*char old_name, new_name) bool,
    RawRead(channel input binary source; arbptr buffer; ulong n) ulong,
    RawWrite(channel output binary sink; arbptr buffer; ulong n) ulong,
    LineRead(channel input text source; *char line; ulong n) ulong,
    LineWrite(channel output text sink; *char line; ulong n) ulong,
    SeekIn(channel input binary source; ulong position) bool,
    SeekOut(channel output binary sink; ulong position) bool,
    RandomOut(channel output binary sink) void,
    GetIn(channel input binary source) ulong,
    GetOut(channel output binary sink) ulong,
    GetInMax(channel input binary source) ulong,
    GetOutMax(channel output binary sink) ulong,
    FlushOut(channel output binary sink) void,
    ReOpen(channel input binary source; channel output binary sink) void,
    TextAppend(channel output text sink) bool;
