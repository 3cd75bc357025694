/* The calls of layers.library. Its structures are in graphics/clip.g and graphics/layers.g. */

extern
    OpenLayersLibrary(ulong version) *Library_t,
    CloseLayersLibrary() void,

    NewLayerInfo() *Layer_Info_t,
    DisposeLayerInfo(*Layer_Info_t info) void,
    InitLayers(*Layer_Info_t info) void,
    FattenLayerInfo(*Layer_Info_t info) void,
    ThinLayerInfo(*Layer_Info_t info) void,

    CreateUpfrontLayer(*Layer_Info_t info; *BitMap_t map;
        ulong left, top, right, bottom, flags; *BitMap_t superMap) *Layer_t,
    CreateBehindLayer(*Layer_Info_t info; *BitMap_t map;
        ulong left, top, right, bottom, flags; *BitMap_t superMap) *Layer_t,
    DeleteLayer(ulong unused; *Layer_t layer) boid,
    WhichLayer(*Layer_Info_t info; ulong x, y) *Layer_t,

    UpfrontLayer(ulong unused; *Layer_t layer) boid,
    BehindLayer(ulong unused; *Layer_t layer) boid,
    MoveLayerInFrontOf(*Layer_t layer, other) boid,
    MoveLayer(ulong unused; *Layer_t layer; long dx, dy) boid,
    SizeLayer(ulong unused; *Layer_t layer; long dx, dy) boid,
    ScrollLayer(ulong unused; *Layer_t layer; long dx, dy) void,

    BeginUpdate(*Layer_t layer) boid,
    EndUpdate(*Layer_t layer; ulong complete) void,
    InstallClipRegion(*Layer_t layer; *Region_t region) *Region_t,
    SwapBitsRastPortClipRect(*RastPort_t rp; *ClipRect_t clip) void,

    LockLayer(ulong unused; *Layer_t layer) void,
    UnlockLayer(*Layer_t layer) void,
    LockLayers(*Layer_Info_t info) void,
    UnlockLayers(*Layer_Info_t info) void,
    LockLayerInfo(*Layer_Info_t info) void,
    UnlockLayerInfo(*Layer_Info_t info) void;
