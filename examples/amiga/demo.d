#drinc:util.g
#drinc:exec/interrupts.g
#drinc:exec/memory.g
#drinc:graphics/gfx.g
#drinc:graphics/gfxbase.g
#drinc:graphics/view.g
#drinc:hardware/blit.g
#drinc:hardware/cia.g
#drinc:hardware/custom.g
#drinc:hardware/dmabits.g
#drinc:hardware/intbits.g

/* Takes over the chips of a PAL Amiga, until the left mouse button or for a number of frames:
       toyc run --amiga demo.d -- FRAMES
   There are two playfields. The back one is drawn once, in three pens that the copper changes on every
   line; even the floor moves by colour alone. The blitter draws on the front one. The dragon is a sprite. */

int WIDE = 320, HIGH = 256, WORDS = WIDE / 16, MIDDLE = WIDE / 2, HORIZON = 184,
    TOP = 44, LEFT = 128,                   /* where the beam is at the picture's corner */
    BALLS = 20, SKY = 1, GLOW = 2, DETAIL = 3;

type
    Move_t = struct { uint target, value },
    Line_t = struct { Move_t wait, sky, glow, detail },
    /* All that changes from frame to frame. One page is drawn while the other is shown. */
    Page_t = struct {
        [2 * (5 + 8)] Move_t pointers;      /* the copper list: five planes and eight sprites, */
        [HIGH] Line_t lines;                /* the colours, */
        Move_t end;                         /* and a wait that never ends */
        [HIGH, 3, WORDS] uint front;        /* interleaved, so that one blit does all three planes */
        [BALLS] *uint drawn
    },
    Chip_t = struct { [2] Page_t pages; [HIGH, 2, WORDS] uint back; [16, 3, 2] uint ball, mask };

/* Two words of position, two planes for each row, and two words that end the sprite. */
[2 + 16 * 2 + 2] uint Dragon := _chip (0, 0,
    0x0000, 0xc000,  0x4000, 0xb050,  0x7000, 0x0c38,  0x3c3e, 0x4210,  0x1e3f, 0x2100,  0x3f38, 0x0080,
    0x0f36, 0x1086,  0x1f30, 0x00c8,  0x0770, 0x0888,  0x83f0, 0x8408,  0xcff0, 0xc018,  0x5fe0, 0x0070,
    0x7fc0, 0x07c0,  0x3240, 0x0000,  0x0360, 0x0120,  0x0000, 0x0000,  0, 0);
[2] uint NoSprite := _chip (0, 0);
[16] short Wave := _chip (0, 90, 127, 110, 80, 70, 60, 35, 0, -35, -60, -70, -80, -110, -127, -90);

/* The chords of A minor, F, C and G as periods: 3546895 / (16 samples * the pitch in hertz). */
[4, 4] uint CHORDS = (504, 424, 336, 252,  635, 504, 424, 317,  424, 336, 283, 212,  566, 449, 377, 283);
[8] byte ARPEGGIO = (0, 1, 2, 3, 2, 1, 3, 2);

[5, 7] byte LOGO = (0xf8, 0xcc, 0xc6, 0xc6, 0xc6, 0xcc, 0xf8,
    0xfc, 0xc6, 0xc6, 0xfc, 0xd8, 0xcc, 0xc6,  0x7c, 0xc6, 0xc6, 0xfe, 0xc6, 0xc6, 0xc6,
    0x7c, 0xc6, 0xc0, 0xc0, 0xc0, 0xc6, 0x7c,  0x7c, 0xc6, 0xc6, 0xc6, 0xc6, 0xc6, 0x7c);
[8] int PEAKS = (26, 44, 30, 14, 10, 24, 48, 32);
[7] uint SKY_SHADES = (0x002, 0x114, 0x316, 0x718, 0xc27, 0xf55, 0xfa5),
    CHROME = (0x24d, 0x6bf, 0xfff, 0x415, 0xe4a, 0xfdc, 0xfff);
[8] uint BALL_SHADES = (0x000, 0xfff, 0xaff, 0x4ef, 0x1bf, 0x08d, 0x05a, 0x037);

*Chip_t Chip;
[256] int Sine;                             /* a whole turn, scaled by 256 */
[HIGH - HORIZON] uint Distance;
[HIGH - HORIZON, 2] uint Tiles;

/* The colour that lies `part` sixteenths of the way from one to the other. */
proc mix(uint one, other, part) uint:
    ((one & 0xf0f) * (16 - part) + (other & 0xf0f) * part) >> 4 & 0xf0f
        | ((one & 0x0f0) * (16 - part) + (other & 0x0f0) * part) >> 4 & 0x0f0
corp

