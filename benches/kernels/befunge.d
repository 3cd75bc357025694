/* Interpreters: a small two-dimensional stack language in the style of Befunge. */
[3][24] char Field;
[32] int Stack;
int Depth, Result;

proc push(int v) void:
    Stack[Depth] := v;
    Depth := Depth + 1
corp

proc pop() int:
    if Depth = 0 then 0 else Depth := Depth - 1; Stack[Depth] fi
corp

proc load(int y; *char s) void:
    int x;
    x := 0;
    while s* ~= '\e' do Field[y][x] := s*; x := x + 1; s := s + 1 od
corp

proc run() void:
    int x, y, dx, dy, a, b;
    char c;
    x := 0; y := 0; dx := 1; dy := 0;
    while c := Field[y][x]; c ~= '@' do
        case c
        incase '0' .. '9': push(c - '0')
        incase '+': b := pop(); a := pop(); push(a + b)
        incase '-': b := pop(); a := pop(); push(a - b)
        incase '*': b := pop(); a := pop(); push(a * b)
        incase ':': a := pop(); push(a); push(a)
        incase 's': b := pop(); a := pop(); push(b); push(a)
        incase '>': dx := 1; dy := 0
        incase '<': dx := -1; dy := 0
        incase '^': dx := 0; dy := -1
        incase 'v': dx := 0; dy := 1
        incase '_': dx := if pop() = 0 then 1 else -1 fi; dy := 0
        incase '.': Result := Result * 3 + pop()
        esac;
        x := x + dx;
        y := y + dy
    od
corp

proc main() void:
    int n;
    readln(n);
    load(0, ">::*7+.:9s-.:v ");
    load(1, "^ -1         _@");
    push(n);
    run();
    writeln(Result)
corp
