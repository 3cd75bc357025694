#drinc:exec/io.g

/* serial.device: its requests, flags and errors. */

*char SERIALNAME = "serial.device";

type
    IOTArray_t = struct {
        ulong TermArray0, TermArray1;
    },
    IOExtSer_t = struct {
        IOStdReq_t ios_IOSer;
        ulong ios_CtlChar, ios_RBufLen, ios_ExtFlags, ios_Baud, ios_BrkTime;
        IOTArray_t ios_TermArray;
        ushort ios_ReadLen, ios_WriteLen, ios_StopBits, ios_SerFlags;
        uint ios_Status;
    };

uint
    SDCMD_QUERY = 9, SDCMD_BREAK = 10, SDCMD_SETPARAMS = 11,

    IOSTB_OVERRUN = 0, IOSTB_WROTEBREAK = 1, IOSTB_READBREAK = 2, IOSTB_XOFFWRITE = 3, IOSTB_XOFFREAD = 4,
    IOSTF_OVERRUN = 0x01, IOSTF_WROTEBREAK = 0x02, IOSTF_READBREAK = 0x04, IOSTF_XOFFWRITE = 0x08,
    IOSTF_XOFFREAD = 0x10;

ushort
    SERB_PARTY_ON = 0, SERB_PARTY_ODD = 1, SERB_7WIRE = 2, SERB_QUEUEDBRK = 3, SERB_RAD_BOOGIE = 4,
    SERB_SHARED = 5, SERB_EOFMODE = 6, SERB_XDISABLED = 7,
    SERF_PARTY_ON = 0x01, SERF_PARTY_ODD = 0x02, SERF_7WIRE = 0x04, SERF_QUEUEDBRK = 0x08,
    SERF_RAD_BOOGIE = 0x10, SERF_SHARED = 0x20, SERF_EOFMODE = 0x40, SERF_XDISABLED = 0x80,

    IOSERB_ACTIVE = 4, IOSERB_ABORT = 5, IOSERB_QUEUED = 6, IOSERB_BUFRREAD = 7,
    IOSERF_ACTIVE = 0x10, IOSERF_ABORT = 0x20, IOSERF_QUEUED = 0x40, IOSERF_BUFRREAD = 0x80;

ulong SER_DEFAULT_CTLCHAR = 0x11130000, SEXTB_MARK = 0, SEXTB_MSPON = 1, SEXTF_MARK = 1, SEXTF_MSPON = 2;

short
    SerErr_DevBusy = 1, SerErr_BaudMismatch = 2, SerErr_InvBaud = 3, SerErr_BufErr = 4,
    SerErr_InvParam = 5, SerErr_LineErr = 6, SerErr_NotOpen = 7, SerErr_PortReset = 8,
    SerErr_ParityErr = 9, SerErr_InitErr = 10, SerErr_TimerErr = 11, SerErr_BufOverflow = 12,
    SerErr_NoDSR = 13, SerErr_NoCTS = 14, SerErr_DetectedBreak = 15;
