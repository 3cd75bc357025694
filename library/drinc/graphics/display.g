/* The bits of the display's hardware registers. */

/* bplcon0 */
uint
    MODE_640 = 0x8000, PLNCNTMSK = 7, PLNCNTSHFT = 12, PF2PRI = 0x0040,
    COLORON = 0x0200, DBLPF = 0x0400, HOLDNMODIFY = 0x0800, INTERLACE = 0x0004;

/* bplcon1 */
uint PFA_FINE_SCROLL = 0x000f, PFB_FINE_SCROLL_SHIFT = 4, PF_FINE_SCROLL_MASK = 0x000f;

/* diwstrt and diwstop; ddfstrt and ddfstop; vposr */
uint
    DIW_HORIZ_POS = 0x007f, DIW_VRTCL_POS = 0x01ff, DIW_VRTCL_POS_SHIFT = 7,
    DFTCH_MASK = 0x00ff,
    VPOSRLOF = 0x8000;
