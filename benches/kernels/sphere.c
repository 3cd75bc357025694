#include "io.h"
static int LightX, LightY, LightZ;

static int root(int n) {
    int guess = 64, next;
    for (;;) {
        next = (guess + n / guess) / 2;
        if (!(next < guess)) break;
        guess = next;
    }
    return guess;
}

static int shade(int x, int y, int z, int radius) {
    int light = (x * LightX + y * LightY + z * LightZ) / radius, shine;
    if (light <= 0) return 16;
    shine = light * light / 128;
    shine = shine * shine / 128;
    return 16 + light + shine * 3 / 4;
}

void program(void) {
    int radius = get_int(), hash = 0;
    LightX = get_int(); LightY = get_int(); LightZ = get_int();
    for (int y = -radius; y <= radius; y++)
        for (int x = -radius; x <= radius; x++) {
            int depth = radius * radius - x * x - y * y;
            if (depth > 0) hash = hash * 5 + shade(x, y, root(depth), radius);
        }
    put_int(hash); put_str("\n");
}
