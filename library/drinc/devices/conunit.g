#drinc:exec/ports.g
#drinc:devices/keymap.g

/* The unit that console.device keeps for each window. */

uint PMB_ASM = 21, PMB_AWM = 22, MAXTABS = 80;

type
    ConUnit_t = struct {
        MsgPort_t cu_MP;
        *Window_t cu_Window;
        int cu_XCP, cu_YCP, cu_XMax, cu_YMax, cu_XRSize, cu_YRSize, cu_XROrigin, cu_YROrigin;
        int cu_XRExtant, cu_YRExtant, cu_XMinShrink, cu_YMinShrink, cu_XCCP, cu_YCCP;
        KeyMap_t cu_KeyMapStruct;
        [MAXTABS] uint cu_TabStops;
        ushort cu_Mask, cu_FgPen, cu_BgPen, cu_AOLPen, cu_DrawMode;
        short cu_AreaPtSz;
        arbptr cu_AreaPtrn;
        [8] byte cu_Minterms;
        *TextFont_t cu_Font;
        ushort cu_AlgoStyle, cu_TxFlags;
        uint cu_TxHeight, cu_TxWidth, cu_TxBaseLine, cu_TxSpacing;
        [3] byte cu_Modes, cu_RawEvents;
    };

/* These are in console.g too. */
extern
    CDInputHandler(*InputEvent_t events; *Device_t device) *InputEvent_t,
    RawKeyConvert(*InputEvent_t events; *char buffer; ulong length; *KeyMap_t keyMap) long;
