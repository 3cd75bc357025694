#include "io.h"
static short Probes;

static short height(short x, short y) {
    Probes++;
    return x * y + 7 * x + 3 * y;
}

static short matches(short size, short wanted) {
    short x = 0, y = size, found = 0;
    while (x <= size && y >= 0) {
        short h = height(x, y);
        if (h < wanted) x++;
        else if (h > wanted) y--;
        else { found++; x++; y--; }
    }
    return found;
}

void program(void) {
    short size = get_int(), value = get_int(), last = get_int(), total = 0, best = 0;
    while (value <= last) {
        short n = matches(size, value);
        total += n;
        if (n > best) best = n;
        value++;
    }
    put_int(total); put_str(" "); put_int(best); put_str(" "); put_int(Probes); put_str("\n");
}
