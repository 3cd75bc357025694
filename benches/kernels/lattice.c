#include "io.h"

void program(void) {
    int outer = get_int(), inner = get_int(), ring = 0, hole = 0;
    for (int y = -outer; y <= outer; y++)
        for (int x = -outer; x <= outer; x++) {
            int d = x * x + y * y;
            if (d <= outer * outer) {
                if (d < inner * inner) hole++; else ring++;
            }
        }
    put_int(ring); put_str(" "); put_int(hole); put_str("\n");
}
