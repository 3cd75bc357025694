#include "io.h"
typedef struct Node { struct Node *child, *sibling; unsigned short uses; char key; } Node;
static Node Pool[2500];
static char Text[10];
static unsigned short Used, Seed;

static Node *descend(Node *parent, char c) {
    Node *p = parent->child;
    while (p != 0 && p->key != c) p = p->sibling;
    if (p == 0) {
        p = &Pool[Used];
        Used++;
        p->key = c;
        p->uses = 0;
        p->child = 0;
        p->sibling = parent->child;
        parent->child = p;
    }
    return p;
}

static void insert(const char *s) {
    Node *p = &Pool[0];
    while (*s != 0) { p = descend(p, *s); s++; }
    p->uses++;
}

static unsigned short weigh(Node *p, unsigned short depth) {
    unsigned short total = 0;
    while (p != 0) {
        total = total * 3 + p->uses * depth + weigh(p->child, depth + 1);
        p = p->sibling;
    }
    return total;
}

void program(void) {
    unsigned short n = get_int();
    Used = 1;
    for (unsigned short i = 1; i <= n; i++) {
        unsigned short length = 2 + (i & 3);
        for (unsigned short j = 0; j < length; j++) {
            Seed = Seed * 25173 + 13849;
            Text[j] = 'a' + (Seed >> 13);
        }
        Text[length] = 0;
        insert(Text);
    }
    put_int(weigh(Pool[0].child, 1)); put_str(" "); put_int(Used); put_str("\n");
}
