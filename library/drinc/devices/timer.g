#drinc:exec/io.g

/* timer.device: its requests, and arithmetic on times. */

*char TIMERNAME = "timer.device";

type
    timeval_t = struct {
        ulong tv_secs, tv_micro;
    },
    timerequest_t = struct {
        IORequest_t tr_node;
        timeval_t tr_time;
    };

uint UNIT_MICROHZ = 0, UNIT_VBLANK = 1;

uint TR_ADDREQUEST = 9, TR_GETSYSTIME = 10, TR_SETSYSTIME = 11;

extern
    SetTimerDevice(*Device_t device) void,

    AddTime(*timeval_t destination, source) void,
    CmpTime(*timeval_t destination, source) int,
    SubTime(*timeval_t destination, source) void;
