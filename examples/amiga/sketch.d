#drinc:util.g
#drinc:exec/ports.g
#drinc:exec/tasks.g
#drinc:libraries/dos.g
#drinc:graphics/gfx.g
#drinc:graphics/rastport.g
#drinc:graphics/text.g
#drinc:graphics/view.g
#drinc:intuition/miscellaneous.g
#drinc:intuition/screen.g
#drinc:intuition/window.g
#drinc:intuition/border.g
#drinc:intuition/image.g
#drinc:intuition/intuiText.g
#drinc:intuition/gadget.g
#drinc:intuition/menu.g
#drinc:intuition/intuiMessage.g

/* String art. Pins stand round a ring, and a thread runs from pin n to pin n * Factor.
   The slider sets the number of pins and the buttons change the factor.

       toyc run --amiga sketch.d */

uint FEWEST_PINS = 20, MOST_PINS = 200, FIRST_PINS = 120, LEAST_FACTOR = 2, GREATEST_FACTOR = 40;
uint Pins := FIRST_PINS, Factor := 6;

/* Intuition may draw the window's frame in any of the first four pens. */
ushort PAPER = 0, INK = 1, FIRST_THREAD = 3, THREADS = 5;
[8] uint PALETTE = (0x113, 0xeef, 0x88a, 0x46e, 0x3db, 0xfe4, 0xf92, 0xf4a);

int WIDTH = 640, HEIGHT = 200;
int MARGIN = 24, PINS_TOP = 36, FACTOR_TOP = 80, BUTTON_WIDTH = 60, BUTTON_HEIGHT = 14;

/* A high-resolution pixel is half as wide as it is tall, so a circle takes twice as many across. */
int FIGURE_LEFT = 224, FIGURE_TOP = 18, FIGURE_HEIGHT = 176, FIGURE_WIDTH = 2 * FIGURE_HEIGHT;
int RADIUS = FIGURE_HEIGHT / 2 - 1, ROW_BYTES = FIGURE_WIDTH / 8;

/* Intuition is told what to show by linked structures. A name must be declared before it is used,
   so each list is written from its end. Intuition writes in some of them: those are variables. */

TextAttr_t TOPAZ = ("topaz.font", 8, FS_NORMAL, FPF_ROMFONT);

uint DRAW_ITEM = 0, CLEAR_ITEM = 1, QUIT_ITEM = 2, ITEM_FLAGS = ITEMTEXT | ITEMENABLED | COMMSEQ | HIGHCOMP;

IntuiText_t
    DRAW_TEXT = (PAPER, INK, JAM1, 4, 1, nil, "Draw", nil),
    CLEAR_TEXT = (PAPER, INK, JAM1, 4, 1, nil, "Clear", nil),
    QUIT_TEXT = (PAPER, INK, JAM1, 4, 1, nil, "Quit", nil);

MenuItem_t
    QuitItem := (nil, 0, 20, 110, 10, ITEM_FLAGS, 0, (&QUIT_TEXT), (nil), 'Q', nil, 0),
    ClearItem := (&QuitItem, 0, 10, 110, 10, ITEM_FLAGS, 0, (&CLEAR_TEXT), (nil), 'C', nil, 0),
    DrawItem := (&ClearItem, 0, 0, 110, 10, ITEM_FLAGS, 0, (&DRAW_TEXT), (nil), 'D', nil, 0);

Menu_t FigureMenu := (nil, 0, 0, 64, 10, MENUENABLED, "Figure", &DrawItem, 0, 0, 0, 0);

uint SLIDER = 0, LESS = 1, MORE = 2;

[5 * 2] int CORNERS = (0, 0, BUTTON_WIDTH - 1, 0, BUTTON_WIDTH - 1, BUTTON_HEIGHT - 1,
    0, BUTTON_HEIGHT - 1, 0, 0);
Border_t FRAME = (0, 0, INK, PAPER, JAM1, 5, &CORNERS[0], nil);

IntuiText_t
    LESS_TEXT = (INK, PAPER, JAM1, 14, 3, nil, "Less", nil),
    MORE_TEXT = (INK, PAPER, JAM1, 14, 3, nil, "More", nil);

/* A slider's position runs from 0 to MAXPOT, whatever it stands for. */
uint POT_PER_PIN = MAXPOT / (MOST_PINS - FEWEST_PINS);
PropInfo_t Travel := (AUTOKNOB | FREEHORIZ, (FIRST_PINS - FEWEST_PINS) * POT_PER_PIN, 0, MAXBODY / 8, MAXBODY,
    0, 0, 0, 0, 0, 0);
