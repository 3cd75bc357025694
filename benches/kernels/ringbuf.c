#include "io.h"
enum { SIZE = 32 };
typedef struct { unsigned short head, tail, count; unsigned char data[SIZE]; } Queue;
static Queue buffer;

static _Bool empty(Queue *q) { return q->count == 0; }
static _Bool full(Queue *q) { return q->count == SIZE; }
static unsigned short advance(unsigned short i) { return (unsigned short)(i + 1) % SIZE; }

static void put(Queue *q, unsigned char b) {
    q->data[q->tail] = b;
    q->tail = advance(q->tail);
    q->count++;
}

static unsigned char get(Queue *q) {
    unsigned char b = q->data[q->head];
    q->head = advance(q->head);
    q->count--;
    return b;
}

void program(void) {
    unsigned short n = get_int(), seed = get_int(), lost = 0, hash = 0;
    for (unsigned short i = 1; i <= n; i++) {
        seed = seed * 25173 + 13849;
        for (unsigned short k = 0; k <= seed >> 13; k++)
            if (full(&buffer)) lost++; else put(&buffer, i + k);
        for (unsigned short k = 1; k <= 4; k++)
            if (!empty(&buffer)) hash = hash * 3 + get(&buffer);
    }
    put_int(hash); put_str(" "); put_int(lost); put_str("\n");
}
