/* Boolean, proportional and string gadgets. */

type
    BoolInfo_t = struct {
        uint bi_Flags;
        *uint bi_Mask;
        ulong bi_Reserved;
    },
    PropInfo_t = struct {
        uint pi_Flags, pi_HorizPot, pi_VertPot, pi_HorizBody, pi_VertBody;
        uint pi_CWidth, pi_CHeight, pi_HPotRes, pi_VPotRes, pi_LeftBorder, pi_TopBorder;
    },
    StringInfo_t = struct {
        *char si_Buffer, si_UndoBuffer;
        uint si_BufferPos, si_MaxChars, si_DispPos, si_UndoPos, si_NumChars, si_DispCount;
        int si_CLeft, si_CTop;
        *Layer_t si_LayerPtr;
        long si_LongInt;
        *KeyMap_t si_AltKeyMap;
    },
    Gadget_t = struct {
        *Gadget_t g_NextGadget;
        int g_LeftEdge, g_TopEdge, g_Width, g_Height;
        uint g_Flags, g_Activation, g_GadgetType;
        union { *Image_t gImage; *Border_t gBorder; } g_GadgetRender, g_SelectRender;
        *IntuiText_t g_GadgetText;
        ulong g_MutualExclude;
        union { *BoolInfo_t gBool; *StringInfo_t gStr; *PropInfo_t gProp; } g_SpecialInfo;
        uint g_GadgetID;
        *byte g_UserData;
    };

/* g_Flags */
uint
    GADGHIGHBITS = 0x0003, GADGHCOMP = 0x0000, GADGHBOX = 0x0001, GADGHIMAGE = 0x0002, GADGHNONE = 0x0003,
    GADGIMAGE = 0x0004, GRELBOTTOM = 0x0008, GRELRIGHT = 0x0010, GRELWIDTH = 0x0020, GRELHEIGHT = 0x0040,
    SELECTED = 0x0080, GADGDISABLED = 0x0100;

/* g_Activation */
uint
    RELVERIFY = 0x0001, GADGIMMEDIATE = 0x0002, ENDGADGET = 0x0004, FOLLOWMOUSE = 0x0008,
    RIGHTBORDER = 0x0010, LEFTBORDER = 0x0020, TOPBORDER = 0x0040, BOTTOMBORDER = 0x0080,
    TOGGLESELECT = 0x0100, STRINGCENTER = 0x0200, STRINGRIGHT = 0x0400, LONGINT = 0x0800,
    ALTKEYMAP = 0x1000, BOOLEXTEND = 0x2000;

/* g_GadgetType */
uint
    GADGETTYPE = 0xfc00, SYSGADGET = 0x8000, SCRGADGET = 0x4000, GZZGADGET = 0x2000, REQGADGET = 0x1000,
    SIZING = 0x0010, WDRAGGING = 0x0020, SDRAGGING = 0x0030, WUPFRONT = 0x0040,
    SUPFRONT = 0x0050, WDOWNBACK = 0x0060, SDOWNBACK = 0x0070, CLOSE = 0x0080,
    BOOLGADGET = 0x0001, GADGET0002 = 0x0002, GADGET002 = 0x0002, PROPGADGET = 0x0003, STRGADGET = 0x0004;

/* bi_Flags */
uint BOOLMASK = 0x0001;

/* pi_Flags, and the limits of a knob */
uint
    AUTOKNOB = 0x0001, FREEHORIZ = 0x0002, FREEVERT = 0x0004, PROPBORDERLESS = 0x0008, KNOBHIT = 0x0100,
    KNOBHMIN = 6, KNOBVMIN = 4, MAXBODY = 0xffff, MAXPOT = 0xffff, MAXBOT = 0xffff;

extern
    AddGadget(*Window_t window; *Gadget_t gadget; ulong position) ulong,
    AddGList(*Window_t window; *Gadget_t first; ulong position; long count; *Requester_t owner) ulong,
    RemoveGadget(*Window_t window; *Gadget_t gadget) long,
    RemoveGList(*Window_t window; *Gadget_t first; long count) long,
    RefreshGadgets(*Gadget_t first; *Window_t window; *Requester_t owner) void,
    RefreshGList(*Gadget_t first; *Window_t window; *Requester_t owner; long count) void,

    OnGadget(*Gadget_t gadget; *Window_t window; *Requester_t owner) void,
    OffGadget(*Gadget_t gadget; *Window_t window; *Requester_t owner) void,
    ActivateGadget(*Gadget_t gadget; *Window_t window; *Requester_t owner) bool,
    ModifyProp(*Gadget_t gadget; *Window_t window; *Requester_t owner;
        ulong flags, horizPot, vertPot, horizBody, vertBody) void,
    NewModifyProp(*Gadget_t gadget; *Window_t window; *Requester_t owner;
        ulong flags, horizPot, vertPot, horizBody, vertBody; long count) void;
