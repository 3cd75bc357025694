#include "io.h"
typedef struct { short x, y, z; } Point;
static short sine[16] = {0, 49, 91, 118, 128, 118, 91, 49, 0, -49, -91, -118, -128, -118, -91, -49};
static Point corner[8];

static void turn(Point *p, Point *q, unsigned short yaw, unsigned short pitch) {
    short s = sine[yaw & 15];
    short c = sine[(yaw + 4) & 15];
    q->x = (short)(p->x * c - p->z * s) / 128;
    short depth = (short)(p->x * s + p->z * c) / 128;
    s = sine[pitch & 15];
    c = sine[(pitch + 4) & 15];
    q->y = (short)(p->y * c - depth * s) / 128;
    q->z = (short)(p->y * s + depth * c) / 128;
}

void program(void) {
    unsigned short frames = get_int();
    short hash = 0;
    Point seen;
    for (unsigned short i = 0; i <= 7; i++) {
        corner[i].x = (i & 1) == 0 ? -60 : 60;
        corner[i].y = (i & 2) == 0 ? -60 : 60;
        corner[i].z = (i & 4) == 0 ? -60 : 60;
    }
    for (unsigned short f = 1; f <= frames; f++)
        for (unsigned short i = 0; i <= 7; i++) {
            turn(&corner[i], &seen, f, f / 3);
            short sx = 160 + (short)(seen.x * 200) / (short)(seen.z + 300);
            short sy = 100 - (short)(seen.y * 200) / (short)(seen.z + 300);
            hash = hash * 3 + sx + sy * 320;
        }
    put_int(hash); put_str("\n");
}
