// Recursive Fibonacci. Adds up what the calls return, modulo 65,536.

#define SIZE 2
#define N 10

unsigned total;

int fib(int n) {
    if (n < 2)
        return n;
    return fib(n - 1) + fib(n - 2);
}

int main(void) {
    for (int i = 0; i < SIZE; i++)
        total += fib(N);
    return 0;
}
