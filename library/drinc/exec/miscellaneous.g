/* Opening exec.library, resources, and the Exec calls that belong nowhere else. */

extern
    OpenExecLibrary(ulong version) *ExecBase_t,
    CloseExecLibrary() void,

    AddResource(arbptr resource) void,
    Alert(ulong number) void,
    Debug(ulong flags) void,
    OpenResource(*char name) arbptr,
    RawDoFmt(*char format; *byte values, putChar, putData) void,
    RemResource(arbptr resource) void;
