#drinc:exec/nodes.g
#drinc:exec/lists.g

/* Interrupt handlers, interrupt servers and software interrupts. */

type
    Interrupt_t = struct {
        Node_t is_Node;
        arbptr is_Data;
        proc() void is_Code;
    },
    IntVector_t = struct {
        arbptr iv_Data;
        proc() void iv_Code;
        *Node_t iv_Node;
    },
    SoftIntList_t = struct {
        List_t sh_List;
        uint sh_Pad;
    };

uint SIH_PRIMASK = 0xf0, INTB_NMI = 15, INTF_NMI = 0x8000;

extern
    AddIntServer(ulong number; *Interrupt_t server) void,
    Cause(*Interrupt_t interrupt) void,
    Disable() void,
    Enable() void,
    RemIntServer(ulong number; *Interrupt_t server) void,
    SetIntVector(ulong number; *Interrupt_t handler) *Interrupt_t;
