#include "io.h"
static int min(int a, int b) { return a < b ? a : b; }

static int max(int a, int b) { return a > b ? a : b; }

static int minutes(int hour, int minute) { return hour * 60 + minute; }

static int overlap(int start1, int end1, int start2, int end2) {
    return max(0, min(end1, end2) - max(start1, start2));
}

static int quarters(int time) { return (time + 14) / 15; }

static _Bool isFree(int arrive, int leave) {
    return arrive >= minutes(21, 0) ? 1 : leave - arrive <= 20;
}

static int charge(int arrive, int leave) {
    int peak = overlap(arrive, leave, minutes(8, 30), minutes(17, 45));
    return min(quarters(peak) * 45 + quarters(leave - arrive - peak) * 20, 1500);
}

void program(void) {
    int step = get_int(), takings = 0, unpaid = 0;
    for (int arrive = 0; arrive < minutes(24, 0); arrive += step)
        for (int leave = arrive + 5; leave < minutes(24, 0); leave += step) {
            if (isFree(arrive, leave)) unpaid++;
            else takings += charge(arrive, leave);
        }
    put_int(takings); put_str(" "); put_int(unpaid); put_str("\n");
}
