/* Small helper procedures: car park charges with a peak period, a free spell and a cap. */
proc min(int a, b)int:
    if a < b then a else b fi
corp;

proc max(int a, b)int:
    if a > b then a else b fi
corp;

proc minutes(int hour, minute)int:
    hour * 60 + minute
corp;

proc overlap(int start1, end1, start2, end2)int:
    max(0, min(end1, end2) - max(start1, start2))
corp;

proc quarters(int time)int:
    (time + 14) / 15
corp;

proc isFree(int arrive, leave)bool:
    if arrive >= minutes(21, 0) then true else leave - arrive <= 20 fi
corp;

proc charge(int arrive, leave)int:
    int peak;
    peak := overlap(arrive, leave, minutes(8, 30), minutes(17, 45));
    min(quarters(peak) * 45 + quarters(leave - arrive - peak) * 20, 1500)
corp;

proc main()void:
    int step, arrive, leave, takings, unpaid;
    readln(step);
    takings := 0; unpaid := 0;
    arrive := 0;
    while arrive < minutes(24, 0) do
        leave := arrive + 5;
        while leave < minutes(24, 0) do
            if isFree(arrive, leave) then
                unpaid := unpaid + 1;
            else
                takings := takings + charge(arrive, leave);
            fi;
            leave := leave + step;
        od;
        arrive := arrive + step;
    od;
    write(takings, " ", unpaid, "\n");
corp;
