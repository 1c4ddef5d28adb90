// Greatest common divisors by Euclid's algorithm.

#define SIZE 60

int as[SIZE];
int bs[SIZE];
int gcds[SIZE];

int gcd(int a, int b) {
    while (b != 0) {
        int remainder = a % b;
        a = b;
        b = remainder;
    }
    return a;
}

int main(void) {
    for (int i = 0; i < SIZE; i++)
        gcds[i] = gcd(as[i], bs[i]);
    return 0;
}
