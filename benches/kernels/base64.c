#include "io.h"
static unsigned char Plain[3000], Back[3000], Coded[4001];

static unsigned char letter(unsigned char v) {
    if (v < 26) return 'A' + v;
    else if (v < 52) return 'a' + (v - 26);
    else if (v < 62) return '0' + (v - 52);
    else if (v == 62) return '+';
    else return '/';
}

static unsigned char worth(unsigned char c) {
    if (c >= 'A' && c <= 'Z') return c - 'A';
    else if (c >= 'a' && c <= 'z') return c - 'a' + 26;
    else if (c >= '0' && c <= '9') return c - '0' + 52;
    else if (c == '+') return 62;
    else return 63;
}

static void encode(unsigned short n, unsigned char *out) {
    for (unsigned short i = 0; i <= (unsigned short)(n - 3); i += 3) {
        unsigned char a = Plain[i], b = Plain[i + 1], c = Plain[i + 2];
        *out++ = letter(a >> 2);
        *out++ = letter((a & 3) << 4 | b >> 4);
        *out++ = letter((b & 15) << 2 | c >> 6);
        *out++ = letter(c & 63);
    }
    *out = 0;
}

static unsigned short decode(const unsigned char *s) {
    unsigned short n = 0, held = 0;
    unsigned char bits = 0;
    while (*s != 0) {
        held = held << 6 | worth(*s);
        bits += 6;
        if (bits >= 8) {
            bits -= 8;
            Back[n] = held >> bits;
            n++;
        }
        s++;
    }
    return n;
}

void program(void) {
    unsigned short n = get_int(), hash = 0;
    for (unsigned short i = 0; i < n; i++) Plain[i] = i * 37 + (i >> 3);
    encode(n, Coded);
    n = decode(Coded);
    for (unsigned short i = 0; i < n; i++) hash = hash * 5 + Back[i] + Coded[i];
    put_int(hash); put_str("\n");
}
