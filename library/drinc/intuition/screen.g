/* Screens. To look inside the embedded structures, include their files from graphics/ as well. */

type
    BitMap_t = unknown 40,
    Layer_Info_t = unknown 102,
    RastPort_t = unknown 100,
    ViewPort_t = unknown 40,
    NewScreen_t = struct {
        uint ns_LeftEdge, ns_TopEdge, ns_Width, ns_Height, ns_Depth;
        ushort ns_DetailPen, ns_BlockPen;
        uint ns_ViewModes, ns_Type;
        *TextAttr_t ns_Font;
        *char ns_DefaultTitle;
        *Gadget_t ns_Gadgets;
        *BitMap_t ns_CustomBitMap;
    },
    Screen_t = struct {
        *Screen_t sc_NextScreen;
        *Window_t sc_FirstWindow;
        uint sc_LeftEdge, sc_TopEdge, sc_Width, sc_Height;
        int sc_MouseY, sc_MouseX;
        uint sc_Flags;
        *char sc_Title, sc_DefaultTitle;
        ushort sc_BarHeight, sc_BarVBorder, sc_BarHBorder, sc_MenuVBorder, sc_MenuHBorder;
        ushort sc_WBorTop, sc_WBorLeft, sc_WBorRight, sc_WBorBottom;
        *TextAttr_t sc_Font;
        ViewPort_t sc_ViewPort;
        RastPort_t sc_RastPort;
        BitMap_t sc_BitMap;
        Layer_Info_t sc_LayerInfo;
        *Gadget_t sc_FirstGadget;
        ushort sc_DetailPen, sc_BlockPen;
        uint sc_SaveColor0;
        *Layer_t sc_BarLayer;
        *byte sc_ExtData, sc_UserData;
    };

/* ns_Type and sc_Flags */
uint
    SCREENTYPE = 0x000f, WBENCHSCREEN = 0x0001, CUSTOMSCREEN = 0x000f,
    SHOWTITLE = 0x0010, BEEPING = 0x0020, CUSTOMBITMAP = 0x0040, SCREENBEHIND = 0x0080, SCREENQUIET = 0x0100;

/* ns_Height */
uint STDSCREENHEIGHT = 0xffff;

extern
    OpenScreen(*NewScreen_t wanted) *Screen_t,
    CloseScreen(*Screen_t screen) void,
    GetScreenData(*byte buffer; ulong size, kind; *Screen_t screen) bool,
    MoveScreen(*Screen_t screen; long dx, dy) void,
    ScreenToBack(*Screen_t screen) void,
    ScreenToFront(*Screen_t screen) void,
    ShowTitle(*Screen_t screen; ulong shown) void,
    MakeScreen(*Screen_t screen) void,
    DisplayBeep(*Screen_t screen) void;
