#drinc:util.g
#drinc:graphics/gfx.g
#drinc:graphics/rastport.g
#drinc:graphics/text.g
#drinc:graphics/view.g
#drinc:intuition/screen.g
#drinc:intuition/window.g
#drinc:intuition/intuiMessage.g
#bricks.g

/* The screen and all that is drawn on it. Only what changes is drawn again. */

/* The ball has the fourth bit plane to itself, and every colour with that bit is white.
   So it can pass over anything, and rubbing it out does no harm. */
ushort DEPTH = 4, COURT_PLANES = 0b0111, BALL_PLANE = 0b1000;
ushort SKY = 0, STEEL = 1, FIRST_BRICK = 2, BALL = BALL_PLANE;
[1 << DEPTH] uint PALETTE = (
    0x013, 0x9ac, 0xe33, 0xf82, 0xfd2, 0x4c4, 0x29e, 0x95e,
    0xfff, 0xfff, 0xfff, 0xfff, 0xfff, 0xfff, 0xfff, 0xfff);

TextAttr_t TOPAZ = ("topaz.font", 8, FS_NORMAL, FPF_ROMFONT);

NewScreen_t WANTED_SCREEN = (0, 0, WIDTH, HEIGHT, DEPTH, SKY, STEEL, 0, CUSTOMSCREEN | SCREENQUIET,
    &TOPAZ, nil, nil, nil);

/* Only a window can be sent input. RMBTRAP makes the right button a button, not the way to the menus. */
NewWindow_t WantedWindow := (0, 0, WIDTH, HEIGHT, SKY, STEEL, VANILLAKEY | MOUSEBUTTONS | MOUSEMOVE,
    BORDERLESS | ACTIVATE | REPORTMOUSE | RMBTRAP | NOCAREREFRESH,
    nil, nil, nil, nil, nil, 0, 0, 0, 0, CUSTOMSCREEN);

*Screen_t Screen;
*Window_t Window;
*RastPort_t Canvas;

/* Where the bat and the ball were last drawn. board.d has a BatLeft too: each file's is its own. */
int BatLeft, BallLeft, BallTop;

proc fill(ushort pen; int left, top, width, height) void:
    SetAPen(Canvas, pen);
    RectFill(Canvas, left, top, left + width - 1, top + height - 1)
corp

proc print(*char words; int left) void:
    SetAPen(Canvas, STEEL);
    Move(Canvas, left, 9);
    Text(Canvas, words, CharsLen(words))
corp

/* Gives nil, and keeps nothing, if memory is short. */
proc openDisplay() *Window_t:
    Screen := OpenScreen(&WANTED_SCREEN);
    if Screen = nil then return nil fi;
    LoadRGB4(&Screen*.sc_ViewPort, &PALETTE[0], dim(PALETTE, 1));
    WantedWindow.nw_Screen := Screen;
    Window := OpenWindow(&WantedWindow);
    if Window = nil then
        CloseScreen(Screen);
        return nil
    fi;
    Canvas := Window*.w_RPort;
    SetWrMsk(Canvas, COURT_PLANES);
    fill(STEEL, 0, TOP - LEFT, WIDTH, LEFT);
    fill(STEEL, 0, TOP, LEFT, HEIGHT - TOP);
    fill(STEEL, RIGHT, TOP, LEFT, HEIGHT - TOP);
    print("BRICKS", (WIDTH - 6 * 8) / 2);
    BatLeft := RIGHT - BAT_WIDTH;
    Window
corp

proc closeDisplay() void:
    CloseWindow(Window);
    CloseScreen(Screen)
corp

proc showBrick(int row, column; bool standing) void:
    fill(if standing then FIRST_BRICK + row else SKY fi,
        LEFT + column * BRICK_WIDTH + 1, BRICKS_TOP + row * BRICK_HEIGHT, BRICK_WIDTH - 2, BRICK_HEIGHT - 2)
corp

/* Rubbing out the whole bat would make it flicker, so only the part that it has left is cleared. */
proc showBat(int left) void:
    if left > BatLeft then
        fill(SKY, BatLeft, BAT_TOP, left - BatLeft, BAT_HEIGHT)
    elif left < BatLeft then
        fill(SKY, left + BAT_WIDTH, BAT_TOP, BatLeft - left, BAT_HEIGHT)
    fi;
    fill(STEEL, left, BAT_TOP, BAT_WIDTH, BAT_HEIGHT);
    BatLeft := left
corp

proc showBall(int left, top) void:
    SetWrMsk(Canvas, BALL_PLANE);
    fill(SKY, BallLeft, BallTop, BALL_SIZE, BALL_SIZE);
    fill(BALL, left, top, BALL_SIZE, BALL_SIZE);
    SetWrMsk(Canvas, COURT_PLANES);
    BallLeft := left;
    BallTop := top
corp

proc showNumber(*char name; ulong number; int digits, left) void:
    channel output text line;
    [20] char buffer;
    open(line, &buffer[0]);
    write(line; name, number : -digits);
    close(line);
    print(&buffer[0], left)
corp

proc showScore(ulong score; uint balls) void:
    showNumber("Score ", score, 6, LEFT);
    showNumber("Balls ", balls, 1, RIGHT - 7 * 8)
corp
