#include "io.h"
static unsigned char a[50], b[50];
static short best[51][51];

static short common(short n) {
    for (short i = 1; i <= n; i++)
        for (short j = 1; j <= n; j++) {
            if (a[i - 1] == b[j - 1]) best[i][j] = best[i - 1][j - 1] + 1;
            else if (best[i - 1][j] >= best[i][j - 1]) best[i][j] = best[i - 1][j];
            else best[i][j] = best[i][j - 1];
        }
    return best[n][n];
}

void program(void) {
    short rounds = get_int(), n = get_int(), sum = 0;
    unsigned short seed = 3;
    for (short r = 1; r <= rounds; r++) {
        for (short i = 0; i < n; i++) {
            seed = seed * 25173 + 13849;
            a[i] = 'a' + (seed >> 13);
            b[i] = 'a' + (seed >> 8 & 7);
        }
        sum = sum * 3 + common(n);
    }
    put_int(sum); put_str("\n");
}
