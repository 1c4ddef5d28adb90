// Float matrix multiply: c = a * b.

#define SIZE 10
#define N 8

float a[SIZE][N];
float b[N][N];
float c[SIZE][N];

int main(void) {
    for (int i = 0; i < SIZE; i++)
        for (int j = 0; j < N; j++) {
            float sum = 0;
            for (int k = 0; k < N; k++)
                sum += a[i][k] * b[k][j];
            c[i][j] = sum;
        }
    return 0;
}
