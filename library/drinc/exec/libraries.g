#drinc:exec/nodes.g

/* Shared libraries: their bases, and the calls that make, open and close them. */

type
    Library_t = struct {
        Node_t lib_Node;
        ushort lib_Flags, lib_pad;
        uint lib_NegSize, lib_PosSize, lib_Version, lib_Revision;
        *char lib_IdString;
        ulong lib_Sum;
        uint lib_OpenCnt;
    };

long
    LIB_VECTSIZE = 6, LIB_RESERVED = 4, LIB_BASE = -6, LIB_USERDEF = -30, LIB_NONSTD = -30,
    LIB_OPEN = -6, LIB_CLOSE = -12, LIB_EXPUNGE = -18, LIB_EXTFUNC = -24;

ushort LIBF_SUMMING = 1, LIBF_CHANGED = 2, LIBF_SUMUSED = 4, LIBF_DELEXP = 8;

extern
    AddLibrary(*Library_t library) void,
    CloseLibrary(*Library_t library) void,
    MakeFunctions(arbptr target, functions, displacementBase) ulong,
    MakeLibrary(arbptr functions, structure, initialize; ulong dataSize; arbptr segments) *Library_t,
    OldOpenLibrary(*char name) *Library_t,
    OpenLibrary(*char name; ulong version) *Library_t,
    RemLibrary(*Library_t library) uint,
    SetFunction(*Library_t library; long offset; arbptr entry) arbptr,
    SumLibrary(*Library_t library) void;
