/* The messages that Intuition sends to a window, and their classes. */

type
    Message_t = unknown 20,
    IntuiMessage_t = struct {
        Message_t im_ExecMessage;
        ulong im_Class;
        uint im_Code, im_Qualifier;
        *byte im_IAddress;
        int im_MouseX, im_MouseY;
        ulong im_Seconds, im_Micros;
        *Window_t im_IDCMPWindow;
        *IntuiMessage_t im_SpecialLink;
    };

/* im_Class and nw_IDCMPFlags */
ulong
    SIZEVERIFY = 0x000001, NEWSIZE = 0x000002, REFRESHWINDOW = 0x000004, MOUSEBUTTONS = 0x000008,
    MOUSEMOVE = 0x000010, GADGETDOWN = 0x000020, GADGETUP = 0x000040, REQSET = 0x000080,
    MENUPICK = 0x000100, CLOSEWINDOW = 0x000200, RAWKEY = 0x000400, REQVERIFY = 0x000800,
    REQCLEAR = 0x001000, MENUVERIFY = 0x002000, NEWPREFS = 0x004000, DISKINSERTED = 0x008000,
    DISKREMOVED = 0x010000, WBENCHMESSAGE = 0x020000, ACTIVEWINDOW = 0x040000, INACTIVEWINDOW = 0x080000,
    DELTAMOVE = 0x100000, VANILLAKEY = 0x200000, VANILLAKEYS = 0x200000, INTUITICKS = 0x400000,
    LONELYMESSAGE = 0x80000000;

/* im_Code, by class: the verifications, WBENCHMESSAGE, MOUSEBUTTONS and RAWKEY */
uint
    MENUHOT = 1, MENUCANCEL = 2, MENUWAITING = 3, OKOK = 1, OKABORT = 4, OKCANCEL = 2,
    WBENCHOPEN = 1, WBENCHCLOSE = 2,
    SELECTDOWN = 0x68, SELECTUP = 0xe8, MENUDOWN = 0x69, MENUUP = 0xe9,
    CURSORUP = 0x4c, CURSORDOWN = 0x4d, CURSORRIGHT = 0x4e, CURSORLEFT = 0x4f,
    KEYCODE_Q = 0x10, KEYCODE_X = 0x32, KEYCODE_V = 0x34, KEYCODE_B = 0x35,
    KEYCODE_N = 0x36, KEYCODE_M = 0x37;

/* im_Qualifier */
uint ALTLEFT = 0x10, ALTRIGHT = 0x20, AMIGALEFT = 0x40, AMIGARIGHT = 0x80, AMIGAKEYS = 0xc0;
