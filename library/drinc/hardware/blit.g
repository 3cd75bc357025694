/* The blitter's control bits, and the nodes that QBlit queues. */

type
    bltnode_t = struct {
        *bltnode_t bn_n;
        proc() ulong bn_function;
        byte bn_stat;
        uint bn_blitsize, bn_beamsync;
        proc() ulong bn_cleanup;
    };

uint
    HSIZEBITS = 6, VSIZEBITS = 10, HSIZEMASK = 0x3f, VSIZEMASK = 0x3ff, MAXBYTESPERROW = 128,

    /* bltcon0 */
    ABC = 0x80, ABNC = 0x40, ANBC = 0x20, ANBNC = 0x10, NABC = 0x08, NABNC = 0x04, NANBC = 0x02,
    NANBNC = 0x01, A_OR_B = 0xfc, A_OR_C = 0xfa, A_XOR_C = 0x5a, A_TO_D = 0xf0,
    BC0B_DEST = 8, BC0B_SRCC = 9, BC0B_SRCB = 10, BC0B_SRCA = 11,
    BC0F_DEST = 0x100, BC0F_SRCC = 0x200, BC0F_SRCB = 0x400, BC0F_SRCA = 0x800,
    DEST = 0x100, SRCC = 0x200, SRCB = 0x400, SRCA = 0x800, ASHIFTSHIFT = 12,

    /* bltcon1 */
    BSHIFTSHIFT = 12, BC1F_DESC = 0x02, BLITREVERSE = 0x02, FILL_CARRYIN = 0x04, FILL_OR = 0x08,
    FILL_XOR = 0x10, LINEMODE = 0x01, ONEDOT = 0x02, OVFLAG = 0x20, SIGNFLAG = 0x40,
    SUD = 0x10, SUL = 0x08, AUL = 0x04,
    OCTANT1 = 16, OCTANT2 = 0, OCTANT3 = 8, OCTANT4 = 20, OCTANT5 = 28, OCTANT6 = 12, OCTANT7 = 4,
    OCTANT8 = 24;

byte CLEANUP = 0x40, CLEANME = 0x40;
