/* Menus, their items and the numbers that name them. */

type
    MenuItem_t = struct {
        *MenuItem_t mi_NextItem;
        uint mi_LeftEdge, mi_TopEdge, mi_Width, mi_Height, mi_Flags;
        ulong mi_MutualExclude;
        union { *IntuiText_t miIt; *Image_t miIm; } mi_ItemFill, mi_SelectFill;
        char mi_Command;
        *MenuItem_t mi_SubItem;
        uint mi_NextSelect;
    },
    Menu_t = struct {
        *Menu_t m_NextMenu;
        uint m_LeftEdge, m_TopEdge, m_Width, m_Height, m_Flags;
        *char m_MenuName;
        *MenuItem_t m_FirstItem;
        uint m_JazzX, m_JazzY, m_BeatX, m_BeatY;
    };

/* m_Flags */
uint MENUENABLED = 0x0001, MIDRAWN = 0x0100;

/* mi_Flags */
uint
    CHECKIT = 0x0001, ITEMTEXT = 0x0002, COMMSEQ = 0x0004, MENUTOGGLE = 0x0008, ITEMENABLED = 0x0010,
    HIGHFLAGS = 0x00c0, HIGHIMAGE = 0x0000, HIGHCOMP = 0x0040, HIGHBOX = 0x0080, HIGHNONE = 0x00c0,
    CHECKED = 0x0100, ISDRAWN = 0x1000, HIGHITEM = 0x2000, MENUTOGGLED = 0x4000;

/* Menu numbers that name nothing. */
uint NOMENU = 0x001f, NOITEM = 0x003f, NOSUB = 0x001f, MENUNULL = 0xffff;

/* The room that a check mark and a command key take. */
uint CHECKWIDTH = 19, COMMWIDTH = 27, LOWCHECKWIDTH = 13, LOWCOMMWIDTH = 16;

extern
    SetMenuStrip(*Window_t window; *Menu_t first) void,
    ClearMenuStrip(*Window_t window) void,
    OnMenu(*Window_t window; ulong number) void,
    OffMenu(*Window_t window; ulong number) void,
    ItemAddress(*Menu_t first; ulong number) *MenuItem_t,

    MENUNUM(uint number) uint,
    ITEMNUM(uint number) uint,
    SUBNUM(uint number) uint,
    SHIFTMENU(uint menu) uint,
    SHIFTITEM(uint item) uint,
    SHIFTSUB(uint subItem) uint;
