/* What the files of the game share. Lengths are in pixels. */

int
    WIDTH = 320, HEIGHT = 200,
    LEFT = 6, RIGHT = WIDTH - LEFT, TOP = 18,       /* the court; RIGHT is just outside it */
    ROWS = 6, COLUMNS = 14, BRICKS_TOP = TOP + 20,
    BRICK_WIDTH = (RIGHT - LEFT) / COLUMNS, BRICK_HEIGHT = 9,
    BAT_WIDTH = 40, BAT_HEIGHT = 4, BAT_TOP = HEIGHT - 12,
    BALL_SIZE = 4;

/* board.d: the rules */
extern
    newGame() void,
    moveBat(int middle) void,
    steerBat() void,
    moveBall() void;

/* display.d: the picture */
extern
    openDisplay() *Window_t,
    closeDisplay() void,
    showBrick(int row, column; bool standing) void,
    showBat(int left) void,
    showBall(int left, top) void,
    showScore(ulong score; uint balls) void;
