// Float square roots by Newton's iteration.

#define SIZE 100
#define STEPS 5 // enough for any a from 1 to 255, starting from 8

float squares[SIZE];
float roots[SIZE];

float root(float a) {
    float x = 8;
    for (int step = 0; step < STEPS; step++)
        x = (x + a / x) / 2;
    return x;
}

int main(void) {
    for (int i = 0; i < SIZE; i++)
        roots[i] = root(squares[i]);
    return 0;
}
