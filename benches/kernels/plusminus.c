#include "io.h"
static int Last, Target, Found, Tried;

static _Bool reachable(int sum, int spare) {
    if (sum + spare < Target) return 0;
    else if (sum - spare > Target) return 0;
    else return 1;
}

static void choose(int k, int sum, int spare) {
    Tried++;
    if (k > Last) {
        if (sum == Target) Found++;
    } else if (reachable(sum, spare)) {
        choose(k + 1, sum + k, spare - k);
        choose(k + 1, sum - k, spare - k);
    }
}

void program(void) {
    Last = get_int();
    int highest = get_int(), hash = 0;
    for (Target = 0; Target <= highest; Target += 3) {
        Found = 0;
        choose(1, 0, Last * (Last + 1) / 2);
        hash = hash * 11 + Found;
    }
    put_int(hash); put_str(" "); put_int(Tried); put_str("\n");
}
