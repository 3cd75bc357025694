#include "io.h"
typedef struct { short points, margin, badge; } Team;
static Team Table[400];

static _Bool ahead(const Team *a, const Team *b) {
    if (a->points != b->points) return a->points > b->points;
    else if (a->margin != b->margin) return a->margin > b->margin;
    else return a->badge < b->badge;
}

static void rank(short n) {
    short gap = 1;
    while (gap < n / 3) gap = gap * 3 + 1;
    while (gap > 0) {
        for (short i = gap; i < n; i++) {
            Team held = Table[i];
            short j = i;
            while (j >= gap && ahead(&held, &Table[j - gap])) {
                Table[j] = Table[j - gap];
                j -= gap;
            }
            Table[j] = held;
        }
        gap /= 3;
    }
}

void program(void) {
    short n = get_int(), hash = 0;
    unsigned short seed = get_int();
    for (short i = 0; i < n; i++) {
        seed = seed * 7621 + 1;
        Table[i].points = seed >> 11;
        Table[i].margin = (short)(seed >> 5 & 15) - 8;
        Table[i].badge = i;
    }
    rank(n);
    for (short i = 0; i < n; i++) hash = hash * 3 + Table[i].badge;
    put_int(hash); put_str("\n");
}
