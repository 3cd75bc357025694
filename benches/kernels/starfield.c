#include "io.h"
typedef struct { short sx, sy, sz; } Star;
static Star Stars[100];
static unsigned char Screen[64 * 16];
static unsigned short Seed;

static short scatter(void) {
    Seed = Seed * 12345 + 6789;
    return (short)(Seed >> 7) - 256;
}

static void plot(short x, short y) {
    if (x >= 0 && x < 128 && y >= 0 && y < 64) {
        unsigned short at = y * 16 + ((unsigned short)x >> 3);
        Screen[at] ^= 0x80 >> (x & 7);
    }
}

static void move(Star *s, short speed) {
    s->sz -= speed;
    if (s->sz < 16) {
        s->sx = scatter(); s->sy = scatter(); s->sz += 400;
    }
    s->sx -= s->sy / 16;
    s->sy += s->sx / 16;
}

void program(void) {
    short n = get_int(), frames = get_int();
    for (short i = 0; i < n; i++) {
        Stars[i].sx = scatter(); Stars[i].sy = scatter(); Stars[i].sz = 300 + scatter();
    }
    for (short frame = 1; frame <= frames; frame++)
        for (short i = 0; i < n; i++) {
            move(&Stars[i], 9);
            plot(64 + (short)(Stars[i].sx * 48) / Stars[i].sz, 32 + (short)(Stars[i].sy * 24) / Stars[i].sz);
        }
    unsigned short hash = 0;
    for (short i = 0; i < 64 * 16; i++) hash = hash * 3 + Screen[i];
    put_int(hash); put_str("\n");
}
