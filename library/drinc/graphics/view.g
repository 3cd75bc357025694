/* Views, view ports, their display modes and their colours. */

type
    ColorMap_t = struct {
        ushort cm_Flags, cm_Type;
        uint cm_Count;
        *uint cm_ColorTable;
    },
    RasInfo_t = struct {
        *RasInfo_t ri_Next;
        *BitMap_t ri_BitMap;
        int ri_RxOffset, ri_RyOffset;
    },
    ViewPort_t = struct {
        *ViewPort_t vp_Next;
        *ColorMap_t vp_ColorMap;
        *CopList_t vp_DspIns, vp_SprIns, vp_ClrIns;
        *UCopList_t vp_UCopIns;
        uint vp_DWidth, vp_DHeight;
        int vp_DxOffset, vp_DyOffset;
        uint vp_Modes, vp_reserved;
        *RasInfo_t vp_RasInfo;
    },
    View_t = struct {
        *ViewPort_t v_ViewPort;
        *cprlist_t v_LOFCprList, v_SHFCprList;
        int v_DyOffset, v_DxOffset;
        uint v_Modes;
    };

/* vp_Modes and v_Modes */
uint
    HIRES = 0x8000, SPRITES = 0x4000, VP_HIDE = 0x2000, HAM = 0x0800, DUALPF = 0x0400,
    GENLOCK_AUDIO = 0x0100, EXTRA_HALFBRITE = 0x0080, PFBA = 0x0040, LACE = 0x0004, GENLOCK_VIDEO = 0x0002;

extern
    InitView(*View_t view) void,
    InitVPort(*ViewPort_t vp) void,
    MakeVPort(*View_t view; *ViewPort_t vp) void,
    MrgCop(*View_t view) void,
    LoadView(*View_t view) void,
    ScrollVPort(*ViewPort_t vp) void,
    WaitBOVP(*ViewPort_t vp) void,
    FreeVPortCopLists(*ViewPort_t vp) void,

    GetColorMap(ulong count) *ColorMap_t,
    FreeColorMap(*ColorMap_t map) void,
    GetRGB4(*ColorMap_t map; ulong pen) ulong,
    SetRGB4CM(*ColorMap_t map; ulong pen, red, green, blue) void,
    SetRGB4(*ViewPort_t vp; ulong pen, red, green, blue) void,
    LoadRGB4(*ViewPort_t vp; *uint colours; ulong count) void;
