/* Grids and recursion: a turtle walks the Hilbert curve and hashes the cells it visits. */
int X, Y, Heading, Hash;

proc turn(int angle)void:
    Heading := Heading + angle;
    if Heading < 0 then Heading := 3; elif Heading > 3 then Heading := 0; fi;
corp;

proc forward()void:
    if Heading = 0 then X := X + 1;
    elif Heading = 1 then Y := Y + 1;
    elif Heading = 2 then X := X - 1;
    else Y := Y - 1;
    fi;
    Hash := Hash * 3 + Y * 64 + X;
corp;

proc curve(int order, angle)void:
    if order > 0 then
        turn(angle);
        curve(order - 1, -angle);
        forward();
        turn(-angle);
        curve(order - 1, angle);
        forward();
        curve(order - 1, angle);
        turn(-angle);
        forward();
        curve(order - 1, -angle);
        turn(angle);
    fi;
corp;

proc main()void:
    int order;
    readln(order);
    curve(order, 1);
    write(Hash, " ", X, " ", Y, "\n");
corp;
