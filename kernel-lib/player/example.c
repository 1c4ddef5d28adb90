// The sum of the squares of a list.

int xs[8] = {3, 1, 4, 1, 5, 9, 2, 6};
int total;

int main() {
  for (int i = 0; i < 8; i++) {
    total += xs[i] * xs[i];
  }
  return total;
}
