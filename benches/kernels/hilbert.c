#include "io.h"
static int X, Y, Heading, Hash;

static void turn(int angle) {
    Heading += angle;
    if (Heading < 0) Heading = 3; else if (Heading > 3) Heading = 0;
}

static void forward(void) {
    if (Heading == 0) X++;
    else if (Heading == 1) Y++;
    else if (Heading == 2) X--;
    else Y--;
    Hash = Hash * 3 + Y * 64 + X;
}

static void curve(int order, int angle) {
    if (order > 0) {
        turn(angle);
        curve(order - 1, -angle);
        forward();
        turn(-angle);
        curve(order - 1, angle);
        forward();
        curve(order - 1, angle);
        turn(-angle);
        forward();
        curve(order - 1, -angle);
        turn(angle);
    }
}

void program(void) {
    int order = get_int();
    curve(order, 1);
    put_int(Hash); put_str(" "); put_int(X); put_str(" "); put_int(Y); put_str("\n");
}
