#include "io.h"
static short This[82], Below[82];
static unsigned char Row[80];

static unsigned char nearest(short grey) {
    return grey < 43 ? 0 : grey < 128 ? 85 : grey < 213 ? 170 : 255;
}

static void ditherRow(short width) {
    for (short x = 0; x <= width + 1; x++) { This[x] = Below[x]; Below[x] = 0; }
    for (short x = 1; x <= width; x++) {
        short grey = Row[x - 1] + This[x] / 16;
        Row[x - 1] = nearest(grey);
        short slip = grey - Row[x - 1];
        This[x + 1] += slip * 7;
        Below[x - 1] += slip * 3;
        Below[x] += slip * 5;
        Below[x + 1] += slip;
    }
}

void program(void) {
    short width = get_int(), height = get_int();
    unsigned short hash = 0;
    for (short y = 0; y < height; y++) {
        unsigned short shade = y * 300;
        for (short x = 0; x < width; x++) { Row[x] = shade >> 8; shade += 610; }
        ditherRow(width);
        for (short x = 0; x < width; x++) hash = hash * 3 + Row[x];
    }
    put_int(hash); put_str("\n");
}
