/* The tags by which Exec finds resident modules. */

type
    Resident_t = struct {
        uint rt_MatchWord;
        *Resident_t rt_MatchTag;
        *byte rt_EndSkip;
        ushort rt_Flags, rt_Version, rt_Type;
        short rt_Pri;
        *char rt_Name, rt_IdString;
        *byte rt_Init;
    };

uint RTC_MATCHWORD = 0x4afc;

ushort
    RTF_AUTOINIT = 0x80, RTF_COLDSTART = 0x01,
    RTM_WHEN = 3, RTW_NEVER = 0, RTW_COLDSTART = 1, RTM_NEVER = 0, RTM_COLDSTART = 1;

extern
    FindResident(*char name) *Resident_t,
    InitCode(ulong startClass, version) void,
    InitResident(*Resident_t module; arbptr segments) void,
    SumKickData() void;
