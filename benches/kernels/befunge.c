#include "io.h"
static unsigned char Field[3][24];
static short Stack[32], Depth, Result;

static void push(short v) {
    Stack[Depth] = v;
    Depth++;
}

static short pop(void) {
    if (Depth == 0) return 0;
    Depth--;
    return Stack[Depth];
}

static void load(short y, const char *s) {
    short x = 0;
    while (*s != 0) { Field[y][x] = *s; x++; s++; }
}

static void run(void) {
    short x = 0, y = 0, dx = 1, dy = 0, a, b;
    unsigned char c;
    while ((c = Field[y][x]) != '@') {
        switch (c) {
        case '0' ... '9': push(c - '0'); break;
        case '+': b = pop(); a = pop(); push(a + b); break;
        case '-': b = pop(); a = pop(); push(a - b); break;
        case '*': b = pop(); a = pop(); push(a * b); break;
        case ':': a = pop(); push(a); push(a); break;
        case 's': b = pop(); a = pop(); push(b); push(a); break;
        case '>': dx = 1; dy = 0; break;
        case '<': dx = -1; dy = 0; break;
        case '^': dx = 0; dy = -1; break;
        case 'v': dx = 0; dy = 1; break;
        case '_': dx = pop() == 0 ? 1 : -1; dy = 0; break;
        case '.': Result = Result * 3 + pop(); break;
        }
        x += dx;
        y += dy;
    }
}

void program(void) {
    short n = get_int();
    load(0, ">::*7+.:9s-.:v ");
    load(1, "^ -1         _@");
    push(n);
    run();
    put_int(Result); put_str("\n");
}
