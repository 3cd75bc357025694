/* Interpreters: a one-instruction computer running a multiplication by repeated addition. */
int ZERO = 18, ONE = 19, COUNT = 20, ADDEND = 21, TOTAL = 22;
[18] int Image = (
    ADDEND, ZERO, 3,
    ZERO, TOTAL, 6,
    ZERO, ZERO, 9,
    ONE, COUNT, 15,
    ZERO, ZERO, 0,
    ZERO, ZERO, -1);
type Machine = struct { [32] int cell; int pc; ulong steps };
Machine Cpu;

proc reset(Machine m) void:
    int i;
    for i from 0 upto 17 do m.cell[i] := Image[i] od;
    for i from 18 upto 31 do m.cell[i] := 0 od;
    m.cell[ONE] := 1;
    m.pc := 0
corp

proc step(Machine m) void:
    int a, b;
    a := m.cell[m.pc];
    b := m.cell[m.pc + 1];
    m.cell[b] := m.cell[b] - m.cell[a];
    if m.cell[b] <= 0 then m.pc := m.cell[m.pc + 2] else m.pc := m.pc + 3 fi;
    m.steps := m.steps + 1
corp

proc main() void:
    int n, i, hash;
    readln(n);
    hash := 0;
    for i from 1 upto n do
        reset(Cpu);
        Cpu.cell[COUNT] := i;
        Cpu.cell[ADDEND] := 100 - 3 * i;
        while Cpu.pc >= 0 do step(Cpu) od;
        hash := hash * 5 + Cpu.cell[TOTAL]
    od;
    writeln(hash, " ", Cpu.steps)
corp
