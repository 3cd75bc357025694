/* Opening graphics.library; bit maps, rasters, the blitter and the beam. */

uint BITSET = 0x8000, BITCLR = 0;

type
    PLANEPTR = *uint,
    Point_t = struct { uint pt_x, pt_y; },
    Rectangle_t = struct { uint r_MinX, r_MinY, r_MaxX, r_MaxY; },
    BitMap_t = struct {
        uint bm_BytesPerRow, bm_Rows;
        ushort bm_Flags, bm_Depth;
        uint bm_pad;
        [8] PLANEPTR bm_Planes;
    };

extern
    OpenGraphicsLibrary(ulong version) *GfxBase_t,
    CloseGraphicsLibrary() void,

    RASSIZE(uint width, height) ulong,
    AllocRaster(ulong width, height) PLANEPTR,
    FreeRaster(PLANEPTR plane; ulong width, height) void,
    InitBitMap(*BitMap_t map; ulong depth, width, height) void,

    BltBitMap(*BitMap_t source; ulong x, y; *BitMap_t target;
        ulong toX, toY, width, height, minterm, planes; *byte scratch) ulong,
    OwnBlitter() void,
    DisownBlitter() void,
    WaitBlit() void,
    QBlit(arbptr job) void,
    QBSBlit(arbptr job) void,

    VBeamPos() ulong,
    WaitTOF() void;
