// The dot product of two float vectors.

#define SIZE 512

float xs[SIZE];
float ys[SIZE];
float result;

int main(void) {
    float sum = 0;
    for (int i = 0; i < SIZE; i++)
        sum += xs[i] * ys[i];
    result = sum;
    return 0;
}
