// Huffman coding: counts the letters of a text, builds their tree with a heap, packs the text, and unpacks it again.

#define SYMBOLS 128
#define MOST_NODES 80

static const char message[] =
    "a pipeline overlaps its words as a laundry overlaps its loads: while one is washed, the one before is dried. "
    "it stalls when a word needs a result that is not ready, and when a jump sends it where it had not looked.";
#define LENGTH (sizeof message - 1)

struct node {
    unsigned weight;
    int symbol;
    struct node *child[2];
};

struct code {
    unsigned bits : 12;
    unsigned length : 4;
};

static struct node nodes[MOST_NODES];
static int node_count;
static struct node *heap[MOST_NODES];
static int heap_size;
static struct code codes[SYMBOLS];

unsigned packed[LENGTH / 2];
unsigned bit_count;
unsigned checksum;

static void push(struct node *node) {
    int place = heap_size++;
    while (place > 0 && heap[(place - 1) / 2]->weight > node->weight) {
        heap[place] = heap[(place - 1) / 2];
        place = (place - 1) / 2;
    }
    heap[place] = node;
}

static struct node *pop(void) {
    struct node *least = heap[0], *last = heap[--heap_size];
    int place = 0;
    for (int child = 1; child < heap_size; child = 2 * place + 1) {
        if (child + 1 < heap_size && heap[child + 1]->weight < heap[child]->weight)
            child++;
        if (heap[child]->weight >= last->weight)
            break;
        heap[place] = heap[child];
        place = child;
    }
    heap[place] = last;
    return least;
}

static struct node *make_node(unsigned weight, int symbol, struct node *left, struct node *right) {
    nodes[node_count] = (struct node){weight, symbol, {left, right}};
    return &nodes[node_count++];
}

static struct node *build_tree(void) {
    unsigned counts[SYMBOLS] = {0};
    for (const char *letter = message; *letter; letter++)
        counts[(int)*letter]++;
    for (int symbol = 0; symbol < SYMBOLS; symbol++)
        if (counts[symbol])
            push(make_node(counts[symbol], symbol, 0, 0));
    while (heap_size > 1) {
        struct node *left = pop(), *right = pop();
        push(make_node(left->weight + right->weight, -1, left, right));
    }
    return pop();
}

static void assign_codes(const struct node *node, unsigned bits, unsigned length) {
    if (node->symbol >= 0) {
        codes[node->symbol] = (struct code){bits, length};
        return;
    }
    for (unsigned side = 0; side < 2; side++)
        assign_codes(node->child[side], bits | side << length, length + 1);
}

static void pack(void) {
    for (const char *letter = message; *letter; letter++) {
        struct code code = codes[(int)*letter];
        unsigned word = bit_count / 16, used = bit_count % 16;
        packed[word] |= (unsigned)code.bits << used;
        if (used + code.length > 16)
            packed[word + 1] = code.bits >> (16 - used);
        bit_count += code.length;
    }
}

// Gives the number of letters that differ from the message.
static int unpack(const struct node *root) {
    int mistakes = 0;
    unsigned bit = 0;
    for (unsigned place = 0; place < LENGTH; place++) {
        const struct node *node = root;
        for (; node->symbol < 0; bit++)
            node = node->child[packed[bit / 16] >> bit % 16 & 1];
        mistakes += node->symbol != message[place];
    }
    return mistakes + (bit != bit_count);
}

int main(void) {
    struct node *root = build_tree();
    assign_codes(root, 0, 0);
    pack();
    for (unsigned word = 0; word <= bit_count / 16; word++)
        checksum = 31 * checksum + packed[word];
    return unpack(root);
}
