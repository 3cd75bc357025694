/* The kinds of layer, and what the layers of one bit map share. The calls are in libraries/layers.g. */

type
    MinList_t = unknown 12,
    List_t = unknown 14,
    SignalSemaphore_t = unknown 46,
    Layer_Info_t = struct {
        *Layer_t li_top_layer, li_check_lp, li_obs;
        MinList_t li_FreeClipRects;
        SignalSemaphore_t li_Lock;
        List_t li_gs_Head;
        long li_longreserved;
        uint li_Flags;
        short li_fatten_count, li_LockLayersCount;
        uint li_LayerInfo_extra_size;
        *uint li_blitbuff;
        *LayerInfo_extra_t li_LayerInfo_extra;
    };

/* l_Flags */
uint
    LAYERSIMPLE = 0x0001, LAYERSMART = 0x0002, LAYERSUPER = 0x0004, LAYERUPDATING = 0x0010,
    LAYERBACKDROP = 0x0040, LAYERREFRESH = 0x0080, LAYER_CLIPRECTS_LOST = 0x0100;

/* li_Flags */
uint NEWLAYERINFO_CALLED = 1;

int LMN_REGION = -1;
ulong ALERTLAYERSNOMEM = 0x83010000;
