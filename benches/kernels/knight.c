#include "io.h"
static signed char Across[8] = {1, 2, 2, 1, -1, -2, -2, -1}, Down[8] = {-2, -1, 1, 2, 2, 1, -1, -2};
static _Bool Visited[8][8];
static short Width, Height, Longest, Ties;
static long Paths;

static _Bool vacant(short x, short y) {
    return x >= 0 && x < Width && y >= 0 && y < Height && !Visited[y][x];
}

static void visit(short x, short y, short length) {
    Paths++;
    if (length > Longest) {
        Longest = length;
        Ties = 1;
    } else if (length == Longest) Ties++;
    Visited[y][x] = 1;
    for (short k = 0; k <= 7; k++)
        if (vacant(x + Across[k], y + Down[k])) visit(x + Across[k], y + Down[k], length + 1);
    Visited[y][x] = 0;
}

void program(void) {
    Width = get_int();
    Height = get_int();
    visit(0, 0, 1);
    put_int(Paths); put_str(" "); put_int(Longest); put_str(" "); put_int(Ties); put_str("\n");
}
