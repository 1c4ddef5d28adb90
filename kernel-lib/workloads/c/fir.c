// A five-tap FIR filter that smooths a float signal.

#define SIZE 200
#define TAPS 5

const float taps[TAPS] = {0.0625f, 0.25f, 0.375f, 0.25f, 0.0625f};
float xs[SIZE + TAPS - 1];
float ys[SIZE];

int main(void) {
    for (int i = 0; i < SIZE; i++) {
        float sum = 0;
        for (int k = 0; k < TAPS; k++)
            sum += taps[k] * xs[i + k];
        ys[i] = sum;
    }
    return 0;
}
