#include "io.h"
static short Seed;

static int random(int limit) {
    Seed = Seed * 25173 + 13849;
    return Seed / 256 * limit / 128;
}

static int sign(int v) { return v > 0 ? 1 : v < 0 ? -1 : 0; }

static int abs(int v) { return v < 0 ? -v : v; }

static int distance(int ax, int ay, int bx, int by) { return abs(ax - bx) + abs(ay - by); }

void program(void) {
    int n = get_int(), x = 0, y = 0, steps = 0;
    Seed = get_int();
    while (n > 0) {
        int tx = random(60), ty = random(40);
        while (distance(x, y, tx, ty) > 1) {
            x += sign(tx - x);
            y += sign(ty - y);
            steps++;
        }
        n--;
    }
    put_int(steps); put_str(" "); put_int(x); put_str(" "); put_int(y); put_str("\n");
}
