/* The user's preferences. */

uint FILENAME_SIZE = 30, POINTERSIZE = 36;

type
    timeval_t = unknown 8,
    Preferences_t = struct {
        ushort pf_FontHeight, pf_PrinterPort;
        uint pf_BaudRate;
        timeval_t pf_KeyRptSpeed, pf_KeyRptDelay, pf_DoubleClick;
        [POINTERSIZE] uint pf_PointerMatrix;
        short pf_XOffset, pf_YOffset;
        uint pf_color17, pf_color18, pf_color19, pf_PointerTicks;
        uint pf_color0, pf_color1, pf_color2, pf_color3;
        short pf_ViewXOffset, pf_ViewYOffset;
        int pf_ViewInitX, pf_ViewInitY;
        uint pf_EnableCLI, pf_PrinterType;
        [FILENAME_SIZE] char pf_PrinterFilename;
        uint pf_PrintPitch, pf_PrintQuality, pf_PrintSpacing, pf_PrintLeftMargin, pf_PrintRightMargin;
        uint pf_PrintImage, pf_PrintAspect, pf_PrintShade;
        int pf_PrintThreshold;
        uint pf_PaperSize, pf_PaperLength, pf_PaperType;
        ushort pf_SerRWBits, pf_SerStopBuf, pf_SerParShk, pf_LaceWB;
        [FILENAME_SIZE] char pf_WorkName;
        short pf_RowSizeChange, pf_ColumnSizeChange;
        uint pf_PrintFlags, pf_PrintMaxWidth, pf_PrintMaxHeight;
        ushort pf_PrintDensity, pf_PrintXOffset;
        uint pf_wb_Width, pf_wb_Height;
        ushort pf_wb_Depth, pf_ext_size;
    };

/* pf_FontHeight, pf_PrinterPort and pf_LaceWB */
ushort TOPAZ_EIGHTY = 8, TOPAZ_SIXTY = 9, PARALLEL_PRINTER = 0, SERIAL_PRINTER = 1, LACEWB = 1;

/* pf_BaudRate */
uint
    BAUD_110 = 0, BAUD_300 = 1, BAUD_1200 = 2, BAUD_2400 = 3,
    BAUD_4800 = 4, BAUD_9600 = 5, BAUD_19200 = 6, BAUD_MIDI = 7;

/* pf_SerRWBits, pf_SerStopBuf and pf_SerParShk */
ushort
    SREAD_BITS = 0xf0, SWRITE_BITS = 0x0f, SSTOP_BITS = 0xf0, SBUFSIZE_BITS = 0x0f,
    SBUF_512 = 0, SBUF_1024 = 1, SBUF_2048 = 2, SBUF_4096 = 3, SBUF_8000 = 4, SBUF_16000 = 5,
    SPARITY_BITS = 0xf0, SPARITY_NONE = 0, SPARITY_EVEN = 1, SPARITY_ODD = 2,
    SHSHAKE_BITS = 0x0f, SHSHAKE_XON = 0, SHSHAKE_RTS = 1, SHSHAKE_NONE = 2;

/* pf_PrinterType */
uint
    CUSTOM_NAME = 0, ALPHA_P_101 = 1, BROTHER_15XL = 2, CBM_MPS1000 = 3, DIAB_630 = 4,
    DIAB_ADV_D25 = 5, DIAB_C_150 = 6, EPSON = 7, EPSON_JX_80 = 8, OKIMATE_20 = 9,
    QUME_LP_20 = 10, HP_LASERJET = 11, HP_LASERJET_PLUS = 12;

/* The paper, and how text and pictures are printed on it. */
uint
    FANFOLD = 0x00, SINGLE = 0x80,
    US_LETTER = 0x00, US_LEGAL = 0x10, N_TRACTOR = 0x20, W_TRACTOR = 0x30, CUSTOM = 0x40,
    PICA = 0x000, ELITE = 0x400, FINE = 0x800,
    DRAFT = 0x000, LETTER = 0x100, SIX_LPI = 0x000, EIGHT_LPI = 0x200,
    IMAGE_POSITIVE = 0, IMAGE_NEGATIVE = 1, ASPECT_HORIZ = 0, ASPECT_VERT = 1,
    SHADE_BW = 0, SHADE_GREYSCALE = 1, SHADE_COLOR = 2;

/* pf_PrintFlags */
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
    SetPrefs(*Preferences_t buffer; ulong size, announce) *Preferences_t;
