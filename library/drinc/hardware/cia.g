/* The registers of the two 8520 interface chips, and their bits. */

type
    CIA_t = struct {
        byte cia_ciapra;    [0xff] byte cia_pad0;
        byte cia_ciaprb;    [0xff] byte cia_pad1;
        byte cia_ciaddra;   [0xff] byte cia_pad2;
        byte cia_ciaddrb;   [0xff] byte cia_pad3;
        byte cia_ciatalo;   [0xff] byte cia_pad4;
        byte cia_ciatahi;   [0xff] byte cia_pad5;
        byte cia_ciatblo;   [0xff] byte cia_pad6;
        byte cia_ciatbhi;   [0xff] byte cia_pad7;
        byte cia_ciatodlow; [0xff] byte cia_pad8;
        byte cia_ciatodmid; [0xff] byte cia_pad9;
        byte cia_ciatodhi;  [0xff] byte cia_pad10;
        byte cia_unusedreg; [0xff] byte cia_pad11;
        byte cia_ciasdr;    [0xff] byte cia_pad12;
        byte cia_ciaicr;    [0xff] byte cia_pad13;
        byte cia_ciacra;    [0xff] byte cia_pad14;
        byte cia_ciacrb;
    };

CIA_t CIAA @ 0xbfe001, CIAB @ 0xbfd000;

uint
    CIAICRB_TA = 0, CIAICRB_TB = 1, CIAICRB_ALRM = 2, CIAICRB_SP = 3, CIAICRB_FLG = 4, CIAICRB_IR = 7,
    CIAICRB_SETCLR = 7,
    CIAICRF_TA = 0x01, CIAICRF_TB = 0x02, CIAICRF_ALRM = 0x04, CIAICRF_SP = 0x08, CIAICRF_FLG = 0x10,
    CIAICRF_IR = 0x80, CIAICRF_SETCLR = 0x80,

    CIACRAB_START = 0, CIACRAB_PBON = 1, CIACRAB_OUTMODE = 2, CIACRAB_RUNMODE = 3, CIACRAB_LOAD = 4,
    CIACRAB_INMODE = 5, CIACRAB_SPMODE = 6, CIACRAB_TODIN = 7,
    CIACRAF_START = 0x01, CIACRAF_PBON = 0x02, CIACRAF_OUTMODE = 0x04, CIACRAF_RUNMODE = 0x08,
    CIACRAF_LOAD = 0x10, CIACRAF_INMODE = 0x20, CIACRAF_SPMODE = 0x40, CIACRAF_TODIN = 0x80,

    CIACRBB_START = 0, CIACRBB_PBON = 1, CIACRBB_OUTMODE = 2, CIACRBB_RUNMODE = 3, CIACRBB_LOAD = 4,
    CIACRBB_INMODE0 = 5, CIACRBB_INMODE1 = 6, CIACRBB_ALARM = 7,
    CIACRBF_START = 0x01, CIACRBF_PBON = 0x02, CIACRBF_OUTMODE = 0x04, CIACRBF_RUNMODE = 0x08,
    CIACRBF_LOAD = 0x10, CIACRBF_INMODE0 = 0x20, CIACRBF_INMODE1 = 0x40, CIACRBF_ALARM = 0x80,
    CIACRBF_IN_PHI2 = 0x00, CIACRBF_IN_CNT = 0x20, CIACRBF_IN_TA = 0x40, CIACRBF_IN_CNT_TA = 0x60,

    /* Port A of CIAA */
    CIAB_OVERLAY = 0, CIAB_LED = 1, CIAB_DSKCHANGE = 2, CIAB_DSKPROT = 3, CIAB_DSKTRACK0 = 4,
    CIAB_DSKRDY = 5, CIAB_GAMEPORT0 = 6, CIAB_GAMEPORT1 = 7,
    CIAF_OVERLAY = 0x01, CIAF_LED = 0x02, CIAF_DSKCHANGE = 0x04, CIAF_DSKPROT = 0x08,
    CIAF_DSKTRACK0 = 0x10, CIAF_DSKRDY = 0x20, CIAF_GAMEPORT0 = 0x40, CIAF_GAMEPORT1 = 0x80,

    /* Port A of CIAB */
    CIAB_PRTRBUSY = 0, CIAB_PRTRPOUT = 1, CIAB_PRTRSEL = 2, CIAB_COMDSR = 3, CIAB_COMCTS = 4,
    CIAB_COMCD = 5, CIAB_COMRTS = 6, CIAB_COMDTR = 7,
    CIAF_PRTRBUSY = 0x01, CIAF_PRTRPOUT = 0x02, CIAF_PRTRSEL = 0x04, CIAF_COMDSR = 0x08,
    CIAF_COMCTS = 0x10, CIAF_COMCD = 0x20, CIAF_COMRTS = 0x40, CIAF_COMDTR = 0x80,

    /* Port B of CIAB */
    CIAB_DSKSTEP = 0, CIAB_DSKDIREC = 1, CIAB_DSKSIDE = 2, CIAB_DSKSEL0 = 3, CIAB_DSKSEL1 = 4,
    CIAB_DSKSEL2 = 5, CIAB_DSKSEL3 = 6, CIAB_DSKMOTOR = 7,
    CIAF_DSKSTEP = 0x01, CIAF_DSKDIREC = 0x02, CIAF_DSKSIDE = 0x04, CIAF_DSKSEL0 = 0x08,
    CIAF_DSKSEL1 = 0x10, CIAF_DSKSEL2 = 0x20, CIAF_DSKSEL3 = 0x40, CIAF_DSKMOTOR = 0x80;
