#include "io.h"
static unsigned char board[26][26], next[26][26];

static short neighbours(short y, short x) {
    short count = 0;
    for (short dy = -1; dy <= 1; dy++)
        for (short dx = -1; dx <= 1; dx++) count += board[y + dy][x + dx];
    return count - board[y][x];
}

void program(void) {
    short generations = get_int(), n = get_int();
    unsigned short seed = 1, hash = 0;
    for (short y = 1; y <= n; y++)
        for (short x = 1; x <= n; x++) { seed = seed * 25173 + 13849; board[y][x] = seed >> 15; }
    for (short g = 1; g <= generations; g++) {
        for (short y = 1; y <= n; y++)
            for (short x = 1; x <= n; x++) {
                short count = neighbours(y, x);
                if (count == 3 || (count == 2 && board[y][x] == 1)) next[y][x] = 1; else next[y][x] = 0;
            }
        for (short y = 1; y <= n; y++)
            for (short x = 1; x <= n; x++) { board[y][x] = next[y][x]; hash = hash * 3 + board[y][x]; }
    }
    put_int(hash); put_str("\n");
}
