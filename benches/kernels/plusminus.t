/* Backtracking: ways to reach a target by adding or subtracting each of 1..n, with pruning. */
int Last, Target, Found, Tried;

proc reachable(int sum, spare)bool:
    if sum + spare < Target then false
    elif sum - spare > Target then false
    else true
    fi
corp;

proc choose(int k, sum, spare)void:
    Tried := Tried + 1;
    if k > Last then
        if sum = Target then Found := Found + 1; fi;
    elif reachable(sum, spare) then
        choose(k + 1, sum + k, spare - k);
        choose(k + 1, sum - k, spare - k);
    fi;
corp;

proc main()void:
    int highest, hash;
    readln(Last, highest);
    hash := 0;
    Target := 0;
    while Target <= highest do
        Found := 0;
        choose(1, 0, Last * (Last + 1) / 2);
        hash := hash * 11 + Found;
        Target := Target + 3;
    od;
    write(hash, " ", Tried, "\n");
corp;
