#include "io.h"
static unsigned char Slot[24];
static unsigned short Size, Solutions, Hash;

static void record(void) {
    Solutions++;
    for (unsigned short i = 0; i < Size; i++) Hash = Hash * 3 + Slot[i];
}

static void place(unsigned short k) {
    if (k == 0) {
        record();
    } else {
        for (unsigned short i = 0, last = Size - k - 2; i <= last; i++) {
            unsigned short j = i + k + 1;
            if (Slot[i] == 0 && Slot[j] == 0) {
                Slot[i] = k; Slot[j] = k;
                place(k - 1);
                Slot[i] = 0; Slot[j] = 0;
            }
        }
    }
}

void program(void) {
    unsigned short limit = get_int();
    for (unsigned short n = 3; n <= limit; n++) {
        Size = 2 * n;
        place(n);
    }
    put_int(Solutions); put_str(" "); put_int(Hash); put_str("\n");
}
