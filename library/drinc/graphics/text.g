/* Fonts and their styles. */

type
    Message_t = unknown 20,
    TextAttr_t = struct {
        *char ta_name;
        uint ta_YSize;
        ushort ta_Style, ta_Flags;
    },
    TextFont_t = struct {
        Message_t tf_Message;
        uint tf_YSize;
        ushort tf_Style, tf_Flags;
        uint tf_XSize, tf_Baseline, tf_BoldSmear, tf_Accessors;
        char tf_LoChar, tf_HiChar;
        *byte tf_CharData;
        uint tf_Modulo;
        *byte tf_CharLoc, tf_CharSpace, tf_CharKern;
    };

/* ta_Style and tf_Style */
ushort
    FS_NORMAL = 0,
    FSB_UNDERLINED = 0, FSB_BOLD = 1, FSB_ITALIC = 2, FSB_EXTENDED = 3,
    FSF_UNDERLINED = 0x01, FSF_BOLD = 0x02, FSF_ITALIC = 0x04, FSF_EXTENDED = 0x08;

/* ta_Flags and tf_Flags */
ushort
    FPB_ROMFONT = 0, FPB_DISKFONT = 1, FPB_REVPATH = 2, FPB_TALLDOT = 3,
    FPB_WIDEDOT = 4, FPB_PROPORTIONAL = 5, FPB_DESIGNED = 6, FPB_REMOVED = 7,
    FPF_ROMFONT = 0x01, FPF_DISKFONT = 0x02, FPF_REVPATH = 0x04, FPF_TALLDOT = 0x08,
    FPF_WIDEDOT = 0x10, FPF_PROPORTIONAL = 0x20, FPF_DESIGNED = 0x40, FPF_REMOVED = 0x80;

extern
    OpenFont(*TextAttr_t wanted) *TextFont_t,
    CloseFont(*TextFont_t font) void,
    AddFont(*TextFont_t font) void,
    RemFont(*TextFont_t font) void,
    AskFont(*RastPort_t rp; *TextAttr_t answer) void,
    AskSoftStyle(*RastPort_t rp) uint,
    SetSoftStyle(*RastPort_t rp; ulong style, enable) ulong;
