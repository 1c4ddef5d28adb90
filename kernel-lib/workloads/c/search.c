// Binary search in a sorted table: finds the place of each key, or -1 for a key that is not there.

#define SIZE 50
#define ENTRIES 128

int table[ENTRIES];
int keys[SIZE];
int places[SIZE];

int find(int key) {
    int low = 0, high = ENTRIES;
    while (low < high) {
        int middle = (low + high) / 2;
        if (table[middle] == key)
            return middle;
        if (table[middle] < key)
            low = middle + 1;
        else
            high = middle;
    }
    return -1;
}

int main(void) {
    for (int i = 0; i < SIZE; i++)
        places[i] = find(keys[i]);
    return 0;
}
