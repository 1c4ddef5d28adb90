// The sieve of Eratosthenes: marks the composite numbers, and counts the primes.

#define SIZE 400
#define LIMIT (SIZE + 2)

int composite[LIMIT];
int primes;

int main(void) {
    for (int n = 2; n < LIMIT; n++) {
        if (composite[n])
            continue;
        primes++;
        for (int multiple = 2 * n; multiple < LIMIT; multiple += n)
            composite[multiple] = 1;
    }
    return 0;
}
