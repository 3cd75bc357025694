/* Copper lists. */

type
    CopIns_t = struct {
        uint ci_OpCode;
        union {
            *CopList_t ci_nxtlist;
            struct {
                union { uint ci_VWaitPos, ci_DestAddr; } u1;
                union { uint ci_HWaitPos, ci_DestData; } u2;
            } u4;
        } u3;
    },
    cprlist_t = struct {
        *cprlist_t cprl_Next;
        *uint cprl_start;
        uint cprl_MaxCount;
    },
    CopList_t = struct {
        *CopList_t cl_Next, cl__CopList;
        *ViewPort_t cl__ViewPort;
        *CopIns_t cl_CopIns, cl_CopPtr;
        *uint cl_CopLStart, cl_CopSStart;
        uint cl_Count, cl_MaxCount;
        int cl_DyOffset;
    },
    UCopList_t = struct {
        *UCopList_t ucl_Next;
        *CopList_t ucl_FirstCopList, ucl_CopList;
    },
    copinit_t = struct {
        [4] uint ci_diagstrt;
        [40] uint ci_sprstrtup;
        [2] uint ci_sprstop;
    };

/* ci_OpCode */
uint COPPER_MOVE = 0, COPPER_WAIT = 1, CPRNXTBUF = 2, CPR_NT_LOF = 0x8000, CPR_NT_SHT = 0x4000;

extern
    UCopperListInit(*UCopList_t list; ulong count) void,
    CMove(*UCopList_t list; arbptr target; ulong value) void,
    CWait(*UCopList_t list; ulong line, column) void,
    CBump(*UCopList_t list) void,
    FreeCopList(*CopList_t list) void,
    FreeCprList(*cprlist_t list) void;
