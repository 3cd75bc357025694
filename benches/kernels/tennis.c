#include "io.h"
static short Seed, Deuces;

static short advance(short score) {
    if (score == 0) return 15;
    else if (score == 15) return 30;
    else if (score == 30) return 40;
    else if (score == 40) return 50;
    else return 60;
}

static _Bool holds(short odds) {
    short server = 0, receiver = 0;
    _Bool playing = 1;
    while (playing) {
        Seed = Seed * 3533 + 421;
        if (Seed > odds) server = advance(server); else receiver = advance(receiver);
        if (server + receiver == 100) {
            if (server == receiver) { server = 40; receiver = 40; Deuces++; }
            else playing = 0;
        } else if (server == 50) playing = receiver == 40;
        else if (receiver == 50) playing = server == 40;
    }
    return server > receiver;
}

void program(void) {
    short games = get_int();
    Seed = get_int();
    short edge = get_int(), held = 0;
    for (; games > 0; games--)
        if (holds(edge)) held++;
    put_int(held); put_str(" "); put_int(Deuces); put_str("\n");
}
