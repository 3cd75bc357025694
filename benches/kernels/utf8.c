#include "io.h"
static unsigned char Buffer[8000];
static unsigned short Put, Got;

static void emit(unsigned char b) {
    Buffer[Put] = b;
    Put++;
}

static void encode(unsigned long c) {
    if (c < 0x80) {
        emit(c);
    } else if (c < 0x800) {
        emit(0xc0 | c >> 6); emit(0x80 | (c & 63));
    } else if (c < 0x10000) {
        emit(0xe0 | c >> 12); emit(0x80 | (c >> 6 & 63)); emit(0x80 | (c & 63));
    } else {
        emit(0xf0 | c >> 18); emit(0x80 | (c >> 12 & 63));
        emit(0x80 | (c >> 6 & 63)); emit(0x80 | (c & 63));
    }
}

static unsigned long decode(void) {
    unsigned char lead = Buffer[Got], extra;
    unsigned long c;
    Got++;
    if (lead < 0x80) { c = lead; extra = 0; }
    else if ((lead & 0xe0) == 0xc0) { c = lead & 31; extra = 1; }
    else if ((lead & 0xf0) == 0xe0) { c = lead & 15; extra = 2; }
    else { c = lead & 7; extra = 3; }
    while (extra > 0) {
        c = c << 6 | (Buffer[Got] & 63);
        Got++;
        extra--;
    }
    return c;
}

void program(void) {
    unsigned short n = get_int();
    unsigned long state = 2463534242u, sum = 0;
    for (unsigned short i = 1; i <= n; i++) {
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        encode((state & 0xfffff) >> (i & 15));
    }
    while (Got < Put) sum = sum << 1 ^ sum >> 30 ^ decode();
    put_int(sum >> 1); put_str(" "); put_int(Put); put_str("\n");
}
