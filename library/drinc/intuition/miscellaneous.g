/* Opening intuition.library; the time, the whole display and the Workbench screen. */

extern
    OpenIntuitionLibrary(ulong version) *IntuitionBase_t,
    CloseIntuitionLibrary() void,
    LockIBase(ulong number) ulong,
    UnlockIBase(ulong lock) void,

    CurrentTime(*ulong seconds, micros) void,
    DoubleClick(ulong firstSeconds, firstMicros, seconds, micros) bool,

    ViewAddress() *View_t,
    RemakeDisplay() void,
    RethinkDisplay() void,

    OpenWorkBench() *Screen_t,
    CloseWorkBench() boid,
    WBenchToBack() boid,
    WBenchToFront() boid,

    /* Meant for the system's own use. */
    OpenIntuition() void,
    Intuition(*InputEvent_t events) *InputEvent_t,
    AlohaWorkbench(*MsgPort_t port) void;
