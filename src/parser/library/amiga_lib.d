/* The routines and macros that C programs took from amiga.lib and from the headers. */

extern _begin_io(*IORequest_t request; *Device_t device) void;

proc NewList(*List_t list) void:
    list*.lh_Head := pretend(&list*.lh_Tail, *Node_t);
    list*.lh_Tail := nil;
    list*.lh_TailPred := pretend(&list*.lh_Head, *Node_t)
corp

proc CreatePort(*char name; short priority) *MsgPort_t:
    *MsgPort_t port;
    short signal;
    signal := AllocSignal(0xffffffff);
    if signal < 0 then return nil fi;
    port := AllocMem(sizeof(MsgPort_t), MEMF_CLEAR | MEMF_PUBLIC);
    if port = nil then
        FreeSignal(signal);
        return nil
    fi;
    port*.mp_Node.ln_Name := name;
    port*.mp_Node.ln_Pri := priority;
    port*.mp_Node.ln_Type := NT_MSGPORT;
    port*.mp_Flags := PA_SIGNAL;
    port*.mp_SigBit := signal;
    port*.mp_SigTask := FindTask(nil);
    if name = nil then NewList(&port*.mp_MsgList) else AddPort(port) fi;
    port
corp

proc DeletePort(*MsgPort_t port) void:
    if port*.mp_Node.ln_Name ~= nil then RemPort(port) fi;
    FreeSignal(port*.mp_SigBit);
    FreeMem(port, sizeof(MsgPort_t))
corp

proc CreateExtIO(*MsgPort_t port; ulong size) arbptr:
    *Message_t message;
    if port = nil then return nil fi;
    message := AllocMem(size, MEMF_CLEAR | MEMF_PUBLIC);
    if message ~= nil then
        message*.mn_Node.ln_Type := NT_REPLYMSG;
        message*.mn_ReplyPort := port;
        message*.mn_Length := size
    fi;
    message
corp

proc DeleteExtIO(arbptr request; ulong size) void:
    if request ~= nil then FreeMem(request, size) fi
corp

proc CreateStdIO(*MsgPort_t port) *IOStdReq_t:
    CreateExtIO(port, sizeof(IOStdReq_t))
corp

proc DeleteStdIO(*IOStdReq_t request) void:
    DeleteExtIO(request, sizeof(IOStdReq_t))
corp

proc BeginIO(*IORequest_t request) void:
    _begin_io(request, request*.io_Device)
corp

/* The task's list of memory has exec free all this when the task ends. */
proc CreateTask(*char name; short priority; *byte start; ulong stack_bytes) *Task_t:
    type Owned = struct { Node_t node; word count; *byte address; ulong bytes };
    *Owned owned;
    *Task_t task;
    stack_bytes := (stack_bytes + 3) / 4 * 4;
    owned := AllocMem(sizeof(Owned), MEMF_CLEAR | MEMF_PUBLIC);
    if owned = nil then return nil fi;
    owned*.count := 1;
    owned*.bytes := sizeof(Task_t) + stack_bytes;
    owned*.address := AllocMem(owned*.bytes, MEMF_CLEAR | MEMF_PUBLIC);
    task := pretend(owned*.address, *Task_t);
    if task = nil then
        FreeMem(owned, sizeof(Owned));
        return nil
    fi;
    task*.tc_SPLower := owned*.address + sizeof(Task_t);
    task*.tc_SPUpper := owned*.address + owned*.bytes;
    task*.tc_SPReg := task*.tc_SPUpper;
    task*.tc_Node.ln_Type := NT_TASK;
    task*.tc_Node.ln_Pri := priority;
    task*.tc_Node.ln_Name := name;
    NewList(&task*.tc_MemEntry);
    AddHead(&task*.tc_MemEntry, &owned*.node);
    AddTask(task, start, nil);
    task
corp

proc DeleteTask(*Task_t task) void:
    RemTask(task)
corp

proc DosError(int number) *char:
    if number = 103 then "not enough memory"
    elif number = 105 then "too many processes"
    elif number = 120 then "the command line is too long"
    elif number = 121 then "not an executable"
    elif number = 202 then "the object is in use"
    elif number = 203 then "the object exists already"
    elif number = 204 then "no such directory"
    elif number = 205 then "no such object"
    elif number = 209 then "the handler does not know that action"
    elif number = 210 then "not a valid name"
    elif number = 211 then "not a valid lock"
    elif number = 212 then "the object is of the wrong type"
    elif number = 213 then "the disk is not validated"
    elif number = 214 then "the disk is write-protected"
    elif number = 215 then "cannot rename across devices"
    elif number = 216 then "the directory is not empty"
    elif number = 218 then "the device is not mounted"
    elif number = 219 then "cannot seek there"
    elif number = 220 then "the comment is too long"
    elif number = 221 then "the disk is full"
    elif number = 222 then "the file is protected from deletion"
    elif number = 223 then "the file is protected from writing"
    elif number = 224 then "the file is protected from reading"
    elif number = 225 then "not a DOS disk"
    elif number = 226 then "no disk is in the drive"
    elif number = 232 then "no more entries in the directory"
    else "unknown error" fi
corp

proc MENUNUM(word number) word:
    number & 0x1f
corp

proc ITEMNUM(word number) word:
    number >> 5 & 0x3f
corp

proc SUBNUM(word number) word:
    number >> 11
corp

proc SHIFTMENU(word menu) word:
    menu & 0x1f
corp

proc SHIFTITEM(word item) word:
    (item & 0x3f) << 5
corp

proc SHIFTSUB(word item) word:
    item << 11
corp

proc SRBNUM(ushort bits) ushort:
    8 - (bits >> 4)
corp

proc SWBNUM(ushort bits) ushort:
    8 - (bits & 0xf)
corp

proc SSBNUM(ushort bits) ushort:
    1 + (bits >> 4)
corp

proc SPARNUM(ushort bits) ushort:
    bits >> 4
corp

proc SHAKNUM(ushort bits) ushort:
    bits & 0xf
corp

proc RASSIZE(word width, height) ulong:
    ulong row;
    row := width;
    (row + 15) / 16 * 2 * height
corp

proc SetDrPt(*RastPort_t port; word pattern) void:
    port*.rp_LinePtrn := pattern;
    port*.rp_Flags := port*.rp_Flags | FRST_DOT;
    port*.rp_linpatcnt := 15
corp

proc SetWrMsk(*RastPort_t port; ushort mask) void:
    port*.rp_Mask := mask
corp

proc SetOPen(*RastPort_t port; ushort pen) void:
    port*.rp_AOlPen := pen;
    port*.rp_Flags := port*.rp_Flags | AREAOUTLINE
corp

proc BOUNDARY_OFF(*RastPort_t port) void:
    port*.rp_Flags := port*.rp_Flags & ~AREAOUTLINE
corp

proc SetAfPt(*RastPort_t port; *word pattern; short height_power) void:
    port*.rp_AreaPtrn := pattern;
    port*.rp_AreaPtSz := height_power
corp

proc DrawCircle(*RastPort_t port; word x, y, radius) void:
    DrawEllipse(port, x, y, radius, radius)
corp

proc AreaCircle(*RastPort_t port; word x, y, radius) bool:
    AreaEllipse(port, x, y, radius, radius)
corp

proc RemBob(*Bob_t bob; *RastPort_t port) void:
    bob*.b_Flags := bob*.b_Flags | BOBSAWAY
corp

proc InitAnimate(**AnimOb_t key) void:
    key* := nil
corp