/* Paints row y of the back playfield from `left` to just before `right`, up to a word at a time. */
proc span(int y, left, right, pen) void:
    uint bits, i;
    if left < 0 then left := 0 fi;
    while left < right and left < WIDE do
        bits := 0xffff >> (left & 15);
        if left | 15 >= right then bits := bits & ~(0xffff >> (right & 15)) fi;
        i := left >> 4;
        Chip*.back[y, 0, i] := Chip*.back[y, 0, i] & ~bits | if pen & 1 = 0 then 0 else bits fi;
        Chip*.back[y, 1, i] := Chip*.back[y, 1, i] & ~bits | if pen & 2 = 0 then 0 else bits fi;
        left := (left | 15) + 1
    od
corp

proc drawScenery() void:
    int x, y, i, half;
    for y from 0 upto HIGH - 1 do span(y, 0, WIDE, SKY) od;
    for y from 2 upto 109 do x := y * y * 2 % 331 * 37 % 347; span(y, x, x + 1, DETAIL) od;     /* stars */
    half := 0;
    for y from -63 upto HORIZON - 153 do    /* the sun, with gaps that widen downwards */
        while half * half + y * y < 64 * 64 do half := half + 1 od;
        while half * half + y * y > 64 * 64 do half := half - 1 od;
        if y & 7 >= (y + 44) / 18 then span(152 + y, MIDDLE - half, MIDDLE + half, GLOW) fi
    od;
    for i from 0 upto 7 do                  /* mountains */
        for y from 1 upto PEAKS[i] do
            span(HORIZON - 1 - PEAKS[i] + y, i * 46 - y * 3 / 2, i * 46 + y * 5 / 4, DETAIL)
        od
    od;
    for y from 0 upto 7 * 6 - 1 do          /* the name, enlarged and slanted */
        for i from 0 upto 5 * 8 - 1 do
            x := 49 + i * 6 - y / 3;
            if LOGO[i / 8, y / 6] & (0x80 >> (i % 8)) ~= 0 then span(22 + y, x, x + 6, GLOW) fi
        od
    od;
    for y from 0 upto HIGH - HORIZON - 1 do /* stripes that meet in the distance */
        for i from -8 upto 7 do
            span(HORIZON + y, MIDDLE + 2 * i * (y + 10), MIDDLE + (2 * i + 1) * (y + 10), GLOW)
        od
    od
corp

/* Shades a ball by the distance from its highlight. Each row has a spare word to be shifted into. */
proc drawBall() void:
    int x, y, plane, pen;
    for y from 0 upto 15 do
        for x from 0 upto 15 do
            if (2 * x - 15) * (2 * x - 15) + (2 * y - 15) * (2 * y - 15) < 256 then
                pen := 1;
                while pen < 7 and (x - 5) * (x - 5) + (y - 4) * (y - 4) > 3 * pen * pen do pen := pen + 1 od;
                for plane from 0 upto 2 do
                    Chip*.mask[y, plane, 0] := Chip*.mask[y, plane, 0] | 0x8000 >> x;
                    Chip*.ball[y, plane, 0] := Chip*.ball[y, plane, 0] | (pen >> plane & 1) << (15 - x)
                od
            fi
        od
    od
corp

proc makeTables() void:
    int i;
    for i from 0 upto 127 do                /* Bhaskara's approximation needs no floats */
        Sine[i] := make(i, long) * (128 - i) * 1024 / (20480 - i * (128 - i));
        Sine[i + 128] := -Sine[i]
    od;
    for i from 0 upto HIGH - HORIZON - 1 do
        Distance[i] := 10000 / (i + 10);
        Tiles[i, 0] := mix(0x937, 0xf3b, if i < 48 then i / 3 else 16 fi);
        Tiles[i, 1] := mix(0x726, 0x103, if i < 48 then i / 3 else 16 fi)
    od
corp

/* The copper names a register by its offset among the custom chips. */
proc setMove(*Move_t move; arbptr target; uint value) void:
    move*.target := pretend(target, ulong) & 0x1fe;  move*.value := value
corp

proc setPointer(*Page_t page; int slot; arbptr target, data) void:
    setMove(&page*.pointers[2 * slot], target, pretend(data, ulong) >> 16);
    setMove(&page*.pointers[2 * slot + 1], pretend(target, *byte) + 2, pretend(data, ulong) & 0xffff)
corp

