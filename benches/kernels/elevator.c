#include "io.h"
static int Seed;

static int random(int n) {
    Seed = Seed * 3517 + 941;
    int r = Seed / 64;
    if (r < 0) r = -r;
    return r - r / n * n;
}

void program(void) {
    int ticks = get_int(), floors = get_int();
    Seed = 5;
    int state = 0, floor = 0, target = 0, timer = 0, trips = 0, energy = 0;
    while (ticks > 0) {
        if (state == 0) {
            target = random(floors);
            if (target > floor) state = 1;
            else if (target < floor) state = 2;
            else state = 3;
        } else if (state == 1) {
            floor++;
            energy += 9;
            if (floor == target) state = 3;
        } else if (state == 2) {
            floor--;
            energy += 2;
            if (floor == target) state = 3;
        } else if (state == 3) {
            if (floor == 0) timer = 6; else timer = 3;
            state = 4;
        } else if (state == 4) {
            timer--;
            if (timer == 0) state = 5;
        } else {
            if (random(8) == 0) state = 3; else { state = 0; trips++; }
            energy++;
        }
        ticks--;
    }
    put_int(trips); put_str(" "); put_int(energy); put_str("\n");
}
