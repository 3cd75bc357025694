#drinc:graphics/gfx.g

/* Raster ports, and drawing lines, areas and text in them. */

type
    AreaInfo_t = struct {
        *uint ai_VctrTbl, ai_VctrPtr;
        *ushort ai_FlagTbl, ai_FlagPtr;
        uint ai_Count, ai_MaxCount, ai_FirstX, ai_FirstY;
    },
    TmpRas_t = struct {
        PLANEPTR tr_RasPtr;
        ulong tr_Size;
    },
    GelsInfo_t = struct {
        ushort gi_sprRsrvd, gi_Flags;
        *VSprite_t gi_gelHead, gi_gelTail;
        *[8] uint gi_nextLine;
        *[8] *uint gi_lastColor;
        *collTable_t gi_collHandler;
        uint gi_leftmost, gi_rightmost, gi_topmost, gi_bottommost;
        *byte gi_firstBlissObj, gi_lastBlissObj;
    },
    RastPort_t = struct {
        *Layer_t rp_Layer;
        *BitMap_t rp_BitMap;
        *uint rp_AreaPtrn;
        *TmpRas_t rp_TmpRas;
        *AreaInfo_t rp_AreaInfo;
        *GelsInfo_t rp_GelsInfo;
        ushort rp_Mask, rp_FgPen, rp_BgPen, rp_AOlPen, rp_DrawMode;
        short rp_AreaPtSz;
        ushort rp_linpatcnt, rp_dummy;
        uint rp_Flags, rp_LinePtrn;
        int rp_cp_x, rp_cp_y;
        [8] ushort rp_minterms;
        uint rp_PenWidth, rp_PenHeight;
        *TextFont_t rp_Font;
        ushort rp_AlgoStype, rp_TxFlags;
        uint rp_TxHeight, rp_TxWidth, rp_TxBaseLine, rp_txSpacing;
        *byte rp_RP_User;
        [2] ulong rp_longreserved;
        [7] uint rp_wordreserved;
        [8] byte rp_reserved;
    };

/* rp_DrawMode */
ushort JAM1 = 0, JAM2 = 1, COMPLEMENT = 2, INVERSVID = 4;

/* rp_Flags */
ushort FRST_DOT = 0x01, ONE_DOT = 0x02, DBUFFER = 0x04, AREAOUTLINE = 0x08, NOCROSSFILL = 0x20;

extern
    InitRastPort(*RastPort_t rp) void,
    SetAPen(*RastPort_t rp; ulong pen) void,
    SetBPen(*RastPort_t rp; ulong pen) void,
    SetOPen(*RastPort_t rp; ushort pen) void,
    BOUNDARY_OFF(*RastPort_t rp) void,
    SetDrMd(*RastPort_t rp; ulong mode) void,
    SetDrPt(*RastPort_t rp; uint pattern) void,
    SetAfPt(*RastPort_t rp; *uint pattern; short power) void,
    SetWrMsk(*RastPort_t rp; ushort planes) void,

    ReadPixel(*RastPort_t rp; ulong x, y) short,
    WritePixel(*RastPort_t rp; ulong x, y) bool,
    Move(*RastPort_t rp; ulong x, y) void,
    Draw(*RastPort_t rp; ulong x, y) void,
    PolyDraw(*RastPort_t rp; ulong count; *uint points) void,
    DrawCircle(*RastPort_t rp; uint x, y, radius) void,
    DrawEllipse(*RastPort_t rp; ulong x, y, xRadius, yRadius) void,

    SetRast(*RastPort_t rp; ulong pen) void,
    RectFill(*RastPort_t rp; ulong left, top, right, bottom) void,
    Flood(*RastPort_t rp; ulong mode, x, y) bool,
    InitTmpRas(*TmpRas_t scratch; PLANEPTR plane; ulong size) void,
    InitArea(*AreaInfo_t area; *byte buffer; ulong corners) void,
    AreaMove(*RastPort_t rp; ulong x, y) bool,
    AreaDraw(*RastPort_t rp; ulong x, y) bool,
    AreaCircle(*RastPort_t rp; uint x, y, radius) bool,
    AreaEllipse(*RastPort_t rp; ulong x, y, xRadius, yRadius) bool,
    AreaEnd(*RastPort_t rp) bool,

    SetFont(*RastPort_t rp; *TextFont_t font) void,
    Text(*RastPort_t rp; *char chars; ulong count) void,
    TextLength(*RastPort_t rp; *char chars; ulong count) ulong,
    ClearEOL(*RastPort_t rp) void,
    ClearScreen(*RastPort_t rp) void,

    ScrollRaster(*RastPort_t rp; ulong dx, dy, left, top, right, bottom) void,
    ClipBlit(*RastPort_t source; ulong x, y; *RastPort_t target;
        ulong toX, toY, width, height, minterm) ulong,
    BltBitMapRastPort(*BitMap_t source; ulong x, y; *RastPort_t target;
        ulong toX, toY, width, height, minterm) void,
    BltMaskBitMapRastPort(*BitMap_t source; ulong x, y; *RastPort_t target;
        ulong toX, toY, width, height, minterm; PLANEPTR mask) void,
    BltTemplate(*uint source; ulong x, modulo; *RastPort_t target; ulong toX, toY, width, height) void,
    BltPattern(*RastPort_t rp; ulong mask, left, top, right, bottom, modulo) void,
    BltClear(*byte block; ulong size, flags) void,
    BltClr(*byte block; ulong size, flags) void;