proc makePage(*Page_t page) void:
    *Line_t line;
    int i, y;
    for i from 0 upto 4 do                  /* the playfields take the planes in turn */
        setPointer(page, i, &Custom.cust_bplpt[i],
            if i % 2 = 0 then &page*.front[0, i / 2, 0] else &Chip*.back[0, i / 2, 0] fi)
    od;
    for i from 0 upto 7 do
        setPointer(page, 5 + i, &Custom.cust_sprpt[i], if i = 0 then &Dragon[0] else &NoSprite[0] fi)
    od;
    for y from 0 upto HIGH - 1 do
        line := &page*.lines[y];
        /* Waiting for the end of the line before also carries the copper's 8 bits past line 255. */
        line*.wait.target := (TOP + y - 1) << 8 | 0xdf;  line*.wait.value := 0xfffe;
        setMove(&line*.sky, &Custom.cust_color[8 + SKY], if y >= HORIZON then 0     /* dithered by lines */
            else mix(SKY_SHADES[y / 32], SKY_SHADES[y / 32 + 1], y % 32 * 3 / 8 + y % 2 * 4) fi);
        setMove(&line*.glow, &Custom.cust_color[8 + GLOW],
            if y >= 22 and y < 64 then mix(CHROME[(y - 22) / 7], CHROME[(y - 15) / 7], (y - 22) % 7 * 2)
            elif y >= 88 and y < HORIZON then mix(0xff6, 0xf27, (y - 88) / 6) else 0 fi);
        setMove(&line*.detail, &Custom.cust_color[8 + DETAIL],
            if y < 110 then mix(0xeef, 0x548, y * 7 % 16) else mix(0x103, 0x516, (y - 110) / 10) fi)
    od;
    page*.end := Move_t(0xffff, 0xfffe);
    for i from 0 upto BALLS - 1 do page*.drawn[i] := &page*.front[0, 0, 0] od
corp

/* Swapping the two colours of the stripes makes squares, and moving the swaps makes them roll. */
proc rollFloor(*Page_t page; uint frame) void:
    int i, odd;
    for i from 0 upto HIGH - HORIZON - 1 do
        odd := (Distance[i] + 2 * frame) >> 6 & 1;
        page*.lines[HORIZON + i].sky.value := Tiles[i, odd];
        page*.lines[HORIZON + i].glow.value := Tiles[i, 1 - odd]
    od
corp

proc moveBalls(*Page_t page; uint frame) void:
    uint SIZE = (16 * 3) << HSIZEBITS | 2, SKIP = (WORDS - 2) * 2;
    int i, angle, x, y;
    WaitBlit();
    Custom.cust_bltcon0 := DEST;    Custom.cust_bltcon1 := 0;       /* with no source it erases */
    Custom.cust_bltafwm := 0xffff;  Custom.cust_bltalwm := 0xffff;
    Custom.cust_bltamod := 0;       Custom.cust_bltbmod := 0;
    Custom.cust_bltcmod := SKIP;    Custom.cust_bltdmod := SKIP;
    for i from 0 upto BALLS - 1 do
        WaitBlit();
        Custom.cust_bltdpt := pretend(page*.drawn[i], *byte);  Custom.cust_bltsize := SIZE
    od;
    for i from 0 upto BALLS - 1 do
        angle := (frame + i * 256 / BALLS) & 255;
        x := MIDDLE - 8 + Sine[angle] * 7 / 16;
        y := 136 + (Sine[(angle + 64) & 255] * 30 + Sine[frame & 255] / 8 * Sine[angle]) / 256;
        page*.drawn[i] := &page*.front[y, 0, x >> 4];
        WaitBlit();
        /* Where the mask (A) is set take the ball (B), and elsewhere keep the picture (C). */
        Custom.cust_bltcon0 := x << ASHIFTSHIFT | SRCA | SRCB | SRCC | DEST | ABC | ABNC | NABC | NANBC;
        Custom.cust_bltcon1 := x << BSHIFTSHIFT;
        Custom.cust_bltapt := pretend(&Chip*.mask, *byte);  Custom.cust_bltbpt := pretend(&Chip*.ball, *byte);
        Custom.cust_bltcpt := pretend(page*.drawn[i], *byte);
        Custom.cust_bltdpt := pretend(page*.drawn[i], *byte);
        Custom.cust_bltsize := SIZE
    od;
    WaitBlit()
corp

proc moveDragon(uint frame) void:
    uint x, y;
    x := LEFT + MIDDLE - 8 + Sine[(frame / 2) & 255] / 3;
    y := TOP + 76 + Sine[(frame * 3) & 255] / 32;
    Dragon[0] := y << 8 | x >> 1;
    Dragon[1] := (y + 16) << 8 | x & 1
corp

/* A note every 8 frames and a chord every 128, over a bass two octaves down. Each note dies away. */
proc playTune(uint frame) void:
    Custom.cust_aud[0].ac_per := CHORDS[frame / 128 % 4, ARPEGGIO[frame / 8 % 8]];
    Custom.cust_aud[0].ac_vol := 40 - frame % 8 * 4;
    Custom.cust_aud[1].ac_per := CHORDS[frame / 128 % 4, 0] * 4;
    Custom.cust_aud[1].ac_vol := 48 - frame % 32
corp

