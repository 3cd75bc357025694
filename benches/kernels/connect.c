#include "io.h"
enum { ROWS = 6, COLS = 7 };
static unsigned char Board[ROWS][COLS], Height[COLS];
static unsigned short Seed;

static short run(short r, short c, short dr, short dc, unsigned char player) {
    short n = 0;
    while (r += dr, c += dc, r >= 0 && r < ROWS && c >= 0 && c < COLS && Board[r][c] == player) n++;
    return n;
}

static _Bool line(short r, short c, short dr, short dc, unsigned char player) {
    return run(r, c, dr, dc, player) + run(r, c, -dr, -dc, player) >= 3;
}

static unsigned char play(void) {
    short r, c, moves = 0;
    unsigned char player = 1, winner = 0;
    for (c = 0; c < COLS; c++) {
        Height[c] = 0;
        for (r = 0; r < ROWS; r++) Board[r][c] = 0;
    }
    while (winner == 0 && moves < ROWS * COLS) {
        do { Seed = Seed * 6221 + 3; c = Seed >> 13; } while (c == COLS || Height[c] == ROWS);
        r = Height[c];
        Height[c] = r + 1;
        Board[r][c] = player;
        if (line(r, c, 0, 1, player) || line(r, c, 1, 0, player)
            || line(r, c, 1, 1, player) || line(r, c, 1, -1, player)) winner = player;
        player = 3 - player;
        moves++;
    }
    return winner;
}

void program(void) {
    unsigned short results[3], games = get_int();
    Seed = get_int();
    for (unsigned short g = 0; g <= 2; g++) results[g] = 0;
    for (unsigned short g = 1; g <= games; g++) { unsigned char who = play(); results[who]++; }
    put_int(results[0]); put_str(" "); put_int(results[1]); put_str(" "); put_int(results[2]); put_str(" ");
    put_int(Seed); put_str("\n");
}
