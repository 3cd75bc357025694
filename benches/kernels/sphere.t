/* Fixed-point graphics: shading a ball with diffuse light and a highlight. */
int LightX, LightY, LightZ;

proc root(int n)int:
    int guess, next;
    guess := 64;
    while
        next := (guess + n / guess) / 2;
        next < guess
    do
        guess := next;
    od;
    guess
corp;

proc shade(int x, y, z, radius)int:
    int light, shine;
    light := (x * LightX + y * LightY + z * LightZ) / radius;
    if light <= 0 then
        16
    else
        shine := light * light / 128;
        shine := shine * shine / 128;
        16 + light + shine * 3 / 4
    fi
corp;

proc main()void:
    int radius, x, y, depth, hash;
    readln(radius, LightX, LightY, LightZ);
    hash := 0;
    y := -radius;
    while y <= radius do
        x := -radius;
        while x <= radius do
            depth := radius * radius - x * x - y * y;
            if depth > 0 then hash := hash * 5 + shade(x, y, root(depth), radius); fi;
            x := x + 1;
        od;
        y := y + 1;
    od;
    write(hash, "\n");
corp;
