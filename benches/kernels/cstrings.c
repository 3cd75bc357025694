#include "io.h"
static char Line[64], Best[64];

static unsigned short length(const char *s) {
    unsigned short n = 0;
    while (*s) { n++; s++; }
    return n;
}

static void copy(char *dest, const char *src) {
    while (*src) *dest++ = *src++;
    *dest = 0;
}

static void append(char *dest, const char *src) {
    copy(dest + length(dest), src);
}

static short compare(const char *a, const char *b) {
    while (*a && *a == *b) { a++; b++; }
    return (unsigned char)*a - (unsigned char)*b;
}

void program(void) {
    unsigned short n = get_int(), total = 0, records = 0;
    for (unsigned short i = 1; i <= n; i++) {
        copy(Line, "the parcel for ");
        append(Line, (i & 1) == 0 ? "house number " : "flat ");
        append(Line, "x, by the canal");
        Line[length(Line) - 15] = 'a' + i % 26;
        total += length(Line);
        if (compare(Line, Best) > 0) { copy(Best, Line); records++; }
    }
    put_int(total); put_str(" "); put_int(records); put_str("\n");
}
