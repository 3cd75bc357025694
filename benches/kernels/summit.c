#include "io.h"
static int First, Second, Third;

static int gap(int a, int b) { return a > b ? a - b : b - a; }

static int cost(int place) {
    return 2 * gap(place, First) + 3 * gap(place, Second) + 4 * gap(place, Third);
}

static int best(int low, int high) {
    while (high - low > 2) {
        int third = (high - low) / 3;
        if (cost(low + third) < cost(high - third)) high -= third; else low += third;
    }
    int place = low;
    while (low < high) {
        low++;
        if (cost(low) < cost(place)) place = low;
    }
    return place;
}

static int advance(int place, int step, int length) {
    place += step;
    return place >= length ? place - length : place;
}

void program(void) {
    int rounds = get_int(), length = get_int(), hash = 0;
    while (rounds > 0) {
        First = advance(First, 317, length);
        Second = advance(Second, 1129, length);
        Third = advance(Third, 701, length);
        hash = hash * 3 + best(0, length);
        rounds--;
    }
    put_int(hash); put_str("\n");
}
