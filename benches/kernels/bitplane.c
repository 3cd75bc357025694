#include "io.h"
static unsigned char plane[100][16];

static short abs(short n) { return n < 0 ? -n : n; }

static void plot(unsigned short x, unsigned short y) { plane[y][x >> 3] ^= 0x80 >> (x & 7); }

static void line(short x, short y, short x1, short y1) {
    short dx = abs(x1 - x);
    short dy = abs(y1 - y);
    short sx = x < x1 ? 1 : -1;
    short sy = y < y1 ? 1 : -1;
    short err = dx - dy;
    while (plot(x, y), x != x1 || y != y1) {
        short twice = err * 2;
        if (twice > -dy) { err -= dy; x += sx; }
        if (twice < dx) { err += dx; y += sy; }
    }
}

void program(void) {
    short n = get_int();
    unsigned short hash = 0;
    for (short i = 0; i < n; i++) {
        line(0, i, i * 2, 99);
        line(127, 99 - i, 127 - i * 2, 0);
    }
    for (short i = 0; i <= 99; i++)
        for (short j = 0; j <= 15; j++) hash = hash * 3 + plane[i][j];
    put_int(hash); put_str("\n");
}
