#include "io.h"
static char strand[2001];
static char bases[5] = "ACGT";

static unsigned short occurrences(const char *s, unsigned short n, const char *pattern, unsigned short m) {
    unsigned short count = 0;
    for (unsigned short i = 0; i <= n - m; i++) {
        unsigned short j = 0;
        while (j < m && s[i + j] == pattern[j]) j++;
        if (j == m) count++;
    }
    return count;
}

void program(void) {
    unsigned short n = get_int(), rounds = get_int(), seed = 1, hash = 0;
    char motif[8];
    for (unsigned short i = 0; i < n; i++) { seed = seed * 25173 + 13849; strand[i] = bases[seed >> 14]; }
    for (unsigned short r = 1; r <= rounds; r++) {
        unsigned short m = 3 + r % 4;
        for (unsigned short i = 0; i < m; i++) motif[i] = strand[r * 17 + i];
        hash = hash * 5 + occurrences(strand, n, motif, m);
    }
    put_int(hash); put_str("\n");
}
