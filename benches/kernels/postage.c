#include "io.h"
static short Pounds, Pence;

static short basic(short grams) {
    if (grams <= 100) return 85;
    else if (grams <= 250) return 135;
    else if (grams <= 500) return 190;
    else if (grams <= 1000) return 270;
    else if (grams <= 2000) return 270 + (short)(grams - 1000) / 8;
    else return 395 + (short)(grams - 2000) / 5;
}

static short price(short grams, short zone) {
    short p = basic(grams);
    if (zone == 1) return p;
    else if (zone == 2) return p + 40;
    else if (zone == 3) return p + p / 2;
    else if (zone == 4) return p * 2 + 25;
    else return p * 3;
}

void program(void) {
    short heaviest = get_int(), step = get_int();
    for (short weight = step; weight <= heaviest; weight += step)
        for (short area = 1; area <= 5; area++) {
            Pence += price(weight, area);
            while (Pence >= 100) { Pence -= 100; Pounds++; }
        }
    put_int(Pounds); put_str(" "); put_int(Pence); put_str("\n");
}
