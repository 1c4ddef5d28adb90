// Pointer chasing: adds up a linked list whose nodes lie scattered in memory, modulo 65,536.

#define SIZE 600

struct node {
    int value;
    struct node *next;
};

struct node *head;
struct node nodes[SIZE];
unsigned result;

int main(void) {
    unsigned sum = 0;
    for (struct node *node = head; node; node = node->next)
        sum += node->value;
    result = sum;
    return 0;
}
