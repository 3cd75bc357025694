/* Virtual sprites, blitter objects and animation. As in Gray's, the structures have no field for the user. */

type
    VSprite_t = struct {
        *VSprite_t vs_NextVSprite, vs_PrevVSprite, vs_DrawPath, vs_ClearPath;
        uint vs_OldY, vs_OldX;
        uint vs_Flags;
        uint vs_Y, vs_X;
        uint vs_Height, vs_Width, vs_Depth, vs_MeMask, vs_HitMask;
        *uint vs_ImageData, vs_BorderLine, vs_CollMask, vs_SprColors;
        *Bob_t vs_VSBob;
        ushort vs_PlanePick, vs_PlaneOnOff;
    },
    Bob_t = struct {
        uint b_Flags;
        *uint b_SaveBuffer, b_ImageShadow;
        *Bob_t b_Before, b_After;
        *VSprite_t b_BobVSprite;
        *AnimComp_t b_BobComp;
        *DBufPacket_t b_DBuffer;
    },
    AnimComp_t = struct {
        uint ac_Flags;
        uint ac_Timer, ac_TimeSet;
        *AnimComp_t ac_NextComp, ac_PrevComp, ac_NextSeq, ac_PrevSeq;
        arbptr ac_AnimCRoutine;
        uint ac_YTrans, ac_XTrans;
        *AnimOb_t ac_HeadOb;
        *Bob_t ac_AnimBob;
    },
    AnimOb_t = struct {
        *AnimOb_t ao_NextOb, ao_PrevOb;
        ulong ao_Clock;
        uint ao_AnOldY, ao_AnOldX, ao_AnY, ao_AnX, ao_YVel, ao_XVel, ao_YAccel, ao_XAccel;
        uint ao_RingYTrans, ao_RingXTrans;
        arbptr ao_AnimORoutine;
        *AnimComp_t ao_HeadComp;
    },
    DBufPacket_t = struct {
        uint db_BufY, db_BufX;
        *VSprite_t db_BufPath;
        *uint db_BufBuffer;
    },
    DBufBPacket_t = DBufPacket_t,
    collTable_t = struct { [16] arbptr ct_collPtrs; };

/* vs_Flags */
uint
    SUSERFLAGS = 0x00ff, VSPRITE = 0x0001, SAVEBACK = 0x0002, OVERLAY = 0x0004, MUSTDRAW = 0x0008,
    BACKSAVED = 0x0100, BOBUPDATE = 0x0200, GELGONE = 0x0400, VSOVERFLOW = 0x0800;

/* b_Flags */
uint
    BUSERFLAGS = 0x00ff, SAVEBOB = 0x0001, BOBISCOMP = 0x0002, BWAITING = 0x0100, BDRAWN = 0x0200,
    BOBSAWAY = 0x0400, BOBNIX = 0x0800, SAVEPRESERVE = 0x1000, OUTSTEP = 0x2000;

uint ANFRACSIZE = 6, ANIMHALF = 0x0020, RINGTRIGGER = 0x0001, B2NORM = 0, B2SWAP = 1, B2BOBBER = 2;

extern
    InitGels(*VSprite_t head, tail; *GelsInfo_t info) void,
    InitMasks(*VSprite_t sprite) void,
    AddVSprite(*VSprite_t sprite; *RastPort_t rp) void,
    RemVSprite(*VSprite_t sprite) void,
    AddBob(*Bob_t bob; *RastPort_t rp) void,
    RemBob(*Bob_t bob; *RastPort_t rp) void,
    RemIBob(*Bob_t bob; *RastPort_t rp; *ViewPort_t vp) void,
    SortGList(*RastPort_t rp) void,
    DrawGList(*RastPort_t rp; *ViewPort_t vp) void,

    SetCollision(ulong number; arbptr routine; *GelsInfo_t info) void,
    DoCollision(*RastPort_t rp) void,

    GetGBuffers(*AnimOb_t object; *RastPort_t rp; ulong doubled) bool,
    FreeGBuffers(*AnimOb_t object; *RastPort_t rp; ulong doubled) void,
    InitGMasks(*AnimOb_t object) void,
    InitAnimate(**AnimOb_t key) void,
    AddAnimOb(*AnimOb_t object; **AnimOb_t key; *RastPort_t rp) void,
    Animate(**AnimOb_t key; *RastPort_t rp) void;
