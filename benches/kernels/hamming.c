#include "io.h"
static const unsigned short Checks[4] = {0xaaaa, 0xcccc, 0xf0f0, 0xff00};

static unsigned short parity(unsigned short w) {
    w ^= w >> 8;
    w ^= w >> 4;
    w ^= w >> 2;
    return (w ^ w >> 1) & 1;
}

static unsigned short syndrome(unsigned short w) {
    unsigned short s = 0;
    for (unsigned short k = 0; k <= 3; k++) s |= parity(w & Checks[k]) << k;
    return s;
}

static unsigned short encode(unsigned short data) {
    unsigned short w = (data & 1) << 3 | (data & 0xe) << 4 | (data & 0x7f0) << 5;
    unsigned short s = syndrome(w);
    return w | (s & 3) << 1 | (s & 4) << 2 | (s & 8) << 5;
}

static unsigned short decode(unsigned short w) {
    unsigned short s = syndrome(w);
    if (s != 0) w ^= 1u << s;
    return (w >> 3 & 1) | (w >> 4 & 0xe) | (w >> 5 & 0x7f0);
}

void program(void) {
    unsigned short n = get_int(), repaired = 0, hash = 0;
    for (unsigned short i = 1; i <= n; i++) {
        unsigned short data = i * 29 & 0x7ff;
        unsigned short sent = encode(data) ^ 1u << (i & 15);
        if (decode(sent) == data) repaired++;
        hash = (hash << 1 | hash >> 15) + sent;
    }
    put_int(repaired); put_str(" "); put_int(hash); put_str("\n");
}
