#include "io.h"
static int parts(int n, int largest) {
    if (n == 0) return 1;
    else if (largest == 1) return 1;
    else if (largest > n) return parts(n, n);
    else return parts(n - largest, largest) + parts(n, largest - 1);
}

static int distinct(int n, int least) {
    int ways = 1;
    while (least + least < n) {
        ways += distinct(n - least, least + 1);
        least++;
    }
    return ways;
}

void program(void) {
    int limit = get_int(), hash = 0;
    for (int n = 1; n <= limit; n++) hash = hash * 7 + parts(n, n) - distinct(n + 12, 1);
    put_int(hash); put_str("\n");
}
