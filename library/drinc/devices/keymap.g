#drinc:exec/nodes.g
#drinc:exec/lists.g

/* Key maps, which turn raw key codes into characters. */

type
    KeyMap_t = struct {
        *byte km_LoKeyMapTypes;
        *ulong km_LoKeyMap;
        *byte km_LoCapsable, km_LoRepeatable, km_HiKeyMapTypes;
        *ulong km_HiKeyMap;
        *byte km_HiCapsable, km_HiRepeatable;
    },
    KeyMapNode_t = struct {
        Node_t kn_Node;
        KeyMap_t kn_KeyMap;
    },
    KeyMapResource_t = struct {
        Node_t kr_Node;
        List_t kr_List;
    };

byte
    KC_NOQUAL = 0, KC_VANILLA = 7,
    KCB_SHIFT = 0, KCB_ALT = 1, KCB_CONTROL = 2, KCB_DOWNUP = 3, KCB_DEAD = 5, KCB_STRING = 6, KCB_NOP = 7,
    KCF_SHIFT = 0x01, KCF_ALT = 0x02, KCF_CONTROL = 0x04, KCF_DOWNUP = 0x08, KCF_DEAD = 0x20,
    KCF_STRING = 0x40, KCF_NOP = 0x80,
    DPB_MOD = 0, DPB_DEAD = 3, DPF_MOD = 0x01, DPF_DEAD = 0x08, DP_2DINDEXMASK = 0x0f, DP_2DFACSHIFT = 4;
