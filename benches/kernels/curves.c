#include "io.h"
static short LastX, LastY, Pixels, Check;

static short between(short a, short b, short t) {
    return a + (short)((b - a) * t) / 64;
}

static void plot(short x, short y) {
    if (x != LastX || y != LastY) {
        Pixels++;
        Check = Check * 5 + y * 320 + x;
        LastX = x;
        LastY = y;
    }
}

static void curve(short x0, short y0, short x1, short y1, short x2, short y2) {
    for (short t = 0; t <= 64; t++) {
        short px = between(between(x0, x1, t), between(x1, x2, t), t);
        short py = between(between(y0, y1, t), between(y1, y2, t), t);
        plot(px, py);
    }
}

void program(void) {
    short curves = get_int(), margin = get_int();
    for (short i = 0; i < curves; i++) curve(margin, 199 - i, i * 9, i * 3, 319 - margin, 199 - i * 6);
    put_int(Pixels); put_str(" "); put_int(Check); put_str("\n");
}
