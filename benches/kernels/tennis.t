/* Elif chains: games of tennis scored point by point, with deuce and advantage. */
int Seed, Deuces;

proc advance(int score)int:
    if score = 0 then 15
    elif score = 15 then 30
    elif score = 30 then 40
    elif score = 40 then 50
    else 60
    fi
corp;

proc holds(int odds)bool:
    int server, receiver;
    bool playing;
    server := 0; receiver := 0; playing := true;
    while playing do
        Seed := Seed * 3533 + 421;
        if Seed > odds then server := advance(server); else receiver := advance(receiver); fi;
        if server + receiver = 100 then
            if server = receiver then
                server := 40; receiver := 40;
                Deuces := Deuces + 1;
            else
                playing := false;
            fi;
        elif server = 50 then playing := receiver = 40;
        elif receiver = 50 then playing := server = 40;
        fi;
    od;
    server > receiver
corp;

proc main()void:
    int games, edge, held;
    readln(games, Seed, edge);
    held := 0;
    while games > 0 do
        if holds(edge) then held := held + 1; fi;
        games := games - 1;
    od;
    write(held, " ", Deuces, "\n");
corp;