Image_t Knob;

/* A constant fills a union through its first member, so other pointers must pretend to be that. */
Gadget_t
    MoreButton := (nil, MARGIN + BUTTON_WIDTH + 8, FACTOR_TOP + 6, BUTTON_WIDTH, BUTTON_HEIGHT, GADGHCOMP,
        RELVERIFY, BOOLGADGET, (pretend(&FRAME, *Image_t)), (nil), &MORE_TEXT, 0, (nil), MORE, nil),
    LessButton := (&MoreButton, MARGIN, FACTOR_TOP + 6, BUTTON_WIDTH, BUTTON_HEIGHT, GADGHCOMP,
        RELVERIFY, BOOLGADGET, (pretend(&FRAME, *Image_t)), (nil), &LESS_TEXT, 0, (nil), LESS, nil),
    Slider := (&LessButton, MARGIN, PINS_TOP + 6, 2 * BUTTON_WIDTH + 8, BUTTON_HEIGHT, GADGHCOMP,
        RELVERIFY, PROPGADGET, (&Knob), (nil), nil, 0, (pretend(&Travel, *BoolInfo_t)), SLIDER, nil);

/* The Workbench has only four colours, so the window gets a screen of its own. */
NewScreen_t WANTED_SCREEN = (0, 0, WIDTH, HEIGHT, 3, PAPER, INK, HIRES, CUSTOMSCREEN,
    &TOPAZ, "Sketch", nil, nil);

NewWindow_t WantedWindow := (0, 0, WIDTH, HEIGHT, PAPER, INK, CLOSEWINDOW | GADGETUP | MENUPICK,
    WINDOWCLOSE | ACTIVATE | SMART_REFRESH | NOCAREREFRESH,
    &Slider, nil, "String art", nil, nil, 0, 0, 0, 0, CUSTOMSCREEN);

*Window_t Window;
bool Finished;

/* The system's Draw manages only a few lines a second under AROS. So the threads of each colour are
   plotted here, a bit to a pixel, and the blitter paints through them all at once. */
type Stencil_t = [FIGURE_HEIGHT, ROW_BYTES] byte;
*Stencil_t Stencil;

long TURN = 2048, HALF_TURN = TURN / 2;

/* radius * sin(angle), without floats. Bhaskara's formula is out by less than 1 part in 500. */
proc sine(long angle; int radius) int:
    long part, arch;
    int size;
    part := angle % HALF_TURN;
    arch := part * (HALF_TURN - part);
    size := 4 * arch * radius / (5 * HALF_TURN * HALF_TURN / 4 - arch);
    if angle % TURN < HALF_TURN then size else -size fi
corp

/* Bresenham's line: `drift` tells how far the pixels have strayed from the true line. */
proc plotLine(int x, y, toX, toY) void:
    [8] byte BITS = (0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01);
    *byte cell;
    int across, down, stepX, stepY, drift, twice;
    across := |(toX - x);
    down := |(toY - y);
    stepX := if x < toX then 1 else -1 fi;
    stepY := if y < toY then 1 else -1 fi;
    drift := across - down;
    while x ~= toX or y ~= toY do
        cell := &Stencil*[y, x >> 3];
        cell* := cell* | BITS[x & 7];
        twice := 2 * drift;
        if twice > -down then
            drift := drift - down;
            x := x + stepX
        fi;
        if twice < across then
            drift := drift + across;
            y := y + stepY
        fi
    od
corp

proc showSetting(*char name; uint value; int y) void:
    channel output text line;
    [16] char buffer;
    open(line, &buffer[0]);
    write(line; name, value : 4);
    close(line);
    SetDrMd(Window*.w_RPort, JAM2);
    SetAPen(Window*.w_RPort, INK);
    Move(Window*.w_RPort, MARGIN, y);
    Text(Window*.w_RPort, &buffer[0], CharsLen(&buffer[0]))
corp

proc clearFigure() void:
    SetAPen(Window*.w_RPort, PAPER);
    RectFill(Window*.w_RPort, FIGURE_LEFT, FIGURE_TOP,
        FIGURE_LEFT + FIGURE_WIDTH - 1, FIGURE_TOP + FIGURE_HEIGHT - 1)
corp

