/* Fonts on disk: diskfont.library. */

uint MAXFONTPATH = 256, MAXFONTNAME = 32, FCH_ID = 0x0f00, DFH_ID = 0x0f80;

/* af_Type, and the flags of AvailFonts */
uint AFB_MEMORY = 0, AFB_DISK = 1, AFF_MEMORY = 1, AFF_DISK = 2;

type
    Node_t = unknown 14,
    TextAttr_t = unknown 8,
    TextFont_t = unknown 52,
    FontContents_t = struct {
        [MAXFONTPATH] char fc_FileName;
        uint fc_YSize;
        ushort fc_Style, fc_Flags;
    },
    FontContentsHeader_t = struct {
        uint fch_FileID, fch_NumEntries;
        [1] FontContents_t fch_FC;
    },
    DiskFontHeader_t = struct {
        Node_t dfh_DF;
        uint dfh_FileID, dfh_Revision;
        ulong dfh_Segment;
        [MAXFONTNAME] char dfh_Name;
        TextFont_t dfh_TF;
    },
    AvailFonts_t = struct {
        uint af_Type;
        TextAttr_t af_Attr;
    },
    AvailFontsHeader_t = struct {
        uint afh_NumEntries;
        [1] AvailFonts_t afh_AF;
    };

extern
    OpenDiskFontLibrary(ulong version) *Library_t,
    CloseDiskFontLibrary() void,

    OpenDiskFont(*TextAttr_t wanted) *TextFont_t,
    AvailFonts(arbptr buffer; ulong size, flags) ulong,
    NewFontContents(ulong lock; *char name) *FontContentsHeader_t,
    DisposeFontContents(*FontContentsHeader_t contents) void;
