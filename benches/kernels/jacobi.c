#include "io.h"
static int mod(int a, int m) {
    return a - a / m * m;
}

static int jacobi(int a, int n) {
    int sign = 1, r, t;
    a = mod(a, n);
    while (a != 0) {
        while (mod(a, 2) == 0) {
            a = a / 2;
            r = mod(n, 8);
            if (r == 3) sign = -sign; else if (r == 5) sign = -sign;
        }
        t = a; a = n; n = t;
        if (mod(a, 4) == 3) {
            if (mod(n, 4) == 3) sign = -sign;
        }
        a = mod(a, n);
    }
    return n == 1 ? sign : 0;
}

void program(void) {
    int limit = get_int(), hash = 0;
    for (int n = 3; n <= limit; n += 2)
        for (int a = 1; a < n; a++) hash = hash * 3 + jacobi(a, n);
    put_int(hash); put_str("\n");
}
