/* Elif chains: the postage on parcels of every weight to five zones, added up in pounds and pence. */
int Pounds, Pence;

proc basic(int grams)int:
    if grams <= 100 then 85
    elif grams <= 250 then 135
    elif grams <= 500 then 190
    elif grams <= 1000 then 270
    elif grams <= 2000 then 270 + (grams - 1000) / 8
    else 395 + (grams - 2000) / 5
    fi
corp;

proc price(int grams, zone)int:
    int p;
    p := basic(grams);
    if zone = 1 then p
    elif zone = 2 then p + 40
    elif zone = 3 then p + p / 2
    elif zone = 4 then p * 2 + 25
    else p * 3
    fi
corp;

proc main()void:
    int heaviest, step, weight, area;
    readln(heaviest, step);
    weight := step;
    while weight <= heaviest do
        area := 1;
        while area <= 5 do
            Pence := Pence + price(weight, area);
            while Pence >= 100 do
                Pence := Pence - 100;
                Pounds := Pounds + 1;
            od;
            area := area + 1;
        od;
        weight := weight + step;
    od;
    write(Pounds, " ", Pence, "\n");
corp;
