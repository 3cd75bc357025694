/* Number theory: Euler's totient and the Moebius function from a linear sieve. */
[6001] word Phi;
[6001] short Mu;
[800] word Primes;
word Count;

proc tabulate(word n) void:
    word i, j, p, m;
    bool more;
    Phi[1] := 1; Mu[1] := 1;
    for i from 2 upto n do
        if Phi[i] = 0 then
            Phi[i] := i - 1; Mu[i] := -1;
            Primes[Count] := i;
            Count := Count + 1
        fi;
        j := 0;
        more := true;
        while more and j < Count and make(Primes[j], ulong) * i <= n do
            p := Primes[j];
            m := p * i;
            if i % p = 0 then
                Phi[m] := Phi[i] * p; Mu[m] := 0;
                more := false
            else
                Phi[m] := Phi[i] * (p - 1); Mu[m] := -Mu[i]
            fi;
            j := j + 1
        od
    od
corp

proc main() void:
    word n, i;
    ulong fractions;
    int mertens;
    readln(n);
    tabulate(n);
    fractions := 0; mertens := 0;
    for i from 1 upto n do fractions := fractions + Phi[i]; mertens := mertens + Mu[i] od;
    writeln(fractions, " ", mertens)
corp
