/* Images. Their data must be in chip memory. */

type
    Image_t = struct {
        int i_LeftEdge, i_TopEdge;
        uint i_Width, i_Height, i_Depth;
        *uint i_ImageData;
        ushort i_PlanePick, i_PlaneOnOff;
        *Image_t i_NextImage;
    };

extern DrawImage(*RastPort_t rp; *Image_t first; ulong x, y) void;
