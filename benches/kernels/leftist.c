#include "io.h"
typedef struct Event { struct Event *left, *right; short time, rank; } Event;
static Event Events[200];

static short rankOf(Event *e) {
    return e == 0 ? 0 : e->rank;
}

static Event *meld(Event *a, Event *b) {
    Event *t;
    if (a == 0) return b;
    else if (b == 0) return a;
    else {
        if (b->time < a->time) { t = a; a = b; b = t; }
        a->right = meld(a->right, b);
        if (rankOf(a->left) < rankOf(a->right)) {
            t = a->left; a->left = a->right; a->right = t;
        }
        a->rank = rankOf(a->right) + 1;
        return a;
    }
}

static Event *schedule(Event *queue, Event *e, short when) {
    e->left = 0;
    e->right = 0;
    e->rank = 1;
    e->time = when;
    return meld(queue, e);
}

void program(void) {
    short n = get_int(), steps = get_int(), hash = 0;
    unsigned short seed = 9;
    Event *queue = 0;
    for (short i = 0; i < n; i++) {
        seed = seed * 3121 + 77;
        queue = schedule(queue, &Events[i], seed >> 8);
    }
    for (short i = 1; i <= steps; i++) {
        Event *first = queue;
        queue = meld(first->left, first->right);
        hash = hash * 3 + first->time;
        seed = seed * 3121 + 77;
        queue = schedule(queue, first, first->time + (seed >> 8));
    }
    put_int(hash); put_str("\n");
}
