#drinc:exec/ports.g

/* Requests to devices, the standard commands, and the calls that send them. */

type
    IORequest_t = struct {
        Message_t io_Message;
        *Device_t io_Device;
        *Unit_t io_Unit;
        uint io_Command;
        ushort io_Flags;
        short io_Error;
    },
    IOStdReq_t = struct {
        IORequest_t io_io;
        ulong io_Actual, io_Length;
        arbptr io_Data;
        ulong io_Offset;
    };

long DEV_BEGINIO = -30, DEV_ABORTIO = -36;

ushort IOB_QUICK = 0, IOF_QUICK = 1;

uint
    CMD_INVALID = 0, CMD_RESET = 1, CMD_READ = 2, CMD_WRITE = 3, CMD_UPDATE = 4, CMD_CLEAR = 5,
    CMD_STOP = 6, CMD_START = 7, CMD_FLUSH = 8, CMD_NONSTD = 9;

extern
    AbortIO(*IORequest_t request) ulong,
    BeginIO(*IORequest_t request) void,
    CheckIO(*IORequest_t request) *IORequest_t,
    CloseDevice(*IORequest_t request) void,
    CreateExtIO(*MsgPort_t replyPort; ulong size) *IORequest_t,
    CreateStdIO(*MsgPort_t replyPort) *IOStdReq_t,
    DeleteExtIO(*IORequest_t request; ulong size) void,
    DeleteStdIO(*IOStdReq_t request) void,
    DoIO(*IORequest_t request) ulong,
    OpenDevice(*char name; ulong unit; *IORequest_t request; ulong flags) ulong,
    SendIO(*IORequest_t request) void,
    WaitIO(*IORequest_t request) ulong;
