/* The calls of icon.library. */

*char ICONNAME = "icon.library";

extern
    OpenIconLibrary(ulong version) *Library_t,
    CloseIconLibrary() void,

    GetDiskObject(*char name) *DiskObject_t,
    PutDiskObject(*char name; *DiskObject_t icon) bool,
    FreeDiskObject(*DiskObject_t icon) void,
    FindToolType(**char toolTypes; *char name) *char,
    MatchToolValue(*char values, wanted) bool,
    BumpRevision(*char buffer, name) *char,

    AddFreeList(*FreeList_t list; arbptr block; ulong size) bool,
    FreeFreeList(*FreeList_t list) void;
