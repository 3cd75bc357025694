/* The user's preferences. */

uint FILENAME_SIZE = 30, POINTERSIZE = 36;

type
    timeval_t = unknown 8,
    Preferences_t = struct {
        ushort pr_FontHeight, pr_PrinterPort;
        uint pr_BaudRate;
        timeval_t pr_KeyRptSpeed, pr_KeyRptDelay, pr_DoubleClick;
        [POINTERSIZE] uint pr_PointerMatrix;
        short pr_XOffset, pr_YOffset;
        uint pr_color17, pr_color18, pr_color19, pr_PointerTicks;
        uint pr_color0, pr_color1, pr_color2, pr_color3;
        short pr_ViewXOffset, pr_ViewYOffset;
        int pr_ViewInitX, ViewInitY;
        uint pr_EnableCLI, pr_PrinterType;
        [FILENAME_SIZE] char pr_PrinterFileName;
        uint pr_PrintPitch, pr_PrintQuality, pr_PrintSpacing, pr_PrintLeftMargin, pr_PrintRightMargin;
        uint pr_PrintImage, pr_PrintAspect, pr_PrintShade;
        int pr_PrintThreshold;
        uint pr_PaperSize, pr_PaperLength, pr_PaperType;
        ushort pr_SerRWBits, pr_SerStopBuf, pr_SerParShk, pr_LaceWB;
        [FILENAME_SIZE] char pr_WorkName;
        short pr_RowSizeChange, pr_ColumnSizeChange;
        uint pr_PrintFlags, pr_PrintMaxWidth, pr_PrintMaxHeight;
        ushort pr_PrintDensity, pr_PrintXOffset;
        uint pr_wb_Width, pr_wb_Height;
        ushort pr_wb_Depth, pr_ext_size;
    };

/* pr_FontHeight, pr_PrinterPort and pr_LaceWB */
ushort TOPAZ_EIGHTY = 8, TOPAZ_SIXTY = 9, PARALLEL_PRINTER = 0, SERIAL_PRINTER = 1, LACEWB = 1;

/* pr_BaudRate */
uint
    BAUD_110 = 0, BAUD_300 = 1, BAUD_1200 = 2, BAUD_2400 = 3,
    BAUD_4800 = 4, BAUD_9600 = 5, BAUD_19200 = 6, BAUD_MIDI = 7;

/* pr_SerRWBits, pr_SerStopBuf and pr_SerParShk */
ushort
    SREAD_BITS = 0xf0, SWRITE_BITS = 0x0f, SSTOP_BITS = 0xf0, SBUFSIZE_BITS = 0x0f,
    SBUF_512 = 0, SBUF_1024 = 1, SBUF_2048 = 2, SBUF_4096 = 3, SBUF_8000 = 4, SBUF_16000 = 5,
    SPARITY_BITS = 0xf0, SPARITY_NONE = 0, SPARITY_EVEN = 1, SPARITY_ODD = 2,
    SHSHAKE_BITS = 0x0f, SHSHAKE_XON = 0, SHSHAKE_RTS = 1, SHSHAKE_NONE = 2;

/* pr_PrinterType */
uint
    CUSTOM_NAME = 0, ALPHA_P_101 = 1, BROTHER_15XL = 2, CBM_MPS1000 = 3, DIAB_630 = 4,
    DIAB_ADV_D25 = 5, DIAB_ADB_D25 = 5, DIAB_C_150 = 6, EPSON = 7, EPSON_JX_80 = 8, OKIMATE_20 = 9,
    QUME_LP_20 = 10, HP_LASERJET = 11, HP_LASERJET_PLUS = 12;

/* The paper, and how text and pictures are printed on it. */
uint
    FANFOLD = 0x00, SINGLE = 0x80,
    US_LETTER = 0x00, US_LEGAL = 0x10, N_TRACTOR = 0x20, W_TRACTOR = 0x30, CUSTOM = 0x40,
    PICA = 0x000, ELITE = 0x400, FINE = 0x800,
    DRAFT = 0x000, LETTER = 0x100, SIX_LPI = 0x000, EIGHT_LPI = 0x200,
    IMAGE_POSITIVE = 0, IMAGE_NEGATIVE = 1, ASPECT_HORIZ = 0, ASPECT_VERT = 1,
    SHADE_BW = 0, SHADE_GREYSCALE = 1, SHADE_COLOR = 2;

/* pr_PrintFlags */
uint
    CORRECT_RED = 0x0001, CORRECT_GREEN = 0x0002, CORRECT_BLUE = 0x0004, CORRECT_RGB_MASK = 0x0007,
    CENTER_IMAGE = 0x0008,
    IGNORE_DIMENSIONS = 0x0000, BOUNDED_DIMENSIONS = 0x0010, ABSOLUTE_DIMENSIONS = 0x0020,
    PIXEL_DIMENSIONS = 0x0040, MULTIPLY_DIMENSIONS = 0x0080, DIMENSIONS_MASK = 0x00f0,
    INTEGER_SCALING = 0x0100,
    ORDERED_DITHERING = 0x0000, HALFTONE_DITHERING = 0x0200, FLOYD_DITHERING = 0x0400,
    DITHERING_MASK = 0x0600, ANTI_ALIAS = 0x0800, GREY_SCALE2 = 0x1000;

extern
    GetPrefs(*Preferences_t buffer; ulong size) *Preferences_t,
    GetDefPrefs(*Preferences_t buffer; ulong size) *Preferences_t,
    SetPrefs(*Preferences_t buffer; ulong size, announce) void,

    /* The serial settings: read bits, write bits, stop bits, parity and handshake. */
    SRBNUM(ushort packed) ushort,
    SWBNUM(ushort packed) ushort,
    SSBNUM(ushort packed) ushort,
    SPARNUM(ushort packed) ushort,
    SHAKNUM(ushort packed) ushort;
