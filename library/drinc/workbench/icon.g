/* The calls of icon.library. */

*char ICONNAME = "icon.library";

extern
    OpenIconLibrary(ulong version) arbptr,
    CloseIconLibrary() void,

    GetDiskObject(*char name) *DiskObject_t,
    PutDiskObject(*char name; *DiskObject_t icon) bool,
    FreeDiskObject(*DiskObject_t icon) void,
    FindToolType(**char toolTypes; *char name) *char,
    MatchToolValue(*char values, wanted) bool,
    BumpRevision(*char buffer, name) void,

    AddFreeList(*FreeList_t list; arbptr block; ulong size) bool,
    FreeFreeList(*FreeList_t list) void,

    /* Meant for the Workbench's own use. */
    GetIcon(*char name; *DiskObject_t icon; *FreeList_t list) bool,
    PutIcon(*char name; *DiskObject_t icon) bool,
    AllocWBObject() *WBObject_t,
    GetWBObject(*char name) *WBObject_t,
    PutWBObject(*char name; *WBObject_t object) bool,
    FreeWBObject(*WBObject_t object) void;
