#drinc:exec/io.g

/* trackdisk.device: the shape of a floppy disk, and the requests, commands and errors. */

*char TD_NAME = "trackdisk.device";

type
    IOExtTD_t = struct {
        IOStdReq_t iotd_Req;
        ulong iotd_Count, iotd_SecLabel;
    },
    Unit_t = unknown 38,
    TDU_PublicUnit_t = struct {
        Unit_t tdu_Unit;
        uint tdu_Comp01Track, tdu_Comp10Track, tdu_Comp11Track;
        ulong tdu_StepDelay, tdu_SettleDelay;
        ushort tdu_RetryCnt;
    };

uint
    NUMSECS = 11, NUMUNITS = 4, TD_SECTOR = 512, TD_SECSHIFT = 9, TD_LABELSIZE = 16,
    TDB_ALLOW_NON_3_5 = 0, TDF_ALLOW_NON_3_5 = 1, DRIVE3_5 = 1, DRIVE5_25 = 2;

uint
    TD_MOTOR = 9, TD_SEEK = 10, TD_FORMAT = 11, TD_REMOVE = 12, TD_CHANGENUM = 13, TD_CHANGESTATE = 14,
    TD_PROTSTATUS = 15, TD_RAWREAD = 16, TD_RAWWRITE = 17, TD_GETDRIVETYPE = 18, TD_GETNUMTRACKS = 19,
    TD_ADDCHANGEINT = 20, TD_REMCHANGEINT = 21, TD_LASTCOMM = 22,

    TDF_EXTCOM = 0x8000, ETD_READ = 0x8002, ETD_WRITE = 0x8003, ETD_UPDATE = 0x8004, ETD_CLEAR = 0x8005,
    ETD_MOTOR = 0x8009, ETD_SEEK = 0x800a, ETD_FORMAT = 0x800b, ETD_RAWREAD = 0x8010, ETD_RAWWRITE = 0x8011;

ushort IOTDB_INDEXSYNC = 4, IOTDF_INDEXSYNC = 0x10;

short
    TDERR_NotSpecified = 20, TDERR_NoSecHdr = 21, TDERR_BadSecPreamble = 22, TDERR_BadSecID = 23,
    TDERR_BadHdrSum = 24, TDERR_BadSecSum = 25, TDERR_TooFewSecs = 26, TDERR_BadSecHdr = 27,
    TDERR_WriteProt = 28, TDERR_DiskChanged = 29, TDERR_SeekError = 30, TDERR_NoMem = 31,
    TDERR_BadUnitNum = 32, TDERR_BadDriveType = 33, TDERR_DriveInUse = 34, TDERR_PostReset = 35;
