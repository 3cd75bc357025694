/* Fixed-point graphics: a fan of quadratic Bezier curves, traced with 6-bit fractions. */
int LastX, LastY, Pixels, Check;

proc between(int a, b, t)int:
    a + (b - a) * t / 64
corp;

proc plot(int x, y)void:
    if if x = LastX then y ~= LastY else true fi then
        Pixels := Pixels + 1;
        Check := Check * 5 + y * 320 + x;
        LastX := x;
        LastY := y;
    fi;
corp;

proc curve(int x0, y0, x1, y1, x2, y2)void:
    int t, px, py;
    t := 0;
    while t <= 64 do
        px := between(between(x0, x1, t), between(x1, x2, t), t);
        py := between(between(y0, y1, t), between(y1, y2, t), t);
        plot(px, py);
        t := t + 1;
    od;
corp;

proc main()void:
    int curves, margin, i;
    readln(curves, margin);
    i := 0;
    while i < curves do
        curve(margin, 199 - i, i * 9, i * 3, 319 - margin, 199 - i * 6);
        i := i + 1;
    od;
    write(Pixels, " ", Check, "\n");
corp;
