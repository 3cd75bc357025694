#include "io.h"
static unsigned short Many[2000], Few[200], Seed;

static void fill(unsigned short *a, unsigned short n, unsigned short spread) {
    unsigned short value = 0;
    for (unsigned short i = 0; i < n; i++) {
        Seed = Seed * 2053 + 13849;
        value = value + 1 + (unsigned short)(Seed >> 8) % spread;
        a[i] = value;
    }
}

static unsigned short gallop(unsigned short low, unsigned short n, unsigned short key) {
    unsigned short step = 1, high = low;
    while (high < n && Many[high] < key) {
        low = high + 1;
        high += step;
        step *= 2;
    }
    if (high > n) high = n;
    while (low < high) {
        unsigned short middle = (unsigned short)(low + high) / 2;
        if (Many[middle] < key) low = middle + 1; else high = middle;
    }
    return low;
}

void program(void) {
    unsigned short n = get_int(), m = get_int(), rounds = get_int(), hash = 0;
    fill(Many, n, 6);
    for (unsigned short round = 1; round <= rounds; round++) {
        fill(Few, m, 90);
        unsigned short at = 0;
        for (unsigned short i = 0; i < m; i++) {
            at = gallop(at, n, Few[i]);
            if (at < n && Many[at] == Few[i]) hash = hash * 3 + at;
        }
    }
    put_int(hash); put_str("\n");
}
