/* Text for gadgets, menus and requesters. */

type
    IntuiText_t = struct {
        ushort it_FrontPen, it_BackPen, it_DrawMode;
        int it_LeftEdge, it_TopEdge;
        *TextAttr_t it_ITextFont;
        *char it_IText;
        *IntuiText_t it_NextText;
    };

/* What suits the texts of AutoRequest. The font and the next text are nil. */
ushort AUTOFRONTPEN = 0, AUTOBACKPEN = 1, AUTODRAWMODE = 1;
int AUTOLEFTEDGE = 6, AUTOTOPEDGE = 3;

extern
    PrintIText(*RastPort_t rp; *IntuiText_t first; ulong x, y) void,
    IntuiTextLength(*IntuiText_t line) ulong;
