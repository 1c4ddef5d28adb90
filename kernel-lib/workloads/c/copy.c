// Copies a block of memory, a word at a time.

#define SIZE 640

int source[SIZE];
int target[SIZE];

int main(void) {
    for (int i = 0; i < SIZE; i++)
        target[i] = source[i];
    return 0;
}
