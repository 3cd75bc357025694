#bricks.g

/* The rules of the game. This file knows nothing of the Amiga. */

/* The ball's place and speed are in sixteenths of a pixel, which allows many angles without floats. */
int FINE = 16, SPEED = 2 * FINE + FINE / 2;
int BallX, BallY, Across, Down;

int BALLS = 3, SERVE_FRAMES = 25, BAT_SPEED = 4;

[ROWS, COLUMNS] bool Standing;
int BatLeft, Pause;
uint Bricks, Balls;
ulong Score;

proc within(int n, least, most) int:
    if n < least then least elif n > most then most else n fi
corp

proc buildWall() void:
    int row, column;
    for row from 0 upto ROWS - 1 do
        for column from 0 upto COLUMNS - 1 do
            Standing[row, column] := true;
            showBrick(row, column, true)
        od
    od;
    Bricks := ROWS * COLUMNS
corp

proc serve() void:
    BallX := (BatLeft + (BAT_WIDTH - BALL_SIZE) / 2) * FINE;
    BallY := (BAT_TOP - BALL_SIZE) * FINE;
    Across := FINE;
    Down := -SPEED;
    Pause := SERVE_FRAMES;
    showBall(BallX / FINE, BallY / FINE);
    showScore(Score, Balls)
corp

proc newGame() void:
    Score := 0;
    Balls := BALLS;
    serve();
    buildWall()
corp

proc moveBat(int middle) void:
    BatLeft := within(middle - BAT_WIDTH / 2, LEFT, RIGHT - BAT_WIDTH);
    showBat(BatLeft)
corp

/* The computer's play. It aims off centre, by an amount that changes, so that the ball finds no rut. */
proc steerBat() void:
    int middle, aim;
    middle := BatLeft + BAT_WIDTH / 2;
    aim := BallX / FINE + BALL_SIZE / 2 + make(Bricks * 7 % 13, int) * 2 - 11;
    moveBat(within(aim, middle - BAT_SPEED, middle + BAT_SPEED))
corp

/* Knocks out the brick that covers a pixel. False if there is none. */
proc breakBrick(int x, y) bool:
    int row, column;
    if y < BRICKS_TOP or y >= BRICKS_TOP + ROWS * BRICK_HEIGHT then return false fi;
    row := (y - BRICKS_TOP) / BRICK_HEIGHT;
    column := (x - LEFT) / BRICK_WIDTH;
    if not Standing[row, column] then return false fi;
    Standing[row, column] := false;
    Bricks := Bricks - 1;
    Score := Score + 10 * (ROWS - row);
    showBrick(row, column, false);
    showScore(Score, Balls);
    true
corp

/* True if the ball would hit a wall or a brick at this place. The brick does not survive it. */
proc strikes(int fineX, fineY) bool:
    int left, top, right, bottom;
    left := fineX / FINE;
    top := fineY / FINE;
    right := left + BALL_SIZE - 1;
    bottom := top + BALL_SIZE - 1;
    left < LEFT or right >= RIGHT or top < TOP
        or breakBrick(left, top) or breakBrick(right, top)
        or breakBrick(left, bottom) or breakBrick(right, bottom)
corp

/* The further from the bat's middle the ball lands, the flatter it flies off. */
proc bounceOffBat() void:
    int REACH = (BAT_WIDTH + BALL_SIZE) / 2;
    int offset;
    offset := BallX / FINE + BALL_SIZE / 2 - (BatLeft + BAT_WIDTH / 2);
    if |offset < REACH then
        Across := offset * 3;
        Down := -SPEED
    fi
corp

proc moveBall() void:
    int LANDING = (BAT_TOP - BALL_SIZE) * FINE;
    if Pause > 0 then
        Pause := Pause - 1;
        return
    fi;
    if BallY <= LANDING and BallY + Down > LANDING then bounceOffBat() fi;
    /* Moving along one axis at a time shows which way to bounce. */
    if strikes(BallX + Across, BallY) then Across := -Across else BallX := BallX + Across fi;
    if strikes(BallX, BallY + Down) then Down := -Down else BallY := BallY + Down fi;
    if Bricks = 0 then
        serve();
        buildWall()
    elif BallY / FINE + BALL_SIZE <= HEIGHT then
        showBall(BallX / FINE, BallY / FINE)
    elif Balls > 1 then
        Balls := Balls - 1;
        serve()
    else
        newGame()
    fi
corp
