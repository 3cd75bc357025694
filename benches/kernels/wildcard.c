#include "io.h"
static char Name[24];
static unsigned short Seed;

static unsigned short random(void) {
    Seed = Seed * 5421 + 1;
    return Seed >> 9;
}

static _Bool matches(const char *pattern, const char *s) {
    while (*pattern != 0) {
        if (*pattern == '*') {
            while (!matches(pattern + 1, s)) {
                if (*s == 0) return 0;
                s++;
            }
            return 1;
        } else if (*s == 0 || (*pattern != '?' && *pattern != *s)) {
            return 0;
        }
        pattern++;
        s++;
    }
    return *s == 0;
}

static void invent(void) {
    unsigned short length = 6 + (random() & 7);
    for (unsigned short i = 0; i < length; i++) Name[i] = 'a' + (random() & 3);
    Name[length] = '.';
    Name[length + 1] = 'c' + (random() & 1);
    Name[length + 2] = 0;
}

void program(void) {
    unsigned short n = get_int(), hash = 0;
    for (unsigned short i = 1; i <= n; i++) {
        invent();
        hash *= 3;
        if (matches("*.c", Name)) hash += 1;
        if (matches("a*b?c*.?", Name)) hash += 2;
        if (matches("*ab*cd*", Name)) hash += 4;
        if (matches("??d*a.d", Name)) hash += 8;
    }
    put_int(hash); put_str("\n");
}
