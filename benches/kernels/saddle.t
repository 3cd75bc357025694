/* Searching: a saddleback walk finds where a function rising in both arguments takes each value. */
int Probes;

proc height(int x, y)int:
    Probes := Probes + 1;
    x * y + 7 * x + 3 * y
corp;

proc matches(int size, wanted)int:
    int x, y, h, found;
    x := 0; y := size; found := 0;
    while if x <= size then y >= 0 else false fi do
        h := height(x, y);
        if h < wanted then
            x := x + 1;
        elif h > wanted then
            y := y - 1;
        else
            found := found + 1;
            x := x + 1;
            y := y - 1;
        fi;
    od;
    found
corp;

proc main()void:
    int size, value, last, n, total, best;
    readln(size, value, last);
    total := 0; best := 0;
    while value <= last do
        n := matches(size, value);
        total := total + n;
        if n > best then best := n; fi;
        value := value + 1;
    od;
    write(total, " ", best, " ", Probes, "\n");
corp;
