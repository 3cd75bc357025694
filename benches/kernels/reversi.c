#include "io.h"
enum { EMPTY = 0, BLACK = 1, WHITE = 2 };
static unsigned char Board[10][10];
static const short StepX[8] = {-1, 0, 1, -1, 1, -1, 0, 1};
static const short StepY[8] = {-1, -1, -1, 0, 0, 1, 1, 1};

static short captures(short x, short y, short dx, short dy, unsigned char me) {
    short n = 0;
    while (x += dx, y += dy, Board[y][x] == (unsigned char)(3 - me)) n++;
    return Board[y][x] == me ? n : 0;
}

static void play(short x, short y, unsigned char me) {
    for (short d = 0; d <= 7; d++)
        for (short k = captures(x, y, StepX[d], StepY[d], me); k >= 1; k--)
            Board[y + k * StepY[d]][x + k * StepX[d]] = me;
    Board[y][x] = me;
}

void program(void) {
    short turns = get_int(), hash = 0, bestX = 0, bestY = 0;
    Board[4][4] = WHITE; Board[5][5] = WHITE; Board[4][5] = BLACK; Board[5][4] = BLACK;
    unsigned char me = BLACK;
    for (short turn = 1; turn <= turns; turn++) {
        short best = 0;
        for (short y = 1; y <= 8; y++)
            for (short x = 1; x <= 8; x++)
                if (Board[y][x] == EMPTY) {
                    short gain = 0;
                    for (short d = 0; d <= 7; d++) gain += captures(x, y, StepX[d], StepY[d], me);
                    if (gain > best) { best = gain; bestX = x; bestY = y; }
                }
        if (best > 0) {
            play(bestX, bestY, me);
            hash = hash * 7 + bestY * 8 + bestX + best;
        }
        me = 3 - me;
    }
    put_int(hash); put_str("\n");
}
