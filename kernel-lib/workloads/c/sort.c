// Insertion sort of each row of a table of signed integers, in place and upwards.

#define SIZE 6
#define LENGTH 16

int rows[SIZE][LENGTH];

void sort(int *row, int length) {
    for (int i = 1; i < length; i++) {
        int key = row[i];
        int j = i;
        while (j > 0 && row[j - 1] > key) {
            row[j] = row[j - 1];
            j--;
        }
        row[j] = key;
    }
}

int main(void) {
    for (int r = 0; r < SIZE; r++)
        sort(rows[r], LENGTH);
    return 0;
}
