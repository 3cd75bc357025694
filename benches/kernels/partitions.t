/* Recursion: counting the partitions of n, into any parts and into distinct parts. */
proc parts(int n, largest)int:
    if n = 0 then 1
    elif largest = 1 then 1
    elif largest > n then parts(n, n)
    else parts(n - largest, largest) + parts(n, largest - 1)
    fi
corp;

proc distinct(int n, least)int:
    int ways;
    ways := 1;
    while least + least < n do
        ways := ways + distinct(n - least, least + 1);
        least := least + 1;
    od;
    ways
corp;

proc main()void:
    int limit, n, hash;
    readln(limit);
    hash := 0;
    n := 1;
    while n <= limit do
        hash := hash * 7 + parts(n, n) - distinct(n + 12, 1);
        n := n + 1;
    od;
    write(hash, "\n");
corp;
