/* AmigaDOS: files, locks, dates, error codes and all the calls. */

*char DOSNAME = "dos.library";

type
    BPTR = ulong,
    Handle_t = ulong,
    Lock_t = ulong,
    Segment_t = ulong,

    DateStamp_t = struct {
        ulong ds_Days, ds_Minute, ds_Tick;
    },
    FileInfoBlock_t = struct {
        ulong fib_DiskKey, fib_DirEntryType;
        [108] char fib_FileName;
        ulong fib_Protection, fib_EntryType, fib_Size, fib_NumBlocks;
        DateStamp_t fib_Date;
        [116] char fib_Comment;
    },
    InfoData_t = struct {
        ulong id_NumSoftErrors, id_UnitNumber, id_DiskState;
        ulong id_NumBlocks, id_NumBlocksUsed, id_BytesPerBlock, id_DiskType;
        BPTR id_VolumeNode;
        ulong id_InUse;
    };

long
    OFFSET_BEGINNING = -1, OFFSET_BEGINING = -1, OFFSET_CURRENT = 0, OFFSET_END = 1,
    SHARED_LOCK = -2, ACCESS_READ = -2, EXCLUSIVE_LOCK = -1, ACCESS_WRITE = -1;

ulong
    MODE_READWRITE = 1004, MODE_OLDFILE = 1005, MODE_READONLY = 1005, MODE_NEWFILE = 1006,

    TICKS_PER_SECOND = 50,

    FIBB_SCRIPT = 6, FIBB_PURE = 5, FIBB_ARCHIVE = 4,
    FIBB_READ = 3, FIBB_WRITE = 2, FIBB_EXECUTE = 1, FIBB_DELETE = 0,
    FIBF_SCRIPT = 0x40, FIBF_PURE = 0x20, FIBF_ARCHIVE = 0x10,
    FIBF_READ = 0x08, FIBF_WRITE = 0x04, FIBF_EXECUTE = 0x02, FIBF_DELETE = 0x01,

    ID_WRITE_PROTECTED = 80, ID_VALIDATING = 81, ID_VALIDATED = 82,
    ID_NO_DISK_PRESENT = 0xffffffff, ID_UNREADABLE_DISK = 0x42414400, ID_DOS_DISK = 0x444f5300,
    ID_NOT_REALLY_DOS = 0x4e444f53, ID_KICKSTART_DISK = 0x4b49434b,

    ERROR_NO_FREE_STORE = 103, ERROR_TASK_TABLE_FULL = 105, ERROR_LINE_TOO_LONG = 120,
    ERROR_FILE_NOT_OBJECT = 121, ERROR_INVALID_RESIDENT_LIBRARY = 122, ERROR_NO_DEFAULT_DIR = 201,
    ERROR_OBJECT_IN_USE = 202, ERROR_OBJECT_EXISTS = 203, ERROR_DIR_NOT_FOUND = 204,
    ERROR_OBJECT_NOT_FOUND = 205, ERROR_BAD_STREAM_NAME = 206, ERROR_OBJECT_TOO_LARGE = 207,
    ERROR_ACTION_NOT_KNOWN = 209, ERROR_INVALID_COMPONENT_NAME = 210, ERROR_INVALID_LOCK = 211,
    ERROR_OBJECT_WRONG_TYPE = 212, ERROR_DISK_NOT_VALIDATED = 213, ERROR_DISK_WRITE_PROTECTED = 214,
    ERROR_RENAME_ACROSS_DEVICES = 215, ERROR_DIRECTORY_NOT_EMPTY = 216, ERROR_TOO_MANY_LEVELS = 217,
    ERROR_DEVICE_NOT_MOUNTED = 218, ERROR_SEEK_ERROR = 219, ERROR_COMMENT_TOO_BIG = 220,
    ERROR_DISK_FULL = 221, ERROR_DELETE_PROTECTED = 222, ERROR_WRITE_PROTECTED = 223,
    ERROR_READ_PROTECTED = 224, ERROR_NOT_A_DOS_DISK = 225, ERROR_NO_DISK = 226,
    ERROR_NO_MORE_ENTRIES = 232,

    RETURN_OK = 0, RETURN_WARN = 5, RETURN_ERROR = 10, RETURN_FAIL = 20,

    SIGBREAKB_CTRL_C = 12, SIGBREAKB_CTRL_D = 13, SIGBREAKB_CTRL_E = 14, SIGBREAKB_CTRL_F = 15,
    SIGBREAKF_CTRL_C = 0x1000, SIGBREAKF_CTRL_D = 0x2000,
    SIGBREAKF_CTRL_E = 0x4000, SIGBREAKF_CTRL_F = 0x8000;

extern
    OpenDosLibrary(ulong version) *DosLibrary_t,
    CloseDosLibrary() void,

    Close(Handle_t handle) void,
    CreateDir(*char name) Lock_t,
    CreateProc(*char name; long priority; Segment_t segments; ulong stackSize) *MsgPort_t,
    CurrentDir(Lock_t lock) Lock_t,
    DateStamp(*DateStamp_t date) void,
    Delay(ulong ticks) void,
    DeleteFile(*char name) boid,
    DeviceProc(*char name) *MsgPort_t,
    DosError(int number) *char,
    DupLock(Lock_t lock) Lock_t,
    Examine(Lock_t lock; *FileInfoBlock_t block) bool,
    Execute(*char command; Handle_t source, destination) bool,
    Exit(ulong status) void,
    ExNext(Lock_t lock; *FileInfoBlock_t block) bool,
    Info(Lock_t lock; *InfoData_t data) bool,
    Input() Handle_t,
    IoErr() ulong,
    IsInteractive(Handle_t handle) bool,
    LoadSeg(*char name) Segment_t,
    Lock(*char name; long mode) Lock_t,
    Open(*char name; ulong mode) Handle_t,
    Output() Handle_t,
    ParentDir(Lock_t lock) Lock_t,
    Read(Handle_t handle; arbptr buffer; ulong length) ulong,
    Rename(*char oldName, newName) bool,
    Seek(Handle_t handle; long position, mode) long,
    SetComment(*char name, comment) boid,
    SetProtection(*char name; ulong mask) boid,
    UnLoadSeg(Segment_t segments) bool,
    UnLock(Lock_t lock) void,
    WaitForChar(Handle_t handle; ulong microseconds) bool,
    Write(Handle_t handle; arbptr buffer; ulong length) ulong;