proc drawFigure() void:
    [MOST_PINS] int x, y;
    long angle;
    uint thread, pin, other;
    showSetting("Pins  ", Pins, PINS_TOP);
    showSetting("Factor", Factor, FACTOR_TOP);
    clearFigure();
    for pin from 0 upto Pins - 1 do
        angle := make(pin, long) * TURN / Pins;
        x[pin] := FIGURE_WIDTH / 2 + sine(angle, 2 * RADIUS);
        y[pin] := FIGURE_HEIGHT / 2 - sine(angle + TURN / 4, RADIUS)
    od;
    SetDrMd(Window*.w_RPort, JAM1);
    for thread from 0 upto THREADS - 1 do
        BlockFill(&Stencil*[0, 0], sizeof(Stencil_t), 0);
        for pin from thread * Pins / THREADS upto (thread + 1) * Pins / THREADS - 1 do
            other := pin * Factor % Pins;
            plotLine(x[pin], y[pin], x[other], y[other])
        od;
        SetAPen(Window*.w_RPort, FIRST_THREAD + thread);
        BltTemplate(pretend(Stencil, PLANEPTR), 0, ROW_BYTES, Window*.w_RPort,
            FIGURE_LEFT, FIGURE_TOP, FIGURE_WIDTH, FIGURE_HEIGHT);
        /* The blitter works alongside the processor, and may still be reading the stencil. */
        WaitBlit()
    od
corp

proc obeyGadget(*Gadget_t gadget) void:
    case gadget*.g_GadgetID
    incase SLIDER: Pins := FEWEST_PINS + Travel.pi_HorizPot / POT_PER_PIN
    incase LESS: if Factor > LEAST_FACTOR then Factor := Factor - 1 fi
    incase MORE: if Factor < GREATEST_FACTOR then Factor := Factor + 1 fi
    esac;
    drawFigure()
corp

/* Several items can be picked at one go. Each holds the number of the next. */
proc obeyMenu(uint picked) void:
    while picked ~= MENUNULL do
        case ITEMNUM(picked)
        incase DRAW_ITEM: drawFigure()
        incase CLEAR_ITEM: clearFigure()
        incase QUIT_ITEM: Finished := true
        esac;
        picked := ItemAddress(&FigureMenu, picked)*.mi_NextSelect
    od
corp

/* One signal may stand for many messages, so the port is emptied. */
proc obeyMessages() void:
    *IntuiMessage_t message;
    IntuiMessage_t event;
    while
        message := pretend(GetMsg(Window*.w_UserPort), *IntuiMessage_t);
        message ~= nil
    do
        /* Drawing is slow and Intuition wants its message back: work from a copy. */
        event := message*;
        ReplyMsg(&message*.im_ExecMessage);
        case event.im_Class
        incase GADGETUP: obeyGadget(pretend(event.im_IAddress, *Gadget_t))
        incase MENUPICK: obeyMenu(event.im_Code)
        incase CLOSEWINDOW: Finished := true
        esac
    od
corp

/* False if there was no memory for the screen or the window. */
proc sketch() bool:
    *Screen_t screen;
    ulong signals;
    screen := OpenScreen(&WANTED_SCREEN);
    if screen = nil then return false fi;
    LoadRGB4(&screen*.sc_ViewPort, &PALETTE[0], dim(PALETTE, 1));
    WantedWindow.nw_Screen := screen;
    Window := OpenWindow(&WantedWindow);
    if Window ~= nil then
        SetMenuStrip(Window, &FigureMenu);
        drawFigure();
        while not Finished do
            /* Waiting takes no time from other programs. */
            signals := Wait((1 << Window*.w_UserPort*.mp_SigBit) | SIGBREAKF_CTRL_C);
            Finished := signals & SIGBREAKF_CTRL_C ~= 0;
            obeyMessages()
        od;
        ClearMenuStrip(Window);
        CloseWindow(Window)
    fi;
    CloseScreen(screen);
    Finished
corp

proc main() void:
    bool worked;
    worked := false;
    if OpenIntuitionLibrary(0) ~= nil then
        if OpenGraphicsLibrary(0) ~= nil then
            /* AllocRaster gives chip memory, the only kind that the blitter can reach. */
            Stencil := pretend(AllocRaster(FIGURE_WIDTH, FIGURE_HEIGHT), *Stencil_t);
            if Stencil ~= nil then
                worked := sketch();
                FreeRaster(pretend(Stencil, PLANEPTR), FIGURE_WIDTH, FIGURE_HEIGHT)
            fi;
            CloseGraphicsLibrary()
        fi;
        CloseIntuitionLibrary()
    fi;
    if not worked then
        writeln("Cannot open the window.");
        exit(RETURN_FAIL)
    fi
corp
