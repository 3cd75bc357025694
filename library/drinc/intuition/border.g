/* Borders: lines through a list of points. */

type
    Border_t = struct {
        int b_LeftEdge, b_TopEdge;
        ushort b_FrontPen, b_BackPen, b_DrawMode, b_Count;
        *int b_XY;
        *Border_t b_NextBorder;
    };

extern DrawBorder(*RastPort_t rp; *Border_t first; ulong x, y) void;
