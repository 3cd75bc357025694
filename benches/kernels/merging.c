#include "io.h"
static short Items[1000], Spare[1000];

static short smaller(short a, short b) {
    return a < b ? a : b;
}

static void merge(short *source, short *target, short low, short middle, short high) {
    short i = low, j = middle;
    for (short k = low; k < high; k++) {
        if (i < middle && (j >= high || source[i] <= source[j])) {
            target[k] = source[i]; i++;
        } else {
            target[k] = source[j]; j++;
        }
    }
}

static void pass(short *source, short *target, short n, short width) {
    short low = 0;
    while (low < n) {
        merge(source, target, low, smaller(low + width, n), smaller(low + 2 * width, n));
        low += 2 * width;
    }
}

void program(void) {
    short n = get_int(), seed = get_int(), width = 1, hash = 0;
    for (short i = 0; i < n; i++) { seed = seed * 10421 + 331; Items[i] = seed; }
    while (width < n) {
        pass(Items, Spare, n, width);
        pass(Spare, Items, n, width * 2);
        width *= 4;
    }
    for (short i = 0; i < n; i++) hash = hash * 3 + Items[i];
    put_int(hash); put_str("\n");
}
