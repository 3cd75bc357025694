/* Hardware sprites. */

type
    SimpleSprite_t = struct {
        *uint ss_posctldata;
        uint ss_height, ss_x, ss_y, ss_num;
    };

uint SPRITE_ATTACHED = 0x80;

extern
    GetSprite(*SimpleSprite_t sprite; long number) long,
    FreeSprite(ulong number) void,
    ChangeSprite(*ViewPort_t vp; *SimpleSprite_t sprite; *uint data) void,
    MoveSprite(*ViewPort_t vp; *SimpleSprite_t sprite; ulong x, y) void;