/* The request bit is set at the top of each frame, even with interrupts off. */
proc awaitFrame() void:
    Custom.cust_intreq := INTF_VERTB;
    while Custom.cust_intreqr & INTF_VERTB = 0 do od
corp

/* CIA-A counts frames, whatever we do. Reading the high byte holds the count until the low is read. */
proc clock() ulong:
    ulong count;
    count := CIAA.cia_ciatodhi;
    count := count << 8 | CIAA.cia_ciatodmid;
    count << 8 | CIAA.cia_ciatodlow
corp

/* Stops the chips, and starts the given DMA channels with another copper list. A disk may finish. */
proc restart(arbptr list; uint channels) void:
    Custom.cust_dmacon := DMAF_ALL & ~DMAF_DISK;
    Custom.cust_cop1lc := pretend(list, ulong);  Custom.cust_copjmp1 := 0;
    Custom.cust_dmacon := DMAF_SETCLR | DMAF_MASTER | channels
corp

proc setUpChips() void:
    int i;
    Custom.cust_diwstrt := 0x2c81;  Custom.cust_diwstop := 0x2cc1;      /* the usual 320 by 256 */
    Custom.cust_ddfstrt := 0x0038;  Custom.cust_ddfstop := 0x00d0;
    Custom.cust_bplcon0 := 0x5600;                                      /* five planes, two playfields */
    Custom.cust_bplcon1 := 0;       Custom.cust_bplcon2 := 0x0024;      /* sprites in front */
    Custom.cust_bpl1mod := 4 * WORDS;  Custom.cust_bpl2mod := 2 * WORDS;
    for i from 0 upto 7 do Custom.cust_color[i] := BALL_SHADES[i] od;
    Custom.cust_color[17] := 0x3d4;  Custom.cust_color[18] := 0x183;  Custom.cust_color[19] := 0xfe2;
    for i from 0 upto 1 do
        Custom.cust_aud[i].ac_ptr := pretend(&Wave, *uint);  Custom.cust_aud[i].ac_len := 16 / 2
    od
corp

/* Gives the number of frames shown. Any more that the clock has counted were missed. */
proc perform(ulong limit; *ulong late) ulong:
    *Page_t page;
    ulong frame, start;
    awaitFrame();
    start := clock();  frame := 0;
    while (limit = 0 or frame < limit) and CIAA.cia_ciapra & CIAF_GAMEPORT0 ~= 0 do
        page := &Chip*.pages[frame & 1];
        moveDragon(frame);                  /* first, before the beam comes for the sprite */
        playTune(frame);  rollFloor(page, frame);  moveBalls(page, frame);
        Custom.cust_cop1lc := pretend(page, ulong);     /* the copper starts there in the next frame */
        awaitFrame();
        frame := frame + 1
    od;
    late* := (clock() - start - frame) & 0xffffff;
    frame
corp

proc main() void:
    channel input text digits;
    *char given;
    *GfxBase_t graphics;
    *View_t view;
    ulong limit, frames, late;
    uint dma;
    limit := 0;  given := GetPar();
    if given ~= nil then
        open(digits, given);
        if not read(digits; limit) or limit = 0 then writeln("Usage: demo [FRAMES]"); exit(10) fi;
        close(digits)
    fi;
    graphics := OpenGraphicsLibrary(0);
    if graphics = nil then writeln("Cannot open graphics.library"); exit(20) fi;
    Chip := AllocMem(sizeof(Chip_t), MEMF_CHIP | MEMF_CLEAR);
    if Chip = nil then writeln("Not enough chip memory"); CloseGraphicsLibrary(); exit(20) fi;
    makeTables();  drawScenery();  drawBall();
    makePage(&Chip*.pages[0]);  makePage(&Chip*.pages[1]);

    view := graphics*.gb_ActiView;
    LoadView(nil);  WaitTOF();  WaitTOF();  /* an interlaced display takes two frames to go */
    OwnBlitter();  WaitBlit();  Disable();
    dma := Custom.cust_dmaconr & DMAF_ALL;
    awaitFrame();                           /* a sprite stopped halfway would smear down the screen */
    restart(&Chip*.pages[1], DMAF_COPPER | DMAF_SPRITE | DMAF_BLITTER);
    setUpChips();
    Custom.cust_dmacon := DMAF_SETCLR | DMAF_RASTER | DMAF_AUD0 | DMAF_AUD1;
    frames := perform(limit, &late);
    restart(graphics*.gb_copinit, dma);
    Custom.cust_intreq := INTF_AUD0 | INTF_AUD1;
    Enable();  DisownBlitter();
    LoadView(view);  WaitTOF();
    FreeMem(Chip, sizeof(Chip_t));  CloseGraphicsLibrary();
    writeln(frames, " frames, ", late, " late")
corp
