/* The registers of the custom chips. */

type
    AudChannel_t = struct {
        *uint ac_ptr;
        uint ac_len, ac_per, ac_vol, ac_dat;
        [2] uint ac_pad;
    },
    SpriteDef_t = struct {
        uint sd_pos, sd_ctl, sd_dataa, sd_datab;
    },
    Custom_t = struct {
        uint cust_bltddat, cust_dmaconr, cust_vposr, cust_vhposr, cust_dskdatr;
        uint cust_joy0dat, cust_joy1dat, cust_clxdat, cust_adkconr, cust_pot0dat, cust_pot1dat;
        uint cust_potinp, cust_serdatr, cust_dskbytr, cust_intenar, cust_intreqr;
        *byte cust_dskpt;
        uint cust_dsklen, cust_dskdat, cust_refptr, cust_vposw, cust_vhposw, cust_copcon;
        uint cust_serdat, cust_serper, cust_potgo, cust_joytest;
        uint cust_strequ, cust_strvbl, cust_strhor, cust_strlong;
        uint cust_bltcon0, cust_bltcon1, cust_bltafwm, cust_bltalwm;
        *byte cust_bltcpt, cust_bltbpt, cust_bltapt, cust_bltdpt;
        uint cust_bltsize;
        [3] uint cust_pad2d;
        uint cust_bltcmod, cust_bltbmod, cust_bltamod, cust_bltdmod;
        [4] uint cust_pad34;
        uint cust_bltcdat, cust_bltbdat, cust_bltadat;
        [4] uint cust_pad3b;
        uint cust_dsksync;
        ulong cust_cop1lc, cust_cop2lc;
        uint cust_copjmp1, cust_copjmp2, cust_copins;
        uint cust_diwstrt, cust_diwstop, cust_ddfstrt, cust_ddfstop;
        uint cust_dmacon, cust_clxcon, cust_intena, cust_intreq, cust_adkcon;
        [4] AudChannel_t cust_aud;
        [6] *byte cust_bplpt;
        [4] uint cust_pad7c;
        uint cust_bplcon0, cust_bplcon1, cust_bplcon2, cust_pad83, cust_bpl1mod, cust_bpl2mod;
        [2] uint cust_pad86;
        [6] uint cust_bpldat;
        [2] uint cust_pad8e;
        [8] *byte cust_sprpt;
        [8] SpriteDef_t cust_spr;
        [32] uint cust_color;
    };

Custom_t Custom @ 0xdff000;
