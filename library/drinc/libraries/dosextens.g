#drinc:exec/ports.g
#drinc:exec/tasks.g
#drinc:exec/libraries.g
#drinc:libraries/dos.g

/* The inside of AmigaDOS: processes, packets, locks and the device list. */

type
    BSTR = ulong,

    Process_t = struct {
        Task_t pr_Task;
        MsgPort_t pr_MsgPort;
        uint pr_Pad;
        BPTR pr_SegList;
        ulong pr_StackSize;
        *byte pr_GlobVec;
        ulong pr_TaskNum;
        BPTR pr_StackBase;
        ulong pr_Result2;
        Lock_t pr_CurrentDir;
        Handle_t pr_CIS, pr_COS;
        *Process_t pr_ConsoleTask, pr_FileSystemTask;
        BPTR pr_CLI;
        *byte pr_ReturnAddr, pr_PktWait;
        *Window_t pr_WindowPtr;
    },
    FileHandle_t = struct {
        *Message_t fh_Link;
        *MsgPort_t fh_Port, fh_Type;
        ulong fh_Buf, fh_Pos, fh_End, fh_Func1, fh_Func2, fh_Func3, fh_Arg1, fh_Arg2;
    },
    DosPacket_t = struct {
        *Message_t dp_Link;
        *MsgPort_t dp_Port;
        ulong dp_Type, dp_Res1, dp_Res2;
        ulong dp_Arg1, dp_Arg2, dp_Arg3, dp_Arg4, dp_Arg5, dp_Arg6, dp_Arg7;
    },
    StandardPacket_t = struct {
        Message_t sp_Msg;
        DosPacket_t sp_Pkt;
    },
    DosLibrary_t = struct {
        Library_t dl_lib;
        *RootNode_t dl_Root;
        *byte dl_GV;
        ulong dl_A2, dl_A5, dl_A6;
    },
    RootNode_t = struct {
        BPTR rn_TaskArray, rn_ConsoleSegment;
        DateStamp_t rn_Time;
        ulong rn_RestartSeg;
        BPTR rn_Info, rn_FileHandlerSegment;
    },
    DosInfo_t = struct {
        BPTR di_McName, di_DevInfo, di_Devices, di_Handlers;
        arbptr di_NetHand;
    },
    CommandLineInterface_t = struct {
        ulong cli_Result2;
        BSTR cli_SetName;
        BPTR cli_CommandDir;
        ulong cli_ReturnCode;
        BSTR cli_CommandName;
        ulong cli_FailLevel;
        BSTR cli_Prompt;
        Handle_t cli_StandardInput, cli_CurrentInput;
        BSTR cli_CommandFile;
        ulong cli_Interactive, cli_Background;
        Handle_t cli_CurrentOutput;
        ulong cli_DefaultStack;
        Handle_t cli_StandardOutput;
        Segment_t cli_Module;
    },
    DeviceList_t = struct {
        BPTR dl_Next;
        ulong dl_Type;
        *MsgPort_t dl_Task;
        Lock_t dl_Lock;
        DateStamp_t dl_VolumeDate;
        BPTR dl_LockList;
        ulong dl_DiskType, dl_unused;
        BSTR dl_Name;
    },
    FileLock_t = struct {
        BPTR fl_Link;
        ulong fl_Key;
        long fl_Access;
        *MsgPort_t fl_Task;
        BPTR fl_Volume;
    };

ulong
    ACTION_NIL = 0, ACTION_GET_BLOCK = 2, ACTION_SET_MAP = 4, ACTION_DIE = 5, ACTION_EVENT = 6,
    ACTION_CURRENT_VOLUME = 7, ACTION_LOCATE_OBJECT = 8, ACTION_RENAME_DISK = 9, ACTION_FREE_LOCK = 15,
    ACTION_DELETE_OBJECT = 16, ACTION_RENAME_OBJECT = 17, ACTION_MORE_CACHE = 18, ACTION_COPY_DIR = 19,
    ACTION_WAIT_CHAR = 20, ACTION_SET_PROTECT = 21, ACTION_CREATE_DIR = 22, ACTION_EXAMINE_OBJECT = 23,
    ACTION_EXAMINE_NEXT = 24, ACTION_DISK_INFO = 25, ACTION_INFO = 26, ACTION_FLUSH = 27,
    ACTION_SET_COMMENT = 28, ACTION_PARENT = 29, ACTION_TIMER = 30, ACTION_INHIBIT = 31,
    ACTION_DISK_TYPE = 32, ACTION_DISK_CHANGE = 33, ACTION_SET_DATE = 34, ACTION_READ = 82,
    ACTION_WRITE = 87, ACTION_SCREEN_MODE = 994, ACTION_READ_RETURN = 1001, ACTION_WRITE_RETURN = 1002,
    ACTION_FINDUPDATE = 1004, ACTION_FINDINPUT = 1005, ACTION_FINDOUTPUT = 1006, ACTION_END = 1007,
    ACTION_SEEK = 1008,

    DLT_DEVICE = 0, DLT_DIRECTORY = 1, DLT_VOLUME = 2;
