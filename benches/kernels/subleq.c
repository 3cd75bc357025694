#include "io.h"
enum { ZERO = 18, ONE = 19, COUNT = 20, ADDEND = 21, TOTAL = 22 };
static const short Image[18] = {
    ADDEND, ZERO, 3,
    ZERO, TOTAL, 6,
    ZERO, ZERO, 9,
    ONE, COUNT, 15,
    ZERO, ZERO, 0,
    ZERO, ZERO, -1};
typedef struct { short cell[32], pc; unsigned long steps; } Machine;
static Machine Cpu;

static void reset(Machine *m) {
    for (short i = 0; i <= 17; i++) m->cell[i] = Image[i];
    for (short i = 18; i <= 31; i++) m->cell[i] = 0;
    m->cell[ONE] = 1;
    m->pc = 0;
}

static void step(Machine *m) {
    short a = m->cell[m->pc];
    short b = m->cell[m->pc + 1];
    m->cell[b] -= m->cell[a];
    if (m->cell[b] <= 0) m->pc = m->cell[m->pc + 2]; else m->pc += 3;
    m->steps++;
}

void program(void) {
    short n = get_int(), hash = 0;
    for (short i = 1; i <= n; i++) {
        reset(&Cpu);
        Cpu.cell[COUNT] = i;
        Cpu.cell[ADDEND] = 100 - 3 * i;
        while (Cpu.pc >= 0) step(&Cpu);
        hash = hash * 5 + Cpu.cell[TOTAL];
    }
    put_int(hash); put_str(" "); put_int(Cpu.steps); put_str("\n");
}
