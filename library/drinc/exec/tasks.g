#drinc:exec/nodes.g
#drinc:exec/lists.g

/* Tasks, their signals and traps, and the processor's state. */

type
    Task_t = struct {
        Node_t tc_Node;
        byte tc_Flags, tc_State;
        short tc_IDNestCnt, tc_TDNestCnt;
        ulong tc_SigAlloc, tc_SigWait, tc_SigRecvd, tc_SigExcept;
        uint tc_TrapAlloc, tc_TrapAble;
        *byte tc_ExceptData, tc_ExceptCode, tc_TrapData, tc_TrapCode;
        *byte tc_SPReg, tc_SPLower, tc_SPUpper;
        proc() void tc_Switch, tc_Launch;
        List_t tc_MemEntry;
        *byte tc_UserData;
    };

byte
    TB_PROCTIME = 0, TB_STACKCHK = 4, TB_EXCEPT = 5, TB_SWITCH = 6, TB_LAUNCH = 7,
    TF_PROCTIME = 0x01, TF_STACKCHK = 0x10, TF_EXCEPT = 0x20, TF_SWITCH = 0x40, TF_LAUNCH = 0x80,
    TS_INVALID = 0, TS_ADDED = 1, TS_RUN = 2, TS_READY = 3, TS_WAIT = 4, TS_EXCEPT = 5, TS_REMOVED = 6,
    SIGB_ABORT = 0, SIGB_CHILD = 1, SIGB_BLIT = 4, SIGB_SINGLE = 4, SIGB_DOS = 8;

ulong SIGF_ABORT = 0x001, SIGF_CHILD = 0x002, SIGF_BLIT = 0x010, SIGF_SINGLE = 0x010, SIGF_DOS = 0x100;

extern
    AddTask(*Task_t task; *byte initialPC, finalPC) void,
    AllocSignal(long number) ulong,
    AllocTrap(long number) ulong,
    CreateTask(*char name; short priority; *byte initialPC; ulong stackSize) *Task_t,
    DeleteTask(*Task_t task) void,
    Disable() void,
    Enable() void,
    FindTask(*char name) *Task_t,
    Forbid() void,
    FreeSignal(ulong number) void,
    FreeTrap(ulong number) void,
    GetCC() uint,
    getCC() uint,
    Permit() void,
    RemTask(*Task_t task) void,
    SetExcept(ulong signals, mask) ulong,
    SetSignal(ulong signals, mask) ulong,
    SetSR(ulong status, mask) uint,
    SetTaskPri(*Task_t task; long priority) short,
    Signal(*Task_t task; ulong signals) void,
    SuperState() *byte,
    Supervisor(proc() void routine) ulong,
    UserState(*byte systemStack) void,
    Wait(ulong signals) ulong;
