#include "io.h"
static int Ways, Longest;

static void extend(int rest, int first, int terms) {
    if (rest == 0) {
        Ways++;
        if (terms > Longest) Longest = terms;
    } else
        for (int k = first; k * k <= rest; k++) extend(rest - k * k, k + 1, terms + 1);
}

void program(void) {
    int n = get_int();
    extend(n, 1, 0);
    put_int(Ways); put_str(" "); put_int(Longest); put_str("\n");
}
