/* Windows. */

type
    NewWindow_t = struct {
        uint nw_LeftEdge, nw_TopEdge, nw_Width, nw_Height;
        ushort nw_DetailPen, nw_BlockPen;
        ulong nw_IDCMPFlags, nw_Flags;
        *Gadget_t nw_FirstGadget;
        *Image_t nw_CheckMark;
        *char nw_Title;
        *Screen_t nw_Screen;
        *BitMap_t nw_BitMap;
        uint nw_MinWidth, nw_MinHeight, nw_MaxWidth, nw_MaxHeight, nw_Type;
    },
    Window_t = struct {
        *Window_t w_NextWindow;
        uint w_LeftEdge, w_TopEdge, w_Width, w_Height;
        int w_MouseY, w_MouseX;
        uint w_MinWidth, w_MinHeight, w_MaxWidth, w_MaxHeight;
        ulong w_Flags;
        *Menu_t w_MenuStrip;
        *char w_Title;
        *Requester_t w_FirstRequest, w_DMRequest;
        uint w_ReqCount;
        *Screen_t w_WScreen;
        *RastPort_t w_RPort;
        ushort w_BorderLeft, w_BorderTop, w_BorderRight, w_BorderBottom;
        *RastPort_t w_BorderRPort;
        *Gadget_t w_FirstGadget;
        *Window_t w_Parent, w_Descendant;
        *uint w_Pointer;
        ushort w_PtrHeight, w_PtrWidth;
        short w_XOffset, w_YOffset;
        ulong w_IDCMPFlags;
        *MsgPort_t w_UserPort, w_WindowPort;
        *IntuiMessage_t w_MessageKey;
        ushort w_DetailPen, w_BlockPen;
        *Image_t w_CheckMark;
        *char w_ScreenTitle;
        int w_GZZMouseX, w_GZZMouseY;
        uint w_GZZWidth, w_GZZHeight;
        *byte w_ExtData, w_UserData;
        *Layer_t w_WLayer;
        *TextFont_t w_IFont;
    };

/* nw_Flags and w_Flags */
ulong
    WINDOWSIZING = 0x0001, WINDOWDRAG = 0x0002, WINDOWDEPTH = 0x0004, WINDOWCLOSE = 0x0008,
    SIZEBRIGHT = 0x0010, SIZEBBOTTOM = 0x0020,
    REFRESHBITS = 0x00c0,
    SMART_REFRESH = 0x0000, SIMPLE_REFRESH = 0x0040, SUPER_BITMAP = 0x0080, OTHER_REFRESH = 0x00c0,
    BACKDROP = 0x0100, REPORTMOUSE = 0x0200, GIMMEZEROZERO = 0x0400, BORDERLESS = 0x0800,
    ACTIVATE = 0x1000, WINDOWACTIVE = 0x2000, INREQUEST = 0x4000, MENUSTATE = 0x8000,
    RMBTRAP = 0x00010000, NOCAREREFRESH = 0x00020000,
    WINDOWREFRESH = 0x01000000, WBENCHWINDOW = 0x02000000, WINDOWTICKED = 0x04000000,
    SUPER_UNUSED = 0xfcfc0000;

/* A size limit or a pen that is left to the screen. */
uint FREESIZE = 0xffff;
ushort FREEPEN = 0xff;

extern
    OpenWindow(*NewWindow_t wanted) *Window_t,
    CloseWindow(*Window_t window) void,
    ActivateWindow(*Window_t window) void,
    SetWindowTitles(*Window_t window; *char title, screenTitle) void,
    ViewPortAddress(*Window_t window) *ViewPort_t,

    MoveWindow(*Window_t window; long dx, dy) void,
    SizeWindow(*Window_t window; long dx, dy) void,
    WindowLimits(*Window_t window; ulong minWidth, minHeight, maxWidth, maxHeight) bool,
    WindowToBack(*Window_t window) void,
    WindowToFront(*Window_t window) void,

    BeginRefresh(*Window_t window) void,
    EndRefresh(*Window_t window; ulong complete) void,
    RefreshWindowFrame(*Window_t window) void,

    ModifyIDCMP(*Window_t window; ulong classes) void,
    ReportMouse(ulong wanted; *Window_t window) void,
    SetPointer(*Window_t window; *uint sprite; ulong height, width; long xOffset, yOffset) void,
    ClearPointer(*Window_t window) void;
