#include "io.h"
static unsigned short Phi[6001];
static signed char Mu[6001];
static unsigned short Primes[800], Count;

static void tabulate(unsigned short n) {
    Phi[1] = 1; Mu[1] = 1;
    for (unsigned short i = 2; i <= n; i++) {
        if (Phi[i] == 0) {
            Phi[i] = i - 1; Mu[i] = -1;
            Primes[Count] = i;
            Count++;
        }
        unsigned short j = 0;
        _Bool more = 1;
        while (more && j < Count && (unsigned long)Primes[j] * i <= n) {
            unsigned short p = Primes[j];
            unsigned short m = p * i;
            if (i % p == 0) {
                Phi[m] = Phi[i] * p; Mu[m] = 0;
                more = 0;
            } else {
                Phi[m] = Phi[i] * (p - 1); Mu[m] = -Mu[i];
            }
            j++;
        }
    }
}

void program(void) {
    unsigned short n = get_int();
    tabulate(n);
    unsigned long fractions = 0;
    short mertens = 0;
    for (unsigned short i = 1; i <= n; i++) { fractions += Phi[i]; mertens += Mu[i]; }
    put_int(fractions); put_str(" "); put_int(mertens); put_str("\n");
}
