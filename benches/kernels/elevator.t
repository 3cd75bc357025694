/* An elif chain as a state machine: a lift answering random calls, tick by tick. */
int Seed;

proc random(int n)int:
    int r;
    Seed := Seed * 3517 + 941;
    r := Seed / 64;
    if r < 0 then r := -r; fi;
    r - r / n * n
corp;

proc main()void:
    int ticks, floors, state, floor, target, timer, trips, energy;
    readln(ticks, floors);
    Seed := 5;
    state := 0; floor := 0; target := 0; timer := 0; trips := 0; energy := 0;
    while ticks > 0 do
        if state = 0 then
            target := random(floors);
            if target > floor then state := 1;
            elif target < floor then state := 2;
            else state := 3;
            fi;
        elif state = 1 then
            floor := floor + 1;
            energy := energy + 9;
            if floor = target then state := 3; fi;
        elif state = 2 then
            floor := floor - 1;
            energy := energy + 2;
            if floor = target then state := 3; fi;
        elif state = 3 then
            if floor = 0 then timer := 6; else timer := 3; fi;
            state := 4;
        elif state = 4 then
            timer := timer - 1;
            if timer = 0 then state := 5; fi;
        else
            if random(8) = 0 then state := 3; else state := 0; trips := trips + 1; fi;
            energy := energy + 1;
        fi;
        ticks := ticks - 1;
    od;
    write(trips, " ", energy, "\n");
corp;
